import type { Namespace } from "@typespec/compiler";
import { mcpServers } from "../../decorators/action.js";
import { isJsonObject, type JsonObject } from "../../platform/json.js";
import { toolListIn } from "../../platform/manifests.js";
import { escapeTokens } from "../../platform/tokens.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { placeOf } from "../../source/place.js";
import { rewriteTexts } from "../../source/rewrite.js";
import type { Reader } from "../reader.js";

/** The tools in the file that an MCP server's `toolsFile` names. */
export function savedToolsOf(
  { program, files, env, report }: Reader,
  api: Namespace,
): JsonObject[] | undefined {
  const options = env.fill(mcpServers.peek(program, api).at(-1)?.options);
  if (options?.toolsFile === undefined) return undefined;
  const file = files.find(options.toolsFile, placeOf(options, "toolsFile"), "tools file");
  // A server wrote this, so nothing in it is a token of ours or of the Agents Toolkit.
  const document = rewriteTexts(file && files.readJson(file, SIZE_LIMITS.packed), escapeTokens);
  const tools = document && toolListIn(document)?.tools;
  if (Array.isArray(tools) && tools.every(isJsonObject)) return tools;
  return void (document && report("invalid-mcp-tool/file", placeOf(document), {}));
}
