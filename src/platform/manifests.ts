// The parts of the agent and plugin manifests that the model holds as they will be written.
import { asObject, type JsonObject } from "./json.js";

export interface Starter {
  title?: string;
  text: string;
  depends_on?: { name: "capabilities"; id: string }[];
}

export interface EditorialAnswer {
  question: string;
  answer: string;
  similarity_thresholds?: { min: number; max: number };
}

export interface AgentFacts {
  id?: string;
  name: string;
  description: string;
  instructions: string;
  disclaimer?: { text: string };
  behavior_overrides?: {
    suggestions?: { disabled: boolean };
    special_instructions?: { discourage_model_knowledge: boolean };
    default_response_mode?: string;
  };
  conversation_starters: Starter[];
  editorial_answers?: { url?: string; answers?: EditorialAnswer[] };
  sensitivity_label?: { id: string };
}

export interface PluginFacts {
  name_for_human: string;
  namespace: string;
  description_for_human: string;
  description_for_model?: string;
  logo_url?: string;
  contact_email?: string;
  legal_info_url?: string;
  privacy_policy_url?: string;
}

export interface FunctionState {
  description?: string;
  instructions?: string | string[];
  examples?: string | string[];
}

export interface Confirmation {
  type?: string;
  title?: string;
  body?: string;
  isNonConsequential?: boolean;
}

export const CITATION_KEYS = [
  "title",
  "subtitle",
  "url",
  "thumbnail_url",
  "information_protection_label",
  "template_selector",
] as const;

export type CitationPaths = Partial<Record<(typeof CITATION_KEYS)[number], string>>;

export interface ResponseSemantics {
  data_path: string;
  properties?: CitationPaths;
  static_template?: JsonObject;
  oauth_card_path?: string;
}

export type FunctionReturns = { type: "string"; description?: string } | { $ref: string };

export const RICH_RESPONSE = "https://copilot.microsoft.com/schemas/rich-response-v1.0.json";
export const CONFIRMATION_TYPES = ["AdaptiveCard", "None"];
export const DATA_HANDLING = ["GetPublicData", "GetPrivateData", "DataTransform", "ResourceStateUpdate"];

/** The four texts of the app manifest that every language file holds, under these keys. */
export const APP_TEXT_KEYS = ["name.short", "name.full", "description.short", "description.full"] as const;

export const HTTP_METHODS = ["get", "put", "post", "patch", "delete", "head", "options", "trace"] as const;

/** Whether Copilot asks before each call. A function that does not say so asks unless it is a GET. */
export const CONSEQUENTIAL_EXTENSION = "x-openai-isConsequential";

/** The object that has the `tools` of a `tools/list` result, which may still be in its JSON-RPC envelope. */
export function toolListIn(root: JsonObject): JsonObject | undefined {
  return [root, asObject(root.result)].find((holder) => holder?.tools !== undefined);
}
