// Reads one side of a comparison. A TypeSpec project is compiled aside, so that every kind is read as its files.
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { EnvFiles } from "../../source/env-files.js";
import { isOutputFolder, openOutput } from "../project/built.js";
import { unreadable } from "../project/problems.js";
import { findTarget } from "../project/target.js";
import { CommandError } from "../terminal.js";
import type { Label } from "./changes.js";
import type { Difference } from "./compare.js";
import { readEnvironments, type Environments } from "./environments.js";
import type { Fact } from "./fact.js";
import { librariesAmong } from "./libraries.js";
import { readApp, readPermissionsIn, type App } from "./read.js";

interface Contents {
  apps: App[];
  /** Absent for a zip, which never holds them. */
  permissions?: Fact[];
  /** The installed packages whose TypeSpec it is made from. */
  libraries?: string[];
}

export interface Side extends Contents {
  environments: Environments;
  envFiles: EnvFiles;
  /** What differs from today, and could not be read as it was. */
  unseen?: Difference[];
  remarks?: Label[];
}

/** `scratch` is a folder for what a compile writes. */
export async function readSide(path: string, env: string | undefined, scratch: string): Promise<Side> {
  const target = isOutputFolder(path) ? undefined : findTarget(path);
  const root = target?.root ?? path;
  const envFiles = new EnvFiles(root, env);
  const around = { envFiles, environments: readEnvironments(root, env) };
  if (!target) return { ...around, ...readOutput(path, path, env, envFiles) };
  if ("tree" in target) {
    const apps = [readApp(path, target, env, envFiles)];
    return target.zip
      ? { envFiles, environments: new Map(), apps }
      : { ...around, apps, permissions: readPermissionsIn([target.tree.describe("."), root]) };
  }

  const { compileQuietly } = await import("../project/compile.js");
  const outputDir = mkdtempSync(join(scratch, "output-"));
  const { program, problems } = await compileQuietly(target, {
    env,
    outputDir,
    base: process.cwd(),
    isDisabled: () => true,
  });
  if (!program || problems.length > 0) throw unreadable(path, problems, "compared");
  const libraries = librariesAmong(program.sourceFiles.keys());
  return { ...around, ...readOutput(path, outputDir, undefined, envFiles), libraries };
}

function readOutput(path: string, folder: string, env: string | undefined, envFiles: EnvFiles): Contents {
  const sources = openOutput(folder);
  const permissions = readPermissionsIn([folder]);
  if (sources.length + permissions.length === 0)
    throw new CommandError(`${path} gives no package, plugin or permission to compare.`);
  return {
    apps: sources.map((source) => readApp(path, source, env, envFiles)),
    permissions,
  };
}
