// Walks the shapes of a function, each once, however they refer to each other.
import type { ActionFunction } from "../types.js";
import type { Shape, ShapeProperty } from "./shape.js";

/** Those of its parameters, its body and its response. */
export function shapesOf({ parameters, http, response }: ActionFunction): Shape[] {
  return [...parameters.map(({ shape }) => shape), http?.body?.shape, response].filter(
    (each) => each !== undefined,
  );
}

/** These shapes, and all that can be reached from them. */
export function shapesWithin(roots: readonly Shape[]): Set<Shape> {
  const reached = new Set(roots);
  for (const shape of reached) for (const part of partsOf(shape)) reached.add(part.shape);
  return reached;
}

/** The shapes that one is made of, each with its property if it is one's. */
export function partsOf(shape: Shape): { shape: Shape; property?: ShapeProperty }[] {
  if (shape.kind === "array") return [{ shape: shape.items }];
  if (shape.kind === "union") return shape.variants.map((variant) => ({ shape: variant }));
  if (shape.kind !== "object") return [];
  const { properties, additional = [], subtypes = [] } = shape;
  const unnamed = [additional, subtypes].flat().map((part) => ({ shape: part }));
  return [...properties.map((property) => ({ shape: property.shape, property })), ...unnamed];
}
