// The project's own scripts that name a file which Kiota wrote.
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { ifPossible } from "../../source/if-possible.js";
import { readText } from "../../source/read-file.js";

const SCRIPT = /\.([cm]?[jt]s|ps1|sh|bash|cmd|bat|py|ya?ml)$|^(package|tasks)\.json$|^Makefile$/i;
const NOT_OWN = /^(node_modules|\.git|tsp-output|\.generated|\.package|\.kiota|dist|build|bin|obj|\.?venv)$/;
const KIOTA_FILE = /-apiplugin\.json|-openapi\.ya?ml|\.kiota\b|\.generated\b(?!.{1,4}specs|\.\w)/;
/** A comment, or a setting whose path the switch has seen to. */
const HARMLESS =
  /^\s*(#|\/\/|\/?\*|(apiSpecPath|manifestPath|outputDir|emitter-output-dir|url):)|apiSpecPath: /;
const DEEPEST = 6;

/** Each as `file:line`, of its first mention. */
export function findKiotaReaders(root: string, folder = "."): string[] {
  const entries = ifPossible(() => readdirSync(join(root, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory())
      return NOT_OWN.test(entry.name) || path.split("/").length > DEEPEST ? [] : findKiotaReaders(root, path);
    if (!SCRIPT.test(entry.name) || entry.name.startsWith("tspconfig")) return [];
    const lines = ifPossible(() => readText(join(root, path)).text.split("\n")) ?? [];
    const index = lines.findIndex((line) => KIOTA_FILE.test(line) && !HARMLESS.test(line));
    return index === -1 ? [] : `${path}:${index + 1}`;
  });
}
