// Each file in scripts/bundles/ exports the esbuild options of one bundle, and says why there is one.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./run.js";

export async function buildBundles() {
  // A chunk is named by its content, so the old ones would pile up.
  rmSync(join(ROOT, "dist/src/chunks"), { recursive: true, force: true });
  const folder = new URL("bundles/", import.meta.url);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const { default: options } = await import(new URL(name, folder).href);
    const defaults = {
      absWorkingDir: ROOT,
      bundle: true,
      minify: true,
      legalComments: "none",
      logLevel: "error",
    };
    const { metafile } = await build({ ...defaults, ...options, metafile: true });
    const licenses = licensesOf(Object.keys(metafile.inputs));
    if (licenses !== "") writeFileSync(join(ROOT, `${options.outfile}.LICENSES.txt`), licenses);
  }
}

function licensesOf(inputs) {
  const packages = new Set(
    inputs.flatMap(
      (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replace(/^\(disabled\):/, "")) ?? [],
    ),
  );
  const notices = [...packages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    const file = readdirSync(join(ROOT, folder)).find((each) => /^licen[sc]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(ROOT, folder, file), "utf8") : ""}`;
  });
  return notices.join("\n\n");
}
