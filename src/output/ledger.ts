// The list of what we wrote into an output folder, so that a later compile replaces and deletes only that.
import { join } from "node:path";
import { asObject, asString } from "../platform/json.js";
import { ifPossible } from "../source/if-possible.js";
import { parseJson } from "../source/parse-json.js";
import { decodeText } from "../source/read-file.js";
import { contentOf, hashOf, isPlainPath } from "./paths.js";

export const LEDGER_FILE = ".typespec-copilot.json";
const FORMAT = 1;

/** Each path with the SHA-256 of what we wrote there. */
export type Ledger = Map<string, string>;

export interface StoredLedger {
  /** As much as could be read. */
  files: Ledger;
  /** What is wrong with it. */
  damage?: string;
  newerFormat?: number;
}

export function parseLedger(bytes: Uint8Array | undefined): StoredLedger {
  if (!bytes) return { files: new Map() };
  const parsed = ifPossible(() => parseJson(decodeText(LEDGER_FILE, bytes)));
  if (parsed === undefined) return { files: new Map(), damage: "it is not valid JSON" };
  const json = asObject(parsed);
  if (typeof json?.format === "number" && json.format > FORMAT)
    return { files: new Map(), newerFormat: json.format };
  const listed = asObject(json?.files);
  if (!listed) return { files: new Map(), damage: 'it has no "files" object' };
  const entries = Object.entries(listed).filter(([path]) => isPlainPath(path) && path !== LEDGER_FILE);
  const files: Ledger = new Map(entries.map(([path, hash]) => [path, asString(hash) ?? ""]));
  const [faulty] = [...files].find(([, hash]) => !/^[\da-f]{64}$/.test(hash)) ?? [];
  return { files, damage: faulty && `"${faulty}" has no SHA-256` };
}

/** The full paths of the files in a folder that are as we wrote them. */
export function listUnchanged(folder: string): string[] {
  const read = (path: string): Buffer | undefined => ifPossible(() => contentOf(folder, path));
  return [...parseLedger(read(LEDGER_FILE)).files].flatMap(([path, hash]) => {
    const content = read(path);
    return content && isAsWritten(content, hash) ? join(folder, path) : [];
  });
}

export function formatLedger(ledger: Ledger): string {
  const files = Object.fromEntries([...ledger].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ format: FORMAT, files }, undefined, 2)}\n`;
}

/** Git may have changed its line ends, either way. */
export function isAsWritten(content: Buffer, hash: string | undefined): boolean {
  const withEnds = (end: string): Buffer =>
    Buffer.from(content.toString("latin1").replace(/\r?\n/g, end), "latin1");
  return hashOf(content) === hash || ["\n", "\r\n"].some((end) => hashOf(withEnds(end)) === hash);
}
