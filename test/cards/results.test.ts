import { expect, test } from "vitest";
import { responseOfTool } from "../../dist/src/model/shapes/tools.js";
import { AGENT, compileSource, withOperations } from "../support/compile.js";
import { card, check, text, toValue } from "./support.js";

const VARIANTS =
  "model Note { title: string; words: int32 } model Link { title: string; url: url } model Other { kind: string }";
const semanticsOf = (result) =>
  result.json("loans-apiplugin.json").functions[0].capabilities.response_semantics;

test.each([
  ["@discriminated", "", "Entry[]", "$", "$.value"],
  ["@discriminated", "Other", "{ items: Entry[] }", "$.items", "$.value"],
  ["@discriminated", "", "Entry", "$.value", "$"],
  [
    '@discriminated(#{ envelopePropertyName: "body", discriminatorPropertyName: "name" })',
    "",
    "Entry[]",
    "$",
    "$.body",
  ],
  ['@discriminated(#{ envelope: "none" })', "", "Entry[]", "$", "$"],
])("citations come from the variants of %s %s in %s", async (decorator, more, type, dataPath, within) => {
  const result = await compileSource(
    withOperations(
      `${VARIANTS} ${decorator} union Entry { note: Note, link: Link, ${more} } /** Lists. */ @responseSemantics op list(): ${type};`,
    ),
  );
  expect(result.diagnostics).toEqual([]);
  const { static_template: generated, ...paths } = semanticsOf(result);
  expect(paths).toEqual({
    data_path: dataPath,
    properties: { title: `${within}.title`, url: `${within}.url` },
  });
  const words = `${within}.words`.slice(2);
  expect(generated.body.at(-1).facts).toContainEqual({
    title: "Words",
    value: `\${concat(${words}, '')}`,
    $when: `\${${words} != null}`,
  });
});

const withCard = (...body) =>
  compileSource(
    withOperations(
      `/** Lists. */ @responseSemantics(#{ card: ${toValue(card(...body))} }) op list(): { title: string }[];`,
    ),
  );

test("the host of a Markdown link is listed", async () => {
  const result = await withCard(
    text('${title} [Help](https://help.example.com/x "Help") and https://plain.example.com'),
    { type: "FactSet", facts: [{ title: "Map", value: "[Open](https://Maps.example.com)" }] },
  );
  expect(result.diagnostics).toEqual([]);
  expect(result.json("manifest.json").validDomains).toEqual(["help.example.com", "maps.example.com"]);
});

test("a relative address is reported, and no other", async () => {
  const image = (url) => ({ type: "Image", url });
  const result = await withCard(
    ...[
      "images/logo.png",
      "/covers/${title}.png",
      "${title}",
      "data:image/png;base64,AA==",
      "${{CDN}}/a.png",
    ].map(image),
    { type: "Container", backgroundImage: { url: "back.png" }, items: [] },
    text("[Help](help.html) ${concat('[a](', title, ')')}"),
    {
      type: "ActionSet",
      actions: [{ type: "Action.Submit", data: { msteams: { type: "imBack" }, url: "mine" } }],
    },
  );
  expect(result.diagnostics.map(({ code, message }) => `${code} ${message.split('"')[1]}`)).toEqual(
    ["images/logo.png", "/covers/${title}.png", "back.png", "help.html"].map(
      (url) => `card-relative-address ${url}`,
    ),
  );
});

const ROOMS = { type: "array", items: { $ref: "#/$defs/Room" } };
const tool = (more, result = ROOMS) => ({
  name: "list",
  description: "Lists rooms.",
  inputSchema: { type: "object" },
  outputSchema: {
    $defs: { Room: { type: "object", properties: { title: { type: "string" } } } },
    type: "object",
    properties: { result },
    required: ["result"],
    ...more,
  },
});

test.each([
  [{ title: "listOutput" }, "array"],
  [{ title: "list_roomsOutput" }, "array"],
  [{ "x-fastmcp-wrap-result": true }, "array"],
  [{ title: "ListOutput" }, "object"],
  [{ title: "listOutput", properties: { result: ROOMS, total: { type: "integer" } } }, "object"],
  [{}, "object"],
])("Copilot reads a tool whose output schema has %j as an %s", (more, kind) => {
  expect(responseOfTool(tool(more)).kind).toBe(kind);
});

test.each([
  [{ type: "string" }, "$.results", []],
  [ROOMS, "$", []],
  [ROOMS, "$.result", ["json-path-no-match"]],
])("a path applies within Python's wrapper of %j: %s", async (result, dataPath, codes) => {
  const source = `${AGENT} namespace Desk { @remoteMcpServer("https://example.com/mcp", #{ toolsFile: "tools.json" }) namespace Rooms {
    @responseSemantics(#{ dataPath: "${dataPath}", title: "$.title", card: false }) op list(): void; } }`;
  const files = { "tools.json": { tools: [tool({ title: "listOutput" }, result)] } };
  expect((await compileSource(source, { files })).codes).toEqual(codes);
});

test("a path through an envelope that the type lacks blames the type too, and has no fix", async () => {
  const returning = (type) =>
    check(
      `model Bed { name: string } /** Lists. */ @responseSemantics(#{ dataPath: "$.results", title: "$.name" }) op list(): ${type};`,
    );
  const result = await returning("Bed[]");
  expect(result.diagnostics).toMatchObject([
    { message: expect.stringContaining("the type is what is wrong") },
  ]);
  expect(result.program.diagnostics[0].codefixes.filter(({ id }) => id !== "suppress")).toEqual([]);
  expect((await returning("{ results: Bed[] }")).diagnostics).toEqual([]);
});
