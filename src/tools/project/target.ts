// What a command's PACKAGE argument is.
import { basename, dirname, join, posix } from "node:path";
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import { LEDGER_FILE, parseLedger } from "../../output/ledger.js";
import { Document } from "../../package/files/document.js";
import { isZip } from "../../package/files/zip.js";
import { openPackage, type OpenPackage } from "../../package/open.js";
import { namedFiles } from "../../platform/file-members.js";
import type { JsonObject } from "../../platform/json.js";
import { ifPossible } from "../../source/if-possible.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { listFolder, readBytes } from "../../source/read-file.js";
import { CommandError } from "../terminal.js";
import { CONFIG_FILE, entryIn, findEntry, type Entry } from "./entry.js";
import { statGiven } from "./paths.js";

/** A TypeSpec project, or a package that was written by hand or built. */
export function findTarget(path: string): Entry | OpenPackage {
  const isFolder = statGiven(path).isDirectory();
  if (!isFolder && (path.endsWith(".tsp") || basename(path) === CONFIG_FILE)) return findEntry(path);
  if (!isFolder && !/\.(zip|json)$/i.test(path) && !isZip(readBytes(path, SIZE_LIMITS.description)))
    throw new CommandError(
      `${path} is no package. Name a zip, a package's folder, or the folder of a project.`,
    );
  const found = openPackage(path);
  // TypeSpec may describe just the API of an agent that is written by hand.
  if (isFolder && entryIn(path) !== undefined && !(found && hasOwnAgent(found))) return findEntry(path);
  if (!found)
    throw new CommandError(
      `${path} holds no package: it has no manifest.json, appPackage/manifest.json or main.tsp.${suggestManifests(path)}`,
    );
  if (!isFolder && !found.zip && isPart(found))
    throw new CommandError(
      `${path} is one part of a package. Name the folder that has its manifest.json: ${dirname(path)}`,
    );
  return found;
}

function suggestManifests(folder: string): string {
  const folders = [folder, ...listFolder(folder).map((name) => join(folder, name))];
  const found = folders.flatMap((each) =>
    listFolder(each).flatMap((name) => (/^manifest.*\.json$/i.test(name) ? [join(each, name)] : [])),
  );
  return found.length > 0 ? ` Name the one that you mean, such as ${found.slice(0, 3).join(" or ")}` : "";
}

function peek({ tree, manifest }: OpenPackage): JsonObject | undefined {
  return ifPossible(() => Document.read(tree, manifest, SIZE_LIMITS.packed).root);
}

function hasOwnAgent(found: OpenPackage): boolean {
  const agents = namedFiles("app", peek(found) ?? {}).filter(({ kind }) => kind === "agent");
  const paths = agents.map(({ reference }) => posix.join(posix.dirname(found.manifest), reference));
  // What a compile wrote is not the author's, though m365agents.yml names it.
  const compiled = parseLedger(ifPossible(() => found.tree.read(LEDGER_FILE, SIZE_LIMITS.packed))).files;
  return paths.some((path) => !path.startsWith(".generated/") && !compiled.has(path) && found.tree.has(path));
}

function isPart(found: OpenPackage): boolean {
  return found.manifest !== APP_MANIFEST_FILE && peek(found)?.manifestVersion === undefined;
}
