// Writes generated-defs/ and docs/reference/ from lib/*.tsp, and the templates of `tsp init` from samples/.
// With --check, fails if that changed a file.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./run.js";
import { writeTspInitTemplates } from "./tsp-init.js";

const [DEFS, REFERENCE, TEMPLATES, README] = [
  "generated-defs",
  "docs/reference",
  "templates",
  "README.md",
].map((path) => join(ROOT, path));

const contents = () =>
  JSON.stringify(
    [DEFS, REFERENCE, TEMPLATES]
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
      .concat(join(ROOT, "scaffolding.json"))
      .filter((path) => statSync(path).isFile())
      .sort()
      .map((path) => [path, readFileSync(path, "utf8")]),
  );

/** Quiet unless it fails: it warns of every parameter that has no text of its own. */
function tspd(...args) {
  const script = join(ROOT, "node_modules/@typespec/tspd/cmd/tspd.js");
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, "--enable-experimental", ...args], {
    cwd: ROOT,
    encoding: "utf8",
  });
  if (status !== 0 || /\berror\b/.test(stdout + stderr)) throw new Error(stdout + stderr);
}

const before = contents();
const readme = readFileSync(README);
try {
  tspd("gen-extern-signature", ".");
  tspd("doc", ".", "--output-dir", "docs/reference", "--skip-js");
} finally {
  // tspd has no way to leave the README alone.
  writeFileSync(README, readme);
}
// These import the built package, which a first build lacks; src/decorators/index.ts makes the same check.
for (const name of readdirSync(DEFS)) if (name.endsWith(".ts-test.ts")) rmSync(join(DEFS, name));
// The first is written for TypeSpec's own site, and our own pages say more than the other two.
for (const page of ["index.mdx", "emitter.md", "linter.md"]) rmSync(join(REFERENCE, page), { force: true });
writeTspInitTemplates();

if (process.argv.includes("--check") && before !== contents()) {
  console.error(
    "generated-defs/, docs/reference/, templates/ or scaffolding.json was stale. Commit what `npm run generate` wrote.",
  );
  process.exit(1);
}
