import { expect, test } from "vitest";
import { AGENT, compileFixed, compileSource, SERVICE } from "../support/compile.js";
import { compileCase, requestsOf, toolsOf, WITH_VERSIONS } from "../support/grants.js";
import { expectMarked } from "../support/marked.js";

const GARDEN = `@service @server("https://loans.example.com") @route("/api") namespace Garden {
  @route("/beds") interface Beds { /** Lists. */ list(): string[]; /** Clears. */ @route("{id}/clear") @post clear(@path id: string): void; }
  @route("/tools") interface Tools { /** Discards. */ @delete discard(@path id: string, @query why?: string): void; }
}`;

test("a route on the wrapper that suits one operation is reported for the other", async () => {
  const { diagnostics } = await compileCase("wrapper-wrong-route");
  expect(diagnostics).toMatchObject([{ code: "wrapper-loses-route", text: "discardTool" }]);
  expect(diagnostics[0].message).toContain('at "/beds/{id}", and "Garden" serves it at "/tools/{id}"');
});

test.each(["", '@route("/api")'])(
  "with %j on the wrapper, the fixes give each operation its source's path",
  async (route) => {
    const faulty =
      await compileSource(`${GARDEN} ${AGENT} namespace Desk { ${SERVICE} ${route} namespace Mine {
    op list is Garden.Beds.list; op clear is Garden.Beds.clear; @route("/wrong") op discard is Garden.Tools.discard; } }`);
    const result = await compileFixed(faulty);
    expect(result.diagnostics).toEqual([]);
    expect(requestsOf(result.yaml("mine-openapi.yml"))).toEqual([
      "list GET /api/beds",
      "clear POST /api/beds/{id}/clear",
      "discard DELETE /api/tools/{id}",
    ]);
  },
);

test("a wrapper is judged by the address that it calls", () =>
  expectMarked(`${GARDEN} ${AGENT} namespace Desk {
    @service @actions @server("https://loans.example.com/api/beds") namespace Same { op list is Garden.Beds.list; }
    @service @actions @server("https://other.example.com") namespace Other { @route("/all") op list is Garden.Beds.list; }
    ${SERVICE} namespace Mine { interface Tools extends Garden.Tools {} } // <- wrapper-loses-route
  }`));

test("a wrapper that loses the sign-in is reported, unless it says NoAuth", async () => {
  expect((await compileCase("wrapper-drops-auth")).codes).toEqual(["wrapper-drops-auth"]);
  const settled = await compileSource(`@useAuth(BearerAuth) ${GARDEN} ${AGENT} namespace Desk {
    ${SERVICE} @useAuth(NoAuth) @route("/api/beds") namespace Mine { op list is Garden.Beds.list; } }`);
  expect(settled.diagnostics).toEqual([]);
});

test("a wrapper of an MCP server calls its tools by their own names", async () => {
  const server = '@remoteMcpServer("https://example.com")';
  const result = await compileSource(`${server} namespace Rooms { /** Finds. */ op find_room(): void; }
    ${AGENT} namespace Desk { ${server} namespace Mine { op find is Rooms.find_room; } }`);
  expect(Object.keys(toolsOf(result.json("mine-apiplugin.json")))).toEqual(["find_room"]);
});

test("an operation from a template signs in as what is around it does", async () => {
  const { paths } = (await compileCase("rest-template-anonymous")).yaml("fleet-openapi.yml");
  expect(paths["/vehicles/{id}"].get.security).toEqual([{ BearerAuth: [] }]);

  const result =
    await compileSource(`${WITH_VERSIONS} ${AGENT} namespace Desk { ${SERVICE} @useAuth(BearerAuth) namespace Loans {
    interface Reads<T> { /** Reads. */ read(): T; }
    model Key is ApiKeyAuth<ApiKeyLocation.header, "key">;
    @useAuth(Key) namespace Admin { interface Logs extends Reads<string> {} } } }`);
  expect(result.yaml("loans-openapi.yml").paths["/"].get.security).toEqual([{ Key: [] }]);
});

test("what a wrapper has lost is reported for a wrapper of that one", () =>
  expectMarked(`@useAuth(BearerAuth) ${GARDEN}
    @service @server("https://loans.example.com") namespace Lossy { op list is Garden.Beds.list; }
    @service @server("https://loans.example.com/api/beds") @useAuth(NoAuth) namespace Sound { op list is Garden.Beds.list; }
    ${AGENT} namespace Desk {
      ${SERVICE} namespace One { op list is Lossy.list; } // <- wrapper-loses-route, wrapper-drops-auth
      @service @actions @server("https://staging.example.com/api/beds") namespace Two { op list is Sound.list; }
    }`));

test("a wrapper of a saved tool keeps its schema, and brings no other tool", async () => {
  const inputSchema = { type: "object", properties: { floor: { type: "integer" } } };
  const tools = ["find", "wipe"].map((name) => ({ name, description: "Does it.", inputSchema }));
  const result = await compileSource(
    `@remoteMcpServer("https://example.com", #{ toolsFile: "tools.json" }) namespace Rooms { op find(): void; }
    ${AGENT} namespace Desk { @remoteMcpServer("https://example.com") namespace Mine { op look is Rooms.find; } }`,
    { files: { "tools.json": { tools } } },
  );
  expect(toolsOf(result.json("mine-apiplugin.json"))).toEqual({ find: tools[0] });
});

test("an operation that is left out because another has copied @action is reported", () =>
  expectMarked(`@service @server("https://loans.example.com") namespace Api {
    /** A. */ @action @route("/a") op a(): void; /** B. */ @route("/b") op b(): void; }
    ${AGENT} namespace Desk {
      ${SERVICE} namespace Copied { op a is Api.a; op b is Api.b; } // <- ignored-operation
      ${SERVICE} namespace Advised { op a is Api.a; @action op b is Api.b; }
      ${SERVICE} namespace Picked { @action op a is Api.a; op b is Api.b; }
    }`));
