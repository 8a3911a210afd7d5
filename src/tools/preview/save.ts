import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isPlainPath } from "../../output/paths.js";
import { changeFiles, WriteError, type Change } from "../../output/writer.js";
import { describeSystemError } from "../../source/input-error.js";
import { CommandError, warnOfRecovery, type Terminal } from "../terminal.js";
import { DOCUMENT_START } from "./document.js";

/** Writes the page whole or not at all, and over nothing but an empty file or an earlier preview. */
export function savePage(output: string, html: string, terminal: Terminal): void {
  try {
    const stats = statSync(output, { throwIfNoEntry: false });
    if (/[\\/]$/.test(output) || (stats && !stats.isFile()))
      throw new CommandError(`${output} is not a file. Give --output a name such as preview.html.`);
    if (stats && stats.size > 0 && !isPreview(output))
      throw new CommandError(
        `${output} exists and is not a preview, so it was left as it is. Choose another name.`,
      );
    const target = stats ? realpathSync(output) : resolve(output);
    const path = basename(target);
    if (!isPlainPath(path))
      throw new CommandError(
        `Not every system can hold the name "${path}". Give --output one such as preview.html.`,
      );
    const plan = (): Change[] => [{ path, content: html }];
    changeFiles(dirname(target), plan, (recovery) => warnOfRecovery(terminal, recovery));
  } catch (error) {
    const cause = error instanceof WriteError ? error.reason : describeSystemError(error);
    throw cause === undefined ? error : new CommandError(`${output} was not written: ${cause}.`);
  }
}

/** Git may have changed its line ends. */
function isPreview(path: string): boolean {
  const start = readFileSync(path).toString("utf8", 0, 2 * DOCUMENT_START.length);
  return start.replaceAll("\r", "").startsWith(DOCUMENT_START);
}
