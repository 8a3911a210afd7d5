// A project's files as they are to become. Whatever is not edited keeps its bytes.
import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Change } from "../../output/writer.js";
import type { Json } from "../../platform/json.js";
import type { TextFile } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { readBytes } from "../../source/read-file.js";
import { CommandError } from "../terminal.js";

const BYTE_ORDER_MARK = "\uFEFF";

export interface FileChange extends Change {
  /** Absent for a new file. */
  before?: Buffer;
}

interface DraftFile {
  before?: Buffer;
  content?: Buffer;
  /** `content`, once it has been parsed. */
  json?: Json;
}

export class Refusal extends CommandError {
  constructor(readonly reason: string) {
    super(`${reason} Nothing was changed.`);
  }
}

export class Draft {
  /** What was done to the files, for the user. */
  readonly done: string[] = [];
  readonly #files = new Map<string, DraftFile>();

  constructor(readonly root: string) {}

  get changes(): FileChange[] {
    return [...this.#files].flatMap(([path, { before, content }]) =>
      before === content || (before && content?.equals(before)) ? [] : { path, before, content },
    );
  }

  bytesOf(path: string): Buffer | undefined {
    return this.#open(path).content;
  }

  /** Without `content`, the file is removed. */
  put(path: string, content?: string | Uint8Array): void {
    const { before } = this.#open(path);
    this.#files.set(path, { before, content: content === undefined ? undefined : Buffer.from(content) });
  }

  /** It is parsed once after each edit. */
  jsonOf(path: string, parse: (file: TextFile) => Json): Json {
    return (this.#open(path).json ??= parse({ path: join(this.root, path), text: this.textOf(path) }));
  }

  /** With its line ends as they are. */
  textOf(path: string): string {
    const bytes = this.bytesOf(path) ?? Buffer.alloc(0);
    if (bytes.includes(0))
      throw new Refusal(
        `${path} is UTF-16, or no text at all, and npm and the Agents Toolkit read UTF-8. Save it so.`,
      );
    if (bytes.includes("\r") && !bytes.includes("\n"))
      throw new Refusal(`${path} ends its lines with CR alone. Save it with LF or CRLF.`);
    return bytes.toString(encodingOf(bytes)).replace(BYTE_ORDER_MARK, (mark, at) => (at === 0 ? "" : mark));
  }

  /** Tells whether the text has changed. */
  edit(path: string, change: (text: string) => string): boolean {
    const [bytes = Buffer.alloc(0), before] = [this.bytesOf(path), this.textOf(path)];
    const after = change(before);
    const mark = bytes.toString().startsWith(BYTE_ORDER_MARK) && isUtf8(bytes) ? BYTE_ORDER_MARK : "";
    if (after !== before) this.put(path, Buffer.from(mark + after, encodingOf(bytes)));
    return after !== before;
  }

  #open(path: string): DraftFile {
    const known = this.#files.get(path);
    if (known) return known;
    const full = join(this.root, path);
    const before = existsSync(full) ? readBytes(full, SIZE_LIMITS.description) : undefined;
    const file = { before, content: before };
    this.#files.set(path, file);
    return file;
  }
}

/** Latin-1 gives back every byte of a comment in a legacy code page. */
function encodingOf(bytes: Buffer): BufferEncoding {
  return isUtf8(bytes) ? "utf8" : "latin1";
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}
