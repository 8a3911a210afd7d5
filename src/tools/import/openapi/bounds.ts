// Bounds, from a merged schema, in a form that the compiler takes.
import { asString, unlessEmpty, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import type { Bounds, Hint, Schema } from "./schema.js";

const LOST = "A bound that is no number, or that no value meets, is left out";
const FORMATS = { integer: /^u?int(8|16|32|64)$/, number: /^(float|double|decimal(128)?)$/ };

/** Those of a string or a list. */
export function readBounds(
  node: JsonObject,
  unit: "Length" | "Items",
  notes: Notes,
  hint: Hint,
): Bounds | undefined {
  const [least, most] = ["min", "max"].map((end) => {
    const count = numberAt(node, end + unit, notes, hint);
    if (count === undefined || (Number.isInteger(count) && count >= 0)) return count;
    notes.add(LOST, hint.place);
    return undefined;
  });
  if ((least ?? 0) <= (most ?? Infinity)) return unlessEmpty({ [`min${unit}`]: least, [`max${unit}`]: most });
  notes.add(LOST, hint.place);
  return undefined;
}

export function readNumber(node: JsonObject, name: "integer" | "number", notes: Notes, hint: Hint): Schema {
  /** With `sign` -1 an upper bound is read as a lower one. */
  const end = (key: string, exclusiveKey: string, sign: number): [number?, true?] => {
    const [closed = -Infinity, open = -Infinity] = [key, exclusiveKey].map((each) => {
      const value = numberAt(node, each, notes, hint);
      return value === undefined ? undefined : value * sign;
    });
    const bound = Math.max(closed, open);
    if (bound === -Infinity) return [];
    if (name === "integer" && !Number.isInteger(bound)) return [Math.ceil(bound) * sign];
    return [bound * sign, open >= closed || undefined];
  };
  const [minimum, exclusiveMinimum] = end("minimum", "exclusiveMinimum", 1);
  const [maximum, exclusiveMaximum] = end("maximum", "exclusiveMaximum", -1);
  const isPossible = (minimum ?? -Infinity) <= (maximum ?? Infinity);
  if (!isPossible) notes.add(LOST, hint.place);
  const bounds = isPossible
    ? unlessEmpty({ minimum, maximum, exclusiveMinimum, exclusiveMaximum })
    : undefined;

  const format = asString(node.format) || undefined;
  const isKept =
    format === undefined ||
    (FORMATS[name].test(format) && [minimum, maximum].every((bound) => isOfType(bound ?? 0, name, format)));
  if (!isKept) notes.addMinor(`The format "${format}" of ${name}s is left out`, hint.place);
  return { type: { kind: "scalar", name, format: isKept ? format : undefined }, hint, bounds };
}

function numberAt(node: JsonObject, key: string, notes: Notes, { place }: Hint): number | undefined {
  const value = node[key];
  if (value === undefined || (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return value;
  // Generators give the ends of a type's range as bounds.
  if (typeof value === "number") notes.addMinor("A bound of more than 15 digits is left out", place);
  else notes.add(LOST, place);
  return undefined;
}

export function isOfType(value: number, type: string, format: unknown): boolean {
  const [, unsigned, bits = "54"] =
    (type === "integer" && /^(u?)int(8|16|32|64)$/.exec(String(format))) || [];
  const limit = Math.min(2 ** (Number(bits) - (unsigned ? 0 : 1)), 2 ** 53);
  return (
    (type === "number" || (type === "integer" && Number.isInteger(value))) &&
    isWithin(value, unsigned ? 0 : -limit, limit - 1)
  );
}

export function isWithin(value: number, least = -Infinity, most = Infinity): boolean {
  return value >= least && value <= most;
}
