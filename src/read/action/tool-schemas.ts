// The schemas of MCP tools are those that `@typespec/openapi3` writes for the same types, as plain JSON Schema.
import { childrenOf, propertiesOf } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { shapesWithin } from "../../model/shapes/walk.js";
import {
  asArray,
  asObject,
  asString,
  forEachString,
  isJsonObject,
  objectsIn,
  unlessNone,
  type Json,
  type JsonObject,
} from "../../platform/json.js";

const COMPONENTS = "#/components/schemas/";
const DEFINITIONS = "#/$defs/";

/** Inlined without a limit, models that share other models would multiply. */
const MOST_INLINED_LEVELS = 4;

/** OpenAPI's formats of numbers, which JSON Schema lacks, with the bounds that they stand for. */
const BOUNDS = new Map(
  [8, 16, 32].flatMap((bits): [string, JsonObject][] => [
    [`int${bits}`, { minimum: -(2 ** (bits - 1)), maximum: 2 ** (bits - 1) - 1 }],
    [`uint${bits}`, { minimum: 0, maximum: 2 ** bits - 1 }],
  ]),
);

const SCHEMA_MAPS = ["properties", "patternProperties"];
const SCHEMA_PARTS =
  /^((all|any|one)Of|not|items|prefixItems|contains|contentSchema|(additional|unevaluated)Properties)$/;

/** The schemas of the request and the response at a path of an OpenAPI 3.1 description. */
export function schemasAt(
  document: JsonObject,
  path: string,
  inputs: readonly Shape[],
): { input: JsonObject; output: JsonObject } {
  const [operation] = Object.values(asObject(asObject(document.paths)?.[path]) ?? {}).map(asObject);
  const [response] = Object.values(asObject(operation?.responses) ?? {});
  const definitions = withSubtypes(asObject(asObject(document.components)?.schemas) ?? {});
  const schemaIn = (body: Json | undefined): JsonObject => {
    const [content] = Object.values(asObject(asObject(body)?.content) ?? {});
    const schema = standAlone(asObject(content)?.schema ?? { properties: {} }, definitions);
    // MCP wants this at the top even of a schema that has only variants.
    return { type: "object", ...schema };
  };
  const input = schemaIn(operation?.requestBody);
  dropReadOnly(input, inputs);
  return { input, output: schemaIn(response) };
}

/** JSON Schema has no discriminator, so a base that has one becomes the choice of its subtypes. */
function withSubtypes(definitions: JsonObject): JsonObject {
  const result = { ...definitions };
  for (const [name, definition] of Object.entries(definitions)) {
    const { discriminator, ...base } = asObject(definition) ?? {};
    const subtypes = Object.values(asObject(asObject(discriminator)?.mapping) ?? {});
    if (subtypes.length === 0 || base.oneOf || base.anyOf) continue;
    result[name] = { ...base, anyOf: [...new Set(subtypes)].map(($ref) => ({ $ref })) };
    for (const part of Object.values(definitions).flatMap((each) => objectsIn(asObject(each)?.allOf)))
      if (part.$ref === COMPONENTS + name) Object.assign(part, base, { $ref: undefined });
  }
  return result;
}

/** The emitter shares one schema between a request and a response, so what the request's shapes lack is taken out. */
function dropReadOnly(node: Json | undefined, shapes: readonly Shape[]): void {
  const schema = asObject(node) ?? {};
  const properties = asObject(schema.properties) ?? {};
  for (const [name, property] of Object.entries(properties)) {
    const found = propertiesOf(shapes)
      .filter((each) => each.name === name)
      .map(({ shape }) => shape);
    if (found.length > 0 || asObject(property)?.readOnly !== true) dropReadOnly(property, found);
    else {
      Reflect.deleteProperty(properties, name);
      const required = asArray(schema.required).filter((each) => each !== name);
      schema.required = unlessNone(required);
    }
  }
  for (const part of objectsIn([
    schema.items ?? null,
    schema.additionalProperties ?? schema.unevaluatedProperties ?? null,
  ]))
    dropReadOnly(part, childrenOf(shapes));
  for (const variant of objectsIn(schema.anyOf ?? schema.oneOf)) dropReadOnly(variant, shapes);
  for (const definition of Object.values(asObject(schema.$defs) ?? {}))
    dropReadOnly(definition, [...shapesWithin(shapes)]);
}

/** Puts each definition in the place of its reference. Only circular and very deep ones stay in `$defs`. */
function standAlone(root: Json, definitions: JsonObject): JsonObject {
  const convert = (node: Json | undefined, open: readonly string[] | undefined): Json | undefined => {
    if (Array.isArray(node)) return node.map((item) => convert(item, open) ?? null);
    if (!isJsonObject(node)) return node;
    const { $ref, discriminator, xml, externalDocs, ...rest } = node;
    const members = Object.entries(rest).map(([key, value]): [string, Json | undefined] => {
      if (!SCHEMA_MAPS.includes(key)) return [key, SCHEMA_PARTS.test(key) ? convert(value, open) : value];
      const parts = Object.entries(asObject(value) ?? {}).map(([name, part]) => [name, convert(part, open)]);
      return [key, Object.fromEntries(parts)];
    });
    const own = withBase(withoutNumberFormat(Object.fromEntries(members)));
    if (typeof $ref !== "string") return own;
    const name = decodeURIComponent($ref.slice(COMPONENTS.length));
    if (!open || open.includes(name) || open.length >= MOST_INLINED_LEVELS)
      return { $ref: DEFINITIONS + encodeURIComponent(name), ...own };
    return { ...asObject(convert(definitions[name], [...open, name])), ...own };
  };

  const result = asObject(convert(root, [])) ?? {};
  const kept = new Map<string, Json | undefined>();
  const keepReferenced = (node: Json | undefined): void =>
    forEachString(node, (text, _, key) => {
      if (key !== "$ref" || !text.startsWith(DEFINITIONS)) return;
      const name = decodeURIComponent(text.slice(DEFINITIONS.length));
      if (!kept.has(name)) keepReferenced(kept.set(name, convert(definitions[name], undefined)).get(name));
    });
  keepReferenced(result);
  return { ...result, $defs: kept.size > 0 ? Object.fromEntries(kept) : undefined };
}

/** `allOf` stands for a base model, or for a reference with something beside it. Copilot does not support it. */
function withBase(schema: JsonObject): JsonObject {
  const { allOf, ...own } = schema;
  const [base, second] = objectsIn(allOf);
  if (!base || second || (base.$ref !== undefined && own.properties)) return schema;
  if (!own.properties) return { ...base, ...own };
  const { description, title, examples, ...inherited } = base;
  const required = [...new Set([...asArray(base.required), ...asArray(own.required)])];
  const properties = { ...asObject(base.properties), ...asObject(own.properties) };
  return { ...inherited, ...own, properties, required: unlessNone(required) };
}

function withoutNumberFormat(schema: JsonObject): JsonObject {
  const { type, format, ...rest } = schema;
  if (type !== "integer" && type !== "number") return schema;
  return { type, ...BOUNDS.get(asString(format) ?? ""), ...rest };
}
