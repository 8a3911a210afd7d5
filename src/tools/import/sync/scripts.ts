// Finds and parses the author's own .tsp files: those in the project, and whatever they import.
import { existsSync, lstatSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { getSourceLocation } from "@typespec/compiler";
import { parse, SyntaxKind, type Node, type TypeSpecScriptNode } from "@typespec/compiler/ast";
import { asArray, asObject, asString } from "../../../platform/json.js";
import { loadYaml } from "../../../platform/yaml.js";
import { ifPossible } from "../../../source/if-possible.js";
import { InputError, type TextFile } from "../../../source/input-error.js";
import { SIZE_LIMITS } from "../../../source/limits.js";
import { placesIn, type Place } from "../../../source/place.js";
import { listFolder, readText } from "../../../source/read-file.js";
import { CONFIG_FILE, entryIn } from "../../project/entry.js";
import { SETTINGS_FILE } from "../../project/settings.js";
import { realPathOf } from "./paths.js";

export interface Script {
  file: TextFile;
  tree: TypeSpecScriptNode;
  at(node: Node): Place;
}

export interface Scripts {
  scripts: Script[];
  /** Each import, a file's by its path from the root. */
  imports: { path: string; at: Place }[];
  /** The imports of files that cannot be read. */
  unread: Place[];
}

/** Hidden folders, installed packages, and what a writer has set aside. */
const SKIPPED = /^(\..*|node_modules|replaced-[\da-f]{8})$/;

export function readScripts(root: string, generated: ReadonlySet<string>): Scripts {
  const home = realPathOf(root);
  const ours = new Map(Array.from(generated, (path) => [realPathOf(join(home, path)), path]));
  const follow = (starts: readonly string[]): Scripts => {
    const found: Scripts = { scripts: [], imports: [], unread: [] };
    const paths = new Set(starts.map(realPathOf).filter((path) => !ours.has(path)));
    for (const path of paths) {
      const script = readScript(path);
      found.scripts.push(script);
      for (const statement of script.tree.statements) {
        if (statement.kind !== SyntaxKind.ImportStatement) continue;
        const [name, at] = [statement.path.value, script.at(statement.path)];
        const target = toScriptPath(dirname(path), name);
        const shown = target && (ours.get(target) ?? relative(home, target).replaceAll(sep, "/"));
        found.imports.push({ path: shown ?? name, at });
        if (target === undefined || ours.has(target) || paths.has(target)) continue;
        if (ifPossible(() => readText(target, SIZE_LIMITS.description))) paths.add(target);
        else found.unread.push(at);
      }
    }
    return found;
  };

  // A project within this one counts if it shares the generated files.
  const [own = [], ...inner] = listProjects(home);
  const sharing = inner.filter((paths) => follow(paths).imports.some(({ path }) => generated.has(path)));
  const found = follow([...own, ...sharing.flat()]);
  found.scripts.forEach(refuseUnparsed);
  return found;
}

function readScript(path: string): Script {
  const file = readText(relative(".", path), SIZE_LIMITS.description);
  const placeAt = placesIn(file);
  return { file, tree: parse(file.text), at: ({ pos, end }) => placeAt(pos, end - pos) };
}

function refuseUnparsed({ file, tree }: Script): void {
  const fault = tree.parseDiagnostics.find(({ severity }) => severity === "error");
  if (fault)
    throw new InputError(
      file,
      getSourceLocation(fault.target)?.pos,
      `${fault.message} Mend this first: sync must know what the project grants.`,
    );
}

/** The real path that an import leads to, unless it names a package or JavaScript. */
function toScriptPath(folder: string, name: string): string | undefined {
  if (!(/^\.\.?([/\\]|$)/.test(name) || isAbsolute(name)) || /\.[cm]?js$/.test(name)) return undefined;
  const path = resolve(folder, name.replaceAll("\\", "/"));
  const isFolder = ifPossible(() => statSync(path).isDirectory());
  return realPathOf((isFolder && entryIn(path)) || path);
}

/** The files of the project in a folder, then those of each one below it that has settings of its own. */
function listProjects(root: string): string[][] {
  const inner: string[][] = [];
  const list = (folder: string): string[] =>
    listFolder(folder)
      .filter((name) => !SKIPPED.test(name))
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        if (!lstatSync(path).isDirectory()) return name.endsWith(".tsp") ? [path] : [];
        if (!existsSync(join(path, SETTINGS_FILE))) return list(path);
        inner.push(...listProjects(path));
        return [];
      });
  return [[...list(root), ...namedFiles(root)], ...inner];
}

/** Those that a compile starts from, wherever they are. */
function namedFiles(root: string): string[] {
  const config = ifPossible(() => readText(join(root, CONFIG_FILE)).text) ?? "";
  const imports = asArray(asObject(loadYaml().parseDocument(config).toJSON())?.imports);
  return [entryIn(root), ...imports.map((name) => toScriptPath(root, asString(name) ?? ""))].flatMap(
    (path) => (path?.endsWith(".tsp") ? [path] : []),
  );
}
