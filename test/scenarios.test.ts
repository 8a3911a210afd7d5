// A scenario is a folder of test/scenarios: a project, and in expected/ its output and diagnostics.
// `npm run record` writes expected/ again; read the difference before you commit it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileProject, createProject, readFolder } from "./support/compile.js";
import { outputSchemaErrors } from "./support/schemas.js";
import { ROOT } from "./support/workspace.js";

const SCENARIOS = join(ROOT, "test/scenarios");

test.each(readdirSync(SCENARIOS))("%s", async (name) => {
  const result = await compileProject(createProject(join(SCENARIOS, name)));
  const lines = [
    ...result.diagnostics.map(
      ({ file, line, severity, code, message }) => `${file}:${line} ${severity} ${code}: ${message}`,
    ),
    ...Object.keys(result.files).map((path) => `wrote ${path}`),
  ];
  const texts = Object.keys(result.files).filter((path) => /\.(json|yml)$/.test(path));
  const expected = {
    "result.txt": `${lines.join("\n")}\n`,
    ...Object.fromEntries(texts.map((path) => [path, result.text(path)])),
  };

  const folder = join(SCENARIOS, name, "expected");
  for (const [path, text] of Object.entries(expected))
    await expect(text).toMatchFileSnapshot(join(folder, path));
  expect(
    Object.keys(readFolder(folder)).filter((path) => !(path in expected)),
    "recorded, but no longer written",
  ).toEqual([]);
  expect(outputSchemaErrors(result)).toEqual([]);
});
