// Mends what `@typespec/openapi3` writes and OpenAPI 3.0 forbids. One such spot makes the whole file invalid.
import { asObject, type JsonObject } from "../platform/json.js";

/** These lists may be neither empty nor have a value twice. */
const SETS = ["required", "enum", "allOf", "anyOf", "oneOf"];

/** One schema, without those within it. */
export function toValidSchema(schema: JsonObject): JsonObject {
  const result = { ...schema };
  // An `enum` bars null like any other value that it does not list.
  if (schema.nullable === true && Array.isArray(schema.enum)) result.enum = [...schema.enum, null];
  for (const key of SETS) {
    const list = result[key];
    if (!Array.isArray(list)) continue;
    if (list.length === 0) Reflect.deleteProperty(result, key);
    else result[key] = [...new Set(list)];
  }
  return result;
}

/** `ArrayEncoding` has two members that are no styles. */
export function toValidParameter(parameter: JsonObject): JsonObject {
  const { style, explode, ...rest } = parameter;
  if (style === "commaDelimited") return { ...rest, explode: false };
  if (style !== "newlineDelimited") return parameter;
  const description = [rest.description ?? asObject(rest.schema)?.description, "One value on each line."];
  return { ...rest, description: description.filter(Boolean).join(" "), schema: { type: "string" } };
}
