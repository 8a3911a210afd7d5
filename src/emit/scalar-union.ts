import { asArray, asString, type JsonObject } from "../platform/json.js";

const SCALAR_TYPES = ["string", "number", "integer", "boolean"];

/**
 * One schema for a union of scalars of one JSON type; `undefined` for any other union. It keeps the
 * keywords on which the variants agree. `own` is what is said of the union as a whole.
 */
export function mergeScalars(variants: readonly JsonObject[], own: JsonObject): JsonObject | undefined {
  const types = new Set(variants.map(({ type }) => asString(type) ?? ""));
  if (types.has("number")) types.delete("integer");
  const [type = ""] = types;
  const [first = {}] = variants;
  if (types.size !== 1 || !SCALAR_TYPES.includes(type)) return undefined;

  const shared = Object.entries(first).filter(([key, value]) =>
    variants.every((variant) => JSON.stringify(variant[key]) === JSON.stringify(value)),
  );
  const merged: JsonObject = { ...Object.fromEntries(shared), ...own, type };
  if (variants.some(({ nullable }) => nullable)) merged.nullable = true;
  const values = [...new Set(variants.flatMap((variant) => asArray(variant.enum)))].filter(
    (value) => value !== null,
  );
  if (variants.every((variant) => variant.enum))
    return { ...merged, enum: merged.nullable ? [...values, null] : values };
  if (values.length === 0) return merged;
  // An `enum` would bar the other values, and the model should still learn of these.
  const known = `Known values: ${values.map((value) => JSON.stringify(value)).join(", ")}.`;
  return { ...merged, description: merged.description ? `${String(merged.description)} ${known}` : known };
}
