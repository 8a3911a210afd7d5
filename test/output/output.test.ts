import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  AGENT,
  compileProject,
  compileSource,
  createProject,
  HEADER,
  readFolder,
  withOperations,
  writeFiles,
} from "../support/compile.js";
import { needs } from "../support/needs.js";
import { ROOT } from "../support/workspace.js";

const BARE = `${AGENT} namespace Desk {}`;
const WITH_ACTION = withOperations("/** Lists. */ op list(): string;");
const OUTPUT = "tsp-output/typespec-copilot";
const TSP = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");

function recompile({ root }, source, settings) {
  writeFiles(root, { "main.tsp": HEADER + source });
  return compileProject(root, settings);
}

test("the zip holds the package and nothing else, with the same bytes in another folder and time zone", async () => {
  const first = await compileSource(WITH_ACTION, {
    options: { "plugin-types": ["apiplugin", "apimanifest"] },
  });
  const { "appPackage.zip": zip, "loans-apimanifest.json": extra, ...packed } = first.files;
  expect(extra).toBeDefined();
  expect(
    Object.fromEntries(Object.entries(first.zip()).map(([name, bytes]) => [name, Buffer.from(bytes)])),
  ).toEqual(packed);

  const root = createProject({ "Prêts à l'été/main.tsp": HEADER + WITH_ACTION });
  const cwd = join(root, "Prêts à l'été");
  spawnSync(process.execPath, [TSP, "compile", ".", "--emit", "typespec-copilot"], {
    cwd,
    env: { ...process.env, TZ: "Pacific/Auckland" },
  });
  expect(readFolder(join(cwd, OUTPUT))["appPackage.zip"]).toEqual(zip);
});

test.each([
  ["an error of ours", WITH_ACTION.replace("https:", "http:"), {}],
  [
    "an error of the OpenAPI emitter",
    withOperations('/** Lists. */ @route("/a?b=c") op list(): string;'),
    {},
  ],
  ["a warning under warn-as-error", `@customExtension("a", 1) ${BARE}`, { warningAsError: true }],
])("%s leaves the earlier output as it was", async (_, source, settings) => {
  const first = await compileSource(WITH_ACTION);
  const before = readFolder(first.outputDir);
  expect((await recompile(first, source, settings)).errors).not.toEqual([]);
  expect(readFolder(first.outputDir)).toEqual(before);
});

test("a later compile removes what it no longer writes, but not what someone else wrote or changed", async () => {
  const first = await compileSource(
    `${WITH_ACTION} @agent("Other", "Helps.") @instructions("Help.") namespace Other {}`,
  );
  writeFiles(first.outputDir, { "notes.txt": "mine", "desk/loans-openapi.yml": "edited" });
  const second = await recompile(first, BARE);
  expect(Object.keys(second.files)).toEqual([
    "appPackage.zip",
    "color.png",
    "declarativeAgent.json",
    "desk/loans-openapi.yml",
    "manifest.json",
    "notes.txt",
    "outline.png",
  ]);
  expect(readdirSync(second.outputDir)).not.toContain("other");
});

test("a zip that is out of date goes when a placeholder comes", async () => {
  const second = await recompile(await compileSource(BARE), BARE.replace("Helps", "\\${{VERB}}"));
  expect(Object.keys(second.files)).not.toContain("appPackage.zip");
});

test("a file of someone else's is never overwritten", async () => {
  const result = await compileSource(BARE, { files: { [`${OUTPUT}/manifest.json`]: "mine" } });
  expect(result.errors).toMatchObject([
    { code: "output-not-written", message: expect.stringContaining("manifest.json") },
  ]);
  expect(readFolder(result.outputDir)).toEqual({ "manifest.json": Buffer.from("mine") });
});

test("in the Toolkit's folder, another tool's output is set aside", async () => {
  const root = createProject({ "main.tsp": HEADER + BARE, "appPackage/.generated/manifest.json": "earlier" });
  const result = await compileProject(root, {
    options: { "emitter-output-dir": join(root, "appPackage/.generated") },
  });
  expect(result.codes).toEqual(["output-set-aside"]);
  expect(result.json("manifest.json").manifestVersion).toBe("1.28");
  expect(result.text(Object.keys(result.files).find((path) => path.startsWith("replaced-")))).toBe("earlier");
});

test("nothing is written through a link in the output folder", async () => {
  const source = `${AGENT} @capabilities(#{ embeddedKnowledge: #{ files: #["notes/a.txt"] } }) namespace Desk {}`;
  const root = createProject({ "main.tsp": HEADER + source, "notes/a.txt": "text" });
  const elsewhere = createProject();
  mkdirSync(join(root, OUTPUT), { recursive: true });
  symlinkSync(elsewhere, join(root, OUTPUT, "notes"), "junction");
  expect((await compileProject(root)).codes).toEqual(["output-not-written"]);
  expect(readdirSync(elsewhere)).toEqual([]);
});

test("a ledger cannot make us delete outside the output folder", async () => {
  const first = await compileSource(BARE);
  const ledger = JSON.parse(readFolder(first.outputDir)[".typespec-copilot.json"]);
  ledger.files["../manifest.json"] = ledger.files["manifest.json"];
  writeFiles(first.outputDir, {
    ".typespec-copilot.json": ledger,
    "../manifest.json": first.files["manifest.json"],
  });
  await recompile(first, BARE);
  expect(readdirSync(join(first.outputDir, ".."))).toContain("manifest.json");
});

test.each([
  [
    "an action id",
    WITH_ACTION.replace("nameForHuman:", 'id: "../up", nameForHuman:'),
    {},
    "invalid-action-id",
  ],
  ["output-file", BARE, { "output-file": "../up.json" }, "invalid-option"],
  [
    "a language tag",
    BARE.replace('"Desk"', '#{ default: "Desk", `../up`: "Up" }'),
    {},
    "invalid-language-tag",
  ],
])("%s cannot name a file outside the output folder", async (_, source, options, code) => {
  const result = await compileSource(source, { options });
  expect(result.errors.map((error) => error.code)).toEqual([code]);
  expect(readdirSync(result.root)).toEqual(["main.tsp"]);
});

test("a namespace's name cannot either", async () => {
  const result = await compileSource(WITH_ACTION.replace("namespace Loans", "namespace `../My Loans`"));
  expect(Object.keys(result.files)).toContain("___my_loans-apiplugin.json");
});

// A limit on the size of files fails a write as a full disk does.
test("a write that fails is an error, and leaves the earlier output as it was", needs("posix"), async () => {
  const first = await compileSource(BARE);
  const before = readFolder(first.outputDir);
  const source = `${AGENT} @capabilities(#{ embeddedKnowledge: #{ files: #["big.pdf"] } }) namespace Desk {}`;
  writeFiles(first.root, { "main.tsp": HEADER + source, "big.pdf": randomBytes(500_000) });
  const script = 'ulimit -f 100; exec "$0" "$1" compile . --emit typespec-copilot';
  const { status, stdout } = spawnSync("sh", ["-c", script, process.execPath, TSP], {
    cwd: first.root,
    encoding: "utf8",
  });
  expect([status, /output-not-written/.test(stdout), /\n\s+at /.test(stdout)]).toEqual([1, true, false]);
  expect(readFolder(first.outputDir)).toEqual(before);
});

test("a zip over the platform's limit is refused", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 10 }, (_, index) => [`${index}.pdf`, randomBytes(2 ** 20)]),
  );
  const list = Object.keys(files).map((name) => JSON.stringify(name));
  const result = await compileSource(
    `${AGENT} @capabilities(#{ embeddedKnowledge: #{ files: #[${list}] } }) namespace Desk {}`,
    { files },
  );
  expect(result.codes).toEqual(["package-too-large"]);
  expect(result.files).toEqual({});
});

test("options under Microsoft's name hold", async () => {
  const config = `emit: ["@microsoft/typespec-m365-copilot"]
options:
  "@microsoft/typespec-m365-copilot": { emitter-output-dir: "{project-root}/out", output-file: agent.json, file-type: json, app-version: 1.30 }`;
  const result = await compileSource(BARE, { files: { "tspconfig.yaml": config } });
  expect(result.diagnostics).toEqual([]);
  expect(result.outputDir).toBe(join(result.root, "out"));
  expect(result.json("manifest.json")).toMatchObject({
    manifestVersion: "1.30",
    copilotAgents: { declarativeAgents: [{ file: "agent.json" }] },
  });
  expect(result.json("agent.json").name).toBe("Desk");
});

test("a failure within TypeSpec's own emitter is a diagnostic, and nothing is written", async () => {
  // An extension that holds itself passes the checks, and cannot be written.
  const files = {
    "loop.js":
      "export function $loop({ program }, target) { const a = {}; a.a = a; setExtension(program, target, 'x-a', a); }\nimport { setExtension } from '@typespec/openapi';",
    "package.json": '{ "type": "module" }',
  };
  const result = await compileSource(
    `import "./loop.js"; ${HEADER} ${withOperations("/** Lists. */ @loop op list(): string;")}`,
    { files },
  );
  expect(result.diagnostics).toMatchObject([
    { code: "api-not-described", message: expect.stringContaining("circular") },
  ]);
  expect(result.files).toEqual({});
});
