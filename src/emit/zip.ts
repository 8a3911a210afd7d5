import { zipSync, type Zippable } from "fflate/browser";
import type { OutputFile } from "./file.js";

/** The same files give the same bytes, on any machine. */
export function toZip(files: readonly OutputFile[]): Uint8Array {
  const entries: Zippable = {};
  for (const { path, content } of files.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    entries[path] = typeof content === "string" ? new TextEncoder().encode(content) : content;
  }
  // A zip holds local time, so only a local date is the same in every time zone.
  return zipSync(entries, { mtime: new Date(2000, 0, 1) });
}
