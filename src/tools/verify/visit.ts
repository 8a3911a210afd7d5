// Makes the calls at one address.
import { objectsIn, type JsonObject } from "../../platform/json.js";
import { nestsTooDeeply } from "../../source/limits.js";
import { quote, type Access } from "../network/access.js";
import { asNetworkError, NetworkError } from "../network/http.js";
import { chooseArguments } from "./arguments.js";
import { declarationsOf } from "./declarations.js";
import { callApi, WHOLE_ADDRESS } from "./http.js";
import { isNamed, type Choices, type Stop } from "./plan.js";
import { functionOfTool, type Callable } from "./callables.js";
import { checkRegistration } from "./registration.js";
import { error, type Finding, type FunctionReport, type Outcome } from "./report.js";
import { buildRequest } from "./request.js";
import { compareTool, noteUnpinned } from "./tool-list.js";
import { onlyReads, whyItMayWrite } from "./writes.js";

export interface Visit {
  stop: Stop;
  url: URL;
  access: Access;
  choices: Choices;
}

/** What is known of a stop before any function is called. */
export interface Survey {
  findings: Finding[];
  /** The stop's, with what only its server could tell. */
  callables: Callable[];
  tools?: JsonObject[];
  /** Why none of them can be called. */
  obstacle?: string;
}

interface Prepared {
  request: string;
  send(): Promise<Outcome>;
}

const DOWN = "Its server cannot be used, as said above.";

export function skip(
  { target, action, app }: Callable,
  skipped: string,
  findings: Finding[] = [],
): FunctionReport {
  return { name: target.name, action, app, skipped, findings };
}

/** Gives a text, which says why, for a function that is not to be called. */
export function prepare(callable: Callable, { stop, url, access, choices }: Visit): Prepared | string {
  const { target } = callable;
  const effect = whyItMayWrite(target);
  if (effect !== undefined && !(choices.allowWrites && isNamed(callable, choices.functions)))
    return `It may write (${effect}). To call it, add --function ${callable.label} --allow-writes`;
  const values = chooseArguments(callable, choices.args, Object.keys(access.headers ?? {}));
  if (typeof values === "string") return values;
  if (!target.http) {
    const send = async (): Promise<Outcome> =>
      (await import("./mcp.js")).callTool(callable, values.body, url, access);
    return { request: `tools/call ${JSON.stringify(values.body ?? {})}`, send };
  }
  const request = buildRequest(target.http, values);
  if (typeof request === "string") return request;
  return {
    request: `${request.method} ${[request.path, request.query.join("&")].filter(Boolean).join("?")}`,
    send: () =>
      callApi(callable, request, url, access, choices.server !== undefined && stop.declared !== undefined),
  };
}

/** `others` are the origins of the authorization servers that the project names, and `pinned` all tools that it has here. */
export async function survey(
  how: Visit,
  others: readonly string[],
  pinned: readonly string[],
): Promise<Survey> {
  const { stop, url, access } = how;
  if (!stop.isMcp) return { findings: [], callables: stop.callables };
  const { withMcpServer, listTools } = await import("../network/mcp.js");
  const listed = await withMcpServer(url, access, async (session) => {
    const tools = objectsIn(await listTools(session));
    if (nestsTooDeeply(tools)) throw new NetworkError("its list of tools nests too deeply", "refused");
    return { tools, isSseOnly: session.isSseOnly };
  }).catch(asNetworkError);
  const isDown = listed instanceof NetworkError && listed.kind === "unreachable";
  const registration = stop.registersClients && !isDown ? await checkRegistration(url, others, access) : [];
  if (listed instanceof NetworkError) {
    const hint = how.choices.server !== undefined && listed.message.includes("HTTP 404") ? WHOLE_ADDRESS : "";
    const failure = error("call", `Its tools cannot be listed: ${listed.message}.${hint}`);
    return { findings: [failure, ...registration], callables: stop.callables, obstacle: DOWN };
  }

  const findings = [
    ...(listed.isSseOnly
      ? [error("call", "It speaks only MCP's HTTP+SSE transport of 2024, and Copilot needs streamable HTTP.")]
      : []),
    ...(stop.open ? [] : noteUnpinned(pinned, listed.tools, (text) => quote(text, access))),
    ...registration,
  ];
  const callables = [
    ...stop.callables.map((each) => withTool(each, listed.tools)),
    ...discovered(how, listed.tools),
  ];
  return { findings, callables, tools: listed.tools };
}

/** A tool that the package only names is as the server lists it, unless its function has parameters. */
function withTool(callable: Callable, tools: readonly JsonObject[]): Callable {
  const { target, isOnlyNamed } = callable;
  const listed = tools.find(({ name }) => name === target.name);
  if (!isOnlyNamed || !listed) return callable;
  const tool = { ...listed, inputSchema: target.inputSchema ?? listed.inputSchema };
  return { ...callable, target: { ...target, tool } };
}

function discovered(
  { stop: { open, callables }, choices: { functions } }: Visit,
  tools: readonly JsonObject[],
): Callable[] {
  if (!open) return [];
  return tools
    .filter(({ name }) => typeof name === "string" && !callables.some(({ target }) => target.name === name))
    .map((tool) => functionOfTool(tool, open.runtime, open.auth))
    .map((target) => ({
      ...open,
      app: undefined,
      target,
      label: `${open.action}.${target.name}`,
      declarations: declarationsOf(target, undefined),
    }))
    .filter((each) => functions.length === 0 || isNamed(each, functions));
}

export async function callEach({ callables, tools }: Survey, how: Visit): Promise<FunctionReport[]> {
  const reports: FunctionReport[] = [];
  const written = new Set<string>();
  let isDown = false;
  for (const pinned of callables) {
    const { target, action, app, declarations } = pinned;
    const tool = tools?.find(({ name }) => name === target.name);
    const findings = tools ? compareTool(pinned, tools, (text) => quote(text, how.access)) : [];
    // A tool only reads if both the package and the server say so.
    const callable =
      tool && onlyReads(pinned)
        ? { ...pinned, target: { ...target, tool: { ...target.tool, annotations: tool.annotations } } }
        : pinned;
    const prepared = tools && !tool ? "The server does not list it." : prepare(callable, how);
    if (typeof prepared === "string" || isDown) {
      reports.push(skip(callable, typeof prepared === "string" ? prepared : DOWN, findings));
      continue;
    }
    // Two agents may have one function, with different cards.
    if (!onlyReads(callable) && written.size === written.add(`${target.name} ${prepared.request}`).size) {
      reports.push(skip(callable, "It may write, and has been called once.", findings));
      continue;
    }
    const outcome = await prepared.send().catch(asNetworkError);
    isDown = outcome instanceof NetworkError && outcome.isDown;
    const { findings: own, ...facts } =
      outcome instanceof NetworkError
        ? { findings: [error("call", `The call failed: ${outcome.message}.`, declarations.at)] }
        : outcome;
    reports.push({
      name: target.name,
      action,
      app,
      request: prepared.request,
      ...facts,
      findings: [...findings, ...own],
    });
  }
  return reports;
}
