// A description may let any of several sets of scopes make a call. Each user consents to the one that is asked for.
import type { SignIn } from "../../../package/openapi/security.js";

/** A scheme's scopes that some call cannot do without. `calls` has the alternatives of each. */
export function neededScopes(calls: readonly SignIn[][][], scheme: string): Set<string> {
  return new Set(
    calls.flatMap((requirements) => {
      const [first, ...others] = requirements.flat().filter(({ name }) => name === scheme);
      return first?.scopes.filter((scope) => others.every(({ scopes }) => scopes.includes(scope))) ?? [];
    }),
  );
}

/** Of one scheme's: the narrowest by its names, then the one that adds least to what is needed, then the smallest. */
export function leastScoped(signIns: readonly SignIn[], needed: ReadonlySet<string>): SignIn | undefined {
  const breadth = ({ scopes }: SignIn): number => Math.max(0, ...scopes.map(breadthOf));
  const added = ({ scopes }: SignIn): number => scopes.filter((scope) => !needed.has(scope)).length;
  return signIns.toSorted(
    (a, b) => breadth(a) - breadth(b) || added(a) - added(b) || a.scopes.length - b.scopes.length,
  )[0];
}

/** A description does not say what a scope allows, so its name is all there is to go by. */
function breadthOf(scope: string): number {
  const name = scope.replace(/^https?:\/\/[^/]*/, "").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  const has = (word: string): boolean => new RegExp(`(?<![a-z])(${word})(?![a-z])`, "i").test(name);
  const isReading = has("read|readonly|view") && !has("write");
  return (isReading ? 0 : 2) + (has("admin|all|full|manage") ? 1 : 0);
}
