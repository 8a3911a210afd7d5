// Tells whether two generated texts say the same.
import { parse } from "@typespec/compiler/ast";
import { hashOf } from "../../../output/paths.js";
import { compareText } from "../../../permissions/collections.js";
import { ifPossible } from "../../../source/if-possible.js";
import { parseJson } from "../../../source/parse-json.js";
import { canonical } from "../../diff/fact.js";

const TOKEN =
  /(\/\*[^]*?\*\/|"""[^]*?""")|"(?:\\.|[^"\\\n])*"|\/\/.*\S|`(?:\\.|[^`\\\n])*`|[\p{ID_Continue}$]+|[^\s,;|]/gu;

/** The members of a tool list whose items have no order. */
const SETS = new Set(["tools", "required", "enum"]);

/** The same for two files that differ only in what git or a formatter changes, or in the order of their parts. */
export function fingerprintOf(path: string, text: string): string {
  const json = path.endsWith(".json") ? ifPossible(() => parseJson({ path, text })) : undefined;
  const essence = json === undefined ? essenceOfScript(text) : essenceOfJson(json);
  return hashOf(essence).slice(0, 16);
}

function essenceOfScript(text: string): string {
  const ends = parse(text).statements.map(({ end }) => end);
  return [0, ...ends]
    .map((start, index) => essenceOfCode(text.slice(start, ends[index])))
    .sort(compareText)
    .join("\n");
}

export function essenceOfCode(text: string): string {
  return Array.from(
    text.matchAll(TOKEN),
    ([token, block]) => block?.replace(/\s*\n[ \t]*(\* |\*$)?\s*|\s+/gm, " ") ?? token,
  ).join(" ");
}

export function essenceOfJson(json: unknown): string {
  const sorted = JSON.stringify(json, (key, value: unknown) =>
    SETS.has(key) && Array.isArray(value) ? value.map(essenceOfJson).sort(compareText) : value,
  );
  return canonical(JSON.parse(sorted), true);
}
