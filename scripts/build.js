import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildBundles } from "./bundle.js";
import { copySchemas } from "./copy-schemas.js";
import { drawIcons } from "./draw-icons.js";
import { BUILD_STAMP, ROOT, runNode } from "./run.js";

function outputFolder(name) {
  const folder = join(ROOT, "dist", name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

// An incremental build keeps the output of a source that is gone, which a tarball should not have.
if (process.argv.includes("--clean")) rmSync(join(ROOT, "dist"), { recursive: true, force: true });
runNode("node_modules/typescript/bin/tsc");
copySchemas(outputFolder("schemas"));
drawIcons(outputFolder("icons"));
await buildBundles();
writeFileSync(BUILD_STAMP, "");
