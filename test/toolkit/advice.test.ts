// Each step that a warning prints is pasted into its file, as a user would. With the Toolkit at hand, it is then run.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { initProject } from "../samples/project.js";
import { compileProject, fromFolder, writeFiles } from "../support/compile.js";
import { createJsonProject, findingsAt } from "../support/json-package.js";
import {
  agentWith,
  COMPILE,
  config,
  CREATE,
  createMicrosoftProject,
  edit,
  MICROSOFT,
  packageJson,
  provision,
  PROVISION,
  SIGN_INS,
  steps,
  UPLOAD,
} from "./support.js";

const RUN_COMPILE = "  - uses: cli/runNpmCommand\n    with:\n      args: run compile\n";
const SCRIPTS = { "package.json": packageJson("1.5.0", { scripts: { compile: "tsp compile ." } }) };
const stepsIn = (message) => message.match(/- \{ uses: .*?\} \}(?= If not|$)/g);

function paste(root, file, message, which = 0) {
  const version = /needs "(version: .*?)"/.exec(message)?.[1];
  edit(root, file, (text) =>
    text
      .replace(/^version: .*/, (stated) => version ?? stated)
      .replace(/^ {2}- uses: teamsApp\/zip/m, (zip) => `  ${stepsIn(message)[which]}\n${zip}`),
  );
}

async function expectRegistered(root, { KEY = [], OAUTH = [], DCR = [] }) {
  if (PROVISION) expect(await provision(root)).toMatchObject({ KEY, OAUTH, DCR });
}

describe("a register step", () => {
  test.each(Object.entries(SIGN_INS))("for %s works as printed", async (_, signIn) => {
    const root = createMicrosoftProject({
      ...SCRIPTS,
      "main.tsp": agentWith(signIn.source),
      "m365agents.yml": steps(CREATE, RUN_COMPILE, UPLOAD).replace("v1.8", "v1.7"),
    });
    const { diagnostics } = await compileProject(root);
    expect(diagnostics).toMatchObject([{ code: "toolkit-missing-registration" }]);
    paste(root, "m365agents.yml", diagnostics[0].message);
    expect((await compileProject(root)).diagnostics).toEqual([]);
    await expectRegistered(root, signIn);
  });

  test("and another output folder work in a project with no app of its own", async () => {
    const root = fromFolder("cases/toolkit/register-advice");
    const { diagnostics } = await compileProject(root);
    const [, folder] = /emitter-output-dir to "\{project-root\}\/(.*?)"/.exec(diagnostics[0].message);
    writeFiles(root, { "tspconfig.yaml": config(folder), "env/.env.dev": "" });
    edit(root, "m365agents.yml", (text) => text.replace("appPackage/manifest", `${folder}/manifest`));
    const moved = await compileProject(root);
    expect(moved.diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining("Delete appPackage/.generated"),
      expect.stringContaining(`./${folder}/garden-openapi.yml`),
    ]);
    rmSync(join(root, "appPackage/.generated"), { recursive: true });
    paste(root, "m365agents.yml", moved.diagnostics[1].message);
    expect((await compileProject(root)).diagnostics).toEqual([]);
    await expectRegistered(root, { KEY: [{ urls: ["https://garden.example.com"] }] });
  });

  test("works as printed in a project from init, whose compile fills the placeholders", async () => {
    const root = initProject("blank");
    const source = agentWith(SIGN_INS.OAuth.source).replace(MICROSOFT, "typespec-copilot");
    writeFiles(root, { "main.tsp": `${source}@@app(Gardener, #{ id: "\\\${{TEAMS_APP_ID}}" });` });
    edit(root, "env/.env.standalone", (text) => `${text}SEEDS_URL=https://stand-in.example.com/\n`);
    edit(root, "env/.env.dev", (text) => `${text}SEEDS_URL=https://seeds.example.com\n`);
    const advice = async () =>
      (await compileProject(root)).diagnostics.filter(({ code }) => code.startsWith("toolkit-"));
    const [{ message }] = await advice();
    expect(message).toMatch(/Before the compile step.*baseUrl: "\$\{\{SEEDS_URL\}\}"/);
    edit(root, "m365agents.yml", (text) =>
      text.replace(
        /^ {2}- uses: \S+\n.*\n.*build:with/m,
        (compile) => `  ${stepsIn(message)[0]}\n${compile}`,
      ),
    );
    expect(await advice()).toEqual([]);
    await expectRegistered(root, SIGN_INS.OAuth);
  });

  test.each([
    [0, { DCR: [{ urls: ["https://rooms.example.com/mcp"] }] }],
    [1, { OAUTH: [{ urls: ["https://rooms.example.com/mcp"] }] }],
  ])("for a hand-written MCP action works as printed, in form %i", async (which, registered) => {
    const runtime = {
      type: "RemoteMCPServer",
      auth: { type: "OAuthPluginVault", reference_id: "${{ROOMS_ID}}" },
      spec: { url: "https://rooms.example.com/mcp" },
      run_for_functions: ["*"],
    };
    const root = createJsonProject({
      "manifest.json": { id: "${{TEAMS_APP_ID}}" },
      "plugin.json": { schema_version: "v2.4", functions: [], runtimes: [runtime] },
      "m365agents.yml": steps(CREATE, UPLOAD),
      "env/.env.dev": "",
    });
    const advice = async () => (await findingsAt(root)).filter(({ code }) => code.startsWith("toolkit-"));
    const [{ message }] = await advice();
    paste(root, "m365agents.yml", message, which);
    expect(await advice()).toEqual([]);
    await expectRegistered(root, registered);
  });
});

test("the compile step works as printed", async () => {
  const root = createMicrosoftProject();
  const [{ message }] = (await compileProject(root)).diagnostics;
  const scripts = JSON.parse(`{${/the script (".*?": ".*?")/.exec(message)[1]}}`);
  writeFiles(root, { "package.json": packageJson("1.5.0", { scripts }) });
  edit(root, "m365agents.yml", (text) => text.replace(COMPILE, `  ${stepsIn(message)[0]}\n`));
  expect((await compileProject(root)).diagnostics).toEqual([]);
  if (PROVISION) expect((await provision(root)).UPDATE[0].files).toContain("declarativeAgent.json");
});

describe("each project file is judged alone", () => {
  const filesWarned = async (root) =>
    (await compileProject(root)).diagnostics.flatMap(
      ({ message }) => /^No step of (\S+)/.exec(message)?.[1] ?? [],
    );
  const KEY_SET = "BEDSKEY_REGISTRATION_ID=abc";

  test("a step of the local file does not serve the other", async () => {
    expect(await filesWarned(fromFolder("cases/toolkit/register-in-local-only"))).toEqual(["m365agents.yml"]);
  });

  test.each([
    [{}, ["m365agents.local.yml", "m365agents.yml"]],
    [{ "env/.env.local": KEY_SET }, ["m365agents.yml"]],
    [{ "env/.env.dev.user": KEY_SET }, ["m365agents.local.yml"]],
    [{ "env/.env.dev": KEY_SET, "env/.env.prod": "" }, ["m365agents.local.yml", "m365agents.yml"]],
    [{ "env/.env.dev": `TEAMSFX_ENV=dev\n${KEY_SET}`, "env/.env.plain": "" }, ["m365agents.local.yml"]],
    [{ "m365agents.local.yml": "deploy: []", "teamsapp.yml": steps(UPLOAD) }, ["m365agents.yml"]],
    [
      { "m365agents.yml": undefined, "m365agents.local.yml": undefined, "teamsapp.yml": steps(UPLOAD) },
      ["teamsapp.yml"],
    ],
  ])("with other files (%#)", async (files, warned) => {
    const root = createMicrosoftProject({
      "main.tsp": agentWith(SIGN_INS["a key"].source),
      "m365agents.yml": steps(UPLOAD),
      "m365agents.local.yml": steps(UPLOAD),
      ...files,
    });
    expect(await filesWarned(root)).toEqual(warned);
  });
});

describe("a step that cannot work is reported", () => {
  const SPEC = "apiSpecPath: appPackage/.generated";
  test.each([
    ["a key", `name: BedsKey, ${SPEC}/beds-openapi.yml`, "it has no appId"],
    [
      "a key",
      `name: bedskey, appId: a, ${SPEC}/beds-openapi.yml`,
      "not that of the security scheme, BedsKey",
    ],
    ["OAuth", `name: SeedsAuth, ${SPEC}/seeds-openapi.yml`, "it has no appId and no flow"],
    ["MCP with OAuth", "name: ToolsAuth, appId: a, flow: authorizationCode, baseUrl: b", "it has no scope"],
  ])("for %s, with %s", async (kind, given, fault) => {
    const variable = `${/name: (\w+)/.exec(given)[1].toUpperCase()}_REGISTRATION_ID`;
    const uses = kind === "a key" ? "apiKey" : "oauth";
    const step = `  - { uses: ${uses}/register, with: { ${given} }, writeToEnvironmentFile: { id: ${variable} } }\n`;
    const root = createMicrosoftProject({
      "main.tsp": agentWith(SIGN_INS[kind].source),
      "m365agents.yml": steps(step, UPLOAD),
    });
    expect((await compileProject(root)).diagnostics).toMatchObject([
      { code: "toolkit-missing-registration", message: expect.stringContaining(fault) },
    ]);
  });

  test("for a file in the folder that the output has left", async () => {
    const step = `  - { uses: apiKey/register, with: { name: BedsKey, appId: a, ${SPEC}/beds-openapi.yml }, writeToEnvironmentFile: { id: BEDSKEY_REGISTRATION_ID } }\n`;
    const root = createMicrosoftProject({
      "main.tsp": agentWith(SIGN_INS["a key"].source),
      "tspconfig.yaml": config("appPackage/.package"),
      "m365agents.yml": steps(step, UPLOAD),
    });
    expect((await compileProject(root)).diagnostics).toMatchObject([
      { message: expect.stringMatching(/another folder.*appPackage\/.package\/beds-openapi/) },
    ]);
  });

  test("for OpenID Connect, with what its replacement registers", async () => {
    const root = fromFolder("cases/toolkit/open-id-connect");
    const [{ message }] = (await compileProject(root)).diagnostics;
    expect(message).toContain("one token that all users share");
    edit(root, "m365agents.yml", (text) => text.replace(/- uses[^]*/, stepsIn(message)[0]));
    expect((await compileProject(root)).diagnostics).toEqual([]);
    await expectRegistered(root, { KEY: [{ urls: ["https://l.example.com"] }] });
  });
});
