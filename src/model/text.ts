import { defaultText, type Translatable } from "../platform/translatable.js";

/** The default text on one line: the agent manifest rejects a line break in a name, a description or a starter. */
export function singleLine(text: Translatable): string;
export function singleLine(text: Translatable | undefined): string | undefined;
export function singleLine(text: Translatable | undefined): string | undefined {
  const written = defaultText(text);
  const lines = written?.split(/[\r\n\u2028\u2029]/) ?? [];
  if (lines.length <= 1) return written;
  return lines
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .join(" ");
}

/** `listOpenLoans` and `list_open_loans` as `List open loans`. */
export function toWords(identifier: string): string {
  const spaced = identifier
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1 $2")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()
    .replace(/\p{Lu}(?!\p{Lu})(?<!\p{Lu}\p{Lu})/gu, (letter) => letter.toLowerCase());
  return spaced.charAt(0).toUpperCase() + spaced.slice(1) || identifier;
}

/** `name`, or else `name2`, `name3` and so on. The result is added to `taken`. */
export function unusedName(name: string, taken: Set<string>): string {
  let unused = name;
  for (let count = 2; taken.has(unused); count++) unused = `${name}${count}`;
  taken.add(unused);
  return unused;
}

/** For a long list of names. */
export function words(list: string): string[] {
  return list.split(/\s+/);
}
