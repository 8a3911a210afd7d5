// What the page shows, as JSON: the command makes it, and the code in page/ draws it.
import type { Localized } from "../../model/localized.js";
import type { Reach } from "../../model/reach/rows.js";
import type { Json, JsonObject } from "../../platform/json.js";
import type { ResponseSemantics } from "../../platform/manifests.js";
import type { Problem } from "../problem.js";
import type { Sample } from "../sample-data/sample.js";

export interface View {
  subjects: Subject[];
  problems: Problem[];
  /** The source can no longer be read far enough, so `subjects` are earlier ones. */
  isStale: boolean;
  /** The package holds or names something that `subjects` lack. */
  isIncomplete?: boolean;
  /** What the author writes, and so the terms that the page uses. By default, TypeSpec. */
  wording?: "typespec" | "json";
}

export type Fact = [label: string, value: string];

/** One app package, or the actions of a project that has no agent. */
export interface Subject {
  id: string;
  kind: "agent" | "plugin" | "extension" | "app" | "actions";
  name: Localized;
  description?: Localized;
  /** A `data:` URL. */
  icon?: string;
  developer?: string;
  /** The default language comes first. Empty when nothing is translated. */
  languages: string[];
  starters: { title?: Localized; text: Localized }[];
  disclaimer?: string;
  instructions?: string;
  settings: Fact[];
  answers: { question: string; answer: string }[];
  /** `undefined` when there is no app manifest to list them. */
  validDomains?: string[];
  actions: ActionView[];
  skills: SkillView[];
  connectors: ConnectorView[];
  reach: Reach;
  /** Tells of the parts whose reach no package states, such as a bot. */
  beyondReach?: string;
  /** The same in each of the other languages, by tag. */
  translatedReach?: Record<string, Reach>;
}

export interface SkillView {
  name: string;
  description?: string;
  /** Who can use it. */
  audiences: string[];
  instructions?: string;
  /** Those beside its SKILL.md. */
  files: string[];
}

export interface ConnectorView {
  name: Localized;
  description?: Localized;
  url?: string;
  /** The names of those that the source lists. */
  tools: string[];
}

export interface ActionView {
  id: string;
  kind: "openapi" | "mcp" | "local" | "extension";
  name: Localized;
  description?: Localized;
  descriptionForModel?: Localized;
  isDynamic: boolean;
  functions: FunctionView[];
}

export interface FunctionView {
  name: string;
  /** An HTTP method in upper case, or what stands for one. */
  verb: string;
  path?: string;
  description?: string;
  guidance: { label: string; lines: string[] }[];
  inputs: InputView[];
  confirmation?: ConfirmationView;
  semantics?: ResponseSemantics;
  command?: CommandView;
  hasResponse: boolean;
  /** There is at least one. */
  samples: Sample[];
}

export interface InputView {
  name: string;
  type: string;
  location?: string;
  isRequired: boolean;
  description?: string;
  default?: Json;
}

export interface ConfirmationView {
  asksEveryTime: boolean;
  offersAlways: boolean;
  title?: Localized;
  body?: Localized;
}

export interface CommandView {
  title: Localized;
  description?: Localized;
  fields: { name: string; title: Localized }[];
  /** As a JSONPath query. */
  resultsPath: string;
  card: JsonObject;
  preview: JsonObject;
}
