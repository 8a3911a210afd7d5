import { asObject } from "../../platform/json.js";
import { placed, placeOf } from "../../source/place.js";
import type { ActionFunction, Parameter } from "../types.js";
import { shapeOfSchema } from "./from-schema.js";
import { isScalar, withoutNull, type Shape, type ShapeProperty } from "./shape.js";

/** What the model fills in to call a function: an object of its parameters, and its body. A saved tool has its own. */
export function inputShapesOf({ parameters, http, tool }: ActionFunction): Shape[] {
  const saved = asObject(tool?.inputSchema);
  if (saved) return Object.keys(saved.properties ?? { open: true }).length > 0 ? [shapeOfSchema(saved)] : [];
  const own: Shape[] = parameters.length > 0 ? [{ kind: "object", name: "", properties: parameters }] : [];
  return http?.body ? [...own, http.body.shape] : own;
}

/** The members of those. For a body that is a list, they are the members of an element. */
export function inputsOf(target: ActionFunction): Parameter[] {
  return inputShapesOf(target)
    .map(elementOf)
    .flatMap((shape) => (shape.kind === "object" ? shape.properties : []));
}

/** For a list, what it holds. */
export function elementOf(shape: Shape): Shape {
  const plain = withoutNull(shape);
  return plain.kind === "array" ? withoutNull(plain.items) : plain;
}

/** Models that share other models multiply into more inputs than could be listed, and a command takes five. */
const MOST_INPUT_OBJECTS = 200;

/** What a user can fill in: the path and query parameters, and the plain values in the body, with dots in their names. */
export function commandInputs({ parameters, http }: ActionFunction): ShapeProperty[] {
  let objects = 0;
  const leaves = (shape: Shape, prefix: string, optional: boolean, open: Shape[]): ShapeProperty[] =>
    shape.kind !== "object" || open.includes(shape) || ++objects > MOST_INPUT_OBJECTS
      ? []
      : shape.properties.flatMap((property) => {
          const name = prefix + property.name;
          const inner = withoutNull(property.shape);
          const isOptional = optional || property.optional;
          if (!isScalar(inner)) return leaves(inner, `${name}.`, isOptional, [...open, shape]);
          return [placed({ ...property, name, optional: isOptional }, placeOf(property))];
        });
  const inUrl = parameters.filter(({ location }) => location === "path" || location === "query");
  return [...inUrl, ...(http?.body ? leaves(withoutNull(http.body.shape), "", false, []) : [])];
}

/** A body without members of its own is shown as one input. */
export function shownInputs(target: ActionFunction): Parameter[] {
  const shape = target.http?.body && withoutNull(target.http.body.shape);
  if (!shape || (shape.kind === "object" && shape.properties.length > 0)) return inputsOf(target);
  return [...target.parameters, { name: "body", shape, optional: false }];
}
