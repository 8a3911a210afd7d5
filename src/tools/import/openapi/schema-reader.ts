import { words } from "../../../model/text.js";
import type { Description } from "../../../package/openapi/description.js";
import {
  asArray,
  asObject,
  asString,
  isJsonObject,
  unlessEmpty,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import { readBounds } from "./bounds.js";
import { carriedExtensions } from "./extensions.js";
import { hasStructure, SchemaMerger, STRUCTURE } from "./schema-merger.js";
import type { Declaration, Literal, Schema, SchemaType } from "./schema.js";

const CONSTRAINTS = [
  ...["required", "format", "pattern", "minLength", "maxLength", "minItems", "maxItems"],
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"],
];
const ANNOTATIONS = words(`description title default example examples readOnly deprecated nullable
  x-nullable`);
const PLAIN_KEYWORDS = ["uniqueItems", "multipleOf", "minProperties", "maxProperties", "writeOnly"];
/** They say nothing about a value. */
const BOOKKEEPING = ["$schema", "$id", "$comment", "$defs", "definitions"];
const NUMBER_FORMATS = {
  integer: /^(u?int(8|16|32|64)|double-int)$/,
  number: /^(float|double|decimal(128)?)$/,
};

const UNKNOWN: SchemaType = { kind: "unknown" };

/** Reads schemas, and only those that they reach. */
export class SchemaReader {
  readonly #declarations = new Map<JsonObject, Declaration>();
  readonly #unread: [JsonObject, Declaration][] = [];
  readonly #open = new Set<JsonObject>();
  readonly #merger: SchemaMerger;

  constructor(
    private readonly description: Description,
    private readonly notes: Notes,
  ) {
    this.#merger = new SchemaMerger(description, notes);
  }

  read(node: Json | undefined, hint: string): Schema {
    const schema = this.#read(node, hint);
    // A queue, because a chain of references can be longer than the stack is deep.
    for (let next = this.#unread.pop(); next; next = this.#unread.pop()) {
      const [target, declaration] = next;
      declaration.schema = this.#readInPlace(target, declaration.name);
      // @typespec/http never gets to the end of such a list.
      if (declaration.schema.type.kind === "array" && holdsOnlyItself(declaration)) {
        declaration.schema.type.items = { type: UNKNOWN, hint: declaration.name };
        this.notes.add("A list of nothing but such lists is now a list of anything", declaration.name);
      }
    }
    return schema;
  }

  #read(node: Json | undefined, hint: string): Schema {
    if (node === false) this.notes.add("A schema that allows no value now allows any", hint);
    if (!isJsonObject(node)) return { type: UNKNOWN, hint };
    // Merging `allOf` can lead back to the schema that is being merged.
    const needsName = this.#open.has(node) || this.#declarations.has(node);
    return needsName ? { type: this.#declare(node, hint), hint } : this.#readInPlace(node, hint);
  }

  #declare(node: JsonObject, name: string): SchemaType {
    let declaration = this.#declarations.get(node);
    if (!declaration) {
      declaration = { name, schema: { type: UNKNOWN, hint: name } };
      this.#declarations.set(node, declaration);
      this.#unread.push([node, declaration]);
    }
    return { kind: "named", declaration };
  }

  #readInPlace(written: JsonObject, hint: string): Schema {
    this.#open.add(written);
    const parts = [written, ...asArray(written.allOf).filter(isJsonObject)];
    const [reference, ...others] = parts.filter(({ $ref }) => typeof $ref === "string");
    const addsNothing = (part: JsonObject): boolean =>
      [...STRUCTURE, ...CONSTRAINTS].every(
        (key) =>
          part[key] === undefined ||
          key === "$ref" ||
          key === "type" ||
          (key === "allOf" && part === written),
      );
    let schema: Schema;
    if (reference && others.length === 0 && parts.every(addsNothing)) {
      const { target, name } = this.description.step(reference, String(reference.$ref));
      this.description.follow(reference);
      const type = isJsonObject(target) ? this.#declare(target, name) : UNKNOWN;
      schema = { type, hint, ...this.#annotations(Object.assign({}, ...parts.toReversed()), hint) };
    } else {
      const node = this.#merger.merge(written);
      const structure = this.#structure(node, hint);
      const annotations = this.#annotations(node, hint);
      schema = { ...structure, ...annotations, nullable: structure.nullable || annotations.nullable };
    }
    this.#open.delete(written);
    return schema;
  }

  #annotations(node: JsonObject, hint: string): Partial<Schema> {
    const extensions = carriedExtensions(node);
    const carried = [
      ...STRUCTURE,
      ...CONSTRAINTS,
      ...ANNOTATIONS,
      ...PLAIN_KEYWORDS,
      ...BOOKKEEPING,
      ...Object.keys(extensions),
    ];
    this.notes.addOthers(node, [...carried, ...Object.keys(node).filter((key) => node[key] === false)], hint);
    const keywords = PLAIN_KEYWORDS.filter((key) => node[key] === true || typeof node[key] === "number");
    if (node.additionalProperties === false) keywords.push("additionalProperties");
    const annotations = {
      keywords: unlessEmpty(Object.fromEntries(keywords.map((key) => [key, node[key]]))),
      description: asString(node.description) || undefined,
      title: asString(node.title) || undefined,
      default: node.default,
      example: node.example ?? asArray(node.examples)[0],
      nullable: node.nullable === true || node["x-nullable"] === true || undefined,
      readOnly: node.readOnly === true || undefined,
      deprecated: node.deprecated === true || undefined,
      extensions: unlessEmpty(extensions),
    };
    return Object.fromEntries(Object.entries(annotations).filter(([, value]) => value !== undefined));
  }

  #structure(node: JsonObject, hint: string): Schema {
    const types = [node.type ?? []].flat().map(String);
    const listed = node.const === undefined ? asArray(node.enum) : [node.const];
    const nullable = types.includes("null") || listed.includes(null) || undefined;
    const values = listed.filter((value): value is Literal => typeof value !== "object");
    if (listed.some((value) => typeof value === "object" && value !== null)) {
      this.notes.add('An "enum" of objects or lists is left out', hint);
    } else if (values.length > 0) {
      // YAML reads an unquoted 1 or true as no string.
      const isText = types.filter((type) => type !== "null").join() === "string";
      return {
        type: { kind: "literals", values: [...new Set(isText ? values.map(String) : values)] },
        hint,
        nullable,
      };
    }

    const { oneOf, anyOf, type, ...rest } = node;
    const shared = Object.fromEntries(
      Object.entries(rest).filter(
        ([key, value]) => value !== undefined && [...STRUCTURE, ...CONSTRAINTS].includes(key),
      ),
    );
    const variants = asArray(oneOf ?? anyOf);
    if (variants.some((variant) => isJsonObject(variant) && hasStructure(variant))) {
      const isShared = Object.keys(shared).length > 0;
      const whole = variants.map((variant) => {
        if (!isJsonObject(variant) || variant.type === "null") return variant;
        return isShared || !hasStructure(variant)
          ? this.#merger.branch({ ...shared, type }, variant)
          : variant;
      });
      const union = this.#union(whole, oneOf !== undefined, hint);
      return { ...union, nullable: union.nullable || nullable };
    }
    if (variants.length > 0)
      this.notes.add('A "oneOf" or "anyOf" that only adds constraints is left out', hint);

    const [name = impliedType(node), ...more] = types.filter((each) => each !== "null");
    if (more.length === 0) return { ...this.#single(node, name, hint), nullable };
    return {
      ...this.#union(
        [name, ...more].map((each) => ({ ...shared, type: each })),
        false,
        hint,
      ),
      nullable,
    };
  }

  #union(nodes: readonly Json[], isExclusive: boolean, hint: string): Schema {
    const valued = nodes.filter((node) => asObject(node)?.type !== "null");
    const variants = valued.map((node) => this.#read(node, valued.length > 1 ? `${hint} option` : hint));
    const nullable = valued.length < nodes.length || variants.some((each) => each.nullable) || undefined;
    const [first = { type: UNKNOWN, hint }] = variants;
    if (variants.length < 2) return { ...first, nullable };
    const plain = variants.map((variant) => ({ ...variant, nullable: undefined }));
    return { type: { kind: "union", variants: plain, isExclusive }, hint, nullable };
  }

  #single(node: JsonObject, name: string | undefined, hint: string): Schema {
    const format = asString(node.format) || undefined;
    const bounds = readBounds(node, name, () =>
      this.notes.add("A bound that TypeSpec cannot state is left out", hint),
    );
    switch (name) {
      case "object":
        return { type: this.#object(node, hint), hint };
      case "array":
        if (Array.isArray(node.items)) this.notes.add("The item types of a tuple are left out", hint);
        return { type: { kind: "array", items: this.#read(node.items, `${hint} entry`) }, hint, bounds };
      case "file":
        return { type: { kind: "scalar", name: "string", format: "binary" }, hint };
      case "string":
        return {
          type: { kind: "scalar", name, format },
          hint,
          bounds,
          pattern: asString(node.pattern) || undefined,
        };
      case "boolean":
        return { type: { kind: "scalar", name }, hint };
      case "integer":
      case "number": {
        const isKnown = format === undefined || NUMBER_FORMATS[name].test(format);
        if (!isKnown) this.notes.add(`The format "${format}" of ${name}s is left out`, hint);
        return { type: { kind: "scalar", name, format: isKnown ? format : undefined }, hint, bounds };
      }
      default:
        if (name !== undefined) this.notes.add(`"${name}" is no JSON type, so any value is allowed`, hint);
        return { type: UNKNOWN, hint };
    }
  }

  #object(node: JsonObject, hint: string): SchemaType {
    const required = asArray(node.required).map(String);
    const written = asObject(node.properties) ?? {};
    const properties = Object.entries(written)
      .filter(([name, property]) => property !== false && isUsableName(name))
      .map(([name, property]) => ({
        name,
        schema: this.#read(property, `${hint} ${name}`),
        // Early JSON Schema had the flag on the property, and people still write it there.
        isRequired: required.includes(name) || asObject(property)?.required === true,
      }));
    for (const name of required.filter((each) => !Object.hasOwn(written, each)))
      this.notes.add('A name under "required" that is no property is left out', `${hint} ${name}`);
    for (const name of Object.keys(written).filter((each) => !isUsableName(each)))
      this.notes.add(`TypeSpec cannot emit a property named "${name}", so it is left out`, hint);
    const { additionalProperties: additional } = node;

    return {
      kind: "object",
      properties,
      additional: additional ? this.#read(additional, `${hint} value`) : undefined,
    };
  }
}

function holdsOnlyItself(declaration: Declaration): boolean {
  const seen = new Set<SchemaType>();
  let { type } = declaration.schema;
  while (!seen.has(type) && (type.kind === "array" || type.kind === "named")) {
    seen.add(type);
    type = type.kind === "array" ? type.items.type : type.declaration.schema.type;
  }
  return type === declaration.schema.type;
}

function isUsableName(name: string): boolean {
  return name !== "" && name !== "__proto__";
}

function impliedType(node: JsonObject): string | undefined {
  if (node.properties !== undefined || node.additionalProperties !== undefined) return "object";
  return node.items === undefined ? undefined : "array";
}
