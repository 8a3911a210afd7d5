import { posix } from "node:path";
import { singleLine } from "../../../model/text.js";
import { Document } from "../../../package/files/document.js";
import { escapeForeign } from "../../../package/files/tokens.js";
import { openFolder } from "../../../package/files/tree.js";
import { shorten, SOFT_TEXT_LIMITS } from "../../../platform/limits.js";
import { toolListIn } from "../../../platform/manifests.js";
import { escapeTokens } from "../../../platform/tokens.js";
import { InputError } from "../../../source/input-error.js";
import { OWN_PACKAGE } from "../../project/installation.js";
import { CommandError } from "../../terminal.js";
import { applyGlobs, type Globs } from "../filter.js";
import { toActionId } from "../names.js";
import type { Notes } from "../notes.js";
import type { AgentPlan } from "../plan.js";
import { starterAgent } from "../starter-agent.js";
import type { ServerListing } from "./client.js";
import { readTools, toPinnedTools } from "./tools.js";

const TIMEOUT = 30_000;
const URL_PLACEHOLDER = "${{MCP_SERVER_URL}}";
const SAVE_ADVICE = "Save its tools/list result from a client that is signed in, and import that file.";

interface Server {
  name: string;
  url: string;
  instructions?: string;
}

export function planToolList(document: Document, globs: Globs, notes: Notes): AgentPlan {
  notes.add(`A tool list does not say where its server is. Put the address in place of ${URL_PLACEHOLDER}.`);
  if (toolListIn(document.root)?.nextCursor)
    notes.add('The list has a "nextCursor": it is one page, and the server has more tools.');
  return planTools(document, { name: posix.parse(document.path).name, url: URL_PLACEHOLDER }, globs, notes);
}

export async function planServer(
  address: string,
  globs: Globs,
  notes: Notes,
  timeout = TIMEOUT,
): Promise<AgentPlan> {
  if (!URL.canParse(address)) throw new CommandError(`"${address}" is not a valid URL.`);
  const url = new URL(address);
  if (url.username || url.password) {
    throw new CommandError(
      `The address of ${url.host} holds a user name or password, which would end up in the package. ${SAVE_ADVICE}`,
    );
  }
  const { listServerTools } = await import("./client.js");
  let listing: ServerListing;
  try {
    listing = await listServerTools(url, { version: OWN_PACKAGE.version, timeout });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new CommandError(
      `Cannot list the tools of the MCP server at ${address}: ${describeFailure(error)}`,
    );
  }

  const isHttps = url.protocol === "https:";
  if (!isHttps)
    notes.add(
      `Copilot needs an https address, which ${address} is not. Put one in place of ${URL_PLACEHOLDER}.`,
    );
  else if (url.search)
    notes.add("The server's address has a query, which every user of the package can read.");
  const server = {
    name: listing.name?.trim() || url.hostname,
    url: isHttps ? url.href : URL_PLACEHOLDER,
    instructions: listing.instructions,
  };
  try {
    const file = { path: "tools.json", text: JSON.stringify({ tools: listing.tools }) };
    return planTools(new Document(openFolder("."), file.path, file), server, globs, notes);
  } catch (error) {
    throw error instanceof InputError ? new CommandError(`${address}: ${error.reason}`) : error;
  }
}

function describeFailure(error: Error): string {
  const status = "code" in error ? Number(error.code) : NaN;
  if (status === 401 || status === 403) return `it wants a sign-in (HTTP ${status}). ${SAVE_ADVICE}`;
  const cause =
    error.cause instanceof Error
      ? error.cause.message || String(Reflect.get(error.cause, "code"))
      : undefined;
  const said =
    status >= 300 ? `it answers with HTTP ${status}` : shorten(singleLine(cause ?? error.message), 200);
  return `${said}. A URL is taken for an MCP server; to import an OpenAPI description, save it as a file first.`;
}

function planTools(document: Document, server: Server, globs: Globs, notes: Notes): AgentPlan {
  const { url } = server;
  const name = escapeTokens(server.name);
  const instructions = escapeTokens(server.instructions ?? "");
  escapeForeign(document.root);
  const listed = readTools(document, toolListIn(document.root) ?? {});
  const selected = applyGlobs(
    listed.map((tool) => ({ path: String(tool.name), tool })),
    globs,
    notes,
  );
  const tools = toPinnedTools(
    selected.map(({ tool }) => tool),
    notes,
  );
  if (tools.length === 0) {
    const reason =
      listed.length === 0
        ? "There are no tools to import."
        : "No tool has a name that a function may have: letters, digits, _ and -.";
    throw document.fault(document.root, "tools", reason);
  }
  const facts = {
    name_for_human: singleLine(name),
    description_for_human: shorten(
      `The tools of ${singleLine(name)}.`,
      SOFT_TEXT_LIMITS.description_for_human,
    ),
    description_for_model: instructions.trim() || undefined,
  };
  return starterAgent([{ id: toActionId(name), facts, runtime: { kind: "mcp", url, tools }, functions: [] }]);
}
