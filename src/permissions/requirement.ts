// `alsoRequires` expressions: names joined by `&`, `|` and parentheses, where `&` binds more tightly.
import { unique } from "./collections.js";
import type { Requirement } from "./types.js";

/** Each `&` of alternatives multiplies the ways to meet an expression, and the search tries every one. */
export const WAYS_LIMIT = 1024;
const DEPTH_LIMIT = 50;

/** Whether a name survives being written in an expression, or in Graph's list of alternatives. */
export function fitsExpression(name: string): boolean {
  return /^[^\s&|(),;]+$/.test(name);
}

export function allOf(parts: readonly Requirement[]): Requirement | undefined {
  const all = unique(parts.flatMap((part) => (typeof part !== "string" && "all" in part ? part.all : part)));
  return all.length > 1 ? { all } : all[0];
}

export function anyOf(parts: readonly Requirement[]): Requirement | undefined {
  const any = unique(parts.flatMap((part) => (typeof part !== "string" && "any" in part ? part.any : part)));
  return any.length > 1 ? { any } : any[0];
}

/** Throws a `SyntaxError` that gives the cause. A blank text requires nothing. */
export function parseRequirement(text: string): Requirement | undefined {
  const tokens = text.match(/&&?|\|\|?|[(),;]|[^\s&|(),;]+/g) ?? [];
  let at = 0;
  const expected = (what: string): SyntaxError =>
    new SyntaxError(`${what} is expected ${at < tokens.length ? `before "${tokens[at]}"` : "at its end"}`);
  const accept = (...symbols: string[]): boolean => symbols.includes(tokens[at] ?? "") && ++at > 0;
  const series = (symbols: string[], read: () => Requirement | undefined): Requirement[] => {
    const parts = [read()];
    while (accept(...symbols)) parts.push(read());
    return parts.filter((part) => part !== undefined);
  };
  const expression = (depth: number): Requirement | undefined =>
    anyOf(series(["|", "||", ","], () => allOf(series(["&", "&&"], () => operand(depth)))));
  const operand = (depth: number): Requirement | undefined => {
    if (depth > DEPTH_LIMIT) throw new SyntaxError(`its parentheses nest more than ${DEPTH_LIMIT} deep`);
    if (fitsExpression(tokens[at] ?? "")) return tokens[at++];
    if (!accept("(")) throw expected("a permission's name");
    const inner = expression(depth + 1);
    if (!accept(")")) throw expected('")"');
    return inner;
  };

  if (tokens.length === 0) return undefined;
  const requirement = expression(0);
  if (at < tokens.length) throw expected('"&" or "|"');
  if (countWays(requirement) > WAYS_LIMIT) throw new SyntaxError(`it can be met in over ${WAYS_LIMIT} ways`);
  return requirement;
}

export function formatRequirement(requirement: Requirement): string {
  if (typeof requirement === "string") return requirement;
  const operand = (part: Requirement): string =>
    typeof part === "string" ? part : `(${formatRequirement(part)})`;
  return "all" in requirement
    ? requirement.all.map(operand).join(" & ")
    : requirement.any.map(operand).join(" | ");
}

export function countWays(requirement: Requirement | undefined): number {
  if (typeof requirement !== "object") return 1;
  return "all" in requirement
    ? requirement.all.reduce((product, part) => product * countWays(part), 1)
    : requirement.any.reduce((sum, part) => sum + countWays(part), 0);
}

/** Its disjunctive normal form: each list of names is enough by itself. */
export function waysToMeet(requirement: Requirement | undefined): string[][] {
  if (requirement === undefined) return [[]];
  if (typeof requirement === "string") return [[requirement]];
  if ("any" in requirement) return requirement.any.flatMap(waysToMeet);
  return requirement.all
    .map(waysToMeet)
    .reduce((ways, next) => ways.flatMap((way) => next.map((more) => unique([...way, ...more]))), [[]]);
}

export function namesIn(requirement: Requirement | undefined): string[] {
  return unique(waysToMeet(requirement).flat());
}

/** Whether any one of its names meets it, which is all that a path in Graph's format can say. */
export function isPlainChoice(requirement: Requirement): boolean {
  return waysToMeet(requirement).every((way) => way.length === 1);
}

/** The same for two requirements that differ in order only. */
export function requirementKey(requirement: Requirement | undefined): string {
  if (requirement === undefined) return "";
  const ways = waysToMeet(requirement).map((way) => way.sort().join("&"));
  return unique(ways).sort().join("|");
}
