// What is previewed. Its kind is settled once, so that a file that is half edited does not make it another.
import { dirname, resolve } from "node:path";
import { describeSystemError, InputError } from "../../source/input-error.js";
import type { Entry } from "../project/entry.js";
import { fromInputError } from "../project/problems.js";
import { SETTINGS_FILE } from "../project/settings.js";
import { findTarget } from "../project/target.js";
import { CommandError } from "../terminal.js";
import { compileView } from "./compile.js";
import { readPackageView } from "./package.js";
import type { Reading } from "./reading.js";

export interface JsonSource {
  /** As the user gave it. */
  path: string;
  root: string;
  isZip: boolean;
}

export type Source = Entry | JsonSource;

export function findSource(path: string): Source {
  try {
    const target = findTarget(path);
    return "tree" in target ? { path, root: target.root, isZip: target.zip !== undefined } : target;
  } catch (error) {
    // A zip that cannot be opened is a finding, and the next one may be whole.
    if (error instanceof InputError && error.file.path === path)
      return { path, root: dirname(path), isZip: true };
    throw error;
  }
}

/** The folder of a zip may hold anything else, as that of the downloads does. */
export function watchedPathOf(source: Source): string {
  return resolve("path" in source && source.isZip ? source.path : source.root);
}

/** What keeps it from being read is one of its problems. */
export async function readSource(source: Source, env: string | undefined): Promise<Reading> {
  const { root } = source;
  const settings = [resolve(root, SETTINGS_FILE), resolve(SETTINGS_FILE)];
  try {
    const reading = await ("path" in source
      ? readPackageView(source.path, env, root)
      : compileView(source, env));
    return { ...reading, paths: [...reading.paths, ...settings] };
  } catch (error) {
    if (error instanceof InputError) return { problems: [fromInputError(error, root)], paths: settings };
    const cause = describeSystemError(error);
    const message = error instanceof CommandError ? error.message : cause && `It cannot be read: ${cause}.`;
    if (message === undefined) throw error;
    return { problems: [{ severity: "error", message }], paths: settings };
  }
}
