// The parts of generated files, for telling the author which have changed.
import { parse, SyntaxKind } from "@typespec/compiler/ast";
import { compareText } from "../../../permissions/collections.js";
import { asObject, objectsIn } from "../../../platform/json.js";
import { ifPossible } from "../../../source/if-possible.js";
import { parseJson } from "../../../source/parse-json.js";
import { toOperationName } from "../write/action.js";
import { fingerprintOf } from "./generated.js";

const KEYWORDS = new Map([
  [SyntaxKind.NamespaceStatement, "namespace"],
  [SyntaxKind.OperationStatement, "op"],
  [SyntaxKind.ModelStatement, "model"],
  [SyntaxKind.ScalarStatement, "scalar"],
  [SyntaxKind.UnionStatement, "union"],
  [SyntaxKind.EnumStatement, "enum"],
  [SyntaxKind.AliasStatement, "alias"],
]);

/** By labels such as `op getTool` and `model Tool`, each with a fingerprint. A tool's is that of its entry in the list. */
export function declarationsOf(texts: ReadonlyMap<string, string>): Map<string, string> {
  const found = new Map<string, string>();
  const add = (label: string, text: string): unknown =>
    found.set(label, (found.get(label) ?? "") + fingerprintOf(text));
  for (const [path, text] of [...texts].sort(([a], [b]) => compareText(a, b))) {
    if (path.startsWith("tools/")) {
      const tools = objectsIn(asObject(ifPossible(() => parseJson({ path, text })))?.tools);
      for (const tool of tools) add(`op ${toOperationName(String(tool.name))}`, JSON.stringify(tool));
    } else if (path.startsWith("cards/")) add(path, text);
    else
      for (const statement of parse(text).statements) {
        const keyword = KEYWORDS.get(statement.kind);
        // A file of models only opens the namespace again.
        const isReopened =
          statement.kind === SyntaxKind.NamespaceStatement && statement.decorators.length === 0;
        if (keyword && !isReopened && "id" in statement)
          add(`${keyword} ${statement.id.sv}`, text.slice(statement.pos, statement.end));
      }
  }
  return found;
}
