import { linkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import {
  AGENT,
  compileProject,
  compileSource,
  createProject,
  HEADER,
  withOperations,
} from "../support/compile.js";
import { withRules } from "../support/marked.js";

const SECRET = "made-up-value";
const ENV = { "env/.env.dev": "WHO=all", "env/.env.dev.user": `SECRET_DEMO=${SECRET}` };
const agent = (decorator) => `${AGENT} ${decorator} namespace Desk {}`;
const including = (path) => agent(`@instructions(#{ file: "${path}" })`);
const naming = (name) => agent(`@instructions("Use \\\${{${name}}}.")`);

function expectRefused(result, code = "secret-in-package") {
  expect(result.errors.map((error) => error.code)).toEqual([code]);
  expect(JSON.stringify(result.diagnostics)).not.toContain(SECRET);
  expect(result.files).toEqual({});
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  agent(`@instructions("$[file('env/.env.dev')]")`),
  including("env/.env.dev"),
  including("env\\\\..\\\\env/.env.dev"),
  including(".env"),
  including("config/.ENV.Prod"),
  including("prod.env"),
  agent('@app(#{ icons: #{ color: "env/.env.dev" } })'),
  agent('@app(#{ manifest: "env/.env.dev" })'),
  agent('@translations("fr", "env/.env.dev")'),
  agent('@capabilities(#{ embeddedKnowledge: #{ files: #["env/.env.dev"] } })'),
  withOperations('/** Lists. */ @card(#{ dataPath: "$", file: "env/.env.dev" }) op list(): string;'),
  `${AGENT} namespace Desk { @remoteMcpServer("https://a.example.com", #{ toolsFile: "env/.env.dev" }) namespace Ci {} }`,
])("an env file is refused: %s", async (source) => {
  const result = await compileSource(source, {
    files: { ...ENV, ".env": "A=1", "config/.ENV.Prod": "A=1", "prod.env": "A=1" },
  });
  expect(result.errors).toContainEqual(
    expect.objectContaining({
      code: "secret-in-package",
      message: expect.stringContaining("is an env file"),
    }),
  );
  expect(result.files).toEqual({});
});

test.each([
  ["a link to one", symlinkSync, "my envs/.env.prod", "notes.md"],
  ["a hard link", linkSync, "my envs/.env.prod", "notes.md"],
  ["what one links to", symlinkSync, "notes.md", "my envs/.env.prod"],
])("%s is refused", async (_, link, target, path) => {
  const root = createProject({
    "main.tsp": HEADER + including("notes.md"),
    "m365agents.yml": 'environmentFolderPath: "./my envs" # here',
    "my envs/.env.dev": "",
    [target]: "A=1",
  });
  link(join(root, target), join(root, path));
  expectRefused(await compileProject(root));
});

test("a file that holds a secret's value is refused", async () => {
  expectRefused(
    await compileSource(including("copy.txt"), { files: { ...ENV, "copy.txt": `KEY=${SECRET}` } }),
  );
});

test.each(["ALIAS", "FROM_PROCESS", "secret_demo"])("a secret is not filled in as %s", async (name) => {
  vi.stubEnv("FROM_PROCESS", SECRET);
  const files = { ...ENV, "env/.env.dev": `ALIAS=https://a.example.com/?key=${SECRET}\nsecret_demo=other` };
  expectRefused(await compileSource(naming(name), { files, options: { env: "dev" } }));
});

test.each([`SECRET_DEMO ${SECRET}`, `SECRET_DEMO="${SECRET}`, `SECRET_DEMO=a\nSECRET_DEMO=${SECRET}`])(
  "the line that the compiler prints for a fault in an env file hides it (%#)",
  async (text) => {
    const files = { ...ENV, "env/.env.dev.user": text };
    const result = await compileSource(naming("WHO"), { files, options: { env: "dev" } });
    expectRefused(result, "invalid-file");
    expect(result.program.diagnostics[0].target.file.text).toMatch(/^[*\n]+$/);
  },
);

test.each(["SECRET_DEMO", "ALIAS"])("%s, left for the Toolkit to fill, draws one warning", async (name) => {
  const files = { ...ENV, "env/.env.prod": `ALIAS=${SECRET}` };
  const result = await compileSource(naming(name), { files, ...withRules("secret-in-source") });
  expect(result.diagnostics).toMatchObject([
    { code: "secret-placeholder", severity: "warning", message: expect.stringContaining("SECRET_DEMO") },
  ]);
});

test("an env file is not read as a catalog of permissions", async () => {
  const options = { "permission-catalogs": ["env/.env.dev.user"] };
  expectRefused(await compileSource(agent(""), { files: ENV, options }));
});

test.each([".envrc", "dev.env.bak"])("%s is an env file", async (name) => {
  expectRefused(await compileSource(including(name), { files: { [name]: "A=1" } }));
});

test.each([
  ["in the source", agent(`@instructions("Send made/up/value.")`)],
  [
    "with JSON's escapes",
    `${AGENT} namespace Desk { @remoteMcpServer("https://a.example.com", #{ toolsFile: "tools.json" }) namespace Ci {} }`,
  ],
])("a secret %s is refused", async (_, source) => {
  const tools = '{ "tools": [{ "name": "a", "description": "made\\u002fup\\/value", "inputSchema": {} }] }';
  const result = await compileSource(source, {
    files: { ".env": "SECRET_A=made/up/value", "tools.json": tools },
  });
  expectRefused(result);
  expect(result.errors[0].file).toBeUndefined();
});

test.each([
  ["dev", `WHO="all\nSECRET_DEMO=${SECRET}"`],
  ["sample", `WHO=${SECRET}\nSECRET_DEMO=${SECRET}`],
])("a secret within another value of .env.%s is refused", async (env, text) => {
  expectRefused(
    await compileSource(naming("WHO"), { files: { [`env/.env.${env}`]: text }, options: { env } }),
  );
});

test.each([
  ["SECRET_USER", "administrator"],
  ["SECRET_SITE", "https://api2.example.com/v1"],
  ["SECRET_SENDER", "help@example.com"],
  ["SECRET_TENANT_ID", "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13"],
])("%s=%s is ordinary text, unless its whole line is copied", async (name, value) => {
  const compile = (text) =>
    compileSource(including("notes.md"), {
      files: { "env/.env.dev": `WHO=${value}\n${name}=${value}`, "notes.md": text },
      options: { env: "dev" },
    });
  expect((await compile(`Ask ${value}, or \${{WHO}}.`)).diagnostics).toEqual([]);
  for (const quote of ["", '"']) expectRefused(await compile(`${name}=${quote}${value}${quote}`));
});

test("letters in mixed case are no word", async () => {
  const files = { "env/.env.dev": "WHO=Password=kQzXvTrwPmLbna\nSECRET_A=kQzXvTrwPmLbna" };
  expectRefused(await compileSource(naming("WHO"), { files, options: { env: "dev" } }));
});
