// Finds, among all that the validator says, the rules that a document breaks, and the members that they are about.
import type { OutputUnit, Schema } from "@cfworker/json-schema";
import { unique } from "../../permissions/collections.js";
import { followPointer } from "../../platform/json-pointer.js";
import { asArray, asObject, objectsIn, type Json } from "../../platform/json.js";
import { quotedList } from "../quoted-list.js";

export interface Cause extends OutputUnit {
  /** For a choice of forms of which none comes close, what each one asks for first. */
  wanted?: string[];
}

/** These only say that something within has failed. */
const WRAPPER = /^(properties|patternProperties|additionalProperties|items|\$ref|allOf|if|propertyNames)$/;

/** The validator lists what is within a rule right after it. */
export function findCauses(units: readonly OutputUnit[]): Cause[] {
  const causes: Cause[] = [];
  for (let index = 0, unit = units[0]; unit; unit = units[++index]) {
    if (/^(oneOf|anyOf)$/.test(unit.keyword)) {
      const forms = formsOf(unit, units.slice(index + 1));
      index += forms.flat().length;
      causes.push(...causesOfChoice(unit, forms.map(findCauses)));
    } else if (!WRAPPER.test(unit.keyword) && !unit.error.endsWith("dependant schema.")) causes.push(unit);
  }
  return causes;
}

/** What is said of each form that the value does not have. */
function formsOf({ keywordLocation: choice }: OutputUnit, following: readonly OutputUnit[]): OutputUnit[][] {
  const forms = new Map<number, OutputUnit[]>();
  let form = 0;
  for (const unit of following) {
    // An unknown member has no place in the schema, and belongs to the rule before it.
    if (unit.keyword !== "false") {
      if (!unit.keywordLocation.startsWith(`${choice}/`)) break;
      form = parseInt(unit.keywordLocation.slice(choice.length + 1));
    }
    forms.set(form, [...(forms.get(form) ?? []), unit]);
  }
  return [...forms.values()];
}

/** Those of the form that was most likely meant, or else the choice itself. */
function causesOfChoice(choice: OutputUnit, forms: Cause[][]): Cause[] {
  if (/\([1-9]\d* matches\)/.test(choice.error)) return [choice];
  const namesBy = (keyword: string, causes: Cause[]): string[] =>
    causes
      .filter((cause) => cause.keyword === keyword && cause.instanceLocation === choice.instanceLocation)
      .flatMap(({ error }) => /"([^"]*)"\.$/.exec(error)?.[1] ?? []);
  const ofItsType = forms.filter((causes) => namesBy("type", causes).length === 0);
  // Of two that are as close, a schema has the general one last.
  const [meant] = ofItsType
    .filter((causes) => namesBy("required", causes).length === 0)
    .reverse()
    .sort((a, b) => a.length - b.length);
  const wanted =
    ofItsType.length > 0
      ? ofItsType.map((causes) => quotedList(namesBy("required", causes)))
      : forms.map((causes) => `the type ${quotedList(namesBy("type", causes))}`);
  return meant ?? [{ ...choice, wanted: unique(wanted) }];
}

/** For `oneOf`, `anyOf` and `not`. `shown` is the value as a message has it. */
export function explainChoice(cause: Cause, schema: Schema, value: Json | undefined, shown: string): string {
  if (cause.wanted) return `it needs ${cause.wanted.join(", or ")}.`;
  const present = objectsIn([ruleOf(cause, schema) ?? null].flat())
    .map(({ required }) => asArray(required).map(String))
    .filter((names) => names.every((name) => Object.hasOwn(asObject(value) ?? {}, name)));
  const names = unique(present.flat());
  if (names.length > 1) return `it has ${quotedList(names)}, which exclude each other. Keep one.`;
  if (names.length > 0) return `it may not have ${quotedList(names)} beside its other members. Remove that.`;
  return `${shown} is not allowed here.`;
}

/** What the schema has under the keyword that failed. */
export function ruleOf({ keywordLocation }: OutputUnit, schema: Schema): Json | undefined {
  const root = asObject(schema);
  const stepInto = (part: Json | undefined, step: string): Json | undefined => {
    const { target } = followPointer(part, `/${step}`);
    return step === "$ref" && typeof target === "string"
      ? followPointer(root, target.slice(1)).target
      : target;
  };
  return keywordLocation.split("/").slice(1).reduce(stepInto, root);
}
