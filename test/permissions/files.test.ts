// The files of each service and version, the public form, and the scopes in the owner's own OpenAPI.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { readPermissions } from "../../dist/src/permissions/index.js";
import { compileSource, HEADER, PERMISSIONS, readFolder } from "../support/compile.js";
import {
  can,
  compilePermissions,
  compileVersioned,
  draftSchemaErrors,
  grantsOf,
  LOGIN,
  scheme,
} from "./support.js";

const ID = "7d0c1a52-3b1e-4c57-9a40-5f2e8b6d9c11";
const deployed = (more = "", key = "DelegatedWork") =>
  `@provisioning(Scheme.${key}, #{ environments: #["public"], ${more} })`;

describe("several services", () => {
  const service = (name, permission, route = "/items") =>
    `@service @server("https://${name}.example.com") namespace ${name} { @permission(${permission}) @route("${route}") op list(): string; }`;

  test("each get their own files, and an unused permission goes with its enum", async () => {
    const result = await compilePermissions(`
      ${can({ shared: deployed(`id: "${ID}"`) }, "Both")} ${can({ cars: "", spare: deployed() }, "Cars")}
      ${service("Fleet", "Cars.cars, { alsoRequires: Both.shared }")} ${service("Fuel", "Both.shared", "/pumps")}
      @service namespace Unguarded { op list(): string; }`);
    expect(result.codes).toEqual(["unused-permission"]);
    expect(Object.keys(result.files)).toEqual([
      "permissions.fleet.json",
      "permissions.fuel.json",
      "provisioningInfo.fleet.json",
      "provisioningInfo.fuel.json",
    ]);
    expect(grantsOf(result, "permissions.fleet.json")).toEqual({
      cars: ["GET /items"],
      shared: [],
      spare: [],
    });
    expect(grantsOf(result, "permissions.fuel.json")).toEqual({ shared: ["GET /pumps"] });
    expect(Object.keys(result.json("provisioningInfo.fuel.json").permissions)).toEqual(["shared"]);
  });

  test("may use one name, and marks on one route of two hosts are no rivals", async () => {
    const result = await compilePermissions(`${can({ use: "" }, "A")} ${can({ use: "" }, "B")}
      ${service("Fleet", "A.use, { least: true }")} ${service("Public", "B.use, { least: true }", "/other")}`);
    expect(result.diagnostics).toEqual([]);
    expect(grantsOf(result, "permissions.fleet.json")).toEqual({ use: ["GET /items"] });
    expect(grantsOf(result, "permissions.public2.json")).toEqual({ use: ["GET /other"] });
  });
});

test("an id or a resource that is still a placeholder is not judged", async () => {
  const members = { a: deployed('id: "\\${{ID}}", resourceAppId: "\\${{ APP }}"') };
  const result = await compilePermissions(
    `${can(members)} @service namespace Api { @permission(Can.a) op a(): string; }`,
  );
  expect(result.diagnostics).toEqual([]);
});

describe("versions", () => {
  const source = (operations, members = { a: "" }) =>
    `${can(members)} @service @versioned(V) namespace Api { enum V { v1: "2025/01", v2: "Public" } ${operations} }`;

  test("each have their own routes, in a file whose name is safe", async () => {
    const result = await compileVersioned(
      source(`@permission(Can.a) @route("/cars") interface Cars {
        get(@path @renamedFrom(V.v2, "key") id: string, @path @added(V.v2) part: string): string;
        @added(V.v2) @post add(): void;
      }
      @removed(V.v2) @permission(Can.a) interface Old { @route("/old") old(): string; }`),
    );
    expect(result.diagnostics).toEqual([]);
    expect(grantsOf(result, "permissions.2025_01.json").a).toEqual(["GET /cars/{key}", "GET /old"]);
    expect(grantsOf(result, "permissions.public2.json").a).toEqual(["GET /cars/{id}/{part}", "POST /cars"]);
  });

  test("each have their own method, where that follows from a body", async () => {
    const result = await compileVersioned(
      source("@permission(Can.a) op find(@added(V.v2) filter?: string): string;"),
    );
    expect([grantsOf(result, "permissions.2025_01.json").a, grantsOf(result).a]).toEqual([
      ["GET /"],
      ["POST /"],
    ]);
  });

  test("leave out a companion that they lack, and warn where nothing is left", async () => {
    const result = await compileVersioned(
      source(
        `@permission(Can.a, { alsoRequires: Can.b | Can.late }) @route("/a") op a(): string;
         @permission(Can.late) @route("/b") op b(): string;`,
        { a: "", b: "", late: `@added(Api.V.v2) ${deployed()}` },
      ),
    );
    expect(result.diagnostics).toMatchObject([{ code: "unprotected-operation", text: "b" }]);
    expect(result.json("permissions.2025_01.json").permissions.a.pathSets[0].alsoRequires).toBe("b");
    expect(result.text("permissions.2025_01.json")).not.toContain("late");
    const { versions } = result.json("provisioningInfo.json").permissions.late.environments.public;
    expect(Object.keys(versions)).toEqual(["Public"]);
  });

  test("that the option names must exist", async () => {
    const options = { "permissions-version": "v3" };
    const { errors } = await compileVersioned(source("@permission(Can.a) op a(): string;"), { options });
    expect(errors).toMatchObject([
      { code: "invalid-option", message: expect.stringContaining("2025/01, Public") },
    ]);
  });
});

describe("the public form", () => {
  const source = `
    @permissions(#{ ownerSecurityGroup: "owners", resourceAppId: "${ID}" }) enum Can {
      ${scheme()} ${deployed()} ${scheme("Application")} ${deployed("isHidden: true", "Application")} open,
      @permissionInfo(#{ isHidden: true }) ${scheme()} secret,
      ${scheme()} other,
      ${deployed()} unlisted,
    }
    @service namespace Api {
      @permission(Can.open, { least: true }) @permission(Can.secret) @route("/a") op a(): string;
      @permission(Can.other, { alsoRequires: Can.secret | Can.open }) @route("/b") op b(): string;
      @permission(Can.other, { alsoRequires: [Can.secret, Can.open] }) @route("/c") op c(): string;
    }`;

  test.each(["draft", "graph"])(
    "has no owner, hidden permission or provisioning in the %s format",
    async (format) => {
      const options = { "permissions-public": true, "permissions-format": format };
      const result = await compilePermissions(source, { options });
      const text = result.text("permissions.public.json");
      expect(result.text("permissions.json")).toMatch(/owners[^]*secret/);
      expect(text).not.toMatch(/owner|secret|unlisted|provisioning|hidden|Application|7d0c1a52/i);
      const grants = [...readPermissions(text).permissions.values()].flatMap((each) => each.grants);
      expect(grants.map(({ permission, path, alsoRequires }) => [permission, path, alsoRequires])).toEqual([
        ["open", "/a", undefined],
        ["other", "/b", "open"],
      ]);
      if (format === "draft") expect(draftSchemaErrors(JSON.parse(text))).toEqual([]);
    },
  );

  test.each([
    [undefined, false, []],
    ["false", false, []],
    ["true", true, []],
    ["yes", false, ["invalid-option"]],
  ])("with the option at %s", async (value, isWritten, codes) => {
    const result = await compilePermissions(source, { options: { "permissions-public": value } });
    expect(["permissions.public.json" in result.files, result.codes]).toEqual([isWritten, codes]);
  });
});

describe("@typespec/openapi3", () => {
  const emit = ["typespec-copilot", "@typespec/openapi3"];
  const documentOf = ({ root }, name = "openapi.yaml") =>
    parse(readFolder(join(root, "tsp-output/@typespec/openapi3"))[name].toString());
  const securityOf = ({ paths, security }) =>
    Object.fromEntries(
      Object.entries(paths).map(([path, { get }]) => [
        path,
        (get.security ?? security).map((way) => Object.values(way).flat().join(" ")),
      ]),
    );
  const source = `${LOGIN}
    model Daemon { type: OAuth2FlowType.clientCredentials; tokenUrl: "https://example.com/token" }
    @permissions enum Can {
      ${scheme()} read, ${scheme()} write, ${scheme("Application")} all,
      @permissionInfo(#{ isHidden: true }) ${scheme()} secret,
    }
    @service @useAuth(OAuth2Auth<[Login, Daemon]>) namespace Api {
      @permission(Can.write) @permission(Can.read, { least: true }) @permission(Can.all) @permission(Can.secret)
      @route("/a") op a(): string;
      @permission(Can.write, { alsoRequires: Can.read }) @route("/both") op both(): string;
      @permission(Can.write) @useAuth(OAuth2Auth<[Login, Daemon], ["listed"]>) @route("/listed") op listed(): string;
      @useAuth(NoAuth) @route("/open") op open(): string;
    }`;

  test("gets an alternative for each way in, and each scope in its flow", async () => {
    const result = await compilePermissions(source, { emit });
    expect(result.diagnostics).toEqual([]);
    const document = documentOf(result);
    expect(securityOf(document)).toEqual({
      "/a": ["read", "write", "all"],
      "/both": ["read write"],
      "/listed": ["listed"],
      "/open": [""],
    });
    const [{ flows }, second] = Object.values(document.components.securitySchemes);
    expect(second).toBeUndefined();
    expect(flows.authorizationCode.scopes).toEqual({ read: "Text.", write: "Text.", listed: "" });
    expect(flows.clientCredentials.scopes).toEqual({ all: "Text.", listed: "" });
  });

  test("gets those of an operation from a template of @typespec/rest", async () => {
    const result = await compileSource(
      `import "@typespec/rest"; ${HEADER} ${PERMISSIONS} ${LOGIN} ${can({ read: "" })}
      @service @useAuth(OAuth2Auth<[Login]>) @permission(Can.read) namespace Api {
        @Rest.resource("cars") model Car { @key id: string } @error model Failure { message: string }
        interface Cars extends Rest.Resource.ResourceRead<Car, Failure> {}
      }`,
      { emit },
    );
    expect(securityOf(documentOf(result))).toEqual({ "/cars/{id}": ["read"] });
  });

  test("names no hidden permission of another API, and nor does the public form", async () => {
    const result = await compilePermissions(
      `${LOGIN} ${can({ read: "" })} @permissions(#{ external: true }) enum Other { @permissionInfo(#{ isHidden: true }) secret, open }
      @service @useAuth(OAuth2Auth<[Login]>) namespace Api {
        @permission(Can.read, { alsoRequires: Other.secret | Other.open }) op a(): string;
      }`,
      { emit, options: { "permissions-public": true } },
    );
    expect(securityOf(documentOf(result))).toEqual({ "/": ["open read"] });
    expect(result.json("permissions.public.json").permissions.read.pathSets[0].alsoRequires).toBe("open");
  });

  test("gets none when told so", async () => {
    const result = await compilePermissions(source, { emit, options: { "openapi-scopes": false } });
    expect(securityOf(documentOf(result))["/a"]).toEqual([""]);
  });

  test("gets those of each version, and the agent's description stays its own", async () => {
    const result = await compileVersioned(
      `${LOGIN} ${can({ old: "@removed(Api.V.v2)", read: "@added(Api.V.v2)", write: "@added(Api.V.v3)" })}
      @service @server("https://example.com") @versioned(V) @useAuth(OAuth2Auth<[Login]>) namespace Api {
        enum V { v1, v2, v3 }
        @doc("Lists.") @permission(Can.old) @permission(Can.read, { least: true }) @permission(Can.write) op a(): string;
      }
      @agent("Desk", "Helps.") @instructions("Help.") namespace Desk { op a is Api.a; }`,
      { emit },
    );
    expect(result.diagnostics).toEqual([]);
    expect(
      ["v1", "v2", "v3"].map((version) => securityOf(documentOf(result, `openapi.${version}.yaml`))["/"]),
    ).toEqual([["old"], ["read"], ["read", "write"]]);
    expect(securityOf(result.yaml("api-openapi.yml"))).toEqual({ "/": ["read"] });
  });
});
