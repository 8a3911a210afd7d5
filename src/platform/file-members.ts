// The members of Microsoft's manifests that name a file of the package. A test holds them against the schemas.
import { asArray, asObject, type JsonObject } from "./json.js";

export type NamingKind = "app" | "agent" | "plugin";

export type FileKind =
  /** These name further files, from their own folder. */
  | "agent"
  | "plugin"
  /** The author's text, in which placeholders are filled. A rendering template counts as a card. */
  | "card"
  | "description"
  | "text"
  /** Binary or someone else's, and so copied byte for byte. A skill is a folder of such files. */
  | "verbatim"
  | "skill"
  /** These have readers of their own. */
  | "icon"
  | "language";

/** `[]` stands for each entry of a list. */
export const FILE_MEMBERS: Readonly<Record<NamingKind, Readonly<Record<string, FileKind>>>> = {
  app: {
    "icons.color": "icon",
    "icons.outline": "icon",
    "icons.color32x32": "icon",
    "localizationInfo.defaultLanguageFile": "language",
    "localizationInfo.additionalLanguages[].file": "language",
    "activities.activityIcons[].iconFile": "verbatim",
    "agentConnectors[].toolSource.localMcpServer.mcpToolDescription.file": "verbatim",
    "agentConnectors[].toolSource.plugin.file": "plugin",
    "agentConnectors[].toolSource.remoteMcpServer.mcpToolDescription.file": "verbatim",
    "agentSkills[].folder": "skill",
    "agenticUserTemplates[].file": "text",
    "composeExtensions[].apiSpecificationFile": "description",
    "composeExtensions[].commands[].apiResponseRenderingTemplateFile": "card",
    "configurableTabs[].sharePointPreviewImage": "verbatim",
    "copilotAgents.declarativeAgents[].file": "agent",
    "meetingExtensionDefinition.scenes[].file": "text",
    "meetingExtensionDefinition.scenes[].preview": "verbatim",
    "meetingExtensionDefinition.videoFilters[].thumbnail": "verbatim",
  },
  agent: {
    "actions[].file": "plugin",
    "agent_skills[].folder": "skill",
    "capabilities[].files[].file": "verbatim",
    "worker_agents[].file": "agent",
  },
  plugin: {
    "functions[].capabilities.response_semantics.static_template.file": "card",
    "runtimes[].spec.mcp_tool_description.file": "verbatim",
    "runtimes[].spec.url": "description",
  },
};

/** The members of the app manifest whose files the Agents Toolkit's zip step (3.1.3) packs. */
export const ZIPPED_BY_TOOLKIT =
  /^(icons|localizationInfo|copilotAgents|composeExtensions|agentSkills)\b|\.remoteMcpServer\./;

export interface NamedFile {
  /** As the table spells it. */
  member: string;
  holder: JsonObject;
  key: string;
  reference: string;
  kind: FileKind;
}

export function namedFiles(naming: NamingKind, document: JsonObject): NamedFile[] {
  return Object.entries(FILE_MEMBERS[naming]).flatMap(([member, kind]) => {
    const steps = member.split(".");
    const key = steps.pop() ?? "";
    return steps.reduce(stepInto, [document]).flatMap((holder) => {
      const reference = holder[key];
      if (typeof reference !== "string") return [];
      // A runtime's `url` is a file only if it is no address, and the description is not given in place.
      const isElsewhere = isAddress(reference) || reference.startsWith("${{") || "api_description" in holder;
      return key === "url" && isElsewhere ? [] : [{ member, holder, key, reference, kind }];
    });
  });
}

function stepInto(holders: JsonObject[], step: string): JsonObject[] {
  return holders
    .flatMap((holder) => (step.endsWith("[]") ? asArray(holder[step.slice(0, -2)]) : [holder[step]]))
    .flatMap<JsonObject>((value) => asObject(value) ?? []);
}

/** One letter before the colon is a drive. */
export function isAddress(reference: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(reference);
}
