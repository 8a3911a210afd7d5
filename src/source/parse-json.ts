import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { setMember, type Json, type JsonObject } from "../platform/json.js";
import { InputError, type TextFile } from "./input-error.js";
import { NESTING_LIMIT } from "./limits.js";
import { placed, placeMember, type Locate } from "./place.js";

const require = createRequire(import.meta.url);

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: "this is no JSON value; names and text need straight double quotes",
  InvalidNumberFormat: "this number is malformed",
  PropertyNameExpected: "a name in double quotes is expected here",
  ValueExpected: "a value is expected here",
  ColonExpected: "a colon is expected here",
  CommaExpected: "a comma is expected before this",
  CloseBraceExpected: 'a closing "}" is missing',
  CloseBracketExpected: 'a closing "]" is missing',
  EndOfFileExpected: "there is more after the end of the document",
  UnexpectedEndOfComment: "this comment is not closed",
  UnexpectedEndOfString: "this string is not closed on its line",
  UnexpectedEndOfNumber: "this number is cut off",
  InvalidUnicode: "this string has a malformed \\u escape",
  InvalidEscapeCharacter: "this string has a backslash that escapes nothing; write \\\\",
  InvalidCharacter: "this string holds a tab or another control character; escape it",
};

/**
 * Parses JSON that may have comments and trailing commas. Refuses duplicate keys and deep nesting.
 * With `locate`, every object, array and member of the result has a place. `notice` is told of each thing that plain JSON
 * lacks, and of each duplicate key, of which the last then counts.
 */
export function parseJson(file: TextFile, locate?: Locate, notice?: NoticeLaxJson): Json {
  return (locate ? undefined : parseStrictQuickly(file.text)) ?? parseCarefully(file, locate, notice);
}

export type NoticeLaxJson = (kind: "comment" | "comma" | "duplicate", offset: number, length: number) => void;

/** The native parser is many times faster, which counts for catalogs and descriptions of megabytes. */
function parseStrictQuickly(text: string): Json | undefined {
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  // It keeps the last of two equal keys, so a duplicate shows as a key fewer than the text has.
  return countKeys(value, 0) === countKeysInText(text) ? value : undefined;
}

/** `NaN` when the value nests too deeply, or has a member that only `setMember` makes harmless. */
function countKeys(value: Json | undefined, depth: number): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= NESTING_LIMIT || Object.hasOwn(value, "toString")) return NaN;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, depth + 1);
  else for (const key in value) count += 1 + countKeys(value[key], depth + 1);
  return count;
}

/** Counts high when a string holds an escaped quote and a colon after an escaped backslash; that only costs time. */
function countKeysInText(text: string): number {
  const keyEnd = /(?:[^\\]|\\\\)"\s*:/g;
  let count = 0;
  while (keyEnd.test(text)) count++;
  return count;
}

function parseCarefully(file: TextFile, locate?: Locate, notice?: NoticeLaxJson): Json {
  const jsonc: typeof Jsonc = require("jsonc-parser");
  const open: (JsonObject | Json[])[] = [];
  let root: Json = null;
  let key = "";
  /** The offset of the last comma, while no value has followed it. */
  let comma: number | undefined;

  function add(value: Json, offset: number, length: number): void {
    comma = undefined;
    const holder = open.at(-1);
    if (!holder) {
      root = value;
      return;
    }
    if (locate)
      placeMember(holder, Array.isArray(holder) ? holder.length : key, { at: locate(offset, length) });
    if (Array.isArray(holder)) holder.push(value);
    else setMember(holder, key, value);
  }

  function enter(value: JsonObject | Json[], offset: number): void {
    if (open.length >= NESTING_LIMIT) {
      throw new InputError(file, offset, `Objects and arrays nest more than ${NESTING_LIMIT} deep here.`);
    }
    add(locate ? placed(value, locate(offset, 1)) : value, offset, 1);
    open.push(value);
  }

  function leave(): void {
    if (comma !== undefined) notice?.("comma", comma, 1);
    comma = undefined;
    open.pop();
  }

  const visitor: Jsonc.JSONVisitor = {
    onComment: (offset, length) => notice?.("comment", offset, length),
    onSeparator: (character, offset) => void (comma = character === "," ? offset : undefined),
    onObjectBegin: (offset) => enter({}, offset),
    onArrayBegin: (offset) => enter([], offset),
    onObjectEnd: leave,
    onArrayEnd: leave,
    onLiteralValue: add,
    onObjectProperty(name, offset, length) {
      if (Object.hasOwn(open.at(-1) ?? {}, name)) {
        const reason = `The key "${name}" is a duplicate in this object. Keep one of the two.`;
        if (!notice) throw new InputError(file, offset, reason);
        notice("duplicate", offset, length);
      }
      key = name;
    },
    onError(code, offset) {
      const cause = /\S/.test(file.text)
        ? SYNTAX_ERRORS[jsonc.printParseErrorCode(code)]
        : "the file is empty";
      throw new InputError(
        file,
        offset,
        `This is not valid JSON: ${cause ?? "it cannot be read from here"}.`,
      );
    },
  };
  jsonc.visit(file.text, visitor, { allowTrailingComma: true });
  return root;
}
