// Walks the tables of docs/upload-errors.md, and provokes each row that names a diagnostic.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { AGENT, compileSource } from "../support/compile.js";
import { BASE, checkJson, merge, packageFiles } from "../support/json-package.js";
import { expectMarked } from "../support/marked.js";
import { ROOT } from "../support/workspace.js";

const rows = readFileSync(join(ROOT, "docs/upload-errors.md"), "utf8")
  .split("\n")
  .filter((line) => /^\| (?!-|Code |Symptom )/.test(line))
  .flatMap((line) => {
    const [, subject, , answer] = line.split("|").map((cell) => cell.trim());
    const names = subject.startsWith("`") ? subject.match(/\w+/g) : [subject];
    return names.map((name) => ({ name, answer, code: /^\[([\w-]+)\]/.exec(answer)?.[1] }));
  });

const ID = "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13";
const HOST = "library.example.org";
const SITE = `https://${HOST}`;
const long = (length) => "x".repeat(length);
const app = (change) => ({ "manifest.json": change });
const developer = (change) => app({ developer: change });
const png = (side, pixel = [0, 0, 0, 0]) =>
  PNG.sync.write(
    Object.assign(new PNG({ width: side, height: side }), {
      data: Buffer.alloc(side * side * 4, Buffer.from(pixel)),
    }),
  );
const activities = (...types) =>
  app({
    activities: { activityTypes: types.map((type) => ({ type, description: "Due", templateText: "Due" })) },
  });
const CARD = {
  id: ID,
  displayName: "Loans",
  description: "Loans",
  pickerGroupId: ID,
  defaultSize: "medium",
  contentSource: { sourceType: "bot", botConfiguration: { botId: ID } },
};
const french = ($schema) => ({
  ...app({
    localizationInfo: {
      defaultLanguageTag: "en",
      additionalLanguages: [{ languageTag: "fr", file: "fr.json" }],
    },
  }),
  "fr.json": {
    $schema,
    "name.short": "A",
    "name.full": "B",
    "description.short": "C",
    "description.full": "D",
  },
});
const ribbonTab = (tab) => app({ extensions: [{ ribbons: [{ tabs: [tab] }] }] });
const pane = (requestedHeight) =>
  app({ extensions: [{ contentRuntimes: [{ id: "pane", code: { page: SITE }, requestedHeight }] }] });

const TEXT = { type: "string" };
const RESULTS = { "application/json": { schema: { type: "object", properties: { title: TEXT } } } };
const FIND = {
  operationId: "find",
  parameters: [{ name: "words", in: "query", schema: TEXT }],
  responses: { 200: { description: "The books.", content: RESULTS } },
};
const EXTENSION = {
  ...app({
    composeExtensions: [
      {
        composeExtensionType: "apiBased",
        apiSpecificationFile: "search.json",
        commands: [
          {
            id: "find",
            title: "Find",
            apiResponseRenderingTemplateFile: "result.json",
            parameters: [{ name: "words", title: "Words" }],
          },
        ],
      },
    ],
  }),
  "search.json": {
    openapi: "3.0.3",
    info: { title: "Books", version: "1" },
    servers: [{ url: SITE }],
    paths: { "/books": { get: FIND } },
  },
  "result.json": {
    version: "1.0",
    responseLayout: "list",
    previewCardTemplate: { title: "${title}" },
    responseCardTemplate: { type: "AdaptiveCard", version: "1.5" },
  },
};
const extension = (entry, more = {}) => merge(merge(EXTENSION, app({ composeExtensions: [entry] })), more);
const command = (change) => extension({ commands: [change] });
const search = (change) => extension({}, { "search.json": change });
const find = (get) => search({ paths: { "/books": { get } } });
const posted = (content) =>
  search({ paths: { "/books": { get: null, post: { ...FIND, requestBody: { content } } } } });
const body = (schema) => ({ "application/json": { schema } });
const BOT = { composeExtensionType: "botBased", botId: ID };
const SIGN_ON = { microsoftEntraConfiguration: { supportsSingleSignOn: true } };
const KEY = { apiSecretServiceAuthConfiguration: { apiSecretRegistrationId: ID } };
const secured = (scheme) => ({ security: [{ key: [] }], components: { securitySchemes: { key: scheme } } });
const BEARER = { type: "http", scheme: "bearer" };
const withKey = (change) =>
  extension(
    { authorization: { authType: "apiSecretServiceAuth", ...change } },
    { "search.json": secured(BEARER) },
  );
const withEntra = (change, resource = `api://${HOST}/${ID}`) =>
  extension(
    { authorization: { authType: "microsoftEntra", ...change } },
    app({ webApplicationInfo: { id: ID, resource } }),
  );

/** A compile reports these in a project's own manifest as `check` does. */
const IN_BOTH = {
  CommonAppIdIsNotGuid: app({ id: "desk" }),
  VersionContainsOnlyNumbersDotSeparated: app({ version: "1.0.0-beta" }),
  VersionHasMajorLessThan1: app({ version: "0.9.0" }),
  DeveloperNameIsRequiredField: developer({ name: "" }),
  DeveloperNameLengthCheck: developer({ name: long(33) }),
  DeveloperWebsiteUrlIsRequiredField: developer({ websiteUrl: null }),
  DeveloperPrivacyUrlIsRequiredField: developer({ privacyUrl: null }),
  DeveloperTermsOfUseUrlIsRequiredField: developer({ termsOfUseUrl: null }),
  DeveloperWebsiteUrlMustBeHttps: developer({ websiteUrl: `http://${HOST}` }),
  DeveloperPrivacyUrlMustBeHttps: developer({ privacyUrl: `http://${HOST}` }),
  DeveloperTermsOfUseUrlMustBeHttps: developer({ termsOfUseUrl: `HTTP://${HOST}` }),
  ShortNameIsRequiredField: app({ name: { short: "" } }),
  ShortDescriptionCannotBeEmpty: app({ description: { short: "" } }),
  FullDescriptionCannotBeEmpty: app({ description: { full: "" } }),
  ShortNameLengthCheck: app({ name: { short: long(31) } }),
  ShortDescriptionLengthCheck: app({ description: { short: long(81) } }),
  FullDescriptionLengthCheck: app({ description: { full: long(4001) } }),
  ValidDomainsContainsUrl: app({ validDomains: [SITE] }),
  BotIdIsNotGuid: app({ bots: [{ botId: "desk", scopes: ["personal"] }] }),
  ReservedStaticTabNameShouldBeNull: app({
    staticTabs: [{ entityId: "conversations", name: "Chat", scopes: ["personal"] }],
  }),
  ReservedActivitiesValidation: activities("systemDefault"),
  UniqueActivityTypeInActivitiesValidation: activities("due", "due"),
  DashboardCardEntityIdsAreNotUnique: app({ dashboardCards: [CARD, { ...CARD, id: ID.toUpperCase() }] }),
  DashboardCardBothIconNameAndUrlPresent: app({
    dashboardCards: [{ ...CARD, icon: { iconUrl: SITE, officeUIFabricIconName: "Library" } }],
  }),

  Serialization_FileMissing: app({ icons: { color: "logo.png" } }),
  Serialization_FileNotValidJson: { "manifest.json": "{" },
  InvalidColorIconHeightAndWidth: { "color.png": png(96) },
  InvalidOutlineIconHeightAndWidth: { "outline.png": png(20) },
  InvalidColor32x32IconHeightAndWidth: app({ icons: { color32x32: "color.png" } }),
  InvalidOutlineIconTransparency: { "outline.png": png(32, [255, 255, 255, 255]) },

  ApiBasedComposeExtensionApiSpecificationFileNullOrEmpty: extension({ apiSpecificationFile: null }),
  ApiBasedComposeExtensionApiResponseRenderingTemplateFileNullOrEmpty: command({
    apiResponseRenderingTemplateFile: null,
  }),
  ApiBasedComposeExtensionManifestCommandIdsNotIncludedInOperationIdsOnApiSpecficationFile: command({
    id: "fnd",
  }),
  ApiBasedComposeExtensionWithBotId: extension({ botId: ID }),
  ApiBasedComposeExtensionWithCanUpdateConfiguration: extension({ canUpdateConfiguration: true }),
  ApiBasedComposeExtensionWithNoParameter: command({ parameters: null }),
  ParameterOnManifestNotDefinedOnApiSpecFile: command({ parameters: [{ name: "word" }] }),
  ApiSpecificationFileRequiredParameterOrPropertyNotDefinedOnManifest: find({
    parameters: [{}, { name: "shelf", in: "query", required: true, schema: TEXT }],
  }),
  ApiSpecificationFileRequiredParameterContainUnsupportedLocation: find({
    parameters: [{}, { name: "shelf", in: "header", required: true, schema: TEXT }],
  }),
  ApiSpecificationFileContainUnsupportedHttpMethod: search({ paths: { "/books": { get: null, put: FIND } } }),
  ApiSpecificationFileParameterContainUnsupportedSchemaType: find({
    parameters: [{ schema: { type: "array", items: TEXT } }],
  }),
  ApiSpecificationFileRequestBodyContainUnsupportedSchemaType: posted(body({ type: "array", items: TEXT })),
  ApiSpecificationFileRequestBodySchemaContainKeywords: posted(body({ oneOf: [TEXT, { type: "object" }] })),
  ApiSpecificationFileRequestBodyContainUnsupportedMediaType: posted({ "text/plain": { schema: TEXT } }),
  ApiSpecificationFileResponseContainUnsupportedMediaType: find({
    responses: { 200: { content: { "application/xml": RESULTS["application/json"] } } },
  }),
  ServerUrlsMissingOnApiSpecificationFile: search({ servers: null }),
  ApiSpecificationFileServerUrlsContainHttp: search({ servers: [{ url: `http://${HOST}` }] }),
  ApiSpecificationFileServerUrlsContainInvalidUrl: search({ servers: [{ url: "/api" }] }),
  ApiSecretServiceAuthTypeComposeExtensionContainsNoApiSecretServiceAuthConfiguration: withKey({}),
  ApiSecretServiceAuthTypeComposeExtensionContainsNoApiSecretRegistrationId: withKey({
    apiSecretServiceAuthConfiguration: {},
  }),
  ApiSecretServiceAuthTypeComposeExtensionContainsMsftEntraConfiguration: withKey({ ...KEY, ...SIGN_ON }),
  MsftEntraAuthTypeComposeExtensionContainsApiSecretServiceConfiguration: withEntra({ ...KEY, ...SIGN_ON }),
  NoAuthTypeComposeExtensionContainsAuthConfiguration: extension({
    authorization: { authType: "none", ...KEY },
  }),
  MsftEntraAuthTypeComposeExtensionContainsNoMsftEntraConfiguration: withEntra({}),
  MsftEntraAuthTypeComposeExtensionSupportsSingleSignOnFalse: withEntra({
    microsoftEntraConfiguration: { supportsSingleSignOn: false },
  }),
  MsftEntraAuthTypeComposeExtensionResourceURLNotMatchServerURLOnApiSpec: withEntra(
    SIGN_ON,
    `api://other.example.org/${ID}`,
  ),
  BotBasedComposeExtensionApiSpecificationFileExists: extension({
    ...BOT,
    commands: [{ apiResponseRenderingTemplateFile: null }],
  }),
  BotBasedComposeExtensionApiResponseRenderingTemplateFileExists: extension({
    ...BOT,
    apiSpecificationFile: null,
  }),
  BotBasedComposeExtensionBotIdNotGuid: app({
    composeExtensions: [{ commands: [{ id: "find", title: "Find" }] }],
  }),

  SchemaError_Required: app({ webApplicationInfo: {} }),
  SchemaError_AdditionalProperties: app({ colour: "red" }),
  SchemaError_Type: app({ isFullScreen: "yes" }),
  SchemaError_Enum: app({ permissions: ["everything"] }),
  SchemaError_Pattern: app({ accentColor: "red" }),
  SchemaError_Format: app({ $schema: "the schema" }),
  SchemaError_MinimumLength: app({
    webApplicationInfo: { id: ID, nestedAppAuthInfo: [{ redirectUri: SITE, scopes: ["a"], claims: "" }] },
  }),
  SchemaError_MaximumLength: developer({ mpnId: long(11) }),
  SchemaError_MinimumItems: app({ elementRelationshipSet: { mutualDependencies: [] } }),
  SchemaError_MaximumItems: app({ permissions: ["identity", "identity", "identity"] }),
  SchemaError_MinimumProperties: app({ extensions: [{}] }),
  SchemaError_Minimum: pane(31),
  SchemaError_Maximum: pane(1001),
  SchemaError_UniqueItems: app({ staticTabs: Array(2).fill({ entityId: "about", scopes: ["personal"] }) }),
  SchemaError_OneOf: app({ copilotAgents: { customEngineAgents: [{ id: ID, type: "bot" }] } }),
  SchemaError_AnyOf: app({ elementRelationshipSet: {} }),
  SchemaError_Dependencies: ribbonTab({ id: "loans" }),
  SchemaError_Not: app({
    manifestVersion: "1.30",
    extensions: [
      {
        autoRunEvents: [
          {
            events: [
              { type: "messageSending", actionId: "a", options: { sendMode: "block", headerName: "x" } },
            ],
          },
        ],
      },
    ],
  }),
  SchemaError_Then: app({
    manifestVersion: "1.29",
    agentConnectors: [
      {
        id: "a",
        displayName: "A",
        toolSource: { remoteMcpServer: { mcpServerUrl: SITE, authorization: { type: "OAuthPluginVault" } } },
      },
    ],
  }),
};

const plugin = (change) => ({ "plugin.json": change });
const api = (change) => ({ "openapi.json": change });
const tool = (change = {}, spec = {}) =>
  plugin({
    runtimes: [
      {
        type: "RemoteMCPServer",
        spec: {
          url: SITE,
          mcp_tool_description: {
            tools: [{ name: "list", description: "Lists.", inputSchema: { type: "object" }, ...change }],
          },
          ...spec,
        },
      },
    ],
  });
const signedIn = (type, description, reference_id = ID) => ({
  ...api(description),
  ...plugin({
    functions: [{ capabilities: { security_info: { data_handling: ["GetPrivateData"] } } }],
    runtimes: [{ auth: { type, reference_id } }],
  }),
});
const oauth = (flows) => signedIn("OAuthPluginVault", secured({ type: "oauth2", flows }));
const filter = (schema) =>
  api({
    paths: {
      "/loans": { get: { parameters: [{ name: "filter", in: "query", description: "Which.", schema }] } },
    },
  });
const twice = (name, runtime) => ({
  "agent.json": { actions: [{}, { id: name, file: "other.json" }] },
  "other.json": merge(BASE["plugin.json"], { namespace: name, runtimes: [runtime] }),
});
const VAULT = { type: "OAuthPluginVault", reference_id: ID };

/** A compile supplies or rewrites what these lack, or they are in the files that it writes. */
const IN_JSON = {
  CommonAppIdIsRequiredField: app({ id: null }),
  CommonManifestVersionIsRequiredField: app({ manifestVersion: null }),
  Serialization_ManifestVersionPropertyMissing: app({ manifestVersion: null }),
  CommonSchemaUrlIsRequiredField: app({ $schema: null }),
  VersionCannotBeEmpty: app({ version: null }),
  Serialization_TrailingCommaInManifestJsonFile: {
    "manifest.json": packageFiles()["manifest.json"].replace(/\n\}$/, ",}"),
  },
  LocalizationSchemaIsMissing: french(undefined),
  LocalizationSchemaDoesNotFollowConventionalSchemaRegex: french(`${SITE}/schema.json`),
  LocalizationSchemaVersionIsNotTheSameAsTheManifestSchemaVersion: french(
    "https://developer.microsoft.com/json-schemas/teams/v1.19/MicrosoftTeams.Localization.schema.json",
  ),

  "No call arrives": api({ servers: [{ url: "https://192.168.1.20/api" }] }),
  "No tools are listed": tool({}, { mcp_tool_description: "tools.json" }),
  "One tool is not listed": merge(tool(), plugin({ runtimes: [{ run_for_functions: [] }] })),
  "A tool is not chosen": merge(tool(), plugin({ functions: [{ description: long(1025) }] })),
  "No tool is ever called": tool({ _meta: { "openai/visibility": "private" } }),
  "The wrong tool is chosen": twice("other", {}),
  "A widget does not appear": tool({ _meta: { ui: { resourceUri: `${SITE}/shelf.html` } } }),
  "No configuration matches the reference id": signedIn("ApiKeyPluginVault", secured(BEARER), ""),
  "The base URL does not match": merge(
    merge(tool(), plugin({ runtimes: [{ auth: VAULT }] })),
    twice("other", { type: "RemoteMCPServer", auth: VAULT, spec: { url: "https://other.example.org" } }),
  ),
  "The token exchange fails": oauth({
    authorizationCode: { authorizationUrl: SITE, tokenUrl: "https://localhost/token", scopes: {} },
  }),
  "Nobody can sign in": oauth({ clientCredentials: { tokenUrl: SITE, scopes: {} } }),
  "A call lacks a credential": signedIn("ApiKeyPluginVault", {
    security: [{ a: [], b: [] }],
    components: { securitySchemes: { a: BEARER, b: BEARER } },
  }),
  "An API key is not sent": signedIn(
    "ApiKeyPluginVault",
    secured({ type: "apiKey", in: "cookie", name: "key" }),
  ),
  "A request is filled in wrongly": filter({ oneOf: [TEXT, { type: "object" }] }),
  "A request with a cycle fails": api({
    components: { schemas: { Loan: { properties: { next: { $ref: "#/components/schemas/Loan" } } } } },
  }),
  "A nested object is not sent": filter({
    type: "object",
    properties: { due: { type: "object", properties: { day: TEXT } } },
  }),
  "A card's button does nothing": plugin({
    functions: [
      {
        capabilities: {
          response_semantics: {
            data_path: "$",
            properties: { title: "$.title", url: "$.url" },
            static_template: {
              type: "AdaptiveCard",
              version: "1.5",
              actions: [{ type: "Action.ToggleVisibility", targetElements: [] }],
            },
          },
        },
      },
    ],
  }),
  "The action is not found in the add-in": plugin({
    runtimes: [{ type: "LocalPlugin", spec: { url: null, local_endpoint: "Microsoft.Office.Addin" } }],
  }),
};

/** The package's files as the `appPackage` of a TypeSpec project, whose agent takes the place of its own. */
function compileOwn(changes) {
  const files = Object.entries(packageFiles(changes)).map(([path, content]) => [
    `appPackage/${path}`,
    path === "manifest.json"
      ? content.replace('"file": "agent.json"', '"file": "declarativeAgent.json"')
      : content,
  ]);
  return compileSource(`${AGENT} namespace Desk {}`, { files: Object.fromEntries(files), noEmit: true });
}

test("each row has a case here, or says why it has no diagnostic", () => {
  const reported = rows.filter(({ code }) => code).map(({ name }) => name);
  expect(reported.sort()).toEqual(Object.keys({ ...IN_BOTH, ...IN_JSON }).sort());
  for (const { answer } of rows.filter(({ code }) => !code))
    expect(answer).toMatch(/^(Cannot happen|Not checked): \w/);
});

describe.each(rows.filter(({ code }) => code))("$name", ({ name, code }) => {
  const isCode = /^\w+$/.test(name);
  test("in JSON", async () => {
    const codes = (await checkJson(IN_BOTH[name] ?? IN_JSON[name])).map((finding) => finding.code);
    expect(isCode ? [...new Set(codes)] : codes).toEqual(isCode ? [code] : expect.arrayContaining([code]));
  });

  if (name in IN_BOTH)
    test("in a project's own manifest", async () => {
      expect([...new Set((await compileOwn(IN_BOTH[name])).codes)]).toEqual([code]);
    });
});

test.each([
  ["a message extension", EXTENSION],
  ["one with a key", withKey(KEY)],
  ["one with single sign-on", withEntra(SIGN_ON)],
  ["one whose resource has a placeholder", withEntra(SIGN_ON, "api://${{DOMAIN}}/${{CLIENT_ID}}")],
  ["one with a bot", app({ composeExtensions: [{ botId: ID, canUpdateConfiguration: true, commands: [] }] })],
  ["SharePoint's tokens", app({ validDomains: ["{teamsitedomain}", "{mySiteDomain}"] })],
  ["version 10", app({ version: "10.0.0" })],
  ["a reserved tab without a name", app({ staticTabs: [{ entityId: "about", scopes: ["personal"] }] })],
  [
    "a language file",
    french(
      "https://developer.microsoft.com/en-us/json-schemas/teams/v1.25/MicrosoftTeams.Localization.schema.json",
    ),
  ],
])("%s draws nothing", async (_, changes) => {
  expect(await checkJson(changes)).toEqual([]);
  expect((await compileOwn(changes)).codes.filter((code) => code !== "missing-translation")).toEqual([]);
});

test("a fault in a hand-written extension's description is on its line, in the words for JSON", async () => {
  const { diagnostics } = await compileOwn(search({ servers: [{ url: "/api" }] }));
  expect(diagnostics).toMatchObject([{ file: "appPackage/search.json", line: 9 }]);
  expect(diagnostics[0].message).not.toContain("@useServer");
});

test("a translation of a member that is not there", async () => {
  const changes = merge(
    french(
      "https://developer.microsoft.com/json-schemas/teams/v1.25/MicrosoftTeams.Localization.schema.json",
    ),
    {
      ...app({ staticTabs: [{ entityId: "loans", name: "Loans", scopes: ["personal"] }] }),
      "fr.json": { "staticTabs[0].name": "Prêts", "staticTabs[1].name": "Amendes" },
    },
  );
  for (const findings of [await checkJson(changes), (await compileOwn(changes)).diagnostics])
    expect(findings.filter(({ code }) => code === "unused-translation")).toMatchObject([
      { message: expect.stringContaining("has no staticTabs[1].name") },
    ]);
});

test.each([
  [app({ packageName: "org.example.desk" }), '"id" alone'],
  [app({ copilotExtensions: { declarativeCopilots: [] } }), "copilotAgents.declarativeAgents"],
  [app({ copilotAgents: { declarativeCopilots: [] } }), "copilotAgents.declarativeAgents"],
  [
    app({ webApplicationInfo: { id: ID, applicationPermissions: [] } }),
    "authorization.permissions.resourceSpecific",
  ],
  [IN_BOTH.SchemaError_OneOf, '"declarativeAgents" and "customEngineAgents", which exclude each other'],
  [IN_BOTH.SchemaError_AnyOf, 'it needs "oneWayDependencies", or "mutualDependencies"'],
  [IN_BOTH.SchemaError_Dependencies, '"label" and "groups", or "label" and "customMobileRibbonGroups"'],
  [IN_BOTH.SchemaError_Not, 'it may not have "sendMode"'],
])("a schema error in %j names the members", async (changes, words) => {
  for (const findings of [await checkJson(changes), (await compileOwn(changes)).diagnostics])
    expect(findings).toMatchObject([{ severity: "error", message: expect.stringContaining(words) }]);
});

const parameter = (change) =>
  api({
    paths: { "/loans": { get: { parameters: [{ name: "a", in: "query", description: "A.", ...change }] } } },
  });
const loan = (change) => api({ components: { schemas: { Loan: change } } });

test.each([
  [plugin({ capabilities: { localization: {} } }), "localizationKeys"],
  [plugin({ name_for_model: "loans" }), '"namespace"'],
  [{ "agent.json": { plugins: [] } }, '"actions"'],
  [{ "agent.json": { capabilities: [{ name: "SharePoint" }] } }, '"OneDriveAndSharePoint"'],
  [api({ definitions: {} }), "components.schemas"],
  [parameter({}), 'it needs "schema", or "content"'],
  [parameter({ schema: TEXT, content: body(TEXT) }), '"schema" and "content", which exclude'],
  [parameter({ schema: TEXT, example: "a", examples: {} }), '"example" and "examples", which exclude'],
  [parameter({ content: body(TEXT), style: "form" }), 'it may not have "style"'],
  [loan({ additionalProperties: "no" }), 'it needs the type "object", or the type "boolean"'],
  [loan({ additionalProperties: { type: "text" } }), 'additionalProperties.type: "text" is not one of'],
  [loan({ properties: { kind: { oneOf: [{ type: "text" }] } } }), 'oneOf[0].type: "text" is not one of'],
  [
    api({ components: { securitySchemes: { key: { type: "http", scheme: "basic", bearerFormat: "JWT" } } } }),
    '"bearerFormat"',
  ],
  [
    api({ servers: [{ url: "http://localhost" }], paths: { "/loans": { servers: [{ url: SITE }] } } }),
    "No function is sent to it",
  ],
])("an error in %j says what to write", async (changes, words) => {
  const errors = (await checkJson(changes)).filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ message: expect.stringContaining(words) }]);
});

test.each([
  ["localhost:${{PORT}}", true],
  ["api.localhost", true],
  ["127.0.0.1:7071", true],
  ["[::1]", true],
  ["172.20.0.4", true],
  ["host.docker.internal", true],
  ["172.32.0.4", false],
  ["localhost.example.org", false],
  ["10.0.0.1.example.org", false],
  ["${{HOST}}", false],
])("the server %s is out of reach: %s", async (host, isPrivate) => {
  const findings = await checkJson(api({ servers: [{ url: `https://${host}/api` }] }));
  expect(findings.map(({ code }) => code)).toEqual(isPrivate ? ["unreachable-server"] : []);
});

test.each([
  ["grey", png(32, [90, 90, 90, 255, 0, 0, 0, 0]), "#5A5A5A"],
  ["padded", Buffer.concat([png(32, [255, 255, 255, 255, 0, 0, 0, 0]), Buffer.from("\n")]), undefined],
  ["damaged", png(32).fill(0, 45, 55), "cannot be decoded"],
  ["smoothed", png(32, [250, 250, 250, 255, 0, 0, 0, 10, 255, 255, 255, 128, 0, 0, 0, 0]), undefined],
])("a %s outline icon", async (_, bytes, words) => {
  const findings = await checkJson({ "outline.png": bytes });
  expect(findings).toMatchObject(words ? [{ message: expect.stringContaining(words) }] : []);
});

test("an object that cannot be made a text crashes nothing, wherever it stands", async () => {
  const files = merge(
    merge(BASE, withEntra(SIGN_ON)),
    plugin({ runtimes: [{ run_for_functions: ["list"] }] }),
  );
  const spoilings = (value) =>
    typeof value !== "object"
      ? [{ toString: 1 }]
      : Object.entries(value).flatMap(([key, member]) =>
          spoilings(member).map((spoilt) => Object.assign(structuredClone(value), { [key]: spoilt })),
        );
  for (const [path, content] of Object.entries(files))
    for (const spoilt of spoilings(content))
      await expect(checkJson({ ...files, [path]: JSON.stringify(spoilt) })).resolves.toBeInstanceOf(Array);
  const yaml = {
    ...plugin({ runtimes: [{ spec: { url: "api.yaml" } }] }),
    "api.yaml": "openapi: { toString: 1 }",
  };
  expect(await checkJson(yaml)).toContainEqual(expect.objectContaining({ code: "invalid-openapi", line: 1 }));
});

test("a compile gives a manifest without one its $schema", async () => {
  const files = { "appPackage/manifest.json": { manifestVersion: "1.25" } };
  const result = await compileSource(`${AGENT} namespace Desk {}`, { files });
  expect(result.diagnostics).toEqual([]);
  expect(result.json("manifest.json").$schema).toContain("/teams/v1.25/");
});

test("the rules hold for what TypeSpec declares", () =>
  expectMarked(`${AGENT} namespace Desk {
    @remoteMcpServer("https://localhost:3001/mcp") // <- unreachable-server
    namespace Rooms {
      /** Finds. */ op find(/** ${long(1025)} */ name: string): string; // <- text-truncated
      /** ${long(1024)} */ op list(): string;
      /** Draws. */ @mcpTool(#{ widget: #{ resourceUri: "map.html" } }) op draw(): string; // <- mcp-tool-unusable
      /** Pans. */ @mcpTool(#{ widget: #{ resourceUri: "ui://map", visibility: #["app"] } }) op pan(): string;
    }
    @service @server("${SITE}") @messageExtension namespace Books {
      model Found { books: { title: string }[] }
      /** Finds. */ @route("/a") @searchCommand
      op asXml(@query words: string): { @header contentType: "application/xml"; @body found: Found }; // <- extension-refused
      /** Lists. */ @route("/b") @searchCommand(#{ parameters: #{} }) // <- extension-required-parameters
      op unlisted(@query words?: string): Found;
    }
  }`));
