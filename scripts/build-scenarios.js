// Usage: build-scenarios.js OUTPUT
// Compiles each scenario of the tests, and copies each package that it gives to OUTPUT, zipped if it can be.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./run.js";
import { capture, createScratch, tspOf } from "./scratch.js";

const [output] = process.argv.slice(2);
const scratch = createScratch();
const scenarios = join(ROOT, "test/scenarios");

for (const name of readdirSync(scenarios)) {
  const built = join(scratch, name);
  capture(
    process.execPath,
    [tspOf(ROOT), "compile", ".", "--emit", "typespec-copilot", "--output-dir", built],
    { cwd: join(scenarios, name) },
  );
  const manifests = readdirSync(built, { recursive: true }).filter((path) =>
    /(^|\/)manifest\.json$/.test(path),
  );
  for (const [index, manifest] of manifests.entries()) {
    const folder = join(built, dirname(manifest));
    const zip = join(folder, "appPackage.zip");
    if (existsSync(zip)) cpSync(zip, join(output, `scenario-${name}-${index}.zip`));
    else cpSync(folder, join(output, `scenario-${name}-${index}`), { recursive: true });
  }
}
