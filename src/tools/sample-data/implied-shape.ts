// Many projects declare a response as a string. Their paths and their card still say what it must hold.
import { parseTemplate, type Expression } from "../../model/cards/expression.js";
import { namesOf } from "../../model/cards/json-path.js";
import type { ObjectShape, Shape } from "../../model/shapes/shape.js";
import { isJsonObject, type Json } from "../../platform/json.js";
import type { ResponseSemantics } from "../../platform/manifests.js";

/** `undefined` when they name no member, or the data path is more than a row of names. */
export function impliedShape({
  data_path,
  properties = {},
  static_template,
}: ResponseSemantics): Shape | undefined {
  const item = newObject();
  const { template_selector, ...shown } = properties;
  for (const [part, path] of Object.entries(shown))
    addMember(item, namesIn(path) ?? [], {
      kind: "string",
      format: part.endsWith("url") ? "uri" : undefined,
    });
  addBindings(static_template, item, item);
  const path = namesIn(data_path);
  if (!path || item.properties.length === 0) return undefined;
  if (data_path === "$") return item;
  return path.reduceRight<Shape>(
    (shape, name) => ({ ...newObject(), properties: [{ name, shape, optional: false }] }),
    { kind: "array", items: item },
  );
}

function namesIn(path: string): string[] | undefined {
  return namesOf(path.replace(/\[\*\]$/, ""));
}

function newObject(): ObjectShape {
  return { kind: "object", name: "", properties: [] };
}

/** Gives the member's shape. A member that was taken for text gives way to one with parts. */
function addMember(holder: ObjectShape, [name, ...rest]: string[], leaf: Shape): Shape {
  if (name === undefined) return holder;
  const wanted = rest.length > 0 ? newObject() : leaf;
  const known = holder.properties.find((each) => each.name === name);
  const member = known ?? { name, shape: wanted, optional: false };
  if (!known) holder.properties.push(member);
  if (member.shape.kind === "string" && wanted.kind !== "string") member.shape = wanted;
  return rest.length > 0 && member.shape.kind === "object"
    ? addMember(member.shape, rest, leaf)
    : member.shape;
}

function addBindings(node: Json | undefined, outer: ObjectShape, root: ObjectShape): void {
  const add = ([first = "", ...rest]: string[], leaf: Shape): Shape =>
    addMember(first === "$root" ? root : outer, first.startsWith("$") ? rest : [first, ...rest], leaf);
  if (typeof node === "string") {
    for (const names of referencesIn(node)) add(names, { kind: "string" });
  } else if (Array.isArray(node)) {
    for (const each of node) addBindings(each, outer, root);
  } else if (isJsonObject(node)) {
    const { $data, ...members } = node;
    const [names] = typeof $data === "string" ? referencesIn($data) : [];
    const data = names && add(names, { kind: "array", items: newObject() });
    const inner = data?.kind === "array" ? data.items : data;
    addBindings(
      Object.values(members).map((each) => each ?? null),
      inner?.kind === "object" ? inner : outer,
      root,
    );
  }
}

/** Each row of names that the bindings look up. */
function referencesIn(text: string): string[][] {
  const visit = (node: Expression): string[][] => {
    if (node.kind === "name") return ["$index", "$host"].includes(node.name) ? [] : [[node.name]];
    if (node.kind !== "access") return node.kind === "literal" ? [] : node.operands.flatMap(visit);
    const end = node.steps.findIndex((step) => "index" in step);
    const names = node.steps
      .slice(0, end === -1 ? undefined : end)
      .flatMap((step) => ("name" in step ? step.name : []));
    const indexes = node.steps.flatMap((step) => ("index" in step ? visit(step.index) : []));
    return [
      ...visit(node.target).map((start) => (node.target.kind === "name" ? [...start, ...names] : start)),
      ...indexes,
    ];
  };
  return parseTemplate(text).bindings.flatMap(({ expression }) => visit(expression));
}
