import fc from "fast-check";
import { expect, test } from "vitest";
import { findResults } from "../../../src/tools/replies/citations.js";
import { readResponse } from "../../../src/tools/replies/response.js";
import { ServerError } from "../../../src/tools/replies/server-error.js";

const url = "https://example.com/1";
const citationsOf = (response, semantics) =>
  findResults(response, semantics).results.map(({ citation }) => citation);

test.each([
  ["$", { title: "A" }, ["A"]],
  ["$", [{ title: "A" }, { title: 2 }], ["A", "2"]],
  ["$.list[*]", { list: [{ title: "A" }, { title: "B" }] }, ["A", "B"]],
  ["$.list[?@.open == true]", { list: [{ title: "A" }, { title: "B", open: true }] }, ["B"]],
  ["$.list", { list: null }, []],
])("the data path %s finds the results of %j", (data_path, response, titles) => {
  expect(
    citationsOf(response, { data_path, properties: { title: "$.title" } }).map(({ title }) => title),
  ).toEqual(titles);
});

test("without paths, the usual names count in Copilot's order, and a result needs a link", () => {
  const items = [
    { name: "B", title: "A", href: "https://example.com/2", webUrl: url },
    { link: url },
    { title: "C" },
  ];
  expect(citationsOf({ value: [], items })).toEqual([
    { title: "A", url },
    { title: "example.com", url },
    undefined,
  ]);
});

test("a selected card comes from the response, and the static one is the fallback", () => {
  const semantics = {
    data_path: "$.items",
    properties: { template_selector: "$.layout" },
    static_template: { id: "static" },
  };
  const response = {
    items: [{ layout: "$.cards.wide" }, { layout: "$.cards.none" }, {}],
    cards: { wide: { id: "wide" } },
  };
  const { results } = findResults(response, semantics);
  expect(results.map(({ template }) => template.id)).toEqual(["wide", "static", "static"]);
  expect(results[1].findings).toContainEqual(
    expect.objectContaining({ level: "problem", about: "$.cards.none" }),
  );
});

test("a malformed path is a finding", () => {
  expect(findResults({}, { data_path: "items[" }).findings).toEqual([
    { level: "problem", about: "items[", text: "is not a valid JSONPath query" },
  ]);
});

const result = {
  content: [
    { type: "text", text: '{"a":1}' },
    { type: "text", text: "Prose." },
  ],
};

const reply = JSON.stringify({ jsonrpc: "2.0", id: 1, result });
const progress = '{"jsonrpc":"2.0","method":"notifications/progress","params":{}}';

test.each([
  ['\uFEFF {"a":1}\r\n', false],
  ['HTTP/1.1 100 Continue\r\n\r\nHTTP/2 200\r\ncontent-type: application/json\r\n\r\n{"a":1}', false],
  [JSON.stringify(result), true],
  [`event: message\ndata: ${JSON.stringify({ jsonrpc: "2.0", id: 1, result })}\n\n`, true],
  ['{"a":1}', true],
  [
    `: ping\r\n\r\nid: 1\r\ndata:\r\n\r\ndata: ${progress}\r\n\r\nretry: 5\r\ndata: ${reply}\r\n\r\n: bye`,
    true,
  ],
  [
    `HTTP/1.1 200 OK\nContent-Type: text/event-stream\n\nevent: endpoint\ndata: /messages\n\ndata: ${reply}`,
    true,
  ],
  ['data: {"a":\ndata: 1}', false],
  [`[${progress}, ${reply}]`, true],
  ['HTTP/1.1 302 Found\nlocation: /b\n\nHTTP/1.1 200 OK\n\n{"a":1}', false],
])("the pasted response %j is read", (text, isMcp) => {
  expect(readResponse(text, isMcp)).toEqual([{ a: 1 }]);
});

const expected = { title: "A", status: "open", message: "Hello", loans: [] };

test.each([
  ["HTTP/2 401\r\nwww-authenticate: Bearer", /HTTP 401$/, ""],
  ["HTTP/1.1 502 Bad Gateway\n\n<html>Down</html>", /HTTP 502 Bad Gateway$/, "<html>Down</html>"],
  ['{"error":{"code":"Expired"}}', /looks like/, "Expired"],
  ['{"title":"Unauthorized","status":401}', /looks like/, "Unauthorized"],
  ['{"detail":"Not authenticated"}', /looks like/, "Not authenticated"],
  ['{"isError":true,"content":[{"type":"text","text":"No such room"}]}', /isError/, "No such room"],
  ['data: {"jsonrpc":"2.0","id":1,"error":{"code":-32602,"message":"Bad date"}}', /-32602$/, "Bad date"],
  ["event: error\ndata: Overloaded", /error event/, "Overloaded"],
])("%j is the server's error", (text, message, detail) => {
  expect(() => readResponse(text, true, expected)).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      detail: expect.stringContaining(detail),
    }),
  );
});

test.each([
  [{ message: "Hi" }],
  [{ title: "B", error: null, errors: [] }],
  [{ loans: [{ title: "B" }], errors: ["One branch did not answer."] }],
  [{ title: "B", code: 200 }],
])("%j is no error", (response) => {
  expect(readResponse(JSON.stringify(response), false, expected)).toEqual([response]);
});

test("a stream of notifications alone holds no result", () => {
  expect(() => readResponse(`data: ${progress}`, true)).toThrow("It holds no result");
});

test("a response that nests without end is refused", () => {
  expect(() => readResponse("[".repeat(20_000) + "]".repeat(20_000), false)).toThrow(
    "nests more than 200 deep",
  );
});

test("an API's own member named content is not unwrapped", () => {
  expect(readResponse(JSON.stringify(result), false)).toEqual([result]);
});

test("any pasted text gives results, a syntax error or the server's error", () => {
  const semantics = { data_path: "$.*", properties: { title: "$.*", url: "$[0]", template_selector: "$" } };
  fc.assert(
    fc.property(fc.oneof(fc.json(), fc.string()), fc.boolean(), (text, isMcp) => {
      let responses = [];
      try {
        responses = readResponse(text, isMcp);
      } catch (error) {
        expect(error instanceof SyntaxError || error instanceof ServerError).toBe(true);
      }
      for (const response of responses)
        for (const each of [semantics, undefined])
          expect(findResults(response, each).results).toBeInstanceOf(Array);
    }),
    { seed: 7, numRuns: 500 },
  );
});
