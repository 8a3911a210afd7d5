import { expect, test } from "vitest";
import { AGENT, fixesOf } from "../support/compile.js";
import { agent, card, compileWith, fleet, library, list, LIST, under, withCard } from "./support.js";

const STRICT = { warningAsError: true, linterRuleSet: { extends: ["typespec-copilot/recommended"] } };
const MODAL = '@capabilities(#{ confirmation: #{ type: "modal" } })';
const CODE = "confirmation-type-replaced";
const SUPPRESS = `#suppress "typespec-copilot/${CODE}" "Known."\n`;
const UNDESCRIBED = '@route("/bare") op bare(): string;';

const shown = ({ diagnostics }) => diagnostics.map(({ code, file, text }) => [code, file, text]);

test("what the consumer does not take draws nothing", async () => {
  const unused = [
    UNDESCRIBED,
    list(`${MODAL} ${withCard('"missing.json"')}`, "other"),
    list("@mcpTool(#{})", "misplaced"),
    '#deprecated "Old."\nmodel Old {} model Newer { old: Old }',
  ];
  const source = `${fleet([list(), ...unused].join("\n"))} namespace Extras { op search is AgentCapabilities.WebSearch; }`;
  const result = await compileWith(library(source), agent(), {}, { warningAsError: true });
  expect(result.diagnostics).toEqual([]);
  expect(result.files).toHaveProperty(["appPackage.zip"]);
});

test("the linter has no advice on a library's lines, and has on the consumer's", async () => {
  const installed = library(
    fleet("/** Deletes. */ @delete op list(@query id: string): void;", '@doc("The fleet.")'),
  );
  expect((await compileWith(installed, agent("", "@useAction(Fleet)"), {}, STRICT)).diagnostics).toEqual([]);
  expect((await compileWith(installed, agent(), {}, STRICT)).codes).toContain("missing-confirmation");
});

test.each([
  [
    "a reference",
    fleet(`${list("", "first")}\n${list(MODAL)}`),
    agent(`op first is Fleet.first; op mine is Fleet.list;`),
    "mine",
    3,
  ],
  ["@useAction", fleet(list(MODAL)), agent("", "@useAction(Fleet)"), "Fleet", 2],
  [
    "an interface",
    fleet(`interface Cars { ${list(MODAL)} }`),
    agent("interface Mine extends Fleet.Cars {}"),
    "Mine",
    2,
  ],
  [
    "a reference, through a constant",
    fleet(
      `const asks = #{ confirmation: #{ type: "modal" } };\n${list("", "first")} ${list("@capabilities(asks)")}`,
    ),
    agent(`op first is Fleet.first; op mine is Fleet.list;`),
    "mine",
    2,
  ],
])("a finding in a library is shown on %s, with no fix", async (_, source, own, text, line) => {
  const result = await compileWith(library(source), own);
  expect(shown(result)).toEqual([[CODE, "main.tsp", text]]);
  expect(result.diagnostics[0].message).toMatch(new RegExp(`^fleet-api/main.tsp:${line}:\\d+: `));
  expect(fixesOf(result)).toEqual([]);
});

test.each([
  ["the reference", fleet(list(MODAL)), agent(SUPPRESS + LIST)],
  ["the agent", fleet(list(MODAL)), SUPPRESS + agent("", "@useAction(Fleet)")],
  ["the library's operation", fleet(SUPPRESS + list(MODAL)), agent()],
])("#suppress on %s silences it", async (_, source, own) => {
  expect((await compileWith(library(source), own, {}, { warningAsError: true })).diagnostics).toEqual([]);
});

test("a fault in a library's card gives the card's line", async () => {
  const installed = library(fleet(list(withCard())), { "cards/item.json": '{\n  "type" 1\n}' });
  const result = await compileWith(installed);
  expect(shown(result)).toEqual([["invalid-file", "main.tsp", "list"]]);
  expect(result.diagnostics[0].message).toMatch(/^fleet-api\/cards\/item.json:2:/);
});

test("a finding at a function is shown on each agent that takes the API", async () => {
  const two = ["One", "Two"].map((name) => `${AGENT} @useAction(Fleet) namespace ${name} {}`).join("\n");
  const { diagnostics } = await compileWith(library(fleet(UNDESCRIBED)), two);
  expect(diagnostics.map(({ code, file, line }) => [code, file, line])).toEqual(
    [1, 2].map((line) => ["missing-function-description", "main.tsp", line]),
  );
});

test("a finding about the API itself is shown on the first reference", async () => {
  const source = fleet(`${list()} ${list("", "other")}`).replace("https:", "http:");
  const result = await compileWith(library(source), agent(`${LIST} op other is Fleet.other;`));
  expect(shown(result)).toEqual([["invalid-server-url", "main.tsp", "list"]]);
  expect(fixesOf(result)).toEqual([]);
});

test("a finding in an agent that a library's library declares is shown on the import", async () => {
  const inner = library(`${AGENT} @customExtension("x-a", 1) namespace Theirs {}`, {}, "inner");
  const result = await compileWith(
    library("", under("node_modules/inner", inner), "fleet-api", ["inner"]),
    "",
  );
  expect(shown(result)).toEqual([["custom-extension-ignored", "main.tsp", 'import "fleet-api";']]);
  expect(result.diagnostics[0].message).toMatch(/^inner\/main.tsp:1:/);
});

test("a project without an agent emits a library's action only if it asks for it", async () => {
  const installed = library(fleet(list(withCard()), "@actions"), { "cards/item.json": card("A car") });
  const imported = await compileWith(installed, "");
  expect([imported.diagnostics, imported.files]).toEqual([[], {}]);
  const asked = await compileWith(library(fleet(list())), "@@actions(Fleet);");
  expect(Object.keys(asked.files)).toContain("fleet-apiplugin.json");
});
