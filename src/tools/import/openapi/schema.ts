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

export interface Schema {
  type: SchemaType;
  /** What to call it, should it need a declaration. */
  hint: string;
  nullable?: boolean;
  bounds?: Bounds;
  pattern?: string;
  description?: string;
  title?: string;
  default?: Json;
  example?: Json;
  readOnly?: boolean;
  deprecated?: boolean;
  extensions?: JsonObject;
  /** The keywords of OpenAPI 3.0 that TypeSpec has no decorator for. */
  keywords?: JsonObject;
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
    if (seen.has(found)) return { type: { kind: "unknown" }, hint: schema.hint };
    seen.add(found);
    found = found.type.declaration.schema;
  }
  return found;
}
