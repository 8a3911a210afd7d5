import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { compileProject, createProject, readFolder } from "../../support/compile.js";
import { ROOT } from "../../support/workspace.js";
import { meaningOf } from "./meaning.js";
import { compileImported, describeApi, importFiles, jsonContent, OK } from "./round-trip.js";

const SCENARIOS = join(ROOT, "test/scenarios");
const ODD = 'Say """ or ${x} or */ or \\n.';
const LOAN = { type: "object", properties: { title: { type: "string" } } };
const CARD = { type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text: "${title}" }] };

/** A package as people write it by hand. Each of `changes` is merged into the file of its name. */
function handWritten(changes = {}) {
  const files = {
    "manifest.json": {
      manifestVersion: "1.19",
      id: "${{TEAMS_APP_ID}}",
      version: "1.2.3",
      developer: {
        name: "Library",
        websiteUrl: "https://example.com",
        privacyUrl: "https://example.com/p",
        termsOfUseUrl: "https://example.com/t",
      },
      name: { short: "Desk", full: "Library desk" },
      description: { short: "Loans.", full: "Finds loans." },
      icons: { color: "art/color.png", outline: "outline.png" },
      accentColor: "#FFFFFF",
      permissions: ["identity"],
      copilotAgents: { declarativeAgents: [{ id: "desk", file: "agent/desk.json" }] },
    },
    "art/color.png": readFileSync(join(ROOT, "dist/icons/color.png")),
    "outline.png": readFileSync(join(ROOT, "dist/icons/outline.png")),
    "agent/desk.json": {
      version: "v1.0",
      name: "model",
      description: ODD,
      instructions: "$[file('rules.txt')]",
      conversation_starters: [{ text: ODD }],
      actions: [{ id: "loans", file: "../plugin.json" }],
    },
    "agent/rules.txt": `\uFEFF  Indented.\r\n${ODD}\r\nUse \${{SITE}}.`,
    "plugin.json": {
      schema_version: "v2.1",
      namespace: "my_loans",
      name_for_human: "Loans",
      description_for_human: ODD,
      functions: [
        {
          name: "list",
          description: ODD,
          capabilities: {
            confirmation: { type: "AdaptiveCard", title: "List?" },
            response_semantics: { data_path: "$", static_template: { file: "cards/loan.json" } },
          },
        },
      ],
      runtimes: [
        { type: "OpenApi", auth: { type: "None" }, spec: { url: "api.json" }, run_for_functions: ["*"] },
      ],
    },
    "cards/loan.json": CARD,
    "api.json": describeApi({
      "/loans": {
        get: { operationId: "list", responses: { 200: jsonContent(LOAN, { description: "A loan." }) } },
        delete: { operationId: "writeOff", responses: OK },
      },
    }),
  };
  for (const [path, change] of Object.entries(changes)) files[path] = { ...files[path], ...change };
  return readFolder(createProject(files));
}

async function roundTrip(files) {
  return compileImported(await importFiles(files, "."));
}

function withRuntime(runtime, functions = [{ name: "list", description: "Lists." }]) {
  return { "plugin.json": { functions, runtimes: [runtime] } };
}

describe("an app package", () => {
  it("keeps its meaning, and gives the agent no operation that was no function", async () => {
    const source = handWritten();
    const result = await roundTrip(source);
    expect(meaningOf(result.files)).toEqual(meaningOf(source));
    expect(Object.keys(result.operations())).toEqual(["list"]);
    expect(result.sources["instructions.md"]).toContain(ODD);
    expect(result.notes).toContain("no function of its plugin is left out (DELETE /loans)");
  });

  it.each(readdirSync(SCENARIOS))("keeps the meaning of the scenario %s", async (name) => {
    const { files } = await compileProject(createProject(join(SCENARIOS, name)));
    const manifest = Object.keys(files).find((path) => /^([^/]+\/)?manifest\.json$/.test(path));
    const within = (all, folder) =>
      Object.fromEntries(
        Object.entries(all).flatMap(([path, bytes]) =>
          path.startsWith(folder) ? [[path.slice(folder.length), bytes]] : [],
        ),
      );
    if (!manifest) return expect(importFiles(files, ".")).rejects.toThrow("no app package");
    const source = within(files, manifest.slice(0, -"manifest.json".length));
    const { files: again } = await roundTrip(source);
    const { id } = JSON.parse(source["manifest.json"]);
    const own = Object.keys(again).find(
      (path) => /(^|\/)manifest\.json$/.test(path) && JSON.parse(again[path]).id === id,
    );
    expect(meaningOf(within(again, own.slice(0, -"manifest.json".length)))).toEqual(meaningOf(source));
  });

  it("is read from a zip, a zipped folder and an Agents Toolkit project alike", async () => {
    const source = handWritten();
    const renamed = (rename) =>
      Object.fromEntries(Object.entries(source).map(([path, bytes]) => [rename(path), bytes]));
    const { files } = await importFiles(source, ".");
    const zipped = await importFiles(
      { "a.zip": zipSync({ ...source, "stray.txt": new Uint8Array(1) }) },
      "a.zip",
    );
    const windows = zipSync(renamed((path) => `desk/${path}`.replaceAll("/", "\\")));
    const others = [
      zipped,
      await importFiles({ "a.zip": windows }, "a.zip"),
      await importFiles(
        renamed((path) => `appPackage/${path}`),
        ".",
      ),
    ];
    const texts = (all) => all.map(({ path, content }) => [path, Buffer.from(content).toString("base64")]);
    for (const other of others) expect(texts(other.files)).toEqual(texts(files));
    expect(zipped.notes).toContain("A file that nothing in the package names is left out (stray.txt).");
    expect(zipped.placeholders).toEqual(["SITE", "TEAMS_APP_ID"]);
  });

  it("has one namespace for a worker that two agents share", async () => {
    const agent = (name, ...workers) => ({
      version: "v1.7",
      name,
      description: "Helps.",
      instructions: "Help.",
      worker_agents: workers.map((each) => ({ file: `${each}.json` })),
    });
    const files = {
      ...handWritten(),
      "agent/desk.json": agent("Desk", "a", "b"),
      "agent/a.json": agent("A", "c"),
      "agent/b.json": agent("B", "c"),
      "agent/c.json": agent("C"),
    };
    const { sources } = await compileImported(await importFiles(files, "."));
    expect(Object.keys(sources).filter((path) => path.endsWith(".tsp"))).toHaveLength(4);
  });

  it("is brought up from a preview manifest", async () => {
    const copilotExtensions = { declarativeCopilots: [{ id: "desk", file: "agent/desk.json" }] };
    const manifest = {
      manifestVersion: "1.16",
      packageName: "a",
      copilotAgents: undefined,
      copilotExtensions,
    };
    const { json, notes } = await roundTrip(handWritten({ "manifest.json": manifest }));
    expect(json("manifest.json").copilotAgents.declarativeAgents).toEqual([
      { id: "desk", file: "declarativeAgent.json" },
    ]);
    expect(notes).toContain('version "1.16"');
  });

  it("lists what it cannot carry, and never widens a capability", async () => {
    const capabilities = [{ name: "WebSearch", regions: ["eu"] }, { name: "Telepathy" }, { name: "People" }];
    const { json, notes } = await roundTrip(
      handWritten({ "agent/desk.json": { capabilities, mood: "good" } }),
    );
    expect(json("declarativeAgent.json").capabilities).toEqual([{ name: "People" }]);
    for (const word of ['"regions"', '"Telepathy"', '"mood"']) expect(notes).toContain(word);
  });

  it("signs in as the plugin says, where the description is silent", async () => {
    const auth = { type: "OAuthPluginVault", reference_id: "{login_REGISTRATION_ID}" };
    const { plugin, notes } = await roundTrip(
      handWritten(withRuntime({ type: "OpenApi", auth, spec: { url: "api.json" } })),
    );
    expect(plugin().runtimes[0].auth).toEqual({ ...auth, reference_id: "${{LOGIN_REGISTRATION_ID}}" });
    expect(notes).toContain("${{OAUTH_TOKEN_URL}}");
  });

  it("undoes Kiota's escapes where the description shows that they are Kiota's", async () => {
    const get = (operationId) => ({ get: { operationId, description: "A reader's loans.", responses: OK } });
    const spec = { api_description: JSON.stringify(describeApi({ "/a": get("a"), "/b": get("b") })) };
    const functions = [
      { name: "a", description: "A reader&apos;s loans." },
      { name: "b", description: "Write &amp;." },
    ];
    const { plugin } = await roundTrip(handWritten(withRuntime({ type: "OpenApi", spec }, functions)));
    expect(plugin().functions.map(({ description }) => description)).toEqual([
      "A reader's loans.",
      "Write &amp;.",
    ]);
  });

  it("pins only the MCP tools that are functions", async () => {
    const tools = ["list", "drop"].map((name) => ({
      name,
      description: "Lists.",
      inputSchema: { type: "object" },
    }));
    const auth = { type: "OAuthPluginVault", reference_id: "abc" };
    const runtime = {
      type: "RemoteMCPServer",
      auth,
      spec: { url: "https://example.com/mcp", mcp_tool_description: { file: "tools.json" } },
    };
    const { plugin, notes, codes } = await roundTrip(
      handWritten({ ...withRuntime(runtime), "tools.json": { tools } }),
    );
    expect(codes).toEqual([]);
    expect(plugin().runtimes).toMatchObject([
      { auth, spec: { mcp_tool_description: { tools: [tools[0]] } } },
    ]);
    expect(notes).toContain("no function of its plugin is left out (drop)");
  });
});

describe("a bad package", () => {
  const actions = (file) => ({ "agent/desk.json": { actions: [{ id: "a", file }] } });

  it.each([
    [actions("gone.json"), /desk\.json:\d+:\d+: "gone.json" names no file/],
    [actions("../../plugin.json"), /desk\.json:\d+:\d+: .* leaves the source folder/],
    [
      { "agent/desk.json": { instructions: "$[file('../../a.md')]" } },
      /desk\.json:5:19: .* leaves the source folder/,
    ],
    [{ "agent/desk.json": { name: 5 } }, /desk\.json:3:11: "name" must be a string/],
    [{ "agent/desk.json": { capabilities: ["WebSearch"] } }, /"capabilities" must be a list of objects/],
    [{ "agent/desk.json": { worker_agents: [{ file: "desk.json" }] } }, /leads back to itself/],
    [
      withRuntime({ type: "OpenApi", spec: { url: "https://example.com/api.json" } }),
      /plugin\.json:\d+:\d+: .* is a remote address/,
    ],
    [{ "manifest.json": { copilotAgents: undefined } }, /names no declarative agent/],
  ])("is refused with its place: %#", async (changes, message) => {
    await expect(importFiles(handWritten(changes), ".")).rejects.toThrow(message);
  });

  it.each([
    [
      "an entry that leads up",
      (files) => zipSync({ ...files, "a/../../b": new Uint8Array(1) }),
      /leaves the package's folder/,
    ],
    [
      "an absolute entry",
      (files) => zipSync({ ...files, "C:\\b": new Uint8Array(1) }),
      /leaves the package's folder/,
    ],
    [
      "too much in it",
      (files) => zipSync({ ...files, big: new Uint8Array(65 * 2 ** 20) }, { level: 1 }),
      /limit of 64 MB/,
    ],
    ["its end cut off", (files) => zipSync(files).subarray(0, 500), /damaged, cut off/],
    [
      "a changed byte",
      (files) =>
        Buffer.from(
          Buffer.from(zipSync(files, { level: 0 }))
            .toString("latin1")
            .replace("Indented", "Invented"),
          "latin1",
        ),
      /rules\.txt: This entry is damaged/,
    ],
    ["no manifest", () => zipSync({}), /has no manifest\.json/],
  ])("is refused as a zip with %s", async (_, zip, message) => {
    await expect(importFiles({ "a.zip": zip(handWritten()) }, "a.zip")).rejects.toThrow(message);
  });
});
