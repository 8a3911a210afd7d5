// What to write in place of a member or a value that is out of date, or that belongs elsewhere.
import type { WrittenDocument } from "../../model/types.js";
import type { Json } from "../../platform/json.js";

type Kind = WrittenDocument["kind"];
type Advice = Partial<Record<Kind, [form: RegExp, advice: string][]>>;

const renamed = (successor: string): string => `Write "${successor}" instead.`;

/** By the path of a member that the schema does not have. */
const MEMBERS: Advice = {
  app: [
    [
      /^(copilotExtensions|(copilotAgents\.)?declarativeCopilots|declarativeAgents)$/,
      "Name the agent under copilotAgents.declarativeAgents instead.",
    ],
    [
      /^(copilotAgents\.)?(plugins|apiPlugins)$/,
      'Name each plugin under "actions" of an agent manifest instead.',
    ],
    [/^packageName$/, 'Remove it: "id" alone identifies the app.'],
    [/^inputExtensions$/, renamed("composeExtensions")],
    [/^(tabs|galleryTabs)$/, renamed("configurableTabs")],
    [/^needsIdentity$/, 'List "identity" under "permissions" instead.'],
    [/^webApplicationInfo\.applicationPermissions$/, renamed("authorization.permissions.resourceSpecific")],
    [/^composeExtensions\[\d+\]\.type$/, renamed("composeExtensionType")],
    [/^composeExtensions\[\d+\]\.apiSpecFile$/, renamed("apiSpecificationFile")],
    [/\.apiResponseRenderingTemplate$/, renamed("apiResponseRenderingTemplateFile")],
    [/\.value\.supportsAnonymousAccess$/, renamed("supportsAnonymizedPayloads")],
  ],
  agent: [
    [/^(plugins|apiPlugins)$/, renamed("actions")],
    [/^schema_version$/, renamed("version")],
  ],
  plugin: [
    [
      /^capabilities\.localization$/,
      'Write each text as a [[key]], and give it under "localizationKeys" of the language files.',
    ],
    [/^(api|auth)$/, 'Describe the API under "runtimes" instead, with its "auth" and its "spec".'],
    [/^name_for_model$/, renamed("namespace")],
    [/^conversation_starters$/, renamed("capabilities.conversation_starters")],
    [
      /^functions\[\d+\]\.(confirmation|response_semantics|security_info)$/,
      'Move it into the function\'s "capabilities".',
    ],
    [
      /\.spec\.enable_dynamic_discovery$/,
      'Remove it: a plugin with no "functions" and no "mcp_tool_description" discovers its tools.',
    ],
  ],
  openapi: [
    [/^paths\.[^/]/, 'A path starts with "/".'],
    [
      /parameters(\[\d+\]|\.\w+)\.(type|format|items|enum|default)$/,
      'Move it into the parameter\'s "schema".',
    ],
    [/^(host|basePath|schemes)$/, renamed("servers")],
    [/^definitions$/, renamed("components.schemas")],
    [/^securityDefinitions$/, renamed("components.securitySchemes")],
    [
      /\.(consumes|produces)$|^(consumes|produces)$/,
      'Name the media type under the "content" of each body instead.',
    ],
  ],
};

/** By the path of a member, a space, and the text that the schema refuses there. */
const VALUES: Advice = {
  agent: [
    [
      /^capabilities\[\d+\]\.name (SharePoint|OneDrive)$/,
      'this capability is called "OneDriveAndSharePoint".',
    ],
    [/^capabilities\[\d+\]\.name CopilotConnectors?$/, 'this capability is called "GraphConnectors".'],
  ],
  plugin: [[/\.mcp_tool_description /, 'it is an object, not a text. Give the path as its "file".']],
};

export function adviceOn(
  kind: Kind,
  path: string,
  value: Json | undefined,
  isUnknown: boolean,
): string | undefined {
  if (isUnknown) return MEMBERS[kind]?.find(([form]) => form.test(path))?.[1];
  return typeof value === "string"
    ? VALUES[kind]?.find(([form]) => form.test(`${path} ${value}`))?.[1]
    : undefined;
}
