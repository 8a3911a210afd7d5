import type { Model, Namespace, Operation, Program } from "@typespec/compiler";
import { getExtensions, getInfo, setExtension, setInfo } from "@typespec/openapi";
import type {
  ActionMetadata,
  McpServerOptions,
  McpToolOptions,
  MessageExtensionOptions,
  OfficeAddinOptions,
  SearchCommand,
  TypeSpecM365CopilotActionsDecorators,
} from "../../generated-defs/TypeSpec.M365.Copilot.Actions.js";
import { asObject, asString } from "../platform/json.js";
import { defaultText } from "../platform/translatable.js";
import { placed } from "../source/place.js";
import { functionDecorators } from "./function.js";
import { toPlace } from "./places.js";
import { Store } from "./store.js";

export type { ActionMetadata, McpToolOptions, SearchCommand };

export const actions = new Store<Namespace, { metadata?: ActionMetadata }>("actions");
export const mcpServers = new Store<Namespace, { url: string; options?: McpServerOptions }>(
  "remoteMcpServer",
);
export const mcpTools = new Store<Operation, { tool: McpToolOptions }>("mcpTool");
export const officeAddins = new Store<Namespace, { options?: OfficeAddinOptions }>("officeAddin");
export const messageExtensions = new Store<Namespace, { options?: MessageExtensionOptions }>(
  "messageExtension",
);
export const searchCommands = new Store<Operation, { command?: SearchCommand }>("searchCommand");
export const authReferences = new Store<Model, { id: string }>("authReferenceId");

const AUTH_REFERENCE_EXTENSION = "x-ai-auth-reference-id";

export const actionDecorators: TypeSpecM365CopilotActionsDecorators = {
  ...functionDecorators,
  actions(context, target, metadata) {
    actions.record(context, target, { metadata });
    publishInfo(context.program, target);
  },
  authReferenceId(context, target, id) {
    authReferences.record(context, target, { id });
    setExtension(context.program, target, AUTH_REFERENCE_EXTENSION, id);
  },
  remoteMcpServer: (context, target, url, options) => mcpServers.record(context, target, { url, options }),
  mcpTool: (context, target, tool) => mcpTools.record(context, target, { tool }),
  officeAddin: (context, target, options) => officeAddins.record(context, target, { options }),
  messageExtension: (context, target, options) => messageExtensions.record(context, target, { options }),
  searchCommand: (context, target, command) => searchCommands.record(context, target, { command }),
};

/** From `@authReferenceId`, or from Kiota's extension written by hand. */
export function getAuthReference(program: Program, scheme: Model): { id: string } | undefined {
  const id = asString(getExtensions(program, scheme).get(AUTH_REFERENCE_EXTENSION));
  return (
    authReferences.last(program, scheme) ?? (id === undefined ? undefined : placed({ id }, toPlace(scheme)))
  );
}

/** What `@info` says about an action, in its own members and in Kiota's extensions. */
export function getInfoMetadata(program: Program, api: Namespace): ActionMetadata {
  const info = asObject(getInfo(program, api)) ?? {};
  const metadata = {
    nameForHuman: asString(info.title),
    descriptionForHuman: asString(info["x-description-for-human"] ?? info.description),
    descriptionForModel: asString(info["x-ai-description"]),
    logoUrl: asString(asObject(info["x-logo"])?.url),
    privacyPolicyUrl: asString(info["x-privacy-policy-url"]),
    legalInfoUrl: asString(info["x-legal-info-url"] ?? info.termsOfService),
    contactEmail: asString(asObject(info.contact)?.email),
  };
  return placed(metadata, toPlace(api));
}

/**
 * Puts `@actions` into the `info` that `@typespec/openapi3` prints, where Kiota looks for it. `@info`
 * replaces the whole object, so this runs again once every decorator has.
 */
export function publishInfo(program: Program, api: Namespace): void {
  const metadata = actions.peek(program, api).at(-1)?.metadata;
  if (!metadata) return;
  const info = getInfo(program, api);
  const logo = defaultText(metadata.logoUrl);
  const additions = {
    title: defaultText(metadata.nameForHuman),
    contact: metadata.contactEmail ? { ...info?.contact, email: metadata.contactEmail } : undefined,
    "x-description-for-human": defaultText(metadata.descriptionForHuman),
    "x-ai-description": defaultText(metadata.descriptionForModel),
    "x-logo": logo ? { url: logo } : undefined,
    "x-privacy-policy-url": defaultText(metadata.privacyPolicyUrl),
    "x-legal-info-url": defaultText(metadata.legalInfoUrl),
  };
  setInfo(program, api, {
    ...info,
    ...Object.fromEntries(Object.entries(additions).filter(([, value]) => value)),
  });
}

/** Whether an MCP server or an add-in runs the namespace's operations, which are then no HTTP calls. */
export function hasTools(program: Program, namespace: Namespace): boolean {
  return mcpServers.has(program, namespace) || officeAddins.has(program, namespace);
}
