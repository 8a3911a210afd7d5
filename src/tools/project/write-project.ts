// What a new project may replace.
import { lstatSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { findObstacle, isPlainPath, statOf } from "../../output/paths.js";
import { changeFiles, WriteError, type Change } from "../../output/writer.js";
import { foldersOf } from "../../platform/paths.js";
import { CommandError, warnOfRecovery, type Terminal } from "../terminal.js";
import { SETTINGS_FILE } from "./settings.js";

const MOST_PATHS_LISTED = 8;

export interface WriteOptions {
  force?: boolean;
  terminal?: Terminal;
}

/** Writes all of `files` into `folder`, or none. Their paths are relative, with `/` between segments. */
export function writeProject(
  folder: string,
  files: readonly Change[],
  { force = false, terminal }: WriteOptions = {},
): void {
  checkPaths(files.map(({ path }) => path));
  checkFolder(folder);
  const plan = (): readonly Change[] => {
    const replaced = files.map(({ path }) => path).filter((path) => holdsFile(folder, path));
    if (replaced.length > 0 && !force) throw refuseToReplace(folder, replaced);
    return files;
  };
  try {
    changeFiles(folder, plan, (recovery) => warnOfRecovery(terminal, recovery));
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
    const outcome = error.isMixed
      ? "Some files are new and some old, and the next run will put the old ones back."
      : "Nothing was changed.";
    throw new CommandError(`Cannot write to ${error.path}: ${error.reason}. ${outcome}`);
  }
}

/** Windows and macOS take names that differ only in case for one, and a project travels between systems. */
function checkPaths(paths: string[]): void {
  const fold = (path: string): string => path.normalize().toLowerCase();
  const taken = new Map<string, string>();
  for (const path of paths) {
    if (!isPlainPath(path)) throw new CommandError(`"${path}" is not a path within the project's folder.`);
    const twin = taken.get(fold(path));
    if (twin !== undefined) throw new CommandError(`"${twin}" and "${path}" would be the same file.`);
    taken.set(fold(path), path);
  }
  for (const path of paths) {
    const file = foldersOf(path).find((parent) => taken.has(fold(parent)));
    if (file) throw new CommandError(`"${file}" would be both a file and the folder of "${path}".`);
  }
}

/** The folder itself may be a link, since the user named it. */
function checkFolder(folder: string): void {
  if (folder === "") throw new CommandError('The name of the folder is empty. Write "." for this folder.');
  if (!lstatSync(folder, { throwIfNoEntry: false })) return;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CommandError(`${folder} exists and is not a folder. Choose another name.`);
  }
}

/** Refuses what `force` does not remove: a link, which could lead out of the folder, or an entry of the wrong kind. */
function holdsFile(folder: string, path: string): boolean {
  const part = findObstacle(folder, path);
  if (part === undefined) return statOf(folder, path) !== undefined;
  const fault = statOf(folder, part)?.isSymbolicLink()
    ? "is a link, and nothing is written through one"
    : `is in the way of a ${part === path ? "file" : "folder"} of that name`;
  throw new CommandError(`${join(folder, part)} ${fault}. Move it, or choose another folder.`);
}

function refuseToReplace(folder: string, paths: string[]): CommandError {
  const more = paths.length - MOST_PATHS_LISTED;
  const list = paths.slice(0, MOST_PATHS_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
  return new CommandError(
    `${resolve(folder)} already has ${list}. Nothing was written. Choose another folder, or add --force to replace ${paths.length === 1 ? "it" : "them"}.${paths.includes(SETTINGS_FILE) ? " To follow a source that has changed, and keep your work, run typespec-copilot sync." : ""}`,
  );
}
