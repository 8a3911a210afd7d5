// The programs that `switch` runs in a project.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { MICROSOFT_NAME } from "../../platform/names.js";
import { findInstalled } from "../project/paths.js";
import type { Build } from "./compile-steps.js";
import { findLockfile, INSTALLERS } from "./locked.js";
import type { Trial, TrialRequest } from "./trial.js";

export function installCommandOf(root: string): string {
  return String(INSTALLERS[findLockfile(root).file]);
}

/** On Windows the installers are batch files, which only a shell can start. */
export function install(root: string): boolean {
  return spawnSync(installCommandOf(root), { cwd: root, shell: true, stdio: "inherit" }).status === 0;
}

/** Whether the project has a release of ours that knows `switch`, under Microsoft's name. */
export function isInstalled(root: string): boolean {
  const folder = findInstalled(root, MICROSOFT_NAME);
  return folder !== undefined && existsSync(join(folder, "dist/src/tools/switch/describe.js"));
}

export async function tryCompile(request: TrialRequest): Promise<Trial> {
  const [trial] = await once(
    new Worker(new URL("trial.js", import.meta.url), { workerData: request }),
    "message",
  );
  return trial;
}

export function compile(root: string, { entry, config }: Build): boolean {
  const tsp = join(findInstalled(root, "@typespec/compiler") ?? root, "cmd/tsp.js");
  const flags = existsSync(join(root, config)) ? ["--config", config] : ["--emit", MICROSOFT_NAME];
  return (
    spawnSync(process.execPath, [tsp, "compile", entry, ...flags], { cwd: root, stdio: "inherit" }).status ===
    0
  );
}

/** Those of these files that git would not take. */
export function ignoredByGit(root: string, paths: readonly string[]): string[] {
  const { stdout } = spawnSync("git", ["check-ignore", "--", ...paths], { cwd: root, encoding: "utf8" });
  return paths.filter((path) => stdout?.split(/\r?\n/).includes(path));
}
