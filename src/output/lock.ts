// A run's work folder is also its lock. It makes the folder first and looks for others second, so of two runs
// at least one sees the other. Every file passes through it, so a run whose folder is taken can change nothing.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { hashOf, statOf } from "./paths.js";

const WORK_FOLDER = /^\.typespec-copilot-writing-(\w{8})-(\d{1,9})-\w{8}$/;
/** A process id says nothing on another machine, and may have been given out again on this one. */
const LONGEST_SILENCE_MS = 10_000;

export function isWorkFolder(name: string): boolean {
  return WORK_FOLDER.test(name);
}

/** Waits until no other run writes to `folder`, and takes over the work folders that stopped runs left. */
export function lock(folder: string): { work: string; abandoned: string[] } {
  for (;;) {
    const own = newName();
    mkdirSync(join(folder, own), { recursive: true });
    const others = readdirSync(folder).filter(
      (name) => name !== own && isWorkFolder(name) && statOf(folder, name)?.isDirectory(),
    );
    if (others.every((name) => isAbandoned(folder, name)))
      return { work: join(folder, own), abandoned: others.flatMap((name) => takeOver(folder, name)) };
    rmdirSync(join(folder, own));
    // At random, so that two runs that met do not meet again.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 + 50 * Math.random());
  }
}

function newName(): string {
  return `.typespec-copilot-writing-${machine()}-${process.pid}-${randomBytes(4).toString("hex")}`;
}

function machine(): string {
  return hashOf(hostname()).slice(0, 8);
}

function isAbandoned(folder: string, name: string): boolean {
  const [, madeOn, pid] = WORK_FOLDER.exec(name) ?? [];
  if (madeOn === machine() && !isAnotherProcess(Number(pid))) return true;
  const stats = statOf(folder, name);
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > LONGEST_SILENCE_MS;
}

function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return error instanceof Error && "code" in error && error.code === "EPERM";
  }
}

function takeOver(folder: string, name: string): string[] {
  const taken = join(folder, newName());
  try {
    renameSync(join(folder, name), taken);
    return [taken];
  } catch (error) {
    if (existsSync(join(folder, name))) throw error;
    return [];
  }
}
