import { describe, expect, it } from "vitest";
import { AGENT, compileFixed, compileSource, fixesOf } from "../support/compile.js";
import { card, check, MODELS, text, toValue } from "./support.js";

const cited = (semantics, type = "Page", settings = {}) =>
  check(`${MODELS} @doc("Lists.") @responseSemantics(${toValue(semantics)}) op list(): ${type};`, settings);
const carded = (...body) => cited({ dataPath: "$.loans", card: card(...body) });

async function expectFault(compiled, code, said, fixed) {
  const result = await compiled;
  expect(result.diagnostics).toMatchObject([{ code, message: expect.stringContaining(said) }]);
  if (fixed === undefined) return expect(fixesOf(result)).toEqual([]);
  const after = await compileFixed(result, fixesOf(result).slice(0, 1), { noEmit: true });
  expect(after.source).toContain(toValue(fixed));
  expect(after.diagnostics).toEqual([]);
}

describe("paths", () => {
  it.each([
    [{ dataPath: "$.lones" }, "json-path-no-match", 'Page has no property "lones"', "$.loans"],
    [{ dataPath: "$.walks", title: "$.title" }, "json-path-no-match", "walks", "$.loans"],
    [{ dataPath: "$.loans[?@.lat == true]" }, "json-path-no-match", '"lat"', "$.loans[?@.late == true]"],
    [{ dataPath: "$", title: "$.title", url: "$.page" }, "json-path-no-match", "selects Page", "$.loans"],
    [{ dataPath: "loans" }, "invalid-json-path", 'start with "$"', "$.loans"],
    [{ title: "$.titel" }, "json-path-no-match", "without a title", "$.title"],
    [{ title: "$.Title" }, "json-path-no-match", '"Title"', "$.title"],
    [{ subtitle: "$.dueOn" }, "json-path-no-match", "a subtitle", "$.due_on"],
    [{ subtitle: "$.author.nam" }, "json-path-no-match", "Author has no", "$.author.name"],
    [{ subtitle: "$.readers.name" }, "json-path-no-match", "list of Author", "$.readers[0].name"],
    [{ url: "$.loans[*].page" }, "json-path-no-match", "a link", "$.page"],
    [{ thumbnailUrl: "$.picture" }, "json-path-no-match", "It has: page, cover"],
    [{ title: "$.author" }, "json-path-no-match", "selects Author"],
    [{ title: "${title}" }, "invalid-json-path", "position 2", "$.title"],
    [{ title: "$.shelf-mark" }, "invalid-json-path", '"-"', "$['shelf-mark']"],
    [{ url: "https://example.com/$.id" }, "invalid-json-path", "cannot build an address"],
    [{ dataPath: "$.loans[*].readers" }, "nested-data-path", "several levels"],
    [{ templateSelector: "$.days" }, "invalid-template-selector", "a number"],
  ])("%j", async (semantics, code, said, fixed) => {
    await expectFault(cited(semantics), code, said, fixed);
  });

  it.each([
    [{ dataPath: "$['loans'][0:3]", title: "$..name", subtitle: "$.notes.any", url: "$.raw.a[0].b" }, "Page"],
    [{ dataPath: "$.loans[0].readers", title: "$.name" }, "Page | null"],
    [{ dataPath: "$.${{LIST}}", title: "$.anything" }, "Page"],
    [{ dataPath: "$", title: "$.name", subtitle: "$.days" }, "(Loan | Author)[]"],
    ...["string", "unknown", "Record<unknown>"].map((type) => [
      { dataPath: "$.a", title: "$.b", card: card(text("${c.d}")) },
      type,
    ]),
  ])("is silent on %j for %s", async (semantics, type) => {
    expect((await cited(semantics, type)).diagnostics).toEqual([]);
  });

  it("follows a discriminator's subtypes and a union's envelope", async () => {
    const { diagnostics } = await check(`
      @discriminator("kind") model Item { kind: string; name: string } model Disc extends Item { kind: "disc"; artist: string }
      @discriminated union Held { disc: Disc }
      @doc("A.") @route("a") @responseSemantics(#{ subtitle: "$.artist" }) op a(): Item[];
      @doc("B.") @route("b") @responseSemantics(#{ dataPath: "$", title: "$.value.name", subtitle: "$.artist" }) op b(): Held;`);
    expect(diagnostics).toMatchObject([{ code: "json-path-no-match", line: 5, text: '"$.artist"' }]);
  });

  it("says when there is no body, or no title", async () => {
    await expectFault(cited({}, "void"), "json-path-no-match", "returns no body");
    await expectFault(cited({}, "{ level: int32 }"), "citation-missing-title", "It has: level");
  });
});

const button = (action) => ({ type: "ActionSet", actions: [action] });
const TOGGLE = button({ type: "Action.ToggleVisibility", targetElements: ["more"] });

describe("cards", () => {
  it.each([
    [text("${if(titel, titel, '')}"), "card-unknown-field", "Loan has no", "${if(title, title, '')}"],
    [text("By ${author.nme}"), "card-unknown-field", "Author has no", "By ${author.name}"],
    [text("${dueOn}"), "card-unknown-field", "due_on", "${due_on}"],
    [text("${shelf-mark}"), "card-unknown-field", "shelf-mark", "${$data['shelf-mark']}"],
    [text("${title}", { $data: "${readers}" }), "card-unknown-field", 'Author has no property "title"'],
    [text("${name}", { $data: "${reader}" }), "card-unknown-field", '"reader"', "${readers}"],
    [text("${$root.dys} days", { $data: "${readers}" }), "card-unknown-field", "Loan", "${$root.days} days"],
    [text("x", { $data: "${readers}", $when: "${bron > 1}" }), "card-unknown-field", "bron", "${born > 1}"],
    [
      text("${join(select(readers, r => r.nam), ', ')}"),
      "card-unknown-field",
      "nam",
      "${join(select(readers, r => r.name), ', ')}",
    ],
    [text("${$index}"), "card-unknown-field", "$data repeats"],
    [text("${title"), "invalid-card-expression", "it ends", "${title}"],
    [text("${toUper(title)}"), "invalid-card-expression", "no function", "${toUpper(title)}"],
    [text("${if(late, 'Late')}"), "invalid-card-expression", "takes 3 arguments"],
    [text("${title.trim()}"), "invalid-card-expression", "no methods"],
    [text("x", { $when: "${cover}" }), "invalid-card-condition", "a string", "${cover != null}"],
    [text("x", { $when: "${days} > 0" }), "invalid-card-condition", "a string", "${days > 0}"],
    [text("`${title}`"), "unportable-card-text", "backtick"],
    [TOGGLE, "unsupported-card-action", "ToggleVisibility"],
    [
      button({ type: "Action.Submit", data: { msteams: { type: "task/fetch" } } }),
      "unsupported-card-action",
      "task",
    ],
  ])("%j", (element, code, said, fixed) => expectFault(carded(element), code, said, fixed));

  it("is silent on what the engine resolves", async () => {
    const { diagnostics } = await carded(
      text(
        "${Title} ${{STAGE}} \\${literal} ${notes.any} ${raw.a.b} ${readers[0].name} ${first(readers).born}",
      ),
      text("${$index}: ${name} of ${$root.title}", { $data: "${where(readers, r, r.born > days)}" }),
      text("${title}", { $data: "${$root}", $when: "${late}" }),
      text("${own}", { $data: [{ own: 1 }] }),
    );
    expect(diagnostics).toEqual([]);
  });

  it("reports a name once, and fixes it everywhere", () =>
    expectFault(
      carded(text("${titel}"), text("Again ${titel}")),
      "card-unknown-field",
      "titel",
      "Again ${title}",
    ));

  it("shows a fault in a file on the decorator, with the file's line and no fix", async () => {
    const result = await cited({ card: "loan.json" }, "Page", {
      files: { "loan.json": card(text("${titel}")) },
    });
    await expectFault(result, "card-unknown-field", "loan.json:7:");
    expect(result.diagnostics[0].text).toBe('"loan.json"');
  });

  it("checks versions", async () => {
    await expectFault(cited({ card: { ...card(), version: "1.6" } }), "card-version", "1.6", "1.5");
    const old = { ...card(button({ type: "Action.Execute", verb: "list" })), version: "1.4" };
    await expectFault(cited({ card: old }), "card-action-version", "Action.Execute", "1.5");
    const options = { "plugin-version": "v2.2" };
    await expectFault(
      cited({ card: card(button({ type: "Action.OpenUrlDialog", url: "${page}" })) }, "Page", { options }),
      "card-action-version",
      "v2.3",
    );
  });

  it.each([
    ['resultsPath: "lones"', "json-path-no-match", "lones", "loans"],
    ['preview: #{ title: "\\${titel}" }', "card-unknown-field", "titel", "${title}"],
    [`card: ${toValue(card(text("${dys} days"), TOGGLE))}`, "card-unknown-field", "dys", "${days} days"],
  ])("checks a search command's %s", async (command, code, said, fixed) => {
    const source = `@doc("Finds.") @service(#{ title: "Loans" }) @server("https://loans.example.com") @messageExtension
      namespace Loans { ${MODELS} @doc("Finds.") @searchCommand(#{ ${command} }) op find(@query q: string): Page; }`;
    await expectFault(compileSource(source, { noEmit: true }), code, said, fixed);
  });
});

describe("confirmations", () => {
  const asked = (body) =>
    check(`${MODELS} @doc("Adds.") @capabilities(#{ confirmation: #{ body: ${toValue(body)} } })
      @post op add(@query("dry_run") dryRun: boolean, @body reader: { name: string; friend: Author }): void;`);

  it.each([
    ["{{ function.parameters.nme }}", 'no parameter "nme"', "{{ function.parameters.name }}"],
    ["{{function.parameters.dryRun}}", "dry_run", "{{function.parameters.dry_run}}"],
    ["{{function.parameters.reader.name}}", '"reader"', "{{function.parameters.name}}"],
    ["{{function.parameters.friend.bron}}", "Author has no", "{{function.parameters.friend.born}}"],
    ["{{function.parameter.name}}", "between the braces", "{{function.parameters.name}}"],
    ["{{function.parameters.colour}}", "It has: dry_run, name, friend"],
  ])("%s", (body, said, fixed) => expectFault(asked(body), "confirmation-unknown-parameter", said, fixed));
});

it("checks a saved MCP tool by its schemas", async () => {
  const object = (name, schema = { type: "string" }) => ({ type: "object", properties: { [name]: schema } });
  const outputSchema = object("rooms", { type: "array", items: object("name") });
  const tools = [{ name: "book", description: "Books.", inputSchema: object("room"), outputSchema }];
  const { diagnostics } = await compileSource(
    `${AGENT} namespace Desk { @remoteMcpServer("https://rooms.example.com/mcp", #{ toolsFile: "tools.json" }) namespace Rooms {
      @responseSemantics(#{ dataPath: "$.rooms", title: "$.nme" })
      @capabilities(#{ confirmation: #{ body: "{{function.parameters.room}} {{function.parameters.day}}" } })
      op book(): void; } }`,
    { files: { "tools.json": { tools } }, noEmit: true },
  );
  expect(diagnostics).toMatchObject([
    { code: "json-path-no-match", line: 2 },
    { code: "confirmation-unknown-parameter", message: expect.stringContaining('"day"') },
  ]);
});
