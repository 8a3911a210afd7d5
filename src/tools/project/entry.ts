import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { asObject, asString } from "../../platform/json.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";
import { CommandError } from "../terminal.js";
import { findUpFrom, statGiven } from "./paths.js";

export const CONFIG_FILE = "tspconfig.yaml";

/** Where the Agents Toolkit's templates have had it. */
const USUAL_ENTRIES = ["main.tsp", "src/agent/main.tsp", "src/main.tsp"];

export interface Entry {
  file: string;
  /** The folder of the nearest tspconfig.yaml, or else of the file. */
  root: string;
}

export function findEntry(project: string): Entry {
  const path = resolve(project);
  const stats = statGiven(project);
  if (!stats.isDirectory() && !path.endsWith(".tsp") && basename(path) !== CONFIG_FILE)
    throw new CommandError(
      `${project} is no TypeSpec project. Name a project's folder or its entry .tsp file.`,
    );
  const file =
    stats.isFile() && path.endsWith(".tsp") ? path : entryIn(stats.isFile() ? dirname(path) : path);
  if (file === undefined) {
    throw new CommandError(
      `${project} has none of ${USUAL_ENTRIES.join(", ")}. Name the entry file: typespec-copilot preview path/to/agent.tsp`,
    );
  }
  return { file, root: dirname(findUpFrom(dirname(file), CONFIG_FILE) ?? file) };
}

export function entryIn(folder: string): string | undefined {
  const manifest = join(folder, "package.json");
  const stated = existsSync(manifest)
    ? asString(asObject(parseJson(readText(manifest)))?.tspMain)
    : undefined;
  return [stated ?? [], USUAL_ENTRIES]
    .flat()
    .map((name) => resolve(folder, name))
    .find((path) => existsSync(path));
}
