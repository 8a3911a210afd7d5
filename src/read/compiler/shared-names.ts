// Two of our decorators need help with name resolution, which TypeSpec gives a library no say in:
//
// - `@action` is also a decorator of @typespec/rest. A file that uses both namespaces compiled under
//   Microsoft's library, where the name meant Rest's, and must go on meaning that.
// - `@capabilities` is declared in `Actions`, but an agent without an API has only `using Agents`.
//   Declaring it in both would make it ambiguous in every file that uses both.
//
// The compiler has already failed to resolve these names when this runs, and has not yet said so. Its
// resolver is internal: where it is absent or differs, nothing is changed and the compiler's error stands.
import type { Program } from "@typespec/compiler";
import { SyntaxKind, visitChildren, type Node, type TypeSpecScriptNode } from "@typespec/compiler/ast";

const RESOLVED = 2;

export function resolveSharedNames(program: Program): void {
  const resolver = member(program, "resolver");
  const getNodeLinks = member(resolver, "getNodeLinks");
  if (typeof getNodeLinks !== "function") return;
  const symbolAt = (...path: string[]): unknown =>
    path.reduce(
      (container, name) => {
        const exports = member(container, "exports");
        return exports instanceof Map ? exports.get(name) : undefined;
      },
      member(member(resolver, "symbols"), "global"),
    );
  const ours = (name: string): unknown => symbolAt("TypeSpec", "M365", "Copilot", "Actions", `@${name}`);

  const visit = (node: Node): undefined => {
    const isDecorator =
      node.kind === SyntaxKind.DecoratorExpression || node.kind === SyntaxKind.AugmentDecoratorStatement;
    if (!isDecorator) return visitChildren(node, visit);
    const name = node.target.kind === SyntaxKind.Identifier ? node.target.sv : undefined;
    if (name !== "action" && name !== "capabilities") return;
    const links: unknown = getNodeLinks(node.target);
    if (typeof links !== "object" || links === null || member(links, "resolvedSymbol")) return;
    const takesObject = node.arguments[0]?.kind === SyntaxKind.ObjectLiteral;
    const symbol = name === "action" && !takesObject ? symbolAt("TypeSpec", "Rest", "@action") : ours(name);
    if (symbol)
      Object.assign(links, { resolvedSymbol: symbol, finalSymbol: symbol, resolutionResult: RESOLVED });
  };

  for (const script of program.sourceFiles.values()) {
    const usings = usedNamespaces(script);
    const clashes = usings.has("Rest") && usings.has("Actions") && script.file.text.includes("@action");
    const lacksActions =
      usings.has("Agents") && !usings.has("Actions") && script.file.text.includes("@capabilities");
    if (clashes || lacksActions) visit(script);
  }
}

/** The last segment of each `using`. */
function usedNamespaces(script: TypeSpecScriptNode): Set<string> {
  return new Set(
    script.usings.map(({ name }) => (name.kind === SyntaxKind.Identifier ? name.sv : name.id.sv)),
  );
}

function member(holder: unknown, key: string): unknown {
  return typeof holder === "object" && holder !== null ? Reflect.get(holder, key) : undefined;
}
