// What the author's own files say of the generated ones. It goes by syntax alone, so that a project need not be
// installed or compile, and where that leaves a doubt, an operation counts as granted.
import {
  SyntaxKind,
  visitChildren,
  type IdentifierNode,
  type MemberExpressionNode,
  type Node,
} from "@typespec/compiler/ast";
import type { Place } from "../../../source/place.js";
import { readScripts, type Scripts } from "./scripts.js";

export interface Member {
  namespace: string;
  name: string;
  at: Place;
  /** `maybe` for a bare name that can also be a built-in or a library's. */
  isIn: "surely" | "maybe";
}

export interface Uses extends Pick<Scripts, "imports" | "unread"> {
  /** Where the agent gets all of a namespace, as with `@useAction`. */
  whole(namespace: string): Place | undefined;
  /** Where an operation may be granted. */
  grant(operation: string): Place | undefined;
  /** Each `Namespace.name`, and each bare name with each namespace that is open there, but for the author's own. */
  members: Member[];
}

const OWNERS = new Set(["agent", "plugin"]);
/** The libraries that declare no operation that an agent would name. */
const KNOWN_IMPORT = /^(typespec-copilot|@typespec\/.*|.*\.tsp)$/;

export function readUses(root: string, generated: ReadonlySet<string>): Uses {
  const { scripts, imports, unread } = readScripts(root, generated);
  const isAllKnown = unread.length === 0 && imports.every(({ path }) => KNOWN_IMPORT.test(path));
  const passed = new Map<string, Place>();
  const declared = new Set<string>();
  const mentions: (Member & { seenFrom?: readonly string[] })[] = [];
  let hasOwner = false;
  for (const { tree, at } of scripts) {
    const pass = (name: string, node: Node): unknown => passed.has(name) || passed.set(name, at(node));
    const used = usingsIn(tree);
    const ofFile = tree.statements.flatMap((statement) => openedBy(statement) ?? []);

    /** `isGrant` is false for what a decorator only augments, or gives a server. `within` starts with the innermost. */
    const visit = (node: Node, parent: Node, isGrant: boolean, within: readonly string[]): void => {
      if (node.kind === SyntaxKind.MemberExpression && node.selector === ".")
        mentions.push({ namespace: lastName(node.base), name: node.id.sv, at: at(node), isIn: "surely" });
      if (node.kind === SyntaxKind.TypeReference) {
        if (isGrant) pass(lastName(node.target), node);
        const first = firstName(node.target);
        const isOperation = parent.kind === SyntaxKind.OperationSignatureReference && first === node.target;
        const isIn = isOperation && isAllKnown && node.arguments.length === 0 ? "surely" : "maybe";
        const seenFrom = [...within, ...used, ""];
        for (const namespace of new Set(seenFrom))
          mentions.push({ namespace, name: first.sv, at: at(first), isIn, seenFrom });
      }
      const isStatement = parent === tree || parent.kind === SyntaxKind.NamespaceStatement;
      if (isStatement && "id" in node && node.id) declared.add(`${within[0] ?? ""}.${node.id.sv}`);
      const target = node.kind === SyntaxKind.AugmentDecoratorStatement ? node.targetType : undefined;
      const decorator =
        node.kind === SyntaxKind.DecoratorExpression || node.kind === SyntaxKind.AugmentDecoratorStatement
          ? lastName(node.target)
          : "";
      if (OWNERS.has(decorator)) {
        hasOwner = true;
        // An agent has every operation of its own namespace.
        pass(target ? lastName(target.target) : (within[0] ?? ""), node);
      }
      const grants = isGrant && decorator !== "useServer";
      const inside = node.kind === SyntaxKind.NamespaceStatement ? [node.id.sv, ...within] : within;
      visitChildren(node, (child) => visit(child, node, grants && child !== target, inside));
    };
    for (const statement of tree.statements) visit(statement, tree, true, openedBy(statement) ? [] : ofFile);
  }
  // A project without a package writes each action whole.
  const ownerless = hasOwner ? undefined : imports[0]?.at;
  return {
    whole: (namespace) => passed.get(namespace) ?? ownerless,
    grant: (name) => passed.get(name),
    members: mentions.filter(
      ({ namespace, name, seenFrom = [namespace] }) =>
        !seenFrom.some((each) => declared.has(`${each}.${name}`)),
    ),
    imports,
    unread,
  };
}

/** Wherever they are in the file. */
function usingsIn(node: Node): string[] {
  if (node.kind === SyntaxKind.UsingStatement) return [lastName(node.name)];
  const found: string[] = [];
  visitChildren(node, (child) => void found.push(...usingsIn(child)));
  return found;
}

/** For a namespace without a block, which holds the rest of its file: its names, the innermost first. */
function openedBy(node: Node): string[] | undefined {
  if (node.kind !== SyntaxKind.NamespaceStatement) return undefined;
  const { statements, id } = node;
  const inner = statements === undefined ? [] : "kind" in statements ? openedBy(statements) : undefined;
  return inner && [...inner, id.sv];
}

export function lastName(node: IdentifierNode | MemberExpressionNode): string {
  return node.kind === SyntaxKind.Identifier ? node.sv : node.id.sv;
}

function firstName(node: IdentifierNode | MemberExpressionNode): IdentifierNode {
  return node.kind === SyntaxKind.Identifier ? node : firstName(node.base);
}
