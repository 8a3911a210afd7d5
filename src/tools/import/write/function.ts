// What a plugin manifest says of a function, as decorators.
import { toCamelCase } from "../../../model/scopes.js";
import { words } from "../../../model/text.js";
import {
  asObject,
  asString,
  isJsonObject,
  unlessEmpty,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import { CITATION_KEYS } from "../../../platform/manifests.js";
import type { FunctionPlan } from "../plan.js";
import { valueLiteral } from "../tsp-text.js";
import type { NewProject } from "./project.js";

/** Takes the members named in `kept`, in camel case. Any that `settled` does not name either is noted as left out. */
export function carrierTo({ notes }: NewProject, place: string): Carry {
  return (holder, kept, settled = "") => {
    const source = asObject(holder) ?? {};
    notes.addOthers(source, words(`${kept} ${settled}`), place);
    return unlessEmpty(
      Object.fromEntries(words(kept).map((key) => [toCamelCase(key), source[key] ?? undefined])),
    );
  };
}

type Carry = (holder: Json | undefined, kept: string, settled?: string) => JsonObject | undefined;

/** The decorator, unless there is nothing to say. */
export function decorator(name: string, value: Json | undefined): string[] {
  return value === undefined ? [] : [`@${name}(${valueLiteral(value)})`];
}

/** All but `@action`. */
export function functionDecorators(project: NewProject, { name, entry, command }: FunctionPlan): string[] {
  const carry = carrierTo(project, name);
  project.notes.addOthers(entry, words("id name description returns states capabilities parameters"), name);
  const states = carry(entry.states, "reasoning responding");
  const state = (stage: string): string[] =>
    decorator(stage, carry(states?.[stage], "description instructions examples"));
  const written = carry(entry.capabilities, "confirmation response_semantics security_info");
  const semantics = toSemantics(project, name, written?.responseSemantics);
  const capabilities = {
    confirmation: carry(written?.confirmation, "type title body isNonConsequential"),
    responseSemantics: semantics?.file === undefined ? semantics : undefined,
    securityInfo: carry(written?.securityInfo, "data_handling"),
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
function toSemantics(project: NewProject, name: string, semantics: Json | undefined): JsonObject | undefined {
  if (!isJsonObject(semantics)) return undefined;
  const carry = carrierTo(project, name);
  const written = carry(semantics, "data_path properties static_template oauth_card_path") ?? {};
  const { title, subtitle, ...others } = carry(written.properties, CITATION_KEYS.join(" ")) ?? {};
  const properties = unlessEmpty<JsonObject>({ title, subTitle: subtitle, ...others });
  const card = asObject(written.staticTemplate);
  const file = card && project.addJson("cards", name, card);
  const dataPath = asString(written.dataPath) ?? "$";
  const oauthCardPath = asString(written.oauthCardPath);
  if (file && !properties?.templateSelector && !oauthCardPath) return { dataPath, file, properties };
  return { dataPath, properties, staticTemplate: file && { file }, oauthCardPath };
}

export function toReturns(returns: Json | undefined): Json | undefined {
  const written = asObject(returns);
  if (!written) return undefined;
  return written.$ref === undefined ? (asString(written.description) ?? "") : { richResponse: true };
}
