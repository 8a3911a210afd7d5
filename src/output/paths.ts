// What lies at a path within a folder. No link is followed, since one could lead out of the folder.
import { createHash } from "node:crypto";
import { lstatSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { foldersOf } from "../platform/paths.js";

/** Whether a relative path stays within its folder, on every system. */
export function isPlainPath(path: string): boolean {
  return !/[\\:\0]/.test(path) && path.split("/").every((segment) => !/^\.{0,2}$/.test(segment));
}

export function statOf(folder: string, path: string): Stats | undefined {
  return lstatSync(join(folder, path), { throwIfNoEntry: false });
}

/** The first part of the path that is anything but a folder on the way, or a file at the end. */
export function findObstacle(folder: string, path: string): string | undefined {
  for (const part of [...foldersOf(path), path]) {
    const stats = statOf(folder, part);
    if (!stats) return undefined;
    if (part === path ? !stats.isFile() : !stats.isDirectory()) return part;
  }
  return undefined;
}

/** `undefined` when there is no file at the path. */
export function contentOf(folder: string, path: string): Buffer | undefined {
  if (findObstacle(folder, path) !== undefined) return undefined;
  return statOf(folder, path) && readFileSync(join(folder, path));
}

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
