// How a credential is sent and hidden, and what a call without it shows.
import { expect, test } from "vitest";
import { KEY, LOAN, raw, verifyApi, withKey } from "./twin.js";

const withParameter = (changes, parameter) => ({
  ...changes,
  "openapi.json": {
    ...changes["openapi.json"],
    paths: {
      "/loans": { get: { parameters: [{ required: true, schema: { type: "string" }, ...parameter }] } },
    },
  },
});

test.each([
  KEY.replace("+", "%2B"),
  KEY.replace("/", "%2f").replace("+", "%2b"),
  KEY.replace("/", "\\/").replace("+", "\\u002B"),
])("a key is hidden where a server writes it as %s", async (spelling) => {
  const { text } = await verifyApi(raw(500, `No: ${spelling}!`), withKey(), { headers: { "x-key": KEY } });
  expect(text).toContain("No: REDACTED!");
});

test("a header that is no credential hides nothing", async () => {
  const { text } = await verifyApi([LOAN], {}, { headers: { "x-env": "loan", accept: "application/json" } });
  expect(text).toMatch(/GET \/loans\n +200 application\/json/);
});

test("a key in the query is not asked for as an input too", async () => {
  const changes = withParameter(withKey("query", "key"), { name: "key", in: "query" });
  const answer = ({ url }) => (url === `/loans?key=${encodeURIComponent(KEY)}` ? [LOAN] : raw(401));
  const { said, requests } = await verifyApi(answer, changes, { headers: { key: KEY } });
  expect([said, requests[0].headers.key]).toEqual([[], undefined]);
});

test("a required header that looks like a secret is asked for as a header", async () => {
  const { functions } = await verifyApi([LOAN], withParameter({}, { name: "X-Token", in: "header" }));
  expect(functions[0].skipped).toContain('Add --header "X-Token: VALUE"');
});

test("a server that takes another header than Copilot would send draws a warning", async () => {
  const answer = ({ headers }) => (headers.authorization ? [LOAN] : raw(401));
  const { said } = await verifyApi(answer, withKey(), { headers: { authorization: `Bearer ${KEY}` } });
  expect(said).toEqual([expect.stringMatching(/^warning: .*has Copilot send X-Key/)]);
});

test("the call without the key keeps the headers that are inputs", async () => {
  const answer = ({ headers }) => (headers["x-branch"] ? [LOAN] : raw(400));
  const changes = withParameter(withKey(), { name: "X-Branch", in: "header" });
  const { said } = await verifyApi(answer, changes, { headers: { "x-key": KEY, "x-branch": "north" } });
  expect(said).toEqual([expect.stringContaining("anyone can call it")]);
});

test("a refusal with a status of success is no answer", async () => {
  const answer = ({ headers }) => (headers["x-key"] ? [LOAN] : { ok: false, reason: "not_authed" });
  expect((await verifyApi(answer, withKey(), { headers: { "x-key": KEY } })).said).toEqual([]);
});
