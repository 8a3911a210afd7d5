// The values that a function is called with: the user's, then the author's examples, then defaults. None is made up.
import { inputShapesOf } from "../../model/shapes/inputs.js";
import { alternativesOf, propertiesOf } from "../../model/shapes/lookup.js";
import { isScalar, withoutNull, type Shape } from "../../model/shapes/shape.js";
import type { Parameter } from "../../model/types.js";
import { asObject, tryJson, unlessEmpty, type Json, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder, unescapeTokens } from "../../platform/tokens.js";
import { didYouMean } from "../../source/suggest.js";
import { isCredentialName } from "../network/access.js";
import type { Callable } from "./callables.js";
import { credentialOf } from "./sign-in.js";

/** What a body that is no object is called. */
const WHOLE_BODY = "body";
const DEEPEST = 8;

/** The values of `--arg` by name, which may start with a function's. */
export type GivenArguments = ReadonlyMap<string, string>;

export interface Arguments {
  /** Those outside an HTTP body, by `placeKey`. */
  parameters: Map<string, Json>;
  /** Of an HTTP request, or all of a tool's. */
  body?: Json;
}

export function placeKey(location: unknown, name: unknown): string {
  return `${String(location)} ${String(name)}`;
}

function inputsOf({ target }: Callable): { parameters: Parameter[]; members: Parameter[]; body?: Shape } {
  const { http } = target;
  const body = http ? http.body?.shape : inputShapesOf(target)[0];
  const plain = body && withoutNull(body);
  const whole = { name: WHOLE_BODY, optional: false };
  const members = !plain
    ? []
    : plain.kind === "object" && !(http && plain.properties.length === 0)
      ? plain.properties
      : [{ ...whole, shape: plain }];
  // OpenAPI has a client ignore the first kind, and the sign-in gives the second.
  const credential = credentialOf(target);
  const isInput = ({ name, location }: Parameter): boolean =>
    !(location === "header" && /^(accept|content-type|authorization)$/i.test(name)) &&
    !(location === credential?.location && name.toLowerCase() === credential?.name.toLowerCase());
  return { parameters: http ? target.parameters.filter(isInput) : [], members, body: plain };
}

/** A message about the first `--arg` that none of them takes. */
export function findUnusedArgument(
  callables: readonly Callable[],
  given: GivenArguments,
): string | undefined {
  const known = callables.flatMap((callable) => {
    const { parameters, members } = inputsOf(callable);
    return [...parameters, ...members].flatMap(({ name }) => [name, `${callable.target.name}.${name}`]);
  });
  const unused = [...given.keys()].find((name) => !known.includes(name));
  return unused && `None of these functions has an input "${unused}".${didYouMean(unused, known)}`;
}

/** Gives a text, which says what to add, if there are not enough. `headers` are the names of those that the user sends. */
export function chooseArguments(
  callable: Callable,
  given: GivenArguments,
  headers: readonly string[],
): Arguments | string {
  const { target, declarations } = callable;
  const { parameters, members, body } = inputsOf(callable);
  const isWhole = body !== undefined && members[0]?.shape === body;
  // An example of a whole call has the members of its body beside the parameters.
  const undeclared = Object.entries(target.http ? (declarations.example ?? {}) : {}).filter(
    ([key]) => ![...target.parameters, ...members].some(({ name }) => name === key),
  );
  const ofBody = isWhole
    ? { [WHOLE_BODY]: unlessEmpty(Object.fromEntries(undeclared)) ?? body.example }
    : asObject(body?.example);
  const faults: string[] = [];
  const valueOf = (input: Parameter): Json | undefined => {
    const { name, location, optional } = input;
    const text = given.get(`${target.name}.${name}`) ?? given.get(name);
    if (text !== undefined) {
      const value = fromText(text, input.shape, location !== undefined);
      if (value === undefined) faults.push(`--arg ${name} must be ${expectation(input.shape)}.`);
      return value ?? null;
    }
    const whole = declarations.example ?? (location === undefined ? ofBody : undefined);
    const example = memberOf(whole, name) ?? (location === undefined ? memberOf(ofBody, name) : undefined);
    // An example of a whole call has left this one out on purpose.
    if (example === undefined && whole && optional) return usable(input.default);
    return usable(example) ?? usable(memberOf(declarations.inputExamples, name)) ?? ownValue(input, 0);
  };

  const inPlaces = parameters
    .filter(({ name, location }) => location !== "header" || !headers.includes(name.toLowerCase()))
    .map((input) => ({ input, value: valueOf(input) }));
  const inBody = members.map((input) => ({ input, value: valueOf(input) }));
  const known = inBody.filter(({ value }) => value !== undefined);
  const sendsBody = body !== undefined && (known.length > 0 || !target.http?.body?.isOptional);
  const lacking = [...inPlaces, ...(sendsBody ? inBody : [])].filter(
    ({ input, value }) => value === undefined && !input.optional,
  );
  if (lacking.length > 0) {
    const flags = lacking.map(({ input: { name, location } }) =>
      location === "header" && isCredentialName(name) ? `--header "${name}: VALUE"` : `--arg ${name}=VALUE`,
    );
    faults.push(
      `Nothing gives ${lacking.length === 1 ? "a value that it needs" : "the values that it needs"}. Add ${flags.join(" ")}`,
    );
  }
  if (faults.length > 0) return faults.join(" ");
  return {
    parameters: new Map(
      inPlaces.flatMap(({ input, value }) =>
        value == null ? [] : [[placeKey(input.location, input.name), value]],
      ),
    ),
    body: !sendsBody
      ? undefined
      : isWhole
        ? known[0]?.value
        : Object.fromEntries([
            ...known.map(({ input, value }) => [input.name, value]),
            ...undeclared.map(([name, value]) => [name, usable(value)]),
          ]),
  };
}

function memberOf(holder: JsonObject | undefined, name: string): Json | undefined {
  return holder && Object.hasOwn(holder, name) ? holder[name] : undefined;
}

/** One whose placeholder is not filled is not known. */
function usable(value: Json | undefined): Json | undefined {
  const text = JSON.stringify(value);
  return value === undefined || hasPlaceholder(text) ? undefined : JSON.parse(unescapeTokens(text));
}

function ownValue({ shape, example, default: usual, optional }: Parameter, depth: number): Json | undefined {
  const plain = withoutNull(shape);
  const stated = usable(example) ?? usable(plain.example) ?? usable(usual);
  if (stated !== undefined || optional) return stated;
  // A constant leaves no choice.
  if (isScalar(plain)) return plain.values?.length === 1 ? usable(plain.values[0]) : undefined;
  if (plain.kind === "array")
    return plain.items.example === undefined ? undefined : usable([plain.items.example]);
  if (plain.kind !== "object" || depth === DEEPEST) return undefined;
  const members = plain.properties.map((member) => ({ member, value: ownValue(member, depth + 1) }));
  const known = members.filter(({ value }) => value !== undefined);
  return known.length === 0 || members.some(({ member, value }) => value === undefined && !member.optional)
    ? undefined
    : Object.fromEntries(known.map(({ member, value }) => [member.name, value]));
}

/** `undefined` if the type takes no such value. In an address, a number keeps its digits. */
function fromText(text: string, shape: Shape, isInAddress: boolean): Json | undefined {
  const kinds = alternativesOf([shape]);
  const has = (...wanted: Shape["kind"][]): boolean => kinds.some(({ kind }) => wanted.includes(kind));
  const json = tryJson(text);
  if (Array.isArray(json) && has("array", "unknown")) return json;
  if (asObject(json) && (has("object", "unknown") || propertiesOf(kinds).length > 0)) return json;
  if (has("string", "binary")) return text;
  if (typeof json === "boolean" && has("boolean", "unknown")) return json;
  if (typeof json === "number" && (has("number", "unknown") || (has("integer") && Number.isInteger(json)))) {
    if (isInAddress) return text;
    return Number.isInteger(json) && !Number.isSafeInteger(json) ? undefined : json;
  }
  const list = kinds.find((each) => each.kind === "array");
  const items =
    list?.kind === "array" && list.items !== list
      ? text
          .split(",")
          .map((part) =>
            fromText(part, list.items.kind === "array" ? { kind: "null" } : list.items, isInAddress),
          )
      : undefined;
  if (items?.every((item) => item !== undefined)) return items;
  return has("unknown") ? text : undefined;
}

function expectation(shape: Shape): string {
  const words: Partial<Record<Shape["kind"], string>> = {
    integer: "a whole number",
    number: "a number",
    boolean: "true or false",
    array: "a list of its type, in JSON or with commas",
  };
  return words[withoutNull(shape).kind] ?? "JSON of its type";
}
