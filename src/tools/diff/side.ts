// Reads one side of a comparison. A TypeSpec project is compiled aside, so that every kind is read as its files.
import { existsSync, mkdtempSync, statSync } from "node:fs";
import { join } from "node:path";
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import { LEDGER_FILE } from "../../output/ledger.js";
import { openFolder } from "../../package/files/tree.js";
import { openPackage, type OpenPackage } from "../../package/open.js";
import { VERSIONS } from "../../platform/versions.js";
import { EnvFiles } from "../../source/env-files.js";
import { listFolder } from "../../source/read-file.js";
import { entryIn } from "../project/entry.js";
import { findTarget } from "../project/target.js";
import { CommandError } from "../terminal.js";
import type { Difference } from "./compare.js";
import { readEnvironments, type Environments } from "./environments.js";
import type { Fact } from "./fact.js";
import { librariesAmong } from "./libraries.js";
import { readApp, readPermissionsIn, unreadable, type App } from "./read.js";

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
}

/** `scratch` is a folder for what a compile writes. */
export async function readSide(path: string, env: string | undefined, scratch: string): Promise<Side> {
  if (!statSync(path, { throwIfNoEntry: false }))
    throw new CommandError(`${path}: there is no such folder or file.`);
  const isOutput = existsSync(join(path, LEDGER_FILE)) && entryIn(path) === undefined;
  const target = isOutput ? undefined : findTarget(path);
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
  if (!program || problems.length > 0) throw unreadable(path, problems);
  const libraries = librariesAmong(program.sourceFiles.keys());
  return { ...around, ...readOutput(path, outputDir, undefined, envFiles), libraries };
}

/** With several packages, each has a folder. */
function readOutput(path: string, folder: string, env: string | undefined, envFiles: EnvFiles): Contents {
  const names = listFolder(folder);
  const manifests = [".", ...names]
    .map((name) => join(folder, name, APP_MANIFEST_FILE))
    .filter((each) => existsSync(each));
  const sources = manifests
    .slice(0, names.includes(APP_MANIFEST_FILE) ? 1 : undefined)
    .flatMap((each) => openPackage(each) ?? []);
  const plugins = names.filter((name) => name.endsWith("-apiplugin.json"));
  if (sources.length === 0 && plugins.length > 0) sources.push(aroundPlugins(folder, plugins));
  const permissions = readPermissionsIn([folder]);
  if (sources.length + permissions.length === 0)
    throw new CommandError(`${path} gives no package, plugin or permission to compare.`);
  return {
    apps: sources.map((source) => readApp(path, source, env, envFiles)),
    permissions,
  };
}

/** A program with no agent gives its plugins alone. They are read as those of an agent that has nothing else. */
function aroundPlugins(folder: string, plugins: readonly string[]): OpenPackage {
  const tree = openFolder(folder);
  const own = new Map<string, object>([
    [
      APP_MANIFEST_FILE,
      {
        manifestVersion: VERSIONS.app.preferred,
        copilotAgents: { declarativeAgents: [{ file: "agent.json" }] },
      },
    ],
    [
      "agent.json",
      { version: VERSIONS.agent.preferred, actions: plugins.map((file) => ({ id: file, file })) },
    ],
  ]);
  return {
    root: folder,
    manifest: APP_MANIFEST_FILE,
    tree: {
      ...tree,
      has: (path) => own.has(path) || tree.has(path),
      names: (within) => [...own.keys(), ...tree.names(within)],
      read: (path, limit) =>
        own.has(path) ? Buffer.from(JSON.stringify(own.get(path))) : tree.read(path, limit),
    },
  };
}
