// The cases of test/cases/owners, each with its right result.
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { agent, compileWith, fleet, library, LIST, list } from "../libraries/support.js";
import { compileFixed, compileProject, fromFolder, PERMISSIONS } from "../support/compile.js";
import { can, catalogOf, grantsOf, LOGIN, scopesOf } from "./support.js";

function compileCase(name, settings) {
  const root = fromFolder("cases/owners", name);
  if (existsSync(join(root, "libraries"))) renameSync(join(root, "libraries"), join(root, "node_modules"));
  return compileProject(root, settings);
}

const scopes = (result) => scopesOf(result, "fleet-openapi.yml");

test("a write under an inherited read draws a warning, whose fix takes the read away", async () => {
  const result = await compileCase("write-under-read", { linterRuleSet: undefined });
  expect(result.diagnostics).toMatchObject([{ code: "inherited-write", text: "remove" }]);

  const fixed = await compileFixed(result, undefined, { linterRuleSet: undefined });
  expect(fixed.source).toContain("@permission(Can.write, { only: true, least: true })");
  expect(fixed.diagnostics).toEqual([]);
  expect(grantsOf(fixed)).toEqual({
    "Fleet.Read": ["GET /vehicles"],
    "Fleet.ReadWrite": ["DELETE /vehicles/{id}"],
  });
  expect(scopes(fixed).flow).toEqual(["Fleet.Read", "Fleet.ReadWrite"]);
});

test("a nested property is named by its way", async () => {
  const result = await compileCase("nested-exclude");
  expect(result.diagnostics).toEqual([]);
  expect(grantsOf(result)).toEqual({ "Fleet.ReadBasic": ["GET /cars/{id} -driver.name"] });
});

test("each version has its own grants, under its own names", async () => {
  const result = await compileCase("version-route-change");
  const latest = { "Fleet.Admin": ["GET /keys"], "Fleet.Read": ["GET /cars -location"] };
  const first = { "Fleet.Admin": [], "Fleet.Read": ["GET /cars -gps", "GET /keys"] };
  expect(result.diagnostics).toEqual([]);
  expect(grantsOf(result)).toEqual(latest);
  expect(grantsOf(result, "permissions.v2.json")).toEqual(latest);
  expect(grantsOf(result, "permissions.v1.json")).toEqual(first);

  const asked = await compileCase("version-route-change", { options: { "permissions-version": "v1" } });
  expect(grantsOf(asked)).toEqual(first);
  expect(scopes(asked).keys).toEqual(["Fleet.Admin"]);
});

test("a hidden permission that makes the agent ask for more is named", async () => {
  const result = await compileCase("hidden-escalates");
  expect(scopes(result).flow).toEqual(["Fleet.ReadWrite"]);
  expect(result.diagnostics).toMatchObject([
    { code: "scope-widened", text: "list", message: expect.stringContaining('"Fleet.Read" is hidden') },
  ]);
});

test("a permission that the agent's version lacks is not asked for", async () => {
  const result = await compileCase("versioned-permission");
  expect(result.diagnostics).toEqual([]);
  expect(scopes(result).flow).toEqual(["Fleet.Read"]);
  expect(grantsOf(result)).toEqual({ "Fleet.Read": ["GET /vehicles"] });
  expect(grantsOf(result, "permissions.v1.json")).toEqual({ "Fleet.Old": ["GET /vehicles"] });
});

test("an implicit permission is not asked for, and what it requires is", async () => {
  const result = await compileCase("implicit-asked-as-scope");
  expect(result.diagnostics).toEqual([]);
  expect(scopes(result)).toEqual({ search: ["Fleet.Read"], legacy: [], flow: ["Fleet.Read"] });
});

test("a permission that hides what the citation shows is passed over, with the reason", async () => {
  const result = await compileCase("card-shows-excluded");
  expect(scopes(result).flow).toEqual(["Fleet.Read"]);
  expect(result.diagnostics).toMatchObject([
    {
      code: "scope-widened",
      message: expect.stringContaining('"Fleet.ReadBasic" hides "location" and "url"'),
    },
  ]);
});

test("ids, versions and required environments are checked", async () => {
  const result = await compileCase("provisioning-unchecked");
  expect(result.errors).toEqual([]);
  expect(
    result.diagnostics.map(({ code, message }) => `${code} ${message.match(/"[^"]*"/g).slice(0, 2)}`).sort(),
  ).toEqual([
    'invalid-permission-id "Fleet.ReadWrite","TODO"',
    'invalid-permission-id "not a guid"',
    'provisioning-mismatch "Fleet.Read","usgov"',
    'provisioning-mismatch "Fleet.ReadWrite","2019-01-01"',
    'provisioning-mismatch "Fleet.ReadWrite","global"',
    'provisioning-mismatch "Fleet.ReadWrite","usgov"',
  ]);
  const { versions } = result.json("provisioningInfo.json").permissions["Fleet.Read"].environments.global;
  expect(Object.keys(versions)).toEqual(["2025-01-01", "2026-01-01"]);
});

test("two libraries may use one name, and each action has its own", async () => {
  const result = await compileCase("two-libraries-one-name");
  expect(result.diagnostics).toEqual([]);
  expect(scopes(result).flow).toEqual(["access_as_user"]);
  const { analyse } = await import("../../dist/src/validate.js");
  const { actions } = (await analyse(result.program)).project.packages[0].agent;
  expect(actions.map(({ functions }) => functions[0].consents[0].userDisplayName)).toEqual([
    "Use Fleet",
    "Use Fuel",
  ]);
});

test("a library's permissions are neither emitted nor judged", async () => {
  const result = await compileCase("library-permissions-emitted", { warningAsError: true });
  expect(result.diagnostics).toEqual([]);
  expect(scopes(result).flow).toEqual(["Fleet.Read"]);
  expect(Object.keys(result.files).filter((name) => /^p/.test(name))).toEqual([]);
});

test("a library's catalog is its own file, and never the consumer's", async () => {
  const catalog = (name) => ({ "c.json": catalogOf({ [name]: { grants: ["GET /list"] } }) });
  const source = `${PERMISSIONS} ${LOGIN} ${fleet(list(), '@permissionCatalog("c.json") @useAuth(OAuth2Auth<[Login]>)')}`;
  const result = await compileWith(library(source, catalog("Theirs")), undefined, catalog("Ours"));
  expect(scopes(result).flow).toEqual(["Theirs"]);
  expect((await compileWith(library(source), undefined, catalog("Ours"))).codes).toEqual(["missing-file"]);
});

test("a reference picks among the permissions that a library's operation takes", async () => {
  const grants = "@permission(Can.read, { least: true }) @permission(Can.write)";
  const source = `${PERMISSIONS} ${LOGIN} ${can({ read: "", write: "", spare: "" })}
    ${fleet(list(grants), "@useAuth(OAuth2Auth<[Login]>)")}`;
  const picking = (name) =>
    compileWith(library(source), PERMISSIONS + agent(`@permission(Can.${name}) ${LIST}`));
  expect(scopes(await picking("write")).flow).toEqual(["write"]);
  expect((await picking("spare")).codes).toEqual(["uncovered-operation"]);
});
