/** A text file, decoded and with LF line ends. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** A fault in a file that the user gave us. Its message reads `path:line:column: cause`. */
export class InputError extends Error {
  constructor(
    readonly file: TextFile,
    /** Where in the text the fault is; `undefined` when it concerns the whole file. */
    readonly offset: number | undefined,
    readonly reason: string,
    /** Set where the file was kept from being read. */
    readonly refusal?: { kind: "outside" | "env-file" } | { kind: "secret"; name: string },
  ) {
    super(`${describeSpot(file, offset)}: ${reason}`);
  }
}

/** `path:line:column`. */
export function describeSpot(file: TextFile, offset: number | undefined): string {
  if (offset === undefined) return file.path;
  const { line, column } = lineAndColumn(file, offset);
  return `${file.path}:${line}:${column}`;
}

/** Both count from 1. */
export function lineAndColumn({ text }: TextFile, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1))
    [line, start] = [line + 1, at + 1];
  return { line, column: offset - start + 1 };
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program holds it open",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EROFS: "the disk is read-only",
};

/** The cause of a failed file operation in plain words, or `undefined` if `error` is something else. */
export function describeSystemError(error: unknown): string | undefined {
  if (!(error instanceof Error) || !("code" in error) || !("syscall" in error)) return undefined;
  return SYSTEM_ERRORS[String(error.code)] ?? error.message;
}
