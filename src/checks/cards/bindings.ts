// Resolves a card's bindings against the type of its data, as the templating engine would against the data.
import {
  parseTemplate,
  type Access,
  type Binding,
  type Expression,
  type Span,
  type Template,
} from "../../model/cards/expression.js";
import { toAccess, toExpression } from "../../model/cards/generated.js";
import { ITERATORS, KEEP_ELEMENTS } from "../../model/cards/shown.js";
import {
  alternativesOf,
  childrenOf,
  elementsOf,
  itemsOf,
  membersNamed,
  propertiesOf,
} from "../../model/shapes/lookup.js";
import { UNKNOWN, type Shape } from "../../model/shapes/shape.js";
import { words } from "../../model/text.js";
import { isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { meantProperty } from "./wording.js";

/** A string of a card, with what its bindings find. */
export interface CardText extends Template {
  text: string;
  holder: object;
  key: string;
  at: Place;
  /** What the text gives, if it is one binding and nothing else. */
  value?: readonly Shape[];
  unknowns: UnknownName[];
}

export interface UnknownName {
  name: string;
  /** Empty for a name such as `$index`, which is not looked for in the data. */
  within: readonly Shape[];
  binding: Binding;
  span: Span;
  meant?: { name: string; replacement: string };
}

interface Scope {
  root: readonly Shape[];
  data: readonly Shape[];
  /** Whether an element round this one has `$data`. */
  hasIndex: boolean;
  variables: ReadonlyMap<string, readonly Shape[]>;
}

type Notice = (unknown: Omit<UnknownName, "binding">) => void;

const ANYTHING = [UNKNOWN];
const RESERVED = ["$root", "$data", "$index", "$host", "$_acTemplateVersion"];
const NUMBER: readonly Shape[] = [{ kind: "number" }];
const GIVE_NUMBERS = words(
  `count countWord length sum average int float round floor ceiling abs sub mul div mod`,
);

export function resolveCard(card: JsonObject, item: readonly Shape[]): CardText[] {
  const texts: CardText[] = [];

  function visit(value: Json | undefined, holder: object, key: string, outer: Scope): CardText | undefined {
    if (typeof value === "string") {
      const text = resolveText(value, holder, key, findPlace(holder, key) ?? placeOf(card), outer);
      texts.push(text);
      return text;
    }
    if (typeof value !== "object" || value === null) return undefined;
    let scope = outer;
    if (isJsonObject(value) && value.$data !== undefined) {
      // `$data` counts for all of its element, `$when` included. A list repeats the element.
      const data = visit(value.$data, value, "$data", outer)?.value ?? ANYTHING;
      scope = { ...outer, data: orAnything(itemsOf(data)), hasIndex: true };
    }
    for (const [name, member] of Object.entries(value))
      if (name !== "$data") visit(member, value, name, scope);
    return undefined;
  }

  visit(card, card, "", { root: item, data: item, hasIndex: false, variables: new Map() });
  return texts;
}

function resolveText(text: string, holder: object, key: string, at: Place, scope: Scope): CardText {
  const result: CardText = { ...parseTemplate(text), text, holder, key, at, unknowns: [] };
  for (const binding of result.bindings) {
    const unknowns: UnknownName[] = [];
    const value = resolve(binding.expression, scope, (unknown) => unknowns.push({ ...unknown, binding }));
    if (binding.pos === 0 && binding.end === text.length) result.value = value;

    // `${due-date}` is a subtraction, and `${@odata.id}` two names.
    const span = { pos: binding.pos + 2, end: binding.end - 1 };
    const name = text.slice(span.pos, span.end).trim();
    const isUnquoted = unknowns.length > 0 && propertiesOf(scope.data).some((each) => each.name === name);
    const replacement = toExpression([name]);
    const unquoted = { name, within: [], binding, span, meant: { name: replacement, replacement } };
    for (const unknown of isUnquoted ? [unquoted] : unknowns) result.unknowns.push(unknown);
  }
  return result;
}

/** After a name that is not found, the rest counts as unknown, so that one slip is noticed once. */
function resolve(expression: Expression, scope: Scope, notice: Notice): readonly Shape[] {
  switch (expression.kind) {
    case "literal":
      return ANYTHING;
    case "name":
      return resolveName(expression, scope, notice);
    case "access":
      return expression.steps.reduce(
        (value, step) => resolveAccess(value, step, scope, notice),
        resolve(expression.target, scope, notice),
      );
    case "call":
      return resolveCall(expression.name, expression.operands, scope, notice);
    case "operation":
      for (const operand of expression.operands) resolve(operand, scope, notice);
      return ANYTHING;
  }
}

function resolveName(
  { name, pos, end }: Span & { name: string },
  scope: Scope,
  notice: Notice,
): readonly Shape[] {
  const span = { pos, end };
  const variable = scope.variables.get(name);
  if (variable) return variable;
  if (!name.startsWith("$")) return member(scope.data, name, span, (meant) => toExpression([meant]), notice);
  if (name === "$root" || name === "$data") return name === "$root" ? scope.root : scope.data;
  if (name === "$index" ? !scope.hasIndex : !RESERVED.includes(name)) {
    // `${$.title}` is a JSONPath out of place.
    const meant = name === "$index" ? undefined : name === "$" ? "$data" : closest(name, RESERVED);
    notice({
      name,
      within: [],
      span,
      meant: meant === undefined ? undefined : { name: meant, replacement: meant },
    });
  }
  return name === "$index" && scope.hasIndex ? NUMBER : ANYTHING;
}

function resolveAccess(
  value: readonly Shape[],
  step: Access,
  scope: Scope,
  notice: Notice,
): readonly Shape[] {
  if ("name" in step) return member(value, step.name, step, toAccess, notice);
  const { index } = step;
  if (index.kind === "literal" && index.text !== undefined)
    return member(value, index.text, step, toAccess, notice);
  resolve(index, scope, notice);
  return orAnything(elementsOf(value));
}

/** The engine falls back on a name in another letter case. */
function member(
  within: readonly Shape[],
  name: string,
  span: Span,
  spell: (name: string) => string,
  notice: Notice,
): readonly Shape[] {
  const found = membersNamed(within, name, true);
  if (found.length > 0) return orAnything(found);
  const meant = meantProperty(within, name);
  notice({
    name,
    within,
    span,
    meant: meant === undefined ? undefined : { name: meant, replacement: spell(meant) },
  });
  return ANYTHING;
}

function resolveCall(name: string, operands: Expression[], scope: Scope, notice: Notice): readonly Shape[] {
  const [first, variable, body] = operands;
  const list = first ? resolve(first, scope, notice) : ANYTHING;
  if (ITERATORS.includes(name) && variable?.kind === "name" && body) {
    // Over an object, the variable is a pair of key and value.
    const isList = alternativesOf(list).every(({ kind }) => kind === "array");
    const variables = new Map(scope.variables).set(
      variable.name,
      isList ? orAnything(childrenOf(list)) : ANYTHING,
    );
    const each = resolve(body, { ...scope, variables }, notice);
    if (name === "foreach" || name === "select") return each.map((items) => ({ kind: "array", items }));
  } else {
    for (const operand of operands.slice(1)) resolve(operand, scope, notice);
  }
  if (name === "first" || name === "last") return orAnything(elementsOf(list));
  if (GIVE_NUMBERS.includes(name)) return NUMBER;
  return KEEP_ELEMENTS.includes(name) ? list : ANYTHING;
}

function orAnything(shapes: readonly Shape[]): readonly Shape[] {
  return alternativesOf(shapes).length > 0 ? shapes : ANYTHING;
}
