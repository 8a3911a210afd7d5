// Edits to a list of scopes. There are none for a list that the project does not write out itself.
import { between, endOf, toFix, toLiteral, type Fix } from "../../diagnostics/fix.js";
import { originOf, placeOf, textAt, type Place } from "../../source/place.js";
import { quotedList } from "../quoted-list.js";

export interface ListedScope {
  scope: string;
  /** A function's `auth.scopes`. */
  list: readonly string[];
  index: number;
}

export function addScopes(list: readonly string[], names: readonly string[]): Fix | undefined {
  const items = list.flatMap((_, index) => originOf(list, index)?.at ?? []);
  const last = items.at(-1);
  if (!last) return undefined;
  const text = `, ${toLiterals(names, items.find((item) => resourceOf(item) !== "") ?? last)}`;
  return toFix(`Add ${quotedList(names)}`, [between(last, endOf(last))], text, "add-scopes");
}

/** With no names, it removes the scope. */
export function replaceScope({ scope, list, index }: ListedScope, names: readonly string[]): Fix | undefined {
  const [previous, item, next] = [index - 1, index, index + 1].map((each) => originOf(list, each)?.at);
  if (!item) return undefined;
  if (names.length > 0)
    return toFix(`Ask for ${quotedList(names)}`, [item], toLiterals(names, item), "replace-scope");
  const label = `Remove "${scope}"`;
  if (next) return toFix(label, [between(item, item.offset, next.offset)], "", "remove-scope");
  if (previous) return toFix(label, [between(item, endOf(previous), endOf(item))], "", "remove-scope");
  return empty(label, list, "remove-scope");
}

export function leaveScopesOut(list: readonly string[]): Fix | undefined {
  const label = "List no scopes, and get the least that the operations need";
  return originOf(list, 0) && empty(label, list, "derive-scopes");
}

function empty(label: string, list: readonly string[], id: string): Fix | undefined {
  return textAt(placeOf(list)).startsWith("[") ? toFix(label, [placeOf(list)], "[]", id) : undefined;
}

/** The `api://loans/` of a literal, as the source has it, so that a placeholder in it stays one. */
function resourceOf(literal: Place): string {
  return /^"([^"]*\/)[^"]*"$/.exec(textAt(literal))?.[1] ?? "";
}

function toLiterals(names: readonly string[], model: Place): string {
  return names
    .map((name) => `"${name.includes("/") ? "" : resourceOf(model)}${toLiteral(name, model).slice(1)}`)
    .join(", ");
}
