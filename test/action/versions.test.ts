import { expect, test } from "vitest";
import { AGENT, compileSource, SERVICE } from "../support/compile.js";
import { compileCase, namesIn, requestsOf, toolsOf, WITH_VERSIONS } from "../support/grants.js";

const compile = (source, settings) => compileSource(WITH_VERSIONS + source, settings);

test("tools and capabilities are those of the version in use", async () => {
  const result = await compileCase("versions-outside-http");
  expect(result.diagnostics).toEqual([]);
  const [old, current] = ["old", "new"].map((agent) => toolsOf(result.json(`${agent}/rooms-apiplugin.json`)));
  expect([Object.keys(old), namesIn(old.find.inputSchema)]).toEqual([["find", "old"], ["q"]]);
  expect([Object.keys(current), namesIn(current.find.inputSchema)]).toEqual([
    ["find", "wipe"],
    ["q", "floor"],
  ]);
  expect(result.json("own/declarativeAgent.json").capabilities).toBeUndefined();
});

test("a server's variable takes the version in use", async () => {
  const result = await compileCase("version-in-server-url");
  expect(result.yaml("shop-openapi.yml").servers[0].url).toBe("https://shop.example.com/v1");
});

test("a wrapper cannot name an operation that the latest version lacks", async () => {
  const { diagnostics } = await compileCase("wrapper-merges-versions");
  expect(diagnostics).toMatchObject([{ code: "operation-not-in-version", text: "burn" }]);
});

const GARDEN = `@service @server("https://loans.example.com") @versioned(V) namespace Garden {
  enum V { v1, v2 }
  model Bed { @renamedFrom(V.v2, "label") name: string; @removed(V.v2) code: string; @added(V.v2) area: int32; }
  /** Adds. */ @route("/beds") op add(@body bed: Bed): void;
  interface Jobs { /** Burns. */ @removed(V.v2) @route("/burn") burn(): void; /** Digs. */ @route("/dig") dig(): void; }
  @removed(V.v2) interface Old { /** Rakes. */ @route("/rake") rake(): void; }
}`;

test.each([
  ["the latest", "", "", ["name", "area"], "v2"],
  ["the agent's", "@useDependency(Garden.V.v1)", "", ["label", "code"], "v1"],
  ["its own", "@useDependency(Garden.V.v2)", "@useDependency(Garden.V.v1)", ["label", "code"], "v1"],
])("a wrapper uses %s version", async (_, onAgent, onWrapper, properties, version) => {
  const result = await compile(`${GARDEN} ${AGENT} ${onAgent} namespace Desk {
    ${SERVICE} ${onWrapper} namespace Mine { op add is Garden.add; } }`);
  expect(result.diagnostics).toEqual([]);
  const { components, info } = result.yaml("mine-openapi.yml");
  expect([namesIn(Object.values(components.schemas)[0]), info.version]).toEqual([properties, version]);
});

test("an extended interface brings what the version has, and a named operation must be there", async () => {
  const extended = await compile(
    `${GARDEN} ${AGENT} namespace Desk { interface Mine extends Garden.Jobs {} }`,
  );
  expect(requestsOf(extended.yaml("garden-openapi.yml"))).toEqual(["dig GET /dig"]);
  const named = await compile(`${GARDEN} ${AGENT} namespace Desk { op rake is Garden.Old.rake; }`);
  expect(named.codes).toEqual(["operation-not-in-version"]);
});

test("an agent with versions has the references and dependencies of its latest", async () => {
  const result = await compile(`${GARDEN} ${AGENT} @versioned(Own) namespace Desk {
    enum Own { @useDependency(Garden.V.v2) a, @useDependency(Garden.V.v1) b }
    @removed(Own.b) op dig is Garden.Jobs.dig;
    op burn is Garden.Jobs.burn;
  }`);
  expect(result.diagnostics).toEqual([]);
  expect(requestsOf(result.yaml("garden-openapi.yml"))).toEqual(["burn GET /burn"]);
});

test("an API without versions gets one version of a library's model", async () => {
  const result = await compile(`${GARDEN} ${AGENT} namespace Desk {
    /** Sheet. */ @remoteMcpServer("https://example.com") namespace Sheet { /** Adds. */ op add(...Garden.Bed): void; } }`);
  expect(namesIn(toolsOf(result.json("sheet-apiplugin.json")).add.inputSchema)).toEqual(["name", "area"]);
});

test("a saved list does not bring back a tool that the version lacks", async () => {
  const tools = ["find", "wipe"].map((name) => ({
    name,
    description: "Does it.",
    inputSchema: { type: "object" },
  }));
  const result = await compile(
    `${AGENT} namespace Desk { @versioned(V) @remoteMcpServer("https://example.com", #{ toolsFile: "tools.json" })
      namespace Rooms { enum V { v1, v2 } @removed(V.v2) op wipe(): void; } }`,
    { files: { "tools.json": { tools } } },
  );
  expect(Object.keys(toolsOf(result.json("rooms-apiplugin.json")))).toEqual(["find"]);
});

test("an API may lie within a namespace that has versions", async () => {
  const result =
    await compile(`${AGENT} @versioned(V) namespace Desk { enum V { v1, v2 } ${SERVICE} namespace Loans {
    /** Lists. */ op list(): string; /** Ends. */ @removed(V.v2) @delete op end(): void; } }`);
  expect(result.diagnostics).toEqual([]);
  expect(requestsOf(result.yaml("loans-openapi.yml"))).toEqual(["list GET /"]);
});

test.each(["mail", "dig"])("%s, in an interface that a kit has removed, cannot be named", async (name) => {
  const result = await compile(`${GARDEN} @versioned(K) namespace Kit { enum K { k1, k2 }
    @removed(K.k2) interface Old { mail is AgentCapabilities.Email; dig is Garden.Jobs.dig; } }
    ${AGENT} namespace Desk { op it is Kit.Old.${name}; }`);
  expect(result.errors[0]).toMatchObject({ code: "operation-not-in-version", text: "it" });
});

test.each(["op find is Shop.Items.find; op add is Shop.Items.add;", "interface Mine extends Shop.Items {}"])(
  "an agent without versions can have operations whose parameters have them: %s",
  async (references) => {
    const result =
      await compile(`@service @server("https://shop.example.com") @versioned(V) namespace Shop { enum V { v1, v2 }
      interface Items { /** Finds. */ find(@query @removed(V.v2) old: string, @query @added(V.v2) q: string): string;
        /** Adds. */ @added(V.v2) @post add(@query name: string): void; } }
      ${AGENT} namespace Desk { ${references} }`);
    expect(result.diagnostics).toEqual([]);
    const { get, post } = result.yaml("shop-openapi.yml").paths["/"];
    expect([get, post].map(({ parameters }) => parameters.map(({ name }) => name))).toEqual([
      ["q"],
      ["name"],
    ]);
  },
);

test("the version of a library is the one that the API's version is built on", async () => {
  const result =
    await compile(`${GARDEN} @service @server("https://shop.example.com") @versioned(S) namespace Shop {
    enum S { @useDependency(Garden.V.v1) s1, @useDependency(Garden.V.v2) s2 } /** Buys. */ op buy(@body bed: Garden.Bed): void; }
    ${AGENT} @useDependency(Garden.V.v1) @useAction(Shop) namespace Desk {}`);
  expect(namesIn(Object.values(result.yaml("shop-openapi.yml").components.schemas)[0])).toEqual([
    "name",
    "area",
  ]);
});

test.each([
  "namespace Desk { @useDependency(Garden.V.v1) namespace Old { op dig is Garden.Jobs.dig; } }",
  "namespace Desk { op dig is Kit.dig; } @useDependency(Garden.V.v1) namespace Kit { op dig is Garden.Jobs.dig; }",
])("the namespace that holds a reference is told that it cannot choose the version: %s", async (agent) => {
  const result = await compile(`${GARDEN} ${AGENT} ${agent}`);
  expect(result.diagnostics).toMatchObject([
    { code: "ineffective-decorator", text: "@useDependency(Garden.V.v1)" },
  ]);
  expect(result.yaml("garden-openapi.yml").info.version).toBe("v2");
});
