// Holds the scopes that an author lists against what the requests need.
import { unique } from "./collections.js";
import type { Need, Ranking } from "./ranking.js";
import { coveringOption, dropIfSpare } from "./search.js";
import type { Permission } from "./types.js";

/** Spaces separate the scopes of a request for a token. */
export function isScopeName(name: string): boolean {
  return /^\S+$/.test(name);
}

/** A scope is a permission's name, perhaps after its resource: `api://loans/Loans.Read`. */
export function nameInScope(scope: string): string {
  return scope.slice(scope.lastIndexOf("/") + 1);
}

export function permissionOfScope(scope: string, ranking: Ranking): Permission | undefined {
  return ranking.permission(scope) ?? ranking.permission(nameInScope(scope));
}

/** The permissions that these scopes stand for. A scope that is none is left out. */
export function namesOfScopes(scopes: readonly string[], ranking: Ranking): string[] {
  return scopes.flatMap((scope) => permissionOfScope(scope, ranking)?.name ?? []);
}

export interface Excess {
  name: string;
  /** The needs that it allows. */
  serves: Need[];
  /** What to hold in its place; empty if the rest is enough. */
  narrower: string[];
}

/** Those of `listed` that are not needed, or broader than needed. `least` is the search's own answer. */
export function findExcess(
  listed: readonly string[],
  needs: readonly Need[],
  least: readonly string[],
  ranking: Ranking,
): Excess[] {
  const held = new Set(listed);
  const covered = needs.filter((need) => coveringOption(need, held));
  const serves = (name: string): Need[] =>
    needs.filter((need) => need.some(({ permissions }) => permissions.includes(name)));
  const suspects = ranking.mostPrivilegedFirst(listed.filter((name) => !least.includes(name)));
  // One that still lacks its companion is incomplete, not spare.
  const isWaiting = (name: string): boolean => serves(name).some((need) => !covered.includes(need));
  const spare = suspects.filter((name) => !isWaiting(name) && dropIfSpare(name, held, covered));

  const broad = suspects.flatMap((name): Excess[] => {
    if (spare.includes(name) || serves(name).some((need) => isInBestOption(name, need, ranking))) return [];
    const rest = new Set([...held].filter((other) => other !== name));
    const relying = covered.filter((need) => !coveringOption(need, rest));
    const wanted = relying.flatMap((need) => coveringOption(need, new Set(least))?.permissions ?? []);
    return [{ name, serves: relying, narrower: unique(wanted.filter((other) => !rest.has(other))).sort() }];
  });
  return [...spare.map((name) => ({ name, serves: serves(name), narrower: [] })), ...broad];
}

/** Options that only their names tell apart are equally good, and the author may prefer either. */
function isInBestOption(name: string, need: Need, ranking: Ranking): boolean {
  const [best] = need;
  return need.some(
    (option) => best && option.permissions.includes(name) && ranking.compareOptions(option, best) === 0,
  );
}
