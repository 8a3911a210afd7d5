// What is sent, to where, and what is not.
import { describe, expect, test } from "vitest";
import { UsageError } from "../../../dist/src/tools/terminal.js";
import { prepareVerification } from "../../../dist/src/tools/verify/index.js";
import { fromSource, withOperations } from "../../support/compile.js";
import { BASE, createJsonProject, merge } from "../../support/json-package.js";
import { KEY, listen, LOAN, servedAt, verify, verifyApi, withKey, withOperation } from "./twin.js";

const TEXT = { type: "string" };
const NUMBER = { type: "integer" };
const LIST = { type: "array", items: TEXT };
const POINT = { type: "object", properties: { x: NUMBER, y: NUMBER } };
const WRITE = { functions: ["list"], allowWrites: true };
const NOTHING = "error: Nothing could be called, so nothing is verified.";

function withParameter(parameter) {
  const parameters = [{ name: "v", in: "query", required: true, schema: TEXT, ...parameter }];
  return withOperation({ parameters }, parameter.in === "path" ? "/loans/{v}" : "/loans");
}
const withBody = (schema, mediaType = "application/json", more = {}) =>
  withOperation(
    { requestBody: { required: true, content: { [mediaType]: { schema, ...more } } } },
    "/loans",
    "post",
  );
const usageError = async (run) => {
  const error = await run.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(UsageError);
  return error.message;
};

describe("a parameter", () => {
  test.each([
    [{}, "a b&c=é#", "/loans?v=a%20b%26c%3D%C3%A9%23"],
    [{}, "007", "/loans?v=007"],
    [{}, "", "/loans?v="],
    [{ allowReserved: true }, "a/b:c", "/loans?v=a/b:c"],
    [{ schema: NUMBER }, "9007199254740993", "/loans?v=9007199254740993"],
    [{ schema: { type: "boolean" } }, "false", "/loans?v=false"],
    [{ schema: LIST }, "a,b", "/loans?v=a&v=b"],
    [{ schema: LIST, explode: false }, '["a,b","c"]', "/loans?v=a%2Cb,c"],
    [{ schema: LIST, style: "spaceDelimited" }, "a,b", "/loans?v=a%20b"],
    [{ schema: LIST, style: "pipeDelimited" }, "a,b", "/loans?v=a|b"],
    [{ schema: POINT }, '{"x":1,"y":2}', "/loans?x=1&y=2"],
    [{ schema: POINT, explode: false }, '{"x":1,"y":2}', "/loans?v=x,1,y,2"],
    [{ schema: POINT, style: "deepObject" }, '{"x":1,"y":2}', "/loans?v[x]=1&v[y]=2"],
    [
      { schema: null, content: { "application/json": { schema: POINT } } },
      '{"x":1}',
      "/loans?v=%7B%22x%22%3A1%7D",
    ],
    [{ in: "path" }, "a/b?c", "/loans/a%2Fb%3Fc"],
    [{ in: "path", schema: LIST }, "a,b", "/loans/a,b"],
    [{ in: "path", schema: LIST, style: "label", explode: true }, "a,b", "/loans/.a.b"],
    [{ in: "path", schema: LIST, style: "matrix" }, "a,b", "/loans/;v=a,b"],
    [{ in: "path", schema: LIST, style: "matrix", explode: true }, "a,b", "/loans/;v=a;v=b"],
  ])("%j with %j is sent as %s", async (parameter, v, url) => {
    const { requests, functions } = await verifyApi([], withParameter(parameter), { args: { v } });
    expect(requests).toMatchObject([{ method: "GET", url, headers: { accept: "application/json" } }]);
    expect(functions[0].request).toBe(`GET ${url}`);
  });

  test.each([
    ["header", { v: "a,b" }],
    ["cookie", { cookie: "v=a; v=b" }],
  ])("goes in a %s", async (place, headers) => {
    const { requests } = await verifyApi([], withParameter({ in: place, schema: LIST }), {
      args: { v: "a,b" },
    });
    expect(requests).toMatchObject([{ url: "/loans", headers }]);
  });

  test.each([
    [{ schema: NUMBER }, "1,5", "--arg v must be a whole number."],
    [{ schema: { type: "boolean" } }, "yes", "--arg v must be true or false."],
    [{ in: "path" }, "..", "only dots"],
    [{ in: "path" }, "", "is empty"],
    [{ in: "header" }, "a\nb", "HTTP cannot send its header v."],
  ])("%j does not take %j", async (parameter, v, reason) => {
    const { requests, functions } = await verifyApi([], withParameter(parameter), { args: { v } });
    expect([requests, functions[0].skipped]).toEqual([[], expect.stringContaining(reason)]);
  });
});

describe("a body", () => {
  const schema = { type: "object", required: ["n"], properties: { n: NUMBER, tags: LIST, note: TEXT } };
  const args = { n: "7", tags: "a,b" };

  test.each([
    ["application/json", '{"n":7,"tags":["a","b"]}'],
    ["application/merge-patch+json", '{"n":7,"tags":["a","b"]}'],
    ["application/x-www-form-urlencoded", "n=7&tags=a&tags=b"],
    ["multipart/form-data", expect.stringMatching(/name="n"\s+7\s.*name="tags"\s+a\s.*name="tags"\s+b\s/s)],
  ])("is sent as %s", async (mediaType, body) => {
    const { requests } = await verifyApi([], withBody(schema, mediaType), { ...WRITE, args });
    expect(requests).toMatchObject([{ method: "POST", body }]);
    expect(requests[0].headers["content-type"].split(";")[0]).toBe(mediaType);
  });

  test.each([
    [LIST, "application/json", "a,b", '["a","b"]'],
    [TEXT, "text/plain", "Hello", "Hello"],
    [{ type: "object" }, "application/json", '{"a":1}', '{"a":1}'],
  ])("of the type %j is named body", async (type, mediaType, body, sent) => {
    const { requests } = await verifyApi([], withBody(type, mediaType), { ...WRITE, args: { body } });
    expect(requests).toMatchObject([{ body: sent }]);
  });

  test("needs no member that only a reply has", async () => {
    const type = {
      ...schema,
      required: ["id", "n"],
      properties: { id: { ...NUMBER, readOnly: true }, n: NUMBER },
    };
    const { requests } = await verifyApi([], withBody(type), { ...WRITE, args: { n: "7" } });
    expect(requests).toMatchObject([{ body: '{"n":7}' }]);
  });

  test("comes from its example, less what --arg replaces", async () => {
    const changes = withBody(schema, "application/json", { example: { n: 1, note: "Hi" } });
    const { requests } = await verifyApi([], changes, { ...WRITE, args: { n: "2" } });
    expect(requests).toMatchObject([{ body: '{"n":2,"note":"Hi"}' }]);
  });
});

describe("a value", () => {
  const all = { example: "example", schema: { ...TEXT, default: "default" } };

  test.each([
    ["the function's own --arg", all, { v: "any", "list.v": "own" }, "?v=own"],
    ["--arg", all, { v: "any" }, "?v=any"],
    ["the example", all, {}, "?v=example"],
    [
      "the first of the examples",
      { examples: { a: { value: "first" }, b: { value: "second" } } },
      {},
      "?v=first",
    ],
    ["the schema's example", { schema: { ...all.schema, example: "example" } }, {}, "?v=example"],
    ["the default", { schema: all.schema }, {}, "?v=default"],
    ["a default that is 0", { schema: { ...NUMBER, default: 0 } }, {}, "?v=0"],
    ["the only constant", { schema: { ...TEXT, enum: ["only"] } }, {}, "?v=only"],
    ["nowhere, if it is optional", { required: false, schema: { ...TEXT, enum: ["only"] } }, {}, ""],
  ])("comes from %s", async (_, parameter, args, query) => {
    const { requests } = await verifyApi([], withParameter(parameter), { args });
    expect(requests).toMatchObject([{ url: `/loans${query}` }]);
  });

  test.each([{}, { schema: { ...TEXT, enum: ["a", "b"] } }, { example: "${{UNFILLED}}" }])(
    "is not made up for %j, and then nothing is verified",
    async (parameter) => {
      const { requests, announcement, said, text } = await verifyApi([], withParameter(parameter));
      expect([requests, announcement, said]).toEqual([[], [], [NOTHING]]);
      expect(text).toContain("list: skipped. Nothing gives a value that it needs. Add --arg v=VALUE\n");
    },
  );

  test("comes from TypeSpec's examples and defaults, and a function without one does not stop the others", async () => {
    const source = withOperations(`
      @example("978") scalar Isbn extends string;
      /** A. */ @opExample(#{ parameters: #{ id: 7 } }) @route("/a") op getA(@path id: int32, @query all?: boolean): string[];
      /** B. */ @route("/b") op getB(@query isbn: Isbn, @query("page-size") size?: int32 = 5): string[];
      /** C. */ @route("/c") op getC(@query from: plainDate, @query("sort-by") sort: string): string[];
      /** D. */ @opExample(#{ parameters: #{ sort: "due", on: plainDate.fromISO("2030-01-31") } })
      @route("/d") op getD(@query("sort-by") sort: string, @query on: plainDate): string[];`);
    const { origin, requests } = await listen([]);
    const { functions, said } = await verify(fromSource(source), { server: origin });
    expect(requests.map(({ url }) => url)).toEqual([
      "/a/7",
      "/b?isbn=978&page-size=5",
      "/d?sort-by=due&on=2030-01-31",
    ]);
    expect(functions[2].skipped).toMatch(/Add --arg from=VALUE --arg sort-by=VALUE$/);
    expect(said).toEqual([]);
  });
});

describe("a function that may write", () => {
  const writes = [
    ["a DELETE", withOperation({}, "/loans", "delete")],
    ["a POST", withOperation({}, "/loans", "post")],
    ["a POST that is marked as a search", { ...withOperation({}, "/loans", "post"), "plugin.json": {} }],
    ["a GET that is marked as consequential", withOperation({ "x-openai-isConsequential": true })],
    [
      "a GET that is marked as an update",
      {
        "plugin.json": {
          functions: [{ capabilities: { security_info: { data_handling: ["ResourceStateUpdate"] } } }],
        },
      },
    ],
    [
      "a GET that says so",
      { "plugin.json": { functions: [{ description: "Cancels all loans.", capabilities: null }] } },
    ],
  ];

  test.each(writes)("needs both flags: %s", async (_, changes) => {
    for (const options of [{}, { functions: ["list"] }, { allowWrites: true }]) {
      const { requests, functions, said } = await verifyApi([], changes, options);
      expect([requests, said]).toEqual([[], [NOTHING]]);
      expect(functions[0].skipped).toMatch(
        /^It may write \(.+\)\. To call it, add --function list --allow-writes$/,
      );
    }
    const { requests } = await verifyApi([], changes, { ...WRITE, headers: { "x-key": KEY } });
    expect(requests).toHaveLength(1);
  });
});

describe("the server", () => {
  test("is announced, and not called until the run starts", async () => {
    const { origin, requests } = await listen();
    const { announcement } = await prepareVerification(createJsonProject(servedAt(`${origin}/api/`)), {});
    expect([announcement, requests]).toEqual([[`Calling ${origin}/api/.`], []]);
  });

  test("is replaced as a whole by --server, whose query is kept and not shown", async () => {
    const { origin, requests } = await listen();
    const { announcement, json } = await verify(createJsonProject(), { server: `${origin}/v2/?code=abc` });
    expect(announcement).toEqual([`Calling ${origin}/v2/, in place of https://library.example.org/api.`]);
    expect([requests[0].url, json.includes("abc")]).toEqual(["/v2/loans?code=abc", false]);
  });

  test("has its variables filled by their defaults", async () => {
    const { origin, requests } = await listen();
    const servers = [{ url: `${origin}/{version}`, variables: { version: { default: "v1" } } }];
    await verify(createJsonProject({ "openapi.json": { servers } }));
    expect(requests).toMatchObject([{ url: "/v1/loans" }]);
  });

  test("has its placeholder filled by --env", async () => {
    const { origin, requests } = await listen();
    const root = createJsonProject(servedAt("${{LOANS_URL}}", { "env/.env.dev": `LOANS_URL=${origin}` }));
    expect((await verify(root)).functions[0].skipped).toMatch(
      /LOANS_URL\. Fill that with --env, or add --server URL$/,
    );
    expect([(await verify(root, { env: "dev" })).said, requests.length]).toEqual([[], 1]);
  });

  test.each([
    ["http://library.example.org", /only this machine is called without https/],
    ["127.0.0.1:3000", /is no whole web address/],
    ["/api", /is no whole web address/],
    ["https://me:sesame@library.example.org", /holds a user name or a password/],
  ])("cannot be %s", async (server, reason) => {
    expect(await usageError(verify(createJsonProject(), { server }))).toMatch(reason);
    const { functions, said, json } = await verify(createJsonProject(servedAt(server)));
    expect([functions[0].skipped, said]).toEqual([expect.stringMatching(reason), [NOTHING]]);
    expect(json).not.toContain("sesame");
  });
});

describe("with two actions", () => {
  /** Each has a function `list`, on a server of its own. */
  async function twoActions(first = {}, isSignedIn = false) {
    const [loans, books] = [await listen(), await listen()];
    const other = merge(merge(BASE, servedAt(books.origin)), isSignedIn ? withKey() : {});
    const root = createJsonProject({
      ...servedAt(loans.origin, first),
      "agent.json": { actions: [{}, { id: "books", file: "books.json" }] },
      "books.json": merge(other["plugin.json"], { runtimes: [{ spec: { url: "books-api.json" } }] }),
      "books-api.json": other["openapi.json"],
    });
    return { root, loans, books };
  }
  const headers = { "x-key": KEY };

  test("both are called, and a name that they share has its action's", async () => {
    const { root, loans, books } = await twoActions();
    expect((await verify(root)).text).toMatch(/^loans\.list: GET .*^books\.list: GET /ms);
    await verify(root, { functions: ["books.list"] });
    expect([loans.requests.length, books.requests.length]).toEqual([1, 2]);
  });

  test("--server needs the functions of one", async () => {
    const { root, loans, books } = await twoActions();
    expect(await usageError(verify(root, { server: loans.origin }))).toBe(
      "--server stands for one server, and these functions have 2. Name those of one with --function: loans.list; books.list.",
    );
    await verify(root, { server: loans.origin, functions: ["books.list"] });
    expect([loans.requests.length, books.requests.length]).toEqual([1, 0]);
  });

  test("headers go to the only one that has a sign-in", async () => {
    const { root, loans, books } = await twoActions({}, true);
    const { announcement } = await verify(root, { headers });
    expect(announcement).toEqual([
      `Calling ${loans.origin}/.`,
      `Calling ${books.origin}/, with your header x-key.`,
    ]);
    expect([loans, books].map(({ requests }) => requests[0].headers["x-key"])).toEqual([undefined, KEY]);
  });

  test.each([false, true])("headers go nowhere if they could be for either: %s", async (isSignedIn) => {
    const { root } = await twoActions(isSignedIn ? withKey() : {}, isSignedIn);
    expect(await usageError(verify(root, { headers }))).toMatch(/^Headers go to one origin only/);
  });

  test("a write is allowed for one of them at a time", async () => {
    const { root } = await twoActions();
    expect(await usageError(verify(root, WRITE))).toMatch(/name one: loans\.list or books\.list\.$/);
  });

  test("the advice for a write names the one that it is about, and works", async () => {
    const { root, loans } = await twoActions(withOperation({}, "/loans", "post"));
    const [, name] = /--function (\S+) --allow-writes$/.exec((await verify(root)).functions[0].skipped);
    await verify(root, { functions: [name], allowWrites: true });
    expect(loans.requests).toMatchObject([{ method: "POST" }]);
  });
});

test.each([
  [{ functions: ["lists"] }, 'The package has no function "lists". Did you mean "list"?'],
  [{ args: { titel: "a" } }, 'None of these functions has an input "titel". Did you mean "title"?'],
])("%j is wrong usage", async (options, message) => {
  expect(await usageError(verifyApi([LOAN], withParameter({ name: "title" }), options))).toBe(message);
});

test("an agent without functions verifies nothing", async () => {
  const { said } = await verify(createJsonProject({ "agent.json": { actions: null } }));
  expect(said).toEqual(["error: Nothing could be called: no function was found."]);
});

describe("a GET", () => {
  const skipped = async (name, description, capabilities = null, parameters = []) => {
    const changes = withOperation({ operationId: name, parameters });
    changes["plugin.json"] = {
      functions: [{ name, description, capabilities }],
      runtimes: [{ run_for_functions: [name] }],
    };
    const { requests, functions } = await verifyApi([LOAN], changes);
    expect(requests.length === 0).toBe(functions[0].skipped !== undefined);
    return functions[0].skipped;
  };

  test.each([
    ["deleteLoan", "Returns the loan after it is deleted."],
    ["Loans_delete", "A loan."],
    ["tidy", "Permanently deletes a loan."],
    ["claims", "Checks and approves all claims."],
    ["deleteLoan", "Deletes a loan.", { security_info: { data_handling: ["GetPrivateData"] } }],
    [
      "list",
      "Lists loans.",
      null,
      [{ name: "X-HTTP-Method-Override", in: "header", schema: { type: "string" } }],
    ],
  ])("%s, described as %s, is not called", async (...given) => {
    expect(await skipped(...given)).toContain("It may write");
  });

  test.each(["getUpdates", "Updates_list", "getRenewDate"])("%s is called", async (name) => {
    expect(await skipped(name, "Gives them.")).toBeUndefined();
  });
});

test("examples and defaults are found in a parameter's content and behind allOf", async () => {
  const parameters = [
    {
      name: "a",
      in: "query",
      required: true,
      content: { "application/json": { schema: { type: "object" }, example: { b: 1 } } },
    },
    { name: "c", in: "query", required: true, schema: { allOf: [{ type: "string", default: "d" }] } },
    { name: "Authorization", in: "header", required: true, schema: { type: "string" } },
  ];
  const { requests } = await verifyApi([LOAN], withOperation({ parameters }));
  expect(decodeURIComponent(requests[0].url)).toBe('/loans?a={"b":1}&c=d');
});

test.each([
  { type: "object" },
  { type: "object", properties: { q: { type: "string" } } },
  { oneOf: [{ type: "object", properties: { q: { type: "string" } } }, { type: "string" }] },
])("a body's example is sent whole (%#)", async (schema) => {
  const example = { q: "x", filter: "mine" };
  const requestBody = { required: true, content: { "application/json": { schema, example } } };
  const changes = withOperation({ requestBody }, "/loans", "post");
  const { requests } = await verifyApi([LOAN], changes, { functions: ["list"], allowWrites: true });
  expect(JSON.parse(requests[0].body)).toEqual(example);
});

test("JSON is asked for where the description offers more", async () => {
  const content = { "application/xml": { schema: {} }, "application/json": { schema: { $ref: null } } };
  const { requests } = await verifyApi(
    [LOAN],
    withOperation({ responses: { 200: { description: "Done.", content } } }),
  );
  expect(requests[0].headers.accept).toBe("application/json");
});
