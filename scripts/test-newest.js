// Runs the tests on Node 22 with the newest TypeSpec, in a copy of the checkout.
import { cpSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT, run } from "./run.js";
import { capture, createScratch, installNode22, writeFiles } from "./scratch.js";

const scratch = createScratch();
const { node, env } = installNode22(scratch);

const copy = join(scratch, "checkout");
const SKIPPED = [".git", "node_modules", "package-lock.json"];
cpSync(ROOT, copy, { recursive: true, filter: (path) => !SKIPPED.includes(relative(ROOT, path)) });

const original = readFileSync(join(copy, "package.json"), "utf8");
const manifest = JSON.parse(original);
for (const name of Object.keys(manifest.devDependencies).filter((each) => each.startsWith("@typespec/"))) {
  // The tests need neither tool, and each would hold the compiler back.
  if (/tspd|prettier/.test(name)) Reflect.deleteProperty(manifest.devDependencies, name);
  else manifest.devDependencies[name] = "latest";
}
writeFiles(copy, { "package.json": JSON.stringify(manifest) });
capture("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: copy, env });
writeFiles(copy, { "package.json": original });

const { version } = JSON.parse(
  readFileSync(join(copy, "node_modules/@typespec/compiler/package.json"), "utf8"),
);
console.log(`Node ${capture(node, ["--version"]).trim()}, TypeSpec ${version}`);
const reporters = ["--reporter=dot", "--reporter=./test/support/skips.ts"];
run(node, ["node_modules/vitest/vitest.mjs", "run", ...reporters, ...process.argv.slice(2)], {
  cwd: copy,
  env,
});
