import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { createMcpHandler, McpServer } from "@modelcontextprotocol/server";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { SSEServerTransport } from "@modelcontextprotocol/sdk/server/sse.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { serve } from "../../support/serve.js";
import { ROOT } from "../../support/workspace.js";
import { compileImported, importFiles } from "./round-trip.js";

const inputSchema = {
  type: "object",
  properties: { title: { type: "string" } },
  additionalProperties: false,
};
const TOOLS = [
  {
    name: "find-books",
    description: 'Finds """ ${books} */.',
    inputSchema,
    annotations: { readOnlyHint: true },
    future: 1,
  },
  { name: "model", description: "Reserves.", inputSchema },
];

function createCatalogue(nextOf = (cursor) => (cursor ? undefined : "1")) {
  const server = new Server(
    { name: "Catalogue", version: "1" },
    { capabilities: { tools: {} }, instructions: "Search first." },
  );
  server.setRequestHandler(ListToolsRequestSchema, ({ params }) => ({
    tools: [TOOLS[params?.cursor ?? 0]],
    nextCursor: nextOf(params?.cursor),
  }));
  return server;
}

const listen = async (handle) => `${await serve(handle)}/mcp`;

function streamable(nextOf) {
  return async (request, response) => {
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
    await createCatalogue(nextOf).connect(transport);
    await transport.handleRequest(request, response);
  };
}

const toolsOf = ({ plugin }) => plugin().runtimes[0].spec.mcp_tool_description.tools;

describe("an MCP server", () => {
  it("gives every page of its tools as they are, and no http address", async () => {
    const result = await compileImported(await importSource(await listen(streamable()), { name: "a" }));
    expect(toolsOf(result)).toEqual(TOOLS);
    expect(result.plugin()).toMatchObject({
      name_for_human: "Catalogue",
      description_for_model: "Search first.",
    });
    expect(result.plugin().runtimes[0].spec.url).toBe("${{MCP_SERVER_URL}}");
    expect(result.notes).toContain("needs an https address");
  });

  it("may speak only the protocol of 2026, which has no handshake", async () => {
    const handler = createMcpHandler(
      () => {
        const server = new McpServer({ name: "Catalogue", version: "1" }, { instructions: "Search first." });
        server.registerTool("find", { description: "Finds." }, () => ({ content: [] }));
        return server;
      },
      { legacy: "reject" },
    );
    const url = await listen(async (request, response) => {
      const { method, headers } = request;
      const body = (await text(request)) || undefined;
      const answer = await handler.fetch(new Request(url, { method, headers, body }));
      response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
    });
    const result = await compileImported(await importSource(url, { name: "a" }));
    expect(toolsOf(result)).toMatchObject([{ name: "find", description: "Finds." }]);
    expect(result.plugin()).toMatchObject({
      name_for_human: "Catalogue",
      description_for_model: "Search first.",
    });
  });

  it("gets the user's headers in every request, and the project does not", async () => {
    const seen = new Set();
    const url = await listen((request, response) => {
      seen.add(request.headers.authorization);
      return streamable()(request, response);
    });
    const imported = await importSource(url, { name: "a", headers: { Authorization: "Bearer open-sesame" } });
    expect([...seen]).toEqual(["Bearer open-sesame"]);
    expect(JSON.stringify(imported)).not.toContain("open-sesame");
    expect(imported.notes.join()).toContain("add @@useAuth");
  });

  /** A server of 2025 with a session. `answer` gives the status and the members of its reply, where it differs. */
  function byHand(answer, log = []) {
    const results = {
      initialize: {
        protocolVersion: "2025-06-18",
        capabilities: { tools: {} },
        serverInfo: { name: "a", version: "1" },
      },
      "tools/list": { tools: TOOLS },
    };
    return async (request, response) => {
      const { id, method, params } = JSON.parse((await text(request)) || "{}");
      log.push(`${request.method} ${request.headers["mcp-session-id"]}`);
      if (id === undefined) return response.writeHead(request.method === "GET" ? 405 : 202).end();
      const [status, reply] = answer(method, params) ?? [200, { result: results[method] ?? {} }];
      response.writeHead(status, { "content-type": "text/event-stream", "mcp-session-id": "s1" });
      response.end(`: hello\n\ndata: ${JSON.stringify({ jsonrpc: "2.0", id, ...reply })}\n\n`);
    };
  }

  it.each([
    [
      "fails on a method that it does not know",
      (method) => (method === "server/discover" ? [500] : undefined),
    ],
    [
      "writes nulls in an event stream",
      (method) =>
        method === "tools/list"
          ? [200, { error: null, result: { tools: TOOLS, nextCursor: null, _meta: null } }]
          : undefined,
    ],
    [
      "ends its list with an empty cursor",
      (method) => (method === "tools/list" ? [200, { result: { tools: TOOLS, nextCursor: "" } }] : undefined),
    ],
  ])("gives its tools though it %s", async (_, answer) => {
    const imported = await importSource(await listen(byHand(answer)), { name: "a" });
    expect(toolsOf(await compileImported(imported))).toEqual(TOOLS);
  });

  it("has its session ended after a failure too, and its words lose the user's header", async () => {
    const log = [];
    const error = { code: -32603, message: "The key open-sesame\nhas expired." };
    const url = await listen(
      byHand((method) => (method === "tools/list" ? [200, { error }] : undefined), log),
    );
    await expect(importSource(url, { name: "a", headers: { "X-Shed": "open-sesame" } })).rejects.toThrow(
      'it answers with the error "The key REDACTED has expired".',
    );
    expect(log.at(-1)).toBe("DELETE s1");
  });

  it("is not followed to another origin", async () => {
    const other = vi.fn((_, response) => response.writeHead(404).end());
    const location = await listen(other);
    const url = await listen((_, response) => response.writeHead(307, { location }).end());
    await expect(importSource(url, { name: "a", as: "mcp" })).rejects.toThrow(
      `it redirects to ${location}. Name that`,
    );
    expect(other).not.toHaveBeenCalled();
  });

  it("may have the older transport only", async () => {
    let transport;
    const url = await listen(async (request, response) => {
      if (request.method === "GET")
        await createCatalogue().connect((transport = new SSEServerTransport("/messages", response)));
      else if (request.url.startsWith("/messages")) await transport.handlePostMessage(request, response);
      else response.writeHead(405).end();
    });
    expect(
      toolsOf(await compileImported(await importSource(url, { name: "a", exclude: ["find-*"] }))),
    ).toEqual([TOOLS[1]]);
  });

  it.each([
    [
      "wants a sign-in",
      (_, response) => response.writeHead(401).end(),
      /wants a sign-in \(HTTP 401\)\. Give it with --header/,
    ],
    ["is not there", (_, response) => response.writeHead(404).end(), /answers with HTTP 404/],
    [
      "is a web page",
      (_, response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>"),
      /is a web page/,
    ],
    ["hangs up", (request) => request.destroy(), /it hung up/],
    ["never ends its list", streamable(() => "1"), /past 100 pages/],
  ])("gives a clear error when it %s", async (_, handle, message) => {
    await expect(importSource(await listen(handle), { name: "a" })).rejects.toThrow(message);
  });

  it("is given up when it stays silent", async () => {
    const plan = importSource(await listen(() => undefined), { name: "a", as: "mcp", timeout: 50 });
    await expect(plan).rejects.toThrow(/no answer.* within 0.05 s/);
  });

  it("is not asked with a password that would enter the package", async () => {
    const url = (await listen(streamable())).replace("//", "//reader:secret@");
    await expect(importSource(url, { name: "a" })).rejects.toThrow(/^(?!.*secret).*user name or password/);
  });
});

describe("a server with habits of its own", () => {
  let [origin, log] = ["", ""];
  beforeAll(async () => {
    const server = spawn(process.execPath, [join(ROOT, "test/cases/import/mcp-server.mjs")]);
    server.stderr.on("data", (data) => (log += data));
    origin = `http://127.0.0.1:${parseInt((await once(server.stdout, "data"))[0])}`;
    return () => server.kill();
  });

  it.each([
    ["paged", "a b"],
    ["emptycursor", "a b"],
    ["nullcursor", "a"],
    ["nullinit", "a"],
    ["nulls", "a"],
    ["nocap", "a"],
    ["slash", "a"],
    ["dollar", "run_workflow"],
    ["brackets", "link"],
    ["sse", "a", "older SSE transport"],
    ["noinput", "a ping", "called with no inputs (ping)"],
    ["rich", "a poll", "left out (files.read)"],
    ["longinstr", "a", "instructions are cut"],
  ])("gives all tools of /%s", async (path, names, note = "") => {
    const result = await compileImported(await importSource(`${origin}/${path}`, { name: "a" }));
    expect(toolsOf(result).map(({ name }) => name)).toEqual(names.split(" "));
    expect(result.notes).toContain(note);
  });

  it.each([
    ["auth", "wants a sign-in (HTTP 401)"],
    ["sseauth", "wants a sign-in (HTTP 401)"],
    ["lateauth", "wants a sign-in (HTTP 401)"],
    ["login", "sign-in page"],
    ["page", "sign-in page"],
    ["sseerr", "catalogue is down"],
    ["rpcerr", "catalogue is down"],
    ["modern", "says that it supports 2026-07-28"],
  ])("gives the cause for /%s", async (path, cause) => {
    for (const as of [undefined, "mcp"])
      await expect(importSource(`${origin}/${path}`, { name: "a", as })).rejects.toThrow(cause);
  });

  it("ends the session", async () => {
    await importSource(`${origin}/session`, { name: "a" });
    await expect.poll(() => log).toMatch(/^session DELETE +s1$/m);
  });
});

describe("a saved tool list", () => {
  it("may be in its envelope, and loses only the tools that cannot be functions", async () => {
    const tools = [
      ...TOOLS,
      { name: "a.b", description: "No.", inputSchema },
      { name: "list_loans", inputSchema },
    ];
    const result = await compileImported(
      await importFiles({ "t.json": { jsonrpc: "2.0", id: 1, result: { tools } } }, "t.json"),
    );
    expect(toolsOf(result)).toEqual([...TOOLS, { ...tools[3], description: "List loans." }]);
    expect(result.notes).toContain("left out (a.b)");
  });

  it("may be a bare list", async () => {
    expect(toolsOf(await compileImported(await importFiles({ "t.json": TOOLS }, "t.json")))).toEqual(TOOLS);
  });

  it.each([
    [[{ name: "a" }], /t\.json:3:5: The tool "a" needs an "inputSchema"/],
    [[TOOLS[1], TOOLS[1]], /"model" is listed twice/],
    [[], /no tools to import/],
  ])("is refused with its place: %#", async (tools, message) => {
    await expect(importFiles({ "t.json": { tools } }, "t.json")).rejects.toThrow(message);
  });
});
