import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { ruleOf } from "../../../dist/src/checks/project/schema-causes.js";
import { compileProject, createProject } from "../../support/compile.js";
import {
  BASE,
  checkJson,
  createJsonProject,
  createZip,
  findingsAt,
  merge,
  packageFiles,
} from "../../support/json-package.js";
import { ROOT } from "../../support/workspace.js";

const brief = (findings) => findings.map(({ code, file }) => `${code} ${file}`);
const zipOf = (entries) => join(createProject({ "app.zip": zipSync(entries) }), "app.zip");
const entriesOf = (changes, folder = "") =>
  Object.fromEntries(
    Object.entries(packageFiles(changes)).map(([path, content]) => [folder + path, Buffer.from(content)]),
  );
const citing = (properties) => ({
  functions: [{ capabilities: { response_semantics: { data_path: "$", properties } } }],
});

test("a project, its folder, its manifest and its zip give the same findings", async () => {
  const changes = { "plugin.json": citing({ title: "$.titel", url: "$.url" }) };
  const root = createJsonProject(changes);
  const paths = [
    root,
    join(root, "appPackage"),
    join(root, "appPackage/manifest.json"),
    await createZip(changes),
  ];
  for (const path of paths)
    expect(await findingsAt(path)).toMatchObject([
      { code: "json-path-no-match", file: "plugin.json", excerpt: { marked: '"$.titel"' } },
    ]);
});

test("the manifest may be the one that the project file names", async () => {
  const root = createJsonProject({
    "manifest.json": null,
    "desk.json": packageFiles({ "manifest.json": { version: "one" } })["manifest.json"],
    "m365agents.yml": "provision:\n  - with:\n      manifestPath: ./appPackage/desk.json\n",
  });
  expect(brief(await findingsAt(root))).toEqual(["invalid-app-version desk.json"]);
});

const SCENARIOS = join(ROOT, "test/scenarios");

test.each(readdirSync(SCENARIOS).filter((name) => !/^(permissions|no-agent)/.test(name)))(
  "what a compile writes for %s has no finding that the compile did not give",
  async (name) => {
    const { files, outputDir, codes } = await compileProject(createProject(join(SCENARIOS, name)));
    const manifests = Object.keys(files).filter((path) =>
      /(^|\/)(manifest\.json|appPackage\.zip)$/.test(path),
    );
    expect(manifests).not.toEqual([]);
    const { RULES } = await import("../../../dist/src/linter/index.js");
    const expected = [...codes, ...RULES.map((rule) => rule.name)];
    for (const path of manifests)
      expect(
        (await findingsAt(join(outputDir, path))).filter(({ code }) => !expected.includes(code)),
      ).toEqual([]);
  },
);

describe("a broken file is a finding, and the rest is checked", () => {
  test.each([
    ["cut off", '{ "functions": ['],
    ["empty", ""],
    ["a list", "[]"],
    ["binary", Buffer.from([0x89, 0, 1, 2, 0xff])],
    ["too deep", "[".repeat(5000)],
  ])("%s", async (_, content) => {
    const findings = await checkJson({ "plugin.json": content, "agent.json": { name: " " } });
    expect(brief(findings)).toEqual(["blank-text agent.json", "invalid-file plugin.json"]);
  });

  test("a missing description draws no finding about its functions", async () => {
    const plugin = merge(citing({ title: "$.any", url: "$.url" }), {
      runtimes: [{ auth: { type: "OAuthPluginVault", reference_id: "id" } }],
    });
    expect(brief(await checkJson({ "openapi.json": null, "plugin.json": plugin }))).toEqual([
      "missing-file plugin.json",
    ]);
  });

  test("the agent of an earlier preview's manifest", async () => {
    const manifest = {
      copilotAgents: null,
      copilotExtensions: { declarativeCopilots: [{ id: "desk", file: "agent.json" }] },
    };
    expect(await checkJson({ "manifest.json": manifest, "agent.json": { name: " " } })).toMatchObject([
      { code: "blank-text" },
      { code: "invalid-app-manifest", message: expect.stringContaining("copilotAgents.declarativeAgents") },
    ]);
  });

  test("text that is not UTF-8", async () => {
    const latin = Buffer.from(JSON.stringify({ ...BASE["agent.json"], name: "Café" }), "latin1");
    expect(brief(await checkJson({ "agent.json": latin }))).toEqual(["garbled-text agent.json"]);
  });
});

test("a finding in YAML with a byte order mark and CRLF has its line and column", async () => {
  const text = stringify(merge(BASE["openapi.json"], { servers: [{ url: "http://example.org" }] }));
  const findings = await checkJson({
    "plugin.json": { runtimes: [{ spec: { url: "api/loans.yml" } }] },
    "api/loans.yml": `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  });
  expect(findings).toMatchObject([
    { code: "invalid-server-url", file: "api/loans.yml", line: 6, column: 10 },
  ]);
});

test("a feature that is too new for the version is said once", async () => {
  const runtimes = [{ type: "RemoteMCPServer", spec: { url: "https://example.org/mcp" } }];
  expect(brief(await checkJson({ "plugin.json": { schema_version: "v2.2", runtimes } }))).toEqual([
    "version-too-low plugin.json",
  ]);
});

describe("placeholders", () => {
  const named = { "agent.json": { name: "${{NAME}}" } };

  test("are judged with the values of the environment that is named, and otherwise not", async () => {
    const root = createJsonProject({
      ...named,
      "env/.env.dev": "NAME=Desk",
      "env/.env.prod": `NAME=${"x".repeat(101)}`,
      "env/.env.test": "",
    });
    const codesIn = async (env) => (await findingsAt(root, { env })).map(({ code }) => code);
    expect([await codesIn(), await codesIn("dev")]).toEqual([[], []]);
    expect(await codesIn("prod")).toContain("text-too-long");
    expect([await codesIn("test"), await codesIn("none")]).toEqual([
      ["unresolved-placeholder"],
      ["invalid-file"],
    ]);
  });

  test("are a fault in a zip", async () => {
    expect(brief(await findingsAt(await createZip(named)))).toEqual(["unresolved-placeholder agent.json"]);
  });

  test("make no query of an address", async () => {
    expect(
      brief(await checkJson({ "plugin.json": citing({ title: "$.${{KEY}}", url: "${{HOST}}/$.id" }) })),
    ).toEqual(["invalid-json-path plugin.json"]);
  });

  test("an included file's finding is on its own line", async () => {
    const findings = await checkJson({
      "agent.json": { instructions: "$[file('rules.md')]" },
      "rules.md": "Be brief.\n\nCall the `lists` function.",
    });
    expect(findings).toMatchObject([{ code: "instructions-unknown-function", file: "rules.md", line: 3 }]);
  });
});

describe("no secret is shown", () => {
  const SECRET = "sk-7Hq2Lm9Xv4Rt8Zp1";
  const env = { "env/.env.dev": "", "env/.env.dev.user": `SECRET_KEY=${SECRET}` };

  test.each([
    ["a placeholder", { "agent.json": { name: "${{SECRET_KEY}}" } }],
    ["another variable", { "agent.json": { name: "${{KEY}}" }, "env/.env.dev": `KEY=${SECRET}` }],
    ["a pasted value", { "agent.json": { name: SECRET, version: 7 } }],
    ["an included env file", { "agent.json": { instructions: "$[file('../env/.env.dev.user')]" } }],
    ["the path of an included file", { "agent.json": { instructions: "$[file(${{SECRET_KEY}})]" } }],
    ["a broken env file", { "env/.env.dev.user": `SECRET_KEY="${SECRET}\nno entry ${SECRET}` }],
  ])("by %s", async (_, changes) => {
    const findings = await checkJson({ ...env, ...changes }, { env: "dev" });
    expect(findings.map(({ severity }) => severity)).toContain("error");
    expect(JSON.stringify(findings)).not.toContain(SECRET);
  });
});

test("a secret that is too short to be searched for is shown as stars", async () => {
  const findings = await checkJson({
    "env/.env.dev.user": "SECRET_KEY=Pa55w0rd!",
    "manifest.json": { id: "Pa55w0rd!" },
  });
  expect(findings).toMatchObject([
    { message: expect.stringContaining('"*********"'), excerpt: { marked: '"*********"' } },
  ]);
});

test.each([
  ["true", "${{FLAG}}", []],
  ["true", '"${{FLAG}}"', ["invalid-manifest agent.json"]],
  ["yes", "${{FLAG}}", ["invalid-file agent.json"]],
  ['a"b', '"${{FLAG}}"', ["invalid-file agent.json"]],
])(
  "the value %s at %s is what the Agents Toolkit's replacing of text gives",
  async (value, written, expected) => {
    const agent = JSON.stringify({
      ...BASE["agent.json"],
      behavior_overrides: { suggestions: { disabled: 0 } },
    });
    const changes = {
      "agent.json": agent.replace(":0", () => `:${written}`),
      "env/.env.dev": `FLAG=${value}`,
    };
    expect(brief(await checkJson(changes, { env: "dev" }))).toEqual(expected);
  },
);

const operation = (get) => ({ "openapi.json": { paths: { "/loans": { get } } } });
const runtime = (change) => ({ "plugin.json": { runtimes: [change] } });
const TOOL = { name: "list", description: "Lists.", inputSchema: { type: "object" } };
const server = (...tools) =>
  runtime({
    type: "RemoteMCPServer",
    spec: { url: "https://example.org/mcp", mcp_tool_description: { tools } },
  });

test.each([
  [
    "a response that refers to a schema",
    operation({ responses: { 404: { $ref: "#/components/schemas/Loan" } } }),
    /components\/responses/,
  ],
  ["a path without its slash", { "openapi.json": { paths: { fines: {} } } }, /starts with "\/"/],
  ["a misspelt type of auth", runtime({ auth: { type: "ApiKey" } }), /"ApiKey" is not one of/],
  ["a tool that is listed twice", server(TOOL, TOOL), /has the name "list"/],
  ["a tool whose description is no text", server({ ...TOOL, description: 7 }), /no "description"/],
  [
    "a text that is too long without its placeholder",
    { "manifest.json": { developer: { mpnId: "12345678901${{X}}" } } },
    /10 at most/,
  ],
  ["half a surrogate pair in a key", { "agent.json": { "a\ud83d": 1 } }, /no such member/],
  [
    "a worker in a version without them",
    { "agent.json": { worker_agents: [{ file: "worker.json" }] }, "worker.json": BASE["agent.json"] },
    /v1\.7/,
  ],
  [
    "an empty list that the schema refuses",
    { "agent.json": { capabilities: [{ name: "WebSearch", sites: [] }] } },
    /may not be empty/,
  ],
  [
    "a misspelt capability",
    { "agent.json": { capabilities: [{ name: "Websearch" }] } },
    /Did you mean "WebSearch"/,
  ],
])("%s gets one finding", async (_, changes, message) => {
  expect(await checkJson(changes)).toMatchObject([
    { severity: "error", message: expect.stringMatching(message) },
  ]);
});

test.each([
  [
    "a field in the instructions that is named like a function",
    {
      "plugin.json": { functions: [{ name: "get_loan_status" }] },
      ...operation({ operationId: "get_loan_status" }),
      "agent.json": { instructions: "Show the LoanStatus." },
    },
  ],
  ["a placeholder for the type of auth", runtime({ auth: { type: "${{AUTH}}" } })],
  ["a placeholder for a function's name", { "plugin.json": { functions: [{ name: "${{NAME}}" }] } }],
  [
    "one route in two descriptions",
    {
      "other.json": merge(BASE["openapi.json"], operation({ operationId: "fines" })["openapi.json"]),
      "plugin.json": {
        functions: [
          {},
          { ...BASE["plugin.json"].functions[0], name: "fines", description: "Adds up fines." },
        ],
        runtimes: [{}, merge(BASE["plugin.json"].runtimes[0], { spec: { url: "other.json" } })],
      },
    },
  ],
])("%s is no fault", async (_, changes) => {
  expect(await checkJson(changes)).toEqual([]);
});

describe("nothing outside the package is read", () => {
  const outside = join(createProject({ "other.json": '{ "private": broken }' }), "other.json");

  test.each(["../other.json", outside, "C:/other.json"])("by the path %s", async (file) => {
    const root = createJsonProject({ "agent.json": { actions: [{ file }] } });
    writeFileSync(join(root, "other.json"), "broken");
    expect(brief(await findingsAt(root))).toEqual(["file-outside-project agent.json"]);
  });

  test.each([
    ["link.json", "link.json", outside],
    ["link/other.json", "link", dirname(outside)],
  ])("by the link %s", async (file, link, target) => {
    const root = createJsonProject({ "agent.json": { actions: [{ file }] } });
    symlinkSync(target, join(root, "appPackage", link));
    expect(await findingsAt(root)).toMatchObject([{ severity: "error", file: "agent.json" }]);
  });
});

describe("a zip", () => {
  test.each([
    [
      "is cut off",
      () => join(createProject({ "app.zip": zipSync(entriesOf()).subarray(0, 300) }), "app.zip"),
      /damaged/,
    ],
    ["leads out of its folder", () => zipOf({ "../a.json": Buffer.from("{}") }), /leaves the package/],
    ["unpacks to too much", () => zipOf({ a: new Uint8Array(65 * 2 ** 20) }), /limit of 64 MB/],
    [
      "has too many files",
      () =>
        zipOf(
          Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`f${index}`, new Uint8Array()])),
        ),
      /limit of 2000/,
    ],
  ])("that %s is a finding", async (_, create, message) => {
    expect(await findingsAt(create())).toMatchObject([
      { code: "invalid-file", message: expect.stringMatching(message) },
    ]);
  });

  test("of the folder itself is a fault, and what it holds is checked", async () => {
    const findings = await findingsAt(zipOf(entriesOf({ "agent.json": { name: " " } }, "desk/")));
    expect(findings.map(({ code }) => code)).toEqual(["invalid-package-path", "blank-text"]);
  });

  test("over the platform's limit is too large", async () => {
    const zip = zipOf({ ...entriesOf(), "filler.bin": [new Uint8Array(11 * 2 ** 20), { level: 0 }] });
    expect(await findingsAt(zip)).toMatchObject([{ code: "package-too-large" }]);
  });
});

test("a knowledge file over the limit is too large", async () => {
  const capabilities = [{ name: "EmbeddedKnowledge", files: [{ file: "big.txt" }] }];
  const findings = await checkJson({ "agent.json": { capabilities }, "big.txt": "x".repeat(2 * 2 ** 20) });
  expect(brief(findings)).toEqual(["embedded-file-too-large agent.json"]);
});

test("the icons are held to the store's rules", async () => {
  const { PNG } = await import("pngjs");
  const noisy = (size) =>
    PNG.sync.write(
      Object.assign(new PNG({ width: size, height: size }), {
        data: Buffer.alloc(size * size * 4).map((_, index) => (index % 4 === 3 ? 255 : (index * 37) % 251)),
      }),
    );
  const findings = await checkJson({ "color.png": noisy(192), "outline.png": noisy(32) }, { rules: "store" });
  expect(findings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(["outline-icon-colors", "color-icon-safe-area"]),
  );
});

test("a schema's rule is found behind a reference, and under a member that is called $ref", () => {
  const schema = { $ref: "#/$defs/rich", $defs: { rich: { properties: { $ref: { pattern: "^https:" } } } } };
  expect(ruleOf({ keywordLocation: "#/$ref/properties/$ref/pattern" }, schema)).toBe("^https:");
});
