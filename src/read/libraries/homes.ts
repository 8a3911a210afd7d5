// Which library a file belongs to, if it is not the project's.
import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type { Program } from "@typespec/compiler";
import { toPlace, type Written } from "../../decorators/places.js";
import { asObject, type JsonObject } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { ifPossible } from "../../source/if-possible.js";
import { parseJson } from "../../source/parse-json.js";
import { isWithin, readText } from "../../source/read-file.js";

/** An imported package that declares things for the project. TypeSpec's packages and ours are the language, and none. */
export interface Library {
  readonly name: string;
  /** The real folder of its package.json. */
  readonly root: string;
}

interface Homes {
  /** By the path of each of their `.tsp` files. */
  libraries: Map<string, Library>;
  /** The innermost comes first. Those without a library are the project's. */
  roots: { root: string; library?: Library }[];
}

// Views of a program share its files.
const known = new WeakMap<Program["sourceFiles"], Homes>();

export function hasLibraries(program: Program): boolean {
  return homesOf(program).libraries.size > 0;
}

/** `undefined` for the project's own text. */
export function libraryAt(program: Program, written: Written): Library | undefined {
  if (!hasLibraries(program)) return undefined;
  const { path } = toPlace(written).file;
  return program.sourceFiles.has(path) ? homesOf(program).libraries.get(path) : libraryHolding(program, path);
}

/** A library may lie within the project, or the project within a library. The inner one has the path. */
export function libraryHolding(program: Program, path: string): Library | undefined {
  const { roots } = homesOf(program);
  return isAbsolute(path) ? roots.find(({ root }) => isWithin(root, path))?.library : undefined;
}

/** A path as messages give it: from the project root, or after its library's name, with forward slashes. */
export function shownPath(program: Program, path: string): string {
  const library = libraryHolding(program, path);
  const rest = relative(library?.root ?? program.projectRoot, path).replaceAll("\\", "/");
  return [library?.name, rest].filter((part) => part).join("/") || ".";
}

/** Whether the project is itself a package that others can import. */
export function isPublished({ projectRoot }: Program): boolean {
  const { tspMain, exports } = packageIn(projectRoot) ?? {};
  return tspMain !== undefined || JSON.stringify(exports ?? "").includes('.tsp"');
}

function homesOf(program: Program): Homes {
  const homes = known.get(program.sourceFiles) ?? findHomes(program);
  known.set(program.sourceFiles, homes);
  return homes;
}

function findHomes(program: Program): Homes {
  const libraries = new Map<string, Library>();
  const roots: Homes["roots"] = [];
  for (const [path, { file }] of program.sourceFiles) {
    const context = program.getSourceFileLocationContext(file);
    if (context.type !== "library" || isOfTheLanguage(context.metadata.name)) continue;
    if (roots.length === 0) {
      const own = resolve(program.projectRoot);
      roots.push({ root: own }, { root: ifPossible(() => realpathSync(own)) ?? own });
    }
    const { name } = context.metadata;
    const folder = dirname(resolve(path));
    const root =
      roots.find((each) => each.library?.name === name && isWithin(each.root, folder))?.root ??
      findRoot(folder, name) ??
      folder;
    // A project that imports itself by its name finds its own root here.
    const home = roots.find((each) => each.root === root) ?? { root, library: { name, root } };
    if (!roots.includes(home)) roots.push(home);
    if (home.library) libraries.set(path, home.library);
  }
  return { libraries, roots: roots.sort((a, b) => b.root.length - a.root.length) };
}

function isOfTheLanguage(name: string): boolean {
  return /^@typespec\//.test(name) || name === LIBRARY_NAME || name === MICROSOFT_NAME;
}

function findRoot(folder: string, name: string): string | undefined {
  const found = packageIn(folder);
  if (found && found.name === name) return folder;
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder), name);
}

function packageIn(folder: string): JsonObject | undefined {
  return ifPossible(() => asObject(parseJson(readText(join(folder, "package.json")))));
}
