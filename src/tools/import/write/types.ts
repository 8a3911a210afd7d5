// Turns schemas into TypeSpec: the converter writes the types and their bounds, and the rest is mended in.

import type { JsonObject } from "../../../platform/json.js";
import { hasPlaceholder } from "../../../platform/tokens.js";
import { toPascalCase } from "../names.js";
import type { Notes } from "../notes.js";
import { Converter, type Pending } from "../openapi/converter.js";
import { canCarry, extensionDecorators } from "../openapi/extensions.js";
import { resolve, type Declaration, type Property, type Schema } from "../openapi/schema.js";
import { fits, hasOwnScalar } from "../openapi/values.js";
import { documentation, identifier, stringLiteral, valueLiteral } from "../tsp-text.js";

export const DEPRECATED = '#deprecated "The API marks this as deprecated."';

/** The emitter writes a declared list once for each kind of use, with these endings to its name. */
const LIST_SUFFIXES = ["", "Create", "Update", "CreateOrUpdate", "Delete", "Query"].flatMap((use) => [
  use,
  `${use}Item`,
]);

/** The types of one namespace. */
export class TypeWriter {
  readonly #converter = new Converter();
  readonly #names = new Map<Declaration, string>();
  readonly #anonymous = new Map<string, Declaration>();
  readonly #numbers = new Map<Declaration, number>();

  constructor(
    /** The names that the namespace has so far. */
    readonly taken: Set<string>,
    private readonly notes: Notes,
  ) {}

  /** A parameter, or a header of a response. */
  member(property: Property, decorators: readonly string[]): Pending {
    const input = this.#property(property.schema, decorators, true);
    return this.#converter.member(identifier(property.name), input, property.isRequired);
  }

  expression(schema: Schema): Pending {
    return this.#converter.expression(this.#bare(schema));
  }

  /** A reference to a declaration of `schema`, which equal schemas share. */
  named(schema: Schema): Schema {
    const { hint, nullable, default: initial, ...declared } = schema;
    const key = JSON.stringify(this.#identity({ ...declared, hint }));
    const declaration = this.#anonymous.get(key) ?? { name: hint, schema: { ...declared, hint } };
    this.#anonymous.set(key, declaration);
    return { type: { kind: "named", declaration }, hint, nullable };
  }

  /** Runs the converter, and gives the declarations. What the other methods gave can be read from then on. */
  async finish(): Promise<string[]> {
    // Declaring one may name more, which the iteration then reaches.
    const declarations = Array.from(this.#names, ([{ schema }, name]) => this.#declare(name, schema));
    await this.#converter.run();
    return declarations.map((declaration) => declaration());
  }

  /** What sets a schema apart: neither its hints nor the insides of the declarations that it names. */
  #identity({ hint, type, ...rest }: Schema): unknown {
    switch (type.kind) {
      case "named":
        if (!this.#numbers.has(type.declaration)) this.#numbers.set(type.declaration, this.#numbers.size);
        return [rest, this.#numbers.get(type.declaration)];
      case "array":
        return [rest, type.kind, this.#identity(type.items)];
      case "union":
        return [rest, type.isExclusive, type.variants.map((variant) => this.#identity(variant))];
      case "object": {
        const properties = type.properties.map((each) => ({ ...each, schema: this.#identity(each.schema) }));
        return [rest, properties, type.additional && this.#identity(type.additional)];
      }
      default:
        return [rest, type];
    }
  }

  #nameOf(declaration: Declaration): string {
    const known = this.#names.get(declaration);
    if (known) return known;
    const base = toPascalCase(declaration.name, "Type");
    const suffixes = declaration.schema.type.kind === "array" ? LIST_SUFFIXES : [""];
    let name = base;
    for (let count = 2; suffixes.some((suffix) => this.taken.has(name + suffix)); count++)
      name = `${base}${count}`;
    for (const suffix of suffixes) this.taken.add(name + suffix);
    this.#names.set(declaration, name);
    return name;
  }

  #declare(name: string, schema: Schema): Pending {
    const { type } = schema;
    const lines = this.#annotations(schema);
    if (type.kind !== "literals" && type.kind !== "union") {
      return this.#converter.declare(name, { ...this.#type(schema), ...this.#converter.mark(lines) });
    }
    // Early converters leave out the commas of a union.
    this.#converter.reserve(name);
    const variants =
      type.kind === "union"
        ? type.variants.map((variant) => this.expression(variant))
        : type.values.map((value) => () => valueLiteral(value));
    if (type.kind === "union" && type.isExclusive) lines.push("@oneOf");
    return () =>
      [...lines, `union ${name} { ${variants.map((variant) => variant()).join(", ")} }`].join("\n");
  }

  #property(written: Schema, decorators: readonly string[], isParameter = false): JsonObject {
    let schema = throughNames(written);
    // Early compilers take no @minItems on a list that may be null.
    if (schema.nullable && schema.type.kind === "array" && schema.bounds) {
      const { type, bounds, ...rest } = schema;
      schema = { ...rest, type: this.named({ type, bounds, hint: rest.hint }).type };
    }
    schema = this.#withNullableList(schema);
    const lines = this.#annotations(schema);
    if (schema.deprecated) lines.push(DEPRECATED);
    if (schema.readOnly && !isParameter) lines.push("@visibility(Lifecycle.Read)");
    const { default: initial } = schema;
    const hasDefault = initial !== undefined && fits(initial, schema);
    // A placeholder may stand for a number, which the compiler cannot know.
    if (typeof initial === "string" && !hasDefault && hasPlaceholder(initial) && !isParameter) {
      lines.push(...extensionDecorators({ default: initial }));
    } else if (initial != null && !hasDefault) {
      this.notes.add("A default that does not fit its type is left out", schema.hint);
    }
    const type = this.#type(schema);
    return {
      // The converter overlooks what stands beside a `$ref`.
      ...(type.$ref === undefined ? type : { anyOf: [type] }),
      nullable: isNullable(schema),
      default: hasDefault ? this.#converter.token(valueLiteral(initial)) : undefined,
      ...this.#converter.mark([...lines, ...decorators]),
    };
  }

  /** A type where no decorator can stand, so one that needs any gets a declaration. */
  #bare(written: Schema): JsonObject {
    let schema = throughNames(written);
    const { type, bounds, hint } = schema;
    if (written.default != null) this.notes.add("A default that is not a property's is left out", hint);
    if (bounds || (type.kind === "union" && type.isExclusive) || this.#annotations(schema).length > 0) {
      if (type.kind !== "unknown" && type.kind !== "named") schema = this.named(schema);
      else this.notes.add("The description of a value that has no type of its own is left out", hint);
    }
    schema = this.#withNullableList(schema);
    const input = this.#type(schema);
    if (!isNullable(schema)) return input;
    return { ...(input.$ref === undefined ? input : { anyOf: [input] }), nullable: true };
  }

  /** The emitter takes `Names | null` for an object, even where `Names` is a list. So the list itself says it. */
  #withNullableList(schema: Schema): Schema {
    const target = schema.type.kind === "named" ? schema.type.declaration.schema : undefined;
    if (!schema.nullable || target?.type.kind !== "array") return schema;
    const { type } = this.named({ ...target, keywords: { ...target.keywords, nullable: true } });
    return { ...schema, type, nullable: undefined };
  }

  #type(schema: Schema): JsonObject {
    const { type, bounds } = schema;
    switch (type.kind) {
      case "unknown":
        return {};
      case "named":
        return { $ref: `#/components/schemas/${this.#nameOf(type.declaration)}` };
      case "scalar":
        return { type: type.name, format: needsFormat(schema) ? undefined : type.format, ...bounds };
      case "literals":
        return { enum: type.values.map((value) => this.#converter.token(valueLiteral(value))) };
      case "array":
        return { type: "array", items: this.#bare(type.items), ...bounds };
      case "union":
        return {
          [type.isExclusive ? "oneOf" : "anyOf"]: type.variants.map((variant) => this.#bare(variant)),
        };
      case "object": {
        const properties: JsonObject = {};
        const required: string[] = [];
        for (const { name, schema: member, isRequired } of type.properties) {
          const key = this.#converter.token(identifier(name));
          const encodedName = `@encodedName("application/json", ${stringLiteral(name)})`;
          properties[key] = this.#property(member, name === name.normalize() ? [] : [encodedName]);
          if (isRequired) required.push(key);
        }
        return {
          type: "object",
          properties,
          required,
          additionalProperties: type.additional && this.#bare(type.additional),
        };
      }
    }
  }

  #annotations(schema: Schema): string[] {
    const { type, description, title, pattern, example, extensions, keywords, hint } = schema;
    const hasExample =
      example !== undefined && canCarry(example) && fits(example, { ...schema, nullable: false });
    if (example != null && !canCarry(example))
      this.notes.add("An example that holds a $ref or an empty name is left out", hint);
    // The compiler refuses an example that does not fit, and takes no text for a date.
    const unchecked = !hasExample && canCarry(example) && { example };
    return [
      description && documentation(description),
      title && `@summary(${stringLiteral(title)})`,
      type.kind === "scalar" && needsFormat(schema) && `@format(${stringLiteral(type.format ?? "")})`,
      pattern && `@pattern(${stringLiteral(pattern)})`,
      hasExample && `@example(${valueLiteral(example)})`,
      ...extensionDecorators({ ...keywords, ...unchecked, ...extensions }),
    ]
      .filter((line) => typeof line === "string" && line !== "")
      .map(String);
  }
}

function needsFormat(schema: Schema): boolean {
  const { type } = schema;
  return (
    type.kind === "scalar" && type.name === "string" && type.format !== undefined && !hasOwnScalar(schema)
  );
}

function isNullable({ nullable, type }: Schema): true | undefined {
  return (nullable && type.kind !== "unknown") || undefined;
}

/** Brings to a use what a declaration cannot hold, and skips the names that stand for another or for anything. */
function throughNames(written: Schema): Schema {
  const seen = new Set<Schema>();
  let schema = written;
  while (schema.type.kind === "named") {
    const { schema: target } = schema.type.declaration;
    if (seen.has(target)) return { ...schema, type: resolve(schema).type };
    seen.add(target);
    const isSkipped = target.type.kind === "named" || target.type.kind === "unknown";
    schema = {
      ...(isSkipped ? target : {}),
      ...schema,
      type: isSkipped ? target.type : schema.type,
      nullable: schema.nullable || target.nullable,
      readOnly: schema.readOnly || target.readOnly,
      deprecated: schema.deprecated || target.deprecated,
      default: schema.default ?? target.default,
    };
    if (!isSkipped) break;
  }
  return schema;
}
