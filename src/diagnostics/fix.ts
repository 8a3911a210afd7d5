// Code fixes that need only the text of a file. Each gives `undefined` where that is not as it expects.
import { textAt, type Place } from "../source/place.js";

export interface Fix {
  id: string;
  label: string;
  changes: { at: Place; text: string }[];
}

/** Within the string written at `at`, every `from` is to become `to`. */
export interface StringEdit {
  at: Place;
  from: string;
  to: string;
}

export function toFix(
  label: string,
  places: readonly Place[],
  text: string,
  id = label.toLowerCase().replace(/\W+/g, "-"),
): Fix {
  return { id, label, changes: places.map((at) => ({ at, text })) };
}

/** Replaces a string or a boolean that is written out at the place. */
export function replaceValue(at: Place, wrong: string | boolean, right: string | boolean): Fix | undefined {
  const [found, second] = findAll(at, toLiteral(wrong, at));
  return found && !second
    ? toFix(`Change to ${JSON.stringify(right)}`, [found], toLiteral(right, at))
    : undefined;
}

/** Replaces a name wherever it stands as a whole word at the place. */
export function replaceWord(at: Place, wrong: string, right: string): Fix | undefined {
  const found = findAll(at, wrong).filter(({ file: { text }, offset, length }) =>
    [text[offset - 1], text[offset + length]].every((neighbour = "") => !/\w/.test(neighbour)),
  );
  return found.length > 0 ? toFix(`Change to "${right}"`, found, right) : undefined;
}

/** Changes parts of `.tsp` strings. There is none to change in another file, a constant or a variable. */
export function stringFix(meant: string, edits: readonly StringEdit[]): Fix | undefined {
  const changes = new Map<string, Fix["changes"][number]>();
  for (const { at, from, to } of edits) {
    if (!isTypeSpec(at) || !textAt(at).startsWith('"') || from === to) continue;
    const spell = (text: string): string => toLiteral(text, at).slice(1, -1);
    const inside = between(at, at.offset + 1, endOf(at) - 1);
    for (const found of from === "" ? [inside] : findAll(inside, spell(from)))
      changes.set(`${found.offset} ${at.file.path}`, { at: found, text: spell(to) });
  }
  const label = `Change to "${meant}"`;
  return changes.size > 0 ? { id: "change-in-string", label, changes: [...changes.values()] } : undefined;
}

export function toLiteral(value: string | boolean, at: Place): string {
  const json = JSON.stringify(value);
  return isTypeSpec(at) ? json.replaceAll("${", "\\${") : json;
}

function isTypeSpec({ file }: Place): boolean {
  return file.path.endsWith(".tsp");
}

export function findAll(within: Place, text: string): Place[] {
  const found: Place[] = [];
  const whole = textAt(within);
  for (let next = whole.indexOf(text); next >= 0; next = whole.indexOf(text, next + text.length))
    found.push({ file: within.file, offset: within.offset + next, length: text.length });
  return found;
}

export function endOf({ offset, length }: Place): number {
  return offset + length;
}

/** A stretch of the same file, which is empty unless it is given an end. */
export function between({ file }: Place, start: number, end = start): Place {
  return { file, offset: start, length: end - start };
}

/** The fixes for a text that was meant to be another, if we know which. */
export function fixesTo(
  meant: string | undefined,
  at: Place,
  from: string,
  to = meant ?? "",
): (Fix | undefined)[] {
  return meant === undefined ? [] : [stringFix(meant, [{ at, from, to }])];
}
