import { describe, expect, test } from "vitest";
import { compileProject, createProject } from "../support/compile.js";
import { compileWith, consumerOf, fleet, importing, library, list, LIST, under } from "./support.js";

const named = (name) => `@actions(#{ nameForHuman: ${name}, descriptionForHuman: ${name} })`;
const asking = (title) => `@capabilities(#{ confirmation: #{ title: ${title} } })`;
const keys = (localizationKeys) => ({ localizationKeys });

/** An agent whose own texts are translated into each language. */
function desk(tags = [], decorators = "", operations = LIST) {
  const text = (word) =>
    `#{ default: "${word}", ${tags.map((tag) => `\`${tag}\`: "${word} ${tag}"`).join()} }`;
  return `@agent(${text("Desk")}, ${text("Helps")}) @instructions("Help.") ${decorators} namespace Desk {\n${operations} }`;
}

/** The action's name in each language of the package. */
function names(result, id = "fleet") {
  const name = result.json(`${id}-apiplugin.json`).name_for_human;
  const info = result.json("manifest.json").localizationInfo ?? { defaultLanguageTag: "en" };
  const files = [
    { languageTag: info.defaultLanguageTag, file: info.defaultLanguageFile },
    ...(info.additionalLanguages ?? []),
  ];
  const [, key] = /^\[\[(.*)\]\]$/.exec(name) ?? [];
  return Object.fromEntries(
    files.map(({ languageTag, file }) => [languageTag, key ? result.json(file).localizationKeys[key] : name]),
  );
}

const FILES = '@translations("fr", "fr.json") @translations("de", "de.json")';
const LIBRARIES = {
  "beside its texts": library(fleet(list(), named('#{ default: "Cars", fr: "Voitures", de: "Autos" }'))),
  "in tables": library(
    fleet(`${list()} ${list(asking('"Sure?"'), "other")}`, `${named('"Cars"')} ${FILES}`),
    {
      "fr.json": { Cars: "Voitures", "Sure?": "Sûr ${{UNSET}} ?" },
      "de.json": { Cars: "Autos" },
    },
  ),
  "under keys": library(
    fleet(
      `${list()} ${list(asking('"[[sure]]"'), "other")}`,
      `${named('"[[name]]"')} ${FILES} @translations("en", "en.json")`,
    ),
    {
      "en.json": keys({ name: "Cars", sure: "Sure?" }),
      "fr.json": keys({ name: "Voitures", sure: "Sûr ?" }),
      "de.json": keys({ name: "Autos" }),
    },
  ),
};

describe.each(Object.entries(LIBRARIES))("a library with translations %s", (_, installed) => {
  const compiles = async (source, files) => {
    const result = await compileWith(installed, source, files);
    expect(result.diagnostics).toEqual([]);
    return result;
  };

  test("adds no language", async () => {
    const result = await compiles(desk());
    expect(names(result)).toEqual({ en: "Cars" });
    expect(result.json("manifest.json").localizationInfo).toBeUndefined();
  });

  test("gives those of the package, also for a region", async () => {
    expect(names(await compiles(desk(["fr"]), { "appPackage/fr.json": { Cars: "Not theirs" } }))).toEqual({
      en: "Cars",
      fr: "Voitures",
    });
    expect(names(await compiles(desk(["fr-CA"])))).toEqual({ en: "Cars", "fr-CA": "Voitures" });
  });

  test("serves a package whose default language is another", async () => {
    expect(names(await compiles(desk([], '@defaultLanguage("fr")')))).toEqual({ fr: "Voitures" });
    expect(names(await compiles(desk(["en"], '@defaultLanguage("fr")')))).toEqual({
      fr: "Voitures",
      en: "Cars",
    });
  });

  test("leaves a language that it lacks to the consumer, who is told on their own line", async () => {
    const { diagnostics } = await compileWith(installed, desk(["es"]));
    expect(diagnostics[0]).toMatchObject({ code: "missing-translation", file: "main.tsp", text: "list" });
    const files = { "es.json": { Cars: "Coches" } };
    const expected = { en: "Cars", es: "Coches" };
    expect(names(await compiles(desk(["es"], '@translations("es", "es.json")'), files))).toEqual(expected);
    expect(names(await compiles(`${desk(["es"])} @@translations(Fleet, "es", "es.json");`, files))).toEqual(
      expected,
    );
    expect(
      names(await compiles(desk([], '@defaultLanguage("es") @translations("es", "es.json")'), files)),
    ).toEqual({ es: "Coches" });
  });

  test("gives way to the consumer's translation", async () => {
    const result = await compiles(desk(["fr"], '@translations("fr", "fr.json")'), {
      "fr.json": { Cars: "Chars" },
    });
    expect(names(result).fr).toBe("Chars");
  });

  test("serves a worker in the languages of its parent", async () => {
    const parent = desk(["de"], "@workerAgent(Worker)", "");
    const worker = desk(["de"]).replace("namespace Desk", "namespace Worker");
    const result = await compiles(`${parent} ${worker}`);
    expect(Object.values(result.json("desk/de.json").localizationKeys)).toContain("Autos");
    expect(Object.keys(result.files).filter((path) => path.endsWith("fr.json"))).toEqual([]);
  });

  test("compiles for its owner, who has no agent", async () => {
    expect((await compileProject(createProject(installed))).diagnostics).toEqual([]);
  });
});

const KEYED = LIBRARIES["under keys"];

test("a file in a language that the package lacks is not read", async () => {
  expect((await compileWith({ ...KEYED, "de.json": "{" }, desk(["fr"]))).diagnostics).toEqual([]);
  expect((await compileWith({ ...KEYED, "de.json": "{" }, desk(["de"]))).codes).toContain("invalid-file");
});

test("one key means something else to the consumer and to each library", async () => {
  const rooms = library(
    fleet(
      list(),
      `${named('"[[name]]"')} @translations("en", "en.json") @translations("fr", "fr.json")`,
    ).replace("namespace Fleet", "namespace Rooms"),
    { "en.json": keys({ name: "Rooms" }), "fr.json": keys({ name: "Salles" }) },
    "rooms",
  );
  const own =
    '@agent("[[name]]", "[[name]]") @instructions("Help.") @translations("en", "en.json") @translations("fr", "fr.json")';
  const root = consumerOf(KEYED, "", {
    ...under("node_modules/rooms", rooms),
    "main.tsp": `${importing("fleet-api", "rooms")} ${own} namespace Desk { ${LIST} op rooms is Rooms.list; }`,
    "en.json": keys({ name: "Desk" }),
    "fr.json": keys({ name: "Accueil" }),
  });
  const result = await compileProject(root);
  expect(result.diagnostics).toEqual([]);
  expect([names(result), names(result, "rooms")]).toEqual([
    { en: "Cars", fr: "Voitures" },
    { en: "Rooms", fr: "Salles" },
  ]);
  expect(result.json("fr.json").localizationKeys.name).toBe("Accueil");
});

test("the consumer's language file supplies a library's key", async () => {
  const result = await compileWith(KEYED, desk(["es"], '@translations("es", "es.json")'), {
    "es.json": keys({ name: "Coches" }),
  });
  expect(result.diagnostics).toEqual([]);
  expect(names(result)).toEqual({ en: "Cars", es: "Coches" });
});

test("the consumer defines the keys of a library that has no files", async () => {
  const installed = library(fleet(list(), named('"[[name]]"')));
  const result = await compileWith(installed, desk([], '@translations("en", "en.json")'), {
    "en.json": keys({ name: "Ours" }),
  });
  expect(names(result)).toEqual({ en: "Ours" });
});

test("a library says which language it is written in", async () => {
  const installed = library(
    fleet(list(), `@defaultLanguage("fr") ${named('#{ default: "Voitures", en: "Cars" }')}`),
  );
  expect(names(await compileWith(installed, desk(["fr"])))).toEqual({ en: "Cars", fr: "Voitures" });
});

test("a library's constant adds no language to the agent", async () => {
  const installed = library(
    'namespace Fleet { const starter = #{ title: #{ default: "Cars", fr: "Voitures" }, text: "List cars" }; }',
  );
  const result = await compileWith(installed, desk([], "@conversationStarter(Fleet.starter)", ""));
  expect([result.diagnostics, result.json("manifest.json").localizationInfo]).toEqual([[], undefined]);
});

test("the owner is told of a missing file and of an entry that fits no text", async () => {
  const { "de.json": _, ...rest } = LIBRARIES["in tables"];
  const { codes } = await compileProject(createProject({ ...rest, "fr.json": { Car: "Voiture" } }));
  expect(codes.sort()).toEqual(["missing-file", "unused-translation"]);
});

test("the project's own API adds its languages to the package", async () => {
  const { "main.tsp": source, ...files } = LIBRARIES["in tables"];
  const result = await compileProject(createProject({ ...files, "main.tsp": source + desk() }));
  expect(names(result)).toEqual({ en: "Cars", fr: "Voitures", de: "Autos" });
  expect(result.codes).toContain("missing-translation");
});
