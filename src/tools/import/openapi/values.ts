// The compiler checks defaults and examples against their types, and real descriptions have many that fail.
import { isJsonObject, type Json } from "../../../platform/json.js";
import { isOfType, isWithin } from "./bounds.js";
import { leavesOf, resolve, type Bounds, type Schema } from "./schema.js";

/** By the format of a string. */
export const OWN_SCALARS = new Map<string | undefined, string>([
  ["date", "plainDate"],
  ["date-time", "utcDateTime"],
  ["time", "plainTime"],
  ["duration", "duration"],
  ["uri", "url"],
]);

/** Whether a string has a scalar of its own, such as `utcDateTime`. Those take no bounds, and only `url` a text. */
export function hasOwnScalar({ type, bounds, pattern, default: initial }: Schema): boolean {
  if (type.kind !== "scalar" || !OWN_SCALARS.has(type.format)) return false;
  if (bounds || pattern) return false;
  return type.format === "uri" || initial === undefined;
}

/** Whether the schema allows the value, as far as types and bounds tell. */
export function allows(value: Json | undefined, schema: Schema): boolean {
  return matches(value, schema, false);
}

/** Whether the compiler takes the value for the schema's type too. */
export function fits(value: Json | undefined, schema: Schema): boolean {
  return matches(value, schema, true);
}

function matches(value: Json | undefined, written: Schema, isStrict: boolean): boolean {
  const schema = resolve(written);
  const { type, bounds = {} } = schema;
  if (value === null) return (written.nullable ?? schema.nullable) === true;
  switch (type.kind) {
    case "literals":
      return type.values.some((each) => each === value);
    case "union": {
      const takers = leavesOf(schema).filter((variant) => matches(value, variant, isStrict));
      // The compiler will not choose between two scalars that take the value.
      const scalars = takers.filter((variant) => variant.type.kind !== "literals");
      return takers.length > 0 && (!isStrict || (typeof value !== "object" && scalars.length < 2));
    }
    case "array":
      return (
        Array.isArray(value) &&
        isWithin(value.length, bounds.minItems, bounds.maxItems) &&
        value.every((item) => matches(item, type.items, isStrict))
      );
    case "object":
      return (
        isJsonObject(value) &&
        type.properties.every(({ name, isRequired }) => !isRequired || Object.hasOwn(value, name)) &&
        Object.entries(value).every(([key, member]) => {
          const listed = type.properties.find(({ name }) => name === key)?.schema;
          const property = isStrict && type.properties.length > 0 ? listed : (listed ?? type.additional);
          if (!property || (isStrict && (key === "" || key !== key.normalize()))) return !isStrict;
          return matches(member, property, isStrict);
        })
      );
    case "scalar":
      if (typeof value === "number")
        return isOfType(value, type.name, type.format) && meetsBounds(value, bounds);
      if (typeof value !== "string") return typeof value === type.name;
      return (
        type.name === "string" &&
        (!isStrict || type.format === "uri" || !hasOwnScalar(schema)) &&
        isWithin(value.length, bounds.minLength, bounds.maxLength)
      );
    default:
      return (
        !isStrict || typeof value === "string" || typeof value === "boolean" || Number.isSafeInteger(value)
      );
  }
}

function meetsBounds(value: number, bounds: Bounds): boolean {
  return (
    isWithin(value, bounds.minimum, bounds.maximum) &&
    !(bounds.exclusiveMinimum && value === bounds.minimum) &&
    !(bounds.exclusiveMaximum && value === bounds.maximum)
  );
}
