import { CAPABILITIES, type CapabilityName } from "../../platform/capabilities.js";
import { isJsonObject, type Json } from "../../platform/json.js";
import { toWords } from "../text.js";
import type { Agent, Capability } from "../types.js";
import type { KnowledgeRow, WriteRow } from "./rows.js";

/** `always` is what it reaches whatever its scope, and `writes` what it can change. */
const WORDING: Record<CapabilityName, { label: string; always?: string; writes?: string }> = {
  WebSearch: { label: "Web search" },
  OneDriveAndSharePoint: { label: "OneDrive and SharePoint" },
  GraphConnectors: { label: "Copilot connectors" },
  GraphicArt: { label: "Image generation", always: "No data of its own: it draws images" },
  CodeInterpreter: {
    label: "Code interpreter",
    always: "No data of its own: it runs Python on what is in the chat",
  },
  Dataverse: { label: "Dataverse" },
  TeamsMessages: { label: "Teams messages" },
  Email: { label: "Email" },
  People: { label: "People", always: "The profiles of people in the organization" },
  ScenarioModels: { label: "Task-specific models" },
  Meetings: { label: "Meetings" },
  EmbeddedKnowledge: { label: "Files in the package" },
  EmailActions: { label: "Email actions", writes: "Acts in the user's mailbox" },
  MeetingActions: { label: "Meeting actions", writes: "Acts in the user's calendar" },
  Fabric: { label: "Microsoft Fabric" },
  Plugins: { label: "Installed plugins" },
};

/** Members whose value explains itself. */
const PLAIN_MEMBERS = ["url", "file"];

export function knowledgeOf({ capabilities, facts }: Agent): KnowledgeRow[] {
  const answers = facts.editorial_answers?.url;
  return [
    ...capabilities.filter(({ name }) => !WORDING[name].writes).map(describeCapability),
    ...(answers === undefined ? [] : [{ name: "Editorial answers", isUnscoped: false, reaches: [answers] }]),
  ];
}

export function capabilityWrites({ capabilities }: Agent): WriteRow[] {
  return capabilities.flatMap(({ name }) => {
    const { label, writes } = WORDING[name];
    return writes ? { name: label, action: "Microsoft 365", effect: writes } : [];
  });
}

function describeCapability({ name, scope }: Capability): KnowledgeRow {
  const { label, always } = WORDING[name];
  const { unscopedReach } = CAPABILITIES[name];
  const limits = Object.entries(scope)
    .flatMap(([key, value]) => [value ?? []].flat().map((item) => linesOf(key, item).join("\n")))
    .filter((text) => text !== "");
  if (unscopedReach !== undefined && limits.length === 0)
    return {
      name: label,
      isUnscoped: true,
      reaches: [unscopedReach.replace(/^./, (first) => first.toUpperCase())],
    };
  return { name: label, isUnscoped: false, reaches: always ? [always, ...limits] : limits };
}

/** A line for each plain value, at any depth, under its own name. */
function linesOf(key: string, value: Json | undefined): string[] {
  if (value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap((item) => linesOf(key, item));
  if (isJsonObject(value)) return Object.entries(value).flatMap(([name, member]) => linesOf(name, member));
  const text = typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
  return [PLAIN_MEMBERS.includes(key) ? text : `${toWords(key)}: ${text}`];
}
