// The one reader of users' files: every input goes through `readBytes`, and every text through `decodeText`.
import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { ifPossible } from "./if-possible.js";
import { describeSystemError, InputError, type TextFile } from "./input-error.js";
import { formatSize, SIZE_LIMITS } from "./limits.js";

export function readBytes(path: string, limit: number): Buffer {
  const refuse = (reason: string): InputError => new InputError({ path, text: "" }, undefined, reason);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw refuse(`It is ${stats.isDirectory() ? "a folder, " : ""}not a file.`);
    if (stats.size > limit) {
      throw refuse(`The file has ${formatSize(stats.size)}; the limit for its kind is ${formatSize(limit)}.`);
    }
    return readFileSync(path);
  } catch (error) {
    const cause = describeSystemError(error);
    throw cause ? refuse(`The file cannot be read: ${cause}.`) : error;
  }
}

export function readText(path: string, limit: number = SIZE_LIMITS.text): TextFile {
  return decodeText(path, readBytes(path, limit));
}

/** The names in a folder; none if it cannot be listed. */
export function listFolder(folder: string): string[] {
  return ifPossible(() => readdirSync(folder)) ?? [];
}

export function isWithin(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest.split(sep)[0] !== ".." && !isAbsolute(rest);
}

/** Decodes UTF-8 or UTF-16, drops a byte-order mark and turns line ends into LF. */
export function decodeText(path: string, bytes: Uint8Array): TextFile {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n?/g, toLineFeeds);
  const file = { path, text };
  const nul = text.indexOf("\0");
  if (nul !== -1) {
    throw new InputError(file, nul, "This is not UTF-8 or UTF-16 text (it holds a NUL). Save it as UTF-8.");
  }
  if (encoding === "utf-8" ? !isUtf8(bytes) : bytes.length % 2 === 1) {
    const reason =
      encoding === "utf-8"
        ? "This is not UTF-8. It may be in a legacy code page such as Windows-1252, which a file does not name. Save it as UTF-8."
        : "This UTF-16 text is cut off or mixed with another encoding. Save it as UTF-8.";
    throw new InputError(file, text.indexOf("\uFFFD"), reason);
  }
  return file;
}

/** CR CR LF is one line end that was converted twice; lone CRs are one each. */
function toLineFeeds(ends: string): string {
  return ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length);
}

function detectEncoding([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  // Without a mark, a zero byte in the first character gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Of the files in a folder whose names have this form, those that can be read. */
export function readTextsIn(folder: string, form: RegExp): TextFile[] {
  return listFolder(folder)
    .filter((name) => form.test(name))
    .flatMap((name) => ifPossible(() => readText(join(folder, name))) ?? []);
}
