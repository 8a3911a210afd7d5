import { asArray, asObject, asString, type Json, type JsonObject } from "../../platform/json.js";
import { findPlace, placed } from "../../source/place.js";
import { elementsOf, membersNamed, propertiesOf } from "./lookup.js";
import { UNKNOWN, type Shape, type ShapeProperty } from "./shape.js";

const SCALAR_KINDS = ["string", "integer", "number", "boolean", "null"] as const;

/** What Copilot reads of a saved tool's answer: the JSON in the text of its `content`. */
export function responseOfTool(tool: JsonObject | undefined): Shape {
  const shape = shapeOfSchema(tool?.outputSchema);
  if (!tool || shape.kind !== "object" || !wrapsResult(tool)) return withoutContentBlocks(shape);
  const inner = shape.properties[0]?.shape ?? UNKNOWN;
  // Blocks that a function returns are sent as they are. They have `annotations`, which other lists of texts lack.
  const isBlocks =
    areContentBlocks([inner]) && propertiesOf(elementsOf([inner])).some(({ name }) => name === "annotations");
  return isBlocks ? UNKNOWN : inner;
}

/** A type that describes MCP's own envelope says nothing of the JSON in its text. */
export function withoutContentBlocks(shape: Shape): Shape {
  return areContentBlocks(membersNamed([shape], "content")) ? UNKNOWN : shape;
}

function areContentBlocks(shapes: readonly Shape[]): boolean {
  const names = propertiesOf(elementsOf(shapes)).map(({ name }) => name);
  return names.includes("type") && names.includes("text");
}

/**
 * An output schema must be an object, so Python's servers put any other value under `result`: in the schema
 * and in `structuredContent`, but not in the text. FastMCP marks this. The MCP SDK titles the wrapper after
 * the function, which need not be the tool's name, and which unlike a class starts in lower case.
 */
function wrapsResult({ name, outputSchema }: JsonObject): boolean {
  const schema = asObject(outputSchema) ?? {};
  const title = asString(schema.title) ?? "";
  const isMarked = schema["x-fastmcp-wrap-result"] === true;
  const isTitled = title === `${asString(name)}Output` || /^[_\p{Ll}].*Output$/u.test(title);
  return Object.keys(asObject(schema.properties) ?? {}).join() === "result" && (isMarked || isTitled);
}

/** The shape of a JSON Schema from a file. It has the schema's places, and is `unknown` where in doubt. */
export function shapeOfSchema(root: Json | undefined): Shape {
  const known = new Map<JsonObject, Shape>();

  function read(node: Json | undefined): Shape {
    const schema = asObject(node);
    if (!schema) return UNKNOWN;
    const seen = known.get(schema);
    if (seen) return seen;
    // A schema that holds itself finds this.
    known.set(schema, UNKNOWN);
    const shape = readNew(schema);
    const at = findPlace(schema);
    if (at && shape !== UNKNOWN && !findPlace(shape)) placed(shape, at);
    known.set(schema, shape);
    return shape;
  }

  function readNew(schema: JsonObject): Shape {
    if (typeof schema.$ref === "string") return read(follow(root, schema.$ref));
    const variants = asArray(schema.anyOf ?? schema.oneOf);
    if (variants.length > 0 && !schema.properties)
      return { kind: "union", name: "", variants: variants.map(read) };
    const parts = asArray(schema.allOf).map(read);
    const type = [schema.type].flat().find((each) => each !== "null") ?? schema.type;
    if (type === "array") return { kind: "array", items: read(schema.items) };
    if (type === "object" || schema.properties || parts.some(({ kind }) => kind === "object")) {
      const inherited = parts.flatMap((part) => (part.kind === "object" ? part.properties : []));
      const properties = [...inherited, ...readProperties(schema)];
      // The checks stay silent about members that the schema leaves open.
      const isOpen =
        properties.length === 0 ||
        variants.length > 0 ||
        schema.patternProperties !== undefined ||
        parts.some((part) => part.kind !== "object" || part.additional);
      return {
        kind: "object",
        name: "",
        properties: [...new Map(properties.map((each) => [each.name, each])).values()],
        additional: isOpen
          ? UNKNOWN
          : schema.additionalProperties
            ? read(schema.additionalProperties)
            : undefined,
      };
    }
    const values = asArray(schema.enum ?? [schema.const ?? null]).filter(
      (value) => typeof value !== "object",
    );
    const kind = SCALAR_KINDS.find((each) => each === (type ?? typeof values[0]));
    if (!kind) return parts[0] ?? UNKNOWN;
    return { kind, format: asString(schema.format), values: values.length > 0 ? values : undefined };
  }

  function readProperties(schema: JsonObject): ShapeProperty[] {
    const members = asObject(schema.properties) ?? {};
    return Object.entries(members).map(([name, member]) => {
      const { description, default: value } = asObject(member) ?? {};
      const optional = !asArray(schema.required).includes(name);
      const property = {
        name,
        shape: read(member),
        optional,
        description: asString(description),
        default: value,
      };
      const at = findPlace(members, name);
      return at ? placed(property, at) : property;
    });
  }

  return read(root);
}

function follow(root: Json | undefined, reference: string): Json | undefined {
  const [start, ...steps] = reference.split("/");
  return start === "#"
    ? steps.reduce((node, step) => asObject(node)?.[step.replaceAll("~1", "/").replaceAll("~0", "~")], root)
    : undefined;
}
