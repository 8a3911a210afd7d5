import type { Json } from "../../platform/json.js";

/** A type as it looks in JSON. Shapes can form cycles; in one that was written, each object and property has a place. */
export type Shape = (UnknownShape | ScalarShape | ArrayShape | ObjectShape | UnionShape) & {
  /** `allOf` or the like, where a schema that is uploaded as it is says the type in that way. */
  combiner?: string;
  /** What its schema gives. Of TypeSpec's types, only a model has one here. */
  example?: Json;
};

export interface UnknownShape {
  kind: "unknown";
}

export interface ScalarShape {
  kind: "string" | "integer" | "number" | "boolean" | "binary" | "null";
  /** As in OpenAPI: `uri`, `date`, `date-time` and so on. */
  format?: string;
  /** For an enum, a literal or a union of literals, the only values. */
  values?: (string | number | boolean)[];
  bounds?: Bounds;
}

export const BOUND_NAMES = [
  "minimum",
  "maximum",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "minLength",
  "maxLength",
] as const;

/** As in JSON Schema. */
export type Bounds = Partial<Record<(typeof BOUND_NAMES)[number], number>>;

export interface ArrayShape {
  kind: "array";
  items: Shape;
}

export interface ObjectShape {
  kind: "object";
  /** Empty for an anonymous model. */
  name: string;
  /** Its own and those that it inherits. */
  properties: ShapeProperty[];
  /** For a `Record`, what its further members are. */
  additional?: Shape;
  /** For a model with a discriminator, the models that extend it. */
  subtypes?: Shape[];
  /** What `@useRef` puts in the model's place. */
  reference?: Reference;
  example?: Json;
}

export interface UnionShape {
  kind: "union";
  name: string;
  variants: Shape[];
}

export interface ShapeProperty {
  /** Its name on the wire. */
  name: string;
  /** Its name in the source. */
  declaredName?: string;
  shape: Shape;
  optional: boolean;
  description?: string;
  /** Whether its type's description stands for its own, or a library declares it. */
  isDescribedElsewhere?: boolean;
  default?: Json;
  example?: Json;
  /** What `@useRef` puts in the property's place. */
  reference?: Reference;
}

export interface Reference {
  target: string;
}

export const UNKNOWN: Shape = { kind: "unknown" };

/** `"a" | "b"` is an enum, and `"a" | string` a string. */
export function mergeScalarShapes(union: UnionShape): Shape {
  const [first] = union.variants;
  const scalars = union.variants.filter(isScalar);
  if (first && union.variants.length === 1 && first !== union) return first;
  if (!first || scalars.length < union.variants.length || scalars.some(({ kind }) => kind !== first.kind))
    return union;
  const values = scalars.every((scalar) => scalar.values)
    ? scalars.flatMap((scalar) => scalar.values ?? [])
    : undefined;
  return isScalar(first) ? { kind: first.kind, values } : union;
}

export function isScalar(shape: Shape): shape is ScalarShape {
  return !["unknown", "array", "object", "union"].includes(shape.kind);
}

/** Adds the bounds that are numbers to a scalar, or to those of a union such as `T | null`. */
export function withBounds(shape: Shape, boundOf: (name: keyof Bounds) => unknown): Shape {
  const given = BOUND_NAMES.map((name) => [name, boundOf(name)]).filter(
    ([, bound]) => typeof bound === "number",
  );
  if (given.length === 0) return shape;
  const bounded = (each: Shape): Shape =>
    isScalar(each) ? { ...each, bounds: { ...each.bounds, ...Object.fromEntries(given) } } : each;
  return shape.kind === "union" ? { ...shape, variants: shape.variants.map(bounded) } : bounded(shape);
}

/** `T | null` as `T`. */
export function withoutNull(shape: Shape): Shape {
  if (shape.kind !== "union") return shape;
  const variants = shape.variants.filter(({ kind }) => kind !== "null");
  return variants.length === shape.variants.length ? shape : mergeScalarShapes({ ...shape, variants });
}
