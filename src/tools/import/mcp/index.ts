import { posix } from "node:path";
import { singleLine } from "../../../model/text.js";
import { Document } from "../../../package/files/document.js";
import { escapeForeign } from "../../../package/files/tokens.js";
import { openFolder } from "../../../package/files/tree.js";
import { objectsIn } from "../../../platform/json.js";
import { shorten, SOFT_TEXT_LIMITS } from "../../../platform/limits.js";
import { toolListIn } from "../../../platform/manifests.js";
import { escapeTokens } from "../../../platform/tokens.js";
import { InputError } from "../../../source/input-error.js";
import { showAddress } from "../../network/http.js";
import { CommandError } from "../../terminal.js";
import { applyGlobs, noteTooMany, type Globs } from "../filter.js";
import { toActionId } from "../names.js";
import type { Notes } from "../notes.js";
import type { AgentPlan } from "../plan.js";
import type { ServerListing } from "../remote.js";
import { starterAgent } from "../starter-agent.js";
import { readTools, toPinnedTools } from "./tools.js";

const URL_PLACEHOLDER = "${{MCP_SERVER_URL}}";

interface Server {
  name: string;
  url: string;
  instructions?: string;
}

export function planToolList(document: Document, globs: Globs, notes: Notes): AgentPlan {
  notes.add(
    `A tool list does not say where its server is. Set ${URL_PLACEHOLDER} to its address, or name that with @useServer on the agent.`,
  );
  if (toolListIn(document.root)?.nextCursor)
    notes.add('The list has a "nextCursor": it is one page, and the server has more tools.');
  return planTools(document, { name: posix.parse(document.path).name, url: URL_PLACEHOLDER }, globs, notes);
}

export function planServer(listing: ServerListing, globs: Globs, notes: Notes): AgentPlan {
  const { url, instructions } = listing;
  const isHttps = url.protocol === "https:";
  if (!isHttps)
    notes.add(
      `Copilot needs an https address, which ${showAddress(url)} is not. Set ${URL_PLACEHOLDER} to one, or name one with @useServer on the agent.`,
    );
  else if (url.search)
    notes.add("The server's address has a query, which every user of the package can read.");
  if (listing.isSseOnly)
    notes.add(
      "The server has only MCP's older SSE transport, and Copilot needs streamable HTTP. Add that to it.",
    );
  const server = {
    name: listing.name?.trim() || url.hostname,
    url: isHttps ? url.href : URL_PLACEHOLDER,
    instructions,
  };
  // Unlike a file, a server's list is not the user's to mend.
  for (const tool of objectsIn(listing.tools).filter(({ inputSchema }) => inputSchema == null)) {
    tool.inputSchema = { type: "object" };
    notes.add('A tool without an "inputSchema" is called with no inputs', String(tool.name));
  }
  try {
    const file = { path: "tools.json", text: JSON.stringify({ tools: listing.tools }) };
    return planTools(new Document(openFolder("."), file.path, file), server, globs, notes);
  } catch (error) {
    throw error instanceof InputError ? new CommandError(`${showAddress(url)}: ${error.reason}`) : error;
  }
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
  noteTooMany(
    tools.map((tool) => ({ path: String(tool.name) })),
    notes,
  );
  const limit = SOFT_TEXT_LIMITS.description_for_model;
  const forModel = shorten(instructions.trim(), limit);
  if (forModel !== instructions.trim())
    notes.add(
      `The server's instructions are cut to the ${limit} characters that Copilot reads. Put the rest in the agent's.`,
    );
  const facts = {
    name_for_human: singleLine(name),
    description_for_human: shorten(
      `The tools of ${singleLine(name)}.`,
      SOFT_TEXT_LIMITS.description_for_human,
    ),
    description_for_model: forModel || undefined,
  };
  return starterAgent([
    {
      id: toActionId(name),
      facts,
      runtime: { kind: "mcp", url, tools },
      functions: tools.map((tool) => ({ name: String(tool.name), entry: {} })),
    },
  ]);
}
