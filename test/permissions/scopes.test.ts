import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyse } from "../../dist/src/validate.js";
import { AGENT, compileFixed, compileProject, createProject, fixesOf } from "../support/compile.js";
import { agentWith, catalogOf, compilePermissions, GRAPH, scheme, scopesOf, service } from "./support.js";

const CAN = `@permissions enum Can {
  ${scheme("DelegatedWork", "privilegeLevel: 1")} read: "Loans.Read",
  ${scheme("DelegatedWork", "privilegeLevel: 2")} write: "Loans.Write",
  ${scheme("DelegatedWork", "privilegeLevel: 5")} all: "Loans.All",
}`;
const LOANS = [
  ["list", "GET /loans", "@permission(Can.read, { least: true })"],
  ["renew", "POST /loans/{id}", "@permission(Can.write, { least: true })"],
  ["purge", "DELETE /loans"],
];
const loans = (scopes, more = "") =>
  CAN + service(LOANS, { scopes, decorators: `@permission(Can.all) ${more}` });

describe("with no scopes listed", () => {
  test("each function asks for what it needs, and the flow and the API manifest for nothing else", async () => {
    const options = { "plugin-types": ["apimanifest"] };
    const api = loans().replace("@useAuth(OAuth2Auth<[Login], []>)", "@useAuth(SignIn)");
    const auth = '@authReferenceId("registered") model SignIn is OAuth2Auth<[Login]>;';
    const result = await compilePermissions(agentWith("list", "renew") + api + auth, { options });
    expect(result.diagnostics).toEqual([]);
    const flow = ["Loans.Read", "Loans.Write"];
    expect(scopesOf(result)).toEqual({ list: ["Loans.Read"], renew: ["Loans.Write"], flow });
    const { access } = result.json("api-apimanifest.json").apiDependencies.api.authorizationRequirements;
    expect(access[0].content.scopes).toEqual(flow);
    expect(Object.keys(result.zip()).filter((path) => /permissions|provisioning/.test(path))).toEqual([]);

    const [list] = (await analyse(result.program)).project.packages[0].agent.actions[0].functions;
    expect(list.consents).toEqual([
      {
        scope: "Loans.Read",
        adminDisplayName: "Name",
        adminDescription: "Text.",
        requiresAdminConsent: false,
      },
    ]);
  });

  test("two agents on one API get their own, and one pair of files", async () => {
    const second = `${AGENT} namespace Admin { op list is Api.list; op purge is Api.purge; }`;
    const result = await compilePermissions(agentWith("list") + second + loans());
    expect(scopesOf(result, "desk/api-openapi.yml").flow).toEqual(["Loans.Read"]);
    expect(scopesOf(result, "admin/api-openapi.yml")).toMatchObject({
      list: ["Loans.All"],
      flow: ["Loans.All"],
    });
    expect(Object.keys(result.files).filter((path) => path.includes("permissions"))).toEqual([
      "permissions.json",
    ]);
  });

  test("a reference can pick among the permissions that the API takes, and no other", async () => {
    const pick = (name) =>
      `${AGENT} namespace Desk { @permission(Can.${name}) op list is Api.list; }${loans()}`;
    expect(scopesOf(await compilePermissions(pick("all"))).flow).toEqual(["Loans.All"]);
    expect((await compilePermissions(pick("write"))).codes).toEqual(["uncovered-operation"]);
  });

  test("a nested service that wraps an operation has its permissions, and adds no path", async () => {
    const wrapper = `${AGENT} namespace Desk { @doc("Wraps.") @service @actions(#{ nameForHuman: "Wrap" })
      @server("https://example.com") @useAuth(OAuth2Auth<[Login]>) namespace Wrap { op purge is Api.purge; } }`;
    const result = await compilePermissions(wrapper + loans());
    expect(result.diagnostics).toEqual([]);
    expect(scopesOf(result, "wrap-openapi.yml").flow).toEqual(["Loans.All"]);
  });

  test("an API's one custom scheme is the user's", async () => {
    const source = `enum Own { user } @permissions enum Can {
      @permissionScheme(Own.user, #{ userDisplayName: "Name", userDescription: "Text." }) read }`;
    const result = await compilePermissions(source + agentWith("list") + service([LOANS[0]]));
    expect(scopesOf(result).flow).toEqual(["read"]);
  });

  test("a versioned API's copies declare nothing twice", async () => {
    const versions = "enum Versions { v1, v2 }";
    const source = `import "@typespec/versioning"; import "./api.tsp";`;
    const api = `import "@typespec/http"; import "typespec-copilot"; using Http; using Versioning;
      using TypeSpec.M365.Copilot.Agents; using TypeSpec.M365.Copilot.Permissions;
      ${agentWith("list")} ${loans("[]", "@versioned(Api.Versions)")} namespace Api { ${versions} }`;
    const result = await compileProject(createProject({ "main.tsp": source, "api.tsp": api }));
    expect(result.diagnostics).toEqual([]);
    expect(scopesOf(result).flow).toEqual(["Loans.Read"]);
  });
});

describe("with scopes listed", () => {
  const compileWith = (scopes) => compilePermissions(agentWith("list", "renew") + loans(scopes));

  test.each([
    '["Loans.Read", "Loans.Write", "openid", "offline_access"]',
    '["api://loans/Loans.Read", "api://\\${{ID}}/Loans.Write"]',
    '["api://loans/.default"]',
    '["\\${{SCOPE}}"]',
  ])("%s stands as it is", async (scopes) => {
    const result = await compileWith(scopes);
    expect(result.diagnostics).toEqual([]);
    expect(scopesOf(result).list).toEqual(JSON.parse(scopes.replace("\\$", "$")));
  });

  test.each([
    [
      '["Loans.Read"]',
      '["Loans.Read"]',
      /^"renew" would be refused.* Add "Loans.Write"/,
      '["Loans.Read", "Loans.Write"]',
    ],
    [
      '["api://x/Loans.Read", "openid"]',
      '["api://x/Loans.Read", "openid"]',
      /Add "Loans.Write"/,
      '["api://x/Loans.Read", "openid", "api://x/Loans.Write"]',
    ],
    [
      '["Loans.Read", "Loans.Wirte"]',
      '"Loans.Wirte"',
      /Did you mean "Loans.Write"/,
      '["Loans.Read", "Loans.Write"]',
    ],
    ['["Loans.Read", "Loans.Write", "Tea"]', '"Tea"', /is no permission/, '["Loans.Read", "Loans.Write"]'],
    [
      '["Loans.All", "Loans.Read", "Loans.Write"]',
      '"Loans.All"',
      /not needed/,
      '["Loans.Read", "Loans.Write"]',
    ],
    [
      '["Loans.All"]',
      '"Loans.All"',
      /broader than needed: "Loans.Read" and "Loans.Write" is enough for "list" and "renew"/,
      '["Loans.Read", "Loans.Write"]',
    ],
    [
      '["Loans.Read", "Loans.All"]',
      '"Loans.All"',
      /"Loans.Write" is enough for "renew"/,
      '["Loans.Read", "Loans.Write"]',
    ],
  ])("%s draws one warning, which its fix removes", async (scopes, text, message, fixed) => {
    const result = await compileWith(scopes);
    expect(result.diagnostics).toMatchObject([
      { code: "scope-mismatch", text, message: expect.stringMatching(message) },
    ]);
    const { source, diagnostics } = await compileFixed(result, [fixesOf(result)[0]]);
    expect(source).toContain(`OAuth2Auth<[Login], ${fixed}>`);
    expect(diagnostics).toEqual([]);
  });

  test("a flow's own list is judged too, and the second fix empties it", async () => {
    const source =
      agentWith("list") + loans().replace("model Login {", 'model Login { scopes: ["Loans.All"];');
    const result = await compilePermissions(source);
    expect(result.diagnostics).toMatchObject([{ code: "scope-mismatch", text: '"Loans.All"' }]);
    expect(scopesOf(await compileFixed(result, [fixesOf(result)[1]])).flow).toEqual(["Loans.Read"]);
  });

  test("either of two equal permissions is fine", async () => {
    const files = { "c.json": catalogOf({ A: { grants: ["GET /a"] }, B: { grants: ["GET /a"] } }) };
    const api = service([["a", "GET /a"]], { scopes: '["B"]', decorators: '@permissionCatalog("c.json")' });
    expect((await compilePermissions(agentWith("a") + api, { files })).diagnostics).toEqual([]);
  });
});

describe("with a catalog", () => {
  const settings = { files: { "graph.json": GRAPH }, options: { "permission-catalogs": ["graph.json"] } };
  const compileCalls = (operations, more, extra = "") =>
    compilePermissions(
      agentWith(...operations.map(([name]) => name)) + service(operations, more) + extra,
      settings,
    );

  test("routes match whatever their case and parameter names, and nothing is emitted as ours", async () => {
    const result = await compileCalls([
      ["read", "GET /Me/Messages/{messageId}/"],
      ["send", "POST /me/sendMail"],
      ["folder", "GET /me/mailFolders/\\${{FOLDER}}/messages"],
    ]);
    expect(result.diagnostics).toEqual([]);
    expect(scopesOf(result)).toMatchObject({ read: ["Mail.Read"], flow: ["Mail.Read", "Mail.Send"] });
    expect(result.files["permissions.json"]).toBeUndefined();
  });

  test.each([
    ["https://graph.microsoft.com", "GET /v1.0/me/messages"],
    ["https://graph.microsoft.com/beta/me/", "GET /messages"],
  ])("%s and %s are joined", async (url, request) => {
    expect(scopesOf(await compileCalls([["list", request]], { url })).flow).toEqual(["Mail.ReadBasic"]);
  });

  test("a route that it lacks gets a warning and no guess", async () => {
    const inbox = ["inbox", "GET /me/mailFolders/inbox/messages"];
    const result = await compileCalls([inbox]);
    const advice = '@permissionPath("/me/mailfolders/{id}/messages")';
    expect(result.diagnostics).toMatchObject([
      { code: "not-in-catalog", message: expect.stringContaining(advice) },
    ]);
    expect(scopesOf(result).flow).toEqual([]);
    expect(scopesOf(await compileCalls([[...inbox, advice]])).flow).toEqual(["Mail.Read"]);
  });

  test("@permission replaces its options, and is checked against it", async () => {
    const choose = (name) =>
      compileCalls(
        [["list", "GET /me/messages", "@permission(G.it)"]],
        {},
        `@permissionCatalog("graph.json") enum G { it: "${name}" }`,
      );
    expect(scopesOf(await choose("Mail.Read")).flow).toEqual(["Mail.Read"]);
    const message = 'The catalog "graph.json" has no permission "Mail.Raed". Did you mean "Mail.Read"?';
    expect((await choose("Mail.Raed")).diagnostics).toMatchObject([{ code: "not-a-permission", message }]);
  });

  test("the option leaves a service without sign-in alone", async () => {
    const source = agentWith("a") + service([["a", "GET /weather", "@useAuth(NoAuth)"]]);
    expect((await compilePermissions(source, settings)).diagnostics).toEqual([]);
  });

  test("it may lie outside the project, and its provisioning file counts", async () => {
    const hidden = {
      permissionDeployments: { "Mail.ReadBasic": [{ scheme: "DelegatedWork", isHidden: true }] },
    };
    const folder = createProject({ "p.json": GRAPH, "d.json": hidden });
    const decorators = `@permissionCatalog(${["p.json", "d.json"].map((name) => JSON.stringify(join(folder, name)))})`;
    const result = await compilePermissions(
      agentWith("a") + service([["a", "GET /me/messages"]], { decorators }),
    );
    expect(scopesOf(result).flow).toEqual(["Mail.ReadWrite"]);
  });

  test("an administrator's consent is named with the operation and with what needs none", async () => {
    const files = {
      "graph.json": catalogOf({ A: { admin: true, grants: ["GET /a *"] }, B: { grants: ["GET /a"] } }),
    };
    const { diagnostics } = await compilePermissions(agentWith("a") + service([["a", "GET /a"]]), {
      ...settings,
      files,
    });
    expect(diagnostics).toMatchObject([
      { code: "scope-needs-admin-consent", message: expect.stringMatching(/scope "A".* for "a".* to "B"/) },
    ]);
  });

  test.each([
    ['{\n"permissions": {\n"P": { "schemes": [] }}}', 3, '"schemes" must be an object, not [].'],
    ['{\n"permissions": {\n"P" {}}}', 3, "This is not valid JSON: a colon is expected here."],
    ['{ "permissions": {\n"P": { "schemes": {} },\n\n"P": { "schemes": {} }}}', 4, "is a duplicate"],
  ])("a malformed one gets its file, line and cause, and nothing else (%#)", async (text, line, cause) => {
    const source = agentWith("a") + service([["a", "GET /a"]]);
    const { diagnostics } = await compilePermissions(source, { ...settings, files: { "graph.json": text } });
    expect(diagnostics).toMatchObject([
      { code: "invalid-file", file: "graph.json", line, message: expect.stringContaining(cause) },
    ]);
  });

  test("a missing one is named", async () => {
    const api = service([["a", "GET /a"]], { decorators: '@permissionCatalog("grpah.json")' });
    const { diagnostics } = await compilePermissions(agentWith("a") + api, { files: settings.files });
    expect(diagnostics).toMatchObject([
      { code: "missing-file", text: '"grpah.json"', message: expect.stringContaining('mean "graph.json"') },
    ]);
  });
});
