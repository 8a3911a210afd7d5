import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { forToolkit } from "../../dist/src/emit/dollars.js";
import { shorten, textLength } from "../../dist/src/platform/limits.js";
import { escapeTokens, placeholdersIn, unescapeTokens } from "../../dist/src/platform/tokens.js";
import { compileView } from "../../dist/src/tools/preview/compile.js";
import { findEntry } from "../../dist/src/tools/project/entry.js";
import { AGENT, compileSource, createProject, HEADER, withOperations } from "../support/compile.js";
import { withRules } from "../support/marked.js";

const DOLLAR = "${{'$'}}";
const ENV = { "env/.env.dev": "WHO=all", "env/.env.dev.user": "SECRET_DEMO=made-up-value" };
const MODES = [{}, { env: "dev" }];
/** What the Agents Toolkit acts on in a file's raw text. */
const TOOLKIT_TOKEN = /\$\{\{ *[A-Za-z_]\w* *\}\}|\$\[ *[A-Za-z]+\([^\]]*\) *\]/;
const TEXT = "cd ${{WHO}} ${{ inputs }} ${{ a.b }} $[amount(EUR)] ${{'$'}} \\${{WHO}} $5";
const INCLUSION = "See $[file('env/.env.dev.user')]";
const SERVER = `${AGENT} namespace Desk { /** Steps. */ @remoteMcpServer("https://ci.example.com/mcp", #{ toolsFile: "tools.json" }) namespace Ci {} }`;

const literal = (text) => JSON.stringify(text).replaceAll("${", "\\${");
const zipped = (result, path) => parse(Buffer.from(result.zip()[path]).toString());
const expectInert = ({ files }) => {
  for (const [path, bytes] of Object.entries(files))
    if (/\.(json|yml)$/.test(path)) expect(String(bytes), path).not.toMatch(TOOLKIT_TOKEN);
};

test("any text is itself again once it is escaped and resolved, and holds no placeholder between", () => {
  const pieces = fc.constantFrom("$", "{{", "}}", "'$'", "A", " ", "[", "file(", "'a'", ")", "]", "\\", "\n");
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      const text = parts.join("");
      expect(unescapeTokens(escapeTokens(text))).toBe(text);
      expect(placeholdersIn(escapeTokens(text))).toEqual([]);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test.each(MODES)("a saved tool list is never expanded (%j)", async (options) => {
  const inputSchema = {
    type: "object",
    properties: { "${{WHO}}": { enum: [TEXT] } },
    required: ["${{WHO}}"],
  };
  const tools = [
    { name: "step", description: TEXT, inputSchema },
    { name: "help", description: INCLUSION, inputSchema: { type: "object" } },
  ];
  const result = await compileSource(SERVER, { options, files: { ...ENV, "tools.json": { tools } } });
  expect(result.diagnostics).toEqual([]);
  const plugin = result.json("ci-apiplugin.json");
  expect(plugin.runtimes[0].spec.mcp_tool_description.tools).toEqual(tools);
  expect(plugin.functions.map(({ description }) => description)).toEqual([TEXT, INCLUSION]);
  expect(zipped(result, "ci-apiplugin.json").functions.map(({ description }) => description)).toEqual([
    TEXT,
    INCLUSION.replace("$", "$\u2060"),
  ]);
  expectInert(result);
});

test.each(MODES)("an escaped dollar sign is a plain one in every file (%j)", async (options) => {
  const written = TEXT.replaceAll("$", () => DOLLAR);
  const text = literal(written);
  const source = withOperations(
    `@doc(${text}) @card(#{ dataPath: ${literal(DOLLAR)}, file: "card.json", properties: #{ title: "$.a" } }) op list(@query q?: string = ${text}): { a: string };`,
  ).replace('"Helps with loans.")', () => `${text}) @translations("fr", "fr.json")`);
  const card = { type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text: written }] };
  const files = {
    ...ENV,
    "card.json": card,
    "fr.json": { Desk: "Accueil", Loans: "Prêts", [written]: `Ici ${DOLLAR}{{WHO}}` },
  };
  const result = await compileSource(source, { options, files });

  expect(result.diagnostics).toEqual([]);
  expect(result.yaml("loans-openapi.yml").paths["/"].get.parameters[0].schema.default).toBe(TEXT);
  const [{ description, capabilities }] = result.json("loans-apiplugin.json").functions;
  expect([description, capabilities.response_semantics.static_template.body[0].text]).toEqual([TEXT, TEXT]);
  expect(capabilities.response_semantics.data_path).toBe("$");
  expect(result.json("fr.json").localizationKeys.agent_description).toBe("Ici ${{WHO}}");
  expect(zipped(result, "manifest.json").description.full).toBe(TEXT);
  expect(result.json("manifest.json").description.full).toBe(
    "cd $\u2060{{WHO}} $\u2060{{ inputs }} ${{ a.b }} $\u2060[amount(EUR)] ${{'$'}} \\$\u2060{{WHO}} $5",
  );
  expectInert(result);
});

test("a description that Microsoft's parser reads has no placeholder once it is parsed", async () => {
  const compile = (decorators) =>
    compileSource(withOperations(`/** Of ${DOLLAR}{{WHO}}. */ op list(): string;`, decorators));
  const joined = "Of $\u2060{{WHO}}.";
  expect(zipped(await compile(), "loans-openapi.yml").paths["/"].get.description).toBe(joined);
  expect((await compile("@useAuth(BearerAuth)")).yaml("loans-openapi.yml").paths["/"].get.description).toBe(
    joined,
  );
});

test("a hand-written description in YAML can have an escape outside double quotes", () => {
  const { content } = forToolkit({ path: "api.yml", content: `a: Of ${DOLLAR}{{WHO}}\nb: \${{WHO}}\n` });
  expect(content).toBe('a: "Of \\u0024{{WHO}}"\nb: ${{WHO}}\n');
});

test("the preview shows an escaped dollar sign as a plain one", async () => {
  const root = createProject({
    "main.tsp": `${HEADER}@agent("Desk", ${literal(`Of ${DOLLAR}{{WHO}}.`)}) @instructions("Help.") namespace Desk;`,
  });
  const { subjects } = await compileView(findEntry(root), undefined);
  expect(subjects[0].description.text).toBe("Of ${{WHO}}.");
});

test("an escaped dollar sign may stand in a server and a route", async () => {
  const source = withOperations(
    `/** Counts. */ @route(${literal(`/${DOLLAR}count`)}) op count(): string;`,
  ).replace('example.com"', () => `example.com/\\${DOLLAR}v"`);
  const { servers, paths } = (await compileSource(source)).yaml("loans-openapi.yml");
  expect([servers[0].url, Object.keys(paths)]).toEqual(["https://loans.example.com/$v", ["/$count"]]);
});

test("a value is not expanded in turn, alone or with its neighbour", async () => {
  const source = withOperations('/** Of ${{A}} $${{B}}. */ op list(@query q?: string = "\\${{A}}"): string;');
  const files = { "env/.env.dev": "A=$[file('a.md')]\nB={{A}}", "a.md": "included" };
  const result = await compileSource(source, { options: { env: "dev" }, files });
  const { description, parameters } = result.yaml("loans-openapi.yml").paths["/"].get;
  expect([description, parameters[0].schema.default]).toEqual([
    "Of $[file('a.md')] ${{A}}.",
    "$[file('a.md')]",
  ]);
});

test("an escape counts with its word joiner, and is never cut in two", () => {
  expect(textLength(`${DOLLAR}{{A}}`)).toBe(7);
  for (let limit = 2; limit < 20; limit++) {
    const short = shorten(`abc${DOLLAR}{{NAME}}${DOLLAR}{{NAME}}defghi`, limit);
    expect(short.replaceAll(DOLLAR, "")).not.toMatch(/[$']/);
    expect(short.replaceAll(DOLLAR, "$\u2060").length).toBeLessThanOrEqual(limit);
  }
});

test.each(["${{MY-NAME}}", "${{1ST}}", "$[amount(EUR)]", "$[file(notes.md)]"])(
  "%s is reported once, and stays text",
  async (token) => {
    const result = await compileSource(withOperations(`\n/** Of ${token}. */ op list(): string;`));
    expect(result.diagnostics).toMatchObject([
      { code: "unknown-token", line: 2, message: expect.stringContaining(token) },
    ]);
    expect(zipped(result, "loans-apiplugin.json").functions[0].description).toBe(`Of ${token}.`);
    expectInert(result);
  },
);

test("a price in a confirmation is a reference, and is checked", async () => {
  const body = literal("Pay ${{function.parameters.amont}}?");
  const result = await compileSource(
    withOperations(
      `/** Pays. */ @capabilities(#{ confirmation: #{ type: "AdaptiveCard", body: ${body} } }) @post op pay(@query amount: int32): string;`,
    ),
  );
  expect(result.codes).toEqual(["confirmation-unknown-parameter"]);
});

test("a doc comment loses the backslash before a placeholder, and a string keeps one that it holds", async () => {
  const source = withOperations(
    '/** Of \\${{WHO}}.\n * @param q For \\${{WHO}}. */ op list(@query q: string): { @doc("C:\\\\\\${{WHO}}") a: string };',
  );
  const result = await compileSource(source, { options: { env: "dev" }, files: ENV });
  const { description, parameters, responses } = result.yaml("loans-openapi.yml").paths["/"].get;
  expect([description, parameters[0].description]).toEqual(["Of all.", "For all."]);
  expect(responses[200].content["application/json"].schema.properties.a.description).toBe("C:\\all");
});

test("a placeholder in a key is filled, or reported", async () => {
  const source = withOperations(
    "/** Lists. */ op list(): { `\\${{WHO}}`: string; all2: string };".replace("\\", ""),
  );
  const compile = (env) => compileSource(source, { options: { env: "dev" }, files: { "env/.env.dev": env } });
  const { schema } = (await compile("WHO=all")).yaml("loans-openapi.yml").paths["/"].get.responses[200]
    .content["application/json"];
  expect([Object.keys(schema.properties), schema.required]).toEqual([
    ["all", "all2"],
    ["all", "all2"],
  ]);
  expect((await compile("")).codes).toEqual(["unresolved-placeholder"]);
  expect((await compile("WHO=all2")).errors).toMatchObject([
    { message: expect.stringContaining("duplicate") },
  ]);
});

test("the linter looks for secrets in a saved tool list", async () => {
  const inputSchema = {
    type: "object",
    properties: { key: { description: "The API key is k7Qp2Lx9Vb4Tn8Rw" } },
  };
  const files = {
    "tools.json": { tools: [{ name: "step", description: "Uses ${{SECRET_A}}.", inputSchema }] },
  };
  const result = await compileSource(SERVER, { files, ...withRules("secret-in-source") });
  expect(result.diagnostics).toMatchObject([
    { code: "secret-in-source", message: expect.stringMatching(/^tools\.json:\d+/) },
  ]);
});
