// Copilot supports no `allOf`, `anyOf` or `oneOf`. `@typespec/openapi3` writes them for inheritance, for a
// reference with a description or a null, and for unions of scalars, all of which can be said without.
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
} from "../platform/json.js";
import { mergeScalars } from "./scalar-union.js";
import { toValidSchema } from "./valid-openapi.js";

const SCHEMAS = "#/components/schemas/";

/** The description with those schemas rewritten. Some of its components may then be unused. */
export function withPlainSchemas(document: JsonObject): JsonObject {
  const components = asObject(document.components) ?? {};
  const { schemas, ...others } = components;
  const rewriter = new Rewriter(asObject(schemas) ?? {});
  const paths = rewriter.within(document.paths);
  const rest = asObject(rewriter.within(others));
  return { ...document, paths, components: { ...rest, schemas: rewriter.components() } };
}

class Rewriter {
  readonly #written: Map<string, Json | undefined>;
  /** A reference may spell a component's name in percent-encoding. */
  readonly #encoded: Map<string, string>;
  readonly #declared: Set<Json | undefined>;
  /** The components made here, by what they hold. */
  readonly #copies = new Map<string, string>();
  readonly #merged = new Map<JsonObject, JsonObject>();

  constructor(schemas: JsonObject) {
    this.#written = new Map(Object.entries(schemas));
    this.#encoded = new Map(Object.keys(schemas).map((name) => [encodeURIComponent(name), name]));
    this.#declared = new Set(Object.values(schemas));
  }

  /** Rewrites the schemas in any part of a description. */
  within(node: Json | undefined, holdsNames = false): Json | undefined {
    if (Array.isArray(node)) return node.map((item) => this.within(item) ?? null);
    if (!isJsonObject(node)) return node;
    return mapMembers(node, (value, key) => {
      if (holdsNames) return this.within(value);
      if (/^(examples?$|x-)/.test(key)) return value;
      return key === "schema" && isJsonObject(value)
        ? this.#use(value, "body")
        : this.within(value, key === "headers" || key === "parameters");
    });
  }

  components(): JsonObject {
    const entries: [string, JsonObject][] = [];
    // The copies that are made meanwhile join the end of the map.
    for (const [name, schema] of this.#written)
      entries.push([name, this.#withParts(this.#merge(asObject(schema) ?? {}))]);
    return Object.fromEntries(entries);
  }

  /**
   * OpenAPI 3.0 ignores whatever stands beside a `$ref`, so a reference that adds something needs a copy of
   * its target. A copy that refers on becomes a component: written in place, copies would multiply.
   */
  #use(schema: JsonObject, key: string): JsonObject {
    if (schema.$ref !== undefined) return schema;
    const merged = this.#merge(schema);
    const { allOf, anyOf, oneOf, ...additions } = schema;
    const [only, second] = objectsIn(allOf ?? anyOf ?? oneOf).filter((part) => !isNull(part));
    const name = second ? undefined : this.#nameOf(only);
    if (merged === schema || !(refersOn(merged) && refersOn({ allOf, anyOf, oneOf })))
      return this.#withParts(merged);

    const identity = JSON.stringify([allOf, anyOf, oneOf, additions]);
    let copy = this.#copies.get(identity);
    if (copy === undefined) {
      const stem = `${name ?? "Merged"}.${key.replace(/[^\w-]/g, "_")}`;
      copy = this.#written.has(stem) ? `${stem}${this.#written.size}` : stem;
      while (this.#written.has(copy)) copy += "_";
      this.#copies.set(identity, copy);
      this.#written.set(copy, merged);
    }
    return { $ref: SCHEMAS + copy };
  }

  #withParts(schema: JsonObject): JsonObject {
    const use = (part: Json | undefined, key: string): Json | undefined =>
      isJsonObject(part) ? this.#use(part, key) : part;
    const rewritten = mapMembers(toValidSchema(schema), (value, key) => {
      if (key === "properties" && isJsonObject(value)) return mapMembers(value, use);
      if (/^(all|any|one)Of$/.test(key)) return asArray(value).map((part) => use(part, "variant") ?? null);
      return key === "items" || key === "additionalProperties" ? use(value, "item") : value;
    });
    // A model that is told of a `number` may send 1.0 where the API takes only 1.
    const values = asArray(schema.enum);
    const isWhole =
      schema.type === "number" &&
      values.length > 0 &&
      values.every((value) => value === null || Number.isInteger(value));
    return isWhole && schema.format === undefined ? { ...rewritten, type: "integer" } : rewritten;
  }

  /** The schema with its own combiners resolved, where they can be. Its parts stay as they are written. */
  #merge(schema: JsonObject): JsonObject {
    const known = this.#merged.get(schema);
    if (known) return known;
    // A union may be among its own variants.
    this.#merged.set(schema, schema);
    const merged = this.#mergeAll(this.#mergeVariants(schema));
    this.#merged.set(schema, merged);
    return merged;
  }

  #mergeVariants(schema: JsonObject): JsonObject {
    const { anyOf, oneOf, ...own } = schema;
    if (!(anyOf ?? oneOf) || own.discriminator) return schema;
    const all = objectsIn(anyOf ?? oneOf);
    const variants = [
      ...new Map(all.filter((each) => !isNull(each)).map((each) => [JSON.stringify(each), each])).values(),
    ];
    const nullable = all.some(isNull) ? { nullable: true } : {};
    if (variants.length === 1) return { ...own, ...nullable, allOf: variants };
    return (
      mergeScalars(
        variants.map((variant) => this.#resolve(variant) ?? {}),
        { ...own, ...nullable },
      ) ?? schema
    );
  }

  #mergeAll(schema: JsonObject): JsonObject {
    const { allOf, ...own } = schema;
    const parts = objectsIn(allOf).map((part) => this.#resolve(part));
    if (parts.length === 0 || !parts.every((part) => part !== undefined && !part.allOf)) return schema;
    const isSubtype = own.properties !== undefined || (this.#declared.has(schema) && !own.nullable);
    const bases = parts.map((part) =>
      isSubtype && !part?.anyOf && !part?.oneOf ? inheritable(part ?? {}) : (part ?? {}),
    );
    const all = [...bases, own];
    const merged: JsonObject = Object.assign({}, ...all);
    // Some releases call every nullable reference an object, whatever it refers to.
    const type = bases[0]?.type ?? ((merged.anyOf ?? merged.oneOf) ? undefined : own.type);
    const properties = all.flatMap((part) => Object.entries(asObject(part.properties) ?? {}));
    const required = [...new Set(all.flatMap((part) => asArray(part.required)))];
    return withoutUndefined({
      ...merged,
      type,
      required: unlessNone(required),
      properties: merged.properties && Object.fromEntries(properties),
    });
  }

  #resolve(schema: JsonObject): JsonObject | undefined {
    if (schema.$ref === undefined) return this.#merge(schema);
    const target = asObject(this.#written.get(this.#nameOf(schema) ?? ""));
    return target && this.#merge(target);
  }

  #nameOf(schema: JsonObject | undefined): string | undefined {
    const reference = asString(schema?.$ref);
    if (!reference?.startsWith(SCHEMAS)) return undefined;
    const name = reference.slice(SCHEMAS.length);
    return this.#written.has(name) ? name : this.#encoded.get(name);
  }
}

/** A subtype has its base's properties, and not what is said of the base as a whole. */
function inheritable(base: JsonObject): JsonObject {
  const { discriminator, description, title, example, deprecated, ...rest } = base;
  return rest;
}

/** OpenAPI 3.0 has no null type, so a null among variants is written as none of the other types. */
function isNull({ nullable, type, not, $ref, allOf, anyOf, oneOf }: JsonObject): boolean {
  return (nullable === true || not !== undefined) && (type ?? $ref ?? allOf ?? anyOf ?? oneOf) === undefined;
}

function refersOn(schema: JsonObject): boolean {
  let refers = false;
  forEachString(schema, (_text, _holder, key) => (refers ||= key === "$ref"));
  return refers;
}

function mapMembers(
  object: JsonObject,
  map: (value: Json | undefined, key: string) => Json | undefined,
): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

function withoutUndefined(object: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}
