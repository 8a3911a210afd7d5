// Each folder is watched by itself: a recursive watch would take in node_modules on Linux, and a watch
// on a file misses editors that save by renaming, and files that the source names before they exist.
import { readdirSync, statSync, watch, type FSWatcher } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ifPossible } from "../../source/if-possible.js";

const IGNORED = /^(tsp-output|\.git|\.generated|\.typespec-copilot-.*|.*\.log)$/;
const MOST_FOLDERS = 2000;
/** One save is often several events. */
const SETTLE_MILLISECONDS = 60;

/**
 * Runs `update` now and after each change, never two at once. It gives back further files and folders to
 * watch. `root` may be a file too. The result stops the watching.
 */
export async function watchProject(
  root: string,
  log: (line: string) => void,
  update: () => Promise<string[]>,
): Promise<() => void> {
  let watchers: FSWatcher[] = [];
  let others: string[] = [];
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let isQueued = false;
  let isStopped = false;
  let hasWarned = false;

  function onChange(): void {
    if (isQueued) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      isQueued = true;
      running = running.then(run);
    }, SETTLE_MILLISECONDS);
  }

  /** A file, and a folder that is not there, are watched by name from the folder above. */
  function watchPath(path: string, matters = (name: string): boolean => !IGNORED.test(name)): FSWatcher[] {
    const isFolder = ifPossible(() => statSync(path).isDirectory());
    if (isFolder) return watchFolder(path, matters);
    return dirname(path) === path ? [] : watchPath(dirname(path), (name) => name === basename(path));
  }

  function watchFolder(folder: string, matters: (name: string) => boolean): FSWatcher[] {
    try {
      return [
        watch(folder, (_, name) => (name === null || matters(name)) && onChange()).on("error", onChange),
      ];
    } catch (error) {
      if (!(error instanceof Error) || ("code" in error && error.code === "ENOENT")) return [];
      if (!hasWarned) log(`warning: Changes in ${folder} will not be seen: ${error.message}`);
      hasWarned = true;
      return [];
    }
  }

  /** The old watchers are closed last, so that no change falls between the two. */
  function renew(): void {
    const old = watchers;
    watchers = isStopped
      ? []
      : [...new Set([...foldersWithin(root), ...others])].flatMap((path) => watchPath(path));
    for (const watcher of old) watcher.close();
  }

  async function run(): Promise<void> {
    isQueued = false;
    if (isStopped) return;
    renew();
    const found = await update();
    others = [...new Set([...others, ...found.map((path) => resolve(path))])];
    renew();
  }

  await (running = run());
  return () => {
    isStopped = true;
    clearTimeout(timer);
    renew();
  };
}

/** The nearest come first, in case there are too many. */
function foldersWithin(root: string): string[] {
  const folders = [root];
  for (const folder of folders) {
    if (folders.length >= MOST_FOLDERS) break;
    for (const entry of ifPossible(() => readdirSync(folder, { withFileTypes: true })) ?? [])
      if (entry.isDirectory() && entry.name !== "node_modules" && !IGNORED.test(entry.name))
        folders.push(join(folder, entry.name));
  }
  return folders.slice(0, MOST_FOLDERS);
}
