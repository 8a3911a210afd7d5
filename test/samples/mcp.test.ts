import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compileProject } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";
import { cite, initProject, startServer } from "./project.js";

const PLUGIN = "rooms-apiplugin.json";
const SLOT = { date: "2030-01-31", hour: 10 };
const client = new Client({ name: "test", version: "1.0.0" });
let output, server;

beforeAll(async () => {
  const root = initProject("mcp");
  const sdk = "node_modules/@modelcontextprotocol";
  mkdirSync(join(root, "node_modules"));
  symlinkSync(join(ROOT, sdk), join(root, sdk), "junction");
  output = await compileProject(root);
  server = await startServer(root);
  const { pathname } = new URL(output.json(PLUGIN).runtimes[0].spec.url);
  await client.connect(new StreamableHTTPClientTransport(new URL(pathname, server.address)));
  // From here on, the client holds each result against its tool's output schema.
  await client.listTools();
});
afterAll(async () => {
  await client.close();
  await server?.stop();
});

async function citationsOf(name, input) {
  const { content } = await client.callTool({ name, arguments: input });
  return content.flatMap(({ text }) => cite(output, PLUGIN, name, JSON.parse(text)));
}

test("the server lists the tools of the package", async () => {
  const { tools } = await client.listTools();
  expect(tools).toEqual(output.json(PLUGIN).runtimes[0].spec.mcp_tool_description.tools);
  expect(tools.map(({ name }) => name)).toEqual(["findRooms", "bookRoom"]);
});

test("results give citations and cards, and a booked room is no longer free", async () => {
  const maple = { title: "Maple", url: "https://rooms.example.com/maple" };
  const free = await citationsOf("findRooms", { ...SLOT, people: 6 });
  expect(free).toMatchObject([maple, { title: "Oak" }]);
  expect(free[0].card.actions).toMatchObject([{ url: maple.url }]);
  const booked = await citationsOf("bookRoom", { ...SLOT, name: "Maple" });
  expect(booked).toMatchObject([maple]);
  expect(JSON.stringify([free, booked])).not.toContain("${");
  expect(await citationsOf("findRooms", { ...SLOT, people: 6 })).toMatchObject([{ title: "Oak" }]);
});

test.each([
  ["findRooms", { ...SLOT, hour: 23, people: 2 }, /hour/],
  ["bookRoom", { ...SLOT, name: "Elm" }, /no room named Elm/],
  ["cancelRoom", {}, /no tool named cancelRoom/],
])("a wrong call of %s says what is wrong", async (name, input, message) => {
  const result = await client.callTool({ name, arguments: input });
  expect(result).toMatchObject({ isError: true, content: [{ text: expect.stringMatching(message) }] });
});

test("the server refuses a web page", async () => {
  const response = await fetch(server.address, {
    method: "POST",
    headers: { Origin: "https://example.com" },
  });
  expect(response.status).toBe(403);
});
