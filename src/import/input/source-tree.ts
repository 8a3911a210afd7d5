import { realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { describeSystemError, InputError } from "../../source/input-error.js";
import { readBytes } from "../../source/read-file.js";

/** The files that an import may read. Paths are relative, with `/` between segments. */
export interface SourceTree {
  has(path: string): boolean;
  read(path: string, limit: number): Uint8Array;
  /** The path as a message shows it. */
  describe(path: string): string;
}

export function refuseFile(path: string, reason: string): InputError {
  return new InputError({ path, text: "" }, undefined, reason);
}

/** `trusted` is a file that the user named, which may be a link to anywhere. */
export function openFolder(folder: string, trusted?: string): SourceTree {
  const describe = (path: string): string => join(folder, path);
  return {
    describe,
    has(path) {
      try {
        return !path.includes("\0") && statSync(describe(path)).isFile();
      } catch (error) {
        if (describeSystemError(error) === undefined) throw error;
        return false;
      }
    },
    read(path, limit) {
      const rest = path === trusted ? "" : relative(realpathSync(folder), realpathSync(describe(path)));
      if (rest.split(sep)[0] === ".." || isAbsolute(rest)) {
        throw refuseFile(describe(path), "This is a link that leaves the source folder. Copy the file in.");
      }
      return readBytes(describe(path), limit);
    },
  };
}
