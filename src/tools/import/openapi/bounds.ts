import { unlessEmpty, type JsonObject } from "../../../platform/json.js";
import type { Bounds } from "./schema.js";

/** The bounds that apply to a type. `onLoss` hears of those that the compiler would refuse. */
export function readBounds(
  node: JsonObject,
  type: string | undefined,
  onLoss: () => void,
): Bounds | undefined {
  const range = (
    low: unknown,
    high: unknown,
    isValid: (value: number) => boolean,
  ): (number | undefined)[] => {
    const [least, most] = [low, high].map((value) => {
      if (typeof value === "number" && isValid(value)) return value;
      if (value != null) onLoss();
      return undefined;
    });
    if (least === undefined || most === undefined || least <= most) return [least, most];
    onLoss();
    return [];
  };
  const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

  if (type === "string") {
    const [minLength, maxLength] = range(node.minLength, node.maxLength, isCount);
    return unlessEmpty({ minLength, maxLength });
  }
  if (type === "array") {
    const [minItems, maxItems] = range(node.minItems, node.maxItems, isCount);
    return unlessEmpty({ minItems, maxItems });
  }
  if (type !== "integer" && type !== "number") return undefined;
  // OpenAPI 3.1 gives an exclusive bound as a number, where 3.0 has a flag.
  const { exclusiveMinimum: above, exclusiveMaximum: below } = node;
  const [minimum, maximum] = range(
    typeof above === "number" ? above : node.minimum,
    typeof below === "number" ? below : node.maximum,
    (value) => isOfType(value, type, node.format) && !String(value).includes("e"),
  );
  const isExclusive = (flag: unknown, bound?: number): true | undefined =>
    (bound !== undefined && (flag === true || typeof flag === "number")) || undefined;
  return unlessEmpty({
    minimum,
    maximum,
    exclusiveMinimum: isExclusive(above, minimum),
    exclusiveMaximum: isExclusive(below, maximum),
  });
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
