// Which files of an output folder a compile replaces, removes, keeps aside or leaves alone.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { formatLedger, isAsWritten, LEDGER_FILE, parseLedger, type Ledger } from "./ledger.js";
import { contentOf, findObstacle, hashOf, statOf } from "./paths.js";
import type { Recovery } from "./settle.js";
import { changeFiles, type Change, type FileToWrite } from "./writer.js";

export type { FileToWrite };

export interface WriteResult {
  /** What is in the way and is not ours. When there is any, nothing was written. */
  blocking: string[];
  /** The ledger's format, if it is too new for us. Then nothing was written. */
  newerFormat?: number;
  /** What was wrong with the ledger. */
  damage?: string;
  /** The files that were moved to `folder`: those of others, and those of ours that someone had changed. */
  setAside?: { foreign: string[]; edited: string[]; folder: string };
}

/** With `maySetAside`, the folder belongs to a build tool whose earlier output may be moved out of the way. */
export function writeOutput(
  folder: string,
  files: readonly FileToWrite[],
  maySetAside: boolean,
  onRecovery: (recovery: Recovery) => void,
): WriteResult {
  let result: WriteResult = { blocking: [] };
  if (files.length === 0 && !existsSync(join(folder, LEDGER_FILE))) return result;
  const plan = (): Change[] => {
    const { changes, ...found } = planOutput(folder, files, maySetAside);
    result = found;
    return changes;
  };
  changeFiles(folder, plan, onRecovery);
  return result;
}

function planOutput(
  folder: string,
  files: readonly FileToWrite[],
  maySetAside: boolean,
): WriteResult & { changes: Change[] } {
  const stored = contentOf(folder, LEDGER_FILE);
  const { files: earlier, damage, newerFormat } = parseLedger(stored);
  if (newerFormat) return { changes: [], blocking: [], newerFormat };

  // Windows and macOS take a name that has only changed its letter case for the same file.
  const names = new Map(files.map(({ path }) => [path.toLowerCase(), path]));
  for (const [path, hash] of earlier) {
    const renamed = names.get(path.toLowerCase()) ?? path;
    const isSameFile =
      renamed !== path &&
      !findObstacle(folder, renamed) &&
      statOf(folder, renamed)?.ino === statOf(folder, path)?.ino;
    if (isSameFile && earlier.delete(path)) earlier.set(renamed, hash);
  }

  const ledger: Ledger = new Map();
  const changes: Change[] = [];
  const foreign: FileToWrite[] = [];
  const edited: FileToWrite[] = [];
  for (const file of files) {
    const { path } = file;
    const hash = hashOf(file.content);
    const present = contentOf(folder, path);
    const isRight = present !== undefined && hashOf(present) === hash;
    // A file of someone else's that is already right stays theirs.
    if (!isRight || earlier.has(path) || damage) ledger.set(path, hash);
    if (isRight) continue;
    changes.push(file);
    if (present && !isAsWritten(present, earlier.get(path)))
      (earlier.has(path) ? edited : foreign).push({ path, content: present });
  }
  const obstacles = [LEDGER_FILE, ...ledger.keys()].flatMap((path) => findObstacle(folder, path) ?? []);
  const blocking = [...new Set([...obstacles, ...(maySetAside ? [] : pathsOf(foreign))])];
  if (blocking.length > 0) return { changes: [], blocking, damage };

  for (const [path, hash] of earlier) {
    const present = ledger.has(path) ? undefined : contentOf(folder, path);
    if (!present) continue;
    // One that someone has changed is no longer ours to delete. But a zip that stayed would be uploaded.
    if (isAsWritten(present, hash)) changes.push({ path });
    else if (path.endsWith(".zip")) {
      changes.push({ path });
      edited.push({ path, content: present });
    }
  }
  const text = formatLedger(ledger);
  if (stored?.toString() !== text) changes.push({ path: LEDGER_FILE, content: text });

  const kept = [...foreign, ...edited];
  if (kept.length === 0) return { changes, blocking, damage };
  const aside = chooseAsideFolder(folder, kept);
  return {
    changes: [...kept.map(({ path, content }) => ({ path: `${aside}/${path}`, content })), ...changes],
    blocking,
    damage,
    setAside: { foreign: pathsOf(foreign), edited: pathsOf(edited), folder: aside },
  };
}

function pathsOf(files: readonly FileToWrite[]): string[] {
  return files.map(({ path }) => path);
}

/** It is named after what it holds, so that a build step which makes the same edit each time fills only one. */
function chooseAsideFolder(folder: string, files: readonly FileToWrite[]): string {
  const fits = (aside: string): boolean =>
    files.every(({ path, content }) => {
      if (findObstacle(folder, `${aside}/${path}`) !== undefined) return false;
      return contentOf(folder, `${aside}/${path}`)?.equals(Buffer.from(content)) ?? true;
    });
  let name = files.map(({ path, content }) => path + hashOf(content)).join();
  do name = `replaced-${hashOf(name).slice(0, 8)}`;
  while (!fits(name));
  return name;
}
