// The values of a response that a function's citations and card show. It needs no types, which a catalog may not have.
import { isJsonObject, type Json } from "../../platform/json.js";
import type { ResponseSemantics } from "../../platform/manifests.js";
import { words } from "../text.js";
import { parseTemplate, type Expression } from "./expression.js";
import { parseJsonPath, type PathStep } from "./json-path.js";

/** The names from the response to a value. A list adds none. */
export type ValuePath = readonly string[];

interface Scope {
  root: ValuePath;
  /** Absent where an expression has made the data. */
  data?: ValuePath;
  variables: ReadonlyMap<string, ValuePath | undefined>;
}

export const ITERATORS = words("foreach select where any all");
export const KEEP_ELEMENTS = words("where take skip subArray reverse unique sortBy sortByDescending");

export function shownBy({ data_path, properties, static_template }: ResponseSemantics): {
  results: ValuePath;
  values: ValuePath[];
} {
  const values: ValuePath[] = [];
  const show = (path: ValuePath | undefined): ValuePath | undefined => (path && values.push(path), path);

  function follow(start: ValuePath, steps: readonly PathStep[] = []): ValuePath {
    return steps.reduce((path, { selectors }) => {
      const queries = selectors.flatMap((selector) => (selector.kind === "filter" ? selector.queries : []));
      for (const { isAbsolute, steps: inner } of queries) show(follow(isAbsolute ? [] : path, inner));
      const paths = selectors.flatMap((selector) =>
        selector.kind === "name" ? [[...path, selector.name]] : [],
      );
      paths.forEach(show);
      return paths[0] ?? path;
    }, start);
  }

  function read(expression: Expression, scope: Scope): ValuePath | undefined {
    if (expression.kind === "literal") return undefined;
    if (expression.kind === "name") {
      const { name } = expression;
      if (scope.variables.has(name)) return scope.variables.get(name);
      if (name.startsWith("$"))
        return name === "$root" ? scope.root : name === "$data" ? scope.data : undefined;
      return show(scope.data && [...scope.data, name]);
    }
    if (expression.kind === "access") {
      return expression.steps.reduce(
        (path, step) => {
          if ("index" in step) read(step.index, scope);
          const name =
            "name" in step ? step.name : step.index.kind === "literal" ? step.index.text : undefined;
          return path && name !== undefined ? show([...path, name]) : path;
        },
        read(expression.target, scope),
      );
    }
    const name = expression.kind === "call" ? expression.name : "";
    const [first, variable, body] = expression.operands;
    const list = first && read(first, scope);
    if (name === "getProperty" && variable?.kind === "literal" && variable.text !== undefined)
      return show(list && [...list, variable.text]);
    if (ITERATORS.includes(name) && variable?.kind === "name" && body)
      read(body, { ...scope, variables: new Map(scope.variables).set(variable.name, list) });
    else for (const operand of expression.operands.slice(1)) read(operand, scope);
    return [...KEEP_ELEMENTS, "first", "last"].includes(name) ? list : undefined;
  }

  function visit(value: Json | undefined, outer: Scope): ValuePath | undefined {
    if (typeof value === "string")
      return parseTemplate(value).bindings.map(({ expression }) => read(expression, outer))[0];
    if (typeof value !== "object" || value === null) return undefined;
    const hasData = isJsonObject(value) && value.$data !== undefined;
    const scope = hasData ? { ...outer, data: visit(value.$data, outer) } : outer;
    for (const [name, member] of Object.entries(value)) if (name !== "$data") visit(member, scope);
    return undefined;
  }

  const results = follow([], parseJsonPath(data_path).steps);
  for (const path of Object.values(properties ?? {})) follow(results, parseJsonPath(path).steps);
  visit(static_template, { root: results, data: results, variables: new Map() });
  return { results, values };
}
