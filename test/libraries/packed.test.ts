// The api-library template from its owner to an agent, through a real tarball.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";
import { beforeAll, expect, test } from "vitest";
import { scopesOf } from "../permissions/support.js";
import { initProject } from "../samples/project.js";
import { compileProject, createProject, writeFiles } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

const [, AGENT] = /```tsp\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/api-library.md"), "utf8"));
let tarball;

/** The template, with a scope that needs an administrator and an operation for applications only. */
function createOwner() {
  const root = initProject("api-library");
  const read = (path) => readFileSync(join(root, path), "utf8");
  writeFiles(root, {
    "permissions.tsp": read("permissions.tsp")
      .replace('"Book equipment",', "$& requiresAdminConsent: true,")
      .replace(
        /Scheme.DelegatedWork(?=,\s*#\{[^}]*("Manage equipment"|id:[^}]*\}\s*\)\s*manage:))/g,
        "Scheme.Application",
      ),
  });
  return root;
}

beforeAll(() => {
  const cwd = createOwner();
  tarball = join(
    cwd,
    execFileSync("npm", ["pack", "--silent", "--offline"], { cwd, encoding: "utf8" }).trim(),
  );
});

function compileAgent(source) {
  const root = createProject({ "main.tsp": source, "appPackage/cards/device.json": "not the library's" });
  const cwd = join(root, "node_modules/@contoso/equipment");
  mkdirSync(cwd, { recursive: true });
  extract({ file: tarball, cwd, strip: 1, sync: true });
  return compileProject(root);
}

test("the manual's agent gets the library's card and one scope, and none of its files", async () => {
  const result = await compileAgent(AGENT);
  expect(result.diagnostics).toEqual([]);
  expect(scopesOf(result, "equipment-openapi.yml").flow).toEqual(["Equipment.Read"]);
  expect(result.text("equipment-apiplugin.json")).toContain("View device");
  expect(Object.keys(result.files).filter((name) => /^(permissions|provisioning)/.test(name))).toEqual([]);
});

test("an agent on the first version lacks what the second adds", async () => {
  const source = AGENT.replace("Devices.search", "Bookings.extend");
  const old = source.replace("namespace", "@Versioning.useDependency(Equipment.Versions.v1) namespace");
  expect((await compileAgent(old)).codes).toContain("operation-not-in-version");
});

test("what a scope asks of an agent is told to the agent's team, and not to the owner", async () => {
  expect((await compileProject(createOwner())).diagnostics).toEqual([]);
  const findings = async (name) =>
    (await compileAgent(AGENT.replace("Devices.search", name))).diagnostics.map(({ code, file }) => [
      code,
      file,
    ]);
  expect(await findings("Bookings.create")).toEqual([["scope-needs-admin-consent", "main.tsp"]]);
  expect(await findings("Devices.retire")).toEqual([["uncovered-operation", "main.tsp"]]);
});
