import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compileView } from "../../dist/src/tools/preview/compile.js";
import { compileProject, createProject } from "../support/compile.js";
import {
  agent,
  card,
  cardsIn,
  compileWith,
  consumerOf,
  fleet,
  functionsIn,
  importing,
  library,
  link,
  list,
  LIST,
  under,
  withCard,
} from "./support.js";

const THEIRS = { "cards/item.json": card("library") };
const OURS = { "appPackage/cards/item.json": card("consumer"), "cards/item.json": card("consumer") };
const WITH_CARD = fleet(list(withCard()));

const STORE = "app/node_modules/.pnpm/fleet-api@1.0.0/node_modules/fleet-api";

test.each([
  ["installed", "fleet-api", "app/node_modules/fleet-api"],
  ["scoped", "@acme/fleet", "app/node_modules/@acme/fleet"],
  ["hoisted", "fleet-api", "node_modules/fleet-api"],
  ["a linked sibling", "fleet-api", "fleet", "app/node_modules/fleet-api"],
  ["a linked and hoisted sibling", "fleet-api", "fleet", "node_modules/fleet-api"],
  ["linked within the project", "fleet-api", "app/packages/fleet", "app/node_modules/fleet-api"],
  ["installed by pnpm", "fleet-api", STORE, "app/node_modules/fleet-api"],
  ["around the project", "fleet-api", ".", "app/node_modules/fleet-api"],
])("a library that is %s has its own card", async (_, name, folder, linked) => {
  const root = createProject({
    ...under(folder, library(WITH_CARD, THEIRS, name)),
    ...under("app", { "main.tsp": importing(name) + agent(), ...OURS }),
  });
  if (linked) link(root, linked, folder);
  const result = await compileProject(join(root, "app"));
  expect(result.diagnostics).toEqual([]);
  expect(cardsIn(result)).toEqual(["library"]);
});

test("a library's file is looked for in its appPackage/, then beside its source, then in its root", async () => {
  const folders = ["appPackage/", "src/", ""];
  for (const [index, first] of folders.entries()) {
    const cards = folders.slice(index).map((folder) => [`${folder}cards/item.json`, card(`in ${folder}`)]);
    const installed = library(
      "",
      { ...Object.fromEntries(cards), "src/api.tsp": importing() + WITH_CARD },
      "fleet-api",
      ["./src/api.tsp"],
    );
    expect(cardsIn(await compileWith(installed, agent(), OURS))).toEqual([`in ${first}`]);
  }
});

test("a library that another imports has its own files", async () => {
  const base = library(`namespace Base { ${list(withCard())} }`, { "cards/item.json": card("base") }, "base");
  const source = fleet(`@route("/a") op list is Base.list; ${list(withCard(), "other")}`);
  const installed = library(source, { ...THEIRS, ...under("node_modules/base", base) }, "fleet-api", [
    "base",
  ]);
  const result = await compileWith(installed, agent("", "@useAction(Fleet)"), OURS);
  expect(cardsIn(result).sort()).toEqual(["base", "library"]);
});

test("a project that imports itself by name finds its files as a project does", async () => {
  const root = createProject({
    ...library(WITH_CARD, THEIRS),
    "appPackage/cards/item.json": card("first"),
    "agent.tsp": importing("fleet-api") + agent(),
  });
  link(root, "node_modules/fleet-api", ".");
  expect(cardsIn(await compileProject(root, { entry: "agent.tsp" }))).toEqual(["first"]);
});

describe("a path names the file of whoever wrote it", () => {
  const TEMPLATE = `/** Lists. */ ${withCard("Card")} op Listing<Card extends valueof string = "cards/item.json">(): string;`;
  const PATH = '"cards/item.json"';
  test.each([
    ["an override on the reference", list(withCard()), `${withCard()} ${LIST}`, "consumer"],
    [
      "an augment decorator",
      list(),
      `${LIST} @@card(Fleet.list, #{ dataPath: "$", file: ${PATH} });`,
      "consumer",
    ],
    ["the consumer's argument", TEMPLATE, `op list is Fleet.Listing<${PATH}>;`, "consumer"],
    [
      "the consumer's constant as an argument",
      TEMPLATE,
      `const mine = ${PATH}; op list is Fleet.Listing<mine>;`,
      "consumer",
    ],
    [
      "an argument that is passed on",
      `${TEMPLATE} op Outer<C extends valueof string> is Listing<C>;`,
      `op list is Fleet.Outer<${PATH}>;`,
      "consumer",
    ],
    [
      "an interface's argument",
      `interface Lists<C extends valueof string> { ${list(withCard("C"))} }`,
      `interface Mine extends Fleet.Lists<${PATH}> {}`,
      "consumer",
    ],
    ["a template's default", TEMPLATE, "op list is Fleet.Listing;", "library"],
    ["the library's argument", `${TEMPLATE} op list is Listing<${PATH}>;`, LIST, "library"],
    [
      "a path that the library puts together",
      `/** Lists. */ ${withCard('"cards/${N}.json"')} op Listing<N extends valueof string>(): string;`,
      'op list is Fleet.Listing<"item">;',
      "library",
    ],
    [
      "the library's constant",
      `const item = ${PATH}; ${list(withCard("item"))}`,
      `const item = ${PATH}; ${LIST}`,
      "library",
    ],
    [
      "the library's constant in the consumer's decorator",
      `const item = ${PATH}; ${list()}`,
      `const item = ${PATH}; ${withCard("Fleet.item")} ${LIST}`,
      "library",
    ],
    [
      "the consumer's constant of the same name",
      `const item = ${PATH}; ${list()}`,
      `const item = ${PATH}; ${withCard("item")} ${LIST}`,
      "consumer",
    ],
    [
      "the library's object",
      `const item = #{ dataPath: "$", file: ${PATH} }; ${list()}`,
      `@card(Fleet.item) ${LIST}`,
      "library",
    ],
    [
      "a member over the library's object",
      `const item = #{ dataPath: "$", file: "x" }; ${list()}`,
      `@card(#{ ...Fleet.item, file: ${PATH} }) ${LIST}`,
      "consumer",
    ],
  ])("%s", async (_, theirs, ours, expected) => {
    const result = await compileWith(library(fleet(theirs), THEIRS), agent(ours), OURS);
    expect(result.diagnostics).toEqual([]);
    expect(cardsIn(result)).toEqual([expected]);
  });

  test("two instances with the same path each have their own", async () => {
    const installed = library(fleet(`${TEMPLATE} @route("/a") op list is Listing<${PATH}>;`), THEIRS);
    const result = await compileWith(installed, agent(`${LIST} op mine is Fleet.Listing<${PATH}>;`), OURS);
    expect(cardsIn(result)).toEqual(["library", "consumer"]);
  });

  test("an argument may pick a file of the library that the consumer lacks", async () => {
    const result = await compileWith(
      library(fleet(TEMPLATE), THEIRS),
      agent(`op list is Fleet.Listing<${PATH}>;`),
    );
    expect(cardsIn(result)).toEqual(["library"]);
  });
});

describe("each kind of file", () => {
  const both = (path, make = (who) => who) => [
    { [path]: make("library") },
    { [`appPackage/${path}`]: make("consumer") },
  ];

  test.each([
    ["a doc comment", "/** $[file('text.md')] */", LIST, "library"],
    ["a @doc", `@doc("$[file('text.md')]")`, LIST, "library"],
    [
      "the reference's own doc comment",
      "/** $[file('text.md')] */",
      `/** $[file('text.md')] */ ${LIST}`,
      "consumer",
    ],
  ])("an inclusion in %s", async (_, doc, reference, expected) => {
    const [theirs, ours] = both("text.md");
    const result = await compileWith(
      library(fleet(`${doc} op list(): string;`), theirs),
      agent(reference),
      ours,
    );
    expect(functionsIn(result)[0].description).toBe(expected);
    expect(result.yaml("fleet-openapi.yml").paths["/"].get.description).toBe(expected);
  });

  test("an inclusion in a card, and in a parameter's doc comment", async () => {
    const [theirs, ours] = both("text.md");
    const source = fleet(
      `/** Lists. */ ${withCard()} op list(/** $[file('text.md')] */ @query q: string): string;`,
    );
    const installed = library(source, { ...theirs, "cards/item.json": card("$[file('text.md')]") });
    const result = await compileWith(installed, agent(), ours);
    expect(cardsIn(result)).toEqual(["library"]);
    expect(result.yaml("fleet-openapi.yml").paths["/"].get.parameters[0].description).toBe("library");
  });

  test("an inclusion in a parameter's doc comment that the consumer writes elsewhere too", async () => {
    const [theirs, ours] = both("text.md");
    const source = fleet(`/** Lists. */ op list(/** $[file('text.md')] */ @query q: string): string;`);
    const result = await compileWith(
      library(source, theirs),
      agent(LIST, `@instructions("$[file('text.md')]")`),
      ours,
    );
    expect(result.yaml("fleet-openapi.yml").paths["/"].get.parameters[0].description).toBe("library");
  });

  test("instructions", async () => {
    const [theirs, ours] = both("rules.md");
    const installed = library('namespace Fleet { const rules = #{ file: "rules.md" }; }', theirs);
    const result = await compileWith(installed, agent("", "@instructions(Fleet.rules)"), ours);
    expect(result.json("declarativeAgent.json").instructions).toMatch(/\nlibrary$/);
  });

  test("a saved list of tools", async () => {
    const [theirs, ours] = both("tools.json", (name) => ({
      tools: [{ name, description: "Finds.", inputSchema: { type: "object" } }],
    }));
    const source =
      '@remoteMcpServer("https://fleet.example.com/mcp", #{ toolsFile: "tools.json" }) namespace Fleet {}';
    const result = await compileWith(library(source, theirs), agent("", "@useAction(Fleet)"), ours);
    expect(functionsIn(result).map(({ name }) => name)).toEqual(["library"]);
  });

  test("a skill", async () => {
    const [theirs, ours] = both(
      "skills/drive/SKILL.md",
      (who) => `---\nname: drive\ndescription: Use when driving.\n---\n${who}`,
    );
    const installed = library('namespace Fleet { const drive = "skills/drive"; }', theirs);
    const result = await compileWith(installed, agent("", "@skill(Fleet.drive)"), ours);
    expect(result.text("skills/drive/SKILL.md")).toMatch(/library$/);
  });

  test("an icon", async () => {
    const { files } = await compileWith(library(""), agent(""));
    const installed = library('namespace Fleet { const icons = #{ color: "logo.png" }; }', {
      "logo.png": files["color.png"],
    });
    const result = await compileWith(installed, agent("", "@app(#{ icons: Fleet.icons })"), {
      "appPackage/logo.png": "no image",
    });
    expect(result.diagnostics).toEqual([]);
  });

  test("a message extension's card", async () => {
    const source = fleet(
      `/** Finds. */ @searchCommand(#{ card: "cards/item.json" }) op find(@query q: string): { name: string }[];`,
    );
    const own = `@messageExtension @server("https://fleet.example.com") namespace Search { op find is Fleet.find; }`;
    const result = await compileWith(library(source, THEIRS), own, OURS);
    expect(result.json("search-find-template.json").responseCardTemplate.body[0].text).toBe("library");
  });

  test("an inclusion in a model that a search command spreads", async () => {
    const [theirs, ours] = both("text.md");
    const source = fleet(
      `model Query { /** $[file('text.md')] */ @query q: string } /** Finds. */ @searchCommand op find(...Query): { name: string }[];`,
    );
    const own = `@messageExtension @server("https://fleet.example.com") namespace Search { op find is Fleet.find; }`;
    const result = await compileWith(library(source, theirs), own, ours);
    expect(result.json("manifest.json").composeExtensions[0].commands[0].parameters[0].description).toBe(
      "library",
    );
  });

  const KNOWLEDGE =
    'namespace Fleet { op manual is AgentCapabilities.EmbeddedKnowledge<["faq.txt"]>; op Manual<F extends string> is AgentCapabilities.EmbeddedKnowledge<[F]>; alias Faq = "faq.txt"; }';

  test.each([
    ["Fleet.manual", "library"],
    ['Fleet.Manual<"faq.txt">', "consumer"],
  ])("the knowledge of %s", async (source, expected) => {
    const [theirs, ours] = both("faq.txt");
    const result = await compileWith(library(KNOWLEDGE, theirs), agent(`op manual is ${source};`), ours);
    expect(result.text("faq.txt")).toBe(expected);
  });

  test("two files for one path of the package are refused", async () => {
    const [theirs, ours] = both("faq.txt");
    const source = agent('op manual is AgentCapabilities.EmbeddedKnowledge<[Fleet.Faq, "faq.txt"]>;');
    const result = await compileWith(library(KNOWLEDGE, theirs), source, ours);
    expect(result.errors).toContainEqual(
      expect.objectContaining({ code: "invalid-package-path", file: "main.tsp" }),
    );
  });
});

describe("a library packs nothing of the consumer's", () => {
  const refused = (code, message) => [
    expect.objectContaining({ code, file: "main.tsp", line: 3, message: expect.stringContaining(message) }),
  ];

  test("by a path that leaves it", async () => {
    const result = await compileWith(
      library(fleet(list(withCard('"../../cards/item.json"')))),
      agent(),
      OURS,
    );
    expect(result.diagnostics).toEqual(refused("file-outside-project", "is outside the library fleet-api"));
  });

  test("by a link", async () => {
    const root = consumerOf(library(WITH_CARD), agent(), OURS);
    link(root, "node_modules/fleet-api/cards", "cards");
    expect((await compileProject(root)).diagnostics).toEqual(
      refused("file-outside-project", '"fleet-api/cards/item.json" is a link that leads outside the library'),
    );
  });

  test("by a link within a skill", async () => {
    const page = { "drive/SKILL.md": "---\nname: drive\ndescription: Use when driving.\n---\nDrive." };
    const root = consumerOf(
      library('namespace Fleet { const drive = "drive"; }', page),
      agent("", "@skill(Fleet.drive)"),
      OURS,
    );
    link(root, "node_modules/fleet-api/drive/cards", "cards");
    expect((await compileProject(root)).codes).toEqual(["file-outside-project"]);
  });

  test("when the consumer lies within it", async () => {
    const root = createProject({
      ...library(fleet(list(withCard('"app/cards/item.json"')))),
      ...under("app", { "main.tsp": importing("fleet-api") + agent(), ...OURS }),
    });
    link(root, "app/node_modules/fleet-api", ".");
    expect((await compileProject(join(root, "app"))).codes).toEqual(["file-outside-project"]);
  });

  test("by naming a file that it lacks, and the message's advice works", async () => {
    const result = await compileWith(library(WITH_CARD), agent(), OURS);
    expect(result.diagnostics).toEqual(
      refused("missing-file", '"appPackage/cards/item.json" is not taken in its place'),
    );
    const own = agent(`@responseSemantics(#{ card: "cards/item.json" }) ${LIST}`);
    expect(cardsIn(await compileWith(library(WITH_CARD), own, OURS))).toEqual(["consumer"]);
  });
});

test("a library may name its own file through node_modules/", async () => {
  const installed = library(fleet(list(withCard('"node_modules/fleet-api/cards/item.json"'))), THEIRS);
  expect(cardsIn(await compileWith(installed))).toEqual(["library"]);
});

test("a missing file's message names the library's folders", async () => {
  const { diagnostics } = await compileWith(library(WITH_CARD, { "cards/items.json": card("") }));
  expect(diagnostics[0].message).toMatch(
    /^fleet-api\/main.tsp:2:\d+: .* in: fleet-api\/appPackage\/, fleet-api\/\. Did you mean "cards\/items.json"\?$/,
  );
});

test("the preview follows a linked library's card", async () => {
  const root = createProject({
    ...under("fleet", library(WITH_CARD, THEIRS)),
    "app/main.tsp": importing("fleet-api") + agent(),
  });
  link(root, "node_modules/fleet-api", "fleet");
  const { paths } = await compileView({ root: join(root, "app"), file: join(root, "app/main.tsp") });
  expect(paths).toContain(join(root, "fleet/cards/item.json"));
});
