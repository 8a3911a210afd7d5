// Finishes what `tsp init` began: gives this project new ids, its package.json, and typespec-copilot as a
// tarball in vendor/. The first `npm install` runs it, and it then removes itself.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = dirname(fileURLToPath(import.meta.url));
// Newer compilers do not tell a template where it came from, and leave this empty.
const named = process.argv[2] ? resolve(process.argv[2]) : "{{{baseUri}}}";
const copy = resolve(root, named);
const finish = resolve(copy, "dist/src/tools/init/finish.js");

try {
  if (!existsSync(finish))
    throw new Error(
      `There is no built typespec-copilot ${named ? `at ${named}` : "that this project knows of"}. It is on no registry, so run npm install in a clone of it. Then run this here, and npm install again:\n  node setup.mjs <the clone's folder>`,
    );
  const { finishProject } = await import(pathToFileURL(finish).href);
  finishProject(root, "{{title}}");
  console.log("The project has its own ids, and typespec-copilot in vendor/.");
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
