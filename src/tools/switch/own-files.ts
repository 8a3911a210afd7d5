import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { ifPossible } from "../../source/if-possible.js";
import type { TextFile } from "../../source/input-error.js";
import { readText } from "../../source/read-file.js";

const NOT_OWN = /^(node_modules|\.git|tsp-output|\.generated|\.package|\.kiota|dist|build|bin|obj|\.?venv)$/;
const DEEPEST = 6;

/** The files of such a name that are neither installed nor built, by their paths from `root`. */
export function readOwnFiles(root: string, name: RegExp, folder = "."): TextFile[] {
  const entries = ifPossible(() => readdirSync(join(root, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory())
      return NOT_OWN.test(entry.name) || path.split("/").length > DEEPEST
        ? []
        : readOwnFiles(root, name, path);
    return (
      (name.test(entry.name) && ifPossible(() => ({ path, text: readText(join(root, path)).text }))) || []
    );
  });
}
