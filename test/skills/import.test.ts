import { expect, test } from "vitest";
import { BASE, packageFiles } from "../support/json-package.js";
import { compileImported, importFiles } from "../tools/import/round-trip.js";
import { listing, page, skill } from "./support.js";

const FILES = skill("renew", {
  "SKILL.md": page("renew", "Say ${{HOME}}.\r\n"),
  "a.json": '{ "a": "${{UNSET}}" }',
});

async function roundTrip(changes) {
  const imported = await importFiles(packageFiles(changes), ".");
  return { ...(await compileImported(imported)), placeholders: imported.placeholders };
}
const textsOf = (result) => Object.fromEntries(Object.keys(FILES).map((path) => [path, result.text(path)]));

test("an agent keeps its skills, Fabric and Plugins, and needs no instructions", async () => {
  const capabilities = [
    { name: "Fabric" },
    {
      name: "Plugins",
      plugins: [
        { plugin_id: "a" },
        { plugin_id: "b", items_by_connector_id: ["c"], items_by_external_id: [{ item_id: "d" }] },
      ],
    },
  ];
  const own = { version: "v1.10", capabilities, agent_skills: [{ folder: "skills/renew" }] };
  const result = await roundTrip({
    "agent.json": { ...own, instructions: null },
    "manifest.json": { manifestVersion: "1.31" },
    ...FILES,
    "skills/renew/.DS_Store": "x",
  });
  expect(result.json("declarativeAgent.json")).toMatchObject(own);
  expect(result.json("declarativeAgent.json").instructions).toBeUndefined();
  expect([
    result.json("manifest.json").manifestVersion,
    textsOf(result),
    result.placeholders,
    result.codes,
  ]).toEqual(["1.31", FILES, [], []]);
  expect(result.notes).not.toMatch(/skill/);
});

test("the skills of a preview raise the version, and what is left out is said", async () => {
  const result = await roundTrip({
    "agent.json": {
      version: "v1.8",
      "x-agent_skills": [{ folder: "./skills/renew", expose_skill_to_copilot: true }],
    },
    ...FILES,
  });
  expect(result.json("declarativeAgent.json")).toMatchObject({
    version: "v1.9",
    agent_skills: [{ folder: "skills/renew" }],
  });
  expect(result.notes).toMatch(/expose_skill_to_copilot[^]*now v1.9/);
});

test("a package without an agent comes back as it was", async () => {
  const remoteMcpServer = {
    mcpServerUrl: "https://example.com/mcp",
    mcpToolDescription: { file: "tools.json" },
  };
  const own = {
    ...listing("./skills/renew")["manifest.json"],
    agentConnectors: [{ id: "a", displayName: "A", toolSource: { remoteMcpServer } }],
  };
  const result = await roundTrip({
    "manifest.json": { ...own, copilotAgents: null },
    "tools.json": '{ "tools": [] }',
    ...FILES,
  });
  const { copilotAgents, ...rest } = BASE["manifest.json"];
  expect(result.json("manifest.json")).toMatchObject({ ...rest, ...own });
  expect([result.json("manifest.json").copilotAgents, textsOf(result), result.codes]).toEqual([
    undefined,
    FILES,
    [],
  ]);
  expect(result.sources["main.tsp"]).toContain("@plugin(");
});

test("versions that are newer than we know are kept", async () => {
  const result = await roundTrip({
    "manifest.json": { manifestVersion: "1.32" },
    "agent.json": { version: "v1.11" },
    "plugin.json": { schema_version: "v2.5" },
  });
  const plugin = result.json(result.json("declarativeAgent.json").actions[0].file);
  expect([
    result.json("manifest.json").manifestVersion,
    result.json("declarativeAgent.json").version,
    plugin.schema_version,
  ]).toEqual(["1.32", "v1.11", "v2.5"]);
});
