import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { importPermissions, isPermissionsDocument } from "../../dist/src/tools/import/permissions/index.js";
import { readPermissions } from "../../dist/src/permissions/index.js";
import { compileProject, createProject } from "../support/compile.js";
import { expectFormatted } from "../support/layout.js";
import { ROOT } from "../support/workspace.js";
import { catalogOf, GRAPH } from "./support.js";

const asFile = (path, json) => json && { path, text: JSON.stringify(json, undefined, 1) };

async function roundTrip(permissions, provisioning) {
  const { files, notes, options } = await importPermissions(
    asFile("p.json", permissions),
    asFile("d.json", provisioning),
  );
  const sources = Object.fromEntries(files.map(({ path, content }) => [path, content]));
  await expectFormatted(sources);
  const root = createProject(sources);
  const result = await compileProject(root, { options });
  expect(result.diagnostics).toEqual([]);
  return {
    notes,
    options,
    permissions: result.json("permissions.json"),
    provisioning: result.json("provisioningInfo.json"),
  };
}

function grantsIn(json) {
  const grants = [...readPermissions(json).permissions.values()].flatMap((permission) => permission.grants);
  return grants.map((grant) => JSON.stringify(grant)).sort();
}

test.each(["draft", "graph"])("the files of the %s scenario come back as they are", async (format) => {
  const [permissions, provisioning] = ["permissions.json", "provisioningInfo.json"].map((name) =>
    JSON.parse(readFileSync(join(ROOT, `test/scenarios/permissions-${format}/expected`, name), "utf8")),
  );
  const result = await roundTrip(permissions, provisioning);
  expect(result.options).toEqual({ "permissions-format": format });
  expect([result.permissions, result.provisioning]).toEqual([permissions, provisioning]);
});

test("any path and any text survive", async () => {
  const pieces = [
    "/",
    "/",
    "a",
    "A",
    "{id}",
    "{",
    "}",
    "{+x-y}",
    "{model}",
    "?q=1",
    "#",
    ":",
    "$",
    "'",
    '"',
    "\\",
    "é",
    "..",
    "(",
    "\n",
  ];
  const samples = fc.sample(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }), {
    seed: 4,
    numRuns: 300,
  });
  const paths = [
    ...new Set([...samples, "/apps/{id}}/repair", "/apps/{id}/repair", "/a/{id}/b/{id}", "/a/{ID}/b/{x}/"]),
  ];
  const catalog = catalogOf({
    enum: { grants: paths.map((path) => `GET ${path} *`) },
    Enum: { grants: ["PATCH /a"], note: 'Says "${x}" \\ */ `a`\n twice ' },
    "1.é": { grants: ["HEAD /a"] },
  });
  const { permissions } = await roundTrip(catalog);
  expect(grantsIn(permissions)).toEqual(grantsIn(catalog));
  expect(permissions.permissions.Enum.note).toBe(catalog.permissions.Enum.note);
});

test("each irregularity is counted, and none draws a warning", async () => {
  const pathSet = (more) => ({
    schemeKeys: ["DelegatedWork"],
    methods: ["GET"],
    paths: { "/a": "" },
    ...more,
  });
  const catalog = catalogOf({
    Unused: { grants: [] },
    Rival: { grants: ["GET /a"] },
    "two words": { grants: [] },
  });
  catalog.permissions.Odd = {
    colour: "red",
    schemes: { DelegatedWork: {} },
    pathSets: [
      pathSet({ methods: ["GET", "OPTIONS", "<ReadMethods>"] }),
      pathSet({ schemeKeys: ["DelegatedWork", "Application"] }),
      pathSet({ paths: {} }),
      pathSet({ paths: { "/b": "least=Application;AlsoRequires=Elsewhere" } }),
    ],
  };
  const entry = { id: "1", scheme: "Application", environment: "public", isEnabled: true };
  const deployments = {
    Odd: [{ ...entry, isEnabled: undefined }],
    Only: [entry, { ...entry, id: "2" }],
    None: [],
  };
  const { notes, provisioning } = await roundTrip(catalog, { permissionDeployments: deployments });
  expect(notes).toMatchInlineSnapshot(`
    [
      "Path sets that grant nothing, left out: 1 (first: Odd).",
      "Least-privilege marks for a scheme outside their path set, left out: 1 (first: Odd /b).",
      "Members that neither format has, left out: 1 (first: permissions > Odd > colour).",
      "Names in the provisioning file that are deployed nowhere, left out of that file: 1 (first: None).",
      "Permissions whose names are empty or have spaces, left out: 1 (first: "two words").",
      "Grants of a method that TypeSpec lacks, left out: 2 (first: Odd, DelegatedWork, OPTIONS /a).",
      "Grants in a scheme that their permission lacks, left out: 1 (first: Odd, Application, GET /a).",
      "Grants that are listed twice, written once and marked if either is: 1 (first: Odd, DelegatedWork, GET /a).",
      "Provisioning entries without isEnabled, written as false, which is how Graph's tools read them: 1 (first: Odd).",
      "Cases of a second id or other flags in one scheme, which the source keeps and the graph format has no place for: 1 (first: Only).",
      "Carried as they are, under #suppress "unused-permission": 1 (first: Unused).",
      "Carried as they are, under #suppress "missing-consent-text": 1 (first: Odd).",
      "Carried as they are, under #suppress "invalid-permission-id": 3 (first: Odd).",
      "Carried as they are, under #suppress "provisioning-mismatch": 1 (first: Odd).",
      "Carried as they are, under #suppress "duplicate-permission-id": 1 (first: Only).",
      "Carried as they are, under #suppress "permission-format-loss": 1 (first: Only).",
      "Carried as they are, under #suppress "missing-least": 1 (first: DelegatedWork, GET /a).",
      "Required permissions that the file does not offer in the scheme, declared as external: 1 (first: Elsewhere).",
    ]
  `);
  expect(provisioning.permissionDeployments.Odd[0].isEnabled).toBe(false);
});

test("tells a permissions file from the other things that are imported", () => {
  const verdicts = [GRAPH, { permissions: ["identity"] }, { openapi: "3.0.0", permissions: {} }, []];
  expect(verdicts.map(isPermissionsDocument)).toEqual([true, false, false, false]);
});

test("a fault is placed in the file that has it", async () => {
  const provisioning = asFile("d.json", { permissionDeployments: { A: [{ scheme: 1 }] } });
  await expect(importPermissions(asFile("p.json", GRAPH), provisioning)).rejects.toThrow(
    'd.json:5:5: "scheme" must be a string, not 1.',
  );
  await expect(importPermissions(provisioning, undefined)).rejects.toThrow(
    "d.json:2:2: This is a provisioningInfo.json.",
  );
});

test("the round-trip script fails when a grant does not come back", () => {
  const folder = createProject({
    "permissions.json": catalogOf({ A: { admin: false, ownerInfo: {}, grants: ["GET /a *", "OPTIONS /a"] } }),
    "provisioningInfo.json": { permissionDeployments: {} },
  });
  const script = join(ROOT, "scripts/graph-round-trip.js");
  const { status, stdout } = spawnSync(process.execPath, [script, folder], { encoding: "utf8" });
  expect(stdout).toContain("grants: 2 read, 1 lost, 0 added");
  expect(status).toBe(1);
});
