import type { Bounds, ScalarShape, Shape, ShapeProperty } from "../../model/shapes/shape.js";
import { toWords } from "../../model/text.js";
import type { Json, JsonObject } from "../../platform/json.js";
import type { SampleOrigin } from "./sample.js";

/** Models that share models multiply, so past this many objects only the nearest levels are filled. */
const MOST_OBJECTS = 60;
const ALWAYS_FILLED_LEVELS = 3;
const MOST_LEVELS = 8;
const LONGEST_PADDING = 1000;

/** Makes up a value for a shape, the same each time, and takes each `@example` that it meets. */
export class Inventor {
  #objects = 0;
  #hasExample = false;
  #hasInvented = false;

  /** `exampleOf` knows those of a shape or a property that the model does not hold. */
  constructor(private readonly exampleOf?: (holder: object) => Json | undefined) {}

  get origin(): SampleOrigin {
    if (!this.#hasExample) return "made-up";
    return this.#hasInvented ? "mixed" : "example";
  }

  /** `number` tells the items of a list apart. `open` are the shapes that the value lies within. */
  value(shape: Shape, name = "", number = 1, open: readonly Shape[] = []): Json | undefined {
    const example = shape.example ?? this.exampleOf?.(shape);
    if (example !== undefined) return this.#written(example);
    // A type that holds itself is filled twice, so that a path into the inner one finds something.
    if (open.filter((each) => each === shape).length > 1) return undefined;
    const within = [...open, shape];
    switch (shape.kind) {
      case "array": {
        const numbers =
          open.some(({ kind }) => kind === "array") && shape.items.kind === "object" ? [1] : [1, 2];
        const items = numbers.map((each) => this.value(shape.items, name, each, within));
        // An example would be the same twice.
        return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()].filter(
          (item) => item !== undefined,
        );
      }
      case "union": {
        const variants = shape.variants.filter(({ kind }) => kind !== "null");
        const variant = variants[(number - 1) % variants.length];
        return variant ? this.value(variant, name, number, within) : null;
      }
      case "object": {
        const level = open.filter(({ kind }) => kind === "object").length;
        if (level >= (++this.#objects > MOST_OBJECTS ? ALWAYS_FILLED_LEVELS : MOST_LEVELS)) return undefined;
        const subtype = shape.subtypes?.[(number - 1) % shape.subtypes.length];
        if (subtype) return this.value(subtype, name, number, within);
        const isRecord = shape.additional !== undefined && shape.properties.length === 0;
        const entry = { name: "key", shape: shape.additional ?? shape, optional: true };
        return this.members(isRecord ? [entry] : shape.properties, number, within);
      }
      default:
        this.#hasInvented = true;
        return inventScalar(shape.kind === "unknown" ? { kind: "string" } : shape, name, number);
    }
  }

  members(properties: readonly ShapeProperty[], number = 1, open: readonly Shape[] = []): JsonObject {
    const entries = properties.map((property) => {
      const example = property.example !== undefined ? property.example : this.exampleOf?.(property);
      if (example !== undefined) return [property.name, this.#written(example)];
      const value = this.value(property.shape, property.name, number, open);
      return [property.name, property.default ?? value];
    });
    return Object.fromEntries(entries);
  }

  #written(example: Json): Json {
    this.#hasExample = true;
    return example;
  }
}

function inventScalar(
  { kind, format, values, bounds = {} }: ScalarShape,
  name: string,
  number: number,
): Json {
  const listed = values?.[(number - 1) % values.length];
  if (listed !== undefined) return listed;
  switch (kind) {
    case "null":
      return null;
    case "boolean":
      return number === 1;
    case "integer":
      return inventInteger(bounds, number);
    case "number":
      return inventDecimal(bounds, number);
    case "binary":
      return "c2FtcGxl";
    case "string":
      return inventText(format, toWords(name).toLowerCase(), number)
        .padEnd(Math.min(bounds.minLength ?? 0, LONGEST_PADDING), "x")
        .slice(0, bounds.maxLength);
  }
}

function inventInteger(bounds: Bounds, number: number): number {
  const {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  } = bounds;
  const least = Math.max(Math.ceil(minimum), Math.floor(exclusiveMinimum) + 1);
  const most = Math.min(Math.floor(maximum), Math.ceil(exclusiveMaximum) - 1);
  return Math.min(most, Math.max(least, 1) + number - 1);
}

function inventDecimal(
  { minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Bounds,
  number: number,
): number {
  const usual = number * 10 + 2.5;
  const low = Math.max(minimum ?? -Infinity, exclusiveMinimum ?? -Infinity);
  const high = Math.min(maximum ?? Infinity, exclusiveMaximum ?? Infinity);
  if (low < usual && usual < high) return usual;
  if (Number.isFinite(high - low)) return Number((low + ((high - low) * number) / 4).toPrecision(15));
  return usual <= low ? low + usual : high - usual;
}

/** The name counts too, because many APIs declare their links and dates as plain strings. */
function inventText(format: string | undefined, words: string, number: number): string {
  const date = `2030-01-${14 + number}`;
  const byFormat = new Map([
    ["date", date],
    ["date-time", `${date}T09:30:00Z`],
    ["time", "09:30:00"],
    ["duration", `PT${number}H`],
    ["email", `person${number}@example.com`],
    ["uuid", `00000000-0000-4000-8000-00000000000${number}`],
    ["uri", `https://example.com/${encodeURIComponent(words.replaceAll(" ", "-") || "item")}/${number}`],
  ]);
  const byName: [RegExp, string][] = [
    [/\b(ur[li]s?|links?|href|image|thumbnail|photo|picture|avatar|logo|icon|website)$/, "uri"],
    [/\be?mail( address)?$/, "email"],
    [/\b(date ?time|timestamp|(created|updated|modified|closed)( at| on)?)$/, "date-time"],
    [/\bdate$/, "date"],
  ];
  const guessed = byName.find(([pattern]) => pattern.test(words))?.[1];
  const known = byFormat.get(format === "url" ? "uri" : (format ?? "")) ?? byFormat.get(guessed ?? "");
  return known ?? (/\bid$/.test(words) ? String(1000 + number) : `Sample ${words || "text"} ${number}`);
}
