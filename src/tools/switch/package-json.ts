// Reads and edits a draft's package.json.
import { applyEdits, modify } from "jsonc-parser";
import { asObject, type Json, type JsonObject } from "../../platform/json.js";
import { MICROSOFT_NAME } from "../../platform/names.js";
import { InputError, type TextFile } from "../../source/input-error.js";
import { parseJson } from "../../source/parse-json.js";
import { lineEndOf, type Draft } from "./draft.js";

export const PACKAGE_FILE = "package.json";

const SECTIONS = ["devDependencies", "dependencies", "optionalDependencies"];

/** Where each installer, by its lockfile, is told the one version of a package that all others must take. */
export const OVERRIDES: Readonly<Record<string, string[]>> = {
  "package-lock.json": ["overrides"],
  "pnpm-lock.yaml": ["pnpm", "overrides"],
  "yarn.lock": ["resolutions"],
};

function parseAsNpm(file: TextFile): Json {
  return parseJson(file, undefined, (kind, offset) => {
    if (kind !== "duplicate")
      throw new InputError(file, offset, `npm cannot read a file with this ${kind}. Remove it.`);
  });
}

export function valueAt(draft: Draft, path: readonly string[]): Json | undefined {
  const manifest = draft.jsonOf(PACKAGE_FILE, parseAsNpm);
  return path.reduce<Json | undefined>((holder, key) => asObject(holder)?.[key], manifest);
}

export function set(draft: Draft, path: string[], value: string): void {
  draft.edit(PACKAGE_FILE, (text) => {
    const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
    const formattingOptions = { insertSpaces: indent !== "\t", tabSize: indent.length, eol: lineEndOf(text) };
    return applyEdits(text, modify(text, path, value, { formattingOptions }));
  });
}

export function dependenciesOf(draft: Draft): JsonObject {
  return Object.fromEntries(
    SECTIONS.toReversed().flatMap((section) => Object.entries(asObject(valueAt(draft, [section])) ?? {})),
  );
}

export function findRange(draft: Draft, name: string): string | undefined {
  return dependenciesOf(draft)[name]?.toString();
}

/** In each place that names it. A new one goes beside Microsoft's library. */
export function setDependency(draft: Draft, name: string, range: string): void {
  const sectionsWith = (each: string): string[][] =>
    SECTIONS.flatMap((section) => (valueAt(draft, [section, each]) === undefined ? [] : [[section]]));
  const own = sectionsWith(name);
  // "$name" follows the dependency by itself.
  const overrides = Object.values(OVERRIDES).filter((path) => {
    const value = valueAt(draft, [...path, name]);
    return typeof value === "string" && !value.startsWith("$");
  });
  for (const path of [...(own.length > 0 ? own : sectionsWith(MICROSOFT_NAME).slice(0, 1)), ...overrides])
    set(draft, [...path, name], range);
}

export function scriptsOf(draft: Draft): Map<string, string> {
  const scripts = Object.entries(asObject(valueAt(draft, ["scripts"])) ?? {});
  return new Map(scripts.map(([name, command]) => [name, String(command)]));
}

/** The name of a script that runs just this command. It is added if there is none. */
export function scriptFor(draft: Draft, command: string): string {
  const scripts = scriptsOf(draft);
  // npm runs these two along with a script.
  const hasHooks = (name: string): boolean => scripts.has(`pre${name}`) || scripts.has(`post${name}`);
  const plain = (text: string): string => text.trim().replaceAll(" ./", " ");
  const [found] =
    [...scripts].find(
      ([name, text]) => plain(text) === plain(command) && /^[\w:]+$/.test(name) && !hasHooks(name),
    ) ?? [];
  if (found !== undefined) return found;
  let name = "compile";
  for (let count = 1; scripts.has(name) || hasHooks(name); count++)
    name = `compile:agent${count > 1 ? count : ""}`;
  set(draft, ["scripts", name], command);
  draft.done.push(`${PACKAGE_FILE} has the script "${name}".`);
  return name;
}
