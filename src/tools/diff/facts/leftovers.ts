// The members of agent and plugin manifests that the model does not hold. Nothing may change unseen.
import { words } from "../../../model/text.js";
import type { WrittenDocument } from "../../../model/types.js";
import { isCapabilityName } from "../../../platform/capabilities.js";
import {
  asArray,
  asObject,
  asString,
  isJsonObject,
  objectsIn,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import { canonical, doubt, isBlank, when, type Fact } from "../fact.js";

/** What is compared elsewhere: all of a value, one that passes a test, these members, or a list of such. */
export type Known = true | ((value: Json) => boolean) | Members | [Known];

interface Members {
  readonly [key: string]: Known;
}

export function whole(keys: string): Members {
  return Object.fromEntries(words(keys).map((key) => [key, true]));
}

const oneOf =
  (list: string): Known =>
  (value) =>
    words(list).some((word) => word === value);
const isText: Known = (value) => typeof value === "string";
const STARTERS: Known = [whole("title text depends_on")];
const STATE = whole("description instructions examples");

const AGENT: Known = {
  ...whole("$schema version id name description"),
  instructions: isText,
  disclaimer: whole("text"),
  sensitivity_label: whole("id"),
  behavior_overrides: {
    suggestions: whole("disabled"),
    special_instructions: whole("discourage_model_knowledge"),
    default_response_mode: true,
  },
  editorial_answers: whole("url answers"),
  conversation_starters: STARTERS,
  capabilities: [(value) => isJsonObject(value) && isCapabilityName(String(value.name))],
  user_overrides: [{ path: true, allowed_actions: [oneOf("remove")] }],
  actions: [whole("id file")],
  worker_agents: [(value) => /^(id|file)$/.test(Object.keys(asObject(value) ?? {}).join())],
  agent_skills: [{ folder: isText }],
};

const PLUGIN: Known = {
  ...whole("$schema schema_version name_for_human namespace description_for_human description_for_model"),
  ...whole("logo_url contact_email legal_info_url privacy_policy_url"),
  capabilities: { conversation_starters: STARTERS, localization: isBlank },
  functions: [
    {
      ...whole("id name description parameters returns"),
      states: { reasoning: STATE, responding: STATE },
      capabilities: {
        confirmation: { ...whole("title body isNonConsequential"), type: oneOf("None AdaptiveCard") },
        security_info: { data_handling: [true] },
        response_semantics: whole("data_path properties static_template oauth_card_path"),
      },
    },
  ],
  runtimes: [
    {
      ...whole("type run_for_functions output_template"),
      auth: { type: oneOf("None OAuthPluginVault ApiKeyPluginVault"), reference_id: true },
      spec: {
        ...whole(
          "url api_description progress_style allowed_host mcp_tool_description x-mcp_tool_description",
        ),
        enable_dynamic_discovery: (value) => value === false,
        local_endpoint: oneOf("Microsoft.Office.Addin"),
      },
    },
  ],
};

export function documentLeftovers({ kind, json }: WrittenDocument): Fact[] {
  if (kind !== "agent" && kind !== "plugin") return [];
  const path = `${kind}${labelOf(json)}`;
  // Whether such a list holds back what a server offers at run time is not documented.
  const claims = objectsIn(asArray(json.functions).length === 0 ? json.runtimes : undefined)
    .filter(({ type }) => type === "RemoteMCPServer")
    .map(({ run_for_functions: names }) => canonical(asArray(names).filter((name) => name !== "*")));
  return [
    ...leftovers(json, kind === "agent" ? AGENT : PLUGIN, path),
    ...claims.flatMap((value) =>
      when(value !== "[]", doubt("member", { name: `${path}.run_for_functions`, value })),
    ),
  ];
}

export function leftovers(value: Json | undefined, known: Known | undefined, path: string): Fact[] {
  if (value == null || known === true || (typeof known === "function" && known(value))) return [];
  if (Array.isArray(known)) {
    if (Array.isArray(value))
      return value.flatMap((item) =>
        leftovers(item, known[0], path + (isJsonObject(item) ? labelOf(item) : "")),
      );
  } else if (typeof known !== "function" && isJsonObject(value) && (known ?? !isBlank(value))) {
    return Object.entries(value).flatMap(([key, member]) =>
      leftovers(
        member,
        known && Object.hasOwn(known, key) ? known[key] : undefined,
        path ? `${path}.${key}` : key,
      ),
    );
  }
  return Array.isArray(value) && value.length === 0
    ? []
    : [doubt("member", { name: path, value: canonical(value) })];
}

function labelOf({ name, name_for_human: title, id, folder, type }: JsonObject): string {
  return `[${asString(name ?? title ?? id ?? folder ?? type) ?? ""}]`;
}
