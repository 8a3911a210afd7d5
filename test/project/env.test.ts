import { afterEach, expect, test, vi } from "vitest";
import { AGENT, compileSource, withOperations } from "../support/compile.js";

const NAMED = '@agent("Desk \\${{WHO}}", "Helps.") @instructions("Help.") namespace Desk {}';
const withEnv = (source, files) => compileSource(source, { files, options: { env: "dev" } });

afterEach(() => vi.unstubAllEnvs());

test("without the option a placeholder is kept, there is no zip, and the log says why", async () => {
  const result = await compileSource(NAMED, { files: { "env/.env.dev": "WHO=one" } });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("declarativeAgent.json").name).toBe("Desk ${{WHO}}");
  expect(result.files).not.toHaveProperty(["appPackage.zip"]);
  expect(result.logs.join()).toMatch(/No appPackage\.zip.*WHO/);
});

test("the process environment beats the .user file, which beats the env file", async () => {
  const name = async (files) => (await withEnv(NAMED, files)).json("declarativeAgent.json").name;
  const files = { "env/.env.dev": "WHO=one", "env/.env.dev.user": "WHO=two" };
  expect(await name({ ...files, "env/.env.dev.user": "WHO=" })).toBe("Desk one");
  expect(await name(files)).toBe("Desk two");
  vi.stubEnv("WHO", "three");
  expect(await name(files)).toBe("Desk three");
});

test("a value stays text wherever it is filled in", async () => {
  const text = 'a "quoted" $& back\\slash: # no';
  const source =
    withOperations(`/** Of \\\${{TEXT}}. */ @route("\\\${{PATH_OF}}") @card(#{ dataPath: "$", file: "card.json" })
    op list(@query q?: string = "\\\${{TEXT}}"): string;`).replace("https://loans.example.com", "\\${{URL}}");
  const card = { type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text: "${{TEXT}}" }] };
  const result = await withEnv(source, {
    "card.json": card,
    "env/.env.dev": `TEXT='${text}'\nURL=https://a.example.com\nPATH_OF=/x/y`,
  });

  expect(result.diagnostics).toEqual([]);
  const { servers, paths } = result.yaml("loans-openapi.yml");
  expect(servers).toEqual([{ url: "https://a.example.com" }]);
  expect(paths["/x/y"].get.parameters[0].schema.default).toBe(text);
  expect(
    result.json("loans-apiplugin.json").functions[0].capabilities.response_semantics.static_template.body[0]
      .text,
  ).toBe(text);
  expect(Object.keys(result.zip())).toContain("loans-openapi.yml");
});

test("a filled value is checked as any other", async () => {
  const result = await withEnv(NAMED, { "env/.env.dev": `WHO=${"x".repeat(96)}` });
  expect(result.errors).toMatchObject([{ code: "text-too-long", message: expect.stringContaining("101") }]);
});

test.each([
  ["in the agent", `\n${NAMED}`],
  ["in a schema", withOperations('/** Lists. */\nop list(): { a: string = "\\${{WHO}}" };')],
])("a placeholder without a value %s is an error on its line", async (_, source) => {
  const result = await withEnv(source, { "env/.env.dev": "WHO=\nWHOM=x" });
  expect(result.diagnostics).toMatchObject([
    { code: "unresolved-placeholder", line: 2, message: expect.stringContaining('"WHOM"') },
  ]);
  expect(result.files).toEqual({});
});

test("a secret never enters the package, nor the message", async () => {
  const result = await withEnv(NAMED.replace("WHO", "SECRET_KEY"), {
    "env/.env.dev": "",
    "env/.env.dev.user": "SECRET_KEY=hunter2",
  });
  expect(result.codes).toEqual(["secret-in-package"]);
  expect(result.diagnostics[0].message).not.toContain("hunter2");
  expect(result.files).toEqual({});
});

test("APP_NAME_SUFFIX may be empty, and TEAMSFX_ENV is the name", async () => {
  const result = await withEnv(NAMED.replace(" \\${{WHO}}", "\\${{APP_NAME_SUFFIX}}-\\${{TEAMSFX_ENV}}"), {
    "env/.env.dev": "",
  });
  expect(result.json("declarativeAgent.json").name).toBe("Desk-dev");
});

test("a missing or malformed env file is one error, with its path and place", async () => {
  expect((await withEnv(NAMED, {})).diagnostics).toMatchObject([
    { code: "missing-file", message: expect.stringContaining("env/.env.dev") },
  ]);
  const malformed = await withEnv(NAMED, { "env/.env.dev": "A=1\nWHO one" });
  expect(malformed.diagnostics).toMatchObject([{ code: "invalid-file", file: "env/.env.dev", line: 2 }]);
});

test("the Toolkit's $[file()] is included, with its own placeholders filled", async () => {
  const source = `${AGENT} @instructions("$[file('more.md')]") namespace Desk {}`;
  const result = await withEnv(source, {
    "appPackage/more.md": "Greet ${{WHO}}.\r\n",
    "env/.env.dev": "WHO=all",
  });
  expect(result.json("declarativeAgent.json").instructions).toBe(
    "Answer questions about loans.\n\nGreet all.",
  );
});

test("a server variable that is no placeholder is still reported", async () => {
  const result = await compileSource(
    withOperations("/** Lists. */ op list(): string;").replace("loans.example", "{region}.example"),
  );
  expect(result.codes).toEqual(["@typespec/http/missing-server-param"]);
});
