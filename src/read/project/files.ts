import { realpathSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve, sep } from "node:path";
import type { Program } from "@typespec/compiler";
import type { Report } from "../../diagnostics/report.js";
import { isJsonObject, type JsonObject } from "../../platform/json.js";
import { EnvFiles, hideCharacters } from "../../source/env-files.js";
import { ifPossible } from "../../source/if-possible.js";
import { InputError } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseEnv } from "../../source/parse-env.js";
import { parseJson } from "../../source/parse-json.js";
import type { Place } from "../../source/place.js";
import { isWithin, listFolder, readBytes, readText } from "../../source/read-file.js";
import { didYouMean } from "../../source/suggest.js";
import { libraryAt, libraryHolding, shownPath, type Library } from "../libraries/homes.js";
import { writersOf } from "../libraries/writers.js";
import { anchoredPlacesIn, anchorOf, type Anchor } from "../report.js";

/** A file that exists, with what stands for it in the `.tsp` source. */
export interface FoundFile extends Anchor {
  readonly path: string;
}

/** Finds and reads the files of the project and of its libraries. Each method reports what goes wrong, and then gives `undefined`. */
export class ProjectFiles {
  readonly root: string;
  readonly appPackage: string;
  /** Every path that was read or looked for, found or not. A change to one of them can change the result. */
  readonly consulted = new Set<string>();
  /** The author's files that were read. No output replaces one. */
  readonly sources = new Set<string>();
  readonly envFiles: EnvFiles;

  constructor(
    readonly program: Program,
    private readonly report: Report,
    env: string | undefined,
    /** Tells what an earlier compile wrote among the author's files. That is no source. */
    readonly isOutput: (path: string) => boolean,
  ) {
    this.root = resolve(program.projectRoot);
    this.appPackage = join(this.root, "appPackage");
    this.envFiles = new EnvFiles(this.root, env);
  }

  /**
   * The folders in which a path is looked for that is used at a place. Those of the project are `appPackage/`, the
   * one of the file that names it, and the root. A library has its own three, and none of the project's.
   * With `reference`, a constant or a template's argument is followed to whoever wrote it.
   */
  foldersFor(at: Place, reference?: string): string[] {
    const writers = reference === undefined ? [at] : writersOf(this.program, at, reference);
    const folders = writers.flatMap((writer) => {
      const library = libraryAt(this.program, writer);
      // Within the project, a path starts where it is used.
      const beside = resolve(dirname((library || libraryAt(this.program, at) ? writer : at).file.path));
      if (library) return [join(library.root, "appPackage"), beside, library.root];
      return [this.appPackage, ...(isWithin(this.root, beside) ? [beside] : []), this.root];
    });
    return [...new Set(folders)];
  }

  /** The root of the library that a place is in, or else the project's. */
  rootAt(at: Place): string {
    return libraryAt(this.program, at)?.root ?? this.root;
  }

  /** Looks for a file that the source names. It may not leave the project, or the library, that its folder is in. */
  find(
    reference: string,
    at: Place,
    kind: string,
    folders = this.foldersFor(at, reference),
  ): FoundFile | undefined {
    const path = toRelativePath(reference);
    const libraries = folders.map((folder) => this.#libraryOf(folder, at));
    const [library] = libraries;
    const candidates = folders.map((folder, index) => ({
      path: resolve(folder, path),
      library: libraries[index],
    }));
    const inside = candidates.filter((each) => this.#holds(each.library, each.path));
    const matches = /\S/.test(reference)
      ? inside.flatMap((each) => this.#match(each.path, each.library) ?? [])
      : [];
    const match = matches.find(({ isExact }) => isExact) ?? matches[0];
    const values = { kind, path: reference };
    const leaves = inside.length < candidates.length || /^[a-z]:/i.test(reference);

    if (match?.isExact === false) {
      this.report("missing-file/case", at, { ...values, actual: shownPath(this.program, match.path) });
    } else if (match) {
      return this.#contained({ path: match.path, ...anchorOf(at) }, at, match.library);
    } else if (library && leaves) {
      this.report("file-outside-project/library", at, { ...values, library: library.name });
    } else if (leaves) {
      this.report("file-outside-project", at, values);
    } else {
      const ours = library && /\S/.test(reference) ? this.#inProject(path) : undefined;
      if (!library || ours === undefined) return void this.reportMissing(values, at, folders, path);
      // A library may name its own file by the way from the project, through `node_modules/`.
      if (this.#holds(library, ifPossible(() => realpathSync(ours)) ?? ours))
        return { path: realpathSync(ours), ...anchorOf(at) };
      this.report("missing-file/library", at, {
        ...values,
        library: library.name,
        ours: shownPath(this.program, ours),
      });
    }
    return undefined;
  }

  /** What a listing of a folder has given, unless it is a link that leaves the project or the folder's library. */
  at(path: string, at: Place): FoundFile | undefined {
    this.consulted.add(path);
    return this.#contained({ path, ...anchorOf(at) }, at, libraryHolding(this.program, path));
  }

  /** It suggests a name like `wanted`, from where the file would be. */
  reportMissing(
    file: { kind: string; path: string },
    at: Place,
    folders: readonly string[],
    wanted: string,
  ): void {
    const looked = [...new Set(folders.map((folder) => resolve(folder)))];
    const neighbours = looked
      .flatMap((folder) => listFolder(dirname(resolve(folder, toRelativePath(file.path)))))
      .map((name) => posix.join(posix.dirname(wanted), name));
    const names = looked.map((each) =>
      each === this.root ? "the project root" : `${shownPath(this.program, each)}/`,
    );
    this.report("missing-file", at, {
      ...file,
      folders: names.join(", "),
      suggestion: looked.some((folder) => this.isOutput(resolve(folder, wanted)))
        ? " The one that is there was written by a compile, and so is no source."
        : didYouMean(wanted, neighbours),
    });
  }

  /** A file that nothing names and that the project may lack, such as `appPackage/manifest.json`. */
  findOptional(path: string, at: Place): FoundFile | undefined {
    const match = this.#match(resolve(this.root, path));
    if (match?.isExact) return this.#contained({ path: match.path, ...anchorOf(at), named: false }, at);
    const actual = match && shownPath(this.program, match.path);
    return void (actual && this.report("missing-file/case", at, { kind: "file", path, actual }));
  }

  /** Runs a reader or parser from `source/` on the file, unless it is an env file or holds a secret. */
  read<T>(file: FoundFile, read: (path: string) => T): T | undefined {
    this.consulted.add(file.path);
    this.sources.add(file.path);
    const path = shownPath(this.program, file.path);
    if (this.envFiles.has(file.path))
      return void this.report("secret-in-package/env-file", file.anchor, { path });
    const name = this.envFiles.secretInFile(file.path);
    if (name !== undefined) return void this.report("secret-in-package/file", file.anchor, { path, name });
    return this.#attempt(file, read);
  }

  /** The compiler prints the line of a fault, so the line that it gets has its characters hidden. */
  readEnv(file: FoundFile): Map<string, string> | undefined {
    return this.#attempt({ ...file, named: false }, (path) => parseEnv(readText(path)), hideCharacters);
  }

  #attempt<T>(file: FoundFile, read: (path: string) => T, show?: (text: string) => string): T | undefined {
    try {
      return read(file.path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void this.reportFault(file, error, show);
    }
  }

  reportFault(file: FoundFile, error: InputError, show = (text: string): string => text): void {
    const shown = { path: file.path, text: error.offset === undefined ? "" : show(error.file.text) };
    this.report("invalid-file", anchoredPlacesIn(shown, file)(error.offset ?? 0, 1), {
      reason: error.reason,
    });
  }

  /** The text of a file that the source names, not yet filled. */
  readNamed(reference: string, at: Place, kind: string): string | undefined {
    const file = this.find(reference, at, kind);
    return file && this.read(file, (path) => readText(path).text);
  }

  readBytes(file: FoundFile): Uint8Array | undefined {
    return this.read(file, (path) => readBytes(path, SIZE_LIMITS.packed));
  }

  /** Reads a JSON object, with the place of each of its values. */
  readJson(file: FoundFile, limit: number = SIZE_LIMITS.text): JsonObject | undefined {
    return this.read(file, (path) => {
      const text = readText(path, limit);
      const json = parseJson(text, anchoredPlacesIn(text, file));
      if (!isJsonObject(json))
        throw new InputError(text, 0, "The file must hold one JSON object, in braces.");
      return json;
    });
  }

  /** A file of the project may lie within a library's folder, as when it is imported by its path. */
  #libraryOf(folder: string, at: Place): Library | undefined {
    const isBeside = folder === resolve(dirname(at.file.path));
    return isBeside ? libraryAt(this.program, at) : libraryHolding(this.program, folder);
  }

  #holds(library: Library | undefined, path: string): boolean {
    if (!library) return isWithin(this.root, path);
    // The project may lie within the library, as an example does.
    return isWithin(library.root, path) && libraryHolding(this.program, path) !== undefined;
  }

  #inProject(path: string): string | undefined {
    return [this.appPackage, this.root].flatMap(
      (folder) => this.#match(resolve(folder, path))?.path ?? [],
    )[0];
  }

  /** Goes by the folders' listings, so that a slip in letter case shows on Windows and macOS too. */
  #match(path: string, library?: Library): { path: string; isExact: boolean; library?: Library } | undefined {
    if (this.isOutput(path)) return undefined;
    this.consulted.add(path);
    let found = library?.root ?? this.root;
    let isExact = true;
    for (const segment of relative(found, path).normalize().split(sep)) {
      const names = listFolder(found);
      const exact = names.find((name) => name.normalize() === segment);
      const name = exact ?? names.find((other) => other.normalize().toLowerCase() === segment.toLowerCase());
      if (name === undefined) return undefined;
      isExact &&= exact !== undefined;
      found = join(found, name);
    }
    this.consulted.add(found);
    return { path: found, isExact, library };
  }

  #contained(file: FoundFile, at: Place, library?: Library): FoundFile | undefined {
    // A broken link passes here, and is reported when it is read.
    const target = ifPossible(() => realpathSync(file.path));
    if (target === undefined) return file;
    if (library ? this.#holds(library, target) : isWithin(realpathSync(this.root), target)) return file;
    const path = shownPath(this.program, file.path);
    if (library) this.report("file-outside-project/library-link", at, { path, library: library.name });
    else this.report("file-outside-project/link", at, { path });
    return undefined;
  }
}

/** The path that a file takes in the package: the author's own, unless that leads upwards. */
export function toPackagePath(reference: string): string {
  const path = toRelativePath(reference);
  return path.startsWith("../") ? basename(path) : path;
}

function toRelativePath(reference: string): string {
  return posix.normalize(reference.replaceAll("\\", "/").replace(/^\/+/, ""));
}
