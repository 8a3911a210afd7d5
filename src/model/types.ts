// The project as plain data. `placeOf(holder, key)` tells where any of its values was written.
import type { Need, Option, Ranking } from "../permissions/ranking.js";
import type { Grant, Permission } from "../permissions/types.js";
import type { CapabilityName } from "../platform/capabilities.js";
import type { Json, JsonObject } from "../platform/json.js";
import type {
  AgentFacts,
  Confirmation,
  FunctionReturns,
  FunctionState,
  PluginFacts,
  ResponseSemantics,
  Starter,
} from "../platform/manifests.js";
import type { Version } from "../platform/versions.js";
import type { Place } from "../source/place.js";
import type { Options } from "./options.js";
import type { Shape, ShapeProperty } from "./shapes/shape.js";

export interface Project {
  root: string;
  options: Options;
  packages: AppPackage[];
  /** The actions of a program that has no agent. */
  looseActions: Action[];
  /** Absent when the project has no permissions and names no catalog. */
  permissions?: ProjectPermissions;
  toolkit?: ToolkitProject;
  /** Each address that the `env` option has filled, with the text that the source has for it. */
  filledAddresses?: ReadonlyMap<string, string>;
  /** Whether a part could not be read. That has been reported, so what is missing need not be. */
  isIncomplete?: boolean;
  /** The paths of the files that the author cannot edit. */
  libraryFiles?: ReadonlySet<string>;
  /** Whether other projects can import this one, and so give its loose actions to their agents. */
  isLibrary?: boolean;
  /** Only the linter needs it, and so it is read only for the linter. */
  source?: SourceText;
}

/** What the source holds, whether or not it reaches a package. */
export interface SourceText {
  /** Each string, with the name of the constant or the property that it is the value of. */
  strings: { text: string; name?: string }[];
  /** The names of every API's operations, and of what groups them. */
  operations: string[];
  namespaces: string[];
  /** The secrets of which a warning has said that the Agents Toolkit would fill them in. */
  reportedSecrets: ReadonlySet<string>;
}

export interface AppPackage {
  /** Where it goes in the output folder: `""`, or a sub-folder when there are several packages. */
  folder: string;
  agent?: Agent;
  extension?: MessageExtension;
  /** What the source says of a package that has no agent. */
  plugin?: { name: string; description: string };
  /** Those of the app manifest, and of a hand-written agent that it carries. An agent of the model has its own. */
  skills: Skill[];
  /** Those of the source. The app manifest lists them, and any that were written there. */
  connectors: Connector[];
  app: App;
  localization?: Localization;
  /** Set for a package that is uploaded as it was written. Any other has its files made, and its gaps filled, by a compile. */
  written?: WrittenDocument[];
}

/** A file of a package, and the published schema that it must fit. */
export interface WrittenDocument {
  kind: "app" | "language" | "template" | "agent" | "plugin" | "openapi";
  version: string;
  json: JsonObject;
}

export interface PackedFile {
  /** Its path in the package, from the manifest that names it. */
  path: string;
  /** For a hand-written agent, plugin or card that the package carries, what it holds. */
  json?: JsonObject;
  bytes: Uint8Array;
  /** Its path on disk, unless we generated it. */
  source?: string;
  /** Other people's text, or no text at all: it is packed byte for byte, and a `${{NAME}}` in it means nothing. */
  isVerbatim?: true;
}

/** Its place is where its folder is named. */
export interface Skill {
  /** Whether an agent manifest or the app manifest lists it. */
  scope: "agent" | "package";
  /** Its path from the package's root, where the paths of its files start too. */
  folder: string;
  files: PackedFile[];
  /** Whether those differ from the folder on disk, by what was left out or encoded anew. */
  isAltered?: boolean;
  /** What its SKILL.md says, unless that could not be read. */
  page?: { header: JsonObject; instructions: string };
}

export interface Connector {
  /** Its MCP server, with a function for each listed tool. */
  api: Action;
  /** Its entry in the app manifest. */
  entry: JsonObject;
  /** The tools that the server is known to have, and that the list leaves out. */
  unlisted: string[];
}

export interface App {
  version: Version<"app">;
  /** The whole app manifest: the project's own, if it has one, merged with what the source says. */
  manifest: JsonObject;
  icons: Icon[];
  /** The other files that the project's own manifest names. */
  files: PackedFile[];
  /** An API-based message extension that those files hold. It is checked, and packed as it was written. */
  carriedExtension?: MessageExtension;
  /** What the tool lists of hand-written connectors hold, by the `mcpToolDescription` that names each. */
  toolLists?: Map<object, JsonObject>;
  /** The path of the project's own manifest, if the source adds to it. */
  completedFrom?: string;
  /** Whether all of the manifest is our defaults, which need no check against its schema. */
  isDefault: boolean;
  /** Which of the name and description texts nobody wrote, so that they follow the agent's. */
  derivedTexts: string[];
}

export interface Icon extends PackedFile {
  kind: "color" | "outline" | "color32x32";
  /** As the author named it, which `path` need not be. */
  writtenPath: string;
}

export interface Agent {
  /** Unique in the program, and safe as a folder name. */
  slug: string;
  /** What the source calls it. */
  declaredName: string;
  /** The parts that `facts.instructions` is joined from. One that could not be read has no text. */
  instructions: { text?: string }[];
  version: Version<"agent">;
  facts: AgentFacts;
  capabilities: Capability[];
  userOverrides: { capability: CapabilityName }[];
  workers: Worker[];
  actions: Action[];
  skills: Skill[];
  /** Its embedded knowledge. */
  files: PackedFile[];
}

export interface Capability {
  name: CapabilityName;
  /** Its members under the manifest's keys, as `CAPABILITIES` describes them. */
  scope: JsonObject;
  /** What the source calls it. */
  declaredName?: string;
  /** Whether an empty list is taken, and means no limit, as it is in Microsoft's templates. */
  takesEmptyLists?: boolean;
  /** Whether its scope could not be read. */
  isBroken?: boolean;
}

/** An installed agent's title id, or an agent of this program. */
export interface Worker {
  id?: string;
  agent?: Agent;
}

export interface Action {
  id: string;
  /** The path of its plugin manifest, if that was written by hand. Otherwise its id names its files. */
  file?: string;
  version: Version<"plugin">;
  facts: PluginFacts;
  starters: Starter[];
  runtimes: Runtime[];
  functions: ActionFunction[];
}

export type Runtime = OpenApiRuntime | McpRuntime | LocalRuntime;

interface AnyRuntime {
  outputTemplate?: string;
}

export interface OpenApiRuntime extends AnyRuntime {
  kind: "openapi";
  /** The path of its description in the package. */
  file: string;
  /** Whether the description is a text within that file, which is a plugin manifest. */
  isInline?: boolean;
  servers: { url: string; description?: string }[];
  progressStyle?: string;
  /** For a `@versioned` API, the version that the action calls. */
  apiVersion?: string;
  /** Its OpenAPI description. From TypeSpec that is slow to make, so the checks do without. */
  document?: JsonObject;
}

export interface McpRuntime extends AnyRuntime {
  kind: "mcp";
  url: string;
  /** With dynamic discovery there are no functions, and so this is the only auth. */
  dynamic?: { auth: Auth };
  /** All that a saved `tools/list` result has, granted or not. */
  savedTools?: JsonObject[];
}

export interface LocalRuntime extends AnyRuntime {
  kind: "local";
  hosts?: string[];
}

export interface ActionFunction {
  name: string;
  /** The name of the API's operation, at whose place it is. A tool from a saved list may have none. */
  declaredName?: string;
  /** The one of its action's that runs it. */
  runtime: Runtime;
  id?: string;
  description?: string;
  reasoning?: FunctionState;
  responding?: FunctionState;
  confirmation?: Confirmation;
  dataHandling?: string[];
  semantics?: ResponseSemantics;
  returns?: FunctionReturns;
  auth: Auth;
  /** One for each of `auth.scopes` that names a declared permission or one of a catalog. */
  consents?: ScopeConsent[];
  /** What the model supplies. For HTTP these are the parameters outside the body. */
  parameters: Parameter[];
  /** Those as a hand-written plugin manifest has them. */
  inputSchema?: JsonObject;
  /** The body of a successful response; `undefined` when there is none. */
  response?: Shape;
  http?: HttpCall;
  /** Those that its description gives of a whole call. Its shapes hold the others. */
  examples?: CallExample[];
  /** An MCP tool as `tools/list` gives it. It has schemas only if it is from a saved list. */
  tool?: JsonObject;
  /** For any other tool, those of its types. They are slow to make, so the checks do without. */
  toolSchemas?: { inputSchema: JsonObject; outputSchema?: JsonObject };
  /** The annotations and the `_meta` that the author gave a tool. */
  toolMetadata?: object[];
}

/** As on the wire, with the body's members beside the parameters. */
export interface CallExample {
  title?: string;
  inputs?: JsonObject;
  response?: Json;
}

export interface Parameter extends ShapeProperty {
  location?: "path" | "query" | "header" | "cookie";
}

export interface HttpCall {
  /** In lower case. */
  method: string;
  path: string;
  /** Its key in the description. `@typespec/openapi3` mangles a `${{NAME}}` there. */
  documentPath: string;
  body?: { mediaTypes: string[]; shape: Shape; isOptional?: boolean };
  /** The bodies of all of its responses, failures too. */
  responses: Shape[];
  /** Those of its successful responses. */
  resultMediaTypes?: string[];
  /** What the author said about asking first, if anything. */
  consequential?: boolean;
  /** For one that was read from a description, its operation, with the parameters and the servers that it inherits. */
  operation?: JsonObject;
}

export interface Auth {
  type: "None" | "ApiKeyPluginVault" | "OAuthPluginVault";
  referenceId?: string;
  scheme?: SecurityScheme;
  /** Whether the MCP server registers its OAuth client itself, and so the scheme has no flow. */
  isDynamicClient?: boolean;
  /** Each way in which the API lets a caller in, with the schemes that it needs at once. */
  offered?: SecurityScheme[][];
  /** The scopes that this one function asks for. The flow lists those of all functions together. */
  scopes: string[];
}

/** A key in OpenAPI's `securitySchemes`, and its entry, less the scopes of its flow. */
export interface SecurityScheme {
  name: string;
  definition: JsonObject;
}

/** What a user or an administrator is asked to agree to, for one scope. */
export interface ScopeConsent {
  /** As `auth.scopes` spells it. */
  scope: string;
  userDisplayName?: string;
  userDescription?: string;
  adminDisplayName?: string;
  adminDescription?: string;
  requiresAdminConsent: boolean;
}

export interface MessageExtension {
  /** Its API, with one function for each command. */
  api: Action;
  commands: SearchCommand[];
  singleSignOn?: { clientId: string; resource: string };
}

export interface SearchCommand {
  function: ActionFunction;
  /** Its entry in the app manifest. */
  entry: JsonObject;
  resultsPath?: string;
  layout: string;
  card: JsonObject;
  preview: JsonObject;
}

export interface Localization {
  /** The default language comes first. */
  languages: Language[];
  /** Those that have a file in the package: the default language may need none. */
  packed: Language[];
  fields: LocalizedField[];
  /** The texts that should be translated, each with the languages that have no translation of it. */
  gaps: { field: TextField; tags: string[] }[];
}

export interface Language {
  tag: string;
  /** Its path in the package. */
  file: string;
  /** The project's own language file, if it has one in Microsoft's format. */
  document?: JsonObject;
  source?: string;
  /** Whether a file of this language could not be read. */
  isBroken?: boolean;
}

/** A text of the package that can be translated. */
export interface TextField {
  holder: object;
  member: string;
  text: string;
  /** The agent or packed worker whose text it is, unless it is the app's. */
  agent?: Agent;
  /** An agent or plugin field holds a `[[key]]`; for an app field, the language file has its path. */
  manifest: "agent" | "plugin" | "app";
  /** The localization key that we would generate, or the path of an app field. */
  key: string;
  /** What messages call it. */
  label: string;
  limit?: number;
  isUrl?: boolean;
  /** Users do not read it, so it needs no translation. */
  isUnseen?: boolean;
}

export interface LocalizedField {
  field: TextField;
  /** The key in the language files: the author's own, or the field's. */
  key: string;
  /** By language tag. Each has its place. */
  texts: Map<string, { text: string }>;
}

export interface ToolkitProject {
  /** Each mention of the `typeSpec/compile` step, with the `.tsp` file that it compiles. */
  compileSteps: { at: Place; entry: string }[];
  /** The project files that provision. */
  files: ToolkitFile[];
  /** Whether the Toolkit makes the zip, and does not just upload ours. */
  zips: boolean;
  /** Whether its own output folder holds an app manifest, which it zips whatever a step names. */
  hasGeneratedManifest: boolean;
  /** The env files that lack the switch with which that zip gets an agent's skills. */
  withoutAgentSkills: string[];
  /** The files that were read for this, and the folder of the env files. */
  consulted: string[];
}

export interface ToolkitFile {
  name: string;
  version?: string;
  steps: JsonObject[];
  /** The environments that it is run for, each with its file's name and the variables that have a value. */
  environments: { file: string; variables: ReadonlySet<string> }[];
}

export interface ProjectPermissions {
  /** The project's own, in source order, with their grants in every service and version. Their parts have places. */
  declared: Permission[];
  /** The project's services in which some operation has a `@permission`. */
  apis: GuardedApi[];
  signIns: SignIn[];
}

export interface GuardedApi {
  name: string;
  /** Unique in the program, and safe in a file's name. */
  id: string;
  /** Those of the project's own that belong in its files, with the versions of each deployment filled in. */
  permissions: Permission[];
  /** One for each version, or just one. */
  editions: Edition[];
}

/** A service as it is in one version. */
export interface Edition {
  version?: string;
  /** Whether it is the one that the service's `permissions.json` holds. */
  isCurrent: boolean;
  /** Those of the service's that the version has, each with its grants there. */
  permissions: Permission[];
  /** Those of libraries, catalogs and other APIs that it grants or requires. */
  others: Permission[];
  operations: GuardedOperation[];
}

export interface GuardedOperation {
  name: string;
  /** Of any permission that the source names, also of someone else's. */
  grants: Grant[];
  /** Whether it takes no permission although its neighbours do, and does not say that it is public. */
  isUnprotected: boolean;
  /** Whether it has a `@permission`, which its version may lack. */
  isGuarded: boolean;
  /** For one that writes, each grant that it has from around it, with those that are written nearer. */
  inherited: { grant: Grant; nearer: Grant[] }[];
}

/** The functions of one action that share a way to sign in, and so a token. */
export interface SignIn {
  ranking: Ranking;
  calls: Call[];
  /** The narrowest permissions that cover the calls that can be covered. */
  least: string[];
  /** The names of all permissions that could be meant. */
  known: string[];
}

export interface Call {
  target: ActionFunction;
  /** Such as `GET /me/messages`. */
  request: string;
  /** In every scheme. Empty if neither the source nor a catalog says what it takes. */
  grants: Grant[];
  /** Every way in the scheme, the least privileged first, even those that will not do. */
  options: Option[];
  need: Need;
  /** Whether its `@useAuth` lists scopes, other than those of signing in. */
  isListed: boolean;
  /** Set when a catalog should know it and none does, with a path that it would fit if a segment were a value. */
  miss?: { nearest?: string };
}
