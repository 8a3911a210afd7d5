import { once } from "node:events";
import { createServer } from "node:http";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { SSEServerTransport } from "@modelcontextprotocol/sdk/server/sse.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { describe, expect, it, onTestFinished } from "vitest";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { planServer } from "../../../dist/src/tools/import/mcp/index.js";
import { Notes } from "../../../dist/src/tools/import/notes.js";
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

async function listen(handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/mcp`;
}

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
      /wants a sign-in \(HTTP 401\)\. Save its tools\/list/,
    ],
    ["is not there", (_, response) => response.writeHead(404).end(), /answers with HTTP 404/],
    [
      "is a web page",
      (_, response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>"),
      /text\/html/,
    ],
    ["hangs up", (request) => request.destroy(), /Cannot list the tools/],
    ["never ends its list", streamable(() => "1"), /past 100 pages/],
  ])("gives a clear error when it %s", async (_, handle, message) => {
    await expect(importSource(await listen(handle), { name: "a" })).rejects.toThrow(message);
  });

  it("is given up when it stays silent", async () => {
    const plan = planServer(await listen(() => undefined), { include: [], exclude: [] }, new Notes(), 50);
    await expect(plan).rejects.toThrow("no answer within 0.05 s");
  });

  it("is not asked with a password that would enter the package", async () => {
    const url = (await listen(streamable())).replace("//", "//reader:secret@");
    await expect(importSource(url, { name: "a" })).rejects.toThrow(/^(?!.*secret).*user name or password/);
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
