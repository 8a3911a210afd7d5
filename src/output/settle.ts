// Ends a run's work, whether it finished, failed or was killed. It goes by what is on the disk alone, so it can
// itself be killed and begun again.
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersOf } from "../platform/paths.js";
import { ifPossible } from "../source/if-possible.js";
import { JOURNAL_FILE, readJournal, type Step } from "./journal.js";
import { contentOf, findObstacle, hashOf, statOf } from "./paths.js";

/** The work folders of release 0.1, which had no journal. */
export const OLD_STAGING_PREFIX = ".typespec-copilot-staging-";
const OLD_STAGING_LIFE_MS = 60_000;

export interface Recovery {
  /** Whether files of an unfinished run were taken back. */
  isUndone?: boolean;
  /** A new folder that holds earlier files which could not be put back. */
  keptIn?: string;
}

export class NewerJournalError extends Error {}

/** A run counts once its last step is done. Until then, all of its steps are taken back. */
export function settle(folder: string, work: string): Recovery {
  const journal = readJournal(work);
  if (journal === "newer") throw new NewerJournalError();
  if (journal === "damaged") return keepWhole(folder, work);
  const { steps = [], folders = [] } = journal ?? {};
  const done = [...steps.entries()].filter(([index, { action }]) =>
    action === "remove" ? statOf(work, `old-${index}`) : !statOf(work, `new-${index}`),
  );
  const isFinished = done.length === steps.length;
  const keptIn = newAsideFolder(folder);
  if (!isFinished) for (const [index, step] of done.reverse()) undo(folder, work, index, step, keptIn);

  const removed = steps.filter(({ action }) => action === "remove");
  removeEmptyFolders(folder, isFinished ? removed.flatMap(({ path }) => foldersOf(path)) : folders);
  ifPossible(() => {
    // First, since without the other files it would tell another story.
    rmSync(join(work, JOURNAL_FILE), { force: true });
    rmSync(work, { recursive: true, force: true });
  });
  const isUndone = !isFinished && done.length > 0;
  return { isUndone, keptIn: isUndone && statOf(keptIn, ".") ? keptIn : undefined };
}

function undo(folder: string, work: string, index: number, step: Step, aside: string): void {
  const { action, path, hash } = step;
  const present = contentOf(folder, path);
  // What someone has put there since stays.
  const isEdited = present ? hashOf(present) !== hash : findObstacle(folder, path) !== undefined;
  if (action === "add") {
    if (present && !isEdited) renameSync(join(folder, path), join(work, `new-${index}`));
  } else if (statOf(work, `old-${index}`)?.isFile()) {
    move(join(work, `old-${index}`), join(isEdited ? aside : folder, path));
  }
}

/** An `old-N` in such a folder may be the only copy of a user's file, and nothing says which. */
export function settleOldStaging(folder: string, name: string): Recovery {
  const stats = statOf(folder, name);
  if (!stats?.isDirectory()) return {};
  const staging = join(folder, name);
  if (readdirSync(staging).some((file) => !/^((new-)?\d+|interim|final)$/.test(file)))
    return keepWhole(folder, staging);
  if (Date.now() - stats.mtimeMs > OLD_STAGING_LIFE_MS)
    ifPossible(() => rmSync(staging, { recursive: true }));
  return {};
}

function keepWhole(folder: string, work: string): Recovery {
  const keptIn = newAsideFolder(folder);
  renameSync(work, keptIn);
  return { keptIn };
}

function newAsideFolder(folder: string): string {
  return join(folder, `replaced-${randomBytes(4).toString("hex")}`);
}

export function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  renameSync(from, to);
}

function removeEmptyFolders(folder: string, paths: string[]): void {
  for (const path of [...new Set(paths)].sort().reverse())
    ifPossible(() => findObstacle(folder, path) === path && rmdirSync(join(folder, path)));
}
