// The one comparison, for `diff` and for `sync`: which way each difference between two trees of facts goes.
import { groupBy, sortedBy, unique } from "../../permissions/collections.js";
import type { Fact } from "./fact.js";

export type Direction = "growth" | "narrowing" | "other";

export interface Difference {
  direction: Direction;
  /** The facts that it is a part of, the outermost first. */
  where: Fact[];
  before?: Fact;
  after?: Fact;
}

interface Pair {
  where: Fact[];
  before: readonly Fact[];
  after: readonly Fact[];
}

export function compareFacts(before: readonly Fact[], after: readonly Fact[]): Difference[] {
  const alike = new Set<string>();

  const walk = (first: Pair): Difference[] => {
    const found: Difference[] = [];
    const seen = new Set<string>();
    // Types refer to each other in chains too long for the stack.
    const queue = [first];
    for (const { where, before: old, after: now } of queue) {
      const isInert = where.some((fact) => fact.isInert);
      for (const [from, to] of match(old, now)) {
        if (!(from && to) && (from ?? to)?.isOptional) continue;
        const direction = from && to ? ofChange(from, to) : to ? ofNew(to, old) : from && ofGone(from, now);
        if (direction)
          found.push({ direction: isInert ? "other" : direction, where, before: from, after: to });
        if (!from || !to) continue;
        const path = [...where, to];
        if (from.parts ?? to.parts)
          for (const each of walk({ where: path, before: from.parts ?? [], after: to.parts ?? [] }))
            found.push(each);
        const id = `${from.inner?.id} ${to.inner?.id}`;
        if ((from.inner ?? to.inner) && !alike.has(id) && seen.size < seen.add(id).size)
          queue.push({ where: path, before: from.inner?.parts() ?? [], after: to.inner?.parts() ?? [] });
      }
    }
    // So that a type is walked once for all functions, unless something has changed near it.
    if (found.length === 0) for (const id of seen) alike.add(id);
    return found;
  };
  return walk({ where: [], before, after });
}

function keyOf({ what, name = "", key = name }: Fact): string {
  return `${what} ${key}`;
}

function essenceOf({ value, essence = value }: Fact): string | undefined {
  return essence;
}

function ofChange(from: Fact, to: Fact): Direction | undefined {
  if (essenceOf(from) === essenceOf(to)) return undefined;
  if (from.role === "note" && to.role === "note") return "other";
  return (to.slack ?? NaN) < (from.slack ?? NaN) ? "narrowing" : "growth";
}

function ofNew(fact: Fact, earlier: readonly Fact[]): Direction {
  if (fact.role === "note" || isCovered(fact, earlier)) return "other";
  return fact.role === "limit" ? "narrowing" : "growth";
}

function ofGone(fact: Fact, later: readonly Fact[]): Direction {
  if (fact.role === "note" || isCovered(fact, later)) return "other";
  return fact.role === "grant" ? "narrowing" : "growth";
}

function isCovered({ within }: Fact, others: readonly Fact[]): boolean {
  return within !== undefined && others.some(({ key }) => key !== undefined && within.includes(key));
}

/** Each fact with its like on the other side, if it has one, in an order that owes nothing to the package's. */
function match(before: readonly Fact[], after: readonly Fact[]): [Fact | undefined, Fact | undefined][] {
  const [old, now] = [groupBy(before, keyOf), groupBy(after, keyOf)];
  return unique([...old.keys(), ...now.keys()])
    .sort()
    .flatMap((key) => {
      const [from = [], to = []]: (Fact[] | undefined)[] = [old.get(key), now.get(key)];
      return from.length <= 1 && to.length <= 1 ? [[from[0], to[0]]] : matchNamesakes(from, to);
    });
}

/** Those that look the same go together. Whichever way the rest are paired, each is compared or reported. */
function matchNamesakes(before: Fact[], after: Fact[]): [Fact | undefined, Fact | undefined][] {
  const [old, now] = [groupBy(before, sketch), groupBy(after, sketch)];
  const pairs: [Fact | undefined, Fact | undefined][] = [];
  const [gone, added]: [Fact[], Fact[]] = [[], []];
  for (const look of unique([...old.keys(), ...now.keys()]).sort()) {
    const [from = [], to = []]: (Fact[] | undefined)[] = [old.get(look), now.get(look)];
    if (from.length === 0) added.push(...to);
    else if (to.length === 0) gone.push(...from);
    // What is said twice is said once.
    else
      for (let at = 0; at < Math.max(from.length, to.length); at++)
        pairs.push([from[at] ?? from[0], to[at] ?? to[0]]);
  }
  for (let at = 0; at < Math.max(gone.length, added.length); at++) pairs.push([gone[at], added[at]]);
  return pairs;
}

const SKETCH_DEPTH = 2;

function sketch(fact: Fact): string {
  const draw = (each: Fact, depth: number): string => {
    const inner = depth < SKETCH_DEPTH ? (each.inner?.parts() ?? []) : [];
    const parts = [
      ...(each.parts ?? []).map((part) => draw(part, depth)),
      ...inner.map((part) => draw(part, depth + 1)),
    ];
    return `${keyOf(each)}=${essenceOf(each)}(${sortedBy(parts, String).join()})`;
  };
  return draw(fact, 0);
}
