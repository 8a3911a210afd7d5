// Libraries that only `import` or `preview` need are bundled into the build, so that an install stays small.
// Each file in scripts/bundles/ exports the esbuild options of one bundle.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./run.js";

export async function buildBundles() {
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
    writeFileSync(join(ROOT, `${options.outfile}.LICENSES.txt`), licensesOf(Object.keys(metafile.inputs)));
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
