// What an action has today, where no record says so. An earlier release named operations otherwise.
import { parse, SyntaxKind, type Node, type OperationStatementNode } from "@typespec/compiler/ast";
import { words } from "../../../model/text.js";
import { toolsIn } from "./declarations.js";
import type { ActionRecord } from "./record.js";
import { lastName } from "./uses.js";

export interface Present {
  /** Such as `GET /loans/{id}`, or `tool search`. */
  call: string;
  /** What the agent calls an HTTP operation today. */
  name?: string;
  /** The operation of the fresh import that makes this call. */
  successor?: string;
}

const METHODS = words("get put post patch delete head");

export function findPresent(action: ActionRecord, texts: ReadonlyMap<string, string>): Present[] {
  const successors = new Map(
    Object.entries(action.operations).map(([name, { call }]) => [keyOf(call), name]),
  );
  return readCalls(action.path, texts).map((each) => ({
    ...each,
    successor: successors.get(keyOf(each.call)),
  }));
}

function keyOf(call: string): string {
  return call.replace(/^read-only |, (un)?confirmed$|\{[?&][^{}]*\}/g, "").replace(/\{[^{}]*\}/g, "{}");
}

function readCalls(path: string, texts: ReadonlyMap<string, string>): Present[] {
  const { statements } = parse(texts.get(path) ?? "");
  const all = statements.filter((each) => each.kind === SyntaxKind.OperationStatement);
  const marked = all.filter((each) => argumentsOf(each, "action"));
  const operations = marked.length > 0 ? marked : all;
  const namespace = statements.find((each) => each.kind === SyntaxKind.NamespaceStatement);
  const server = argumentsOf(namespace, "remoteMcpServer");
  if (!server) return operations.map((each) => ({ call: describeRequest(each), name: each.id.sv }));

  const [toolsFile = ""] = textsOf(memberOf(server[1], "toolsFile"));
  const chosen = memberOf(server[1], "tools");
  const listed = chosen
    ? textsOf(chosen)
    : toolsIn(toolsFile, texts.get(toolsFile) ?? "").map(({ name }) => String(name));
  const declared = operations.map(
    (each) => textsOf(memberOf(argumentsOf(each, "action")?.[0], "name"))[0] ?? each.id.sv,
  );
  return Array.from(new Set([...(marked.length > 0 ? [] : listed), ...declared]), (name) => ({
    call: `tool ${name}`,
  }));
}

function describeRequest(operation: OperationStatementNode): string {
  const method = METHODS.find((each) => argumentsOf(operation, each)) ?? "get";
  return `${method.toUpperCase()} ${textsOf(argumentsOf(operation, "route")?.[0])[0] ?? "/"}`;
}

function argumentsOf(node: Node | undefined, decorator: string): readonly Node[] | undefined {
  const all = node && "decorators" in node ? node.decorators : [];
  return all.find(({ target }) => lastName(target) === decorator)?.arguments;
}

function memberOf(node: Node | undefined, name: string): Node | undefined {
  return (node?.kind === SyntaxKind.ObjectLiteral ? node.properties : [])
    .filter((each) => each.kind === SyntaxKind.ObjectLiteralProperty)
    .find(({ id }) => id.sv === name)?.value;
}

function textsOf(node: Node | undefined): string[] {
  if (node?.kind === SyntaxKind.ArrayLiteral) return node.values.flatMap(textsOf);
  return node?.kind === SyntaxKind.StringLiteral ? [node.value] : [];
}
