import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { compileProject, createProject } from "../../support/compile.js";
import { ROOT } from "../../support/workspace.js";
import { compileImported, describeApi, importApi, importFiles, OK } from "./round-trip.js";

const caseOf = (name) => parse(readFileSync(join(ROOT, `test/cases/import/${name}.yaml`), "utf8"));
const get = (operationId, security) => ({ get: { operationId, summary: "Gets.", responses: OK, security } });
const securityOf = ({ api }) => Object.values(api().paths).map((item) => item.get.security);
const advisedIn = (text) => ({ auth: /add --auth (\w+)/.exec(text)[1] });
const KEY = { type: "apiKey", in: "header", name: "X-Key" };
const OAUTH = {
  type: "oauth2",
  flows: {
    authorizationCode: {
      authorizationUrl: "https://example.com/in",
      tokenUrl: "https://example.com/token",
      scopes: { read: "", admin: "" },
    },
  },
};
const withSchemes = (paths, securitySchemes) => describeApi(paths, { components: { securitySchemes } });

/** Gives each placeholder that the import names a value, as its last line says to. */
async function buildZip(description, valueOf) {
  const { files, notes, placeholders } = await importFiles({ "api.json": description }, "api.json");
  const root = createProject({
    ...Object.fromEntries(files.map(({ path, content }) => [path, content])),
    "env/.env.dev": placeholders.map((name) => `${name}=${valueOf(notes.join("\n"))}\n`).join(""),
  });
  const result = await compileProject(root, { options: { env: "dev" }, linterRuleSet: undefined });
  expect(Object.keys(result.files)).toContain("appPackage.zip");
  return result;
}

describe("the sign-in of a description", () => {
  it("is none where no operation asks for its scheme, until --auth names it", async () => {
    const description = caseOf("scheme-unused");
    description.paths["/open"] = get("open", []);
    const first = await importApi(description);
    expect(securityOf(first)).toEqual([undefined, undefined]);
    const second = await importApi(description, advisedIn(first.notes));
    expect(securityOf(second)).toEqual([[{ key: [] }], undefined]);
    expect(second.notes).toContain(
      "--auth key does not apply where the description does not offer that scheme (GET /open)",
    );
  });

  it("is not added to an operation that is public beside others", async () => {
    const description = withSchemes({ "/a": get("a", [{ key: [] }]), "/b": get("b") }, { key: KEY });
    expect((await importApi(description, { include: ["/b"] })).notes).not.toContain("--auth");
    expect(securityOf(await importApi(description, { auth: "key" }))).toEqual([[{ key: [] }], undefined]);
  });

  it("is the user's own before a shared key, until --auth names the key", async () => {
    const first = await importApi(caseOf("bearer-before-oauth"));
    expect(securityOf(first)).toEqual([[{ user: ["read"] }]]);
    const second = await importApi(caseOf("bearer-before-oauth"), advisedIn(first.notes));
    expect(securityOf(second)).toEqual([[{ personalToken: [] }]]);
  });

  it("is a bearer token for a flow without a sign-in page, until an overlay adds the code flow", async () => {
    const first = await importApi(caseOf("password-flow"));
    expect(first.api().components.securitySchemes.login).toMatchObject({ type: "http", scheme: "bearer" });
    expect(first.notes).toMatch(/password flow.*"flows.authorizationCode" with an --overlay/);
    expect(Object.values(first.sources).join()).not.toContain("_URL");

    const authorizationCode = { authorizationUrl: "/authorize", tokenUrl: "/token", scopes: {} };
    const actions = [
      { target: "$.components.securitySchemes.login", update: { flows: { authorizationCode } } },
    ];
    const second = await importApi(
      caseOf("password-flow"),
      { overlay: ["o.json"] },
      { "o.json": { overlay: "1.0.0", actions } },
    );
    expect(second.api().components.securitySchemes.login.flows.authorizationCode).toMatchObject({
      authorizationUrl: "https://shed.example.com/authorize",
      tokenUrl: "https://shed.example.com/token",
    });
  });

  it("is basic auth only when --auth asks for a shared account", async () => {
    const error = await importApi(caseOf("basic-only")).catch((each) => each);
    const { api, notes } = await importApi(caseOf("basic-only"), advisedIn(error.message));
    expect(api().components.securitySchemes.login).toEqual({
      type: "apiKey",
      in: "header",
      name: "Authorization",
    });
    expect(notes).toContain("all users share one account");
  });

  it("is one of two that go together only when --auth names it", async () => {
    const description = withSchemes(
      { "/a": get("a", [{ key: [], app: [] }]) },
      { key: KEY, app: { ...KEY, name: "X-App" } },
    );
    const error = await importApi(description).catch((each) => each);
    const result = await importApi(description, advisedIn(error.message));
    expect(securityOf(result)).toEqual([[{ key: [] }]]);
    expect(result.notes).toContain('without the "app" (apiKey)');
  });

  it.each([
    ["kye", 'no security scheme "kye". It has "key" (apiKey), "jar" (cookie). Did you mean "key"?'],
    ["jar", 'Copilot cannot sign in with "jar" (cookie). The API must take'],
  ])("cannot be --auth %s", async (auth, message) => {
    const description = withSchemes({ "/a": get("a") }, { key: KEY, jar: { ...KEY, in: "cookie" } });
    await expect(importApi(description, { auth })).rejects.toThrow(message);
  });

  it.each([
    [[["admin"], ["read"]], ["x"], ["read"]],
    [[["Mail.ReadWrite"], ["Mail.Read.All"], ["Mail.Read"]], ["x"], ["Mail.Read"]],
    [[["a", "b"], ["c"]], ["x"], ["c"]],
    [
      [["c"], ["a", "b"]],
      ["a", "b"],
      ["a", "b"],
    ],
  ])("of the scopes %j, beside a call that needs %j, asks for %j", async (sets, needed, asked) => {
    const paths = {
      "/a": get(
        "a",
        sets.map((o) => ({ o })),
      ),
      "/b": get("b", [{ o: needed }]),
    };
    const result = await importApi(withSchemes(paths, { o: OAUTH }));
    expect(securityOf(result)[0]).toEqual([{ o: asked }]);
    expect(result.notes).toContain(`"o" asks for [${asked.join(", ")}]`);
    expect(result.notes).not.toContain("--auth");
  });

  it("asks for other scopes, or for some in place of none, for one who follows the note", async () => {
    const update = { security: [{ o: ["admin"] }] };
    const follow = (description, actions) =>
      importApi(description, { auth: "o", overlay: ["o.json"] }, { "o.json": { overlay: "1.0.0", actions } });

    const two = withSchemes({ "/a": get("a", [{ o: ["admin"] }, { o: ["read"] }]) }, { o: OAUTH });
    expect((await importApi(two)).notes).toContain(`removes the operation's "security" and then sets it`);
    const target = "$.paths['/a'].get";
    const replaced = await follow(two, [
      { target: `${target}.security`, remove: true },
      { target, update },
    ]);
    expect(securityOf(replaced)).toEqual([update.security]);

    const none = withSchemes({ "/a": get("a") }, { o: OAUTH });
    expect((await importApi(none, { auth: "o" })).notes).toMatch(
      /asks for none.*sets the description's "security"/,
    );
    expect(securityOf(await follow(none, [{ target: "$", update }]))).toEqual([update.security]);
  });

  it("is never an input for the model", async () => {
    const parameters = [{ name: "authorization", in: "header", required: true, schema: { type: "string" } }];
    const description = describeApi({ "/a": { ...get("a"), parameters } });
    const imported = await importFiles({ "api.json": description }, "api.json");
    expect(imported.notes.join()).toMatch(/Authorization header is left out.*--auth.*\(GET \/a\)/);
    expect((await compileImported(imported)).api().paths["/a"].get.parameters ?? []).toEqual([]);
  });

  it("is noted where two schemes have one variable", async () => {
    const paths = { "/a": get("a", [{ "api-key": [] }]), "/b": get("b", [{ api_key: [] }]) };
    const { notes } = await importApi(withSchemes(paths, { "api-key": KEY, api_key: { ...KEY, name: "K" } }));
    expect(notes).toContain(
      '"api-key" and "api_key" both take their registration from API_KEY_REGISTRATION_ID',
    );
  });

  it("has its registration among the names that a zip needs", async () => {
    const { json } = await buildZip(caseOf("registration-id-unlisted"), () => "c2hlZA==");
    expect(json("shed-apiplugin.json").runtimes[0].auth.reference_id).toBe("c2hlZA==");
  });
});

it.each([
  [caseOf("server-path-doubled").servers[0].url, "/api/v1"],
  ["shed.example.org/v1.0", "/v1.0"],
  ["localhost:8080/api/", "/api"],
  ["{host}/v2", "/v2"],
  ["./v1.0", "/v1.0"],
  ["http://localhost", ""],
])("gives the right address for the server %s to one who follows the note", async (url, path) => {
  const description = { ...caseOf("server-path-doubled"), servers: [{ url }] };
  const { yaml } = await buildZip(description, (notes) => /such as (https:\/\/[\w.]+\w)/.exec(notes)[1]);
  expect(yaml("shed-openapi.yml").servers).toEqual([{ url: `https://api.example.com${path}` }]);
});
