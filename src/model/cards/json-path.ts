// JSONPath (RFC 9535), reduced to what matters for following a path through a type.
import { createRequire } from "node:module";
import type { JsonPathQuery } from "jsonpath-rfc9535/parser";
import { asObject } from "../../platform/json.js";

export interface PathStep {
  /** Written with `..`, so it applies at any depth. */
  descends: boolean;
  selectors: Selector[];
}

export type Selector =
  | { kind: "name"; name: string }
  | { kind: "index" | "slice" | "wildcard" }
  | { kind: "filter"; queries: { isAbsolute: boolean; steps: PathStep[] }[] };

/** Has `steps` for a query, `faultAt` for a text that is none, and neither for one too nested to judge. */
export interface ParsedPath {
  steps?: PathStep[];
  faultAt?: number;
}

type Segment = JsonPathQuery["segments"][number];
type Bracketed = Extract<Segment["node"], { type: "BracketedSelection" }>;
type Filter = Extract<Bracketed["selectors"][number], { type: "FilterSelector" }>["value"];
type Comparable = Extract<Filter, { type: "ComparisonExpr" }>["left"];
type Tested = Extract<Filter, { type: "TestExpr" }>["expression"];

const require = createRequire(import.meta.url);

const NAME = /^[A-Za-z_]\w*$/;

/** The parser backtracks, so its time multiplies with each level of brackets. */
const MOST_LEVELS = 6;

/** The functions that RFC 9535 has. */
export const PATH_FUNCTIONS = ["length", "count", "match", "search", "value"];

const QUOTED = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;

export function parseJsonPath(text: string): ParsedPath {
  // Nearly every path is a row of names, which need not pay for loading the parser.
  const [root, ...names] = text.split(".");
  if (root === "$" && names.every((name) => NAME.test(name))) return { steps: names.map(toNameStep) };
  if (nestingOf(text) > MOST_LEVELS) return {};

  const parser: { default: (text: string) => JsonPathQuery } = require("jsonpath-rfc9535/parser");
  try {
    return { steps: parser.default(text).segments.map(toStep) };
  } catch (error) {
    const offset = asObject(asObject(asObject(error)?.location)?.start)?.offset;
    return typeof offset === "number" ? { faultAt: offset } : {};
  }
}

function nestingOf(text: string): number {
  let [level, deepest] = [0, 0];
  for (const [token] of text.replace(QUOTED, "").matchAll(/[[\]()]/g)) {
    if (token === "[" || token === "(") deepest = Math.max(deepest, ++level);
    else if (token === "]" || token === ")") level--;
  }
  return deepest;
}

/** The names that a valid query calls. The parser takes any. */
export function functionsIn(path: string): string[] {
  return path.replace(QUOTED, "''").match(/\b\w+(?=\()/g) ?? [];
}

function toNameStep(name: string): PathStep {
  return { descends: false, selectors: [{ kind: "name", name }] };
}

function toStep({ type, node }: Segment): PathStep {
  const selectors = node.type === "BracketedSelection" ? node.selectors : [node];
  return { descends: type === "DescendantSegment", selectors: selectors.map(toSelector) };
}

function toSelector(node: Bracketed["selectors"][number] | Exclude<Segment["node"], Bracketed>): Selector {
  switch (node.type) {
    case "NameSelector":
    case "MemberNameShorthand":
      return { kind: "name", name: node.value };
    case "IndexSelector":
      return { kind: "index" };
    case "SliceSelector":
      return { kind: "slice" };
    case "WildcardSelector":
      return { kind: "wildcard" };
    case "FilterSelector":
      return { kind: "filter", queries: queriesIn(node.value) };
  }
}

function queriesIn(node: Filter | Comparable | Tested): { isAbsolute: boolean; steps: PathStep[] }[] {
  switch (node.type) {
    case "LogicalOrExpr":
    case "LogicalAndExpr":
    case "ComparisonExpr":
      return [...queriesIn(node.left), ...queriesIn(node.right)];
    case "LogicalNotExpr":
    case "TestExpr":
      return queriesIn(node.expression);
    case "FunctionExpr":
      // For a call without arguments the parser gives null, whatever its types say.
      return (node.arguments ?? []).flatMap(queriesIn);
    case "FilterQuery":
      return [{ isAbsolute: node.value.type === "JsonPathQuery", steps: node.value.segments.map(toStep) }];
    case "RelSingularQuery":
    case "AbsSingularQuery": {
      const steps = node.segments.map((segment) => ({
        descends: false,
        selectors: [toSelector(segment.node)],
      }));
      return [{ isAbsolute: node.type === "AbsSingularQuery", steps }];
    }
    default:
      return [];
  }
}

/** The names in a path such as `$.a['b']`; `undefined` for any path that does more. */
export function namesOf(jsonPath: string): string[] | undefined {
  const { steps } = parseJsonPath(jsonPath);
  const names = steps?.flatMap(({ descends, selectors: [first, second] }) =>
    !descends && !second && first?.kind === "name" ? [first.name] : [],
  );
  return names?.length === steps?.length ? names : undefined;
}

export function toJsonPath(path: readonly string[]): string {
  return `$${path.map(toSegment).join("")}`;
}

export function toSegment(name: string): string {
  if (NAME.test(name)) return `.${name}`;
  return `['${JSON.stringify(name).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}']`;
}

/** A message extension's path may leave out the `$`, and needs no quotes round a name such as `top-hits`. */
export function fromResultsPath(path = "$"): string {
  const relative = path.replace(/^\$(?=$|[.[])/, "");
  if (relative === "") return "$";
  if (/[[*]|\.\./.test(relative)) return /^[.[]/.test(relative) ? `$${relative}` : `$.${relative}`;
  return toJsonPath(relative.replace(/^\./, "").split("."));
}

/** Such a path is in Json.NET's dialect, whose names and filters are freer than the RFC's, so only the rest is judged. */
export function isResultsPath(path: string): boolean {
  const plain = path
    .replace(QUOTED, "'a'")
    .replace(/\[\s*\?\s*\(.*?\)\s*\]/g, "[*]")
    .replace(/^\$(?=$|[.[])|^(?=[.[])/, "$$.a")
    .replace(/(^|\.)[^.[\](){}*]+/g, "$1a")
    .replace(/(?<!\.)\.\[/g, "[");
  return path === "" || parseJsonPath(`$.${plain}`).faultAt === undefined;
}

export function toResultsPath(path: readonly string[]): string | undefined {
  return toJsonPath(path).replace(/^\$\.?/, "") || undefined;
}
