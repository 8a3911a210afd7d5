// The list of what we wrote into an output folder, so that a later compile replaces and deletes only that.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { asObject } from "../platform/json.js";
import { InputError } from "../source/input-error.js";
import { parseJson } from "../source/parse-json.js";
import { readText } from "../source/read-file.js";

export const LEDGER_FILE = ".typespec-copilot.json";

/** Each path with the SHA-256 of what we wrote there. */
export type Ledger = Map<string, string>;

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** A ledger that is missing or damaged owns nothing. */
export function readLedger(folder: string): Ledger {
  try {
    const files = asObject(asObject(parseJson(readText(join(folder, LEDGER_FILE))))?.files) ?? {};
    return new Map(
      Object.entries(files).flatMap(([path, hash]) => (isPlainPath(path) ? [[path, String(hash)]] : [])),
    );
  } catch (error) {
    if (error instanceof InputError) return new Map();
    throw error;
  }
}

export function formatLedger(ledger: Ledger): string {
  const files = Object.fromEntries([...ledger].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ format: 1, files }, undefined, 2)}\n`;
}

/** Whether a relative path stays within its folder, on every system. */
export function isPlainPath(path: string): boolean {
  return !/[\\:\0]/.test(path) && path.split("/").every((segment) => !/^\.{0,2}$/.test(segment));
}
