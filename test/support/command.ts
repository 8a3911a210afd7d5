// Runs `typespec-copilot`. A process costs up to two seconds, so only a few tests of each command start one.
import { execFile } from "node:child_process";
import { Console } from "node:console";
import { EventEmitter } from "node:events";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";
import { vi } from "vitest";
import { ROOT } from "./workspace.js";

export const CLI = join(ROOT, "dist/src/cli/main.js");

/** It does not block, so that a server of the test can answer. */
export function spawnCli(cwd, args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [CLI, ...args],
      { cwd, env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

let runs = 0;
let isRunning = false;

/** Evaluates an entry point anew, and none of the modules that it imports. */
const runAgain = (url) => import(/* @vite-ignore */ `${url}?run=${++runs}`);

/** As `spawnCli`, but in this process. It does not get what a child of the command prints. */
export async function runCli(cwd, args, env = {}) {
  if (isRunning) throw new Error("Two commands cannot share this process. Await the first, or use spawnCli.");
  isRunning = true;
  const printed = { stdout: "", stderr: "" };
  const [stdout, stderr] = Object.keys(printed).map(
    (name) => new Writable({ write: (chunk, _, done) => ((printed[name] += chunk), done()) }),
  );
  const spies = Object.entries({ stdout, stderr }).map(([name, stream]) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => stream.write(text)),
  );
  const before = { cwd: process.cwd(), argv: process.argv, env: process.env, console };
  try {
    process.chdir(cwd);
    process.argv = [process.execPath, CLI, ...args];
    process.env = { ...process.env, ...env };
    globalThis.console = new Console(stdout, stderr);
    await runAgain(pathToFileURL(CLI));
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    process.chdir(before.cwd);
    Object.assign(process, { argv: before.argv, env: before.env, exitCode: undefined });
    globalThis.console = before.console;
    for (const spy of spies) spy.mockRestore();
    isRunning = false;
  }
}

/**
 * A hook, after which the trial compiles of `switch` run in the test's thread, since a new one loads the
 * compiler again. Only an install needs the new thread, and `spawnCli` has it.
 */
export function compileInThisThread() {
  const { Worker, parentPort, workerData } = threads;
  const replace = (exports) => (Object.assign(threads, exports), syncBuiltinESMExports());
  replace({
    Worker: class extends EventEmitter {
      constructor(url, { workerData }) {
        super();
        const postMessage = (message) => this.emit("message", structuredClone(message));
        replace({ workerData: structuredClone(workerData), parentPort: { postMessage } });
        runAgain(url).catch((error) => this.emit("error", error));
      }
    },
  });
  return () => replace({ Worker, parentPort, workerData });
}
