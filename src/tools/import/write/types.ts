// Turns schemas into TypeSpec.
import { unique } from "../../../permissions/collections.js";
import { hasPlaceholder } from "../../../platform/tokens.js";
import type { ModelNames } from "../model-names.js";
import type { Notes } from "../notes.js";
import { canCarry, extensionDecorators } from "../openapi/extensions.js";
import { resolve, type Bounds, type Declaration, type Property, type Schema } from "../openapi/schema.js";
import { noteWidening, OVERLAP } from "../openapi/unions.js";
import { allows, fits, hasOwnScalar, OWN_SCALARS } from "../openapi/values.js";
import { block, documentation, identifier, stringLiteral, valueLiteral } from "../tsp-text.js";

export const DEPRECATED = '#deprecated "The API marks this as deprecated."';

const NUMBER_SCALARS = new Map([
  ["number", "numeric"],
  ["float", "float32"],
  ["double", "float64"],
]);

/** The types of one namespace. */
export class TypeWriter {
  readonly #used = new Set<Declaration>();
  readonly #anonymous = new Map<string, Declaration>();

  constructor(
    private readonly names: ModelNames,
    private readonly notes: Notes,
  ) {}

  /** A parameter, or a header of a response, without its separator. */
  member(property: Property, decorators: readonly string[]): string {
    return this.#property({ ...property, schema: this.#forParameter(property.schema) }, decorators);
  }

  /** A type where no decorator can stand, so one that needs any gets a declaration. */
  expression(schema: Schema): string {
    return this.#alternatives(schema).join(" | ");
  }

  /** A reference to a declaration of `schema`, which is named after its place, and serves no other. */
  named(schema: Schema): Schema {
    const { nullable, default: initial, ...declared } = schema;
    const { hint, type } = schema;
    const identity = JSON.stringify(
      declared,
      function (this: { kind?: unknown; type?: { kind?: unknown } }, key, value) {
        // Defaults and examples may have members of any name.
        if (key === "hint" && this.type?.kind) return undefined;
        return key === "declaration" && this.kind === "named" ? value?.name : value;
      },
    );
    const key = `${hint.owner} ${hint.path} ${identity}`;
    const declaration = this.#anonymous.get(key) ?? {
      name: this.names.ofPart(hint, type.kind === "array"),
      schema: declared,
    };
    this.#anonymous.set(key, declaration);
    return { type: { kind: "named", declaration }, hint, nullable };
  }

  /** The source of each declaration that is used, by its name. */
  finish(): [name: string, source: string][] {
    // Declaring one may use more, which the iteration then reaches.
    return Array.from(this.#used, ({ name, schema }) => [name, this.#declare(name, schema)]);
  }

  #declare(name: string, schema: Schema): string {
    const { type } = schema;
    const lines = this.#annotations(schema);
    const variants = this.#type(schema);
    const [text = ""] = variants;
    if (type.kind === "scalar") lines.push(`scalar ${name} extends ${text};`);
    else if (type.kind === "literals" || type.kind === "union")
      lines.push(`union ${name} ${block("{}", variants, ",")}`);
    else
      lines.push(
        text.startsWith("{") && type.kind === "object"
          ? `model ${name} ${text}`
          : `model ${name} is ${text};`,
      );
    return lines.join("\n");
  }

  /** On a parameter, `@extension` writes beside the schema too, so its keywords need a declaration. */
  #forParameter(written: Schema): Schema {
    const schema = throughNames(written);
    const { default: initial } = schema;
    const { type, bounds, pattern, keywords } = resolve(schema);
    const isKeyword = initial != null && !fits(initial, schema) && allows(initial, schema);
    if (!isKeyword && !schema.keywords) return schema;
    if (type.kind === "unknown") return { ...schema, keywords: undefined };
    const own = { ...keywords, ...(isKeyword && { default: initial }) };
    return {
      ...schema,
      type: this.named({ type, bounds, pattern, keywords: own, hint: schema.hint }).type,
      bounds: undefined,
      pattern: undefined,
      keywords: undefined,
      default: isKeyword ? undefined : initial,
    };
  }

  #property(
    { name, schema: written, isRequired }: Property,
    decorators: readonly string[],
    isInModel = false,
  ): string {
    let schema = throughNames(written);
    const { type, bounds, hint, default: initial } = schema;
    // Early compilers take no @minItems on a list that may be null, and @oneOf would let each variant be null.
    const needsName =
      type.kind === "array" ? bounds !== undefined : type.kind === "union" && type.isExclusive;
    if (needsName && (schema.nullable || (type.kind === "union" && !isInModel)))
      schema = { ...schema, bounds: undefined, type: this.named({ type, bounds, hint }).type };
    const variants = this.#withNull(schema);
    const lines = this.#annotations(schema).filter((line) => line !== "@oneOf" || variants.length > 1);
    if (schema.deprecated) lines.push(DEPRECATED);
    if (schema.readOnly && isInModel) lines.push("@visibility(Lifecycle.Read)");
    const hasDefault = initial !== undefined && fits(initial, schema);
    if (initial != null && !hasDefault) {
      // A placeholder may stand for a number, which the compiler cannot know.
      const isValid = allows(initial, schema) || (typeof initial === "string" && hasPlaceholder(initial));
      if (isInModel && isValid && canCarry(initial)) lines.push(...extensionDecorators({ default: initial }));
      else this.notes.add("A default that does not fit its type is left out", hint.place);
    }
    const value = variants.join(" | ") + (hasDefault ? ` = ${valueLiteral(initial)}` : "");
    const member = `${identifier(name)}${isRequired ? "" : "?"}: ${value}`;
    const own =
      lines.length === 0 && decorators.length === 1
        ? [`${decorators.join()} ${member}`]
        : [...decorators, member];
    return [...lines, ...own].join("\n");
  }

  #alternatives(written: Schema): string[] {
    let schema = throughNames(written);
    const { type, hint } = schema;
    if (written.default != null)
      this.notes.addMinor("A default that is not a property's is left out", hint.place);
    if (this.#annotations(schema).length > 0) {
      if (type.kind !== "unknown" && type.kind !== "named") schema = this.named(schema);
      else
        this.notes.addMinor("The description of a value that has no type of its own is left out", hint.place);
    }
    return this.#withNull(schema);
  }

  #withNull(schema: Schema): string[] {
    const variants = this.#type(schema);
    return schema.nullable && !variants.includes("unknown") ? [...variants, "null"] : variants;
  }

  /** One text for each variant. */
  #type(schema: Schema): string[] {
    const { type } = schema;
    switch (type.kind) {
      case "unknown":
        return ["unknown"];
      case "named":
        this.#used.add(type.declaration);
        return [type.declaration.name];
      case "scalar": {
        if (type.name === "string")
          return [(hasOwnScalar(schema) && OWN_SCALARS.get(type.format)) || "string"];
        const name = type.format ?? type.name;
        return [NUMBER_SCALARS.get(name) ?? name];
      }
      case "literals":
        return type.values.map(valueLiteral);
      case "array": {
        const items = this.#alternatives(type.items);
        return [items.length > 1 ? `(${items.join(" | ")})[]` : `${items.join()}[]`];
      }
      case "union": {
        noteWidening(schema, this.notes);
        // TypeSpec would flatten a union within a union, and "exactly one" would then count its variants.
        const variants = type.variants.flatMap((variant) =>
          this.#alternatives(
            type.isExclusive && variant.type.kind === "union" ? this.named(variant) : variant,
          ),
        );
        const distinct = unique(variants);
        if (type.isExclusive && distinct.length < variants.length)
          this.notes.addMinor(OVERLAP, schema.hint.place);
        return distinct;
      }
      case "object": {
        const members = type.properties.map((property) => {
          const { name } = property;
          const encodedName = `@encodedName("application/json", ${stringLiteral(name)})`;
          return this.#property(property, name === name.normalize() ? [] : [encodedName], true);
        });
        const record = type.additional && `Record<${this.expression(type.additional)}>`;
        return [
          record && members.length === 0
            ? record
            : block("{}", record ? [...members, `...${record}`] : members, ";"),
        ];
      }
    }
  }

  #annotations(schema: Schema): string[] {
    const { type, title, pattern, example, extensions, keywords, hint } = schema;
    const hasExample =
      example !== undefined && canCarry(example) && fits(example, { ...schema, nullable: false });
    if (example != null && !canCarry(example))
      this.notes.addMinor("An example that holds a $ref or an empty name is left out", hint.place);
    // The compiler refuses an example that does not fit, and takes no text for a date.
    const unchecked = !hasExample && canCarry(example) && { example };
    // A use with a description of its own hides that of the declaration.
    const legend = schema.legend ?? (schema.description && resolve(schema).legend);
    const description = [schema.description, legend].filter(Boolean).join("\n\n");
    const format = type.kind === "scalar" && type.name === "string" && !hasOwnScalar(schema) && type.format;
    return [
      description && documentation(description),
      title && `@summary(${stringLiteral(title)})`,
      type.kind === "union" && type.isExclusive && "@oneOf",
      format && `@format(${stringLiteral(format)})`,
      pattern && `@pattern(${stringLiteral(pattern)})`,
      ...boundDecorators(schema.bounds),
      hasExample && `@example(${valueLiteral(example)})`,
      ...extensionDecorators({ ...keywords, ...unchecked, ...extensions }),
    ].filter((line): line is string => typeof line === "string" && line !== "");
  }
}

function boundDecorators({
  minimum,
  maximum,
  exclusiveMinimum,
  exclusiveMaximum,
  ...counts
}: Bounds = {}): string[] {
  return Object.entries({
    [exclusiveMinimum ? "minValueExclusive" : "minValue"]: minimum,
    [exclusiveMaximum ? "maxValueExclusive" : "maxValue"]: maximum,
    ...counts,
  }).flatMap(([name, value]) => (value === undefined ? [] : `@${name}(${valueLiteral(value)})`));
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
      nullable: schema.nullable ?? target.nullable,
      readOnly: schema.readOnly || target.readOnly,
      deprecated: schema.deprecated || target.deprecated,
      default: schema.default ?? target.default,
    };
    if (!isSkipped) break;
  }
  return schema;
}
