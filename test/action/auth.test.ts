import { expect, test } from "vitest";
import { AGENT, compileSource, SERVICE, withOperations } from "../support/compile.js";

const FLOW =
  '{ type: OAuth2FlowType.authorizationCode; authorizationUrl: "https://login.example.com/a"; tokenUrl: "https://login.example.com/t"; }';
const LIST = "/** Lists. */ op list(): string;";
const runtimes = (result) =>
  result
    .json("loans-apiplugin.json")
    .runtimes.map(({ auth, run_for_functions }) => ({ ...auth, run_for_functions }));

test.each([
  ["NoAuth", "None", undefined],
  ["BearerAuth", "ApiKeyPluginVault", "${{BEARERAUTH_REGISTRATION_ID}}"],
  ["BearerAuth | NoAuth", "ApiKeyPluginVault", "${{BEARERAUTH_REGISTRATION_ID}}"],
  ['ApiKeyAuth<ApiKeyLocation.query, "key">', "ApiKeyPluginVault", "${{APIKEYAUTH_REGISTRATION_ID}}"],
  [`OAuth2Auth<[${FLOW}]>`, "OAuthPluginVault", "${{OAUTH2AUTH_REGISTRATION_ID}}"],
  [
    'OpenIdConnectAuth<"https://login.example.com/oidc">',
    "ApiKeyPluginVault",
    "${{OPENIDCONNECTAUTH_REGISTRATION_ID}}",
  ],
])("%s", async (scheme, type, reference_id) => {
  const result = await compileSource(withOperations(LIST, `@useAuth(${scheme})`));
  expect(result.diagnostics).toEqual([]);
  expect(runtimes(result)).toEqual([{ type, reference_id, run_for_functions: ["list"] }]);
});

test("two different schemes of one name get their own keys and runtimes", async () => {
  const result = await compileSource(
    withOperations(`
    /** A. */ @route("a") @useAuth(ApiKeyAuth<ApiKeyLocation.header, "A">) op a(): string;
    /** B. */ @route("b") @useAuth(ApiKeyAuth<ApiKeyLocation.header, "B">) op b(): string;
    /** C. */ @route("c") @useAuth(ApiKeyAuth<ApiKeyLocation.header, "A">) op c(): string;`),
  );
  expect(runtimes(result)).toMatchObject([
    { reference_id: "${{APIKEYAUTH_REGISTRATION_ID}}", run_for_functions: ["a", "c"] },
    { reference_id: "${{APIKEYAUTH__REGISTRATION_ID}}", run_for_functions: ["b"] },
  ]);
  expect(result.yaml("loans-openapi.yml").components.securitySchemes).toEqual({
    ApiKeyAuth: { type: "apiKey", in: "header", name: "A" },
    ApiKeyAuth_: { type: "apiKey", in: "header", name: "B" },
  });
});

test("an API that offers several schemes is an error until the agent's reference chooses one", async () => {
  const api = `${SERVICE} @useAuth(BearerAuth | OAuth2Auth<[${FLOW}]>) namespace Loans { ${LIST} }`;
  const undecided = await compileSource(`${api} ${AGENT} namespace Desk { op list is Loans.list; }`);
  expect(undecided.errors).toMatchObject([
    { code: "multiple-auth-schemes", message: expect.stringContaining("@useAuth(BearerAuth)") },
  ]);
  const decided = await compileSource(
    `${api} ${AGENT} namespace Desk { @useAuth(BearerAuth) op list is Loans.list; }`,
  );
  expect(decided.yaml("loans-openapi.yml").components.securitySchemes).toEqual({
    BearerAuth: { type: "http", scheme: "bearer" },
  });
});

test("of several flows, only the authorization code flow is kept", async () => {
  const other =
    '{ type: OAuth2FlowType.clientCredentials; tokenUrl: "https://login.example.com/t"; scopes: ["All"]; }';
  const result = await compileSource(
    withOperations(LIST, `@useAuth(OAuth2Auth<[${other}, ${FLOW}], ["Read"]>)`),
  );
  expect(result.yaml("loans-openapi.yml").components.securitySchemes.OAuth2Auth.flows).toEqual({
    authorizationCode: {
      authorizationUrl: "https://login.example.com/a",
      tokenUrl: "https://login.example.com/t",
      scopes: { Read: "" },
    },
  });
});

test("a scheme that Copilot cannot use gets its error, and no advice to register it", async () => {
  const files = {
    "m365agents.yml": "version: v1.9\nprovision:\n  - uses: teamsApp/zipAppPackage\n",
    "env/.env.dev": "",
  };
  const codesWith = async (scheme) =>
    (await compileSource(withOperations(LIST, `@useAuth(${scheme})`), { files })).codes;
  expect(await codesWith("BearerAuth")).toContain("toolkit-missing-registration");
  expect(await codesWith("BasicAuth")).toEqual(["unsupported-auth-scheme"]);
});
