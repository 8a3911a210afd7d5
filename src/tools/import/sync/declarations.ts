// The parts of generated files, for telling the author which have changed.
import { parse, SyntaxKind } from "@typespec/compiler/ast";
import { asObject, objectsIn, type JsonObject } from "../../../platform/json.js";
import { ifPossible } from "../../../source/if-possible.js";
import { parseJson } from "../../../source/parse-json.js";
import { toOperationName } from "../write/action.js";
import { essenceOfCode, essenceOfJson, fingerprintOf } from "./fingerprint.js";

const KEYWORDS = new Map([
  [SyntaxKind.NamespaceStatement, "namespace"],
  [SyntaxKind.OperationStatement, "op"],
  [SyntaxKind.ModelStatement, "model"],
  [SyntaxKind.ScalarStatement, "scalar"],
  [SyntaxKind.UnionStatement, "union"],
  [SyntaxKind.EnumStatement, "enum"],
  [SyntaxKind.AliasStatement, "alias"],
]);

/** What a declaration says in each file. A tool is also in its list, and a model in the file of each server that needs it. */
type Copies = Map<string, string>;

/** By labels such as `op getTool` and `model Tool`. */
export function declarationsOf(texts: ReadonlyMap<string, string>): Map<string, Copies> {
  const found = new Map<string, Copies>();
  for (const [path, text] of texts) {
    const add = (label: string, essence: string): unknown =>
      found.set(label, (found.get(label) ?? new Map<string, string>()).set(path, essence));
    if (path.startsWith("tools/")) {
      for (const tool of toolsIn(path, text))
        add(`op ${toOperationName(String(tool.name))}`, essenceOfJson(tool));
    } else if (path.startsWith("cards/")) add(path, fingerprintOf(path, text));
    else
      for (const statement of parse(text).statements) {
        const keyword = KEYWORDS.get(statement.kind);
        // A file of models only opens the namespace again.
        const isReopened =
          statement.kind === SyntaxKind.NamespaceStatement && statement.decorators.length === 0;
        if (keyword && !isReopened && "id" in statement)
          add(`${keyword} ${statement.id.sv}`, essenceOfCode(text.slice(statement.pos, statement.end)));
      }
  }
  return found;
}

/** A further copy is no change. */
export function hasChanged(before: Copies, after: Copies): boolean {
  const kept = [...after.keys()].filter((path) => before.has(path));
  if (kept.length > 0) return kept.some((path) => before.get(path) !== after.get(path));
  return [...after.values()].some((essence) => ![...before.values()].includes(essence));
}

export function toolsIn(path: string, text: string): JsonObject[] {
  return objectsIn(asObject(ifPossible(() => parseJson({ path, text })))?.tools);
}
