import { basename, join } from "node:path";
import { expect, test, vi } from "vitest";
import { compileProject, compileSource, createProject, fromFolder } from "../support/compile.js";
import { checkJson } from "../support/json-package.js";

const agent = (variable) => `@agent("A-\\\${{${variable}}}", "Desk.") @instructions("Help.") namespace A {}`;
const compile = (files, env = "dev", variable = "WHO") =>
  compileSource(agent(variable), {
    files: { "m365agents.yml": "provision: []", ...files },
    options: { env },
  });
const nameOf = (result) => result.json("declarativeAgent.json").name;

test("TEAMSFX_ENV is the environment's name, and a .user file wins with a warning", async () => {
  const result = await compileProject(fromFolder("cases/toolkit/env-order"), { options: { env: "prod" } });
  expect(nameOf(result)).toBe("A-user-prod");
  expect(result.diagnostics).toMatchObject([
    {
      code: "toolkit-env-differs",
      line: 3,
      message: expect.stringMatching(/^WHO .* env\/\.env\.prod\.user /),
    },
  ]);
});

test("environmentFolderPath is followed", async () => {
  const result = await compileProject(fromFolder("cases/toolkit/env-folder"), { options: { env: "dev" } });
  expect([nameOf(result), result.diagnostics]).toEqual(["A-x", []]);
});

test.each([
  ["dev", "A-main"],
  ["local", "A-local"],
])("the folder of %s is that of the file which the Toolkit runs for it", async (env, name) => {
  const result = await compile(
    {
      "m365agents.yml": 'environmentFolderPath: "./my config" # here\r\nprovision: []',
      "m365agents.local.yml": "provision: []",
      [`my config/.env.${env}`]: "WHO=main",
      [`env/.env.${env}`]: "WHO=local",
    },
    env,
  );
  expect([nameOf(result), result.diagnostics]).toEqual([name, []]);
});

test("the folder may lie outside the project", async () => {
  const folder = join("..", basename(createProject({ ".env.dev": "WHO=far" })));
  expect(nameOf(await compile({ "m365agents.yml": `environmentFolderPath: ${folder}` }))).toBe("A-far");
});

test.each([
  ["several lines", { "env/.env.dev": 'WHO="a\nb"' }, "WHO", "A-a b"],
  ["as UTF-8", { "env/.env.dev": Buffer.from("\uFEFFWHO=a", "utf16le") }, "WHO", "A-a"],
  ["environment's name", { "env/.env.dev": "" }, "APP_NAME_SUFFIX", "A-"],
  ["Move the file", { "env/.env.dev": "WHO=a", "m365agents.yml": "environmentFolderPath: c" }, "WHO", "A-a"],
])("a value that the Toolkit reads differently draws a warning: %s", async (words, files, variable, name) => {
  const result = await compile(files, "dev", variable);
  expect(nameOf(result)).toBe(name);
  expect(result.diagnostics).toMatchObject([
    { code: "toolkit-env-differs", message: expect.stringContaining(words) },
  ]);
});

test.each([
  ["an empty value in the shared file", { "env/.env.dev": "WHO=", "env/.env.dev.user": "WHO=a" }],
  ["the same value twice", { "env/.env.dev": "WHO=a", "env/.env.dev.user": "WHO='a'" }],
  ["a variable that nothing uses", { "env/.env.dev": "WHO=a\nX=1", "env/.env.dev.user": "X=2" }],
  ["a byte-order mark, CRLF and an escape", { "env/.env.dev": '\uFEFFWHO="a\\nb" # two\r\n' }],
])("%s draws none", async (_, files) => {
  expect((await compile(files)).diagnostics).toEqual([]);
});

test("nor does a project without the Toolkit, or a variable of the process", async () => {
  const files = { "env/.env.dev": "WHO=a", "env/.env.dev.user": "WHO=b" };
  expect((await compileSource(agent("WHO"), { files, options: { env: "dev" } })).diagnostics).toEqual([]);
  vi.stubEnv("WHO", "c");
  expect((await compile(files).finally(vi.unstubAllEnvs)).diagnostics).toEqual([]);
});

test("a hand-written package gets the warning too, and only what a step writes may lack a value", async () => {
  const findings = await checkJson(
    {
      "agent.json": { description: "${{WHO}} ${{LATER}} ${{provision}}" },
      "m365agents.yml": "provision:\n  - { uses: a/b, writeToEnvironmentFile: { id: LATER } }",
      "env/.env.dev": "WHO=a",
      "env/.env.dev.user": "WHO=b",
    },
    { env: "dev" },
  );
  expect(findings.map(({ message }) => message.split(" ")[0])).toEqual(["provision"]);
  const warned = await checkJson(
    {
      "agent.json": { description: "${{WHO}}" },
      "m365agents.yml": "",
      "env/.env.dev": "WHO=a",
      "env/.env.dev.user": "WHO=b",
    },
    { env: "dev" },
  );
  expect(warned).toMatchObject([{ code: "toolkit-env-differs", file: "agent.json" }]);
});
