// What a plugin manifest says of a function, as decorators.
import { asObject, asString, unlessEmpty, type Json, type JsonObject } from "../../../platform/json.js";
import { CITATION_KEYS } from "../../../platform/manifests.js";
import type { FunctionPlan } from "../plan.js";
import { valueLiteral } from "../tsp-text.js";
import type { NewProject } from "./project.js";

/** The members of `holder` that are listed, each under its TypeSpec name. The others are noted. */
export function carry(
  project: NewProject,
  holder: Json | undefined,
  names: Readonly<Record<string, string>>,
  place: string,
): JsonObject | undefined {
  const source = asObject(holder) ?? {};
  project.notes.addOthers(source, Object.keys(names), place);
  const members = Object.entries(names).map(([key, name]) => [name, source[key] ?? undefined]);
  return unlessEmpty(Object.fromEntries(members.filter(([name]) => name !== "")));
}

/** Names that stay as they are. */
export function same(...keys: string[]): Record<string, string> {
  return Object.fromEntries(keys.map((key) => [key, key]));
}

/** The decorator, unless there is nothing to say. */
export function decorator(name: string, value: Json | undefined): string[] {
  return value === undefined ? [] : [`@${name}(${valueLiteral(value)})`];
}

/** All but `@action`. */
export function functionDecorators(project: NewProject, { name, entry, command }: FunctionPlan): string[] {
  const { notes } = project;
  notes.addOthers(
    entry,
    ["id", "name", "description", "returns", "states", "capabilities", "parameters"],
    name,
  );
  const states = carry(project, entry.states, same("reasoning", "responding"), name);
  const state = (stage: string): string[] =>
    decorator(stage, carry(project, states?.[stage], same("description", "instructions", "examples"), name));

  const written = carry(
    project,
    entry.capabilities,
    same("confirmation", "response_semantics", "security_info"),
    name,
  );
  const semantics = toSemantics(project, name, asObject(written?.response_semantics));
  const capabilities = {
    confirmation: carry(
      project,
      written?.confirmation,
      same("type", "title", "body", "isNonConsequential"),
      name,
    ),
    responseSemantics: semantics?.file === undefined ? semantics : undefined,
    securityInfo: carry(project, written?.security_info, { data_handling: "dataHandling" }, name),
  };
  const card = asObject(command?.card);
  return [
    ...state("reasoning"),
    ...state("responding"),
    ...decorator("capabilities", unlessEmpty(capabilities)),
    ...decorator("card", semantics?.file === undefined ? undefined : semantics),
    ...decorator(
      "searchCommand",
      command && { ...command, card: card && project.addJson("cards", name, card) },
    ),
  ];
}

/** With a `file`, the argument of `@card`. Neither form infers anything, as `@responseSemantics` would. */
function toSemantics(
  project: NewProject,
  name: string,
  written: JsonObject | undefined,
): JsonObject | undefined {
  if (!written) return undefined;
  project.notes.addOthers(written, ["data_path", "properties", "static_template", "oauth_card_path"], name);
  const names = CITATION_KEYS.map((key) => [
    key,
    key === "subtitle" ? "subTitle" : key.replace(/_(\w)/g, (_, letter) => letter.toUpperCase()),
  ]);
  const properties = carry(project, written.properties, Object.fromEntries(names), name);
  const card = asObject(written.static_template);
  const file = card && project.addJson("cards", name, card);
  const dataPath = asString(written.data_path) ?? "$";
  const oauthCardPath = asString(written.oauth_card_path);
  if (file && !properties?.templateSelector && !oauthCardPath) return { dataPath, file, properties };
  return { dataPath, properties, staticTemplate: file && { file }, oauthCardPath };
}

export function toReturns(returns: Json | undefined): Json | undefined {
  const written = asObject(returns);
  if (!written) return undefined;
  return written.$ref === undefined ? (asString(written.description) ?? "") : { richResponse: true };
}
