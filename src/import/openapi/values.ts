// The compiler checks defaults and examples against their types, and real descriptions have many that fail.
import { isJsonObject, type Json } from "../../platform/json.js";
import { isWithin } from "./bounds.js";
import { resolve, type Schema } from "./schema.js";

const SCALAR_FORMATS = ["date", "date-time", "time", "duration", "uri"];

/** Whether a string has a scalar of its own, such as `utcDateTime`. Those take no bounds, and only `url` a text. */
export function hasOwnScalar({ type, bounds, pattern, default: initial }: Schema): boolean {
  if (type.kind !== "scalar" || !SCALAR_FORMATS.includes(type.format ?? "")) return false;
  if (bounds || pattern) return false;
  return type.format === "uri" || initial === undefined;
}

export function fits(value: Json | undefined, written: Schema, depth = 0): boolean {
  const schema = resolve(written);
  const { type, bounds = {} } = schema;
  if (value === null) return (written.nullable ?? schema.nullable) === true;
  // Unions can hold each other.
  if (depth > 20) return false;
  switch (type.kind) {
    case "literals":
      return type.values.some((each) => each === value);
    case "union":
      return typeof value !== "object" && type.variants.some((variant) => fits(value, variant, depth + 5));
    case "array":
      return (
        Array.isArray(value) &&
        isWithin(value.length, bounds.minItems, bounds.maxItems) &&
        value.every((item) => fits(item, type.items, depth + 1))
      );
    case "object":
      return (
        isJsonObject(value) &&
        type.properties.every(({ name, isRequired }) => !isRequired || Object.hasOwn(value, name)) &&
        Object.entries(value).every(([key, member]) => {
          const property = type.properties.find(({ name }) => name === key)?.schema ?? type.additional;
          return property !== undefined && key === key.normalize() && fits(member, property, depth + 1);
        })
      );
    case "scalar":
      if (typeof value === "number")
        return type.name !== "string" && type.name !== "boolean" && fitsNumber(value, type, schema);
      if (typeof value !== "string") return typeof value === type.name;
      return (
        type.name === "string" &&
        (type.format === "uri" || !hasOwnScalar(schema)) &&
        isWithin(value.length, bounds.minLength, bounds.maxLength)
      );
    default:
      return typeof value === "string" || typeof value === "boolean" || Number.isSafeInteger(value);
  }
}

function fitsNumber(
  value: number,
  { name, format = "" }: { name: string; format?: string },
  { bounds = {} }: Schema,
): boolean {
  const [, unsigned, bits = "54"] = /^(u?)int(\d+)$/.exec(format) ?? [];
  const limit = Math.min(2 ** (Number(bits) - (unsigned ? 0 : 1)), 2 ** 53);
  return (
    (name === "number" || Number.isInteger(value)) &&
    isWithin(value, unsigned ? 0 : -limit, limit - 1) &&
    isWithin(value, bounds.minimum, bounds.maximum) &&
    !(bounds.exclusiveMinimum && value === bounds.minimum) &&
    !(bounds.exclusiveMaximum && value === bounds.maximum)
  );
}
