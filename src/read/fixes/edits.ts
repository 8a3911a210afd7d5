// The edits that need TypeSpec's syntax. Each gives `undefined` where the source is not as it expects.
import type { Program } from "@typespec/compiler";
import {
  SyntaxKind,
  type DecoratorExpressionNode,
  type ModelPropertyNode,
  type Node,
  type ObjectLiteralPropertyNode,
} from "@typespec/compiler/ast";
import { isInProject, targetAt, toPlace } from "../../decorators/places.js";
import { between, endOf, findAll, replaceValue, toFix, toLiteral, type Fix } from "../../diagnostics/fix.js";
import { textAt, type Place } from "../../source/place.js";

/** As `replaceValue`, and where the place only names a constant, in the one literal that has its value. */
export function replaceString(program: Program, at: Place, wrong: string, right: string): Fix | undefined {
  if (textAt(at).includes('"')) return replaceValue(at, wrong, right);
  const [found, second] = [...program.sourceFiles.values()]
    .filter((script) => isInProject(program, script))
    .flatMap(({ file }) => findAll({ file, offset: 0, length: file.text.length }, toLiteral(wrong, at)));
  return found && !second ? replaceValue(found, wrong, right) : undefined;
}

/** Renames the member of an object or a model that the place is, or is the value of. */
export function renameMember(at: Place, wrong: string, right: string): Fix | undefined {
  const node = nodeOf(at);
  const member = [node, node?.parent].find(isProperty);
  if (member?.id.sv !== wrong || !/^[A-Za-z_]\w*$/.test(right)) return undefined;
  return toFix(`Change to "${right}"`, [toPlace(member.id)], right);
}

/** Removes the decorator that the place is in, and its line if nothing else is on it. */
export function removeDecorator(at: Place): Fix | undefined {
  let node = nodeOf(at);
  while (node && !isDecorator(node)) node = node.parent;
  return node && toFix("Remove the decorator", [withSurroundingSpace(toPlace(node))], "");
}

/** Removes the member of an object, a model or a list that the place is the value of. */
export function removeMember(at: Place): Fix | undefined {
  const value = nodeOf(at);
  const isMember = (node: Node | undefined): boolean =>
    isProperty(node) ||
    node?.parent?.kind === SyntaxKind.ArrayLiteral ||
    node?.parent?.kind === SyntaxKind.TupleExpression;
  const member = [value, value?.parent].find(isMember);
  if (!member) return undefined;
  const own = toPlace(member);
  const separator = /^\s*[,;]/.exec(own.file.text.slice(endOf(own)))?.[0] ?? "";
  const preceding = separator ? "" : (/,\s*$/.exec(own.file.text.slice(0, own.offset))?.[0] ?? "");
  const range = between(own, own.offset - preceding.length, endOf(own) + separator.length);
  return toFix("Remove it", [preceding ? range : withSurroundingSpace(range)], "");
}

/** Puts a decorator on the declaration that the place is. */
function addDecorator(at: Place, decorator: string, label: string): Fix | undefined {
  const node = nodeOf(at);
  if (node?.kind !== SyntaxKind.OperationStatement && node?.kind !== SyntaxKind.NamespaceStatement)
    return undefined;
  const { text } = at.file;
  // A declaration's range starts at its doc comment, which stays on top.
  const afterDocs = Math.max(at.offset, ...(node.docs ?? []).map(({ end }) => end));
  const start = afterDocs + text.slice(afterDocs).search(/\S/);
  return toFix(label, [between(at, start)], decorator + gapBefore(text, start));
}

/** Gives the operation that the place is this `@route`, in place of its own if it has one. */
export function giveRoute(at: Place, route: string): Fix | undefined {
  const [label, literal] = ["Give it the route", toLiteral(route, at)];
  const own = decoratorOn(at, "route");
  if (own?.arguments[0]) return toFix(label, [toPlace(own.arguments[0])], literal);
  return addDecorator(at, `@${isUsing(at, "Http") ? "" : "TypeSpec.Http."}route(${literal})`, label);
}

/** Adds a member to the own `@capabilities` of the operation that the place is, or else that decorator. */
export function addCapability(at: Place, key: string, value: string): Fix | undefined {
  const label = `Add ${key}`;
  const own = decoratorOn(at, "capabilities");
  if (!own) {
    const prefix = isUsing(at, "Actions") ? "" : "TypeSpec.M365.Copilot.Actions.";
    return addDecorator(at, `@${prefix}capabilities(#{ ${key}: ${value} })`, label);
  }
  const [argument] = own.arguments;
  const first = argument?.kind === SyntaxKind.ObjectLiteral ? argument.properties[0] : undefined;
  return (
    first && toFix(label, [between(at, first.pos)], `${key}: ${value},${gapBefore(at.file.text, first.pos)}`)
  );
}

function decoratorOn(at: Place, name: string): DecoratorExpressionNode | undefined {
  const node = nodeOf(at);
  const decorators = node?.kind === SyntaxKind.OperationStatement ? node.decorators : [];
  return decorators.find(({ target }) => textAt(toPlace(target)).split(".").at(-1) === name);
}

function isUsing({ file }: Place, namespace: string): boolean {
  return new RegExp(`\\busing [\\w.]*\\b${namespace};`).test(file.text);
}

function isProperty(node: Node | undefined): node is ObjectLiteralPropertyNode | ModelPropertyNode {
  return node?.kind === SyntaxKind.ObjectLiteralProperty || node?.kind === SyntaxKind.ModelProperty;
}

function isDecorator(node: Node): node is DecoratorExpressionNode {
  return node.kind === SyntaxKind.DecoratorExpression;
}

/** What separates a new line from the one at `pos`: a break and the same indent, or a space within a line. */
function gapBefore(text: string, pos: number): string {
  return /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, pos - 200), pos))?.[0] ?? " ";
}

function withSurroundingSpace(at: Place): Place {
  const indent = /(?<=^|\n)[ \t]*$/.exec(at.file.text.slice(0, at.offset))?.[0];
  const [after = "", lineBreak] = /^[ \t]*(\r?\n)?/.exec(at.file.text.slice(endOf(at))) ?? [];
  if (lineBreak === undefined) return between(at, at.offset, endOf(at) + after.length);
  return indent === undefined ? at : between(at, at.offset - indent.length, endOf(at) + after.length);
}

function nodeOf(at: Place): Node | undefined {
  const target = targetAt(at);
  if (target && "entityKind" in target) return "node" in target ? target.node : undefined;
  return target && "kind" in target ? target : undefined;
}
