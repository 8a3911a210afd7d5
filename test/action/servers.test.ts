import { expect, test } from "vitest";
import { AGENT, compileSource } from "../support/compile.js";
import { compileCase } from "../support/grants.js";
import { expectMarked } from "../support/marked.js";

const LOANS = `@service @server("https://{region}.example.com", "Live", { region: string = "eu" })
  @server("https://test.example.com", "Test") @server("http://localhost:\\\${{PORT}}") @useAuth(BearerAuth)
  @route("/loans") namespace Loans { /** Lists. */ op list(): string[]; }`;

test("a server that Copilot cannot call is left out beside one that it can", async () => {
  const result = await compileCase("dev-server-beside-https");
  expect(result.diagnostics).toEqual([]);
  expect(result.yaml("garden-openapi.yml").servers).toEqual([
    { url: "https://garden.example.com", description: "Production" },
  ]);
});

test.each([
  ["https://test.example.com", { url: "https://test.example.com", description: "Test" }],
  ["https://{region}.example.com", { url: "https://eu.example.com", description: "Live" }],
  ["https://other.example.com/{region}", { url: "https://other.example.com/eu" }],
])("@useServer with %s is the only server, and the sign-in and route stay", async (url, server) => {
  const result = await compileSource(
    `${LOANS} ${AGENT} @useServer(Loans, "${url}") namespace Desk { op list is Loans.list; }`,
  );
  expect(result.diagnostics).toEqual([]);
  const { servers, paths } = result.yaml("loans-openapi.yml");
  expect([servers, paths["/loans"].get.security]).toEqual([[server], [{ BearerAuth: [] }]]);
});

test("each agent has its own server, for an MCP server and for an API that names none", async () => {
  const result = await compileSource(`
    @service namespace Loans { /** Lists. */ op list(): string[]; }
    @remoteMcpServer("http://localhost:3000") namespace Rooms { /** Finds. */ op find(): void; }
    ${AGENT} @useAction(Loans) @useServer(Loans, "https://a.example.com") namespace One {}
    ${AGENT} @useAction(Loans) @useAction(Rooms) @useServer(Loans, "https://b.example.com")
    @useServer(Rooms, "https://b.example.com/mcp") namespace Two {}`);
  expect(result.diagnostics).toEqual([]);
  expect([
    result.yaml("one/loans-openapi.yml").servers[0].url,
    result.yaml("two/loans-openapi.yml").servers[0].url,
    result.json("two/rooms-apiplugin.json").runtimes[0].spec.url,
  ]).toEqual(["https://a.example.com", "https://b.example.com", "https://b.example.com/mcp"]);
});

test("a chosen server is checked as any other, and there is one for each API", () =>
  expectMarked(`${LOANS} ${AGENT}
    @useServer(Loans, "http://example.com") // <- invalid-server-url
    @useServer(Loans, "https://example.com") // <- duplicate-decorator
    namespace Desk { op list is Loans.list; }`));

test("another emitter that would misread a placeholder in a route is named", async () => {
  const emit = ["@typespec/openapi3", "typespec-copilot"];
  const result = await compileCase("second-emitter", { emit });
  expect(result.diagnostics).toMatchObject([
    { code: "route-placeholder-misread", text: '"/\\${{TENANT}}/loans"' },
  ]);
  expect((await compileCase("second-emitter")).diagnostics).toEqual([]);
});
