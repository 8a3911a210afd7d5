import { words } from "../../../model/text.js";
import type { Description } from "../../../package/openapi/description.js";
import { unique } from "../../../permissions/collections.js";
import {
  asArray,
  asObject,
  asString,
  isJsonObject,
  objectsIn,
  unlessEmpty,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import type { ModelNames } from "../model-names.js";
import type { Notes } from "../notes.js";
import { readAnnotations } from "./annotations.js";
import { readBounds, readNumber } from "./bounds.js";
import { CONTRADICTIONS, isOnlyNull, typesOf } from "./intersection.js";
import { legendOfEnum, legendOfVariants } from "./legend.js";
import {
  COMBINERS,
  impliedType,
  isFlagged,
  isOnlyFlag,
  pick,
  SchemaMerger,
  type Choice,
  type Merged,
} from "./schema-merger.js";
import {
  holdsOnlyItself,
  UNKNOWN,
  within,
  type Declaration,
  type Hint,
  type Literal,
  type Schema,
  type SchemaType,
} from "./schema.js";
import { hasOneScalarType } from "./unions.js";
import { nameVariant, scalarTypesOf, tagOf, toUnion } from "./variants.js";

/** The keywords that say what kind of value a schema describes. */
const STRUCTURE = [...COMBINERS, ...words("type properties additionalProperties items enum const")];
/** Each further `oneOf` of a schema multiplies its variants. */
const MOST_COMBINATIONS = 64;
/** So does each union within a variant, unless it can keep its name. */
const MOST_BRANCHES = 1000;

/** Reads schemas, and only those that they reach. */
export class SchemaReader {
  readonly #declarations = new Map<JsonObject, Declaration>();
  /** By owner, the schemas that are not written in place again: they hold themselves, or would multiply. */
  readonly #repeated = new Map<string, Map<JsonObject, Declaration | undefined>>();
  readonly #unread: [JsonObject, Declaration][] = [];
  readonly #open = new Set<JsonObject>();
  /** For each branch, all those that came of the same outermost union. */
  readonly #families = new Map<JsonObject, Set<JsonObject>>();
  readonly #merger: SchemaMerger;

  constructor(
    private readonly description: Description,
    private readonly names: ModelNames,
    private readonly notes: Notes,
  ) {
    this.#merger = new SchemaMerger(description);
  }

  read(node: Json | undefined, hint: Hint): Schema {
    const schema = this.#read(node, hint);
    // A queue, because a chain of references can be longer than the stack is deep.
    for (let next = this.#unread.pop(); next; next = this.#unread.pop()) {
      const [target, declaration] = next;
      const { hint: own } = declaration.schema;
      declaration.schema = this.#readInPlace(target, own);
      // @typespec/http never gets to the end of such a list.
      if (declaration.schema.type.kind === "array" && holdsOnlyItself(declaration)) {
        declaration.schema.type.items = { type: UNKNOWN, hint: own };
        this.notes.add("A list of nothing but such lists is now a list of anything", own.place);
      }
    }
    return schema;
  }

  #read(node: Json | undefined, hint: Hint): Schema {
    if (node === false) this.notes.add("A schema that allows no value now allows any", hint.place);
    if (!isJsonObject(node)) return { type: UNKNOWN, hint };
    const repeated = this.#repeated.get(hint.owner) ?? new Map<JsonObject, Declaration | undefined>();
    this.#repeated.set(hint.owner, repeated);
    if (this.#open.has(node) || repeated.has(node)) {
      const declaration = repeated.get(node) ?? this.#declare(node, this.names.ofPart(hint, true), hint);
      repeated.set(node, declaration);
      return { type: { kind: "named", declaration }, hint };
    }
    const schema = this.#readInPlace(node, hint);
    const isCopy = schema.type.kind === "object" && COMBINERS.some((key) => node[key] !== undefined);
    const hasCopies =
      schema.type.kind === "union" && schema.type.variants.some(({ type }) => type.kind === "object");
    if ((isCopy || hasCopies) && !repeated.has(node)) repeated.set(node, undefined);
    return schema;
  }

  #declare(node: JsonObject, name: string, hint: Hint): Declaration {
    const declaration = { name, schema: { type: UNKNOWN, hint } };
    this.#unread.push([node, declaration]);
    return declaration;
  }

  #follow(reference: JsonObject, hint: Hint): SchemaType {
    // This refuses a ring of references, and need not be done again for each link of a chain.
    if (!this.#declarations.has(reference)) this.description.follow(reference);
    const { target, name: place, ...address } = this.description.step(reference, String(reference.$ref));
    if (!isJsonObject(target)) return this.#read(target, hint).type;
    let declaration = this.#declarations.get(target);
    if (!declaration) {
      const name = this.names.ofSchema(address, () => this.#typesOf(target).includes("array"));
      declaration = this.#declare(target, name, { owner: name, path: "", place });
      this.#declarations.set(target, declaration);
    }
    return { kind: "named", declaration };
  }

  #typesOf(written: JsonObject): string[] {
    const { node } = this.#merger.merge(written);
    return typesOf({ type: node.type ?? impliedType(node) });
  }

  #readInPlace(written: JsonObject, hint: Hint): Schema {
    const parts = objectsIn(written.allOf);
    if (parts.some(isOnlyFlag) && parts.some((part) => this.#merger.allowsNull(part) === false))
      this.notes.addMinor('A part of "allOf" that says only "nullable" now allows null', hint.place);
    const sole = this.#merger.soleReference(written);
    if (sole) {
      const isAlone = sole.annotations === written;
      return {
        ...readAnnotations(sole.annotations, this.notes, hint),
        type: this.#follow(sole.reference, hint),
        hint,
        nullable: isAlone ? isFlagged(written) || undefined : this.#merger.allowsNull(written),
      };
    }
    this.#open.add(written);
    const merged = this.#merger.merge(written);
    const structure = this.#structure(written, merged, hint);
    this.#open.delete(written);
    const { keywords, ...annotations } = readAnnotations(merged.node, this.notes, hint);
    const nullable = this.#merger.allowsNull(written) === true;
    if (nullable && merged.node.enum && !asArray(merged.node.enum).includes(null))
      this.notes.addMinor('A nullable "enum" that does not list null now allows it', hint.place);
    if (written.discriminator && merged.choices.length === 0)
      this.notes.add('The subtypes that a "discriminator" stands for are not among its values', hint.place);
    return {
      ...structure,
      ...annotations,
      keywords: unlessEmpty({ ...structure.keywords, ...keywords }),
      nullable,
    };
  }

  #structure(written: JsonObject, merged: Merged, hint: Hint): Schema {
    const { node, parts, losses } = merged;
    const choice = this.#nextChoice(written, merged, hint);
    if (choice) return this.#choose(written, choice, hint);
    for (const loss of losses) this.notes.add(loss, hint.place);

    const listed = asArray(node.enum).filter((value) => value !== null);
    const values = unique(listed.filter((value): value is Literal => typeof value !== "object"));
    if (listed.some((value) => typeof value === "object")) {
      this.notes.add('An "enum" of objects or lists is left out', hint.place);
    } else if (values.length > 0 && !isOnlyNull(node)) {
      const keywords = unlessEmpty(pick(node, ["pattern", "multipleOf"]));
      return { type: { kind: "literals", values }, hint, keywords, legend: legendOfEnum(values, parts) };
    }

    if (isOnlyNull(node)) {
      this.notes.add("A schema that allows only null now allows any value", hint.place);
      return { type: UNKNOWN, hint };
    }
    const types = this.#typesOf(written);
    if (node.type === undefined && types[0])
      this.notes.addMinor("A schema without a type has the one that its keywords are for", hint.place);
    if (!types.some((type) => /^(string|integer|number|file)$/.test(type)))
      this.notes.addOthers(pick(node, ["format"]), [], hint.place);
    if (types.length < 2) return this.#single(node, types[0], hint);
    const variants = types.map((type) => this.#single(node, type, within(hint, type)));
    return toUnion(variants, false, this.notes, hint);
  }

  #nextChoice(written: JsonObject, { choices }: Merged, { place }: Hint): Choice | undefined {
    const telling = choices.filter(({ variants }) =>
      objectsIn(variants).some((variant) => STRUCTURE.some((key) => variant[key] !== undefined)),
    );
    if (telling.length < choices.length)
      this.notes.add('A "oneOf" or "anyOf" that only adds constraints is left out', place);
    const combinations = telling.reduce((product, { variants }) => product * variants.length, 1);
    const isCrowded = (this.#families.get(written)?.size ?? 0) > MOST_BRANCHES;
    if (telling.length === 0 || (!isCrowded && (telling.length === 1 || combinations <= MOST_COMBINATIONS)))
      return telling[0];
    this.notes.add('Several "oneOf" or "anyOf" with too many combinations are left out', place);
    return undefined;
  }

  #choose(written: JsonObject, { variants, isExclusive }: Choice, hint: Hint): Schema {
    const all = variants
      .filter((variant) => variant !== false)
      .map((variant) => asObject(variant) ?? {})
      .map((variant) => ({
        variant,
        branch: this.#merger.branch(
          written,
          variant,
          tagOf(this.#merger, written, variant, this.notes, hint),
        ),
      }))
      .map((each) => ({ ...each, ...this.#merger.merge(each.branch) }));
    if (
      isExclusive &&
      all.filter(({ variant }) => this.#merger.allowsNull(variant) !== false).length > 1 &&
      this.#merger.allowsNull(written)
    )
      this.notes.addMinor('Null fits several variants of a "oneOf", and is now allowed', hint.place);
    const family = this.#families.get(written) ?? new Set<JsonObject>();
    for (const { branch } of all) this.#families.set(branch, family.add(branch));
    const valued = all.filter(({ node }) => !isOnlyNull(node));
    const possible = valued.filter(({ losses }) => !CONTRADICTIONS.some((loss) => losses.has(loss)));
    const kept = possible.length > 0 ? possible : valued;
    if (kept.length < valued.length)
      this.notes.add("A variant that contradicts the rest of its schema is left out", hint.place);
    if (kept.length === 0) this.notes.add("A schema that allows only null now allows any value", hint.place);

    const read = kept.map(({ branch, node, variant }) =>
      this.#read(branch, kept.length > 1 ? within(hint, nameVariant(node, variant)) : hint),
    );
    // A compile makes one schema of these, in which what is said of a variant has no place.
    if (kept.length < 2 || !hasOneScalarType(kept.map(({ node }) => scalarTypesOf(node)).flat()))
      return toUnion(read, isExclusive, this.notes, hint);
    const legends = [legendOfVariants(kept.map(({ node }) => node)), ...read.map(({ legend }) => legend)];
    const plain = read.map(({ type, hint: own, bounds, pattern, keywords }) => ({
      type,
      hint: own,
      bounds,
      pattern,
      keywords,
    }));
    return {
      ...toUnion(plain, isExclusive, this.notes, hint),
      legend: legends.filter(Boolean).join("\n") || undefined,
    };
  }

  #single(node: JsonObject, name: string | undefined, hint: Hint): Schema {
    const format = asString(node.format) || undefined;
    const carried = (keys: string): JsonObject | undefined =>
      unlessEmpty(
        pick(
          node,
          words(keys).filter((key) => node[key] === true || typeof node[key] === "number"),
        ),
      );
    switch (name) {
      case "object": {
        const isClosed = node.additionalProperties === false && !node.patternProperties;
        const keywords = {
          ...carried("minProperties maxProperties"),
          ...(isClosed && { additionalProperties: false }),
        };
        return { type: this.#object(node, hint), hint, keywords: unlessEmpty(keywords) };
      }
      case "array": {
        if (Array.isArray(node.items)) this.notes.add("The item types of a tuple are left out", hint.place);
        // Beside `prefixItems`, `items` is for the others only.
        const items = this.#read(node.prefixItems ? true : node.items, within(hint, "entry"));
        const bounds = readBounds(node, "Items", this.notes, hint);
        return { type: { kind: "array", items }, hint, bounds, keywords: carried("uniqueItems") };
      }
      case "file":
        return { type: { kind: "scalar", name: "string", format: "binary" }, hint };
      case "string": {
        const bounds = readBounds(node, "Length", this.notes, hint);
        return {
          type: { kind: "scalar", name, format },
          hint,
          bounds,
          pattern: asString(node.pattern) || undefined,
        };
      }
      case "boolean":
        return { type: { kind: "scalar", name }, hint };
      case "integer":
      case "number":
        return { ...readNumber(node, name, this.notes, hint), keywords: carried("multipleOf") };
      default:
        if (name !== undefined)
          this.notes.add(`"${name}" is no JSON type, so any value is allowed`, hint.place);
        return { type: UNKNOWN, hint };
    }
  }

  #object(node: JsonObject, hint: Hint): SchemaType {
    const required = new Set(asArray(node.required).map(String));
    const written = asObject(node.properties) ?? {};
    // Beside `patternProperties`, `additionalProperties` is for the others only.
    const additional = node.patternProperties ? true : node.additionalProperties;
    const properties = unique([...Object.keys(written), ...required]).flatMap((name) => {
      const property = Object.hasOwn(written, name) ? written[name] : additional;
      if (name === "" || name === "__proto__")
        this.notes.add(`TypeSpec cannot emit a property named "${name}", so it is left out`, hint.place);
      else if (property === false)
        this.notes.add("A property that allows no value is left out", within(hint, name).place);
      else return { name, schema: this.#read(property, within(hint, name)), isRequired: required.has(name) };
      return [];
    });
    return {
      kind: "object",
      properties,
      additional: additional ? this.#read(additional, within(hint, "value")) : undefined,
    };
  }
}
