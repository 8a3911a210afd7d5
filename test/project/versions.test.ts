import { expect, test } from "vitest";
import { versionsOf } from "../../src/platform/versions.js";
import { readSchema } from "../../scripts/later-schemas.js";
import { skill } from "../skills/support.js";
import { AGENT, compileSource, createProject } from "../support/compile.js";
import { checkJson } from "../support/json-package.js";
import { outputSchemaErrors, schemaErrors } from "../support/schemas.js";

const FILES = { "a.txt": "a", ...skill("renew") };
const GUID = "3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e";
const can = (capabilities) => `@capabilities(#{ ${capabilities} })`;
const http = (decorators) =>
  `@service @server("https://example.com") @actions(#{ ${decorators.actions ?? ""} }) namespace Loans { /** Lists. */ ${decorators.op ?? ""} op list(): string; }`;

/** Checks the boundary from both sides: against our error, and against the older schema itself. */
async function expectFirstVersion(kind, file, source, since) {
  const before = versionsOf(kind)[versionsOf(kind).indexOf(since) - 1];
  const files = FILES;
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
  ["v1.9", can("fabric: true")],
  ["v1.9", '@skill("skills/renew")'],
])("agent manifest %s is the first with %s", async (since, decorators) => {
  const source = `${AGENT} ${decorators} namespace Desk {}`;
  expect(await expectFirstVersion("agent", "declarativeAgent.json", source, since)).not.toEqual([]);
  expect((await compileSource(source, { files: FILES })).json("declarativeAgent.json").version).toBe(
    since < "v1.5" ? "v1.5" : since,
  );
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

test("v1.10 follows v1.9, and is written only when it is pinned", async () => {
  const source = `${AGENT} ${can('fabric: true, plugins: #{ plugins: #["a"] }')} namespace Desk {}`;
  expect(await expectFirstVersion("agent", "declarativeAgent.json", source, "v1.10")).not.toEqual([]);
  expect((await compileSource(source)).diagnostics).toMatchObject([
    { code: "version-too-low", message: expect.stringContaining("set the agent-version option to v1.10") },
  ]);
});

test("an agent without instructions is v1.9, and has no such member", async () => {
  const result = await compileSource('@agent("Desk", "Helps.") namespace Desk {}');
  expect([result.diagnostics, outputSchemaErrors(result)]).toEqual([[], []]);
  expect(result.json("declarativeAgent.json")).toEqual({
    $schema: expect.any(String),
    version: "v1.9",
    name: "Desk",
    description: "Helps.",
  });
});

test("a schema that Microsoft's package gets takes the place of ours", () => {
  const path = "copilot/declarative-agent/v1.10/schema.json";
  expect(readSchema(createProject({ [path]: { title: "Published" } }), path)).toEqual({ title: "Published" });
});

test("a pinned version that is newer than we know draws a warning, and is kept", async () => {
  const options = { "agent-version": "v1.11", "plugin-version": "v2.10", "app-version": "1.100" };
  const result = await compileSource(
    `${AGENT} ${can("plugins: true")} @app(#{ version: "1.0.1" }) namespace Desk { ${http({})} }`,
    { options },
  );
  expect(result.codes).toEqual(Array(3).fill("unknown-manifest-version"));
  const documents = ["declarativeAgent.json", "loans-apiplugin.json", "manifest.json"].map(result.json);
  expect(documents.map((each) => each.schema_version ?? each.manifestVersion ?? each.version)).toEqual(
    Object.values(options),
  );
  expect(documents.map(({ $schema }) => $schema.split("/").at(-2))).toEqual(["v1.11", "v2.10", "v1.100"]);
});

test.each([
  [{}, []],
  [{ novelty: 1, defaultInstallScope: "moon" }, ["unknown-manifest-version", "unknown-manifest-version"]],
  [{ accentColor: "red" }, ["invalid-app-manifest"]],
])("a newer manifest with %j is checked as the newest, in a compile and by check", async (members, codes) => {
  const manifest = { manifestVersion: "1.32", ...members };
  const result = await compileSource(`${AGENT} namespace Desk {}`, {
    files: { "appPackage/manifest.json": manifest },
  });
  const expected = ["unknown-manifest-version", ...codes].sort();
  expect(result.codes.toSorted()).toEqual(expected);
  expect((await checkJson({ "manifest.json": manifest })).map(({ code }) => code).sort()).toEqual(expected);
  if (result.errors.length === 0) expect(result.json("manifest.json")).toMatchObject(manifest);
});
