// The emitted tools, served by the official SDK on loopback and called by its client.
import { createServer } from "node:http";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { CallToolRequestSchema, ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";
import { query } from "jsonpath-rfc9535";
import { expect, onTestFinished, test } from "vitest";
import { AGENT, compileProject, compileSource, createProject } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

/** Serves the tools, checks each call against its input schema, and answers with `reply`. */
async function connect(tools, reply) {
  const http = createServer(async (request, response) => {
    const server = new Server({ name: "catalogue", version: "1.0.0" }, { capabilities: { tools: {} } });
    server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }));
    server.setRequestHandler(CallToolRequestSchema, ({ params }) => {
      const { inputSchema } = tools.find(({ name }) => name === params.name);
      const { valid, errorMessage } = new AjvJsonSchemaValidator().getValidator(inputSchema)(
        params.arguments,
      );
      if (!valid) return { isError: true, content: [{ type: "text", text: errorMessage }] };
      const structuredContent = reply(params.arguments);
      return { structuredContent, content: [{ type: "text", text: JSON.stringify(structuredContent) }] };
    });
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: undefined,
      enableJsonResponse: true,
    });
    await server.connect(transport);
    await transport.handleRequest(request, response);
  });
  await new Promise((resolve) => http.listen(0, "127.0.0.1", resolve));
  const client = new Client({ name: "test", version: "1.0.0" });
  await client.connect(
    new StreamableHTTPClientTransport(new URL(`http://127.0.0.1:${http.address().port}/mcp`)),
  );
  onTestFinished(async () => {
    await client.close();
    http.closeAllConnections();
    http.close();
  });
  return client;
}

test("the SDK's client lists and calls the emitted tools, and the citations resolve in the reply", async () => {
  const plugin = (await compileProject(createProject(join(ROOT, "test/scenarios/mcp")))).json(
    "catalogue-apiplugin.json",
  );
  const { tools } = plugin.runtimes[0].spec.mcp_tool_description;
  const book = (title) => ({ title, url: "https://example.com/1" });
  const client = await connect(tools, ({ title }) => ({
    results: [title === "broken" ? { title } : { ...book(title), sequel: book("II") }],
  }));

  expect((await client.listTools()).tools).toEqual(tools);
  const reply = await client.callTool({ name: "search", arguments: { title: "Emma", limit: 3 } });
  const { data_path, properties } = plugin.functions[0].capabilities.response_semantics;
  const [[item]] = query(JSON.parse(reply.content[0].text), data_path);
  expect([query(item, properties.title), query(item, properties.url)]).toEqual([
    ["Emma"],
    ["https://example.com/1"],
  ]);

  // The schemas are not empty shells: each refuses what the types refuse.
  expect(await client.callTool({ name: "search", arguments: { title: "Emma", limit: 21 } })).toMatchObject({
    isError: true,
  });
  await expect(client.callTool({ name: "search", arguments: { title: "broken" } })).rejects.toThrow(
    /output schema/,
  );
});

const SAVED = {
  tools: ["find", "close"].map((name) => ({
    name,
    description: `Does ${name}.`,
    inputSchema: { type: "object" },
  })),
};
const toolNames = (result) =>
  result
    .json("rooms-apiplugin.json")
    .runtimes.flatMap(({ spec }) => spec.mcp_tool_description.tools.map(({ name }) => name));

test("a reference gives that one tool, under the name that the server knows", async () => {
  const source = `@remoteMcpServer("https://example.com/mcp", #{ toolsFile: "tools.json" }) namespace Rooms { op find(): void; }
    ${AGENT} namespace Desk { op findRoom is Rooms.find; }`;
  const result = await compileSource(source, { files: { "tools.json": SAVED } });
  expect(result.diagnostics).toEqual([]);
  expect(toolNames(result)).toEqual(["find"]);
});

test.each([
  ["the result", SAVED],
  ["the whole reply", { jsonrpc: "2.0", id: 1, result: SAVED }],
])("a tools file that holds %s gives all its tools", async (_, saved) => {
  const source = `${AGENT} namespace Desk { @remoteMcpServer("https://example.com/mcp", #{ toolsFile: "tools.json" }) namespace Rooms {} }`;
  expect(toolNames(await compileSource(source, { files: { "tools.json": saved } }))).toEqual([
    "find",
    "close",
  ]);
});

test("a model that the project marks with @jsonSchema is still inlined", async () => {
  const result = await compileSource(`import "@typespec/json-schema"; import "typespec-copilot";
    using TypeSpec.M365.Copilot.Agents; using TypeSpec.M365.Copilot.Actions;
    @JsonSchema.jsonSchema model Room { name: string; }
    ${AGENT} namespace Desk { @remoteMcpServer("https://example.com/mcp") namespace Rooms { /** Finds. */ op find(): Room; } }`);
  const [tool] = result.json("rooms-apiplugin.json").runtimes[0].spec.mcp_tool_description.tools;
  expect(tool.inputSchema).toEqual({ type: "object", properties: {} });
  expect(tool.outputSchema).toEqual({
    type: "object",
    properties: { name: { type: "string" } },
    required: ["name"],
  });
});
