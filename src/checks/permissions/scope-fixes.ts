// Edits to a list of scopes. There are none for a list that the project does not write out itself.
import { defineCodeFix, getSourceLocation, type CodeFix, type SourceLocation } from "@typespec/compiler";
import { anchorOf, originOf, placeOf } from "../../source/place.js";
import { quotedList } from "./quoted-list.js";

export interface ListedScope {
  scope: string;
  /** A function's `auth.scopes`. */
  list: readonly string[];
  index: number;
}

export function addScopes(list: readonly string[], names: readonly string[]): CodeFix | undefined {
  const items = list.flatMap((_, index) => itemAt(list, index) ?? []);
  const last = items.at(-1);
  if (!last) return undefined;
  const model = items.find((item) => resourceOf(item) !== "") ?? last;
  const end = { ...last, pos: last.end };
  return edit("add-scopes", `Add ${quotedList(names)}`, end, `, ${toLiterals(names, model)}`);
}

/** With no names, it removes the scope. */
export function replaceScope(
  { scope, list, index }: ListedScope,
  names: readonly string[],
): CodeFix | undefined {
  const item = itemAt(list, index);
  if (!item) return undefined;
  if (names.length > 0)
    return edit("replace-scope", `Ask for ${quotedList(names)}`, item, toLiterals(names, item));
  const label = `Remove "${scope}"`;
  const [previous, next] = [itemAt(list, index - 1), itemAt(list, index + 1)];
  if (next) return edit("remove-scope", label, { ...item, end: next.pos }, "");
  if (previous) return edit("remove-scope", label, { ...item, pos: previous.end }, "");
  return empty("remove-scope", label, list);
}

export function leaveScopesOut(list: readonly string[]): CodeFix | undefined {
  const label = "List no scopes, and get the least that the operations need";
  return itemAt(list, 0) && empty("derive-scopes", label, list);
}

function edit(id: string, label: string, range: SourceLocation, text: string): CodeFix {
  return defineCodeFix({ id, label, fix: (context) => context.replaceText(range, text) });
}

function empty(id: string, label: string, list: readonly string[]): CodeFix | undefined {
  const range = getSourceLocation(anchorOf(placeOf(list)));
  return range.file.text[range.pos] === "[" ? edit(id, label, range, "[]") : undefined;
}

function itemAt(list: readonly string[], index: number): SourceLocation | undefined {
  const at = originOf(list, index)?.at;
  return at && getSourceLocation(anchorOf(at));
}

/** The `api://loans/` of a literal, as the source has it, so that a placeholder in it stays one. */
function resourceOf({ file, pos, end }: SourceLocation): string {
  return /^"([^"]*\/)[^"]*"$/.exec(file.text.slice(pos, end))?.[1] ?? "";
}

function toLiterals(names: readonly string[], model: SourceLocation): string {
  const toLiteral = (name: string): string =>
    `"${name.includes("/") ? "" : resourceOf(model)}${name.replace(/[\\"]|\$(?=\{)/g, "\\$&")}"`;
  return names.map(toLiteral).join(", ");
}
