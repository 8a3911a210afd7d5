// The facts of a JSON Schema: which values it lets the model send.

import { words } from "../../../model/text.js";
import { groupBy, unique } from "../../../permissions/collections.js";
import { LOWER_BOUNDS, UPPER_BOUNDS } from "../../../platform/bounds.js";
import { followPointer } from "../../../platform/json-pointer.js";
import { asArray, asObject, isJsonObject, type Json, type JsonObject } from "../../../platform/json.js";
import { canonical, grant, limit, note, when, type Fact } from "../fact.js";

const LIMITS = words("pattern multipleOf uniqueItems not");
const NOTES = words("description title example examples deprecated externalDocs xml discriminator $comment");
/** They are read with others, or say nothing of a value. */
const PASSED = words(
  "$ref $schema $id $defs definitions allOf type format nullable enum const properties required items additionalProperties anyOf oneOf readOnly writeOnly",
);

const ids = new WeakMap<object, number>();
let count = 0;

function idOf(schema: object): number {
  const id = ids.get(schema) ?? ++count;
  ids.set(schema, id);
  return id;
}

export class SchemaFacts {
  /** `root` is what a `$ref` starts from. A property that is marked as `hidden` is left out. */
  constructor(
    private readonly root: Json | undefined,
    private readonly hidden: "readOnly" | "writeOnly",
  ) {}

  /** Of the values that fit all of these. */
  innerOf(...schemas: (Json | undefined)[]): Fact["inner"] {
    const all = this.#flatten(schemas);
    const telling = all.filter((schema) => Object.keys(schema).join() !== "$ref" || !isLocal(schema.$ref));
    return { id: `${this.hidden}:${telling.map(idOf).join()}`, parts: () => this.#factsOf(all) };
  }

  /** An input that must be given, or has a value unasked, may be a filter, and so its removal is a doubt. */
  input(what: string, name: string, isRequired: boolean, schemas: (Json | undefined)[]): Fact {
    const all = this.#flatten(schemas);
    const isFixed = isRequired || all.some((each) => each.default !== undefined);
    const fact = grant(what, { name, inner: this.innerOf(...schemas, isRequired ? REQUIRED : undefined) });
    return isFixed && this.hidden === "readOnly"
      ? { ...fact, role: "doubt", lifted: "it may have been a filter" }
      : fact;
  }

  #flatten(schemas: readonly (Json | undefined)[]): JsonObject[] {
    const all = new Set(schemas.filter(isJsonObject));
    for (const { $ref, allOf } of all) {
      const target = isLocal($ref) ? followPointer(this.root, $ref.slice(1)).target : undefined;
      for (const part of [target, ...asArray(allOf)]) if (isJsonObject(part)) all.add(part);
    }
    return [...all];
  }

  #factsOf(all: JsonObject[]): Fact[] {
    const each = (key: string): Json[] =>
      all.flatMap((schema) => (schema[key] === undefined ? [] : [schema[key]]));
    const required = new Set(each("required").flat());
    const properties = groupBy(
      each("properties").flatMap((members) => Object.entries(asObject(members) ?? {})),
      ([name]) => name,
    );
    const values = [...each("enum").map(asArray), ...each("const").map((value) => [value])];
    const variants = [...each("anyOf"), ...each("oneOf")].map(asArray);
    const implied = properties.size > 0 ? ["object"] : each("items").length > 0 ? ["array"] : [];
    const stated = [...each("type").flat(), ...implied].map(String);
    const types = unique(values.length > 0 ? values.flat().map(typeOf) : stated).filter(
      (type) => type !== "null",
    );
    const kinds = unique(types.map((type) => type.replace("integer", "number"))).sort();
    const further = each("additionalProperties");
    // An object that lists no members invites any.
    const isOpen =
      further.length > 0
        ? further.some(Boolean)
        : types.includes("object") && each("properties").length + variants.length === 0;
    return [
      ...when(all.includes(REQUIRED), limit("requirement to give it")),
      ...when(kinds.length > 0 && variants.length === 0, limit("type", { value: kinds.join(" or ") })),
      ...when(
        types.includes("integer") && !types.includes("number") && variants.length === 0,
        limit("ban on fractions"),
      ),
      ...when(each("nullable").includes(true) || each("type").flat().includes("null"), note("null")),
      ...values.map((list) =>
        limit("list of values", {
          parts: list.flatMap((value) => when(value !== null, grant("value", { name: canonical(value) }))),
        }),
      ),
      ...variants.map((list) => limit("list of forms", { parts: [], inner: this.#variantsOf(list) })),
      ...[...properties].flatMap(([name, entries]) => {
        const schemas = entries.map(([, schema]) => schema);
        const isHidden = this.#flatten(schemas).some((schema) => schema[this.hidden] === true);
        return isHidden ? [] : this.input("member", name, required.has(name), schemas);
      }),
      ...(variants.length > 0 ? [] : each("discriminator")).flatMap((discriminator) =>
        Object.entries(asObject(asObject(discriminator)?.mapping) ?? {}).map(([name, $ref]) =>
          grant("subtype", { name, inner: this.innerOf({ $ref }) }),
        ),
      ),
      ...(types.includes("string") && values.length === 0 ? each("format") : []).map((format) =>
        limit("format", { value: canonical(format) }),
      ),
      ...when(types.includes("array"), grant("item", { inner: this.innerOf(...each("items")) })),
      ...when(further.includes(false), limit("ban on further members")),
      ...when(isOpen, grant("further member", { inner: this.innerOf(...further) })),
      ...keywordFacts(all),
    ];
  }

  #variantsOf(list: Json[]): Fact["inner"] {
    return {
      id: `${this.hidden}:${idOf(list)}`,
      parts: () => list.map((each) => grant("form", { inner: this.innerOf(each) })),
    };
  }
}

function isLocal(reference: Json | undefined): reference is string {
  return typeof reference === "string" && reference.startsWith("#");
}

function typeOf(value: Json): string {
  return value === null ? "null" : Number.isInteger(value) ? "integer" : typeof value;
}

/** Stands among the schemas of an input that must be given. */
const REQUIRED: JsonObject = {};

function keywordFacts(all: JsonObject[]): Fact[] {
  const members = all.flatMap((schema) => Object.entries(schema));
  const told = new Set<string>();
  return members.flatMap(([name, member]): Fact[] => {
    const isForeign = name === "$ref" && !isLocal(member);
    if ((PASSED.includes(name) && !isForeign) || member === undefined) return [];
    const value = canonical(member);
    // The nearest description is the one that is read.
    if (NOTES.includes(name) || name.startsWith("x-"))
      return when(told.size < told.add(name).size && value !== "", note("text", { name, value }));
    const sign = UPPER_BOUNDS.includes(name) ? 1 : LOWER_BOUNDS.includes(name) ? -1 : undefined;
    if (sign === undefined && !LIMITS.includes(name))
      return [{ role: "doubt", what: "keyword", name, value }];
    const slack = sign !== undefined && typeof member === "number" ? sign * member : undefined;
    return when(member !== false, limit("bound", { name, value, slack }));
  });
}
