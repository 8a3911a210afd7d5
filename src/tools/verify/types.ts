// Each place where a reply differs from its declared type.
import { runInNewContext } from "node:vm";
import { Validator, type OutputUnit, type Schema } from "@cfworker/json-schema";
import { findCauses, ruleOf, type Cause } from "../../checks/project/schema-causes.js";
import { alternativesOf, elementsOf, propertiesOf, saysNothing } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { groupBy, unique } from "../../permissions/collections.js";
import { followPointer } from "../../platform/json-pointer.js";
import { asObject, asString, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { unescapeTokens } from "../../platform/tokens.js";
import type { Declarations, Path } from "./declarations.js";
import { error, note, warning, type Finding } from "./report.js";

const MOST_NAMES = 8;
const MOST_SECONDS = 5;

const KINDS: Readonly<Record<string, string>> = {
  string: "a text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

/** Makes a server's text fit for a message. */
export type Quote = (text: string) => string;

export function checkType(
  reply: Json,
  declared: JsonObject,
  declarations: Declarations,
  quote: Quote,
): Finding[] {
  const schema: Schema = JSON.parse(unescapeTokens(JSON.stringify(declared)));
  // The validator cannot name a key with half a surrogate pair, which is all that JSON writes so.
  const value: Json = JSON.parse(JSON.stringify(reply).replace(/\\ud[89a-f]\w\w/g, "\\ufffd"));
  const validator = new Validator(schema, "2019-09", false);
  // A pattern can take for ever, and only a script's time limit stops one.
  const validate = (): OutputUnit[] => validator.validate(value).errors;
  let causes: Cause[];
  try {
    causes = findCauses(runInNewContext("validate()", { validate }, { timeout: MOST_SECONDS * 1000 }));
  } catch (thrown) {
    const isLate = asObject(thrown)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    if (!(isLate || thrown instanceof RangeError || thrown instanceof TypeError)) throw thrown;
    const cause = isLate
      ? `that took more than ${MOST_SECONDS} s, perhaps for a pattern that repeats a repetition`
      : "that is malformed or made of itself, or the reply has too many faults";
    return [warning("type", `The reply is not held against its type: ${cause}.`, declarations.at)];
  }

  const foundAt = (cause: Cause): Json =>
    followPointer(value, cause.instanceLocation.slice(1)).target ?? null;
  // A browser opens an address with spaces or accents, and ISO 8601 has fractions. The validator's formats forbid both.
  const isFine = (cause: Cause): boolean => {
    const [format, text] = [
      cause.keyword === "format" && ruleOf(cause, schema),
      asString(foundAt(cause)) ?? "",
    ];
    return format === "uri"
      ? URL.canParse(text)
      : format === "duration" && /^-?P(T?\d+([.,]\d+)?[YMWDHS])+$/.test(text);
  };
  const faults = causes
    .filter((cause) => !isFine(cause))
    .map((cause) => {
      const missing = cause.keyword === "required" ? /property "(.*)"\.$/s.exec(cause.error)?.[1] : undefined;
      const path = [...pathOf(value, cause.instanceLocation), ...(missing === undefined ? [] : [missing])];
      return { cause, path, isMissing: missing !== undefined };
    });
  const groups = groupBy(faults, ({ cause, path }) => `${cause.keyword} ${showPath(path, true)}`);
  const findings = Array.from(groups.values(), (group) => {
    const [{ cause, path, isMissing }] = group;
    const found = foundAt(cause);
    const difference = isMissing
      ? `is missing, and the type requires it. What is there is ${show(found, quote)}`
      : `is ${show(found, quote)}, and the type ${expectationOf(cause, schema)}`;
    const count = new Set(group.map((each) => each.path.join())).size;
    const more = count > 1 ? ` The same holds in ${count - 1} more ${count === 2 ? "place" : "places"}.` : "";
    const hint = findWrapper(found, isMissing ? undefined : ruleOf(cause, schema), quote);
    return error(
      "type",
      `${quote(showPath(path))} ${difference}.${hint}${more}`,
      declarations.placeOfType(path),
    );
  });
  return findings.length > 0 ? findings : findUndeclared(value, declarations, quote);
}

function pathOf(root: Json, location: string): Path {
  let value: Json | undefined = root;
  return location
    .split("/")
    .slice(1)
    .map((step) => {
      const { target, name = "" } = followPointer(value, `/${step}`);
      const key = Array.isArray(value) ? Number(name) : name;
      value = target;
      return key;
    });
}

function showPath(path: Path, isGeneral = false): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return isGeneral ? "[*]" : `[${step}]`;
    return /^[\p{L}_][\p{L}\d_]*$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  });
  return `$${steps.join("")}`;
}

function listNames(names: readonly string[], quote: Quote): string {
  return names.slice(0, MOST_NAMES).map(quote).join(", ") + (names.length > MOST_NAMES ? " and more" : "");
}

function show(value: Json, quote: Quote): string {
  if (Array.isArray(value)) return value.length > 0 ? `a list of ${value.length}` : "an empty list";
  if (!isJsonObject(value))
    return typeof value === "string" ? `the text "${quote(value)}"` : quote(String(value));
  const names = Object.keys(value);
  return names.length > 0 ? `an object with ${listNames(names, quote)}` : "an empty object";
}

function expectationOf(cause: Cause, schema: Schema): string {
  const { keyword, wanted } = cause;
  if (keyword === "false") return "has no such member";
  if (wanted) return `wants one of its variants, with ${wanted.join(", or ")}`;
  const rule = ruleOf(cause, schema);
  if (keyword === "type")
    return `says ${[rule]
      .flat()
      .map((kind) => KINDS[String(kind)] ?? kind)
      .join(" or ")}`;
  return keyword === "enum" || keyword === "const"
    ? `allows only ${[rule]
        .flat()
        .map((each) => JSON.stringify(each))
        .join(", ")}`
    : `has the ${keyword} ${String(rule)}`;
}

/** The commonest slip: the server wraps its list, and the type does not. */
function findWrapper(found: Json, rule: Json | undefined, quote: Quote): string {
  const [name] = Object.entries(asObject(found) ?? {}).find(([, member]) => Array.isArray(member)) ?? [];
  return rule === "array" && name !== undefined
    ? ` The list is under "${quote(name)}", so declare an object with that member.`
    : "";
}

/** A type allows members that it does not name. But a reply that has only such is of another type. */
function findUndeclared(reply: Json, { response, placeOfType }: Declarations, quote: Quote): Finding[] {
  const found = new Map<string, { path: Path; names: string[]; isForeign: boolean }>();
  const visit = (value: Json | undefined, shapes: readonly Shape[], path: Path): void => {
    const kinds = alternativesOf(shapes);
    if (kinds.length === 0 || kinds.some(saysNothing)) return;
    if (Array.isArray(value))
      return value.forEach((item, index) => visit(item, elementsOf(shapes), [...path, index]));
    if (!isJsonObject(value) || kinds.some((kind) => kind.kind === "object" && kind.additional)) return;
    const declared = groupBy(propertiesOf(shapes), ({ name }) => name);
    const names = Object.keys(value).filter((name) => !declared.has(name));
    const earlier = found.get(showPath(path, true));
    const isForeign = names.length === Object.keys(value).length && earlier?.isForeign !== false;
    if (names.length > 0)
      found.set(showPath(path, true), {
        path,
        names: unique([...(earlier?.names ?? []), ...names]),
        isForeign,
      });
    for (const [name, member] of Object.entries(value))
      visit(member, declared.get(name)?.map(({ shape }) => shape) ?? [], [...path, name]);
  };
  visit(reply, response ? [response] : [], []);
  return Array.from(found, ([where, { path, names, isForeign }]) => {
    const text = `${quote(where)} has ${listNames(names, quote)}, which the type does not declare`;
    return isForeign
      ? warning("type", `${text}, and nothing that it does.`, placeOfType(path))
      : note("type", `${text}.`, placeOfType(path));
  });
}
