import { words } from "../../../model/text.js";
import type { Description } from "../../../package/openapi/description.js";
import { unique } from "../../../permissions/collections.js";
import {
  asArray,
  asObject,
  isJsonObject,
  objectsIn,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import { commonTypes, Intersection, typesOf, valuesOf } from "./intersection.js";

/** The keywords that limit the values of each type. */
const LIMITS = {
  object: words("properties additionalProperties required minProperties maxProperties"),
  array: words("items minItems maxItems uniqueItems"),
  string: words("pattern minLength maxLength"),
  number: words("minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"),
};
export const CONSTRAINTS = ["type", "format", "enum", "const", ...Object.values(LIMITS).flat()];
export const COMBINERS = words("$ref allOf oneOf anyOf");

/** No compile takes types that are nested deeper. */
const DEEPEST = 250;

export interface Choice {
  variants: Json[];
  isExclusive: boolean;
}

/** The values that a property has in one variant of a union. */
export interface Tag {
  property: string;
  values: string[];
}

export interface Merged {
  /** All that the parts say, as `Intersection` has it. */
  node: JsonObject;
  losses: ReadonlySet<string>;
  /** The schema and all that `allOf` and `$ref` bring in, each after what it brings in. */
  parts: ReadonlySet<JsonObject>;
  /** The `oneOf`s and `anyOf`s that are still to be made. */
  choices: Choice[];
}

/** Resolves `allOf`, which Copilot does not support. */
export class SchemaMerger {
  readonly #merged = new Map<JsonObject, Merged>();
  /** The same parts give the same schema, so that a reader can tell when it is going in circles. */
  readonly #made = new Map<string, JsonObject>();
  readonly #sources = new Map<Json, Json[]>();
  readonly #numbers = new Map<Json, number>();
  /** The union that each branch is from. What is said of the union is not said of its branches again. */
  readonly #unions = new Map<JsonObject, JsonObject>();

  readonly #tags = new Map<string, JsonObject>();

  constructor(private readonly description: Description) {}

  merge(written: JsonObject): Merged {
    const known = this.#merged.get(written);
    if (known) return known;
    const parts = this.#partsOf(written);
    const said = new Set(this.#speakers(written, parts));
    const { node, losses } = new Intersection(
      Array.from(parts, (part) => (said.has(part) ? part : pick(part, CONSTRAINTS))),
      (first, second) => this.#both(first, second),
    );
    if ([...parts].some(({ allOf }) => asArray(allOf).includes(false)))
      losses.add('A part of "allOf" that allows no value is left out');
    const choices = [...parts].flatMap((part) => this.#choicesOf(part, parts));
    const merged = { node, losses, parts, choices };
    this.#merged.set(written, merged);
    return merged;
  }

  /** One variant of a union, with what stands beside the variants, and the values that a discriminator gives it. */
  branch(union: JsonObject, variant: JsonObject, tag?: Tag): JsonObject {
    const branch = this.#make("branch", [union, variant, ...(tag ? [this.#toSchema(tag)] : [])]);
    this.#unions.set(branch, union);
    return branch;
  }

  /** The `$ref` that says all that a schema does, if there is one, and what describes this use of it. */
  soleReference(written: JsonObject): { reference: JsonObject; annotations: JsonObject } | undefined {
    const isAlone = [...CONSTRAINTS, ...COMBINERS].every(
      (key) => key === "$ref" || written[key] === undefined,
    );
    if (isAlone && typeof written.$ref === "string") return { reference: written, annotations: written };
    const { parts, choices } = this.merge(written);
    // The innermost parts come first, and the last that limits anything must be behind the reference.
    const limiting = [...parts].findLastIndex(hasLimits);
    for (const reference of [...parts].slice(limiting + 1).toReversed()) {
      const target = this.#targetOf(reference);
      if (!isJsonObject(target)) continue;
      const inner = this.#partsOf(target);
      const rest = [...parts].filter((part) => !inner.has(part));
      if (inner.has(written) || rest.some(hasLimits)) continue;
      const { node, choices: open } = this.merge(target);
      const hasSameChoices =
        open.length === choices.length &&
        open.every(({ variants }, index) => variants === choices[index]?.variants);
      if (hasSameChoices && rest.every((part) => allowsTypes(part, node)))
        return { reference, annotations: Object.assign({}, ...this.#speakers(written, rest)) };
    }
    return undefined;
  }

  /** `undefined` where nothing speaks for or against it. `nullable` beside a reference is meant to add null. */
  allowsNull(
    node: Json | undefined,
    known = new Map<Json, boolean | undefined>(),
    depth = 0,
  ): boolean | undefined {
    if (!isJsonObject(node)) return node === false ? false : undefined;
    if (known.has(node) || depth > DEEPEST) return known.get(node);
    known.set(node, undefined);
    if (isFlagged(node) || objectsIn(node.allOf).some(isOnlyFlag)) return known.set(node, true).get(node);
    const inChoice = (variants: Json | undefined): boolean | undefined => {
      const answers = asArray(variants).map((variant) => this.allowsNull(variant, known, depth + 1));
      return (
        answers.includes(true) ||
        (answers.includes(false) && !answers.includes(undefined) ? false : undefined)
      );
    };
    const answers = [
      node.type == null ? undefined : [node.type].flat().map(String).includes("null"),
      valuesOf(node)?.includes(null),
      ...[this.#targetOf(node), ...asArray(node.allOf)].map((part) =>
        this.allowsNull(part, known, depth + 1),
      ),
      ...[node.oneOf, node.anyOf].map(inChoice),
    ];
    return known.set(node, answers.includes(false) ? false : answers.find(Boolean)).get(node);
  }

  #toSchema(tag: Tag): JsonObject {
    const { property, values } = tag;
    const key = JSON.stringify(tag);
    const schema = this.#tags.get(key) ?? {
      required: [property],
      properties: { [property]: { enum: values } },
    };
    this.#tags.set(key, schema);
    return schema;
  }

  #targetOf(node: JsonObject): Json | undefined {
    return typeof node.$ref === "string" ? this.description.step(node, node.$ref).target : undefined;
  }

  #partsOf(node: JsonObject, seen = new Set<JsonObject>(), parts = new Set<JsonObject>()): Set<JsonObject> {
    if (seen.has(node)) return parts;
    seen.add(node);
    this.#checkForm(node);
    for (const part of [this.#targetOf(node), ...asArray(node.allOf)])
      if (isJsonObject(part)) this.#partsOf(part, seen, parts);
    return parts.add(node);
  }

  #checkForm(node: JsonObject): void {
    for (const key of ["allOf", "oneOf", "anyOf", "enum"]) {
      if (!Array.isArray(node[key] ?? []))
        throw this.description.fault(node, key, `"${key}" must be a list.`);
    }
    if (!isJsonObject(node.properties ?? {}))
      throw this.description.fault(node, "properties", '"properties" must be an object.');
  }

  #speakers(written: JsonObject, parts: Iterable<JsonObject>): JsonObject[] {
    const union = this.#unions.get(written);
    return [...parts].filter((part) => !union || !this.merge(union).parts.has(part));
  }

  /** A parent may list its children as variants. Within one of them, the choice has been made. */
  #choicesOf(part: JsonObject, parts: ReadonlySet<JsonObject>): Choice[] {
    const isChosen = (variant: JsonObject): boolean => {
      const { target } = this.description.follow(variant);
      return parts.has(variant) || (target !== part && isJsonObject(target) && parts.has(target));
    };
    return (["oneOf", "anyOf"] as const)
      .map((key) => ({ variants: asArray(part[key]), isExclusive: key === "oneOf" }))
      .filter(({ variants }) => variants.length > 0 && !objectsIn(variants).some(isChosen));
  }

  #both(first: Json, second: Json): Json {
    if (first === false || second === false) return false;
    if (first === true || second === true) return first === true ? second : first;
    const sources = unique([first, second].flatMap((each) => this.#sources.get(each) ?? [each]));
    if (sources.length === 1) return first;
    const made = this.#make("both", sources);
    this.#sources.set(made, sources);
    return made;
  }

  #make(kind: string, parts: Json[]): JsonObject {
    for (const part of parts) if (!this.#numbers.has(part)) this.#numbers.set(part, this.#numbers.size);
    const key = [kind, ...parts.map((part) => this.#numbers.get(part))].join();
    const made = this.#made.get(key) ?? { allOf: parts };
    this.#made.set(key, made);
    return made;
  }
}

/** The type that a schema without one is meant to have. */
export function impliedType(node: JsonObject): string | undefined {
  return Object.entries(LIMITS).find(([, keys]) => keys.some((key) => node[key] !== undefined))?.[0];
}

export function isFlagged(node: JsonObject): boolean {
  return node.nullable === true || node["x-nullable"] === true;
}

export function isOnlyFlag(part: JsonObject): boolean {
  return isFlagged(part) && [...CONSTRAINTS, ...COMBINERS].every((key) => part[key] === undefined);
}

export function pick(node: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(keys.filter((key) => node[key] !== undefined).map((key) => [key, node[key]]));
}

/** Apart from its type. */
function hasLimits(part: JsonObject): boolean {
  const { type, required, properties, ...others } = pick(part, CONSTRAINTS);
  return Object.keys({ ...others, ...asObject(properties) }).length > 0 || asArray(required).length > 0;
}

function allowsTypes(part: JsonObject, other: JsonObject): boolean {
  const types = asArray(other.type ?? [impliedType(other) ?? "any"]);
  return part.type == null || types.every((type) => commonTypes([type], typesOf(part)).includes(type));
}
