// Makes file operations fail, or the process die at one. As a preloaded script it takes its orders from FAULT.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

export const CHANGES = ["mkdir", "writeFile", "link", "copyFile", "rename", "rm", "rmdir"];
export const ALL = [...CHANGES, "lstat", "readFile", "readdir"];

/** Calls `before` ahead of each of `operations` on a path that holds `within`. The result ends that. */
export function intercept(operations, within, before) {
  const originals = operations.map((name) => [name, fs[`${name}Sync`]]);
  for (const [name, original] of originals) {
    fs[`${name}Sync`] = (...args) => {
      if (String(args[0]).includes(within)) before(name, args);
      return original(...args);
    };
  }
  syncBuiltinESMExports();
  return () => {
    for (const [name, original] of originals) fs[`${name}Sync`] = original;
    syncBuiltinESMExports();
  };
}

export function fail(syscall) {
  throw Object.assign(new Error("busy"), { code: "EBUSY", syscall });
}

if (process.env.FAULT) {
  const { operations = CHANGES, within, at, signal, pause } = JSON.parse(process.env.FAULT);
  let count = 0;
  intercept(operations, within, () => {
    if (pause) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    if (count++ !== at) return;
    fs.writeSync(1, "signalled");
    process.kill(process.pid, signal);
  });
}
