// What the values of an enum mean. OpenAPI 3.0 has no place for that but the description, which the model reads.
import { singleLine } from "../../../model/text.js";
import { unique } from "../../../permissions/collections.js";
import {
  asArray,
  asObject,
  asString,
  objectsIn,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";

/** Each holds a text for each value: in a list in their order, or in an object under the value. */
export const LABEL_KEYS = [
  ...["x-enum-varnames", "x-enumNames", "x-enum-names"],
  ...["x-enum-descriptions", "x-enumDescriptions", "enumDescriptions"],
];

/** From the extensions of generators. `parts` are as written, since a list of labels goes by position. */
export function legendOfEnum(values: readonly Json[], parts: Iterable<JsonObject>): string | undefined {
  const labelled = [...parts].filter((part) => part.enum).map(labelsIn);
  return toLegend(
    values.map((value) => [
      JSON.stringify(value),
      labelled.flatMap((labels) => labels.get(String(value)) ?? []),
    ]),
  );
}

function labelsIn(part: JsonObject): Map<string, (Json | undefined)[]> {
  const entries = [...objectsIn(asObject(part["x-ms-enum"])?.values), ...objectsIn(part["x-ms-enum-values"])];
  const byValue = new Map(entries.map((entry) => [String(entry.value), entry]));
  return new Map(
    asArray(part.enum).map((value, index) => {
      const { name, displayName, description } = byValue.get(String(value)) ?? {};
      const labels = LABEL_KEYS.map(
        (key) => asArray(part[key])[index] ?? asObject(part[key])?.[String(value)],
      );
      return [String(value), [name, displayName, description, ...labels]];
    }),
  );
}

/** From the titles and descriptions of a union's variants, once merged. */
export function legendOfVariants(variants: readonly JsonObject[]): string | undefined {
  return toLegend(
    variants.map(({ enum: values, type, title, description }) => [
      values
        ? asArray(values)
            .map((value) => JSON.stringify(value))
            .join(", ")
        : `Any ${String(type)}`,
      [title, description],
    ]),
  );
}

function toLegend(rows: readonly [string, (Json | undefined)[]][]): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const lines = rows.flatMap(([values, labels]) => {
    const texts = unique(labels.map((label) => singleLine(asString(label) ?? ""))).filter(
      (text) => text !== "" && letters(text) !== letters(values),
    );
    const sentences = texts.map((text) => (/[.!?]$/.test(text) ? text : `${text}.`));
    return texts.length > 0 ? `- ${values}: ${sentences.join(" ")}` : [];
  });
  return lines.join("\n") || undefined;
}
