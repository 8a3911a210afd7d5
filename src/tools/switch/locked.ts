// What a project's lockfile holds it to.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { ifPossible } from "../../source/if-possible.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";
import { findInstalled, foldersUpFrom } from "../project/paths.js";

const NPM_LOCK = "package-lock.json";

/** By their lockfiles. */
export const INSTALLERS: Readonly<Record<string, string>> = {
  [NPM_LOCK]: "npm install --no-audit --no-fund",
  "pnpm-lock.yaml": "pnpm install --no-frozen-lockfile",
  "yarn.lock": "yarn install",
};

export interface Locked {
  /** The lockfile's name. */
  file: string;
  versionOf: (name: string) => string | undefined;
  /** What a package says of itself, by the lockfile or as it is installed. */
  manifestOf: (name: string) => JsonObject | undefined;
}

/** The nearest one. A project that has none counts as npm's. */
export function findLockfile(root: string): { file: string; path?: string } {
  const found = foldersUpFrom(root)
    .flatMap((folder) => Object.keys(INSTALLERS).map((file) => ({ file, path: join(folder, file) })))
    .find(({ path }) => existsSync(path));
  return found ?? { file: NPM_LOCK };
}

export function readLocked(root: string): Locked {
  const { file, path } = findLockfile(root);
  const read = (json: string): JsonObject | undefined =>
    asObject(ifPossible(() => parseJson(readText(json, SIZE_LIMITS.description))));
  const packages = path !== undefined && file === NPM_LOCK ? asObject(read(path)?.packages) : undefined;
  const manifestOf = (name: string): JsonObject | undefined => {
    if (packages) return asObject(packages[`node_modules/${name}`]);
    // The other lockfiles have formats of their own, and agree with what is installed.
    const folder = findInstalled(root, name);
    return folder === undefined ? undefined : read(join(folder, "package.json"));
  };
  const versionOf = (name: string): string | undefined =>
    path === undefined ? undefined : asString(manifestOf(name)?.version);
  return { file, versionOf, manifestOf };
}
