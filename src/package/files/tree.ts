import { lstatSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { unique } from "../../permissions/collections.js";
import { EnvFiles } from "../../source/env-files.js";
import { ifPossible } from "../../source/if-possible.js";
import { InputError } from "../../source/input-error.js";
import { isWithin, listFolder, readBytes } from "../../source/read-file.js";

/** The files that a tool may read. Paths are relative, with `/` between segments. */
export interface SourceTree {
  has(path: string): boolean;
  /** The paths of the files in a folder, at any depth, from that folder. */
  list(folder: string): string[];
  /** The names of the files and folders that lie in a folder itself. */
  names(folder: string): string[];
  read(path: string, limit: number): Uint8Array;
  /** The path as a message shows it. */
  describe(path: string): string;
  /** Set where the files were fetched. */
  remote?: {
    /** That of the main file, after redirects. */
    address: URL;
    /** The path that a reference in the file at `from` names, unless that is outside the tree. */
    resolve(from: string, reference: string): string | undefined;
  };
}

export function refuseFile(path: string, reason: string, refusal?: InputError["refusal"]): InputError {
  return new InputError({ path, text: "" }, undefined, reason, refusal);
}

export function refuseEnvFile(path: string, isEnvFile: boolean): void {
  const reason = "This is an env file, or a link to one, and an import takes none. Name another file.";
  if (isEnvFile) throw refuseFile(path, reason, { kind: "env-file" });
}

export function isPackageFolder(folder: string): boolean {
  return /^app(Package|Manifest)$/i.test(basename(resolve(folder)));
}

/** The folder may be the appPackage of a project, whose env files are beside it. */
export function projectAround(folder: string): string {
  return isPackageFolder(folder) ? join(folder, "..") : folder;
}

/** `trusted` is a file that the user named, which may be a link to anywhere. */
export function openFolder(folder: string, trusted?: string): SourceTree {
  const describe = (path: string): string => join(folder, path);
  const envFiles = unique([folder, projectAround(folder)]).map((root) => new EnvFiles(root));
  const list = (within: string): string[] =>
    listFolder(describe(within)).flatMap((name) =>
      lstatSync(describe(`${within}/${name}`)).isDirectory()
        ? list(`${within}/${name}`).map((path) => `${name}/${path}`)
        : [name],
    );
  return {
    describe,
    list,
    names: (within) => listFolder(describe(within)),
    has: (path) => !path.includes("\0") && ifPossible(() => statSync(describe(path)).isFile()) === true,
    read(path, limit) {
      if (path !== trusted && !isWithin(realpathSync(folder), realpathSync(describe(path)))) {
        throw refuseFile(describe(path), "This is a link that leaves the source folder. Copy the file in.", {
          kind: "outside",
        });
      }
      for (const each of envFiles) {
        refuseEnvFile(describe(path), each.has(describe(path)));
        const name = each.secretInFile(describe(path));
        const reason = `This file holds the value of ${name}. Take the value out of it.`;
        if (name !== undefined) throw refuseFile(describe(path), reason, { kind: "secret", name });
      }
      return readBytes(describe(path), limit);
    },
  };
}
