import { expect, test } from "vitest";
import { compileSource, withOperations } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";
import { EXTENSION } from "./support.js";

const desk = (name, more = "", description = '#{ default: "Helps.", fr: "Aide." }') =>
  `@agent(${name}, ${description}) @instructions("Help.") ${more} namespace Desk {}`;
const FRENCH = '@translations("fr", "fr.json")';
const NAME = '#{ default: "Desk", fr: "Accueil" }';

test("a translation into the default language is reported, and the advice keeps both texts", async () => {
  const files = { "en.json": { "Aide.": "Helps." } };
  const compile = (more) =>
    compileSource(
      desk('#{ default: "Accueil", en: "Desk" }', `@translations("en", "en.json") ${more}`, '"Aide."'),
      { files },
    );
  const message = expect.stringContaining("@defaultLanguage");
  expect((await compile("")).diagnostics).toMatchObject([
    { text: '"Desk"', message },
    { text: '"en"', message },
  ]);
  const result = await compile('@defaultLanguage("fr")');
  expect(result.diagnostics).toEqual([]);
  expect(["fr", "en"].map((tag) => result.json(`${tag}.json`).localizationKeys.agent_name)).toEqual([
    "Accueil",
    "Desk",
  ]);
});

test("@defaultLanguage reaches the manifest without a translation too", async () => {
  const result = await compileSource(desk('"Accueil"', '@defaultLanguage("fr")', '"Aide."'));
  expect(result.json("manifest.json").localizationInfo).toEqual({ defaultLanguageTag: "fr" });
});

test.each([
  ["a placeholder", '"Desk\\${{SUFFIX}}"', "Desk${{SUFFIX}}"],
  ["decomposed accents", '"Caf\u00e9"', "Cafe\u0301"],
  ["composed accents", '"Cafe\u0301"', "Caf\u00e9"],
  ["a line break", '"Front\\ndesk"', "Front\ndesk"],
])("a key with %s is found", async (_, name, key) => {
  const files = { "fr.json": { [key]: "Accueil${{SUFFIX}}" }, "env/.env.dev": "SUFFIX=dev" };
  const result = await compileSource(desk(name, FRENCH), { files, options: { env: "dev" } });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("fr.json")).toMatchObject({
    "name.short": "Accueildev",
    localizationKeys: { agent_name: "Accueildev" },
  });
});

test("a key that only looks like the text is spelt out", async () => {
  const result = await compileSource(desk('"Front desk"', FRENCH), {
    files: { "fr.json": { "Front\u00a0desk": "Accueil" } },
  });
  expect(result.diagnostics[0].message).toMatch(/"Front\\u00a0desk".*Did you mean "Front desk"/);
});

test("the default language gets no file while no [[key]] is written", async () => {
  const localizationInfo = {
    defaultLanguageTag: "en",
    additionalLanguages: [{ languageTag: "fr", file: "fr.json" }],
  };
  const french = { "name.short": "A", "name.full": "A", "description.short": "B", "description.full": "B" };
  const files = { "appPackage/manifest.json": { localizationInfo }, "appPackage/fr.json": french };
  const result = await compileSource(desk('"Desk"', "", '"Helps."'), { files });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("manifest.json").localizationInfo).toEqual(localizationInfo);
  expect(result.files).not.toHaveProperty(["en.json"]);
  expect(result.json("fr.json")).toEqual({ $schema: expect.any(String), ...french });
  expect(outputSchemaErrors(result)).toEqual([]);
});

const LOST = '#{ default: "Loans", fr: "Lost" }';
const keys = (name) => ({ localizationKeys: { name } });
test.each([
  ["under a tag that is written twice", desk('#{ default: "Desk", fr: "Accueil", FR: "Lost" }'), {}],
  ["in a file, for a text with one beside it", desk(NAME, FRENCH), { "fr.json": { Desk: "Lost" } }],
  [
    "that a language file overrides",
    desk(NAME, `${FRENCH} @app(#{ name: #{ short: ${LOST} } })`),
    { "fr.json": { "name.short": "Prêts" } },
  ],
  [
    "beside a key",
    desk('#{ default: "[[name]]", fr: "Lost" }', `${FRENCH} @translations("en", "en.json")`),
    { "en.json": keys("Desk"), "fr.json": keys("Accueil") },
  ],
  [
    "of an action without an agent",
    `@service @server("https://example.com") @actions(#{ nameForHuman: ${LOST} }) namespace Loans { /** Lists. */ op list(): string; }`,
    {},
  ],
  [
    "of a text that an extension's package lacks",
    EXTENSION.replace("@messageExtension", `$& @actions(#{ descriptionForModel: ${LOST} })`),
    {},
  ],
])("a translation %s is reported", async (_, source, files) => {
  const result = await compileSource(source, { files });
  expect(result.codes).toEqual(["unused-translation"]);
  expect(Object.values(result.files).filter((content) => content.includes("Lost"))).toEqual([]);
});

test("translations count for a text that the project's manifest repeats", async () => {
  const files = { "appPackage/manifest.json": { name: { short: "Loans" } } };
  const result = await compileSource(
    desk(NAME, '@app(#{ name: #{ short: #{ default: "Loans", fr: "Prêts" } } })'),
    { files },
  );
  expect([result.diagnostics, result.json("fr.json")["name.short"]]).toEqual([[], "Prêts"]);
});

test("an extension's app takes the translations of its API's name", async () => {
  const source = EXTENSION.replace(
    "@messageExtension",
    '$& @actions(#{ nameForHuman: #{ default: "Books", fr: "Livres" } })',
  );
  const result = await compileSource(source);
  expect(result.json("fr.json")).toMatchObject({ "name.short": "Livres", "name.full": "Livres" });
});

test("two keys of a table may be one text once they are filled", async () => {
  const files = {
    "fr.json": { "Desk${{APP_NAME_SUFFIX}}": "Accueil${{APP_NAME_SUFFIX}}", Desk: "Accueil" },
    "env/.env.prod": "",
  };
  const result = await compileSource(desk('"Desk\\${{APP_NAME_SUFFIX}}"', FRENCH), {
    files,
    options: { env: "prod" },
  });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("fr.json").localizationKeys.agent_name).toBe("Accueil");
});

test("the translations of an empty text are not dropped in silence", async () => {
  const result = await compileSource(
    withOperations(
      '/** Ends. */ @capabilities(#{ confirmation: #{ title: #{ default: "", fr: "Finir" } } }) @delete op end(): void;',
    ),
  );
  expect(result.errors).toMatchObject([{ code: "blank-text" }]);
});
