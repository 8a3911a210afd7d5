// Walks the shapes of a function, each once, however they refer to each other.
import type { Shape } from "./shape.js";
import type { ActionFunction } from "../types.js";

/** Those of its parameters, its body and its response. */
export function shapesOf({ parameters, http, response }: ActionFunction): Shape[] {
  return [...parameters.map(({ shape }) => shape), http?.body?.shape, response].filter(
    (each) => each !== undefined,
  );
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
