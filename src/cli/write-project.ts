// Writes a new project. Every file is complete on the disk before the first takes its place, and a failure
// after that puts back what was there.
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isPlainPath } from "../output/ledger.js";
import type { FileToWrite } from "../output/write-output.js";
import { describeSystemError } from "../source/input-error.js";
import { CommandError } from "./command-error.js";

const STAGING_PREFIX = ".typespec-copilot-staging-";
const MOST_PATHS_LISTED = 8;

/** Steps that take back what was done so far, in the order of doing. */
type Undo = (() => void)[];

/** Writes all of `files` into `folder`, or none. Their paths are relative, with `/` between segments. */
export function writeProject(
  folder: string,
  files: readonly FileToWrite[],
  { force = false }: { force?: boolean } = {},
): void {
  checkPaths(files.map(({ path }) => path));
  const undo: Undo = [];
  let staging: string;
  try {
    checkFolder(folder);
    const replaced = files.map(({ path }) => path).filter((path) => holdsFile(folder, path));
    if (replaced.length > 0 && !force) throw refuseToReplace(folder, replaced);
    createFolder(resolve(folder), undo);
    staging = mkdtempSync(join(folder, STAGING_PREFIX));
    undo.push(() => rmSync(staging, { recursive: true, force: true }));
    files.forEach(({ content }, index) => writeFileSync(join(staging, `new-${index}`), content));
    files.forEach(({ path }, index) => {
      const target = resolve(folder, path);
      if (replaced.includes(path)) move(target, join(staging, `old-${index}`), undo);
      createFolder(dirname(target), undo);
      move(join(staging, `new-${index}`), target, undo);
    });
  } catch (error) {
    for (const step of undo.reverse()) step();
    const cause = describeSystemError(error);
    throw cause ? new CommandError(`Cannot write to ${folder}: ${cause}. Nothing was changed.`) : error;
  }
  rmSync(staging, { recursive: true, force: true });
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

/** `a` and `a/b` for `a/b/c`. */
function foldersOf(path: string): string[] {
  const segments = path.split("/");
  return segments.slice(1).map((_, index) => segments.slice(0, index + 1).join("/"));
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
  for (const part of [...foldersOf(path), path]) {
    const stats = lstatSync(join(folder, part), { throwIfNoEntry: false });
    if (!stats) return false;
    if (part === path ? stats.isFile() : stats.isDirectory()) continue;
    const fault = stats.isSymbolicLink()
      ? "is a link, and nothing is written through one"
      : `is in the way of a ${part === path ? "file" : "folder"} of that name`;
    throw new CommandError(`${join(folder, part)} ${fault}. Move it, or choose another folder.`);
  }
  return true;
}

function refuseToReplace(folder: string, paths: string[]): CommandError {
  const more = paths.length - MOST_PATHS_LISTED;
  const list = paths.slice(0, MOST_PATHS_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
  return new CommandError(
    `${resolve(folder)} already has ${list}. Nothing was written. Choose another folder, or add --force to replace ${paths.length === 1 ? "it" : "them"}.`,
  );
}

function createFolder(path: string, undo: Undo): void {
  if (lstatSync(path, { throwIfNoEntry: false })) return;
  if (dirname(path) !== path) createFolder(dirname(path), undo);
  mkdirSync(path);
  undo.push(() => rmdirSync(path));
}

function move(from: string, to: string, undo: Undo): void {
  renameSync(from, to);
  undo.push(() => renameSync(to, from));
}
