import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, spawnCli } from "../../support/command.js";
import { createProject, readFolder } from "../../support/compile.js";
import { ROOT } from "../../support/workspace.js";

const init = (cwd, ...args) => runCli(cwd, ["init", ...args]);

test("off a terminal it asks nothing, and makes a blank project in the current folder", async () => {
  const root = createProject({ "notes.txt": "Mine." });
  const { status, stdout, stderr } = await spawnCli(root, ["init"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("with:\n  npm install\n  npx tsp compile .");
  expect(Object.keys(readFolder(root))).toEqual([
    ".github/workflows/copilot.yml",
    ".gitignore",
    ".vscode/extensions.json",
    ".vscode/settings.json",
    "README.md",
    "env/.env.dev",
    "env/.env.standalone",
    "m365agents.yml",
    "main.tsp",
    "notes.txt",
    "package.json",
    "tspconfig.yaml",
    "vendor/.gitignore",
    expect.stringMatching(/^vendor\/typespec-copilot-[\d.]+-\w{8}\.tgz$/),
  ]);
});

test("it creates the folder, and names the package after it", async () => {
  const root = createProject();
  const { stdout } = await init(root, "agents/Café Rooms", "--template", "MCP");
  expect(stdout).toMatch(/cd ["']agents\/Café Rooms["']\n/);
  const manifest = JSON.parse(readFolder(join(root, "agents/Café Rooms"))["package.json"]);
  expect(manifest).toMatchObject({ name: "cafe-rooms", scripts: { start: "node server.js" } });
  expect(Object.keys(manifest.dependencies)).toEqual(["@modelcontextprotocol/sdk"]);
  expect(manifest.devDependencies).toHaveProperty("@typespec/openapi3");
});

test("each project has an app id of its own", async () => {
  const newId = async () => {
    const root = createProject();
    await init(root, "-t", "knowledge");
    return /TEAMS_APP_ID=([\da-f-]{36})/.exec(readFolder(root)["env/.env.standalone"])[1];
  };
  expect(await newId()).not.toBe(await newId());
});

test("it replaces a file only with --force", async () => {
  const root = createProject({ "main.tsp": "// Mine." });
  expect(await spawnCli(root, ["init"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .* already has main\.tsp\..*--force/),
  });
  expect(readFolder(root)).toEqual({ "main.tsp": Buffer.from("// Mine.") });
  expect((await init(root, "--force")).status).toBe(0);
  expect(readFolder(root)["main.tsp"].toString()).toContain("@agent");
});

test.each([
  [["new", "--template", "oath"], 2, 'Did you mean "oauth"?'],
  [["new", "--template", "../lib"], 2, "Choose one of blank, knowledge,"],
  [["new", "api"], 2, "too many arguments"],
  [["file"], 1, "file exists and is not a folder"],
  [["file/new"], 1, "a part of the path is a file"],
  [[""], 1, "name of the folder is empty"],
])("init %j fails with status %i and writes nothing", async (args, status, message) => {
  const root = createProject({ file: "" });
  const result = await init(root, ...args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
  expect(readdirSync(root)).toEqual(["file"]);
});

test("--help lists the templates and has examples", async () => {
  const { status, stdout } = await init(ROOT, "--help");
  expect(status).toBe(0);
  for (const name of readdirSync(join(ROOT, "samples"))) expect(stdout).toContain(`\n  ${name} `);
  expect(stdout).toContain("Examples:");
});

test("the tarball names no operating system, so that it has one name on all", async () => {
  const root = createProject();
  await init(root);
  const tarball = readdirSync(join(root, "vendor")).find((name) => name.endsWith(".tgz"));
  expect(readFileSync(join(root, "vendor", tarball))[9]).toBe(255);
});
