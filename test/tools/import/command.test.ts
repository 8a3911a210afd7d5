import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runCli, spawnCli } from "../../support/command.js";
import { createProject, readFolder } from "../../support/compile.js";
import { describeApi, importFiles, OK } from "./round-trip.js";

const get = (operationId) => ({ get: { operationId, summary: "Gets.", responses: OK, "x-note": "a" } });
const API = describeApi({ "/a": get("first"), "/b": get("second"), "/c": get("third") });

const run = (cwd, ...args) => runCli(cwd, ["import", ...args]);

it("replaces a file only with --force, and lists what it left out", async () => {
  const root = createProject({ "api.json": API, "out/main.tsp": "// Mine." });
  const args = ["api.json", "--output", "out", "--include", "/a", "--include", "/b"];
  expect(await run(root, ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .*main\.tsp.*--force/),
  });
  expect(readdirSync(join(root, "out"))).toEqual(["main.tsp"]);

  expect(await spawnCli(root, ["import", ...args, "--force"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"x-note" is left out (GET /a, GET /b)'),
  });
  expect(String(readFolder(join(root, "out"))["actions/loans.tsp"]).match(/^op \w+/gm)).toEqual([
    "op first",
    "op second",
  ]);
});

it("writes nothing for a source that is missing, or without --output", async () => {
  const root = createProject();
  expect(await run(root, "api.json", "--output", "out")).toMatchObject({
    status: 1,
    stderr: "error: api.json: The file cannot be read: there is no such file.\n",
  });
  expect((await spawnCli(root, ["import", "api.json"])).status).toBe(2);
  expect(readdirSync(root)).toEqual([]);
});

it("refuses a flag that would have no effect", async () => {
  await expect(importFiles({ "api.json": API }, "api.json", { provisioning: "p.json" })).rejects.toThrow(
    "--provisioning is for a permissions.json",
  );
  await expect(importFiles({}, ".", { include: ["/a"] })).rejects.toThrow("the source is an app package");
});

it("hands a permissions.json to its importer", async () => {
  const schemes = { Application: { adminDisplayName: "Read loans", adminDescription: "Reads loans." } };
  const pathSets = [
    { schemeKeys: ["Application"], methods: ["GET"], paths: { "/loans": "least=Application" } },
  ];
  const { files } = await importFiles(
    { "p.json": { permissions: { "Loans.Read": { schemes, pathSets } } } },
    "p.json",
  );
  const text = (name) => files.find(({ path }) => path === name).content;
  expect(text("permissions.tsp")).toContain('"Loans.Read"');
  expect(text("tspconfig.yaml")).toContain("permissions-format: graph");
});
