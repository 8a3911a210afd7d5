// What a run is about to do, kept in its work folder so that another run can take it back.
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asArray, asObject, asString, type Json } from "../platform/json.js";
import { ifPossible } from "../source/if-possible.js";
import { parseJson } from "../source/parse-json.js";
import { decodeText } from "../source/read-file.js";
import { contentOf, isPlainPath } from "./paths.js";

export const JOURNAL_FILE = "journal.json";
const FORMAT = 1;
const ACTIONS = ["add", "replace", "remove"] as const;

/** The new file of step N waits in the work folder as `new-N`, and the one that it displaces as `old-N`. */
export interface Step {
  action: (typeof ACTIONS)[number];
  path: string;
  /** The SHA-256 of the new file. */
  hash?: string;
}

export interface Journal {
  steps: Step[];
  /** Those that the steps create. */
  folders: string[];
}

export function writeJournal(work: string, journal: Journal): void {
  writeFileSync(join(work, "draft"), JSON.stringify({ format: FORMAT, ...journal }));
  renameSync(join(work, "draft"), join(work, JOURNAL_FILE));
}

/** `undefined` when there is none: the run had changed nothing yet, or had finished. */
export function readJournal(work: string): Journal | "damaged" | "newer" | undefined {
  const bytes = contentOf(work, JOURNAL_FILE);
  if (!bytes) return undefined;
  const json = asObject(ifPossible(() => parseJson(decodeText(JOURNAL_FILE, bytes))));
  if (typeof json?.format === "number" && json.format > FORMAT) return "newer";
  const steps = asArray(json?.steps).map(toStep);
  const folders = asArray(json?.folders).map(toPath);
  const isWhole = steps.every((step) => step !== undefined) && folders.every((path) => path !== undefined);
  return isWhole && json?.format === FORMAT && steps.length > 0 ? { steps, folders } : "damaged";
}

function toStep(json: Json): Step | undefined {
  const step = asObject(json);
  const action = ACTIONS.find((each) => each === step?.action);
  const path = toPath(step?.path);
  return action && path ? { action, path, hash: asString(step?.hash) } : undefined;
}

function toPath(json: Json | undefined): string | undefined {
  return typeof json === "string" && isPlainPath(json) ? json : undefined;
}
