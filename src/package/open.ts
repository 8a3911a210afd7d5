// Finds the package at a path that the user gave: a zip, a package's folder, or an Agents Toolkit project.
import { statSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { APP_MANIFEST_FILE } from "../model/layout.js";
import { ifPossible } from "../source/if-possible.js";
import { SIZE_LIMITS } from "../source/limits.js";
import { listFolder, readBytes, readText } from "../source/read-file.js";
import { isPackageFolder, openFolder, projectAround, type SourceTree } from "./files/tree.js";
import { openZip } from "./files/zip.js";
import { MANIFEST_PATHS } from "./manifests.js";

export interface OpenPackage {
  /** Its root is the package's: no file outside it is read. */
  tree: SourceTree;
  /** The path of the app manifest in the tree. */
  manifest: string;
  /** The folder of the project's env files and settings. */
  root: string;
  /** A zip is uploaded as it is. A folder has still to be zipped, which fills its placeholders. */
  zip?: { path: string; size: number; entries: string[] };
}

/** `undefined` for a folder that holds no package. A zip that cannot be opened is an `InputError`. */
export function openPackage(path: string): OpenPackage | undefined {
  if (statSync(path).isDirectory()) return openProject(path);
  if (/\.json$/i.test(path)) return openAt(dirname(path), basename(path));
  const bytes = readBytes(path, SIZE_LIMITS.description);
  const { tree, paths, written: entries } = openZip(path, bytes);
  // A zip of the folder itself is a common mistake, and all else in it can still be checked.
  const nested = paths
    .filter((each) => posix.basename(each) === APP_MANIFEST_FILE)
    .sort((a, b) => a.length - b.length);
  return {
    tree,
    manifest: nested[0] ?? APP_MANIFEST_FILE,
    root: dirname(path),
    zip: { path, size: bytes.length, entries },
  };
}

function openProject(folder: string): OpenPackage | undefined {
  const find = (within: string): string[] =>
    MANIFEST_PATHS.map((path) => join(within, path)).filter((path) =>
      ifPossible(() => statSync(path).isFile()),
    );
  // A web app in the project's root may have a manifest.json too.
  const own = find(folder).sort((a, b) => Number(isInPackageFolder(b)) - Number(isInPackageFolder(a)));
  // A Visual Studio solution has the Toolkit's project in a folder of its own.
  const inner =
    own.length > 0
      ? []
      : listFolder(folder).flatMap((name) => find(join(folder, name)).filter(isInPackageFolder).slice(0, 1));
  const found = own[0] ?? (inner.length === 1 ? inner[0] : undefined);
  if (found === undefined) return openStated(folder);
  return openAt(
    folderOf(found),
    isGeneratedFile(found) ? `.generated/${APP_MANIFEST_FILE}` : APP_MANIFEST_FILE,
  );
}

/** The Agents Toolkit's project file may name a manifest of any name. */
function openStated(folder: string): OpenPackage | undefined {
  const steps = ["m365agents.yml", "teamsapp.yml"].map((name) =>
    ifPossible(() => readText(join(folder, name)).text),
  );
  const [, path = ""] = /^ *manifestPath: *["']?([^\s"']+\.json)/m.exec(steps.join("\n")) ?? [];
  const manifest = join(folder, path);
  if (path.includes("..") || !ifPossible(() => statSync(manifest).isFile())) return undefined;
  return { tree: openFolder(dirname(manifest)), manifest: basename(manifest), root: folder };
}

function isGeneratedFile(manifest: string): boolean {
  return basename(dirname(manifest)) === ".generated";
}

function folderOf(manifest: string): string {
  return isGeneratedFile(manifest) ? dirname(dirname(manifest)) : dirname(manifest);
}

function isInPackageFolder(manifest: string): boolean {
  return isPackageFolder(folderOf(manifest));
}

function openAt(folder: string, manifest: string): OpenPackage {
  return { tree: openFolder(folder), manifest, root: projectAround(folder) };
}
