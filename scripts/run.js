import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const BUILD_STAMP = join(ROOT, "dist/finished.tsbuildinfo");

/** Runs a command to its end, and stops this script if it fails. `failure` is what it then says. */
export function run(command, args, { failure, ...options } = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === "npm" && process.platform === "win32";
  const result = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", shell, ...options });
  if (result.error) throw result.error;
  if (result.status === 0) return result;
  if (failure) console.error(failure);
  process.exit(result.status ?? 1);
}

export function runNode(script, ...args) {
  run(process.execPath, [join(ROOT, script), ...args]);
}
