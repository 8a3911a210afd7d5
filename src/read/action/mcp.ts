import type { Namespace, Operation } from "@typespec/compiler";
import { mcpServers, mcpTools } from "../../decorators/action.js";
import { lineageOf } from "../../decorators/containers.js";
import { functionOptions } from "../../decorators/function.js";
import { toPlace, type Written } from "../../decorators/places.js";
import { markRead, mergeMembers } from "../../decorators/usage.js";
import { lackOf } from "../../model/contents.js";
import { responseOfTool } from "../../model/shapes/tools.js";
import type { ActionFunction, McpRuntime } from "../../model/types.js";
import { asObject, asString, unlessEmpty, type JsonObject } from "../../platform/json.js";
import { derived, placed, placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { findSource, type Referenced } from "../agent/selection.js";
import type { Reader, SettledGrant } from "../reader.js";
import { readAuth } from "./auth.js";
import { optionsOf, readFunction, statedName, type Name } from "./function.js";
import { savedToolsOf } from "./saved-tools.js";
import { chosenServer } from "./servers.js";
import type { SettledApi } from "./settle.js";
import { readToolSignature } from "./tool-signature.js";

type FindSaved = (name: string, at: Written) => JsonObject | undefined;

export function readMcpServer(
  reader: Reader,
  settled: SettledApi,
  role: "action" | "connector",
): { runtimes: McpRuntime[]; functions: ActionFunction[] } {
  const { program, env, report } = reader;
  const { api, grants, absent, isWhole } = settled;
  const server = mcpServers.last(program, api);
  if (!server) throw new Error(`${api.name} is not an MCP server`);
  const address = chosenServer(reader, settled) ?? server;
  const at = placeOf(address, "url");
  const runtime = placed<McpRuntime>({ kind: "mcp", url: env.text(address.url, at) }, placeOf(server), {
    url: { at },
  });
  const options = env.fill(server.options);
  const auth = readAuth(reader, api, api, new Map(), api);

  const declaresTools =
    grants.length + absent.length > 0 || options?.toolsFile !== undefined || options?.tools;
  // An action gets all tools only by asking. A connector has them in any case.
  if (options?.dynamicDiscovery || (role === "connector" && !declaresTools)) {
    if (options && declaresTools) report("mcp-tools-conflict", placeOf(options, "dynamicDiscovery"), {});
    runtime.dynamic = { auth };
    return { runtimes: [runtime], functions: [] };
  }
  const file = options?.toolsFile;
  if (options?.tools && file === undefined)
    report("mcp-tools-conflict/no-file", placeOf(options, "tools"), {});
  runtime.savedTools = savedToolsOf(reader, api);
  // A list with a faulty tool is left to the checks.
  const saved = runtime.savedTools?.some(lackOf) ? undefined : runtime.savedTools;
  const byName = new Map(saved?.toReversed().map((tool) => [asString(tool.name) ?? "", tool]));
  const find: FindSaved = (name, at) => {
    const tool = byName.get(name);
    if (saved && !tool)
      report("mcp-tool-not-found", at, {
        name,
        file: file ?? "",
        suggestion: didYouMean(name, byName.keys()),
      });
    return tool;
  };

  const wrapped = new Map<Namespace, JsonObject[] | undefined>();
  const functions = grants.map((grant) => {
    const home = saved ? api : declarationOf(reader, { source: grant.source, api }).api;
    if (home !== api && !wrapped.has(home)) wrapped.set(home, savedToolsOf(reader, home));
    const findWrapped: FindSaved = (name) => wrapped.get(home)?.find((tool) => tool.name === name);
    return readTool(reader, settled, runtime, grant, home === api ? find : findWrapped);
  });
  // A tool that has an operation is granted through that alone, under its name in any version.
  const taken = new Set([
    ...functions.map(({ name }) => name),
    ...[...absent, ...grants.map(({ source }) => source)].map(
      (each) => toolName(reader, settled, each, each).name,
    ),
  ]);
  const named = options?.tools?.flatMap((name, index, all) => {
    const tool = find(name, placeOf(all, index));
    if (tool && settled.isMarked && !taken.has(name))
      report("ineffective-decorator/tool", placeOf(all, index), { name });
    return tool ? [tool] : [];
  });
  for (const tool of isWhole ? (named ?? saved ?? []) : []) {
    const name = asString(tool.name) ?? "";
    if (taken.size === taken.add(name).size) continue;
    const plain = { name, runtime, description: asString(tool.description), auth, parameters: [], tool };
    functions.push(derived<ActionFunction>({ ...plain, response: { kind: "unknown" } }, tool));
  }
  return { runtimes: [runtime], functions };
}

/** The server knows a tool by one name, which only its own declaration gives: no reference or wrapper renames it. */
function toolName(reader: Reader, { api }: SettledApi, source: Operation, current: Operation): Name {
  const declaration = declarationOf(reader, { source, api }).source;
  const { name } = lineageOf(current)[lineageOf(source).indexOf(declaration)] ?? declaration;
  return statedName(optionsOf(reader, declaration)) ?? { name };
}

/** A copy in another namespace with the same address is the same tool. */
function declarationOf(reader: Reader, tool: Referenced): Referenced {
  const urlOf = ({ api }: Referenced): string | undefined => mcpServers.peek(reader.program, api).at(-1)?.url;
  const wrapped = findSource(reader.program, tool.source, tool.api);
  return wrapped && urlOf(wrapped) === urlOf(tool) ? declarationOf(reader, wrapped) : tool;
}

/** A saved tool keeps what its file says, and the operation adds to that. */
function readTool(
  reader: Reader,
  settled: SettledApi,
  runtime: McpRuntime,
  grant: SettledGrant,
  findSaved: FindSaved,
): ActionFunction {
  const { program, env } = reader;
  const { operation, source, current } = grant;
  const name = toolName(reader, settled, source, current.source);
  for (const { options } of functionOptions.peek(program, operation))
    if (options?.name === name.name) markRead(program, placeOf(options, "name"));
  const saved = findSaved(name.name, name.origin?.at ?? operation);
  const signature = readToolSignature(reader, grant);
  if (saved && (signature.response?.kind ?? "unknown") === "unknown")
    signature.response = responseOfTool(saved);
  const inputs = Object.keys(asObject(saved?.inputSchema)?.properties ?? {});
  const declared = signature.parameters.map((each) => each.name);
  if (saved && declared.length > 0 && String(declared.toSorted()) !== String(inputs.toSorted()))
    reader.report("ineffective-decorator/parameters", source, {
      name: name.name,
      saved: inputs.join(", ") || "none",
    });
  const auth = readAuth(reader, operation, source, new Map(), settled.api);
  const result = readFunction(reader, grant, {
    runtime,
    signature,
    auth,
    name,
    description: asString(saved?.description),
  });

  const all = mcpTools.applied(program, operation).map(({ tool }) => env.fill(tool));
  const own = mergeMembers(program, all, (each) => derived({ title: each.title, widget: each.widget }, each));
  const { title, widget } = own ?? {};
  const hints = mergeMembers(program, all, ({ annotations }) => annotations);
  const meta = mergeMembers(program, all, (each) => each.meta);
  const savedMeta = asObject(saved?._meta);
  const ui = widget && {
    ui: { ...asObject(savedMeta?.ui), ...widget, visibility: widget.visibility && [...widget.visibility] },
  };
  const tool: JsonObject = {
    ...saved,
    name: result.name,
    title: title ?? saved?.title,
    description: result.description,
    annotations: hints ? derived({ ...asObject(saved?.annotations), ...hints }, hints) : saved?.annotations,
    _meta: unlessEmpty({ ...savedMeta, ...asObject(meta), ...ui }),
  };
  result.tool = placed(tool, saved ? placeOf(saved) : toPlace(operation));
  result.toolMetadata = [hints, meta].filter((each) => each !== undefined);
  return result;
}
