import type { Program } from "@typespec/compiler";
import { SyntaxKind, visitChildren, type Node } from "@typespec/compiler/ast";
import { namespacesWithin, operationsIn } from "../../decorators/containers.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import type { SourceText } from "../../model/types.js";
import { placed } from "../../source/place.js";
import { apiOf } from "../agent/selection.js";
import type { Reader } from "../reader.js";

export function readSourceText({ program, env }: Reader): SourceText {
  const namespaces = namespacesWithin(program.getGlobalNamespaceType());
  const operations = namespaces.flatMap(operationsIn).filter((operation) => apiOf(program, operation));
  return {
    strings: readStrings(program),
    operations: operations.map(({ name }) => name),
    namespaces: namespaces.map(({ name }) => name),
    reportedSecrets: env.reportedSecrets,
  };
}

function readStrings(program: Program): SourceText["strings"] {
  const strings: SourceText["strings"] = [];
  const walk = (node: Node): void => {
    const add = (text: string, name?: string): unknown => strings.push(placed({ text, name }, toPlace(node)));
    if (node.kind === SyntaxKind.StringLiteral) add(node.value, nameOf(node.parent));
    else if (node.kind === SyntaxKind.DocText) add(node.text);
    else if (node.kind === SyntaxKind.StringTemplateExpression)
      add([node.head, ...node.spans.map(({ literal }) => literal)].map(({ value }) => value).join(" "));
    visitChildren(node, walk);
  };
  for (const script of program.sourceFiles.values()) if (isInProject(program, script)) walk(script);
  return strings;
}

function nameOf(holder: Node | undefined): string | undefined {
  return holder && "id" in holder && holder.id?.kind === SyntaxKind.Identifier ? holder.id.sv : undefined;
}
