// A string needs a backslash before `${`, so authors write one in doc comments too, where the compiler keeps it.
import type { Program } from "@typespec/compiler";
import { SyntaxKind, visitChildren, type Node } from "@typespec/compiler/ast";

const ESCAPED = "\\${{";

/** Gives a function that drops those backslashes. A text does not say where it is from, so it goes by whole lines. */
export function createDocUnescaper({ sourceFiles }: Program): (text: string) => string {
  const lines = new Set<string>();
  const collect = (node: Node): void => {
    if (node.kind !== SyntaxKind.DocText) return void visitChildren(node, collect);
    for (const line of node.text.split(/[\r\n]/)) if (line.includes(ESCAPED)) lines.add(line.trim());
  };
  for (const script of sourceFiles.values()) if (script.file.text.includes(ESCAPED)) collect(script);
  return (text) =>
    text.includes(ESCAPED)
      ? text.replace(/.+/g, (line) => (lines.has(line.trim()) ? line.replaceAll(ESCAPED, "$${{") : line))
      : text;
}
