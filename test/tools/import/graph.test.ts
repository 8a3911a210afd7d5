import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createProject } from "../../support/compile.js";
import { describeApi, importApi, jsonContent } from "./round-trip.js";

const type = (name) => ({ $ref: `#/components/schemas/microsoft.graph.${name}` });
const orNull = (name) => ({ anyOf: [type(name), { type: "object", nullable: true }] });
const entity = (properties, rest) => ({ allOf: [type("entity"), { type: "object", properties, ...rest }] });
const call = (operationId, schema, rest) => ({
  operationId,
  summary: "Calls.",
  responses: { "2XX": jsonContent(schema, { description: "Done." }) },
  ...rest,
});

function graph({
  url = "https://graph.microsoft.com/v1.0",
  mark = { "x-ms-navigationProperty": true },
} = {}) {
  const parameters = [{ name: "user-id", in: "path", required: true, schema: { type: "string" } }];
  const requestBody = jsonContent({ type: "object", properties: { Message: type("message") } });
  const paths = {
    "/users/{user-id}": { parameters, get: call("getUser", type("user")) },
    "/me/messages": { get: call("listMessages", type("messageCollectionResponse")) },
    "/me/sendMail": { post: call("sendMail", { type: "string" }, { requestBody }) },
    "/audit": { get: call("audit", type("drive")) },
    "/new": { get: call("unheardOf", { type: "string" }) },
  };
  const schemas = {
    entity: { type: "object", properties: { id: { type: "string" } } },
    user: entity(
      {
        settings: orNull("settings"),
        drive: { ...orNull("drive"), ...mark },
        messages: { type: "array", items: type("message"), ...mark },
      },
      { required: ["drive"] },
    ),
    settings: { type: "object", properties: { zone: { type: "string" } } },
    drive: entity({ owner: { ...type("user"), ...mark } }),
    message: entity({ subject: { type: "string" }, settings: orNull("settings") }),
    messageCollectionResponse: {
      type: "object",
      properties: { value: { type: "array", items: type("message") } },
    },
  };
  return describeApi(paths, {
    info: { title: "OData Service for namespace microsoft.graph", version: "v1.0" },
    servers: [{ url }],
    components: {
      schemas: Object.fromEntries(
        Object.entries(schemas).map(([name, schema]) => [`microsoft.graph.${name}`, schema]),
      ),
    },
  });
}

function catalog() {
  const permission = (scheme, privilegeLevel, methods, paths) => ({
    authorizationType: "oAuth2",
    schemes: { [scheme]: { adminDisplayName: "A", adminDescription: "A.", privilegeLevel } },
    pathSets: [{ schemeKeys: [scheme], methods, paths: Object.fromEntries(paths.map((path) => [path, ""])) }],
  });
  const permissions = {
    "User.ReadBasic.All": permission("DelegatedWork", 1, ["GET"], ["/users/{id}"]),
    "Mail.Read": permission("DelegatedWork", 2, ["GET"], ["/me/messages"]),
    "Mail.Send": permission("DelegatedWork", 2, ["POST"], ["/me/sendMail", "/me/user"]),
    "Cast.Write": permission("DelegatedWork", 3, ["POST"], ["/me/microsoft.graph.user"]),
    "Everything.All": permission("DelegatedWork", 5, ["GET"], ["/users/{id}", "/me/messages"]),
    "Audit.Read.All": permission("Application", 3, ["GET"], ["/audit"]),
  };
  return join(createProject({ "permissions.json": { permissions } }), "permissions.json");
}

const USER = { include: ["/users/{id}"] };
const flowOf = ({ api }) => api().components.securitySchemes.GraphAuth.flows.authorizationCode;
const userOf = ({ api }) => Object.entries(api().components.schemas).find(([name]) => /user$/i.test(name))[1];

describe("Microsoft Graph", () => {
  it.each([undefined, {}])("loses its navigation properties, marked or not: %j", async (mark) => {
    const result = await importApi(graph({ mark }), USER);
    expect(Object.keys(userOf(result).properties)).toEqual(["id", "settings"]);
    expect(Object.values(result.sources).join()).not.toMatch(/drive|subject/i);
    expect(result.notes).toContain("(user.drive, user.messages)");
    expect(result.plugin().name_for_human).toBe("Microsoft Graph");
  });

  it("keeps the entities of a list and of an action, and has no union for a null", async () => {
    const result = await importApi(graph({ mark: {} }), { include: ["/me/**"] });
    expect(JSON.stringify(result.api())).toMatch(/"Message":.*"value":|"value":.*"Message":/);
    expect(JSON.stringify(result.api())).not.toContain("anyOf");
    expect(result.notes).not.toContain("Navigation");
  });

  it("names all the inputs that each request loses", async () => {
    const description = graph();
    description.paths["/users"] = {
      post: call("addUser", type("user"), { requestBody: jsonContent(type("user")) }),
    };
    const { notes } = await importApi(description);
    expect(notes.match(/^A request can no longer.*/gm)).toEqual([
      expect.stringMatching(/properties: user\.drive, user\.messages\. To keep one.*\(POST \/users\)\.$/),
    ]);
  });

  it.each([
    ["/me/microsoft.graph.sendMail", ["Mail.Send"]],
    ["/me/microsoft.graph.security.sendMail", ["Mail.Send"]],
    ["/me/microsoft.graph.user", ["Cast.Write"]],
    ["/microsoft.graph.me/sendMail", []],
  ])("finds %s in the catalog as %j", async (path, scopes) => {
    const description = graph();
    description.paths = { [path]: description.paths["/me/sendMail"] };
    const result = await importApi(description, { permissionCatalog: catalog() });
    expect(Object.keys(flowOf(result).scopes)).toEqual(scopes);
  });

  it("keeps a navigation property whose mark an overlay sets to false", async () => {
    const target = "$.components.schemas['microsoft.graph.user']..properties.messages";
    const overlay = { overlay: "1.0.0", actions: [{ target, update: { "x-ms-navigationProperty": false } }] };
    const result = await importApi(graph(), { ...USER, overlay: ["o.json"] }, { "o.json": overlay });
    expect(Object.keys(userOf(result).properties)).toEqual(["id", "settings", "messages"]);
  });

  it.each([
    ["https://graph.microsoft.com/beta/", "login.microsoftonline.com"],
    ["https://graph.microsoft.us/v1.0", "login.microsoftonline.us"],
    ["https://microsoftgraph.chinacloudapi.cn/v1.0", "login.chinacloudapi.cn"],
  ])("at %s signs in with Entra, and asks for nothing without a catalog", async (url, host) => {
    const result = await importApi(graph({ url }), USER);
    expect(flowOf(result)).toMatchObject({ tokenUrl: `https://${host}/organizations/oauth2/v2.0/token` });
    expect(flowOf(result).scopes).toEqual({});
    expect(result.notes).toContain("import again with --permission-catalog permissions.json");
  });

  it("asks for the least that the catalog allows, and leaves out what no user may call", async () => {
    const result = await importApi(graph(), { permissionCatalog: catalog(), exclude: ["/me/sendMail"] });
    expect(Object.keys(flowOf(result).scopes).sort()).toEqual(["Mail.Read", "User.ReadBasic.All"]);
    expect(result.notes).toContain("need is Mail.Read, User.ReadBasic.All.");
    expect(result.notes).toMatch(/left out, because the catalog .*\(GET \/audit\)/);
    expect(result.notes).toMatch(/does not know a request.*\(GET \/new\)/);
  });

  it("keeps the scopes that its description lists only where there is no catalog", async () => {
    const description = { ...graph(), security: [{ GraphAuth: ["Everything.All"] }] };
    const authorizationCode = {
      authorizationUrl: "https://example.com/in",
      tokenUrl: "https://example.com/token",
      scopes: { "Everything.All": "" },
    };
    description.components.securitySchemes = { GraphAuth: { type: "oauth2", flows: { authorizationCode } } };
    expect(Object.keys(flowOf(await importApi(description, USER)).scopes)).toEqual(["Everything.All"]);
    const result = await importApi(description, { ...USER, permissionCatalog: catalog() });
    expect(Object.keys(flowOf(result).scopes)).toEqual(["User.ReadBasic.All"]);
    expect(result.notes).toContain("left out (Everything.All)");
  });

  it("is told by its host, so another API keeps all", async () => {
    const result = await importApi(graph({ url: "https://graph.microsoft.com.example.com/v1.0" }), USER);
    expect(Object.keys(userOf(result).properties)).toContain("drive");
    expect(result.api().components.securitySchemes).toBeUndefined();
  });

  it("refuses a catalog that is none", async () => {
    const permissionCatalog = join(createProject({ "p.json": { permissions: 1 } }), "p.json");
    await expect(importApi(graph(), { permissionCatalog })).rejects.toThrow(/p\.json:2:3: /);
  });
});
