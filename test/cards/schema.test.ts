import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { isResultsPath } from "../../dist/src/model/cards/json-path.js";
import { CARD_TYPES } from "../../dist/src/platform/card-schema.js";
import { compileSource, withOperations } from "../support/compile.js";
import { checkJson, packageFiles } from "../support/json-package.js";
import { card, text, toValue } from "./support.js";

const require = createRequire(import.meta.url);

const withCard = (template) => ({
  "plugin.json": {
    functions: [{ capabilities: { response_semantics: { data_path: "$", static_template: template } } }],
  },
});
const findingsOf = async (template) =>
  (await checkJson(withCard(template))).map(({ code, message }) => `${code}: ${message}`);

test.each([
  [{ type: "Textblock", text: "a", fallback: "drop" }, /^card-unknown-element: .* "TextBlock"\?$/],
  [{ type: "ChoiceSet", id: "a" }, /^card-unknown-element: .* "Input.ChoiceSet"\?$/],
  [{ type: "constructor" }, /^card-unknown-element: .*"constructor"/],
  [{ text: "a" }, /^card-unknown-element: .*no "type"/],
  [{ type: "Column" }, /Put it in "columns" of ColumnSet\.$/],
  [{ type: "Action.OpenUrl", url: "${url}" }, /Put it in "actions" of ActionSet\.$/],
  [{ type: "ColumnSet", columns: [text("a")] }, /TextBlock cannot stand here.* Only Column can\.$/],
  [{ type: "TextBlock", txt: "a" }, /^card-unknown-member: .* "text"\?$/],
  [text("a", { when: "${renewals > 0}" }), /^card-unknown-member: .* "\$when"\?$/],
  [text("a", { toString: "a" }), /^card-unknown-member: .*"toString"/],
  [{ type: "Image" }, /^card-missing-member: This Image lacks "url"/],
  [{ type: "FactSet", facts: [{ title: "a" }] }, /^card-missing-member: This Fact lacks "value"/],
  [{ type: "Container", items: [text("a", { fallback: { type: "TextBlock" } })] }, /lacks "text"/],
  [text("a", { weight: "Bold" }), /^invalid-card-value: .*"Lighter", "Default" or "Bolder", so "Bold"/],
  [text("a", { maxLines: "2" }), /^invalid-card-value: .*takes a number, so "2"/],
  [text("a", { maxLines: "${title}" }), /takes a number, .* gives a string/],
  [{ type: "Input.Text", id: "" }, /^invalid-card-value: An input is sent under its id/],
  [
    { type: "Container", items: Array(2).fill({ type: "Input.Text", id: "a" }) },
    /"a" is blank or that of another/,
  ],
  [
    { type: "Container", items: [], selectAction: { type: "Action.ShowCard" } },
    /Action.ShowCard cannot stand here/,
  ],
  [text(5), /^invalid-card-value: .*takes a string, so 5/],
  [{ type: "Image", url: "${url}", width: 40 }, /^invalid-card-value: .* "40px"\?$/],
  [{ type: "Container", items: text("a") }, /^invalid-card-value: .*takes a list, so an object/],
  [{ type: "Container", items: ["a"] }, /^invalid-card-value: An entry of "items"/],
  [text("${renewals}"), /gives a number.* "\$\{concat\(renewals, ''\)\}"\?$/],
  [{ type: "FactSet", facts: [{ title: "a", value: "${length(title)}" }] }, /of Fact .* gives a number/],
  [text("a", { isVisible: "${renewals}" }), /takes true or false, .* gives a number/],
  [text("a", { $when: true }), /^invalid-card-condition: \$when takes a binding/],
  [text("a", { $when: "${length(title)}" }), /^invalid-card-condition: .* "\$\{length\(title\) > 0\}"\?$/],
])("%j is one finding", async (element, finding) => {
  expect(await findingsOf(card(element))).toEqual([expect.stringMatching(finding)]);
});

test("templating, any letter case, fallbacks and what the hosts add all pass", async () => {
  const dialog = { type: "Action.OpenUrlDialog", url: "${url}", dialogHeight: "Large", dialogWidth: "600px" };
  const template = {
    ...card(
      text("${title}", { size: "extraLarge", wrap: "true", color: "${if(renewals > 2, 'good', 'dark')}" }),
      text("${concat(renewals, '')}", { maxLines: "${renewals}", targetWidth: "atLeast:narrow", _note: "a" }),
      { type: "${title}", anything: 1 },
      { type: "Container", items: text("${title}", { $data: "${$root}" }), requires: { a: "1" } },
      { type: "Acme.Map", fallback: text("No map") },
      { type: "Container", fallback: "drop", items: [{ type: "Acme.Map" }] },
      { type: "ColumnSet", columns: [{ width: 2 }, { width: "50" }, { type: "Column", width: "auto" }] },
      { type: "RichTextBlock", inlines: ["a", { type: "TextRun", text: "b", italic: true }] },
      { type: "Table", columns: [{ width: 1 }], rows: [{ cells: [{ items: [text("a")] }] }] },
      { type: "Icon", name: "Calendar", size: "xSmall" },
      { type: "Badge", text: "New", style: "Good" },
      { type: "CodeBlock", codeSnippet: "a", language: "Sql" },
      { type: "Chart.Pie", data: [{ legend: "a", value: 1 }] },
    ),
    $schema: "https://adaptivecards.io/schemas/adaptive-card.json",
    msteams: { width: "Full" },
    metadata: { webUrl: "${url}" },
    actions: [dialog, { type: "Action.ShowCard", title: "More", card: { body: [text("a")] } }],
  };
  expect(await findingsOf(template)).toEqual([]);
});

test("what is newer than the card is reported once, unless it has a fallback", async () => {
  const input = (id) => ({ type: "Input.Text", id, label: "a", style: "password" });
  const body = [{ type: "Table" }, input("a"), input("b"), text("a", { style: "heading", fallback: "drop" })];
  expect(await findingsOf({ ...card(...body), version: "1.2" })).toEqual([
    expect.stringContaining("card-needs-version: Table came with card version 1.5"),
    expect.stringContaining('"label" came with card version 1.3'),
    expect.stringContaining('The style "Password" came with card version 1.5'),
  ]);
});

test("the table has all that Microsoft's renderer reads, and no type is later in it", () => {
  const { GlobalRegistry } = require("adaptivecards/dist/adaptivecards.js");
  const registered = [GlobalRegistry.defaultElements, GlobalRegistry.defaultActions].flatMap((registry) =>
    Array.from({ length: registry.getItemCount() }, (_, index) => registry.getItemAt(index)),
  );
  expect(registered.length).toBeGreaterThan(20);
  for (const { typeName, objectType, schemaVersion } of registered) {
    const { since = schemaVersion.label, members } = CARD_TYPES.get(typeName);
    expect(since, typeName).toBe(schemaVersion.label);
    const schema = new objectType().getSchema();
    for (let index = 0; index < schema.getCount(); index++) {
      const { name, values = [], enumType } = schema.getItemAt(index);
      if (name === "type") continue;
      const known = members[name]?.words?.map((word) => word.toLowerCase()) ?? [];
      expect(Object.keys(members), typeName).toContain(name);
      for (const { value } of values)
        expect(known, `${typeName}.${name}`).toContain((enumType?.[value] ?? value).toLowerCase());
    }
  }
});

test("the conversion that we advise keeps a number's digits", () => {
  const { Template } = require("adaptivecards-templating");
  expect(new Template("${concat(id, '')}").expand({ $root: { id: 10482 } })).toBe("10482");
});

test("the conversion that we advise for a nullable number survives a null", async () => {
  const { diagnostics } = await compileSource(
    withOperations(
      `/** Lists. */ @responseSemantics(#{ card: ${toValue(card(text("${fee}")))} }) op list(): { title: string; fee: int32 | null }[];`,
    ),
  );
  const advised = new (require("adaptivecards-templating").Template)(
    /"([^"]*)"\?$/.exec(diagnostics[0].message)[1],
  );
  expect([10482, null].map((fee) => advised.expand({ $root: { fee } }))).toEqual(["10482", ""]);
});

test("a compile checks the card of a plugin that it only carries, and takes no confirmation for one", async () => {
  const changes = withCard(card({ type: "Textblock" }));
  changes["plugin.json"].functions[0].capabilities.confirmation = { type: "AdaptiveCard", body: "Go on?" };
  const files = Object.entries(packageFiles(changes)).map(([path, content]) => [
    `appPackage/${path}`,
    content,
  ]);
  const { diagnostics } = await compileSource(
    `@service @server("https://books.example.com") @messageExtension namespace Books {
      /** Finds. */ @searchCommand(#{ card: #{ type: "AdaptiveCard", version: "1.5", body: #[#{ type: "Image" }] } })
      op find(/** Words. */ @query words: string): { title: string }[];
    }`,
    { files: Object.fromEntries(files), noEmit: true },
  );
  expect(diagnostics.map(({ code }) => code).sort()).toEqual(["card-missing-member", "card-unknown-element"]);
});

test.each([
  ...[
    "",
    "$",
    "books",
    "$.books",
    "top-hits[0].all books",
    "$..books",
    "[*]",
    "$.[0]",
    "a['b.c']",
    "a[1:3]",
  ].map((path) => [path, true]),
  ["a[?(@.title =~ /^[A-Z]/)].b", true],
  ["a[?length(@.title) > 0]", true],
  ...["books[", "books[]", "books.", "books]", "books[a]", "books[0]title", "${books}", "a['b]"].map(
    (path) => [path, false],
  ),
])("whether %j is a results path is %s", (path, isPath) => {
  expect(isResultsPath(path)).toBe(isPath);
});

test("a hand-written rendering template is checked, on its lines", async () => {
  const command = { id: "list", title: "Loans", apiResponseRenderingTemplateFile: "result.json" };
  const findings = await checkJson({
    "manifest.json": {
      composeExtensions: [
        { composeExtensionType: "apiBased", apiSpecificationFile: "openapi.json", commands: [command] },
      ],
    },
    "result.json": {
      version: "1.0",
      jsonPath: "loans[",
      responseLayout: "list",
      responseCardTemplate: card({ type: "Textblock" }),
      previewCardTemplate: { title: "${title}" },
    },
  });
  expect(findings.filter(({ file }) => file === "result.json")).toMatchObject([
    { code: "invalid-results-path", line: 3 },
    { code: "card-unknown-element", line: 10 },
  ]);
});
