import { expect, test } from "vitest";
import { AGENT, compileSource } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";

const FIND = "/** Finds. */ @searchCommand op find(@query title: string): { title: string }[];";
const OAUTH = `@useAuth(OAuth2Auth<[{ type: OAuth2FlowType.authorizationCode; authorizationUrl: "https://example.com/a"; tokenUrl: "https://example.com/t"; }]>)`;
const extension = (decorators) =>
  `/** Finds books. */ @service @server("https://books.example.com") ${decorators} namespace Books { ${FIND} }`;

test("one that is nested in an agent joins its package, and gives the agent no function", async () => {
  const result = await compileSource(`${AGENT} namespace Desk { ${extension("@messageExtension")} }`);
  expect(result.diagnostics).toEqual([]);
  expect(Object.keys(result.json("manifest.json"))).toEqual(
    expect.arrayContaining(["copilotAgents", "composeExtensions"]),
  );
  expect(result.json("declarativeAgent.json")).not.toHaveProperty("actions");
  expect(outputSchemaErrors(result)).toEqual([]);
});

test("single sign-on names the Entra app", async () => {
  const id = "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13";
  const result = await compileSource(
    extension(`@messageExtension(#{ singleSignOn: #{ clientId: "${id}", resource: "api://books" } })`),
  );
  expect(result.json("manifest.json")).toMatchObject({
    webApplicationInfo: { id, resource: "api://books" },
    composeExtensions: [
      {
        authorization: {
          authType: "microsoftEntra",
          microsoftEntraConfiguration: { supportsSingleSignOn: true },
        },
      },
    ],
  });
});

test("OAuth needs app manifest 1.26", async () => {
  const source = extension(`@messageExtension ${OAUTH}`);
  expect((await compileSource(source)).json("manifest.json").composeExtensions[0].authorization).toEqual({
    authType: "oAuth2.0",
    oAuthConfiguration: { oAuthConfigurationId: "${{OAUTH2AUTH_REGISTRATION_ID}}" },
  });
  const pinned = await compileSource(source, { options: { "app-version": "1.25" } });
  expect(pinned.diagnostics).toMatchObject([
    { code: "version-too-low", message: expect.stringMatching(/OAuth.*1\.26/) },
  ]);
});
