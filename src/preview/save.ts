import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { CommandError } from "../cli/command-error.js";
import { describeSystemError } from "../source/input-error.js";
import { DOCUMENT_START } from "./document.js";

/** Writes the page whole or not at all, and over nothing but an empty file or an earlier preview. */
export function savePage(output: string, html: string): void {
  try {
    const stats = statSync(output, { throwIfNoEntry: false });
    if (/[\\/]$/.test(output) || (stats && !stats.isFile()))
      throw new CommandError(`${output} is not a file. Give --output a name such as preview.html.`);
    if (stats && stats.size > 0 && !isPreview(output))
      throw new CommandError(
        `${output} exists and is not a preview, so it was left as it is. Choose another name.`,
      );
    replaceFile(stats ? realpathSync(output) : resolve(output), html);
  } catch (error) {
    const cause = describeSystemError(error);
    throw cause === undefined ? error : new CommandError(`${output} was not written: ${cause}.`);
  }
}

/** Git may have changed its line ends. */
function isPreview(path: string): boolean {
  const start = readFileSync(path).toString("utf8", 0, 2 * DOCUMENT_START.length);
  return start.replaceAll("\r", "").startsWith(DOCUMENT_START);
}

function replaceFile(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
