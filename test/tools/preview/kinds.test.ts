// The preview of packages that are JSON: zips, folders and hand-written projects.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../../../dist/src/tools/preview/index.js";
import { findSource, readSource } from "../../../dist/src/tools/preview/source.js";
import { CLI, runCli } from "../../support/command.js";
import {
  compileProject,
  createProject,
  fromSource,
  withOperations,
  writeFiles,
} from "../../support/compile.js";
import { BASE, createJsonProject, createZip, packageFiles } from "../../support/json-package.js";
import { fromScenario } from "./project.js";

const GUARD = new URL("../../model/refuse-typespec.js", import.meta.url).href;
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const write = (cwd, ...args) => runCli(cwd, ["preview", "-o", "a.html", ...args]);
const viewIn = (html) => JSON.parse(/id="view">(.*)<\/script>/.exec(html)[1]);
const written = (root) => viewIn(readFileSync(join(root, "a.html"), "utf8"));
const read = (path, env) => readSource(findSource(path), env);
const codesOf = ({ problems }) => problems.map(({ code }) => code?.replace("typespec-copilot/", ""));
const disabling = (code) => ({ "typespec-copilot.yaml": `format: 1\ndisable:\n  ${code}: It is meant.` });
const named = (name) => ({ "agent.json": { name } });

const LONG_NAME = { "plugin.json": { name_for_human: "Loans of the town's library" } };

describe("--output", () => {
  test("gives one page for a project, its folder, its manifest and its zip, and loads no TypeSpec", async () => {
    const root = createJsonProject();
    const views = [".", "appPackage", "appPackage/manifest.json", await createZip()].map((path) => {
      const result = node(root, "--import", GUARD, CLI, "preview", "-o", "a.html", path);
      expect(result).toMatchObject({ status: 0, stdout: "Wrote a.html\n", stderr: "" });
      return written(root);
    });
    expect(views[0].subjects).toMatchObject([
      { kind: "agent", name: { text: "Desk" }, developer: "Town library", languages: [] },
    ]);
    for (const view of views) expect(view).toEqual(views[0]);
  });

  test("shows a package that has errors, with the findings of check, and ends with 1", async () => {
    const root = createJsonProject({
      "plugin.json": { ...LONG_NAME["plugin.json"], functions: [{ name: "lsit" }] },
    });
    expect(await write(root)).toMatchObject({ status: 1, stdout: "Wrote a.html\n" });
    const found = JSON.parse((await runCli(root, ["check", "--format", "json"])).stdout);
    expect(found.length).toBeGreaterThan(1);
    expect(written(root).problems.map(({ spot, excerpt: _, ...rest }) => ({ ...rest, ...spot }))).toEqual(
      found,
    );
    expect(written(root).isIncomplete).toBe(true);
  });

  test.each(["manifest.json", "agent.json", "plugin.json", "openapi.json"])(
    "leaves the earlier page when %s cannot be read",
    async (file) => {
      const root = createJsonProject();
      await write(root);
      const before = written(root);
      writeFiles(root, { [`appPackage/${file}`]: '{ "a": ' });
      expect(await write(root)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(new RegExp(`^appPackage/${file}:1:.*a.html was not written.\n$`, "s")),
      });
      expect(written(root)).toEqual(before);
    },
  );

  test("does without an icon", async () => {
    const root = createJsonProject({ "color.png": null });
    await write(root);
    expect(codesOf(written(root))).toEqual(["missing-file"]);
  });

  test("explains a damaged zip, and refuses --env for any zip", async () => {
    const root = createProject({ "app.zip": "PK\x03\x04 and no more" });
    expect(await write(root, "app.zip")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^app.zip - error .*This zip is damaged/),
    });
    expect(existsSync(join(root, "a.html"))).toBe(false);
    expect((await write(root, "app.zip", "--env", "dev")).status).toBe(2);
  });

  test("shows no secret of a TypeSpec project either", async () => {
    const root = fromSource(withOperations("/** Give x9-Kq2z. */ op list(): string;"));
    writeFiles(root, { "env/.env.dev.user": "SECRET_KEY=x9-Kq2z" });
    const { subjects } = await read(root);
    expect(subjects[0].actions[0].functions[0].description).toBe("Give *******.");
  });

  test("fills placeholders from --env, and shows no secret", async () => {
    const root = createJsonProject({
      "agent.json": {
        description: "At ${{SITE}}.",
        instructions: "Say x9-Kq2z, ${{SECRET_KEY}} and \\u0024.",
      },
      "env/.env.dev": "SITE=north",
      "env/.env.dev.user": "SECRET_KEY=x9-Kq2z",
    });
    const { stderr } = await write(root, "--env", "dev");
    expect(written(root).subjects[0]).toMatchObject({
      description: { text: "At north." },
      instructions: expect.stringContaining("Say *******, ${{SECRET_KEY}}"),
    });
    expect(stderr + JSON.stringify(written(root))).not.toContain("x9-Kq2z");
  });
});

describe("the settings", () => {
  test("switch a warning off in JSON and in TypeSpec", async () => {
    const source = withOperations(
      '/** Lists. */ @capabilities(#{ confirmation: #{ type: "modal" } }) op list(): string;',
    );
    for (const [root, code] of [
      [createJsonProject(LONG_NAME), "text-truncated"],
      [fromSource(source), "confirmation-type-replaced"],
    ]) {
      expect(codesOf(await read(root))).toContain(code);
      writeFiles(root, disabling(code));
      expect(codesOf(await read(root))).not.toContain(code);
    }
  });

  test("are a finding when they are at fault", async () => {
    const { problems } = await read(createJsonProject(disabling("no-such-code")));
    expect(problems).toMatchObject([{ severity: "error", spot: { file: "typespec-copilot.yaml", line: 3 } }]);
  });
});

describe("what is shown", () => {
  /** All but what only TypeSpec knows: the names of types, the texts of consents, and an MCP server's sign-in host. */
  const outline = ({
    kind,
    name,
    description,
    languages,
    starters,
    instructions,
    settings,
    actions,
    skills,
    connectors,
    reach,
  }) => ({
    ...{ kind, name, description, languages, starters, instructions, settings, skills, connectors },
    functions: actions
      .flatMap(({ functions }) => functions)
      .map(({ name, verb, path, inputs, confirmation, semantics, command }) => ({
        ...{ name, verb, path, confirmation, semantics, command },
        inputs: inputs.map((input) => input.name),
      })),
    reach: [
      reach.knowledge,
      reach.scripts,
      new Set(reach.hosts.flatMap(({ host, signIn }) => (signIn ? host : []))),
      reach.writes.map((row) => row.name),
    ],
  });

  test.each([
    "http-action",
    "localized",
    "mcp",
    "message-extension",
    "skills",
    "several-agents",
    "office-addin",
  ])("is the same for the source of %s and for the packages that it compiles to", async (scenario) => {
    const root = fromScenario(scenario);
    const options = { "emitter-output-dir": join(root, "built") };
    expect((await compileProject(root, { emit: ["typespec-copilot"], options })).errors).toEqual([]);
    const { subjects } = await read(root);
    expect(subjects.length).toBeGreaterThan(0);
    for (const subject of subjects) {
      const [built] = (await read(join(root, "built", subject.id))).subjects;
      expect(outline(built)).toEqual(outline(subject));
    }
  });

  test("has each packed worker", async () => {
    const { subjects } = await read(
      createJsonProject({
        "agent.json": { actions: null, worker_agents: [{ file: "worker.json" }] },
        "worker.json": { ...BASE["agent.json"], name: "Clerk" },
      }),
    );
    expect(subjects.map(({ name, actions }) => [name.text, actions.length])).toEqual([
      ["Desk", 0],
      ["Clerk", 1],
    ]);
    expect(subjects[0].reach.hosts[0]).toMatchObject({ host: "library.example.org", worker: "Clerk" });
  });

  test("says that the tables do not cover a bot", async () => {
    const bots = [{ botId: "3f2b8c1e-5d4a-4c6b-9e7f-0a1b2c3d4e5f", scopes: ["personal"] }];
    const { subjects } = await read(createJsonProject({ "manifest.json": { copilotAgents: null, bots } }));
    expect(subjects[0]).toMatchObject({ kind: "app", beyondReach: expect.stringContaining("has a bot") });
  });

  test("has no stand-in for a text that is missing", async () => {
    const { subjects } = await read(
      createJsonProject({ ...named(null), "plugin.json": { description_for_human: "" } }),
    );
    expect(subjects[0].name).toEqual({ text: "Desk" });
    expect(subjects[0].actions[0]).not.toHaveProperty("description");
  });
});

describe("served, it", () => {
  async function follow(path, options = {}) {
    const { url, close } = await serve(findSource(path), options, () => undefined);
    onTestFinished(close);
    const state = async () => {
      const view = viewIn(await (await fetch(url)).text());
      return { name: view.subjects[0]?.name.text, isStale: view.isStale, codes: codesOf(view) };
    };
    return (wanted) => expect.poll(state).toMatchObject(wanted);
  }
  const rename = (root, name, folder = "appPackage") =>
    writeFiles(root, { [`${folder}/agent.json`]: packageFiles(named(name))["agent.json"] });

  test("follows env files and settings, from the package's folder too", async () => {
    const root = createJsonProject({ ...LONG_NAME, ...named("${{NAME}}"), "env/.env.dev": "NAME=One" });
    const shows = await follow(join(root, "appPackage"), { env: "dev" });
    await shows({ name: "One", codes: ["text-truncated"] });
    writeFiles(root, { "env/.env.dev.user": "NAME=Two" });
    await shows({ name: "Two" });
    writeFiles(root, disabling("text-truncated"));
    await shows({ codes: [] });
  });

  test("follows a package in .generated", async () => {
    const root = createJsonProject();
    cpSync(join(root, "appPackage"), join(root, "copy"), { recursive: true });
    renameSync(join(root, "copy"), join(root, "appPackage/.generated"));
    rmSync(join(root, "appPackage/manifest.json"));
    const shows = await follow(root);
    rename(root, "Made", "appPackage/.generated");
    await shows({ name: "Made" });
  });

  test("keeps the last page while a file is broken, or the whole folder is gone", async () => {
    const root = createProject();
    const folder = join(root, "package");
    writeFiles(folder, packageFiles());
    const shows = await follow(folder);
    writeFiles(folder, { "agent.json": "{" });
    await shows({ name: "Desk", isStale: true, codes: ["invalid-file"] });
    rmSync(folder, { recursive: true });
    await shows({ name: "Desk", isStale: true, codes: [undefined] });
    writeFiles(folder, packageFiles(named("Back")));
    await shows({ name: "Back", isStale: false, codes: [] });
  });

  test("follows what it can read of a package that was never whole", async () => {
    const root = createJsonProject({ "openapi.json": null });
    const shows = await follow(root);
    rename(root, "Partial");
    await shows({ name: "Partial", isStale: false });
  });

  test("follows a zip that is mended, replaced, and built again in a new folder", async () => {
    const zip = join(createProject({ "build/app.zip": "PK\x03\x04" }), "build/app.zip");
    const shows = await follow(zip);
    await shows({ isStale: true, codes: ["invalid-file"] });
    writeFileSync(zip, readFileSync(await createZip()));
    await shows({ name: "Desk", isStale: false });
    renameSync(await createZip(named("Second")), zip);
    await shows({ name: "Second" });
    rmSync(dirname(zip), { recursive: true });
    await shows({ name: "Second", isStale: true });
    mkdirSync(dirname(zip));
    renameSync(await createZip(named("Third")), zip);
    await shows({ name: "Third", isStale: false });
  });
});

test("a hand-written package that has only a connector is a plugin", async () => {
  const server = { mcpServerUrl: "https://example.com/mcp", authorization: { type: "None" } };
  const agentConnectors = [{ id: "rooms", displayName: "Rooms", toolSource: { remoteMcpServer: server } }];
  const root = createJsonProject({
    "manifest.json": { manifestVersion: "1.29", copilotAgents: null, agentConnectors },
  });
  expect((await read(root)).subjects).toMatchObject([{ kind: "plugin" }]);
});
