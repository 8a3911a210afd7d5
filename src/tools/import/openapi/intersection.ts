// What two schemas allow together, keyword by keyword. `null`, `$ref` and the combiners are the merger's.
import { isDeepStrictEqual } from "node:util";
import { words } from "../../../model/text.js";
import { unique } from "../../../permissions/collections.js";
import { LOWER_BOUNDS, UPPER_BOUNDS } from "../../../platform/bounds.js";
import { asArray, asObject, isJsonObject, type Json, type JsonObject } from "../../../platform/json.js";
import { isWithin } from "./bounds.js";

const FLAGS = words("uniqueItems readOnly writeOnly deprecated");

const NO_COMMON_TYPE = "The parts of a schema have no type in common, so only one of them is kept";
const NO_COMMON_VALUE =
  'No value of an "enum" fits the rest of its schema, so the values are kept as they are';

/** The losses which mean that no value fits the source. */
export const CONTRADICTIONS = [NO_COMMON_TYPE, NO_COMMON_VALUE];

export class Intersection {
  /** One schema. Its `type` is a list without "null", `const` is an `enum`, and exclusive bounds are numbers. */
  node: JsonObject = {};
  /** Notes on where `node` is not what the parts allow together. */
  readonly losses = new Set<string>();

  /** `both` gives a schema for what two others allow, which is resolved when it is read. */
  constructor(
    parts: readonly JsonObject[],
    private readonly both: (first: Json, second: Json) => Json,
  ) {
    for (const part of parts) this.#add(this.#normalize(part));
    const listed = asArray(this.node.enum);
    const allowed = listed.filter((value) => value === null || allows(this.node, value));
    if (listed.every((value) => value === null)) {
      if (listed.length > 0) this.node.type = [];
    } else if (allowed.some((value) => value !== null)) this.node.enum = allowed;
    else this.losses.add(NO_COMMON_VALUE);
  }

  #normalize(part: JsonObject): JsonObject {
    const node = { ...part };
    if (part.type != null) node.type = typesOf(part);
    if (part.const !== undefined) node.const = undefined;
    const values = valuesOf(part);
    const type = asArray(node.type).join();
    node.enum = values;
    if (
      part.const !== undefined &&
      !asArray(part.enum ?? [part.const]).some((each) => isDeepStrictEqual(each, part.const))
    )
      this.losses.add(NO_COMMON_VALUE);
    // YAML reads an unquoted 1 or true as no string.
    if (
      type === "string" &&
      values?.some((value) => typeof value === "number" || typeof value === "boolean")
    ) {
      node.enum = values.map((value) => (typeof value === "object" ? value : String(value)));
      this.losses.add('The numbers and booleans in an "enum" of strings are now strings');
    } else if (type === "array" && values?.every((value) => typeof value !== "object")) {
      Object.assign(node, { enum: undefined, items: this.both(part.items ?? true, { enum: values }) });
      this.losses.add('An "enum" of single values on a list is now that of its items');
    }
    for (const [flag, bound] of [
      ["exclusiveMinimum", "minimum"],
      ["exclusiveMaximum", "maximum"],
    ] as const) {
      if (typeof part[flag] === "boolean") node[flag] = part[flag] ? part[bound] : undefined;
    }
    // Early JSON Schema had the flag on the property, and people still write it there.
    const flagged = Object.entries(asObject(part.properties) ?? {}).filter(
      ([, property]) => asObject(property)?.required === true,
    );
    const required = [...asArray(part.required).map(String), ...flagged.map(([name]) => name)];
    node.required = required.length > 0 ? required : undefined;
    return Object.fromEntries(
      Object.entries(node).filter(([key, value]) => value != null || (key === "default" && value === null)),
    );
  }

  #add(later: JsonObject): void {
    const earlier = this.node;
    const [first, second] = [asArray(earlier.type), asArray(later.type)];
    if (first.length > 0 && second.length > 0 && commonTypes(first, second).length === 0) {
      this.losses.add(NO_COMMON_TYPE);
      // Generators write `type: object` on whatever has an `allOf`.
      const isFiller = second.join() === "object" && !later.properties && !later.additionalProperties;
      this.node = isFiller
        ? { ...earlier, ...later, type: first }
        : { ...earlier, enum: undefined, format: undefined, ...later };
      return;
    }
    this.node = { ...earlier, ...later };
    for (const [key, value] of Object.entries(later)) {
      const known = earlier[key];
      if (known !== undefined && value !== undefined && known !== value)
        this.node[key] = this.#join(key, known, value);
    }
    if (earlier.properties ?? later.properties) this.node.properties = this.#joinProperties(earlier, later);
  }

  #join(key: string, earlier: Json, later: Json): Json {
    if (typeof earlier === "number" && typeof later === "number") {
      if (LOWER_BOUNDS.includes(key)) return Math.max(earlier, later);
      if (UPPER_BOUNDS.includes(key)) return Math.min(earlier, later);
      if (key === "multipleOf") return leastMultiple(earlier, later) ?? this.#last(key, later);
    }
    if (FLAGS.includes(key)) return earlier === true || later === true;
    switch (key) {
      case "type":
        return commonTypes(asArray(earlier), asArray(later));
      case "required":
        return unique([...asArray(earlier), ...asArray(later)]);
      case "enum": {
        const known = new Set(asArray(earlier).map((value) => JSON.stringify(value)));
        const common = asArray(later).filter((value) => known.has(JSON.stringify(value)));
        if (common.length === 0) this.losses.add(NO_COMMON_VALUE);
        return common.length > 0 ? common : later;
      }
      case "items":
      case "additionalProperties":
        return this.both(earlier, later);
      case "pattern": {
        const patterns = [String(earlier), String(later)];
        // Joining would renumber the groups.
        if (/\\[1-9k]|\(\?P?<\w/.test(patterns.join())) return this.#last(key, later);
        return `^${patterns.map((pattern) => `(?=[\\s\\S]*?(?:${pattern}))`).join("")}`;
      }
      case "format":
        return earlier === "int32" && later === "int64" ? earlier : this.#last(key, later);
      default:
        return later;
    }
  }

  #last(key: string, later: Json): Json {
    this.losses.add(`The parts of a schema differ in "${key}", and only the last is kept`);
    return later;
  }

  /** A property that one part does not list is among that part's additional ones. */
  #joinProperties(earlier: JsonObject, later: JsonObject): JsonObject {
    const schemaIn = ({ properties, additionalProperties: rest }: JsonObject, name: string): Json => {
      if (isJsonObject(properties) && Object.hasOwn(properties, name)) return properties[name] ?? true;
      // To the letter, such a schema refuses the properties that it adds. No API means that.
      if (rest === false)
        this.losses.add(
          "A part of a schema allows no further properties, and those of its other parts are kept",
        );
      return isJsonObject(rest) ? rest : true;
    };
    const names = Object.keys({ ...asObject(earlier.properties), ...asObject(later.properties) });
    return Object.fromEntries(
      names.map((name) => [name, this.both(schemaIn(earlier, name), schemaIn(later, name))]),
    );
  }
}

/** Without "null". */
export function typesOf({ type }: JsonObject): string[] {
  return [type ?? []]
    .flat()
    .map(String)
    .filter((name) => name !== "null");
}

export function valuesOf(node: JsonObject): Json[] | undefined {
  if (node.const !== undefined) return [node.const];
  return asArray(node.enum).length > 0 ? asArray(node.enum) : undefined;
}

export function commonTypes(first: readonly Json[], second: readonly Json[]): Json[] {
  const covers = (types: readonly Json[], type: Json): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  return unique([...first, ...second]).filter((type) => covers(first, type) && covers(second, type));
}

function leastMultiple(first: number, second: number): number | undefined {
  const [small, large] = [Math.min(first, second), Math.max(first, second)];
  for (let times = 1; times <= 1000; times++)
    if (Number.isInteger((large * times) / small)) return large * times;
  return undefined;
}

/** By type and bounds. A pattern is someone else's program, and is never run here. */
function allows(node: JsonObject, value: Json): boolean {
  const bound = (key: string): number | undefined => (typeof node[key] === "number" ? node[key] : undefined);
  const type = Array.isArray(value) ? "array" : Number.isInteger(value) ? "integer" : typeof value;
  const types = asArray(node.type);
  if (types.length > 0 && !commonTypes(types, [type]).includes(type)) return false;
  if (typeof value === "string") return isWithin([...value].length, bound("minLength"), bound("maxLength"));
  return (
    typeof value !== "number" ||
    (isWithin(value, bound("minimum"), bound("maximum")) &&
      value > (bound("exclusiveMinimum") ?? -Infinity) &&
      value < (bound("exclusiveMaximum") ?? Infinity))
  );
}

/** Of a schema as `Intersection` has it. */
export function isOnlyNull({ type }: JsonObject): boolean {
  return Array.isArray(type) && type.length === 0;
}
