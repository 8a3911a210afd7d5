import { expect, test } from "vitest";
import { compileSource } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";

const appTexts = (name) => ({
  "name.short": name,
  "name.full": name,
  "description.short": `${name}.`,
  "description.full": `${name}.`,
});
const KEYED = '@agent("[[name]]", "Helps.") @instructions("Help.")';
const HAND_WRITTEN = {
  "appPackage/manifest.json": {
    localizationInfo: {
      defaultLanguageTag: "en",
      defaultLanguageFile: "lang/en.json",
      additionalLanguages: [{ languageTag: "fr", file: "lang/fr.json" }],
    },
  },
  "appPackage/lang/en.json": { ...appTexts("Desk"), localizationKeys: { name: "Desk" } },
  "appPackage/lang/fr.json": { ...appTexts("Accueil"), localizationKeys: { name: "Accueil" } },
};

test("hand-written keys and language files pass through", async () => {
  const result = await compileSource(`${KEYED} namespace Desk {}`, { files: HAND_WRITTEN });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("declarativeAgent.json")).toMatchObject({ name: "[[name]]", description: "Helps." });
  expect(result.json("lang/fr.json")).toMatchObject(HAND_WRITTEN["appPackage/lang/fr.json"]);
  expect(result.json("manifest.json").name.short).toBe("Desk");
  expect(outputSchemaErrors(result)).toEqual([]);
});

test("they work without a manifest too", async () => {
  const files = {
    "en.json": { localizationKeys: { name: "Desk" } },
    "fr.json": { localizationKeys: { name: "Accueil" } },
  };
  const result = await compileSource(
    `${KEYED} @translations("en", "en.json") @translations("fr", "fr.json") namespace Desk {}`,
    { files },
  );
  expect(result.diagnostics).toEqual([]);
  expect(result.json("fr.json")).toMatchObject({ "name.short": "Accueil", "description.short": "Helps." });
});

test("a key that a language lacks is filled from the default language, with a warning", async () => {
  const files = { ...HAND_WRITTEN, "appPackage/lang/fr.json": appTexts("Accueil") };
  const result = await compileSource(`${KEYED} namespace Desk {}`, { files });
  expect(result.diagnostics).toMatchObject([
    { code: "missing-translation", severity: "warning", text: '"[[name]]"' },
  ]);
  expect(result.json("lang/fr.json").localizationKeys).toEqual({ name: "Desk" });
});

test("generated keys join hand-written ones without taking their names", async () => {
  const files = {
    "en.json": { localizationKeys: { agent_description: "Desk" } },
    "fr.json": { localizationKeys: { agent_description: "Accueil" } },
  };
  const source = `@agent("[[agent_description]]", #{ default: "Helps.", fr: "Aide." }) @instructions("Help.")
    @translations("en", "en.json") @translations("fr", "fr.json") namespace Desk {}`;
  const result = await compileSource(source, { files });
  expect(result.json("fr.json").localizationKeys).toEqual({
    agent_description: "Accueil",
    agent_description2: "Aide.",
  });
  expect(result.json("declarativeAgent.json").description).toBe("[[agent_description2]]");
});

test("@defaultLanguage names the default file", async () => {
  const source =
    '@agent(#{ default: "Accueil", en: "Desk" }, #{ default: "Aide.", en: "Helps." }) @instructions("Aide.") @defaultLanguage("fr") namespace Desk {}';
  const result = await compileSource(source);
  expect(result.json("manifest.json").localizationInfo).toEqual({
    defaultLanguageTag: "fr",
    defaultLanguageFile: "fr.json",
    additionalLanguages: [{ languageTag: "en", file: "en.json" }],
  });
});

test("a worker's texts are in the language files of each package that holds it", async () => {
  const texts = (name) => `#{ default: "${name}", fr: "${name} (fr)" }, #{ default: "Helps.", fr: "Aide." }`;
  const result =
    await compileSource(`@agent(${texts("Desk")}) @instructions("Help.") @workerAgent(Renewals) namespace Desk {}
    @agent(${texts("Renewals")}) @instructions("Help.") namespace Renewals {}`);
  expect(result.json("desk/workers/renewals/declarativeAgent.json").name).toBe("[[renewals_agent_name]]");
  expect(result.json("desk/fr.json").localizationKeys.renewals_agent_name).toBe("Renewals (fr)");
  expect(result.json("renewals/fr.json").localizationKeys.agent_name).toBe("Renewals (fr)");
});

test("a message extension's commands are translated under their paths", async () => {
  const source = `/** Finds books. */ @service(#{ title: "Books" }) @server("https://example.com") @messageExtension @translations("fr", "fr.json")
    namespace Books { /** Searches. */ @searchCommand op find(@query title: string): { title: string }[]; }`;
  const files = {
    "fr.json": {
      Books: "Livres",
      "Finds books.": "Trouve des livres.",
      Find: "Trouver",
      "Searches.": "Cherche.",
      Title: "Titre",
    },
  };
  const result = await compileSource(source, { files });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("fr.json")).toMatchObject({
    "name.short": "Livres",
    "description.short": "Trouve des livres.",
    "composeExtensions[0].commands[0].title": "Trouver",
    "composeExtensions[0].commands[0].parameters[0].title": "Titre",
  });
  expect(outputSchemaErrors(result)).toEqual([]);
});

test.each([
  ["unused-translation", { Desk: "Accueil", "Helps.": "Aide.", Gone: "Parti" }, /fr\.json:4:/],
  ["not-localizable", { Desk: "Accueil", "Helps.": "Aide.", "Help.": "Aidez." }, /fr\.json:4:.*instructions/],
  ["translation-too-long", { Desk: "x".repeat(101), "Helps.": "Aide." }, /fr\.json:2:.*101 characters in fr/],
  ["missing-translation", { Desk: "Accueil" }, /"Helps\.".*fr/],
])("%s is reported once, with its place", async (code, table, message) => {
  const source =
    '@agent("Desk", "Helps.") @instructions("Help.") @translations("fr", "fr.json") namespace Desk {}';
  const result = await compileSource(source, { files: { "fr.json": table } });
  expect(result.diagnostics).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});
