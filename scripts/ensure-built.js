// Installs unless node_modules has what the lockfile lists, and builds whatever is older than its source.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { BUILD_STAMP, ROOT, run, runNode } from "./run.js";

/** npm's own record, which it writes at the end of any install, so one by hand counts too. */
const INSTALLED = join(ROOT, "node_modules/.package-lock.json");

function packagesIn(lockfile) {
  try {
    const { "": root, ...packages } = JSON.parse(readFileSync(lockfile, "utf8")).packages;
    return packages;
  } catch {
    return undefined;
  }
}

function isInstalled() {
  const [locked, installed] = [join(ROOT, "package-lock.json"), INSTALLED].map(packagesIn);
  if (!locked || !installed) return false;
  return Object.keys({ ...locked, ...installed }).every((path) => {
    const [wanted, found] = [locked[path], installed[path]];
    // The lockfile lists other platforms' binaries too.
    if (!found) return wanted.optional;
    return wanted && wanted.version === found.version && wanted.integrity === found.integrity;
  });
}

// npm runs `prepare` within an install, and again for the first `npx` in a clone.
if (!process.argv.includes("--no-install") && !isInstalled()) {
  console.log("Installing the packages of package-lock.json, since node_modules does not match it.");
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"], {
    failure: '"npm ci" failed, as shown above, so nothing was built. Mend that, and run this command again.',
  });
}

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = ["src", "generated-defs", "scripts"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)),
);
const builtAt = changedAt(BUILD_STAMP);
// The build bundles libraries and copies schemas, so an install makes it stale.
if ([...sources, INSTALLED].some((path) => changedAt(path) > builtAt)) runNode("scripts/build.js");
