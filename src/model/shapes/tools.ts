import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { shapeOfSchema } from "./from-schema.js";
import { elementsOf, membersNamed, propertiesOf } from "./lookup.js";
import { UNKNOWN, type Shape } from "./shape.js";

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
export function wrapsResult({ name, outputSchema }: JsonObject): boolean {
  const schema = asObject(outputSchema) ?? {};
  const title = asString(schema.title) ?? "";
  const isMarked = schema["x-fastmcp-wrap-result"] === true;
  const isTitled = title === `${asString(name)}Output` || /^[_\p{Ll}].*Output$/u.test(title);
  return Object.keys(asObject(schema.properties) ?? {}).join() === "result" && (isMarked || isTitled);
}
