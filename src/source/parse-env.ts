import { createRequire } from "node:module";
import type * as Dotenv from "dotenv";
import { describeSpot, InputError, type TextFile } from "./input-error.js";

const require = createRequire(import.meta.url);

const ASSIGNMENT = /^[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*(?:=|:[^\S\n])[^\S\n]*/;

/**
 * Reads an env file. Values mean what they mean to dotenv, which the Agents Toolkit uses; what dotenv
 * would skip or guess at (a line without `=`, an open quote, a name with two values) is refused.
 */
export function parseEnv(file: TextFile): Map<string, string> {
  const dotenv: typeof Dotenv = require("dotenv");
  const { text } = file;
  const values = new Map<string, string>();
  const offsets = new Map<string, number>();
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = endOfLine(text, start);
    const line = text.slice(start, end);
    if (/^\s*(#|$)/.test(line)) continue;
    const [head, name] = ASSIGNMENT.exec(line) ?? [];
    if (head === undefined || name === undefined) {
      throw new InputError(file, start, "This line is neither NAME=value nor a # comment.");
    }
    end = endOfLine(text, endOfQuotes(file, start + head.length));
    const value = Object.values(dotenv.parse(`NAME=${text.slice(start + head.length, end)}`))[0] ?? "";
    const earlier = values.get(name);
    if (earlier && earlier !== value) {
      const first = describeSpot(file, offsets.get(name));
      throw new InputError(
        file,
        start,
        `${name} is a duplicate: it has another value at ${first}. Keep one.`,
      );
    }
    values.set(name, value);
    offsets.set(name, start);
  }
  return values;
}

/** What dotenv makes of a file, faults and all. */
export function parseEnvLeniently({ text }: TextFile): [name: string, value: string][] {
  const dotenv: typeof Dotenv = require("dotenv");
  return Object.entries(dotenv.parse(text));
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end === -1 ? text.length : end;
}

/** A quoted value may span lines. */
function endOfQuotes(file: TextFile, start: number): number {
  const quote = file.text.charAt(start);
  if (!/["'`]/.test(quote)) return start;
  let end = file.text.indexOf(quote, start + 1);
  const first = end;
  while (end !== -1 && file.text[end - 1] === "\\") end = file.text.indexOf(quote, end + 1);
  // A Windows path may end in a backslash, which then escapes nothing.
  if (first !== -1 && /^\s*$/.test(file.text.slice(first + 1, endOfLine(file.text, first)))) return first;
  if (end === -1) throw new InputError(file, start, `This ${quote} is not closed.`);
  return end;
}
