// The shapes of JSON Schemas and OpenAPI's schemas. They have the schemas' places, and are `unknown` where in doubt.
import { followPointer } from "../../platform/json-pointer.js";
import { asArray, asObject, asString, type Json, type JsonObject } from "../../platform/json.js";
import { findPlace, placed } from "../../source/place.js";
import {
  UNKNOWN,
  withBounds,
  type ArrayShape,
  type ObjectShape,
  type Shape,
  type ShapeProperty,
} from "./shape.js";

const SCALAR_KINDS = ["string", "integer", "number", "boolean", "null"] as const;
const COMBINERS = ["allOf", "anyOf", "oneOf", "not"];

/** The shape of a JSON Schema that stands alone. */
export function shapeOfSchema(root: Json | undefined): Shape {
  return new SchemaShapes(root).of(root);
}

/** OpenAPI 3.0 has one `example`, and JSON Schema a list. */
function exampleOfSchema({ example, examples }: JsonObject): Json | undefined {
  return example !== undefined ? example : asArray(examples)[0];
}

export class SchemaShapes {
  readonly #known = new Map<JsonObject, Shape>();
  /** Objects and lists whose parts are still to be read. A long chain of references would overflow the stack. */
  readonly #unfilled: (() => void)[] = [];

  /** `root` is what a `$ref` starts from. A property that is marked as `hidden` is left out. */
  constructor(
    private readonly root: Json | undefined,
    private readonly hidden?: "readOnly" | "writeOnly",
  ) {}

  of(node: Json | undefined): Shape {
    const shape = this.#read(node);
    for (const fill of this.#unfilled) fill();
    this.#unfilled.length = 0;
    return shape;
  }

  /** What a chain of references ends in, and the name that it has there. */
  resolve(node: Json | undefined): { schema?: JsonObject; name: string } {
    let [schema, name] = [asObject(node), ""];
    for (const seen = new Set(); typeof schema?.$ref === "string"; ) {
      if (!schema.$ref.startsWith("#") || seen.size === seen.add(schema).size) return { name };
      const found = followPointer(this.root, schema.$ref.slice(1));
      [schema, name] = [asObject(found.target), found.name ?? ""];
    }
    return { schema, name };
  }

  #read(node: Json | undefined): Shape {
    const { schema, name } = this.resolve(node);
    if (!schema) return UNKNOWN;
    const seen = this.#known.get(schema);
    if (seen) return seen;
    // A union that is among its own variants finds this.
    this.#known.set(schema, UNKNOWN);
    const shape = this.#readNew(schema, name);
    shape.combiner = COMBINERS.find((key) => schema[key] !== undefined);
    shape.example = exampleOfSchema(schema);
    const at = findPlace(schema);
    this.#known.set(schema, at ? placed(shape, at) : shape);
    return shape;
  }

  #readNew(schema: JsonObject, name: string): Shape {
    const parts = new Set([schema]);
    for (const { allOf } of parts)
      for (const part of asArray(allOf)) parts.add(this.resolve(part).schema ?? { $ref: "" });
    const all = [...parts];
    const first = (key: string): Json | undefined => all.find((part) => part[key] !== undefined)?.[key];
    const variants = asArray(first("anyOf") ?? first("oneOf"));
    if (variants.length > 0 && !first("properties"))
      return { kind: "union", name, variants: variants.map((each) => this.#read(each)) };

    const type = [first("type")].flat().find((each) => each !== "null") ?? first("type");
    if (type === "array" || (type === undefined && first("items"))) {
      const array: ArrayShape = { kind: "array", items: UNKNOWN };
      this.#unfilled.push(() => (array.items = this.#read(first("items"))));
      return array;
    }
    if (type === "object" || first("properties")) {
      const object: ObjectShape = { kind: "object", name, properties: [] };
      this.#unfilled.push(() => {
        object.properties = this.#readProperties(all.toReversed());
        // The checks stay silent about members that the schema leaves open.
        const isOpen =
          object.properties.length === 0 ||
          variants.length > 0 ||
          (first("patternProperties") ?? first("$ref")) !== undefined;
        const further = first("additionalProperties");
        object.additional = further ? this.#read(further) : isOpen ? UNKNOWN : undefined;
        const subtypes = Object.values(asObject(asObject(schema.discriminator)?.mapping) ?? {});
        if (subtypes.length > 0) object.subtypes = subtypes.map(($ref) => this.#read({ $ref }));
      });
      return object;
    }
    const listed = asArray(first("enum") ?? [first("const") ?? null]).filter(
      (value) => typeof value !== "object",
    );
    const kind = SCALAR_KINDS.find((each) => each === (type ?? typeof listed[0]));
    const values =
      listed.length > 0 && listed.every((value) => typeof value === typeof listed[0]) ? listed : undefined;
    return kind ? withBounds({ kind, format: asString(first("format")), values }, first) : { ...UNKNOWN };
  }

  /** Of two that have one name, that of the later schema counts. */
  #readProperties(schemas: readonly JsonObject[]): ShapeProperty[] {
    const required = new Set(schemas.flatMap((schema) => asArray(schema.required)));
    const properties = new Map<string, ShapeProperty>();
    for (const members of schemas.map((schema) => asObject(schema.properties) ?? {})) {
      for (const [name, member] of Object.entries(members)) {
        const facts = { ...this.resolve(member).schema, ...asObject(member) };
        if (this.hidden && facts[this.hidden] === true) continue;
        const { description, default: value } = facts;
        const own = { description: asString(description), default: value, example: exampleOfSchema(facts) };
        const property = { name, shape: this.#read(member), optional: !required.has(name), ...own };
        const at = findPlace(members, name);
        properties.set(name, at ? placed(property, at) : property);
      }
    }
    return [...properties.values()];
  }
}
