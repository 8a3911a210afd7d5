import { expect, test } from "vitest";
import { AGENT, compileSource, withOperations } from "../support/compile.js";
import { checkJson } from "../support/json-package.js";
import { outputSchemaErrors } from "../support/schemas.js";
import { many, PLUGIN } from "./support.js";

const URL = "https://catalogue.example.com/mcp";
const SEARCH = "/** Finds books. */ op search(title: string): string;";
const server = (decorators = "", body = "", options = "") =>
  `/** The catalogue. */ @remoteMcpServer("${URL}"${options}) ${decorators} namespace Catalogue { ${body} }`;
const inPlugin = (source, settings, decorators = "") =>
  compileSource(`${PLUGIN} @connector(Catalogue) ${decorators} namespace Tools {} ${source}`, settings);
const serverOf = (result) => result.json("manifest.json").agentConnectors[0].toolSource.remoteMcpServer;

test("a plugin is a package of its own, and its server is no action", async () => {
  const result = await inPlugin(server());
  expect([result.diagnostics, outputSchemaErrors(result)]).toEqual([[], []]);
  expect(Object.keys(result.files)).toEqual(["appPackage.zip", "color.png", "manifest.json", "outline.png"]);
  const { manifestVersion, name, copilotAgents, agentConnectors } = result.json("manifest.json");
  expect([manifestVersion, name.short, copilotAgents]).toEqual(["1.29", "Library tools", undefined]);
  expect(agentConnectors).toEqual([
    {
      id: "catalogue",
      displayName: "Catalogue",
      description: "The catalogue.",
      toolSource: { remoteMcpServer: { mcpServerUrl: URL, authorization: { type: "None" } } },
    },
  ]);
});

test("one server is an action and a connector, with the same tools and sign-in", async () => {
  const source = `${AGENT} @useAction(Catalogue) @connector(Catalogue) namespace Desk {} ${server("@useAuth(DynamicClientAuth)", `@capabilities(#{ confirmation: #{ title: "Search?" } }) ${SEARCH}`)}`;
  const result = await compileSource(source);
  expect([result.diagnostics, outputSchemaErrors(result)]).toEqual([[], []]);
  const [runtime] = result.json("catalogue-apiplugin.json").runtimes;
  const referenceId = "${{CATALOGUE_REGISTRATION_ID}}";
  expect(runtime.auth).toEqual({ type: "OAuthPluginVault", reference_id: referenceId });
  expect(serverOf(result).authorization).toEqual({ type: "OAuthPluginVault", referenceId });
  expect(result.json(serverOf(result).mcpToolDescription.file)).toEqual(runtime.spec.mcp_tool_description);
  expect(result.json("manifest.json").manifestVersion).toBe("1.28");
});

test("a connector alone gives the agent no action, and neither does a plugin within the agent", async () => {
  const beside = await compileSource(
    `${AGENT} @connector(Catalogue) namespace Desk {} ${server("", SEARCH)}`,
  );
  expect([beside.codes, beside.json("declarativeAgent.json").actions]).toEqual([[], undefined]);
  const within = await compileSource(
    `${AGENT} namespace Desk { ${PLUGIN} @connector(Desk.Tools.Catalogue) namespace Tools { ${server("", SEARCH)} } }`,
  );
  expect([within.codes, within.json("desk/declarativeAgent.json").actions]).toEqual([[], undefined]);
});

test("@actions names it, @useServer moves it, and its texts are translated", async () => {
  const facts =
    '@actions(#{ id: "books", nameForHuman: #{ default: "Books", fr: "Livres" }, descriptionForHuman: #{ default: "All books.", fr: "Tous." } })';
  const source = `@plugin(#{ default: "Tools", fr: "Outils" }, #{ default: "Helps.", fr: "Aide." }) @connector(Catalogue) @useServer(Catalogue, "https://b.example.com/mcp") namespace Tools {} ${server(facts)}`;
  const result = await compileSource(source);
  expect([result.diagnostics, outputSchemaErrors(result)]).toEqual([[], []]);
  expect(result.json("manifest.json").agentConnectors).toMatchObject([
    { id: "books", displayName: "Books", description: "All books." },
  ]);
  expect(serverOf(result).mcpServerUrl).toBe("https://b.example.com/mcp");
  expect(result.json("fr.json")).toMatchObject({
    "name.short": "Outils",
    "description.full": "Aide.",
    "agentConnectors[0].displayName": "Livres",
    "agentConnectors[0].description": "Tous.",
  });
});

test("a saved list stays the server's text", async () => {
  const tools = [{ name: "a", description: "Costs ${{HOME}}.", inputSchema: { type: "object" } }];
  const result = await inPlugin(server("", "", ', #{ toolsFile: "tools.json" }'), {
    files: { "tools.json": { tools } },
  });
  expect(JSON.parse(Buffer.from(result.zip()["catalogue-connector-tools.json"]))).toEqual({ tools });
});

test.each([
  [
    "a confirmation",
    server("", `@capabilities(#{ confirmation: #{ title: "Go?" } }) ${SEARCH}`),
    "ineffective-decorator",
  ],
  ["a logo", server('@actions(#{ logoUrl: "https://example.com/a.png" })'), "ineffective-decorator"],
  ["an http address", server().replace("https", "http"), "invalid-mcp-url"],
  ["a long name", server(`@actions(#{ nameForHuman: "${"a".repeat(129)}" })`), "text-too-long"],
  ["a long id", server(`@actions(#{ id: "${"a".repeat(65)}" })`), "invalid-app-manifest"],
  [
    "two sign-ins",
    server("", `${SEARCH} /** Holds. */ @useAuth(DynamicClientAuth) op hold(): void;`),
    "invalid-connector",
  ],
  ["a tool without a description", server("", "op search(): void;"), "missing-function-description"],
])("a connector with %s draws one diagnostic", async (_, source, code) => {
  expect((await inPlugin(source)).codes).toEqual([code]);
});

test("a connector twice, an eleventh, and a server that the plugin only holds are reported", async () => {
  expect((await inPlugin(server("", SEARCH), {}, "@connector(Catalogue)")).codes).toEqual([
    "invalid-connector",
  ]);
  const servers = many(10, (index) => `@remoteMcpServer("${URL}${index}") namespace S${index} {}`).join(" ");
  const eleven = await inPlugin(
    server() + servers,
    {},
    many(10, (index) => `@connector(S${index})`).join(" "),
  );
  expect(eleven.diagnostics).toMatchObject([{ code: "too-many-entries", text: "S9" }]);
  const held = await compileSource(`${PLUGIN} namespace Tools { ${server("", SEARCH)} }`);
  expect(held.codes).toEqual(["ignored-operation", "empty-plugin"]);
});

test("a manifest of skills or connectors without a package says so", async () => {
  const result = await compileSource("", {
    files: { "appPackage/manifest.json": { agentSkills: [{ folder: "a" }] } },
  });
  expect(result.codes).toEqual(["empty-plugin"]);
});

test("each server has a registration of its own, unless a model names one", async () => {
  const dynamic = (name, auth) =>
    `@remoteMcpServer("https://${name}.example.com/mcp", #{ dynamicDiscovery: true }) @useAuth(${auth}) namespace ${name} {}`;
  const source = `${AGENT} namespace Desk { ${dynamic("A", "DynamicClientAuth")} ${dynamic("B", "DynamicClientAuth")} ${dynamic("C", "Named")} ${dynamic("D", "Bare")} }
    @authReferenceId("c1") model Named is DynamicClientAuth; @authReferenceId("d1") model Bare is OAuth2Auth<[]>;`;
  const result = await compileSource(source);
  expect(result.diagnostics).toEqual([]);
  expect([..."abcd"].map((id) => result.json(`${id}-apiplugin.json`).runtimes[0].auth.reference_id)).toEqual([
    "${{A_REGISTRATION_ID}}",
    "${{B_REGISTRATION_ID}}",
    "c1",
    "d1",
  ]);
});

test("an HTTP API cannot register its clients", async () => {
  const { diagnostics } = await compileSource(withOperations(SEARCH, "@useAuth(DynamicClientAuth)"));
  expect(diagnostics).toMatchObject([
    { code: "unsupported-oauth-flow", message: expect.stringContaining("MCP server") },
  ]);
});

test("the advice for dynamic registration, written as a step, settles its warning", async () => {
  const compile = (steps) =>
    inPlugin(server("@useAuth(DynamicClientAuth)"), { files: { "m365agents.yml": `provision:\n${steps}` } });
  const [{ message }] = (await compile("")).diagnostics;
  expect(message).toContain('"version: v1.13"');
  const step = message.slice(message.indexOf("- {"));
  expect(step).toContain(`targetUrlsShouldStartWith: [ ${URL} ]`);
  expect((await compile(`  ${step}`)).codes).toEqual([]);
});

const written = (more) => ({
  id: "a",
  displayName: "A",
  toolSource: { remoteMcpServer: { mcpServerUrl: URL, ...more } },
});

test.each([
  ["1.29", [written(), written()], "invalid-connector"],
  ["1.29", [{ id: "a", displayName: "A" }], "invalid-connector"],
  ["1.29", [written({ authorization: { type: "OAuthPluginVault" } })], "invalid-app-manifest"],
  [
    "1.29",
    [written({ authorization: { type: "OAuthPluginVault", referenceId: " " } })],
    "missing-auth-reference",
  ],
  ["1.29", [written({ mcpServerUrl: "https://localhost:3000/mcp" })], "unreachable-server"],
  ["1.29", [written({ mcpServerUrl: "http://example.com/mcp" })], "invalid-mcp-url"],
  ["1.28", [written()], "version-too-low"],
  ["1.26", [written()], "version-too-low"],
  ["1.30", [written({ authorization: { type: "ConnectionVault", referenceId: "a" } })], "version-too-low"],
  ["1.31", [written({ authorization: { type: "ConnectionVault", referenceId: "a" } })], undefined],
])("in a %s manifest of one's own, %j draws %s", async (manifestVersion, agentConnectors, code) => {
  const manifest = {
    $schema: `https://developer.microsoft.com/json-schemas/teams/v${manifestVersion}/MicrosoftTeams.schema.json`,
    manifestVersion,
    agentConnectors,
  };
  const compiled = await compileSource(`${AGENT} namespace Desk {}`, {
    files: { "appPackage/manifest.json": manifest },
  });
  const checked = await checkJson({ "manifest.json": manifest });
  expect([[...new Set(compiled.codes)], [...new Set(checked.map((each) => each.code))]]).toEqual(
    code ? [[code], [code]] : [[], []],
  );
});

test("a tool list that the Agents Toolkit would not fill, or that is no JSON, is reported", async () => {
  const files = { "m365agents.yml": "provision:\n  - uses: teamsApp/zipAppPackage\n" };
  expect(
    (await inPlugin(server("", "/** Finds in ${{SITE}}. */ op search(): string;"), { files })).codes,
  ).toEqual(["toolkit-missing-file"]);
  const manifest = { agentConnectors: [written({ mcpToolDescription: { file: "t.json" } })] };
  expect(
    (
      await compileSource(`${PLUGIN} namespace Tools {}`, {
        files: { "appPackage/manifest.json": manifest, "t.json": "not json" },
      })
    ).codes,
  ).toEqual(["invalid-file"]);
});
