import { withoutNull, type Shape, type ShapeProperty } from "../model/shape.js";
import type { ActionFunction } from "../model/types.js";

/** What the model fills in to call a function: its parameters, and the members of its body. */
export function inputsOf({ parameters, http }: ActionFunction): ShapeProperty[] {
  const body = http?.body && elementOf(http.body.shape);
  return [...parameters, ...(body?.kind === "object" ? body.properties : [])];
}

/** For a list, what it holds. */
export function elementOf(shape: Shape): Shape {
  const plain = withoutNull(shape);
  return plain.kind === "array" ? withoutNull(plain.items) : plain;
}

/** These shapes, and all that can be reached from them. */
export function shapesWithin(roots: readonly Shape[]): Set<Shape> {
  const reached = new Set(roots);
  for (const shape of reached) for (const part of partsOf(shape)) reached.add(part);
  return reached;
}

export function partsOf(shape: Shape): Shape[] {
  if (shape.kind === "array") return [shape.items];
  if (shape.kind === "union") return shape.variants;
  if (shape.kind !== "object") return [];
  const { properties, additional, subtypes = [] } = shape;
  return [...properties.map((property) => property.shape), ...(additional ? [additional] : []), ...subtypes];
}
