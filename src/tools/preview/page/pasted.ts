import { asObject, asString, objectsIn, type Json } from "../../../platform/json.js";
import { NESTING_LIMIT, nestsTooDeeply } from "../../../source/limits.js";

/** The status line and headers that `curl -i` prints. */
const HTTP_HEAD = /^(?:HTTP\/[\d.]+ \d{3}.*\r?\n(?:.+\r?\n)*\r?\n)+/;
/** How an MCP server frames its reply in an event stream. */
const EVENT_HEAD = /^(?:(?:event|id):.*\r?\n)*data:/;

/** The JSON documents in a response as an author copies it. Throws a `SyntaxError` if it holds none. */
export function readResponse(text: string, isMcp: boolean): Json[] {
  const body = text.trimStart().replace(HTTP_HEAD, "").trimStart().replace(EVENT_HEAD, "");
  const json: Json = JSON.parse(body.trim());
  if (nestsTooDeeply(json)) throw new SyntaxError(`It nests more than ${NESTING_LIMIT} deep`);
  return isMcp ? unwrapToolResult(json) : [json];
}

/** Copilot applies its paths to the JSON within each text block of a tool's result. */
function unwrapToolResult(json: Json): Json[] {
  const outer = asObject(json);
  const result = outer?.jsonrpc === undefined ? outer : asObject(outer.result);
  const documents = objectsIn(result?.content).flatMap((block): Json[] => {
    try {
      return block.type === "text" ? [JSON.parse(asString(block.text) ?? "")] : [];
    } catch {
      // A block of prose gives no citation.
      return [];
    }
  });
  return documents.length > 0 ? documents : [result ?? json];
}
