import { join } from "node:path";
import { expect, test } from "vitest";
import { AGENT, compileSource, readFolder, SERVICE, withOperations } from "../support/compile.js";

const API = `${SERVICE} @route("/loans") namespace Loans {
  /** Lists loans. */ op list(): string[];
  /** Renews a loan. */ @post op renew(@path id: string): void;
  @route("/fines") interface Fines { /** Lists fines. */ list(): string[]; /** Pays. */ @post pay(): void; }
  /** Gives one. */ @route("/one") op one<T>(): T;
}`;

/** Each function with its request, as the package has them. */
function granted(result, id = "loans") {
  const requests = Object.entries(result.yaml(`${id}-openapi.yml`).paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { operationId }]) => `${operationId} ${method} ${path}`),
  );
  const names = result.json(`${id}-apiplugin.json`).functions.map(({ name }) => name);
  expect(requests.map((request) => request.split(" ")[0]).sort()).toEqual(names.sort());
  return requests.sort();
}

test.each([
  ["an operation of an interface", "op fines is Loans.Fines.list;", ["fines get /loans/fines"]],
  ["a template", "op one is Loans.one<string>;", ["one get /loans/one"]],
  ["a reference within an interface", "interface Tools { all is Loans.list; }", ["all get /loans"]],
  ["a reference within a namespace", "namespace Tools { op all is Loans.list; }", ["all get /loans"]],
  [
    "an interface that is extended",
    "interface Mine extends Loans.Fines {}",
    ["list get /loans/fines", "pay post /loans/fines"],
  ],
  ["a reference with an operation id", '@operationId("mine") op all is Loans.list;', ["mine get /loans"]],
])("%s gives that and nothing else", async (_, body, expected) => {
  const result = await compileSource(`${API} ${AGENT} namespace Desk { ${body} }`);
  expect(result.diagnostics).toEqual([]);
  expect(granted(result)).toEqual(expected);
});

test("a reference is followed through a namespace that is no API", async () => {
  const result = await compileSource(
    `${API} namespace Shared { op all is Loans.list; } ${AGENT} namespace Desk { op mine is Shared.all; }`,
  );
  expect(granted(result)).toEqual(["mine get /loans"]);
});

test("@useAction gives the whole API", async () => {
  const result = await compileSource(`${API} ${AGENT} @useAction(Loans) namespace Desk {}`);
  expect(granted(result)).toEqual([
    "Fines_list get /loans/fines",
    "Fines_pay post /loans/fines",
    "list get /loans",
    "renew post /loans/{id}",
  ]);
});

test("@action on some operations of a nested service leaves the others out", async () => {
  const result = await compileSource(
    withOperations(
      '@action(#{ name: "find", description: "Finds." }) op list(): string; /** Deletes. */ @delete op remove(): void;',
    ),
  );
  expect(granted(result)).toEqual(["find get /"]);
  expect(result.json("loans-apiplugin.json").functions[0].description).toBe("Finds.");
});

test("an API that is both nested and referred to is one action, with each operation once", async () => {
  const result = await compileSource(`${AGENT} namespace Desk { op all is Loans.list; ${API} }`);
  expect(result.json("declarativeAgent.json").actions).toHaveLength(1);
  expect(granted(result)).toEqual([
    "Fines_list get /loans/fines",
    "Fines_pay post /loans/fines",
    "all get /loans",
    "renew post /loans/{id}",
  ]);
});

test("an agent that is a service can have several capabilities and refer to another API", async () => {
  const result =
    await compileSource(`${API} ${AGENT} @service @server("https://desk.example.com") @actions namespace Desk {
    op code is AgentCapabilities.CodeInterpreter; op art is AgentCapabilities.GraphicArt;
    /** Says hello. */ @route("/hello") op hello(): string;
    op all is Loans.list;
  }`);
  expect(result.diagnostics).toEqual([]);
  expect(granted(result, "desk")).toEqual(["hello get /hello"]);
  expect(granted(result)).toEqual(["all get /loans"]);
});

test("overloads are described by their base operation", async () => {
  const result = await compileSource(
    withOperations(`/** Uploads. */ @post op upload(@body data: string | int32): void;
    @overload(upload) op uploadText(@body data: string): void;`),
  );
  expect(granted(result)).toEqual(["upload post /"]);
});

const VERSIONED = `import "@typespec/http"; import "@typespec/versioning"; import "typespec-copilot";
using Http; using Versioning; using TypeSpec.M365.Copilot.Agents; using TypeSpec.M365.Copilot.Actions;
${SERVICE} @versioned(Versions) namespace Loans {
  enum Versions { v1, v2 }
  /** Lists loans. */ @route("/loans") op list(): Loan[];
  model Loan { title: string; @added(Versions.v2) fine: int32; }
  /** Lists cards. */ @route("/cards") @removed(Versions.v2) op cards(): string[];
}`;

test("a versioned API is used in its latest version, which may lack an operation", async () => {
  const result = await compileSource(
    `${VERSIONED} ${AGENT} namespace Desk { op cards is Loans.cards; op list is Loans.list; }`,
  );
  expect(result.codes).toEqual(["operation-not-in-version"]);
});

test("@useDependency on the agent chooses the version", async () => {
  const result = await compileSource(
    `${VERSIONED} ${AGENT} @useDependency(Loans.Versions.v1) namespace Desk { op all is Loans.list; op cards is Loans.cards; }`,
  );
  expect(granted(result)).toEqual(["all get /loans", "cards get /cards"]);
  const { info, components } = result.yaml("loans-openapi.yml");
  expect([info.version, components.schemas.Loan.required]).toEqual(["v1", ["title"]]);
});

test("a project's models may have the names of ours", async () => {
  const models = "model App {} model Meeting {} model Capabilities {} model Text {} model SearchCommand {}";
  const result = await compileSource(
    `${models} ${withOperations("/** Lists. */ op list(): [App, Meeting, Capabilities, Text, SearchCommand][];")}`,
  );
  expect(result.errors).toEqual([]);
});

test("an agent without a service draws no warning from @typespec/openapi3", async () => {
  const source = `${AGENT} namespace Desk { op code is AgentCapabilities.CodeInterpreter; op find is Tools.find; }
    @remoteMcpServer("https://example.com/mcp") namespace Tools { /** Finds. */ op find(): string; }`;
  const files = { "tspconfig.yaml": 'emit: ["@typespec/openapi3", "typespec-copilot"]' };
  expect((await compileSource(source, { files })).diagnostics).toEqual([]);
});

test("@capabilities works on an agent that uses Agents alone", async () => {
  const result = await compileSource(`import "typespec-copilot"; using TypeSpec.M365.Copilot.Agents;
    ${AGENT} @capabilities(#{ codeInterpreter: true, graphicArt: false }) namespace Desk {}`);
  expect(result.json("declarativeAgent.json").capabilities).toEqual([{ name: "CodeInterpreter" }]);
});

test("a scope may be a value, or a named model", async () => {
  const result =
    await compileSource(`const SITE = "https://example.com/a"; model Mine { url: "https://example.sharepoint.com/b"; }
    ${AGENT} namespace Desk {
      op web is AgentCapabilities.WebSearch<#[#{ url: SITE }]>;
      op files is AgentCapabilities.OneDriveAndSharePoint<ItemsBySharePointIds = [], ItemsByUrl = [Mine]>;
    }`);
  expect(result.diagnostics).toEqual([]);
  expect(result.json("declarativeAgent.json").capabilities).toEqual([
    { name: "WebSearch", sites: [{ url: "https://example.com/a" }] },
    { name: "OneDriveAndSharePoint", items_by_url: [{ url: "https://example.sharepoint.com/b" }] },
  ]);
});

test("an agent may lie within the service that it refers to", async () => {
  const service = `${SERVICE} namespace Loans; /** Lists. */ op list(): string; /** Deletes. */ @delete op remove(): void;`;
  const agent = `${AGENT} namespace Desk { op mine is Loans.list; }`;
  const files = { "tspconfig.yaml": 'emit: ["@typespec/openapi3", "typespec-copilot"]' };
  const result = await compileSource(`${service} ${agent}`, { files });
  expect(result.diagnostics).toEqual([]);
  expect(granted(result)).toEqual(["mine get /"]);
  expect(String(readFolder(join(result.root, "tsp-output"))["@typespec/openapi3/openapi.yaml"])).toContain(
    "operationId: list",
  );

  const clashing = await compileSource(`${service} /** Lists too. */ op again(): string; ${agent}`);
  expect(clashing.diagnostics).toMatchObject([{ code: "@typespec/http/duplicate-operation", text: "again" }]);
});
