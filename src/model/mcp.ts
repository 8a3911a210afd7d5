import { mcpServers, mcpTools, type McpToolOptions } from "../decorators/action.js";
import { asObject, asString, unlessEmpty, type JsonObject } from "../platform/json.js";
import { derived, originOf, placed, placeOf, type Place } from "../source/place.js";
import { didYouMean } from "../source/suggest.js";
import type { ActionBody } from "./action.js";
import { readAuth } from "./auth.js";
import { readFunction, readPlainSignature } from "./function.js";
import type { Signature } from "./http-call.js";
import type { Reader } from "./reader.js";
import { readToolsFile } from "./saved-tools.js";
import type { Grant, Selection } from "./selection.js";
import type { ActionFunction, McpRuntime } from "./types.js";

export function readMcpServer(reader: Reader, { api, grants, isWhole }: Selection): ActionBody {
  const { program, env, report } = reader;
  const server = env.fill(mcpServers.last(program, api));
  if (!server) throw new Error(`${api.name} is not an MCP server`);
  const { url, options } = server;
  const runtime = placed<McpRuntime>({ kind: "mcp", url }, placeOf(server), { url: originOf(server, "url") });
  const auth = readAuth(reader, api, api, new Map());

  if (options?.dynamicDiscovery) {
    if (grants.length > 0 || options.toolsFile !== undefined || options.tools) {
      report("mcp-tools-conflict", placeOf(options, "dynamicDiscovery"), {});
    }
    runtime.dynamic = { auth };
    return { runtime, functions: [] };
  }
  if (options?.toolsFile === undefined) {
    if (options?.tools) report("mcp-tools-conflict/no-file", placeOf(options, "tools"), {});
    return { runtime, functions: grants.map((grant) => readTool(reader, grant)) };
  }

  const saved = readToolsFile(reader, options.toolsFile, placeOf(options, "toolsFile"));
  if (!saved) return { runtime, functions: grants.map((grant) => readTool(reader, grant)) };
  const names = saved.map((tool) => asString(tool.name) ?? "");
  const find = (name: string, at: Place): JsonObject | undefined => {
    const tool = saved[names.indexOf(name)];
    if (!tool)
      report("mcp-tool-not-found", at, {
        name,
        file: options.toolsFile ?? "",
        suggestion: didYouMean(name, names),
      });
    return tool;
  };

  const functions = grants.map((grant) => readTool(reader, grant, find));
  const listed =
    options.tools?.flatMap<JsonObject>((name, index, all) => find(name, placeOf(all, index)) ?? []) ?? saved;
  for (const tool of isWhole ? listed : []) {
    if (functions.some(({ name }) => name === tool.name)) continue;
    const plain = {
      name: asString(tool.name) ?? "",
      description: asString(tool.description),
      auth,
      parameters: [],
      tool,
    };
    functions.push(derived<ActionFunction>({ ...plain, response: { kind: "unknown" } }, tool));
  }
  return { runtime, functions };
}

/** With `findSaved`, the tool keeps what its file says, and the operation adds to that. */
function readTool(
  reader: Reader,
  grant: Grant,
  findSaved?: (name: string, at: Place) => JsonObject | undefined,
): ActionFunction {
  const { program, env } = reader;
  const { operation, source } = grant;
  const signature: Signature = readPlainSignature(reader, operation);
  // The server knows the tool by its own name, so a reference cannot rename it.
  const result = readFunction(
    reader,
    grant,
    signature,
    readAuth(reader, operation, source, new Map()),
    source.name,
  );
  const saved = findSaved?.(result.name, placeOf(result, "name"));
  if (saved) {
    result.description ??= asString(saved.description);
    result.response ??= { kind: "unknown" };
  }

  const options: McpToolOptions | undefined = env.fill(mcpTools.last(program, operation)?.tool);
  const annotations =
    options?.annotations &&
    derived({ ...asObject(saved?.annotations), ...options.annotations }, options.annotations);
  const { widget } = options ?? {};
  const savedMeta = asObject(saved?._meta);
  const ui = widget && {
    ui: { ...asObject(savedMeta?.ui), ...widget, visibility: widget.visibility && [...widget.visibility] },
  };
  const tool: JsonObject = {
    ...saved,
    name: result.name,
    title: options?.title ?? saved?.title,
    description: result.description,
    annotations: annotations ?? saved?.annotations,
    _meta: unlessEmpty({ ...savedMeta, ...asObject(options?.meta), ...ui }),
  };
  result.tool = placed(tool, saved ? placeOf(saved) : operation, { _meta: originOf(options, "meta") });
  return result;
}
