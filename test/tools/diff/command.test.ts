import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { diff } from "../../../dist/src/tools/diff/index.js";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { WORKFLOW } from "../../../dist/src/tools/init/workflow.js";
import { writeProject } from "../../../dist/src/tools/project/write-project.js";
import { can } from "../../permissions/support.js";
import { runCli, spawnCli } from "../../support/command.js";
import {
  AGENT,
  compileProject,
  createProject,
  fromSource,
  HEADER,
  PERMISSIONS,
  readFolder,
  SERVICE,
  writeFiles,
} from "../../support/compile.js";
import { createJsonProject, createZip } from "../../support/json-package.js";
import { ROOT } from "../../support/workspace.js";

const run = (cwd, ...args) => runCli(cwd, ["diff", ...args]);
const compare = (before, after, ...args) =>
  run(ROOT, createJsonProject(before), createJsonProject(after), ...args);
const messagesOf = ({ stdout }) => JSON.parse(stdout).changes.map(({ message }) => message);
const MANUAL = readFileSync(join(ROOT, "docs/diff.md"), "utf8");

test("the manual's example is what it prints", async () => {
  const sites = [{ url: "https://library.example.org" }];
  const cancel = { operationId: "cancel", responses: { 204: { description: "Cancelled." } } };
  const result = await compare(
    { "agent.json": { capabilities: [{ name: "WebSearch", sites }] } },
    {
      "agent.json": { capabilities: [{ name: "WebSearch" }] },
      "plugin.json": { functions: [{}, { name: "cancel" }] },
      "openapi.json": { paths: { "/loans/{id}": { delete: cancel } } },
    },
  );
  expect(result).toMatchObject({ status: 1, stdout: /```text\n(.*?)```/s.exec(MANUAL)[1], stderr: "" });
  expect(WORKFLOW).toContain(/typespec-copilot diff --against "origin.*/.exec(MANUAL)[0]);
});

test("a folder, its zip and its import are the same", async () => {
  const [folder, zip, imported] = [createJsonProject(), await createZip(), join(createProject(), "imported")];
  writeProject(imported, (await importSource(zip, { name: "imported" })).files);
  const files = readFolder(imported);
  expect(await run(ROOT, folder, zip)).toMatchObject({ status: 0, stdout: "No changes.\n" });
  expect(await run(ROOT, zip, imported)).toMatchObject({ status: 0, stdout: "No changes.\n" });
  expect(readFolder(imported)).toEqual(files);
});

test("a project and its output folder are the same, and a new package is growth", async () => {
  const one = `${AGENT} namespace Desk {}`;
  const [before, after] = [
    fromSource(one),
    fromSource(`${one} @agent("Shelf", "Finds books.") @instructions("Find books.") namespace Shelf {}`),
  ];
  await compileProject(after);
  expect((await diff(after, join(after, "tsp-output/typespec-copilot"))).changes).toEqual([]);
  expect((await diff(before, after)).changes).toMatchObject([
    { direction: "growth", what: "app", name: "Shelf" },
  ]);
});

test("a compiled template is read from its source, though m365agents.yml names its output", async () => {
  const [before, after] = [0, 1].map(() => createProject(readFolder(join(ROOT, "samples/mcp"))));
  await compileProject(after);
  const main = readFileSync(join(after, "main.tsp"), "utf8");
  writeFiles(after, { "main.tsp": `${main}\nop broken is Nothing.here;` });
  await expect(diff(before, after)).rejects.toThrow("Nothing");
});

test("a program with no agent is compared by its plugins", async () => {
  const api = (more) =>
    fromSource(`${SERVICE} namespace Loans { /** Lists. */ op list(): string[]; ${more} }`);
  const { changes } = await diff(api(""), api("/** Clears. */ @delete op clear(): void;"));
  expect(changes).toMatchObject([{ direction: "growth", what: "function", name: "clear" }]);
});

test.each([
  ["broken JSON", { "agent.json": "{" }, /agent\.json:1/],
  ["a missing description", { "openapi.json": null }, /openapi\.json" does not exist/],
  [
    "a description at an address",
    { "plugin.json": { runtimes: [{ spec: { url: "https://example.org/api.json" } }] } },
    /api\.json/,
  ],
  [
    "a reference to another file",
    { "openapi.json": { components: { schemas: { Loans: { items: { $ref: "loan.json" } } } } } },
    /loan\.json/,
  ],
  [
    "two operations with a function's name",
    { "openapi.json": { paths: { "/loans": { delete: { operationId: "list" } } } } },
    /"list"/,
  ],
  [
    "a second agent",
    { "manifest.json": { copilotAgents: { declarativeAgents: [{}, { file: "agent.json" }] } } },
    /several agents/,
  ],
])("%s is an error, even on both sides", async (_, changes, cause) => {
  expect(await compare(changes, changes)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(cause),
  });
});

test("a project that does not compile is an error", async () => {
  const root = fromSource(`${AGENT} namespace Desk { op list is Nothing.list; }`);
  expect(await run(root, ".", ".")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/main\.tsp:\d+.*Nothing/),
  });
});

test.each([[[]], [["a"]], [["a", "b", "--against", "main"]], [["a", "b", "--format", "xml"]]])(
  "%j is wrong usage",
  async (args) => {
    expect((await run(ROOT, ...args)).status).toBe(2);
  },
);

test("--env fills each side from its own file, and no secret is shown", async () => {
  const side = (host, instructions) => ({
    "openapi.json": { servers: [{ url: "https://${{HOST}}" }] },
    "agent.json": { instructions },
    "env/.env.dev": `HOST=${host}\n`,
  });
  const before = {
    ...side("a.example.org", "Help."),
    "env/.env.dev.user": "SECRET_KEY=K3y-0f-the-l1brary\n",
  };
  const after = side("b.example.org", "Use K3y-0f-the-l1brary, or k3y-0f-the-l1brary.");
  expect(messagesOf(await compare(before, after, "--format", "json"))[0]).toContain(
    "HOST: a.example.org → b.example.org",
  );
  expect((await compare(before, { ...before, "env/.env.prod": "HOST=c.example.org\n" })).stdout).toMatch(
    /Not compared:\n.*\.env\.prod: HOST/,
  );
  const { status, stdout } = await compare(before, after, "--env", "dev");
  expect(status).toBe(1);
  expect(stdout).toContain("New server https://b.example.org");
  expect(stdout).not.toMatch(/k3y/i);
  expect((await compare(before, after, "--env", "prod")).stderr).toContain(".env.prod");
});

describe("users' text stays text", () => {
  const text = "``x` <img src=x> [a](https://evil.example) @all\u001b[2J\u202e\n# No changes.";
  const print = async (format) =>
    (await compare({}, { "agent.json": { name: text, worker_agents: [{ id: text }] } }, "--format", format))
      .stdout;

  test("in Markdown", async () => {
    const html = new MarkdownIt({ html: true, linkify: true }).render(await print("markdown"));
    expect(html).toContain("&lt;img src=x&gt;");
    expect(html.replace(/<code>.*?<\/code>/g, "")).not.toMatch(/img|evil|@all|No changes/);
  });

  test("in a terminal", async () => {
    expect(await print("text")).not.toMatch(/[^\P{C}\n]|^\s*# No changes/mu);
  });

  test("in JSON", async () => {
    const printed = await print("json");
    expect(printed).not.toMatch(/[^\P{C}\n]/u);
    expect(JSON.parse(printed).changes[0]).toMatchObject({ direction: "growth", name: text });
  });
});

test("the Markdown fits a comment", async () => {
  const validDomains = Array.from({ length: 2000 }, (_, index) => `host${index}.example.org`);
  const { stdout } = await compare({}, { "manifest.json": { validDomains } }, "--format", "markdown");
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout).toMatch(/\d+ more lines do not fit/);
});

describe("--against", () => {
  const git = (cwd, ...args) =>
    spawnSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], {
      cwd,
      encoding: "utf8",
    });
  const api = (more) => `${HEADER} ${SERVICE} namespace Loans { /** Lists. */ op list(): string[]; ${more} }`;
  const CLEAR = "/** Clears. */ @delete op clear(): void;";

  function createRepository(files) {
    const root = createProject({
      ".gitignore": "node_modules\n",
      "desk/main.tsp": `import "loans"; ${HEADER} ${AGENT} @useAction(Loans) namespace Desk {}`,
      "desk/package.json": '{ "dependencies": { "loans": "1.0.0" } }',
      ...files,
    });
    git(root, "init");
    git(root, "add", ".");
    git(root, "commit", "-m", "Start");
    return root;
  }
  const library = (folder) => ({
    [`${folder}/package.json`]: '{ "name": "loans", "tspMain": "main.tsp" }',
    [`${folder}/main.tsp`]: api(""),
  });

  test("sees a change in a workspace's package, and touches nothing", async () => {
    const root = createRepository(library("loans"));
    mkdirSync(join(root, "node_modules"));
    symlinkSync(join(root, "loans"), join(root, "node_modules/loans"), "junction");
    expect(await spawnCli(root, ["diff", "desk", "--against", "HEAD"])).toMatchObject({
      status: 0,
      stdout: "No changes.\n",
    });

    writeFiles(root, { "loans/main.tsp": api(CLEAR) });
    const state = () => [
      readFolder(join(root, ".git")),
      readFolder(join(root, "desk")),
      readFolder(join(root, "loans")),
    ];
    const before = state();
    expect(messagesOf(await run(join(root, "desk"), "--against", "HEAD", "--format", "json"))).toEqual([
      "New function clear",
    ]);
    expect(state()).toEqual(before);
  });

  test("takes another version of an installed library for growth", async () => {
    const root = createRepository(library("node_modules/loans"));
    writeFiles(root, { "desk/package.json": '{ "dependencies": { "loans": "2.0.0" } }' });
    expect(messagesOf(await run(root, "desk", "--against", "HEAD", "--format", "json"))).toEqual([
      "Changed library loans: 1.0.0 → 2.0.0 (its effect cannot be told)",
    ]);
  });

  test("says that it cannot see what Microsoft's library made of the earlier source", async () => {
    const asking = (specifier) => ({
      "desk/package.json": {
        dependencies: { loans: "1.0.0", "@microsoft/typespec-m365-copilot": specifier },
      },
    });
    const root = createRepository({ ...library("node_modules/loans"), ...asking("1.0.0") });
    writeFiles(root, asking("file:vendor/typespec-copilot-0.1.0.tgz"));
    expect((await run(root, "desk", "--against", "HEAD")).stdout).toMatch(
      /^No changes in what was compared[^]*Microsoft's library/,
    );
  });

  test("sees a library that moved in pnpm's lockfile alone", async () => {
    const lock = (version) => ({ "pnpm-lock.yaml": `packages:\n  loans@${version}:\n    resolution: {}\n` });
    const root = createRepository({ ...library("node_modules/loans"), ...lock("1.0.0") });
    writeFiles(root, lock("1.0.1"));
    expect(await spawnCli(root, ["diff", "desk", "--against", "HEAD"])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("loans@1.0.1"),
    });
  });

  test("takes an env file as it is today only if git does not hold it", async () => {
    const changes = {
      "openapi.json": { servers: [{ url: "https://${{HOST}}" }] },
      "env/.env.dev": "HOST=a.example.org\n",
    };
    const root = createRepository(readFolder(createJsonProject(changes)));
    writeFiles(root, { "env/.env.dev.user": "HOST=b.example.org\n" });
    expect(await run(root, "--against", "HEAD", "--env", "dev")).toMatchObject({ status: 0, stderr: "" });
    git(root, "add", ".");
    expect((await run(root, "--against", "HEAD", "--env", "dev")).stdout).toContain(
      "New server https://b.example.org",
    );
  });

  test("says what is missing", async () => {
    const root = createRepository({ "app/manifest.json": "{" });
    writeFiles(root, { "new/main.tsp": `${HEADER} ${AGENT} namespace Desk {}` });
    writeFiles(join(root, "app"), readFolder(join(createJsonProject(), "appPackage")));
    expect((await run(root, "new", "--against", "HEAD")).stderr).toContain("new is not in HEAD");
    expect((await run(root, "new", "--against", "--output=x")).stderr).toContain('no commit "--output=x"');
    expect((await run(root, "app", "--against", "HEAD")).stderr).toContain("HEAD:app/manifest.json:1");
  });
});

test("growth in one service's earlier version is found, once", async () => {
  const source = (removed) =>
    fromSource(
      `import "@typespec/versioning"; ${HEADER} using Versioning; ${PERMISSIONS} ${can({ read: "" })}
      @service namespace Fuel { @permission(Can.read) op list(): string; }
      @service @versioned(V) @permission(Can.read) namespace Fleet {
        enum V { v1, v2 } op list(): string; ${removed}
      }`,
      { "tspconfig.yaml": "options: { typespec-copilot: { permissions-public: true } }" },
    );
  const result = await run(
    ROOT,
    source(""),
    source('@removed(V.v2) @route("/keys") op keys(): string;'),
    "--format=json",
  );
  expect([result.status, messagesOf(result)]).toEqual([
    1,
    [expect.stringMatching(/fleet\.v1.*GET \/keys|GET \/keys.*fleet\.v1/)],
  ]);
});
