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
  /** The members that no reply has, also of the parts that it is made of. */
  const writeOnlyOf = (node: Json | undefined, seen = new Set<JsonObject>()): string[] => {
    const part = resolve(node);
    if (!part || seen.size === seen.add(part).size) return [];
    const own = Object.entries(asObject(part.properties) ?? {}).flatMap(([name, member]) =>
      (asObject(member)?.writeOnly ?? resolve(member)?.writeOnly) === true ? name : [],
    );
    return [...own, ...asArray(part.allOf).flatMap((each) => writeOnlyOf(each, seen))];
  };
  /** A base is reached from its subtype, and so must not choose among them again. */
  const convert = (node: Json | undefined, isBase = false, unsent = writeOnlyOf(node)): Json => {
    const written = asObject(node);
    if (!written) return node !== false;
    const { $ref, nullable, properties, items, prefixItems, additionalProperties } = written;
    const own: JsonObject = Object.fromEntries(
      Object.entries(written).filter(([key]) => PLAIN_KEYWORDS.test(key)),
    );
    const parts = asArray(written.allOf).map((part) =>
      convert(part, isBase || asArray(written.allOf).length > 1 || properties !== undefined, unsent),
    );
    if (typeof $ref === "string" && $ref.startsWith("#"))
      parts.push(definitions.refer(`${isBase} ${$ref}`, () => convert(resolve(written), isBase)));
    const variants = asArray(written.oneOf ?? written.anyOf);
    const others = variants.filter((each) => asObject(each)?.type !== "null");
    const chosen = isBase
      ? []
      : subtypesOf(written, root).map(({ condition, subtype }) => ({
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
    const result: JsonObject = {
      ...rangeOf(written.format),
      ...own,
      ...exclusiveBounds(written),
      format: FORMATS.test(String(written.format)) ? written.format : undefined,
      pattern: validPattern(written.pattern),
      allOf: [...parts, ...chosen],
      required: asArray(written.required).filter((name) => !unsent.includes(String(name))),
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

function subtypesOf(base: JsonObject, root: JsonObject): { condition: JsonObject; subtype: JsonObject }[] {
  const { propertyName, mapping } = asObject(base.discriminator) ?? {};
  if (typeof propertyName !== "string") return [];
  const schemas = asObject(asObject(root.components)?.schemas) ?? {};
  const nameIn = ({ $ref }: JsonObject): string => String($ref).split("/").at(-1) ?? "";
  const heirs = Object.keys(schemas).filter((name) =>
    objectsIn(asObject(schemas[name])?.allOf).some((part) => schemas[nameIn(part)] === base),
  );
  const variants = objectsIn(base.oneOf ?? base.anyOf).filter(({ $ref }) => typeof $ref === "string");
  const entries = Object.entries({
    ...Object.fromEntries([
      ...heirs.map((name) => [name, name]),
      ...variants.map((each) => [nameIn(each), each.$ref]),
    ]),
    ...asObject(mapping),
  });
  return entries.map(([value, target]) => ({
    condition: { type: "object", required: [propertyName], properties: { [propertyName]: { const: value } } },
    subtype: { $ref: String(target).replace(/^(?!#)/, "#/components/schemas/") },
  }));
}

/** That of a format such as `int32`. A wider one is past what JSON's numbers tell apart. */
function rangeOf(format: Json | undefined): JsonObject {
  const [, unsigned, bits] = /^(u?)int(8|16|32)$/.exec(asString(format) ?? "") ?? [];
  const count = 2 ** Number(bits);
  const minimum = unsigned ? 0 : -count / 2;
  return bits ? { minimum, maximum: minimum + count - 1 } : {};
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
