// The project as plain data. `placeOf(holder, key)` tells where any of its values was written.
import type { Operation, Program } from "@typespec/compiler";
import type { CapabilityName } from "../platform/capabilities.js";
import type { JsonObject } from "../platform/json.js";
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
import type { Options } from "../read/project/options.js";
import type { ProjectPermissions } from "./permissions.js";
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
}

export interface AppPackage {
  /** Where it goes in the output folder: `""`, or a sub-folder when there are several packages. */
  folder: string;
  agent?: Agent;
  extension?: MessageExtension;
  app: App;
  localization?: Localization;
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

export interface App {
  version: Version<"app">;
  /** The whole app manifest: the project's own, if it has one, merged with what the source says. */
  manifest: JsonObject;
  icons: Icon[];
  /** The other files that the project's own manifest names. */
  files: PackedFile[];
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
  version: Version<"agent">;
  facts: AgentFacts;
  capabilities: Capability[];
  userOverrides: { capability: CapabilityName }[];
  workers: Worker[];
  actions: Action[];
  /** Its embedded knowledge. */
  files: PackedFile[];
}

export interface Capability {
  name: CapabilityName;
  /** Its members under the manifest's keys, as `CAPABILITIES` describes them. */
  scope: JsonObject;
}

/** An installed agent's title id, or an agent of this program. */
export interface Worker {
  id?: string;
  agent?: Agent;
}

export interface Action {
  id: string;
  version: Version<"plugin">;
  facts: PluginFacts;
  starters: Starter[];
  outputTemplate?: string;
  runtime: OpenApiRuntime | McpRuntime | LocalRuntime;
  functions: ActionFunction[];
}

export interface OpenApiRuntime {
  kind: "openapi";
  servers: { url: string; description?: string }[];
  progressStyle?: string;
  /** For a `@versioned` API, the version that the action calls. */
  apiVersion?: string;
  /** The program, narrowed to one service that has this action's operations only. */
  view: Program;
  /** What `@typespec/openapi3` makes of the view. `describeProject` sets it; the checks do without. */
  document?: JsonObject;
}

export interface McpRuntime {
  kind: "mcp";
  url: string;
  /** With dynamic discovery there are no functions, and so this is the only auth. */
  dynamic?: { auth: Auth };
}

export interface LocalRuntime {
  kind: "local";
  hosts?: string[];
}

export interface ActionFunction {
  name: string;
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
  /** The body of a successful response; `undefined` when there is none. */
  response?: Shape;
  http?: HttpCall;
  /** An MCP tool as `tools/list` gives it. `describeProject` adds the schemas that come from types. */
  tool?: JsonObject;
  /** The operation as the agent names it. An MCP tool from a file may have none. */
  operation?: Operation;
  /** The API's own operation, which `operation` refers to or is. */
  source?: Operation;
  /** `operation`, with its types as they are in the version in use. */
  current?: Operation;
}

export interface Parameter extends ShapeProperty {
  location?: "path" | "query" | "header" | "cookie";
}

export interface HttpCall {
  /** In lower case. */
  method: string;
  path: string;
  /** The path as `@typespec/openapi3` writes it, with a `${{NAME}}` in it mangled. */
  documentPath: string;
  body?: { mediaTypes: string[]; shape: Shape };
  /** What the author said about asking first, if anything. */
  consequential?: boolean;
}

export interface Auth {
  type: "None" | "ApiKeyPluginVault" | "OAuthPluginVault";
  referenceId?: string;
  /** The key in `securitySchemes`, and the entry, less the scopes of its flow. */
  scheme?: { name: string; definition: JsonObject };
  /** The scopes that this one function asks for. The flow lists those of all functions together. */
  scopes: string[];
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
}

export interface Language {
  tag: string;
  /** Its path in the package. */
  file: string;
  /** The project's own language file, if it has one in Microsoft's format. */
  document?: JsonObject;
  source?: string;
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
  /** Whether the Toolkit makes the zip, and does not just upload ours. */
  zips: boolean;
  /** The variables that a step writes or an env file sets. */
  variables: Set<string>;
  /** The files that were read for this, and the folder of the env files. */
  consulted: string[];
}
