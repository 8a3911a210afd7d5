// The real command, on a project of each kind. The tests of import hold every source of theirs to the same layout.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importProject } from "../../../dist/src/tools/import/index.js";
import { syncProject } from "../../../dist/src/tools/import/sync/index.js";
import { initProject } from "../../../dist/src/tools/init/index.js";
import { TEMPLATES } from "../../../dist/src/tools/init/templates.js";
import { compileProject, createProject, fromFolder, readFolder } from "../../support/compile.js";
import { needs } from "../../support/needs.js";
import { ROOT } from "../../support/workspace.js";
import { describeApi, jsonContent } from "../import/round-trip.js";

const TSP = join(ROOT, "node_modules/@typespec/compiler/cmd/tsp.js");

/** The formatter needs two runs for this body, which is too long for its decorator's line. */
const anyOf = [
  { type: "string", minLength: 1 },
  { type: "integer", minimum: 1 },
  { type: "array", minItems: 1 },
];
const responses = { 200: jsonContent({ anyOf }, { description: "Done." }), 404: { description: "None." } };
const LONG = describeApi(
  { "/a": { get: { operationId: "listOverdueLoans", responses } } },
  { openapi: "3.1.0" },
);

test("tsp format --check passes on all that we write", needs("formatter"), async () => {
  const sources = createProject({
    "tools.json": { tools: [{ name: "find", description: "Finds.", inputSchema: { type: "object" } }] },
    "long.json": LONG,
  });
  const { outputDir } = await compileProject(fromFolder("scenarios/http-action"));
  const cwd = createProject();
  for (const template of TEMPLATES) initProject(join(cwd, template.name), template);
  for (const [name, source] of Object.entries({
    synced: join(ROOT, "test/cases/import/update/v1.yaml"),
    package: outputDir,
    permissions: join(ROOT, "test/scenarios/permissions-draft/expected/permissions.json"),
    tools: join(sources, "tools.json"),
    long: join(sources, "long.json"),
  }))
    await importProject(source, join(cwd, name), {});
  const source = join(ROOT, "test/cases/import/update/v2.yaml");
  expect((await syncProject(join(cwd, "synced"), { source, force: true })).outcome).toBe("written");

  const count = Object.keys(readFolder(cwd)).filter((path) => /\.tsp$|tspconfig\.yaml$/.test(path)).length;
  const { status, stdout, stderr } = spawnSync(process.execPath, [TSP, "format", "--check", "**/*"], {
    cwd,
    encoding: "utf8",
  });
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining(` ${count} formatted`)]);
});
