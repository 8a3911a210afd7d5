// Installs and builds whatever is missing or older than its source.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { BUILD_STAMP, ROOT, run, runNode } from "./run.js";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt(join(ROOT, "node_modules/.package-lock.json")) === 0) run("npm", ["ci", "--ignore-scripts"]);

const sources = ["src", "generated-defs", "scripts"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)),
);
const builtAt = changedAt(BUILD_STAMP);
if (sources.some((path) => changedAt(path) > builtAt)) runNode("scripts/build.js");
