// The scopes that `@useAuth` lists, against what the functions need. One sign-in consents to all of them
// together, so it is their union that counts.
import type { Report } from "../../diagnostics/report.js";
import type { Call, SignIn } from "../../model/types.js";
import { groupAlike } from "../../permissions/collections.js";
import type { Need } from "../../permissions/ranking.js";
import { findExcess, nameInScope, namesOfScopes, permissionOfScope } from "../../permissions/scopes.js";
import { coveringOption } from "../../permissions/search.js";
import { SIGN_IN_SCOPES } from "../../platform/sign-in.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { quotedList } from "../quoted-list.js";
import { addScopes, leaveScopesOut, replaceScope, type ListedScope } from "./scope-fixes.js";

export function checkListedScopes(signIn: SignIn, report: Report): void {
  const { calls, ranking } = signIn;
  if (calls.every(({ grants }) => grants.length === 0)) return;
  const listed = calls.flatMap(({ target: { auth }, isListed }): ListedScope[] =>
    isListed ? auth.scopes.map((scope, index) => ({ scope, list: auth.scopes, index })) : [],
  );
  const judged = listed.filter(({ scope }) => !SIGN_IN_SCOPES.includes(scope) && !isOpaque(scope));
  const nameOf = (scope: string): string | undefined => permissionOfScope(scope, ranking)?.name;

  // A slip counts as the scope that it was meant to be, so that one mistake gives one warning.
  const meant = judged.flatMap((each) =>
    nameOf(each.scope) ? [] : (checkUnknown(signIn, each, report) ?? []),
  );
  const held = [...calls.flatMap(({ target }) => namesOfScopes(target.auth.scopes, ranking)), ...meant];
  if (!listed.some(({ scope }) => isOpaque(scope))) checkMissing(signIn, new Set(held), report);

  const needs = calls.map(({ need }) => need).filter((need) => need.length > 0);
  const operationsOf = (some: readonly Need[]): string =>
    quotedList(calls.flatMap(({ need, target }) => (some.includes(need) ? target.name : [])));
  for (const { name, serves, narrower } of findExcess([...new Set(held)], needs, signIn.least, ranking)) {
    // Another warning says that it cannot be had.
    if (ranking.obstacleTo(name)?.isFinal) continue;
    // It may be there for a function of which nothing is known.
    if (narrower.length === 0 && calls.some(({ need, isListed }) => isListed && need.length === 0)) continue;
    for (const each of judged.filter(({ scope }) => nameOf(scope) === name)) {
      const { scope, list, index } = each;
      const fixes = [replaceScope(each, narrower), leaveScopesOut(list)];
      const operations = operationsOf(serves);
      if (narrower.length > 0) {
        report(
          ranking.permission(name)?.isDeprecated ? "scope-mismatch/deprecated" : "scope-mismatch/broader",
          placeOf(list, index),
          { scope, operations, scopes: quotedList(narrower) },
          fixes,
        );
      } else {
        const reason = ranking.permission(name)?.info.implicit
          ? "it is implicit"
          : serves.length > 0
            ? `other scopes are enough for ${operations}`
            : "no operation of the action takes it";
        report("scope-mismatch/unneeded", placeOf(list, index), { scope, reason }, fixes);
      }
    }
  }
}

/** `.default` stands for whatever the app's registration holds, and a placeholder for anything. */
function isOpaque(scope: string): boolean {
  const name = nameInScope(scope);
  return name === ".default" || hasPlaceholder(name);
}

/** Gives the permission that it is a slip for, if there is one. */
function checkUnknown(
  { calls, least, known }: SignIn,
  listed: ListedScope,
  report: Report,
): string | undefined {
  const { scope, list, index } = listed;
  const meant = closest(nameInScope(scope), least) ?? closest(nameInScope(scope), known);
  if (meant === undefined && calls.some(({ grants }) => grants.length === 0)) return undefined;
  const advice =
    meant === undefined ? "Remove it, or declare it with @permissions." : `Did you mean "${meant}"?`;
  const fixes = [replaceScope(listed, meant === undefined ? [] : [meant]), leaveScopesOut(list)];
  report("scope-mismatch/unknown", placeOf(list, index), { scope, advice }, fixes);
  return meant;
}

function checkMissing({ calls, least }: SignIn, held: ReadonlySet<string>, report: Report): void {
  const lacking = ({ need }: Call): string[] =>
    coveringOption(need, new Set([...held, ...least]))?.permissions.filter((name) => !held.has(name)) ?? [];
  const refused = calls.filter(
    ({ need, isListed }) => isListed && need.length > 0 && !coveringOption(need, held),
  );
  for (const group of groupAlike(refused, (call) => [lacking(call), call.target.auth.scopes])) {
    const [first] = group;
    const list = first.target.auth.scopes;
    const values = {
      operations: quotedList(group.map(({ target }) => target.name)),
      scopes: quotedList(lacking(first)),
    };
    report("scope-mismatch/missing", placeOf(list), values, [
      addScopes(list, lacking(first)),
      leaveScopesOut(list),
    ]);
  }
}
