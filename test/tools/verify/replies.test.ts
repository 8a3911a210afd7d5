// What is made of a reply that came.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { checkLimits } from "../../../dist/src/tools/verify/results.js";
import { LOAN, raw, verifyApi, withOperation, withSemantics, withType } from "./twin.js";

const TEXT = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const CITED = { data_path: "$", properties: { title: "$.title", url: "$.url" } };
const withCard = (body, actions) =>
  withSemantics({ ...CITED, static_template: { type: "AdaptiveCard", version: "1.5", body, actions } });
const block = (text) => ({ type: "TextBlock", text });

test("a right reply has its facts and citations, and no finding", async () => {
  const { functions, all, origin } = await verifyApi([LOAN], withSemantics(CITED));
  expect(functions).toEqual([
    {
      name: "list",
      action: "loans",
      server: `${origin}/`,
      request: "GET /loans",
      status: 200,
      mediaType: "application/json",
      bytes: JSON.stringify([LOAN]).length,
      milliseconds: expect.any(Number),
      items: 1,
      citations: [LOAN],
      findings: [],
    },
  ]);
  expect(all).toEqual([]);
});

describe("JSON is read", () => {
  const loans = [{ ...LOAN, title: "Thérèse" }];
  const json = JSON.stringify(loans);
  const typed = (type, more) => ({ "content-type": type, ...more });

  test.each([
    ["after a byte order mark", `\ufeff${json}`, typed("application/json")],
    [
      "with Windows' line ends",
      `${JSON.stringify(loans, null, 2)}\n`.replaceAll("\n", "\r\n"),
      typed("application/json"),
    ],
    ["under a media type in capitals", json, typed("Application/JSON; Charset=UTF-8")],
    ["in Latin-1", Buffer.from(json, "latin1"), typed("application/json; charset=ISO-8859-1")],
    ["in UTF-16", Buffer.from(`\ufeff${json}`, "utf16le"), typed('application/json; charset="utf-16"')],
    ["in an unknown charset", json, typed("application/json; charset=utf8mb4")],
    ["compressed", gzipSync(json), typed("application/json", { "content-encoding": "gzip" })],
  ])("%s", async (_, body, headers) => {
    const { functions, all } = await verifyApi(raw(200, body, headers));
    expect([functions[0].citations, all]).toEqual([loans, []]);
  });
});

test.each([
  [
    "an error",
    raw(500, '{"message":"No database"}'),
    'error: The server answered HTTP 500: {"message":"No database"}.',
  ],
  ["an error's page", raw(502, "<html>Bad gateway</html>"), "error: The server answered HTTP 502."],
  [
    "an error with status 200",
    { error: "No database" },
    'error: This looks like an error from the server: {"error":"No database"}.',
  ],
  ["another status", raw(201, "[]"), "warning: The status is 201, and the description has 200."],
  ["nothing", raw(200), "error: The reply is empty, and the description gives it a type."],
  ["half of it", raw(200, '[{"title":'), 'error: It cannot be read as JSON: [{"title":'],
  [
    "too deep a list",
    raw(200, "[".repeat(5000) + "]".repeat(5000)),
    expect.stringMatching(/^error: It cannot be read as JSON/),
  ],
  [
    "XML",
    raw(200, "<loans/>", { "content-type": "application/xml" }),
    "error: The reply is application/xml, and the description has application/json. It cannot be read as JSON: <loans/>",
  ],
  [
    "JSON as a page",
    raw(200, "[]", { "content-type": "text/html" }),
    "warning: The reply is text/html, and the description has application/json.",
  ],
  [
    "JSON of no type",
    raw(200, "[]", {}),
    "warning: The reply is of no media type, and the description has application/json.",
  ],
])("a server that sends %s", async (_, answer, line) => {
  expect((await verifyApi(answer)).said).toEqual([line]);
});

test.each([
  [{ 200: null, 204: { description: "None." } }, raw(204, "", {})],
  [
    { 200: { content: { "application/json": null, "text/plain": { schema: TEXT } } } },
    raw(200, "Two loans", { "content-type": "text/plain" }),
  ],
  [
    { 200: { content: { "application/json": null, "text/html": { schema: TEXT } } } },
    raw(200, "<html></html>", { "content-type": "text/html" }),
  ],
])("a reply need not be JSON if the description says %j", async (responses, answer) => {
  const { functions, said } = await verifyApi(answer, withOperation({ responses }));
  expect([functions[0].request, said]).toEqual(["GET /loans", []]);
});

describe("the declared type", () => {
  const PETS = {
    Pet: object(
      { kind: TEXT },
      { discriminator: { propertyName: "kind", mapping: { cat: ref("Cat").$ref } } },
    ),
    Cat: { allOf: [ref("Pet")], ...object({ lives: { type: "integer" } }, { required: ["lives"] }) },
  };

  test("is not that of a list in a wrapper", async () => {
    const { all } = await verifyApi({ count: 1, results: [LOAN] });
    expect(all[0]).toMatchObject({
      severity: "error",
      code: "type",
      message:
        '$ is an object with count, results, and the type says a list. The list is under "results", so declare an object with that member.',
      file: expect.stringMatching(/openapi\.json$/),
    });
  });

  test("is reported once for a fault that many items have, on the property's line", async () => {
    const { all } = await verifyApi([LOAN, { ...LOAN, renewals: "2" }, { ...LOAN, renewals: "3" }]);
    expect(all).toMatchObject([
      {
        message:
          '$[1].renewals is the text "2", and the type says a whole number. The same holds in 1 more place.',
      },
    ]);
    expect(readFileSync(all[0].file, "utf8").split("\n")[all[0].line - 1]).toContain('"renewals"');
  });

  test.each([
    [
      ref("Loan"),
      { Title: "Emma", url: LOAN.url },
      "$.title is missing, and the type requires it. What is there is an object with Title, url.",
    ],
    [ref("Loan"), { ...LOAN, title: null }, "$.title is null, and the type says a text."],
    [ref("Loan"), { ...LOAN, renewals: 1.5 }, "$.renewals is 1.5, and the type says a whole number."],
    [ref("Loan"), [LOAN], "$ is a list of 1, and the type says an object."],
    [ref("Loan"), JSON.stringify({ a: 1 }), '$ is the text "{"a":1}", and the type says an object.'],
    [ref("Loan"), null, "$ is null, and the type says an object."],
    [
      object({ url: { ...TEXT, format: "uri" } }),
      { url: "/1" },
      '$.url is the text "/1", and the type has the format uri.',
    ],
    [
      object({ due: { ...TEXT, format: "date" } }),
      { due: "31.01.2030" },
      '$.due is the text "31.01.2030", and the type has the format date.',
    ],
    [
      object({ "a/b c": { enum: ["due", "late"] } }),
      { "a/b c": "Due" },
      '$["a/b c"] is the text "Due", and the type allows only "due", "late".',
    ],
    [
      object({ n: { type: "number", minimum: 0, exclusiveMinimum: true } }),
      { n: 0 },
      "$.n is 0, and the type has the exclusiveMinimum 0.",
    ],
    [object({ n: { ...TEXT, nullable: true } }), { n: 1 }, "$.n is 1, and the type says a text."],
    [
      object({ a: TEXT }, { additionalProperties: false }),
      { b: 1 },
      "$.b is 1, and the type has no such member.",
    ],
    [object({ a: TEXT }, { additionalProperties: false }), { a: 1 }, "$.a is 1, and the type says a text."],
    [
      object({ a: TEXT }, { additionalProperties: { type: "boolean" } }),
      { a: 1 },
      "$.a is 1, and the type says a text.",
    ],
    [
      { oneOf: [TEXT, { type: "integer" }] },
      true,
      '$ is true, and the type wants one of its variants, with the type "string", or the type "integer".',
    ],
    [
      ref("Pet"),
      { kind: "cat" },
      "$.lives is missing, and the type requires it. What is there is an object with kind.",
    ],
    [object({ next: ref("Loans") }), { next: { next: 1 } }, "$.next.next is 1, and the type says an object."],
  ])("%j is not that of %j", async (schema, reply, message) => {
    expect((await verifyApi(reply, withType(schema, PETS))).said).toEqual([`error: ${message}`]);
  });

  test.each([
    [object({ n: { ...TEXT, nullable: true, enum: ["a"] } }), { n: null }],
    [object({ n: { nullable: true, allOf: [ref("Loan")] } }), { n: null }],
    [object({ pin: { ...TEXT, writeOnly: true } }, { required: ["pin"] }), {}],
    [object({ n: { ...TEXT, pattern: "(?i)^a\\z" } }), { n: "A" }],
    [object({ n: { ...TEXT, format: "date-time" } }), { n: "2030-01-31T10:00:00.1234567+01:00" }],
    [
      object({ url: { ...TEXT, format: "uri" } }),
      { url: "https://library.example.org/Shared Documents/Thérèse.pdf?a[0]=1|2" },
    ],
    [object({ constructor: TEXT, valueOf: TEXT, a: TEXT }), { a: "b" }],
    [object({ error: TEXT }), { error: "A typing slip" }],
    [{ oneOf: [object({ a: TEXT }), object({ b: TEXT })] }, { a: "b" }],
    [ref("Pet"), { kind: "cat", lives: 9 }],
  ])("%j is that of %j", async (schema, reply) => {
    const { functions, said } = await verifyApi(reply, withType(schema, PETS));
    expect([functions[0].status, said]).toEqual([200, []]);
  });

  test("allows other members, but a reply that has only such draws a warning", async () => {
    const more = await verifyApi([{ ...LOAN, due: 1 }]);
    expect([more.said, more.notes]).toEqual([[], ["$[*] has due, which the type does not declare."]]);
    expect((await verifyApi({ Name: "a" }, withType(object({ name: TEXT })))).said).toEqual([
      "warning: $ has Name, which the type does not declare, and nothing that it does.",
    ]);
  });

  test("is held against a reply of 20,000 wrong items", async () => {
    const { said } = await verifyApi(Array(20_000).fill({ ...LOAN, title: 1 }));
    expect(said[0]).toBe(
      "error: $[0].title is 1, and the type says a text. The same holds in 19999 more places.",
    );
  });
});

describe("citations and cards", () => {
  test("the first five citations are shown, and JSON has all", async () => {
    const loans = Array.from({ length: 7 }, (_, index) => ({ ...LOAN, title: `Book ${index + 1}` }));
    const { text, functions } = await verifyApi(loans, withSemantics(CITED));
    expect(text).toContain(`  [5] Book 5 | ${LOAN.url}\n  And 2 more citations.\n`);
    expect(functions[0].citations).toEqual(loans);
  });

  test("a path that finds nothing is reported on its own line", async () => {
    const { all } = await verifyApi([LOAN, { ...LOAN, title: "" }], withSemantics(CITED));
    expect(all).toMatchObject([
      { severity: "error", message: "$.title found nothing for the citation's title (result 2)." },
    ]);
    expect(readFileSync(all[0].file, "utf8").split("\n")[all[0].line - 1]).toContain('"$.title"');
  });

  test.each([
    [
      withSemantics({ ...CITED, data_path: "$.loans" }),
      "$.loans found nothing, so there are no results. The data path starts at the response, which is a list.",
    ],
    [
      withSemantics({ ...CITED, properties: { url: "$.title" } }),
      "Emma is not a web address, so it is no link.",
    ],
    [withCard([block("By ${author}")]), "${author} found nothing in the card's data."],
    [
      withCard([block("${count(title)}")]),
      "A TextBlock is given a number, which is not drawn. Bind it as ${concat(…, '')}.",
    ],
    [
      withCard([{ type: "Image", url: "${empty}" }]),
      "The address of an Image comes out empty. Leave it out with a $when.",
    ],
    [
      withCard([], [{ type: "Action.OpenUrl", url: "${empty}" }]),
      "The address of an Action.OpenUrl comes out empty. Leave it out with a $when.",
    ],
    [
      withCard([block("[Open](${empty})")]),
      "The address of a Markdown link comes out empty. Leave it out with a $when.",
    ],
    [
      withCard([{ type: "Image", url: "${cover}" }]),
      "cdn.example.net is not in the app's validDomains, so Copilot withholds its images.",
    ],
    [
      withCard([block("[Cover](${cover})")]),
      "cdn.example.net is not in the app's validDomains, so Copilot flags links to it as untrusted.",
    ],
  ])("is broken: %#", async (changes, message) => {
    const { said } = await verifyApi(
      [{ ...LOAN, empty: "", cover: "https://cdn.example.net/1.png" }],
      changes,
    );
    expect(said).toEqual([`error: ${message}`]);
  });

  test("a link that is none breaks nothing if the function asks for no citations", async () => {
    const { said, notes } = await verifyApi({ href: "/1" }, withType(object({ href: TEXT })));
    expect([said, notes]).toEqual([[], ["/1 is not a web address, so it is no link."]]);
  });

  test("a listed host, an empty text and an element that is left out break nothing", async () => {
    const card = withCard([
      block("[Open](${url})"),
      block("${empty}"),
      { type: "Image", url: "${empty}", $when: "${empty != ''}" },
    ]);
    const { said, notes } = await verifyApi([{ ...LOAN, empty: "" }], card);
    expect(said).toEqual([]);
    expect(notes).toContain("The text of a TextBlock comes out empty.");
  });

  test("an empty list is no fault, and is said to show nothing", async () => {
    const { said, notes } = await verifyApi([], withSemantics(CITED));
    expect([said, notes]).toEqual([[], ["$ is an empty list, so there are no results."]]);
  });
});

describe("Copilot's limits", () => {
  test.each([
    [Array(25).fill(LOAN), []],
    [
      Array(26).fill(LOAN),
      ["warning: The reply has 26 items, and Copilot takes 25. Have the server give fewer."],
    ],
    [[{ ...LOAN, title: "a".repeat(16_000) }], []],
    [
      [{ ...LOAN, title: "a".repeat(17_000) }],
      [expect.stringMatching(/^warning: .* about 4,265 tokens\. Copilot has 4,096/)],
    ],
  ])("on items and size: %#", async (reply, lines) => {
    expect((await verifyApi(reply)).said).toEqual(lines);
  });

  test("on time", () => {
    const after = (milliseconds) => checkLimits("", milliseconds, { declarations: {} });
    expect(after(10_000)).toEqual([]);
    expect(after(12_000)).toMatchObject([
      { severity: "warning", message: expect.stringContaining("took 12 s") },
    ]);
  });
});

describe("a reply against a type of other people's", () => {
  const saidOf = async (schema, reply, schemas) =>
    (
      await verifyApi(reply, {
        ...withType(schema, schemas),
        "plugin.json": { functions: [{ capabilities: null }] },
      })
    ).said;
  const NUMBER = { type: "integer" };

  test.each([
    [{ oneOf: [object({ message: TEXT }), { type: "array", items: TEXT }] }, { message: "No matches" }],
    [
      { type: "object", additionalProperties: NUMBER },
      { error: 3, warn: 4 },
    ],
    [object({ length: { ...TEXT, format: "duration" } }), { length: "PT1.5S" }],
    [
      { allOf: [object({ id: TEXT, pin: { ...TEXT, writeOnly: true } }), { required: ["id", "pin"] }] },
      { id: "1" },
    ],
  ])("fits (%#)", async (schema, reply) => {
    expect(await saidOf(schema, reply)).toEqual([]);
  });

  const PETS = {
    Pet: object({ kind: TEXT }, { discriminator: { propertyName: "kind", mapping: { cat: "Cat" } } }),
    Cat: { allOf: [ref("Pet"), object({ lives: NUMBER })] },
    Dog: { allOf: [ref("Pet"), object({ legs: NUMBER })] },
  };
  test.each([
    [ref("Pet"), { kind: "cat", lives: "nine" }, /^error: \$\.lives is the text/],
    [ref("Pet"), { kind: "Dog", legs: "four" }, /^error: \$\.legs is the text/],
    [object({ n: { ...NUMBER, format: "uint8" } }), { n: 300 }, /^error: .*maximum 255/],
    [object({ length: { ...TEXT, format: "duration" } }), { length: "1 h" }, /^error: .*format duration/],
    [{ type: "object" }, { error: "No access" }, /^warning: This looks like an error/],
    [object({}), raw(200, "data: {}\n\n"), /^error: It cannot be read as JSON/],
    [object({}), raw(200, "HTTP/1.1 200 OK\n\n{}"), /^error: It cannot be read as JSON/],
    [
      object({ a: { ...TEXT, pattern: "^(\\w+\\s?)*$" } }),
      { a: `${"a".repeat(60)}!` },
      /^warning: .*took more than/,
    ],
  ])("does not (%#)", async (schema, reply, said) => {
    expect(await saidOf(schema, reply, PETS)).toEqual([expect.stringMatching(said)]);
  });
});

test.each([
  ["$[*]", [], 0],
  ["$[?@.title=='Other']", [LOAN], 0],
  ["$[*].book", [LOAN], 1],
])("the data path %s, finding nothing in %j, gives %i errors", async (data_path, reply, count) => {
  expect((await verifyApi(reply, withSemantics({ ...CITED, data_path }))).said).toHaveLength(count);
});

test("hosts are not held against validDomains that has a placeholder", async () => {
  const card = withCard([{ type: "Image", url: "https://covers.example.net/1.png" }]);
  const saidWith = async (domain) =>
    (await verifyApi([LOAN], { ...card, "manifest.json": { validDomains: [domain] } })).said;
  expect([await saidWith("${{DOMAIN}}"), await saidWith("example.com")]).toMatchObject([[], { length: 1 }]);
});
