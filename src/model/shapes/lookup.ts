// Looks into values whose type is one of several shapes. A result is again a list of shapes: empty when
// nothing can be there, and holding an unknown shape when the types do not say.
import type { PathStep, Selector } from "../cards/json-path.js";
import { UNKNOWN, type Shape, type ShapeProperty } from "./shape.js";

/** What a value can be apart from null: the variants of each union, and the subtypes of each model. */
export function alternativesOf(shapes: readonly Shape[]): Shape[] {
  const all = new Set(shapes);
  for (const shape of all) {
    const others = shape.kind === "union" ? shape.variants : shape.kind === "object" ? shape.subtypes : [];
    for (const other of others ?? []) all.add(other);
  }
  return [...all].filter(({ kind }) => kind !== "union" && kind !== "null");
}

/** Authors write `string`, `bytes` or `{}` for JSON that they have not described. */
export function saysNothing(shape: Shape): boolean {
  if (shape.kind === "string") return !shape.format && !shape.values;
  if (shape.kind !== "object") return shape.kind === "unknown" || shape.kind === "binary";
  return !!shape.reference || (shape.properties.length === 0 && !shape.additional && !shape.subtypes?.length);
}

export function propertiesOf(shapes: readonly Shape[]): ShapeProperty[] {
  return alternativesOf(shapes).flatMap((shape) => (shape.kind === "object" ? shape.properties : []));
}

export function membersNamed(shapes: readonly Shape[], name: string, ignoreCase = false): Shape[] {
  return lookInto(shapes, (shape) => {
    if (shape.kind !== "object") return [];
    const property =
      shape.properties.find((each) => each.name === name) ??
      shape.properties.find((each) => ignoreCase && each.name.toLowerCase() === name.toLowerCase());
    if (property) return [property.reference ? UNKNOWN : property.shape];
    return shape.additional ? [shape.additional] : [];
  });
}

export function elementsOf(shapes: readonly Shape[]): Shape[] {
  return lookInto(shapes, (shape) => (shape.kind === "array" ? [shape.items] : []));
}

/** The elements of a list and the members of an object. */
export function childrenOf(shapes: readonly Shape[]): Shape[] {
  return lookInto(shapes, (shape) => {
    if (shape.kind !== "object") return shape.kind === "array" ? [shape.items] : [];
    return [
      ...shape.properties.map((property) => property.shape),
      ...(shape.additional ? [shape.additional] : []),
    ];
  });
}

/** One result: an element where the value is a list, and else the value itself. */
export function itemsOf(shapes: readonly Shape[]): Shape[] {
  return alternativesOf(shapes).map((shape) => (shape.kind === "array" ? shape.items : shape));
}

function lookInto(shapes: readonly Shape[], look: (shape: Shape) => Shape[]): Shape[] {
  return [
    ...new Set(alternativesOf(shapes).flatMap((shape) => (saysNothing(shape) ? [UNKNOWN] : look(shape)))),
  ];
}

/** The selector at which a path finds nothing, and the value that it was applied to. */
export interface Miss {
  selector: Selector;
  within: readonly Shape[];
}

export interface PathResult {
  found: readonly Shape[];
  miss?: Miss;
  /** The selectors that took the path into a list. */
  listSelectors: Selector[];
}

/** `root` is what `$` means within a filter. */
export function followPath(start: readonly Shape[], steps: readonly PathStep[], root = start): PathResult {
  const listSelectors: Selector[] = [];
  let found = start;
  for (const { descends, selectors } of steps) {
    const within = descends ? withDescendants(found) : found;
    const next: Shape[][] = [];
    for (const selector of selectors) {
      const selected = select(within, selector);
      const miss = selected.length === 0 ? { selector, within } : missInFilter(selector, selected, root);
      if (miss) return { found: [], miss, listSelectors };
      next.push(selected);
    }
    const [first] = selectors;
    const mayBeList = alternativesOf(found).some((shape) => shape.kind === "array" || saysNothing(shape));
    if (first && first.kind !== "name" && mayBeList) listSelectors.push(first);
    found = next.flat();
  }
  return { found, listSelectors };
}

function select(within: readonly Shape[], selector: Selector): Shape[] {
  if (selector.kind === "name") return membersNamed(within, selector.name);
  return selector.kind === "index" || selector.kind === "slice" ? elementsOf(within) : childrenOf(within);
}

function missInFilter(
  selector: Selector,
  current: readonly Shape[],
  root: readonly Shape[],
): Miss | undefined {
  if (selector.kind !== "filter") return undefined;
  return selector.queries
    .map(({ isAbsolute, steps }) => followPath(isAbsolute ? root : current, steps, root).miss)
    .find((miss) => miss !== undefined);
}

/** A string among them is taken for text, or else no search at any depth could ever fail. */
function withDescendants(shapes: readonly Shape[]): Shape[] {
  const all = new Set(shapes);
  for (const shape of all) {
    for (const child of alternativesOf(childrenOf([shape]))) if (child.kind !== "string") all.add(child);
  }
  return [...all];
}
