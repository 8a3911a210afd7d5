// The JSON schemas of every OpenAPI version, reduced to what TypeSpec can state.
import type { Json, JsonObject } from "../../../platform/json.js";

export type Literal = string | number | boolean;

export type SchemaType =
  | { kind: "unknown" }
  | { kind: "scalar"; name: "string" | "integer" | "number" | "boolean"; format?: string }
  | { kind: "literals"; values: Literal[] }
  | { kind: "array"; items: Schema }
  | { kind: "object"; properties: Property[]; additional?: Schema }
  | { kind: "union"; variants: Schema[]; isExclusive: boolean }
  | { kind: "named"; declaration: Declaration };

export const UNKNOWN: SchemaType = { kind: "unknown" };

export interface Schema {
  type: SchemaType;
  hint: Hint;
  /** Where this is not said, a name is as nullable as what it stands for. */
  nullable?: boolean;
  bounds?: Bounds;
  pattern?: string;
  description?: string;
  /** What its values mean, to go below any description. */
  legend?: string;
  title?: string;
  default?: Json;
  example?: Json;
  readOnly?: boolean;
  deprecated?: boolean;
  extensions?: JsonObject;
  /** The keywords of OpenAPI 3.0 that TypeSpec has no decorator for. */
  keywords?: JsonObject;
}

/** Where a schema is: for notes, and for a name, should it need a declaration. */
export interface Hint {
  /** The schema, operation or shared response that holds it, as the names of its parts begin. */
  owner: string;
  /** The way there from the owner, in words. */
  path: string;
  place: string;
}

export function within({ owner, path, place }: Hint, part: string): Hint {
  return { owner, path: `${path} ${part}`, place: `${place} ${part}` };
}

/** As OpenAPI 3.0 has them. */
export type Bounds = {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: boolean;
  exclusiveMaximum?: boolean;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
};

export interface Property {
  name: string;
  schema: Schema;
  isRequired: boolean;
}

export interface Declaration {
  name: string;
  schema: Schema;
}

/** The schema that a name stands for. A ring of names stands for anything. */
export function resolve(schema: Schema): Schema {
  const seen = new Set<Schema>();
  let found = schema;
  while (found.type.kind === "named") {
    if (seen.has(found)) return { type: UNKNOWN, hint: schema.hint };
    seen.add(found);
    found = found.type.declaration.schema;
  }
  return found;
}

/** The variants of a union and of those within it. Unions can hold each other. */
export function leavesOf(union: Schema): Schema[] {
  const reached = new Set([union]);
  for (const { type } of reached)
    for (const variant of type.kind === "union" ? type.variants : []) reached.add(resolve(variant));
  return [...reached].filter(({ type }) => type.kind !== "union");
}

export function holdsOnlyItself(declaration: Declaration): boolean {
  const seen = new Set<SchemaType>();
  let { type } = declaration.schema;
  while (!seen.has(type) && (type.kind === "array" || type.kind === "named")) {
    seen.add(type);
    type = type.kind === "array" ? type.items.type : type.declaration.schema.type;
  }
  return type === declaration.schema.type;
}
