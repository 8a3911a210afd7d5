import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { CLI, runCli, spawnCli } from "../../support/command.js";
import { AGENT, createProject, fromSource, readFolder } from "../../support/compile.js";
import { BASE, createJsonProject, createZip } from "../../support/json-package.js";
import { ROOT } from "../../support/workspace.js";

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const check = (cwd, ...args) => runCli(cwd, ["check", ...args]);
const codesOf = async (cwd, ...args) =>
  JSON.parse((await check(cwd, "--format", "json", ...args)).stdout).map(({ code }) =>
    code.replace("typespec-copilot/", ""),
  );

const LONG_NAME = { "plugin.json": { name_for_human: "Loans of the town's library" } };
const MISSPELT = { "plugin.json": { functions: [{ name: "lsit" }] } };

test("a package without a fault ends with 0, and no file changes", async () => {
  const root = createJsonProject();
  const before = readFolder(root);
  expect(await spawnCli(root, ["check"])).toMatchObject({
    status: 0,
    stdout: "appPackage/manifest.json: no errors, no warnings.\n",
    stderr: "",
  });
  expect(readFolder(root)).toEqual(before);
});

test("it loads no TypeSpec for JSON", async () => {
  const guard = new URL("../../model/refuse-typespec.js", import.meta.url).href;
  const run = (root, ...args) => node(root, "--import", guard, CLI, "check", ...args);
  expect(run(createJsonProject(), "--rules", "store")).toMatchObject({ status: 0, stderr: "" });
  expect(run(ROOT, await createZip())).toMatchObject({ status: 0, stderr: "" });
  expect(run(fromSource(`${AGENT} namespace Desk {}`)).status).toBe(1);
});

describe("formats", () => {
  test("text shows the line, and underlines the value", async () => {
    const { status, stdout } = await spawnCli(createJsonProject(MISSPELT), ["check"]);
    expect(status).toBe(1);
    const [first, ...rest] = stdout.split("\n");
    expect(first).toMatch(
      /^appPackage\/plugin.json:9:15 - error typespec-copilot\/unbound-function: .*Did you mean "list"\?/,
    );
    expect(rest).toEqual([
      '  9 | "name": "lsit",',
      "    |         ^^^^^^",
      "",
      "appPackage/manifest.json: 1 error, no warnings.",
      "",
    ]);
  });

  test("json is a list, counted from 1", async () => {
    expect(JSON.parse((await check(createJsonProject(MISSPELT), "--format", "json")).stdout)).toEqual([
      {
        code: "typespec-copilot/unbound-function",
        severity: "error",
        message: expect.stringContaining("lsit"),
        file: "appPackage/plugin.json",
        line: 9,
        column: 15,
      },
    ]);
  });

  const HOSTILE = {
    "agent.json": { actions: [{ file: "a,b: 100%.json" }] },
    "a,b: 100%.json": JSON.stringify({
      ...BASE["plugin.json"],
      functions: [{ name: "x\n::error::\u001b[2J [y](z)" }],
    }),
  };

  test("users' text starts no command of GitHub's, and steers no terminal", async () => {
    const root = createJsonProject(HOSTILE);
    const lines = (await check(root, "--format", "github")).stdout.trimEnd().split("\n");
    expect(lines.pop()).toMatch(/^Checked: /);
    for (const line of lines)
      expect(line).toMatch(
        /^::(error|warning) file=appPackage\/a%2Cb%3A 100%25.json,line=1,col=\d+,title=[\w/-]+::/,
      );
    expect(lines.join()).toContain("x%0A::error::");
    const { stdout } = await check(root);
    expect(stdout).toContain("x ::error:: [2J");
    expect(stdout).not.toContain("\u001b");
  });

  test.each([
    ["findings", HOSTILE, "appPackage/a%2Cb%3A%20100%25.json"],
    ["none", {}, undefined],
  ])("sarif with %s is valid against the 2.1.0 schema", async (_, changes, uri) => {
    const { $schema, id, ...schema } = JSON.parse(
      readFileSync(
        join(ROOT, "node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"),
        "utf8",
      ),
    );
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    const log = JSON.parse((await check(createJsonProject(changes), "--format", "sarif")).stdout);
    expect([validate(log), validate.errors]).toEqual([true, null]);
    expect(log.runs[0].results[0]?.locations[0].physicalLocation.artifactLocation.uri).toBe(uri);
  });
});

describe("warnings", () => {
  test("fail only when asked to", async () => {
    const root = createJsonProject(LONG_NAME);
    expect([(await check(root)).status, (await check(root, "--fail-on", "warning")).status]).toEqual([0, 1]);
  });

  test("of the store come on top of the others", async () => {
    const root = createJsonProject({ "plugin.json": { description_for_model: null } });
    expect(await codesOf(root)).toEqual(["missing-description"]);
    expect(await codesOf(root, "--rules", "store")).toEqual(
      expect.arrayContaining(["missing-description", expect.stringContaining("starter")]),
    );
  });

  test("are switched off by a flag, or by format 1 of the project's settings", async () => {
    const root = createJsonProject(LONG_NAME);
    expect(await codesOf(root)).toEqual(["text-truncated"]);
    expect(await codesOf(root, "--disable", "typespec-copilot/text-truncated")).toEqual([]);
    const settled = createJsonProject({
      ...LONG_NAME,
      "typespec-copilot.yaml": "format: 1\ndisable:\n  text-truncated: It is the product's name.\n",
    });
    expect(await codesOf(settled)).toEqual([]);
    expect(await codesOf(ROOT, join(settled, "appPackage"))).toEqual([]);
  });

  test.each([
    ["format: 2", /yaml:1:9: .*newer/],
    ["disable: {}", /needs the line "format: 1"/],
    ["format: 1\ndisabled: {}", /yaml:2:.*Did you mean "disable"/],
    ["format: 1\ndisable:\n  text-truncated:", /has no reason/],
    ["format: 1\ndisable:\n  text-trunkated: why", /yaml:3:.*Did you mean "text-truncated"/],
    ["format: 1\ndisable:\n  missing-file: why", /only a warning can be switched off/],
  ])("settings of %j are refused", async (text, message) => {
    expect(await check(createJsonProject({ "typespec-copilot.yaml": text }))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

test.each([
  [["--disable", "missing-file"], 2, /only a warning/],
  [["--env", "../dev"], 2, /takes a name/],
  [["nowhere"], 1, /nowhere: there is no such folder or file/],
  [["appPackage/agent.json"], 1, /one part of a package/],
  [["appPackage/color.png"], 1, /is no package/],
])("check %j says what is wrong", async (args, status, message) => {
  expect(await check(createJsonProject(), ...args)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

describe("a TypeSpec project", () => {
  test("gets the compile's diagnostics, and no output", async () => {
    const root = fromSource('@agent("", "Helps with loans.") @instructions("Be brief.") namespace Desk {}');
    const before = readFolder(root);
    const { status, stdout } = await check(root, "--format", "json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [{ code: "typespec-copilot/blank-text", file: "main.tsp" }],
    ]);
    const good = fromSource(`${AGENT} namespace Desk {}`);
    expect((await spawnCli(good, ["check"])).status).toBe(0);
    expect([readFolder(root), Object.keys(readFolder(good))]).toEqual([before, ["main.tsp"]]);
  });

  test("gets the compiler's own too", async () => {
    expect(await codesOf(createProject({ "main.tsp": "model A { b: C }" }))).toContain("invalid-ref");
  });
});
