import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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

runNode("node_modules/typescript/bin/tsc");
// An incremental build keeps the output of a source that is gone, which a tarball should not have.
for (const path of readdirSync(outputFolder("src"), { recursive: true })) {
  const source = path.replace(/\.(?:js|d\.ts)(?:\.map)?$/, ".ts");
  if (source !== path && !existsSync(join(ROOT, "src", source))) rmSync(join(ROOT, "dist/src", path));
}
copySchemas(outputFolder("schemas"));
drawIcons(outputFolder("icons"));
await buildBundles();
writeFileSync(BUILD_STAMP, "");
