import { withoutNull, type Shape, type ShapeProperty } from "./shape.js";
import type { ActionFunction } from "../types.js";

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
