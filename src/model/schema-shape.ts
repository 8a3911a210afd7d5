import { asArray, asObject, type Json } from "../platform/json.js";
import { UNKNOWN, type Shape } from "./shape.js";

const COMBINERS = ["$ref", "allOf", "anyOf", "oneOf", "patternProperties"];
const SCALAR_KINDS = ["string", "integer", "number", "boolean"] as const;

/** The shape that a saved MCP tool's JSON Schema spells out. It has no places, and is unknown where in doubt. */
export function shapeOfSchema(json: Json | undefined): Shape {
  const schema = asObject(json);
  if (!schema || COMBINERS.some((key) => key in schema)) return UNKNOWN;
  if (schema.type === "array") return { kind: "array", items: shapeOfSchema(schema.items) };
  const members = asObject(schema.properties);
  if (!members) {
    const kind = SCALAR_KINDS.find((each) => each === schema.type);
    return kind ? { kind } : UNKNOWN;
  }
  const required = new Set(asArray(schema.required));
  return {
    kind: "object",
    name: "",
    properties: Object.entries(members).map(([name, member]) => ({
      name,
      shape: shapeOfSchema(member),
      optional: !required.has(name),
    })),
    additional: schema.additionalProperties ? shapeOfSchema(schema.additionalProperties) : undefined,
  };
}
