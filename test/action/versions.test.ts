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
