// Who wrote a path. A constant, a template's argument or a copied doc comment carries a string from the project
// into a library's text or back, and the compiler keeps no place for a string, so its way is traced in the syntax.
import type { Program, Type } from "@typespec/compiler";
import { SyntaxKind, visitChildren, type IdentifierNode, type Node } from "@typespec/compiler/ast";
import { lineageOf } from "../../decorators/containers.js";
import { instanceAt, targetAt, toPlace } from "../../decorators/places.js";
import { textAt, type Place } from "../../source/place.js";
import { hasLibraries, libraryAt } from "./homes.js";

/** The places that had a hand in the `text` which is used `at`. The one that spells it out comes first. */
export function writersOf(program: Program, at: Place, text: string): [Place, ...Place[]] {
  const target = hasLibraries(program) ? targetAt(at) : undefined;
  if (!target || !("kind" in target)) return [at];
  if (!isType(target)) return trace(program, target, text, instanceAt(at));
  // The text is one that describes the type, such as its doc comment. A reference has its source's.
  const argument = ("decorators" in target ? target.decorators : [])
    .flatMap(({ args }) => args)
    .findLast(({ jsValue }) => typeof jsValue === "string" && jsValue.includes(text));
  if (argument?.node) return trace(program, argument.node, text, target);
  const declarations = target.kind === "Operation" ? lineageOf(target).map(toPlace) : [at];
  const scripts = [...program.sourceFiles.values()].map(toPlace);
  // Or it is that of a part, such as a parameter in a model that is spread.
  const around = declarations
    .toReversed()
    .flatMap((each) => scripts.filter((script) => libraryAt(program, script) === libraryAt(program, each)));
  return [[...declarations, ...around, ...scripts].find((each) => textAt(each).includes(text)) ?? at];
}

function isType(target: object): target is Type {
  return "entityKind" in target && target.entityKind === "Type";
}

function trace(program: Program, start: Node, text: string, instance: Type | undefined): [Place, ...Place[]] {
  const seen = new Set<Node>();
  /** The nodes from the one that spells the text to this one. */
  const follow = (node: Node): Node[] | undefined => {
    if (seen.size === seen.add(node).size) return undefined;
    if (node.kind === SyntaxKind.StringLiteral) return node.value.includes(text) ? [node] : undefined;
    if (node.kind === SyntaxKind.StringTemplateExpression) {
      if (textAt(toPlace(node)).includes(text)) return [node];
      // Its author makes the path, of parts that the instance may have been given.
      const given = argumentsOf(instance).filter(({ kind }) => kind === SyntaxKind.TemplateArgument);
      return visitChildren(node, follow) ?? [node, ...given];
    }
    if (node.kind !== SyntaxKind.Identifier) return visitChildren(node, follow);
    for (const source of sourcesOf(program, node, instance)) {
      const way = follow(source);
      if (way) return [...way, node];
    }
    return undefined;
  };
  const [first = start, ...others] = follow(start) ?? [];
  return [toPlace(first), ...others.map(toPlace)];
}

/** What a name may stand for, the likeliest first. */
function sourcesOf(program: Program, id: IdentifierNode, instance: Type | undefined): Node[] {
  const { parent, sv: name } = id;
  const base = parent?.kind === SyntaxKind.MemberExpression && parent.id === id ? parent.base : undefined;
  if (parent?.kind !== SyntaxKind.TypeReference && parent?.kind !== SyntaxKind.MemberExpression) return [];
  for (let around = base ? undefined : id.parent; around; around = around.parent) {
    const parameters = "templateParameters" in around ? around.templateParameters : [];
    const parameter = parameters.find((each) => each.id.sv === name);
    if (parameter) return [...argumentsOf(instance), ...(parameter.default ? [parameter.default] : [])];
  }

  const qualifier = base && (base.kind === SyntaxKind.Identifier ? base : base.id).sv;
  const scripts = [...program.sourceFiles.values()];
  const likely = scripts.filter((script) =>
    qualifier === undefined
      ? libraryAt(program, script) === libraryAt(program, id)
      : script.namespaces.some((each) => each.id.sv === qualifier),
  );
  return [...new Set([...likely, ...scripts])]
    .flatMap(({ statements, namespaces }) => [statements, ...namespaces.map((each) => each.statements)])
    .flatMap((statements): readonly Node[] => (statements && "length" in statements ? statements : []))
    .filter((each) => HOLDERS.has(each.kind) && "id" in each && each.id?.sv === name);
}

const HOLDERS = new Set([SyntaxKind.ConstStatement, SyntaxKind.AliasStatement, SyntaxKind.EnumStatement]);

/** Where an operation gets its template's arguments from, the nearest to the template first. */
function argumentsOf(instance: Type | undefined): Node[] {
  if (instance?.kind !== "Operation") return [];
  return lineageOf(instance)
    .reverse()
    .flatMap(({ node, interface: container }) => [
      ...(node?.signature.kind === SyntaxKind.OperationSignatureReference
        ? [node.signature.baseOperation]
        : []),
      ...(container?.node?.extends ?? []),
    ])
    .flatMap((reference): readonly Node[] =>
      reference.arguments.length > 0 ? reference.arguments : [reference],
    );
}
