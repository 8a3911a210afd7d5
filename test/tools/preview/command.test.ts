import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { preview } from "../../../dist/src/preview/index.js";
import { CLI, runCli, spawnCli } from "../../support/command.js";
import {
  AGENT,
  createProject,
  HEADER,
  readFolder,
  withOperations,
  writeFiles,
} from "../../support/compile.js";
import { ROOT } from "../../support/workspace.js";
import { desk, fromSource } from "./project.js";

const SOURCE = `${HEADER}${AGENT} namespace Desk;`;

const run = (cwd, ...args) => spawnCli(cwd, ["preview", ...args]);

describe("the command", () => {
  test("writes one file, the same each time, and emits nothing", async () => {
    const root = fromSource(`${AGENT} namespace Desk;`, { "tspconfig.yaml": "emit: [typespec-copilot]" });
    expect(await run(root, "--output", "out/a.html")).toMatchObject({
      status: 0,
      stdout: "Wrote out/a.html\n",
      stderr: "",
    });
    const first = readFolder(root);
    expect(Object.keys(first)).toEqual(["main.tsp", "out/a.html", "tspconfig.yaml"]);
    expect(first["out/a.html"].includes(root)).toBe(false);
    expect((await runCli(root, ["preview", "--output", "out/a.html"])).status).toBe(0);
    expect(readFileSync(join(root, "out/a.html")).equals(first["out/a.html"])).toBe(true);
  });

  test("prints the address that it serves", async () => {
    const child = spawn(process.execPath, [CLI, "preview", desk()]);
    try {
      const [url] = /http:\S+/.exec(await once(child.stdout, "data"));
      expect(await (await fetch(url)).text()).toContain("Library desk");
    } finally {
      child.kill();
    }
  });

  test.each([
    [["missing"], 1, "error: missing: there is no such folder or file.\n"],
    [[], 1, "holds no package"],
    [["--port", "http"], 2, "A port is a whole number"],
    [["--port", "1", "--output", "a.html"], 2, "leave out --port"],
  ])("refuses %j", async (args, status, message) => {
    expect(await runCli(createProject(), ["preview", ...args])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  test("hands over to the project's own copy of the package, under the alias too", async () => {
    const root = createProject({
      "main.tsp": SOURCE.replace('"typespec-copilot"', '"@microsoft/typespec-m365-copilot"'),
    });
    const copy = join(root, "node_modules/@microsoft/typespec-m365-copilot");
    for (const name of ["package.json", "lib", "dist"])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    writeFiles(copy, { "dist/preview/page.css": "/* the project's copy */" });

    expect(await run(root, "--output", "a.html")).toMatchObject({ status: 0, stderr: "" });
    expect(readFileSync(join(root, "a.html"), "utf8").slice(0, 2000)).toMatch(
      /<title>Desk.*the project's copy/s,
    );
    const refused = await run(root, "--output", "main.tsp");
    expect(refused).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: main.tsp exists[^\n]*\n$/),
    });
  });
});

describe("--output", () => {
  let printed;
  beforeEach(() => {
    printed = [];
    vi.spyOn(console, "log").mockImplementation(() => undefined);
    vi.spyOn(console, "error").mockImplementation((line) => printed.push(line));
  });
  afterEach(() => vi.restoreAllMocks());

  async function write(root, { project = ".", ...options } = {}) {
    await preview(join(root, project), { output: join(root, "a.html"), ...options });
    return /id="view">(.*)/.exec(readFileSync(join(root, "a.html"), "utf8"))[1];
  }

  test.each([
    [{ "src/agent/main.tsp": SOURCE, "tspconfig.yaml": "" }, "."],
    [{ "a/b.tsp": SOURCE, "package.json": { tspMain: "a/b.tsp" } }, "."],
    [{ "a/b.tsp": SOURCE }, "a/b.tsp"],
  ])("finds the entry (%#)", async (files, project) => {
    expect(await write(createProject(files), { project })).toContain("Helps with loans.");
  });

  test("takes env from tspconfig.yaml, under the alias too, or from --env, and shows no other variable", async () => {
    const root = createProject({
      "src/agent/main.tsp": `${HEADER}@agent("Desk", "At \\\${{SITE}}.") @instructions("Help.") namespace Desk;`,
      "tspconfig.yaml": 'options:\n  "@microsoft/typespec-m365-copilot":\n    env: dev',
      "env/.env.dev": "SITE=north\nSECRET_KEY=hunter2",
      "env/.env.prod": "SITE=south",
    });
    const view = await write(root);
    expect(view).toContain("At north.");
    expect(view).not.toContain("hunter2");
    expect(await write(root, { env: "prod" })).toContain("At south.");
  });

  test("leaves the earlier page when the project does not compile", async () => {
    const root = createProject({ "main.tsp": SOURCE });
    await write(root);
    writeFiles(root, { "main.tsp": `${SOURCE}\nmodel A { b: C }` });
    await expect(write(root)).rejects.toThrow("The project does not compile");
    expect(printed).toEqual(["main.tsp:2:14 - error invalid-ref: Unknown identifier C"]);
    expect(readFileSync(join(root, "a.html"), "utf8")).toContain("Helps with loans.");
  });

  test("counts a warning as an error if tspconfig.yaml does", async () => {
    const root = fromSource(
      withOperations('/** Lists. */ @capabilities(#{ confirmation: #{ type: "modal" } }) op list(): string;'),
    );
    expect(await write(root)).toContain("confirmation-type-replaced");
    writeFiles(root, { "tspconfig.yaml": "warn-as-error: true" });
    await expect(write(root)).rejects.toThrow("The project does not compile");
  });

  test("overwrites no file of someone else's, and no folder", async () => {
    const root = createProject({ "main.tsp": SOURCE, "a.html": "<!doctype html>mine" });
    await expect(write(root)).rejects.toThrow("exists and is not a preview");
    await expect(write(root, { output: root })).rejects.toThrow("is not a file");
    await expect(write(root, { output: join(root, "a.html/b.html") })).rejects.toThrow("was not written");
    expect(readFileSync(join(root, "a.html"), "utf8")).toBe("<!doctype html>mine");
    expect(readdirSync(root)).toEqual(["a.html", "main.tsp"]);
  });

  test.each([
    [{ "main.tsp": "model A {}" }, 'does not import "typespec-copilot"'],
    [{ "main.tsp": HEADER }, "the project has no @agent"],
    [{ "main.tsp": 'import "not-installed";' }, "run npm install"],
    [{ "main.tsp": SOURCE, "tspconfig.yaml": "emit: [" }, "tspconfig.yaml:1:"],
    [{ "main.tsp": SOURCE, "package.json": "{" }, "package.json:1:"],
    [
      {
        "main.tsp": 'import "@microsoft/typespec-m365-copilot";',
        "node_modules/@microsoft/typespec-m365-copilot/package.json": {
          name: "@microsoft/typespec-m365-copilot",
          type: "module",
          main: "index.js",
        },
        "node_modules/@microsoft/typespec-m365-copilot/index.js": "export const $decorators = {};",
      },
      "Run typespec-copilot switch",
    ],
  ])("explains a project that it cannot show (%#)", async (files, message) => {
    const error = await write(createProject(files)).catch((thrown) => thrown);
    expect([...printed, error.message].join("\n")).toContain(message);
  });
});

test("a compile loads none of the preview", () => {
  const root = createProject({
    "main.tsp": SOURCE,
    "hooks.mjs":
      'import { writeSync } from "node:fs"; export const load = (url, context, next) => (writeSync(2, `${url}\\n`), next(url, context));',
    "register.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const tsp = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");
  const args = ["--import", "./register.mjs", tsp, "compile", ".", "--emit", "typespec-copilot"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  expect(status).toBe(0);
  // A bundle names each module that it holds in a comment.
  const ours = stderr.split("\n").filter((url) => url.startsWith(pathToFileURL(join(ROOT, "dist")).href));
  const modules = ours.flatMap((url) => readFileSync(new URL(url), "utf8").match(/^\/\/ src\/.*/gm) ?? []);
  expect(modules).toContain("// src/emit/index.ts");
  expect([stderr, ...modules].join("\n")).not.toMatch(
    /(src|dist)\/preview\/|\/\/ src\/(import|cli)\/|adaptivecards|markdown-it/,
  );
});
