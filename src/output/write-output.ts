// The one writer. Every file is complete on the disk before the first takes its place, so a full disk or
// a killed compile leaves no half-written file.
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join, posix } from "node:path";
import { formatLedger, hashOf, isPlainPath, LEDGER_FILE, readLedger, type Ledger } from "./ledger.js";

const STAGING_PREFIX = ".typespec-copilot-staging-";
const STALE_STAGING_MS = 60_000;

export interface FileToWrite {
  path: string;
  content: string | Uint8Array;
}

export interface WriteResult {
  /** Files of others that are in the way. When there are any, nothing was written. */
  blocking: string[];
  /** Files of others that were in the way, and the folder that they were moved to. */
  setAside?: { paths: string[]; folder: string };
}

/** With `maySetAside`, the folder belongs to a build tool whose earlier output may be moved out of the way. */
export function writeOutput(
  folder: string,
  files: readonly FileToWrite[],
  maySetAside: boolean,
): WriteResult {
  const earlier = readLedger(folder);
  if (files.length === 0 && earlier.size === 0) return { blocking: [] };
  const ledger: Ledger = new Map();
  const changed: FileToWrite[] = [];
  const foreign: string[] = [];
  const blocking: string[] = [];
  for (const file of files) {
    const { path } = file;
    if (!isPlainPath(path)) throw new Error(`"${path}" is not a path within the output folder`);
    const obstacle = findObstacle(folder, path);
    const hash = hashOf(file.content);
    const present = obstacle === undefined ? hashOnDisk(join(folder, path)) : undefined;
    // A file of someone else's that is already right stays theirs.
    if (present !== hash || earlier.has(path)) ledger.set(path, hash);
    if (obstacle !== undefined) blocking.push(obstacle);
    else if (present !== undefined && present !== hash && !earlier.has(path))
      (maySetAside ? foreign : blocking).push(path);
    if (present !== hash) changed.push(file);
  }
  if (blocking.length > 0) return { blocking: [...new Set(blocking)] };

  mkdirSync(folder, { recursive: true });
  removeAbandonedStaging(folder);
  const staging = mkdtempSync(join(folder, STAGING_PREFIX));
  try {
    const stage = (name: string, content: string | Uint8Array): string => {
      writeFileSync(join(staging, name), content);
      return join(staging, name);
    };
    const staged = changed.map(({ path, content }, index) => ({ path, from: stage(String(index), content) }));
    const interim = stage("interim", formatLedger(new Map([...earlier, ...ledger])));
    const final = stage("final", formatLedger(ledger));

    const setAside = foreign.length > 0 ? moveAside(folder, foreign) : undefined;
    // If we are killed from here on, the ledger already owns both the old files and the new.
    renameSync(interim, join(folder, LEDGER_FILE));
    for (const { path, from } of staged) move(from, join(folder, path));
    for (const [path, hash] of earlier) if (!ledger.has(path)) removeStale(folder, path, hash);
    renameSync(final, join(folder, LEDGER_FILE));
    return { blocking: [], setAside };
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function statOf(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false });
}

/** Anything but a folder on the way, or a file at the end. A link could lead out of the output folder. */
function findObstacle(folder: string, path: string): string | undefined {
  const segments = path.split("/");
  for (let length = 1; length <= segments.length; length++) {
    const part = segments.slice(0, length).join("/");
    const stats = statOf(join(folder, part));
    if (!stats) return undefined;
    if (length < segments.length ? !stats.isDirectory() : !stats.isFile()) return part;
  }
  return undefined;
}

function hashOnDisk(path: string): string | undefined {
  return statOf(path) && hashOf(readFileSync(path));
}

function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  renameSync(from, to);
}

function moveAside(folder: string, paths: string[]): WriteResult["setAside"] {
  const aside = mkdtempSync(join(folder, "replaced-"));
  for (const path of paths) move(join(folder, path), join(aside, path));
  return { paths, folder: aside };
}

/** A file that someone has changed since we wrote it is no longer ours to delete. */
function removeStale(folder: string, path: string, hash: string): void {
  if (findObstacle(folder, path) !== undefined || hashOnDisk(join(folder, path)) !== hash) return;
  rmSync(join(folder, path));
  for (let parent = posix.dirname(path); parent !== "."; parent = posix.dirname(parent)) {
    if (readdirSync(join(folder, parent)).length > 0) return;
    rmdirSync(join(folder, parent));
  }
}

/** What a killed compile left. A young one may belong to a compile that is still running. */
function removeAbandonedStaging(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => each.startsWith(STAGING_PREFIX))) {
    const age = Date.now() - (statOf(join(folder, name))?.mtimeMs ?? Date.now());
    if (age > STALE_STAGING_MS) rmSync(join(folder, name), { recursive: true, force: true });
  }
}
