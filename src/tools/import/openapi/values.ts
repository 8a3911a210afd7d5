// The compiler checks defaults and examples against their types, and real descriptions have many that fail.
import { isJsonObject, type Json } from "../../../platform/json.js";
import { isOfType, isWithin } from "./bounds.js";
import { resolve, type Bounds, type Schema } from "./schema.js";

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
    case "union": {
      // The compiler will not choose between two scalars that take the value.
      const takers = type.variants.filter((variant) => fits(value, variant, depth + 5));
      return typeof value !== "object" && takers.length === 1;
    }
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
          const property =
            type.properties.length > 0
              ? type.properties.find(({ name }) => name === key)?.schema
              : type.additional;
          return (
            property !== undefined &&
            key !== "" &&
            key === key.normalize() &&
            fits(member, property, depth + 1)
          );
        })
      );
    case "scalar":
      if (typeof value === "number")
        return isOfType(value, type.name, type.format) && meetsBounds(value, bounds);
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

function meetsBounds(value: number, bounds: Bounds): boolean {
  return (
    isWithin(value, bounds.minimum, bounds.maximum) &&
    !(bounds.exclusiveMinimum && value === bounds.minimum) &&
    !(bounds.exclusiveMaximum && value === bounds.maximum)
  );
}
