import { defineCodeFix, getSourceLocation, type CodeFix, type SourceLocation } from "@typespec/compiler";
import { isFilePlace, type Place } from "../source/place.js";

/** Within the string written at `at`, every `from` is to become `to`. */
export interface StringEdit {
  at: Place;
  from: string;
  to: string;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** `undefined` when none of the texts stands in a `.tsp` string: it is in a file, a constant or a variable. */
export function stringFix(meant: string, edits: readonly StringEdit[]): CodeFix | undefined {
  const changes = new Map<Place, { location: SourceLocation; text: string }>();
  for (const { at, from, to } of edits) {
    if (isFilePlace(at)) continue;
    const location = getSourceLocation(at);
    const text = changes.get(at)?.text ?? location.file.text.slice(location.pos, location.end);
    if (!text.startsWith('"')) continue;
    const changed = from === "" ? `"${escape(to)}"` : text.split(escape(from)).join(escape(to));
    if (changed !== text) changes.set(at, { location, text: changed });
  }
  if (changes.size === 0) return undefined;
  return defineCodeFix({
    id: "change-in-string",
    label: `Change to "${meant}"`,
    fix: (context) =>
      Array.from(changes.values(), ({ location, text }) => context.replaceText(location, text)),
  });
}

function escape(text: string): string {
  return text.replace(/["\\\n\r\t]|\$(?=\{)/g, (character) => ESCAPES[character] ?? `\\${character}`);
}
