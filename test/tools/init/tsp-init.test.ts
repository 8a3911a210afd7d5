// The templates through TypeSpec's own `tsp init`.
import { execFile } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { TEMPLATES } from "../../../dist/src/tools/init/templates.js";
import { validateTemplateDefinitions } from "../../../node_modules/@typespec/compiler/dist/src/init/init-template-validate.js";
import { initProject } from "../../samples/project.js";
import { compileProject, createProject, readFolder, writeFiles } from "../../support/compile.js";
import { NEEDS, needs } from "../../support/needs.js";
import { serve } from "../../support/serve.js";
import { ROOT } from "../../support/workspace.js";

const FILE = join(ROOT, "scaffolding.json");
const TSP = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");
const GUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;

/** Not in step, so that a server of the test can answer. */
function run(cwd, command, ...args) {
  const env = { ...process.env, npm_config_offline: "true", npm_config_update_notifier: "false" };
  return new Promise((resolve) =>
    execFile(command, args, { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, text: stdout + stderr }),
    ),
  );
}

const setUp = (root, ...args) => run(root, process.execPath, "setup.mjs", ...args);
const finish = (root) => (NEEDS.templateSource.isMet ? setUp(root) : setUp(root, ROOT));
const textsOf = (root) =>
  Object.fromEntries(Object.entries(readFolder(root)).map(([path, bytes]) => [path, String(bytes)]));

async function tspInit(template, { root = createProject(), from = FILE, name = "desk" } = {}) {
  const flags = ["--template", template, "--project-name", name, "--no-prompt"];
  expect(await run(root, process.execPath, TSP, "init", from, ...flags)).toEqual({
    status: 0,
    text: expect.stringContaining("Run npm install first."),
  });
  return root;
}

test("it offers every template, in a form that its questions accept", () => {
  const offered = JSON.parse(readFileSync(FILE, "utf8"));
  expect(Object.keys(offered)).toEqual(TEMPLATES.map(({ name }) => name));
  for (const each of Object.values(offered))
    expect(validateTemplateDefinitions(each, FILE, true).diagnostics).toEqual([]);
});

test.each(TEMPLATES.map(({ name }) => name))("%s becomes the project that init writes", async (name) => {
  const root = await tspInit(name);
  expect(JSON.stringify(textsOf(root))).not.toContain("00000000-0000-4000");
  expect((await finish(root)).status).toBe(0);

  const essenceOf = (folder) => {
    const { "package.json": manifest, ...files } = textsOf(folder);
    const texts = Object.entries(files).map(([path, text]) => [path, text.replace(GUID, "GUID")]);
    return [{ ...JSON.parse(manifest), name: undefined }, texts];
  };
  expect(essenceOf(root)).toEqual(essenceOf(initProject(name)));
  expect((await compileProject(root)).diagnostics).toEqual([]);
});

test("a project compiles only with ids of its own", async () => {
  const roots = [await tspInit("oauth"), await tspInit("oauth")];
  const { errors, files } = await compileProject(roots[0]);
  expect(errors).toMatchObject([{ message: expect.stringMatching(/"run-setup-first-\d+" is not a GUID/) }]);
  expect(files).toEqual({});

  const ids = [];
  for (const root of roots) {
    await finish(root);
    const { "permissions.tsp": permissions, "env/.env.standalone": env } = textsOf(root);
    ids.push(...(permissions + env).match(GUID));
  }
  expect(new Set(ids).size).toBe(8);
});

test(
  "the first npm install finishes the project, and only then installs, from vendor/",
  needs("templateSource"),
  async () => {
    // A script finds this before the real one.
    const home = createProject({
      "node_modules/.bin/npm": '#!/bin/sh\ncp package.json "../seen by $1.json"\n',
    });
    chmodSync(join(home, "node_modules/.bin/npm"), 0o755);
    const root = join(home, "desk");
    mkdirSync(root);
    await tspInit("blank", { root, from: relative(root, FILE), name: 'Café "Desk"' });
    expect(Object.keys(JSON.parse(textsOf(root)["package.json"]))).toEqual(["name", "private", "scripts"]);

    expect(await run(root, "npm", "install", "--no-audit")).toMatchObject({ status: 0 });
    const { name, scripts, devDependencies } = JSON.parse(readFileSync(join(home, "seen by install.json")));
    expect([name, scripts.postinstall]).toEqual(["cafe-desk", undefined]);
    const [protocol, tarball] = devDependencies["typespec-copilot"].split(":");
    expect([protocol, tarball in textsOf(root)]).toEqual(["file", true]);
  },
);

test("what the user did before the setup stays", async () => {
  const root = await tspInit("mcp");
  const { "package.json": manifest, "env/.env.standalone": env } = textsOf(root);
  rmSync(join(root, "README.md"));
  writeFiles(root, {
    "env/.env.standalone": `${env}MINE=é\n`,
    "package.json": { ...JSON.parse(manifest), dependencies: { a: "1" }, devDependencies: { b: "2" } },
  });
  await finish(root);
  const after = textsOf(root);
  expect(after["README.md"]).toBeUndefined();
  expect(after["env/.env.standalone"]).toMatch(/TEAMS_APP_ID=[\da-f-]{36}\n.*MINE=é\n$/s);
  expect(JSON.parse(after["package.json"])).toMatchObject({
    dependencies: { a: "1", "@modelcontextprotocol/sdk": expect.any(String) },
    devDependencies: { b: "2", "typespec-copilot": expect.stringMatching(/^file:vendor/) },
  });
});

test("from a URL, the setup asks for a clone, and takes it", async () => {
  const address = await serve(({ url }, response) => response.end(readFileSync(join(ROOT, url))));
  const root = await tspInit("api", { from: `${address}/scaffolding.json` });
  const before = textsOf(root);
  for (const args of [[], ["nowhere"]])
    expect(await setUp(root, ...args)).toEqual({
      status: 1,
      text: expect.stringMatching(
        /^error: There is no built typespec-copilot .*\n {2}node setup\.mjs <.*>\n$/,
      ),
    });
  expect(textsOf(root)).toEqual(before);

  expect((await setUp(root, ROOT)).status).toBe(0);
  expect((await compileProject(root)).diagnostics).toEqual([]);
});
