// The project's own scripts that name a file which Kiota wrote.
import { readOwnFiles } from "./own-files.js";

const SCRIPT =
  /^(?!tspconfig).*\.([cm]?[jt]s|ps1|sh|bash|cmd|bat|py|ya?ml)$|^(package|tasks)\.json$|^Makefile$/i;
const KIOTA_FILE = /-apiplugin\.json|-openapi\.ya?ml|\.kiota\b|\.generated\b(?!.{1,4}specs|\.\w)/;
/** A comment, or a setting whose path the switch has seen to. */
const HARMLESS =
  /^\s*(#|\/\/|\/?\*|(apiSpecPath|manifestPath|outputDir|emitter-output-dir|url):)|apiSpecPath: /;

/** Each as `file:line`, of its first mention. */
export function findKiotaReaders(root: string): string[] {
  return readOwnFiles(root, SCRIPT).flatMap(({ path, text }) => {
    const index = text.split("\n").findIndex((line) => KIOTA_FILE.test(line) && !HARMLESS.test(line));
    return index === -1 ? [] : `${path}:${index + 1}`;
  });
}
