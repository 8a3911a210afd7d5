// A declared type as the JSON Schema that a reply must fit.
import { isScalar, type Shape } from "../../model/shapes/shape.js";
import { followPointer } from "../../platform/json-pointer.js";
import { asArray, asObject, asString, objectsIn, type Json, type JsonObject } from "../../platform/json.js";

const PLAIN_KEYWORDS = /^(type|enum|const|multipleOf|uniqueItems|(min|max)(imum|Length|Items|Properties))$/;
/** The validator asks more of a time than TypeSpec's `plainTime` does. */
const FORMATS = /^(date|date-time|duration|uri|uuid|email)$/;

/** Gives each part a definition of its own, so that one may lead back to itself. */
class Definitions<Part> {
  readonly all: JsonObject = {};
  readonly #names = new Map<Part, string>();
  readonly #pending: (() => void)[] = [];

  refer(part: Part, convert: () => Json): JsonObject {
    const known = this.#names.get(part);
    const name = known ?? String(this.#names.size);
    this.#names.set(part, name);
    if (known === undefined) this.#pending.push(() => (this.all[name] = convert()));
    return { $ref: `#/$defs/${name}` };
  }

  around(schema: Json): JsonObject {
    for (const convert of this.#pending) convert();
    return { allOf: [schema], $defs: this.all };
  }
}

/** From a schema of OpenAPI or of JSON Schema. `root` is what its references start from. */
export function fromSchema(schema: Json, root: JsonObject): JsonObject {
  const definitions = new Definitions<string>();
  const resolve = (node: Json | undefined): JsonObject | undefined => {
    const reference = asString(asObject(node)?.$ref);
    return asObject(reference?.startsWith("#") ? followPointer(root, reference.slice(1)).target : node);
  };
  /** A base is reached from its subtype, and so must not choose among them again. */
  const convert = (node: Json | undefined, isBase = false): Json => {
    const written = asObject(node);
    if (!written) return node !== false;
    const { $ref, nullable, properties, items, prefixItems, additionalProperties } = written;
    const own: JsonObject = Object.fromEntries(
      Object.entries(written).filter(([key]) => PLAIN_KEYWORDS.test(key)),
    );
    const parts = asArray(written.allOf).map((part) =>
      convert(part, isBase || asArray(written.allOf).length > 1 || properties !== undefined),
    );
    if (typeof $ref === "string" && $ref.startsWith("#"))
      parts.push(definitions.refer(`${isBase} ${$ref}`, () => convert(resolve(written), isBase)));
    const variants = asArray(written.oneOf ?? written.anyOf);
    const others = variants.filter((each) => asObject(each)?.type !== "null");
    const chosen = isBase
      ? []
      : subtypesOf(written).map(({ condition, subtype }) => ({
          if: condition,
          then: convert(subtype, true),
        }));
    // A value that fits several variants is of use all the same.
    if (others.length > 0)
      parts.push(
        others.length > 1
          ? { anyOf: others.map((each) => convert(each, isBase || chosen.length > 0)) }
          : convert(others[0], isBase),
      );

    const members = Object.entries(asObject(properties) ?? {});
    const isSent = (name: Json): boolean =>
      !members.some(
        ([key, member]) =>
          key === name && (asObject(member)?.writeOnly ?? resolve(member)?.writeOnly) === true,
      );
    const result: JsonObject = {
      ...own,
      ...exclusiveBounds(written),
      format: FORMATS.test(String(written.format)) ? written.format : undefined,
      pattern: validPattern(written.pattern),
      allOf: [...parts, ...chosen],
      required: asArray(written.required).filter(isSent),
      properties: Object.fromEntries(members.map(([name, member]) => [name, convert(member)])),
      additionalProperties:
        additionalProperties === undefined || written.patternProperties
          ? undefined
          : convert(additionalProperties),
      items: asObject(items) && !prefixItems ? convert(items) : undefined,
    };
    return nullable === true || others.length < variants.length ? orNull(result) : result;
  };
  return definitions.around(convert(schema));
}

/** So that a fault is told of the type itself, and not of a choice. */
function orNull(schema: Json): JsonObject {
  return { if: { type: "null" }, else: schema };
}

function subtypesOf({
  discriminator,
  oneOf,
  anyOf,
}: JsonObject): { condition: JsonObject; subtype: JsonObject }[] {
  const { propertyName, mapping } = asObject(discriminator) ?? {};
  const implied = objectsIn(oneOf ?? anyOf).flatMap(({ $ref }) =>
    typeof $ref === "string" ? [[$ref.split("/").at(-1), $ref]] : [],
  );
  const entries = Object.entries({ ...Object.fromEntries(implied), ...asObject(mapping) });
  return typeof propertyName !== "string"
    ? []
    : entries.map(([value, $ref]) => ({
        condition: {
          type: "object",
          required: [propertyName],
          properties: { [propertyName]: { const: value } },
        },
        subtype: { $ref: String($ref) },
      }));
}

/** OpenAPI 3.0 has a flag beside the bound, and JSON Schema the bound itself. */
function exclusiveBounds({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: JsonObject): JsonObject {
  const bound = (written: Json | undefined, plain: Json | undefined): Json | undefined =>
    written === true ? plain : typeof written === "number" ? written : undefined;
  return {
    exclusiveMinimum: bound(exclusiveMinimum, minimum),
    exclusiveMaximum: bound(exclusiveMaximum, maximum),
  };
}

/** Descriptions have patterns of other dialects, which the validator would fail on. */
function validPattern(pattern: Json | undefined): string | undefined {
  try {
    return typeof pattern === "string" ? new RegExp(pattern, "u").source : undefined;
  } catch {
    return undefined;
  }
}

/** For a tool that returns no object, of which MCP has no schema. */
export function fromShape(root: Shape): JsonObject {
  const definitions = new Definitions<Shape>();
  const refer = (shape: Shape): Json => definitions.refer(shape, () => convert(shape));
  const choice = (shapes: readonly Shape[]): Json =>
    shapes.length === 1 && shapes[0] ? refer(shapes[0]) : { anyOf: shapes.map(refer) };
  const convert = (shape: Shape): Json => {
    if (isScalar(shape)) {
      const format = FORMATS.test(shape.format ?? "") ? shape.format : undefined;
      return {
        type: shape.kind === "binary" ? "string" : shape.kind,
        enum: shape.values,
        format,
        ...shape.bounds,
      };
    }
    if (shape.kind === "unknown") return true;
    if (shape.kind === "array") return { type: "array", items: refer(shape.items) };
    if (shape.kind === "union") {
      const others = shape.variants.filter(({ kind }) => kind !== "null");
      return others.length < shape.variants.length ? orNull(choice(others)) : choice(others);
    }
    return {
      type: "object",
      allOf: shape.subtypes?.length ? [choice(shape.subtypes)] : [],
      required: shape.properties.flatMap(({ name, optional }) => (optional ? [] : name)),
      properties: Object.fromEntries(shape.properties.map((each) => [each.name, refer(each.shape)])),
      additionalProperties: shape.additional && refer(shape.additional),
    };
  };
  return definitions.around(refer(root));
}
