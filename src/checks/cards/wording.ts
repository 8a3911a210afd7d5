// How messages speak of types, and of a name that a type lacks.
import { alternativesOf, propertiesOf } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { foldKey } from "../../source/place.js";
import { closest } from "../../source/suggest.js";

const MOST_LISTED = 8;
export const MOST_QUOTED = 80;

const KINDS: Readonly<Record<string, string>> = {
  string: "a string",
  integer: "a number",
  number: "a number",
  boolean: "a boolean",
  binary: "binary data",
};

export function describeShapes(shapes: readonly Shape[]): string {
  const names = [...new Set(alternativesOf(shapes).map(describeShape))];
  return names.length > 3 ? `${names.slice(0, 3).join(", ")} or another` : names.join(" or ") || "null";
}

function describeShape(shape: Shape): string {
  if (shape.kind === "object") return shape.name === "Record" ? "a Record" : shape.name || "an object";
  if (shape.kind !== "array") return KINDS[shape.kind] ?? "a value";
  return shape.items.kind === "object" && shape.items.name ? `a list of ${shape.items.name}` : "a list";
}

/** The start of a sentence, such as `Loan has no property "titel"`. */
export function lacks(shapes: readonly Shape[], name: string): string {
  return `${describeShapes(shapes).replace(/^an? /, "the ")} has no property "${name}"`;
}

/** The property that `name` is a slip for, or the source's name of. */
export function meantProperty(shapes: readonly Shape[], name: string): string | undefined {
  const properties = propertiesOf(shapes);
  const renamed = properties.find(
    (each) => each.declaredName === name || foldKey(each.name) === foldKey(name),
  );
  return renamed?.name ?? closest(name, new Set(properties.map((each) => each.name)));
}

/** A sentence to end a message with: what was meant, or else what there is. */
export function advise(meant: string | undefined, shapes: readonly Shape[] = []): string {
  if (meant !== undefined) return ` Did you mean "${meant}"?`;
  const names = [...new Set(propertiesOf(shapes).map(({ name }) => name))];
  if (names.length === 0) return "";
  const rest = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  return ` It has: ${names.slice(0, MOST_LISTED).join(", ")}${rest}.`;
}

export function quote(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > MOST_QUOTED ? `${line.slice(0, MOST_QUOTED)}…` : line;
}
