// The values of an environment, and where the Agents Toolkit would take others from the same files.
import { existsSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { projectFileFor } from "../platform/toolkit.js";
import { envFolderOf } from "../source/env-files.js";
import { ifPossible } from "../source/if-possible.js";
import { SIZE_LIMITS } from "../source/limits.js";
import { parseEnvLeniently } from "../source/parse-env.js";
import { listFolder, readBytes } from "../source/read-file.js";

/** The Agents Toolkit takes an empty value for an unset one, except for this name. */
export const MAY_BE_EMPTY = "APP_NAME_SUFFIX";

/** Why the Toolkit would take another value, and the file to mend. */
export interface Disagreement {
  cause: "order" | "lines" | "encoding" | "suffix" | "folder";
  file: string;
}

export interface EnvValues {
  values: ReadonlyMap<string, string>;
  disagreementOn(variable: string): Disagreement | undefined;
}

export interface ParsedEnvFile {
  path: string;
  entries: ReadonlyMap<string, string>;
}

/** It is where the Toolkit looks. A project that has it in `env/` all the same goes on compiling. */
export function envFileOf(root: string, name: string): string {
  const stated = join(envFolderOf(root, name), `.env.${name}`);
  const usual = join(root, "env", `.env.${name}`);
  return !existsSync(stated) && existsSync(usual) ? usual : stated;
}

/** `files` are the environment's file and then its `.user` file, which wins. */
export function mergeValues(root: string, name: string, files: readonly ParsedEnvFile[]): EnvValues {
  const values = new Map<string, string>();
  const sources = new Map<string, string>();
  for (const { path, entries } of files) {
    for (const [key, value] of entries) {
      if (value === "" && values.has(key)) continue;
      values.set(key, value);
      sources.set(key, path);
    }
  }
  values.set("TEAMSFX_ENV", name);

  const [shared] = files;
  const isProvisioned = projectFileFor(listFolder(root), name) !== undefined;
  const folder = envFolderOf(root, name);
  const readByToolkit = new Map(isProvisioned ? files.map(({ path }) => [path, readAsToolkit(path)]) : []);
  const disagreementOn = (variable: string): Disagreement | undefined => {
    if (!isProvisioned || !shared || variable === "TEAMSFX_ENV") return undefined;
    const [value, path = shared.path] = [values.get(variable), sources.get(variable)];
    const file = relative(root, path).replaceAll("\\", "/");
    if (value === undefined) return variable === MAY_BE_EMPTY ? { cause: "suffix", file } : undefined;
    if (path !== join(folder, basename(path))) return { cause: "folder", file };
    if ((shared.entries.get(variable) || value) !== value) return { cause: "order", file };
    const theirs = readByToolkit.get(path)?.get(variable);
    return theirs === value ? undefined : { cause: theirs === undefined ? "encoding" : "lines", file };
  };
  return { values, disagreementOn };
}

/** It takes every file for UTF-8, and reads each line by itself. */
function readAsToolkit(path: string): Map<string, string> {
  const lines =
    ifPossible(() =>
      readBytes(path, SIZE_LIMITS.text)
        .toString()
        .split(/\r\n?|\n/),
    ) ?? [];
  return new Map(lines.flatMap((text) => parseEnvLeniently({ path, text })));
}

/** A variable of the process goes before the files. Empty if neither has a value. */
export function valueIn(environment: EnvValues | undefined, name: string): string {
  return (environment && (fromProcess(name) || environment.values.get(name))) ?? "";
}

export function fromProcess(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
