import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { createProject } from "../../support/compile.js";
import { operationsOf } from "./meaning.js";
import { compileImported, describeApi, importApi, importFiles, jsonContent, OK } from "./round-trip.js";

const STRING = { type: "string" };
const LIST = { type: "array", items: STRING };
const LOAN = { type: "object", properties: { title: STRING } };
const call = (operationId, rest = {}) => ({ operationId, summary: "Does it.", responses: OK, ...rest });
const returning = (schema) =>
  describeApi({ "/a": { get: call("a", { responses: { 200: jsonContent(schema) } }) } });

describe("an OpenAPI description", () => {
  it("keeps routes, parameters, bodies and responses, in formatted TypeSpec", async () => {
    const parameters = [
      { name: "model", in: "query", schema: LIST },
      {
        name: "$top",
        in: "query",
        description: "How many.",
        example: 5,
        schema: { type: "integer", default: 0 },
      },
      { name: "pipes", in: "query", style: "pipeDelimited", explode: false, schema: LIST },
      { name: "tag-list", in: "query", explode: false, schema: LIST },
      { name: "If-Since", in: "header", schema: { type: "string", format: "date-time" } },
      { name: "sessionId", in: "cookie", schema: STRING },
      { name: "body", in: "query", deprecated: true, schema: STRING },
      { name: "contentType", in: "query", schema: STRING },
    ];
    const responses = {
      200: jsonContent(STRING, { description: 'Says """ and */.' }),
      201: {
        description: "Made.",
        content: { "text/csv": { schema: STRING }, "application/json": { schema: LOAN } },
      },
      204: { description: "Nothing." },
      "4XX": jsonContent(LOAN, { description: "Wrong." }),
      default: jsonContent(LOAN, { description: "Broken." }),
    };
    const form = (mediaType, properties) => ({
      required: true,
      content: { [mediaType]: { schema: { type: "object", properties } } },
    });
    const description = describeApi({
      "/loans/{loan-id}": {
        parameters: [{ name: "loan-id", in: "path", required: true, schema: STRING }],
        patch: call("string", {
          tags: ['a"b'],
          parameters,
          requestBody: form("application/merge-patch+json", { a: STRING }),
          responses,
        }),
        put: call("op", { deprecated: true, requestBody: jsonContent(LOAN, { description: "The loan." }) }),
        post: call("Http", {
          requestBody: form("multipart/form-data", {
            scan: { type: "string", format: "binary" },
            note: STRING,
          }),
        }),
        get: call("get", {
          responses: {
            200: {
              description: "A scan.",
              content: { "image/png": { schema: { type: "string", format: "binary" } } },
            },
          },
        }),
      },
    });
    const result = await importApi(description);
    expect(result.operations()).toEqual(operationsOf(description));
    expect(result.notes).toBe(
      "The agent gets operations that the API marks as deprecated, and may remove (op).",
    );
    expect(Object.keys(result.zip())).toContain("declarativeAgent.json");
    expect(Object.keys(result.sources)).toEqual([
      ...["actions/loans.models.tsp", "actions/loans.tsp", "instructions.md"],
      ...["main.tsp", "tspconfig.yaml"],
    ]);
  });

  it("names each function, and describes it", async () => {
    const { plugin, notes } = await importApi(
      describeApi({
        "/users/{id}": {
          get: { responses: OK },
          put: call("users/put"),
          post: call("users_put"),
          delete: call("users_put"),
          options: call("gone"),
        },
      }),
    );
    expect(plugin().functions.map(({ name }) => name)).toEqual([
      "users_item_get",
      "users_put_users_item_put",
      "users_put_users_item_post",
      "users_put_users_item_delete",
    ]);
    expect(plugin().functions[0].description).toBe("Users item get.");
    expect(notes).toContain("TypeSpec has no OPTIONS operations (OPTIONS /users/{id})");
  });

  it("reads Kiota's extensions, and invents no address and no card", async () => {
    const card = { type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text: "${title}" }] };
    const responses = { 200: jsonContent(LOAN, { description: "A loan." }) };
    const confirmation = { type: "AdaptiveCard", title: "Sure?" };
    const info = {
      title: "Loans",
      version: "1",
      "x-ai-description": "For the model.",
      "x-logo": { url: "https://example.com/l.png" },
    };
    const paths = {
      "/a": {
        get: call("a", {
          responses,
          "x-ai-reasoning-instructions": ["One.\nTwo."],
          "x-ai-adaptive-card": { data_path: "$", file: "a.json", title: "$.title" },
        }),
      },
      "/b": {
        post: call("b", {
          responses,
          "x-ai-capabilities": { confirmation },
          "x-openai-isConsequential": false,
        }),
      },
      "/c": {
        get: call("c", {
          responses,
          "x-ai-adaptive-card": { data_path: "$", file: "gone.json", title: "$.title" },
        }),
      },
    };
    const { plugin, operations, notes } = await importApi(
      describeApi(paths, { info }),
      {},
      { "a.json": card },
    );
    const { functions, ...facts } = plugin();
    expect(facts).toMatchObject({
      description_for_human: "Description for Loans",
      description_for_model: "For the model.",
      logo_url: "https://example.com/l.png",
    });
    expect(facts).not.toHaveProperty("contact_email");
    const citation = { data_path: "$", properties: { title: "$.title" } };
    expect(functions.map(({ capabilities }) => capabilities)).toEqual([
      { response_semantics: { ...citation, static_template: card } },
      { confirmation },
      { response_semantics: citation },
    ]);
    expect(functions[0].states).toEqual({ reasoning: { instructions: ["One.\nTwo."] } });
    expect(operations().b.asks).toBe(false);
    expect(notes).toContain('A card is left out: "gone.json" names no file.');
  });

  it("gives each function one sign-in that Copilot supports, and its own scopes", async () => {
    const flow = {
      authorizationUrl: "https://example.com/in",
      tokenUrl: "https://example.com/token",
      scopes: { read: "", write: "", admin: "" },
    };
    const securitySchemes = {
      BearerAuth: { type: "http", scheme: "Bearer", "x-ai-auth-reference-id": "kept" },
      "o.auth": { type: "oauth2", flows: { authorizationCode: flow } },
      old: {
        type: "oauth2",
        flows: { implicit: { authorizationUrl: "https://example.com/in", scopes: {} } },
      },
      basic: { type: "http", scheme: "basic" },
    };
    const needs = {
      inherits: undefined,
      open: [],
      reads: [{ basic: [] }, { "o.auth": ["read"] }],
      writes: [{ "o.auth": ["write"] }],
      implicit: [{ old: [] }],
      gone: [{ basic: [] }],
    };
    const paths = Object.entries(needs).map(([name, security]) => [
      `/${name}`,
      { get: call(name, { security }) },
    ]);
    const { api, plugin, notes } = await importApi(
      describeApi(Object.fromEntries(paths), {
        components: { securitySchemes },
        security: [{ BearerAuth: [] }],
      }),
    );
    expect(Object.values(api().paths).map(({ get }) => get.security)).toEqual([
      [{ BearerAuth: [] }],
      undefined,
      [{ "o.auth": ["read"] }],
      [{ "o.auth": ["write"] }],
      [{ old: [] }],
    ]);
    expect(plugin().runtimes[0].auth).toEqual({ type: "ApiKeyPluginVault", reference_id: "kept" });
    expect(notes).toContain('cannot sign in with "basic" (basic), so the operation is left out (GET /gone)');
    expect(notes).toContain("Fill in ${{OLD_TOKEN_URL}}");
    expect(notes).toContain("no function asks for are left out (admin)");
  });

  it("makes a placeholder of a missing address, and an action of each server", async () => {
    const servers = [
      { url: "http://localhost" },
      { url: "https://{region}.example.com", variables: { region: { default: "eu" } } },
    ];
    const { yaml } = await importApi(
      describeApi(
        { "/a": { get: call("a") }, "/b": { servers, get: call("b") } },
        { servers: [{ url: "/v1" }] },
      ),
    );
    expect(yaml("loans-openapi.yml").servers).toEqual([{ url: "${{LOANS_SERVER_URL}}/v1" }]);
    expect(yaml("loans2-openapi.yml").servers).toEqual([{ url: "https://eu.example.com" }]);
  });

  it("makes the route and its parameters agree", async () => {
    const parameters = [
      { name: "id", in: "query", schema: STRING },
      { name: "gone", in: "path", schema: STRING },
    ];
    const { operations } = await importApi(
      describeApi({ "/a/{id}/{b*}": { get: call("a", { parameters }) } }),
    );
    expect(operations().a.call).toContain("/a/{id2}/{b_}");
    expect(Object.keys(operations().a.parameters)).toEqual(["path id2", "path b_", "query id"]);
  });

  it("turns a query in a path into parameters that allow no more", async () => {
    const parameters = [{ name: "user", in: "path", required: true, description: "Who.", schema: STRING }];
    const { operations } = await importApi(
      describeApi({ "/items?$expand=fields&$filter=owner eq {user}": { get: call("a", { parameters }) } }),
    );
    expect(operations().a.parameters).toEqual({
      "query $expand": { required: true, values: ["fields"] },
      "query $filter": {
        required: true,
        type: "string",
        pattern: "^owner eq .+$",
        description: expect.stringContaining("{user}: Who."),
      },
    });
  });

  it("follows references through other files, in YAML and JSON", async () => {
    const files = {
      "api.yml":
        "openapi: 3.0\ninfo: { title: Loans, version: 1 }\nservers: [{ url: ${{URL}}/v1 }]\npaths:\n  /a: { $ref: 'paths/a%20b.json' }\n",
      "paths/a b.json": {
        get: call("a", { responses: { 200: { $ref: "#/x-responses/ok" } } }),
        "x-responses": { ok: jsonContent({ $ref: "../loan.yml" }, { description: "Done." }) },
      },
      "loan.yml":
        "properties:\n  title: { $ref: '#/$defs/a~1b' }\n  next: { $ref: '#' }\n$defs: { a/b: { type: string, maxLength: 9 } }\n",
    };
    const { operations } = await compileImported(await importFiles(files, "api.yml"));
    expect(operations().a.call).toBe("get ${{URL}}/v1 /a");
    expect(
      operations().a.responses[200].content["application/json"].properties.next.properties.title,
    ).toMatchObject({ maxLength: 9 });
  });
});

describe("Swagger 2.0", () => {
  it("has its body on the operation, on the path item or behind a $ref", async () => {
    const body = { name: "loan", in: "body", required: true, schema: { $ref: "#/definitions/Loan" } };
    const { operations } = await importApi({
      swagger: "2.0",
      info: { title: "Loans", version: "1" },
      host: "loans.example.com",
      basePath: "/v2",
      securityDefinitions: {
        login: {
          type: "oauth2",
          flow: "accessCode",
          authorizationUrl: "https://example.com/in",
          tokenUrl: "https://example.com/token",
          scopes: { read: "" },
        },
      },
      definitions: { Loan: LOAN },
      parameters: { body },
      paths: {
        "/own": {
          parameters: [{ name: "other", in: "body", schema: STRING }],
          post: call("own", { parameters: [body] }),
        },
        "/shared": { parameters: [body], post: call("shared") },
        "/referred": { parameters: [{ $ref: "#/parameters/body" }], post: call("referred") },
        "/form": {
          post: call("form", {
            security: [{ login: ["read"] }],
            parameters: [
              { name: "title", in: "formData", required: true, type: "string" },
              { name: "tags", in: "query", collectionFormat: "multi", ...LIST },
            ],
            responses: { 200: { description: "Done.", schema: LIST } },
          }),
        },
      },
    });
    const { form, ...others } = operations();
    const expected = { required: true, content: { "application/json": { properties: { title: STRING } } } };
    expect(Object.values(others).map((each) => each.body)).toMatchObject([expected, expected, expected]);
    expect(form).toMatchObject({
      call: "post https://loans.example.com/v2 /form",
      parameters: { "query tags": { explode: true } },
      body: {
        content: { "application/x-www-form-urlencoded": { properties: { title: { required: true } } } },
      },
      responses: { 200: { content: { "application/json": LIST } } },
      security: { name: "login", scopes: ["read"] },
    });
  });
});

describe("an overlay", () => {
  const overlay = (...actions) => ({
    "o.json": { overlay: "1.0.0", info: { title: "o", version: "1" }, actions },
  });
  const parameters = ["a", "b", "c"].map((name) => ({ name, in: "query", schema: STRING }));
  const description = describeApi({ "/it's": { get: call("a", { parameters }), put: call("b") } });

  it("updates, appends and removes, in order", async () => {
    const files = overlay(
      { target: "$.paths.*.put", remove: true },
      { target: "$..parameters[?@.name != 'b']", remove: true },
      { target: "$.paths.*.get.parameters", update: { name: "d", in: "query", schema: STRING } },
      { target: "$", update: { paths: { "/it's": { get: { summary: "Better." } } } } },
      { target: "$.nothing", remove: true },
    );
    const { operations, notes } = await importApi(description, { overlay: ["o.json"] }, files);
    expect(Object.keys(operations())).toEqual(["a"]);
    expect(Object.keys(operations().a.parameters)).toEqual(["query b", "query d"]);
    expect(operations().a.summary).toBe("Better.");
    expect(notes).toContain("$.nothing matches nothing");
  });

  it("is refused at a target that is no JSONPath", async () => {
    const files = { "api.json": description, ...overlay({ target: "paths[", remove: true }) };
    await expect(importFiles(files, "api.json", { overlay: ["o.json"] })).rejects.toThrow(
      /o\.json:9:17: This is no JSONPath/,
    );
  });
});

describe("a bad description", () => {
  it.each([
    [returning({ $ref: "https://example.com/a.json" }), /api\.json:22:\d+: "https:.*" is a remote address/],
    [returning({ $ref: "../a.json" }), /api\.json:22:\d+: .* leaves the source folder/],
    [returning({ $ref: "%2E%2E\\a.json" }), /leaves the source folder/],
    [returning({ $ref: "/a.json" }), /leaves the source folder/],
    [returning({ $ref: "a.json" }), /"a.json" names no file/],
    [returning({ $ref: "#/constructor" }), /api\.json:22:\d+: .* points to nothing/],
    [{ ...returning({ $ref: "#/x-a" }), "x-a": { $ref: "#/x-a" } }, /leads back to itself/],
    [describeApi({}, { openapi: "4.0.0" }), /api\.json:2:14: This is version 4.0.0/],
    [describeApi({}), /has no operations/],
    [describeApi({ "/a": { get: "a" } }), /api\.json:14:14: An object is expected/],
    [
      describeApi({ "/a": { get: { parameters: [{ in: "query" }] } } }),
      /api\.json:16:11: A parameter needs a "name"/,
    ],
    ['{ "openapi": "3.0.0",\n "paths": }', /api\.json:2:11: This is not valid JSON/],
    [
      describeApi({ "/a": { get: { parameters: [{ name: "a", in: "body" }] } } }),
      /api\.json:18:19: .* not "body"/,
    ],
    [describeApi({ "/a": { get: { security: { key: [] } } } }), /"security" must be a list/],
    [returning({ properties: ["a"] }), /api\.json:22:\d+: "properties" must be an object/],
    [{ name: "else" }, /is no OpenAPI description/],
  ])("is refused with its place: %#", async (content, message) => {
    await expect(importFiles({ "api.json": content }, "api.json")).rejects.toThrow(message);
  });

  it("is refused at its line in YAML", async () => {
    const text =
      "openapi: 3.0.0\npaths:\n  /a:\n    get:\n      responses:\n        200:\n          $ref: '#/none'\n";
    await expect(importFiles({ "api.yml": text }, "api.yml")).rejects.toThrow(/api\.yml:7:17: /);
  });

  it("may not reach out of its folder through a link", async () => {
    const root = createProject({ "in/api.json": returning({ $ref: "link/a.json" }), "out/a.json": STRING });
    symlinkSync(join(root, "out"), join(root, "in/link"), "junction");
    await expect(importSource(join(root, "in/api.json"), { name: "a" })).rejects.toThrow(
      /link that leaves the source folder/,
    );
  });
});
