// The kinds of edit that code fixes make. Each gives `undefined` where the source is not as it expects.
import {
  getSourceLocation,
  type CodeFix,
  type Operation,
  type Program,
  type SourceLocation,
} from "@typespec/compiler";
import {
  SyntaxKind,
  type DecoratorExpressionNode,
  type ModelPropertyNode,
  type Node,
  type ObjectLiteralPropertyNode,
} from "@typespec/compiler/ast";
import { isFilePlace, type Place } from "../../source/place.js";

/** Replaces a string or a boolean that is written out at the place. */
export function replaceValue(
  at: Place,
  wrong: string | boolean,
  right: string | boolean,
  label = `Change to ${JSON.stringify(right)}`,
): CodeFix | undefined {
  const range = rangeOf(at);
  const [found, second] = findAll(range, toLiteral(wrong, at));
  return found && !second ? toFix(label, [found], toLiteral(right, at)) : undefined;
}

/** As `replaceValue`, and where the place only names a constant, in the one literal that has its value. */
export function replaceString(
  program: Program,
  at: Place,
  wrong: string,
  right: string,
  label = `Change to ${JSON.stringify(right)}`,
): CodeFix | undefined {
  if (textOf(rangeOf(at)).includes('"')) return replaceValue(at, wrong, right, label);
  const files = Array.from(program.sourceFiles.values(), ({ file }) => file).filter(
    (file) => program.getSourceFileLocationContext(file).type === "project",
  );
  const [found, second] = files.flatMap((file) =>
    findAll({ file, pos: 0, end: file.text.length }, toLiteral(wrong, at)),
  );
  return found && !second ? replaceValue(found, wrong, right, label) : undefined;
}

/** Replaces a name wherever it stands as a whole word at the place. */
export function replaceWord(at: Place, wrong: string, right: string): CodeFix | undefined {
  const found = findAll(rangeOf(at), wrong).filter(({ file: { text }, pos, end }) =>
    [text[pos - 1], text[end]].every((neighbour = "") => !/\w/.test(neighbour)),
  );
  return found.length > 0 ? toFix(`Change to "${right}"`, found, right) : undefined;
}

/** Renames the member of an object or a model that the place is, or is the value of. */
export function renameMember(at: Place, wrong: string, right: string): CodeFix | undefined {
  const node = nodeOf(at);
  const member = [node, node?.parent].find(isProperty);
  if (member?.id.sv !== wrong || !/^[A-Za-z_]\w*$/.test(right)) return undefined;
  return toFix(`Change to "${right}"`, [getSourceLocation(member.id)], right);
}

/** Removes the decorator that the place is in, and its line if nothing else is on it. */
export function removeDecorator(at: Place): CodeFix | undefined {
  let node = nodeOf(at);
  while (node && !isDecorator(node)) node = node.parent;
  return node && toFix("Remove the decorator", [withSurroundingSpace(getSourceLocation(node))], "");
}

/** Removes the member of an object, a model or a list that the place is the value of. */
export function removeMember(at: Place): CodeFix | undefined {
  const value = nodeOf(at);
  const isMember = (node: Node | undefined): boolean =>
    isProperty(node) ||
    node?.parent?.kind === SyntaxKind.ArrayLiteral ||
    node?.parent?.kind === SyntaxKind.TupleExpression;
  const member = [value, value?.parent].find(isMember);
  if (!member) return undefined;
  const { file, pos, end } = getSourceLocation(member);
  const separator = /^\s*[,;]/.exec(file.text.slice(end))?.[0] ?? "";
  const preceding = separator ? "" : (/,\s*$/.exec(file.text.slice(0, pos))?.[0] ?? "");
  const range = { file, pos: pos - preceding.length, end: end + separator.length };
  return toFix("Remove it", [preceding ? range : withSurroundingSpace(range)], "");
}

/** Puts a decorator on the declaration that the place is. */
export function addDecorator(at: Place | undefined, decorator: string, label: string): CodeFix | undefined {
  const node = at && nodeOf(at);
  if (node?.kind !== SyntaxKind.OperationStatement && node?.kind !== SyntaxKind.NamespaceStatement)
    return undefined;
  const { file, pos } = getSourceLocation(node);
  // A declaration's range starts at its doc comment, which stays on top.
  const afterDocs = Math.max(pos, ...(node.docs ?? []).map(({ end }) => end));
  const start = afterDocs + file.text.slice(afterDocs).search(/\S/);
  return toFix(label, [{ file, pos: start, end: start }], decorator + gapBefore(file.text, start));
}

/** Gives the operation that the place is this `@route`, in place of its own if it has one. */
export function setRoute(at: Place, route: string): CodeFix | undefined {
  const [label, literal] = ["Give it the route", toLiteral(route, at)];
  const node = nodeOf(at);
  const own =
    node?.kind === SyntaxKind.OperationStatement
      ? node.decorators.find((each) => /^@(\w+\.)*route\b/.test(textOf(rangeOf(each))))
      : undefined;
  if (own?.arguments[0]) return toFix(label, [rangeOf(own.arguments[0])], literal);
  return addDecorator(at, `@${isUsing(node, "Http") ? "" : "TypeSpec.Http."}route(${literal})`, label);
}

/** Adds a member to an operation's own `@capabilities`, or else that decorator. */
export function addCapability(
  operation: Operation | undefined,
  key: string,
  value: string,
): CodeFix | undefined {
  const label = `Add ${key}`;
  const own = operation?.decorators.find(
    ({ definition, node }) => definition?.name === "@capabilities" && node?.parent === operation.node,
  );
  const argument = own?.args[0]?.node;
  if (!own) {
    const prefix = isUsing(operation?.node, "Actions") ? "" : "TypeSpec.M365.Copilot.Actions.";
    return addDecorator(operation, `@${prefix}capabilities(#{ ${key}: ${value} })`, label);
  }
  const first = argument?.kind === SyntaxKind.ObjectLiteral ? argument.properties[0] : undefined;
  if (!first) return undefined;
  const { file, pos } = getSourceLocation(first);
  return toFix(label, [{ file, pos, end: pos }], `${key}: ${value},${gapBefore(file.text, pos)}`);
}

function isUsing(node: Node | undefined, namespace: string): boolean {
  return (
    node !== undefined &&
    new RegExp(`\\busing [\\w.]*\\b${namespace};`).test(getSourceLocation(node).file.text)
  );
}

function isProperty(node: Node | undefined): node is ObjectLiteralPropertyNode | ModelPropertyNode {
  return node?.kind === SyntaxKind.ObjectLiteralProperty || node?.kind === SyntaxKind.ModelProperty;
}

function isDecorator(node: Node): node is DecoratorExpressionNode {
  return node.kind === SyntaxKind.DecoratorExpression;
}

function toFix(label: string, ranges: readonly SourceLocation[], text: string): CodeFix {
  return {
    id: label.toLowerCase().replace(/\W+/g, "-"),
    label,
    fix: (context) => ranges.map((range) => context.replaceText(range, text)),
  };
}

/** What separates a new line from the one at `pos`: a break and the same indent, or a space within a line. */
function gapBefore(text: string, pos: number): string {
  return /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, pos - 200), pos))?.[0] ?? " ";
}

function withSurroundingSpace({ file, pos, end }: SourceLocation): SourceLocation {
  const indent = /(?<=^|\n)[ \t]*$/.exec(file.text.slice(0, pos))?.[0];
  const [after = "", lineBreak] = /^[ \t]*(\r?\n)?/.exec(file.text.slice(end)) ?? [];
  if (lineBreak === undefined) return { file, pos, end: end + after.length };
  return indent === undefined
    ? { file, pos, end }
    : { file, pos: pos - indent.length, end: end + after.length };
}

function toLiteral(value: string | boolean, at: Place): string {
  const json = JSON.stringify(value);
  return isFilePlace(at) ? json : json.replaceAll("${", "\\${");
}

function nodeOf(at: Place): Node | undefined {
  if ("entityKind" in at) return "node" in at ? at.node : undefined;
  return "kind" in at ? at : undefined;
}

function rangeOf(at: Place): SourceLocation {
  return isFilePlace(at) ? at : getSourceLocation(at);
}

function textOf({ file, pos, end }: SourceLocation): string {
  return file.text.slice(pos, end);
}

function findAll({ file, pos, end }: SourceLocation, text: string): SourceLocation[] {
  const found: SourceLocation[] = [];
  let next = file.text.indexOf(text, pos);
  for (; next >= 0 && next + text.length <= end; next = file.text.indexOf(text, next + text.length))
    found.push({ file, pos: next, end: next + text.length });
  return found;
}
