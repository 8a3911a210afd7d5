import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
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
import { listFolder, readBytes, readText } from "../../source/read-file.js";
import { didYouMean } from "../../source/suggest.js";
import { anchoredPlacesIn, anchorOf, projectPath, type Anchor } from "../report.js";

/** A file that exists, with what stands for it in the `.tsp` source. */
export interface FoundFile extends Anchor {
  readonly path: string;
}

/** Finds and reads the project's files. Each method reports what goes wrong, and then gives `undefined`. */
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

  /** Looks for a file that the source names: in `appPackage/`, beside the file that names it, then in the root. */
  find(reference: string, at: Place, kind: string, folders = this.#foldersFor(at)): FoundFile | undefined {
    const path = toRelativePath(reference);
    const candidates = folders.map((folder) => resolve(folder, path));
    const inside = candidates.filter((candidate) => isWithin(this.root, candidate));
    const matches = /\S/.test(reference) ? inside.map((candidate) => this.#match(candidate)) : [];
    const match = matches.find((found) => found?.isExact) ?? matches.find((found) => found !== undefined);
    const values = { kind, path: reference };

    if (match?.isExact === false) {
      this.report("missing-file/case", at, { ...values, actual: projectPath(this.program, match.path) });
    } else if (match) {
      return this.#contained({ path: match.path, ...anchorOf(at) }, at);
    } else if (inside.length < candidates.length || /^[a-z]:/i.test(reference)) {
      this.report("file-outside-project", at, values);
    } else this.reportMissing(values, at, folders, path);
    return undefined;
  }

  /** What a listing of a folder has given, unless it is a link that leaves the project. */
  at(path: string, at: Place): FoundFile | undefined {
    this.consulted.add(path);
    return this.#contained({ path, ...anchorOf(at) }, at);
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
      each === this.root ? "the project root" : `${projectPath(this.program, each)}/`,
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
    const actual = match && projectPath(this.program, match.path);
    return void (actual && this.report("missing-file/case", at, { kind: "file", path, actual }));
  }

  /** Runs a reader or parser from `source/` on the file, unless it is an env file or holds a secret. */
  read<T>(file: FoundFile, read: (path: string) => T): T | undefined {
    this.consulted.add(file.path);
    this.sources.add(file.path);
    const path = projectPath(this.program, file.path);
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

  #foldersFor(at: Place): string[] {
    const beside = resolve(dirname(at.file.path));
    return [...new Set([this.appPackage, ...(isWithin(this.root, beside) ? [beside] : []), this.root])];
  }

  /** Goes by the folders' listings, so that a slip in letter case shows on Windows and macOS too. */
  #match(path: string): { path: string; isExact: boolean } | undefined {
    if (this.isOutput(path)) return undefined;
    this.consulted.add(path);
    let found = this.root;
    let isExact = true;
    for (const segment of relative(this.root, path).normalize().split(sep)) {
      const names = listFolder(found);
      const exact = names.find((name) => name.normalize() === segment);
      const name = exact ?? names.find((other) => other.normalize().toLowerCase() === segment.toLowerCase());
      if (name === undefined) return undefined;
      isExact &&= exact !== undefined;
      found = join(found, name);
    }
    this.consulted.add(found);
    return { path: found, isExact };
  }

  #contained(file: FoundFile, at: Place): FoundFile | undefined {
    // A broken link passes here, and is reported when it is read.
    const target = ifPossible(() => realpathSync(file.path));
    if (target === undefined || isWithin(realpathSync(this.root), target)) return file;
    this.report("file-outside-project/link", at, { path: projectPath(this.program, file.path) });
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

export function isWithin(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest.split(sep)[0] !== ".." && !isAbsolute(rest);
}
