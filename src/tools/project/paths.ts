// Looks for files: at a path that the user gave, and in the folders above one.
import { existsSync, statSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { CommandError } from "../terminal.js";

export function statGiven(path: string): Stats {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new CommandError(`${path}: there is no such folder or file.`);
  return stats;
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The nearest file or folder of this relative path. */
export function findUpFrom(folder: string, path: string): string | undefined {
  return foldersUpFrom(folder)
    .map((each) => join(each, path))
    .find((each) => existsSync(each));
}

export function findInstalled(folder: string, name: string): string | undefined {
  return findUpFrom(folder, `node_modules/${name}`);
}
