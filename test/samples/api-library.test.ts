import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { compileProject, readFolder, writeFiles } from "../support/compile.js";
import { initProject } from "./project.js";

const read = (root, path) => readFileSync(join(root, path), "utf8");

function pack(root) {
  const text = execFileSync("npm", ["pack", "--dry-run", "--json", "--offline"], {
    cwd: root,
    encoding: "utf8",
  });
  return Object.values(JSON.parse(text))[0]
    .files.map(({ path }) => path)
    .sort();
}

test("it compiles with no warning, to the files that its README names", async () => {
  const root = initProject("api-library");
  const output = await compileProject(root);
  expect(output.program.compilerOptions.linterRuleSet.extends).toEqual(["typespec-copilot/recommended"]);
  expect(output.diagnostics).toEqual([]);
  const written = Object.keys(readFolder(join(root, "tsp-output")));
  const named = read(root, "README.md").match(/(?<=`)(@typespec\/openapi3|typespec-copilot)\/[^`]+/g);
  expect(written).toEqual(expect.arrayContaining(named));

  const pathsOf = (version) =>
    parse(read(root, `tsp-output/@typespec/openapi3/openapi.${version}.yaml`)).paths;
  expect(Object.keys(pathsOf("v2")).filter((path) => !pathsOf("v1")[path])).toEqual([
    "/bookings/{bookingId}/extend",
  ]);
  expect(pathsOf("v2")["/devices/{deviceId}"].delete.security).toEqual([
    { EquipmentAuth: ["Equipment.Manage"] },
  ]);
});

test("its pack holds the source alone, and makes npm look for us nowhere", async () => {
  const root = initProject("api-library");
  await compileProject(root);
  expect(pack(root)).toEqual([
    "README.md",
    "cards/device.json",
    "locales/fr.json",
    "main.tsp",
    "package.json",
    "permissions.tsp",
  ]);

  const manifest = JSON.parse(read(root, "package.json"));
  expect([manifest.private, manifest.dependencies]).toEqual([undefined, undefined]);
  expect(manifest.peerDependenciesMeta["typespec-copilot"]).toEqual({ optional: true });
  const imported = read(root, "main.tsp").match(/(?<=^import ")[^."]+/gm);
  expect(Object.keys(manifest.peerDependencies).sort()).toEqual(["@typespec/compiler", ...imported]);
  // Nothing that needs an app package.
  expect(Object.keys(manifest.scripts)).toEqual(["build", "prepublishOnly"]);
  expect(Object.keys(readFolder(root)).filter((path) => /^\.github|^env|m365agents/.test(path))).toEqual([]);
});

test("the agent of its README gets what that promises", async () => {
  const library = initProject("api-library");
  const root = initProject("blank");
  for (const path of pack(library))
    writeFiles(join(root, "node_modules/@contoso/equipment"), { [path]: read(library, path) });
  writeFiles(root, { "main.tsp": /```tsp\n(.*?)```/s.exec(read(library, "README.md"))[1] });
  appendFileSync(join(root, "env/.env.standalone"), "EQUIPMENTAUTH_REGISTRATION_ID=any\n");

  const output = await compileProject(root);
  expect(output.diagnostics).toEqual([]);
  const { flows } = output.yaml("equipment-openapi.yml").components.securitySchemes.EquipmentAuth;
  expect(Object.keys(flows.authorizationCode.scopes)).toEqual(["Equipment.Book"]);
  const packed = Object.values(output.zip())
    .map((bytes) => Buffer.from(bytes))
    .join("\n");
  for (const text of ["View device", "Réserver cet appareil"]) expect(packed).toContain(text);
});
