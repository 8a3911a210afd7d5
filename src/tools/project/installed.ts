// The command may run from a global install or from npx, while the project has its own compiler and its own copy of us.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Compiler from "@typespec/compiler";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { ownFile } from "../../source/own-files.js";
import type { Entry } from "./entry.js";
import { foldersUpFrom } from "./paths.js";

const OWN_CODE = fileURLToPath(ownFile("dist/src"));

/** The packages of these names that hold `file`, from the nearest node_modules that has any. */
function findPackages(entry: Entry, names: readonly string[], file: string): string[] {
  const found = foldersUpFrom(dirname(entry.file)).map((folder) =>
    names.map((name) => join(folder, "node_modules", name)).filter((each) => existsSync(join(each, file))),
  );
  return found.find((packages) => packages.length > 0) ?? [];
}

/** The code folder of the project's copy of this package, unless that is the one that runs. */
export function findOtherCopy(entry: Entry): URL | undefined {
  const copies = findPackages(entry, [LIBRARY_NAME, MICROSOFT_NAME], "dist/src/preview/index.js").map(
    (folder) => realpathSync(join(folder, "dist/src")),
  );
  const [first] = copies;
  return first === undefined || copies.includes(realpathSync(OWN_CODE))
    ? undefined
    : pathToFileURL(`${first}/`);
}

export async function loadCompiler(entry: Entry): Promise<typeof Compiler> {
  if (findPackages(entry, ["@typespec/compiler"], "package.json").length === 0)
    return import("@typespec/compiler");
  return import(pathToFileURL(createRequire(entry.file).resolve("@typespec/compiler")).href);
}

/** The name under which the project has this package. */
export function installedName(entry: Entry): string {
  const [found] = findPackages(entry, [LIBRARY_NAME, MICROSOFT_NAME], "dist/src/preview/index.js");
  return found === undefined || found.endsWith(join("node_modules", LIBRARY_NAME))
    ? LIBRARY_NAME
    : MICROSOFT_NAME;
}
