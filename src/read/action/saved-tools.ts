import { asObject, isJsonObject, type JsonObject } from "../../platform/json.js";
import { escapeTokens } from "../../platform/tokens.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { placeOf, type Place } from "../../source/place.js";
import { rewriteTexts } from "../../source/rewrite.js";
import type { Reader } from "../reader.js";

export function readToolsFile(
  { files, report }: Reader,
  reference: string,
  at: Place,
): JsonObject[] | undefined {
  const file = files.find(reference, at, "tools file");
  // A server wrote this, so nothing in it is a token of ours or of the Agents Toolkit.
  const document = rewriteTexts(file && files.readJson(file, SIZE_LIMITS.packed), escapeTokens);
  if (!document) return undefined;
  // A saved reply may still be in its JSON-RPC envelope.
  const { tools } = asObject(document.result) ?? document;
  if (!Array.isArray(tools) || !tools.every(isJsonObject)) {
    report("invalid-mcp-tool/file", placeOf(document), {});
    return undefined;
  }
  return tools;
}
