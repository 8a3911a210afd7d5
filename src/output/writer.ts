// The one writer: it changes the files of a folder all together or not at all, one run at a time.
import {
  copyFileSync,
  existsSync,
  linkSync,
  readdirSync,
  renameSync,
  rmdirSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { foldersOf } from "../platform/paths.js";
import { ifPossible } from "../source/if-possible.js";
import { describeSystemError } from "../source/input-error.js";
import { writeJournal, type Step } from "./journal.js";
import { isWorkFolder, lock } from "./lock.js";
import { hashOf, isPlainPath, statOf } from "./paths.js";
import {
  move,
  NewerJournalError,
  OLD_STAGING_PREFIX,
  settle,
  settleOldStaging,
  type Recovery,
} from "./settle.js";
import { holdSignals } from "./signals.js";

export interface FileToWrite {
  path: string;
  content: string | Uint8Array;
}

/** Without `content`, the file is removed. */
export type Change = Pick<FileToWrite, "path"> & Partial<FileToWrite>;

export class WriteError extends Error {
  /** Whether the folder holds some files of an unfinished run. The next run takes them back. */
  isMixed = false;

  constructor(
    /** The file that could not be written, or else the folder. */
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

/**
 * Makes the changes that `plan` gives. It is called once the folder is whole and no other run can write to it,
 * and must refuse a path that `findObstacle` objects to. A fault of the disk is thrown as a `WriteError`.
 */
export function changeFiles(
  folder: string,
  plan: () => readonly Change[],
  onRecovery: (recovery: Recovery) => void,
): void {
  holdSignals();
  const created = missingFolders(resolve(folder));
  try {
    const { work, abandoned } = at(folder, () => lock(folder));
    try {
      for (const each of abandoned) onRecovery(settleOrFail(folder, each));
      at(folder, () => {
        for (const name of readdirSync(folder).filter(isOldStaging))
          onRecovery(settleOldStaging(folder, name));
        apply(folder, work, plan());
      });
    } catch (error) {
      settleOrFail(folder, work, error);
      throw error;
    }
    ifPossible(() => settle(folder, work));
  } finally {
    for (const each of created) ifPossible(() => rmdirSync(each));
  }
}

/** Takes back what a killed run left in the folder, if anything. */
export function recover(folder: string, onRecovery: (recovery: Recovery) => void): void {
  const names = ifPossible(() => readdirSync(folder)) ?? [];
  if (names.some((name) => isWorkFolder(name) || isOldStaging(name)))
    changeFiles(folder, () => [], onRecovery);
}

function isOldStaging(name: string): boolean {
  return name.startsWith(OLD_STAGING_PREFIX);
}

function missingFolders(path: string): string[] {
  return existsSync(path) || dirname(path) === path ? [] : [path, ...missingFolders(dirname(path))];
}

function apply(folder: string, work: string, changes: readonly Change[]): void {
  if (changes.length === 0) return;
  const steps = changes.map((change, index) =>
    at(join(folder, change.path), () => stage(folder, work, index, change)),
  );
  const parents = new Set(steps.flatMap(({ path }) => foldersOf(path)));
  writeJournal(work, { steps, folders: [...parents].filter((path) => !statOf(folder, path)) });
  for (const [index, { action, path }] of steps.entries()) {
    const target = join(folder, path);
    at(target, () =>
      action === "remove"
        ? renameSync(target, join(work, `old-${index}`))
        : move(join(work, `new-${index}`), target),
    );
  }
}

function stage(folder: string, work: string, index: number, { path, content }: Change): Step {
  if (!isPlainPath(path)) throw new Error(`"${path}" is not a path within ${folder}`);
  if (content === undefined) return { action: "remove", path };
  writeFileSync(join(work, `new-${index}`), content);
  if (!statOf(folder, path)) return { action: "add", path, hash: hashOf(content) };
  // The old file stays in its place until the new one takes it, so that it is at no time missing.
  try {
    linkSync(join(folder, path), join(work, `old-${index}`));
  } catch {
    copyFileSync(join(folder, path), join(work, `old-${index}`));
  }
  return { action: "replace", path, hash: hashOf(content) };
}

/** `cause` is the failure that stopped the work, which says more than that of taking it back. */
function settleOrFail(folder: string, work: string, cause?: unknown): Recovery {
  try {
    return at(folder, () => settle(folder, work));
  } catch (error) {
    if (error instanceof NewerJournalError)
      throw new WriteError(
        folder,
        "a newer typespec-copilot was interrupted there; run that one again, or update this one",
      );
    const failure = cause ?? error;
    if (failure instanceof WriteError) failure.isMixed = true;
    throw failure;
  }
}

function at<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const reason = describeSystemError(error);
    throw reason === undefined ? error : new WriteError(path, reason);
  }
}
