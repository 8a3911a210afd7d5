import { expect, test } from "vitest";
import { versionsOf } from "../../src/platform/versions.js";
import { AGENT, compileSource } from "../support/compile.js";
import { outputSchemaErrors, schemaErrors } from "../support/schemas.js";

const GUID = "3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e";
const can = (capabilities) => `@capabilities(#{ ${capabilities} })`;
const http = (decorators) =>
  `@service @server("https://example.com") @actions(#{ ${decorators.actions ?? ""} }) namespace Loans { /** Lists. */ ${decorators.op ?? ""} op list(): string; }`;

/** Checks the boundary from both sides: against our error, and against the older schema itself. */
async function expectFirstVersion(kind, file, source, since) {
  const before = versionsOf(kind)[versionsOf(kind).indexOf(since) - 1];
  const files = { "a.txt": "a" };
  const result = await compileSource(source, { files, options: { [`${kind}-version`]: since } });
  expect(result.errors).toEqual([]);
  expect(outputSchemaErrors(result)).toEqual([]);

  const refused = await compileSource(source, { files, options: { [`${kind}-version`]: before } });
  expect(refused.errors).toMatchObject([
    { code: "version-too-low", message: expect.stringContaining(`first version that has it is ${since}`) },
  ]);
  const relabelled = JSON.parse(result.text(file).replaceAll(since, before));
  return schemaErrors(relabelled);
}

test.each([
  ["v1.2", can("graphicArt: true")],
  ["v1.3", can("people: true")],
  [
    "v1.3",
    can(
      `oneDriveAndSharePoint: #{ itemsBySharePointIds: #[#{ siteId: "${GUID}", searchAssociatedSites: true }] }`,
    ),
  ],
  [
    "v1.4",
    can('copilotConnectors: #{ connections: #[#{ connectionId: "a", itemsByPath: #[#{ path: "/a" }] }] }'),
  ],
  ["v1.4", '@disclaimer(#{ text: "Careful." })'],
  ["v1.5", can("meetings: true")],
  ["v1.6", can('email: #{ groupMailboxes: #["a@example.com"] }')],
  ["v1.6", can('embeddedKnowledge: #{ files: #["a.txt"] }')],
  ["v1.6", `${can("webSearch: true")} @userOverride("WebSearch")`],
  ["v1.6", `@workerAgent("T_${GUID}")`],
  ["v1.7", '@behaviorOverrides(#{ defaultResponseMode: "Auto" })'],
  ["v1.7", '@editorialAnswer(#{ question: "When?", answer: "Now." })'],
  ["v1.8", can("emailActions: true")],
])("agent manifest %s is the first with %s", async (since, decorators) => {
  const source = `${AGENT} ${decorators} namespace Desk {}`;
  expect(await expectFirstVersion("agent", "declarativeAgent.json", source, since)).not.toEqual([]);
  expect(
    (await compileSource(source, { files: { "a.txt": "a" } })).json("declarativeAgent.json").version,
  ).toBe(since < "v1.5" ? "v1.5" : since);
});

test.each([
  ["v2.2", http({ op: '@capabilities(#{ securityInfo: #{ dataHandling: #["GetPublicData"] } })' })],
  ["v2.2", http({ actions: 'outputTemplate: "{{ a }}"' })],
  ["v2.3", '@officeAddin(#{ hosts: #["mail"] }) namespace Loans { /** Lists. */ op list(): string; }'],
  ["v2.4", http({ op: '@action(#{ name: "list-all" })' })],
  ["v2.4", '@remoteMcpServer("https://example.com/mcp", #{ dynamicDiscovery: true }) namespace Loans {}'],
])("plugin manifest %s is the first with %s", async (since, action) => {
  expect(
    await expectFirstVersion(
      "plugin",
      "loans-apiplugin.json",
      `${AGENT} namespace Desk { ${action} }`,
      since,
    ),
  ).not.toEqual([]);
});

test.each(versionsOf("app"))("app manifest %s can be written, with languages", async (version) => {
  const source =
    '@agent(#{ default: "Desk", fr: "Accueil" }, #{ default: "Helps.", fr: "Aide." }) @instructions("Help.") @translations("de", "de.json") namespace Desk {}';
  const files = { "de.json": { "name.short": "Theke", localizationKeys: {} } };
  const result = await compileSource(source, { files, options: { "app-version": version } });
  expect(result.json("manifest.json").manifestVersion).toBe(version);
  expect(outputSchemaErrors(result)).toEqual([]);
});
