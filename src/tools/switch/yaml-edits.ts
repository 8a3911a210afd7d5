// Edits of YAML text at the places that its document gives. Writing the document out would lay all of it out anew.
import type * as Yaml from "yaml";
import type { Json, JsonObject } from "../../platform/json.js";
import { loadYaml, toYaml, toYamlLine } from "../../platform/yaml.js";
import { lineEndOf } from "./draft.js";

export type Path = readonly (string | number)[];

/** An alias on the way is followed, so that an edit is made where the value is written. */
function nodeAt(text: string, path: Path): Yaml.Node | undefined {
  const { parseDocument, isAlias, isCollection, isNode } = loadYaml();
  const document = parseDocument(text);
  let node: unknown = document.contents;
  for (const key of path) {
    const holder = isAlias(node) ? node.resolve(document) : node;
    node = isCollection(holder) ? holder.get(key, true) : undefined;
  }
  return isNode(node) ? node : undefined;
}

function startOf(node: unknown): number {
  return (loadYaml().isNode(node) && node.range?.[0]) || 0;
}

/** The end of its last value, before any comment. */
function endOf(text: string, node: unknown): number {
  const { isCollection, isNode, isPair } = loadYaml();
  if (isPair(node)) return endOf(text, node.value ?? node.key);
  if (isCollection(node) && !node.flow) return endOf(text, node.items.at(-1));
  return text.slice(0, (isNode(node) && node.range?.[1]) || 0).trimEnd().length;
}

function endOfLine(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

function columnOf(text: string, offset: number): number {
  return offset - (text.slice(0, offset).lastIndexOf("\n") + 1);
}

function splice(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** Adds the members of a map or the items of a list after one of a collection's own. */
function addAfter(text: string, holder: Yaml.YAMLMap | Yaml.YAMLSeq, index: number, added: object): string {
  const earlier = holder.items.at(index);
  if (holder.flow) {
    const at = earlier === undefined ? startOf(holder) + 1 : endOf(text, earlier);
    const members = toYamlLine(added).slice(1, -1).trim();
    return splice(text, at, at, earlier === undefined ? members : `, ${members}`);
  }
  const at = endOfLine(text, endOf(text, earlier));
  const indent = " ".repeat(columnOf(text, startOf(holder)));
  const lines = toYaml(added).trimEnd().split("\n");
  const spaced = [...(Array.isArray(added) ? [""] : []), ...lines.map((line) => indent + line)];
  return splice(text, at, at, ["", ...spaced].join(lineEndOf(text)));
}

/** The maps on the way are made if need be. */
export function setValue(text: string, path: Path, value: Json): string {
  const node = nodeAt(text, path);
  if (node) {
    const [start, end] = [startOf(node), endOf(text, node)];
    const written = toYamlLine(value);
    return start < end ? splice(text, start, end, written) : splice(text, end, end, ` ${written}`);
  }
  const [holder, member] = [nodeAt(text, path.slice(0, -1)), { [String(path.at(-1))]: value }];
  if (loadYaml().isMap(holder)) return addAfter(text, holder, -1, member);
  if (path.length > 1) return setValue(text, path.slice(0, -1), member);
  return text + ["", toYaml(member)].join("\n").replaceAll("\n", lineEndOf(text));
}

/** Gives a map other members, and keeps the comments within it. */
export function replaceMembers(text: string, path: Path, members: JsonObject): string {
  const map = nodeAt(text, path);
  if (!loadYaml().isMap(map) || map.flow) return setValue(text, path, members);
  return map.items.reduceRight((rest, pair, index) => {
    const [start, end] = [startOf(pair.key), endOf(text, pair)];
    if (index === 0) return splice(rest, start, end, toYamlLine(members).slice(1, -1).trim());
    const tail = text.slice(end, endOfLine(text, end));
    return tail.includes("#")
      ? splice(rest, start, end + tail.indexOf("#"), "")
      : splice(rest, text.slice(0, start).search(/\r?\n *$/), end + tail.length, "");
  }, text);
}

export function insertItem(text: string, path: Path, after: number, item: JsonObject): string {
  const list = nodeAt(text, path);
  return loadYaml().isSeq(list) ? addAfter(text, list, after, [item]) : text;
}

/** Moves an item of a block list, with the comments above it, behind a later one. */
export function moveItem(text: string, path: Path, from: number, after: number): string {
  const list = nodeAt(text, path);
  if (!loadYaml().isSeq(list) || list.flow) return text;
  const endOfItem = (index: number): number =>
    index < 0
      ? text.slice(0, startOf(list)).search(/\r?\n *$/)
      : endOfLine(text, endOf(text, list.items[index]));
  const [start, end, target] = [endOfItem(from - 1), endOfItem(from), endOfItem(after)];
  return splice(text, start, target, text.slice(end, target) + text.slice(start, end));
}
