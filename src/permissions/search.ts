import type { Need, Option, Ranking } from "./ranking.js";

/** The best option that these permissions make up, if they cover the request. */
export function coveringOption(need: Need, held: ReadonlySet<string>): Option | undefined {
  return need.find(({ permissions }) => permissions.every((name) => held.has(name)));
}

/**
 * The narrowest permissions that cover every need, sorted. It starts from each request's best option and
 * only ever drops, so a broad permission never enters merely to shorten the list.
 */
export function findLeastPrivilege(needs: readonly Need[], ranking: Ranking): string[] {
  const held = new Set(needs.flatMap(([best]) => best?.permissions ?? []));
  const order = ranking.mostPrivilegedFirst(held);
  for (const name of order) {
    if ([...held].some((other) => ranking.isWithin(name, other))) dropIfSpare(name, held, needs);
  }
  for (const name of order) dropIfSpare(name, held, needs);
  return [...held].sort();
}

/** Takes a permission out of `held`, unless one of the needs would then be uncovered. */
export function dropIfSpare(name: string, held: Set<string>, needs: readonly Need[]): boolean {
  if (!held.delete(name)) return false;
  if (needs.every((need) => coveringOption(need, held))) return true;
  held.add(name);
  return false;
}

/** What else would do for each of these requests, the best first. */
export function runnersUp(name: string, needs: readonly Need[]): string[] {
  const [first = [], ...rest] = needs.map((need) =>
    need.flatMap(({ permissions }) => (permissions.includes(name) ? [] : permissions.join(" & ") || [])),
  );
  return [...new Set(first)].filter((other) => rest.every((others) => others.includes(other)));
}
