import type { Report } from "../../diagnostics/report.js";
import type { Call, ProjectPermissions, SignIn } from "../../model/types.js";
import { groupBy, unique } from "../../permissions/collections.js";
import { permissionOfScope } from "../../permissions/scopes.js";
import { runnersUp } from "../../permissions/search.js";
import { placeOf } from "../../source/place.js";
import { quotedList } from "../quoted-list.js";
import { checkListedScopes } from "./listed-scopes.js";
import { checkPassedOver } from "./passed-over.js";

/** What an agent would be asked to consent to is no concern of a library, whose consumers each get their own. */
export function checkScopes({ apis, signIns }: ProjectPermissions, isLibrary: boolean, report: Report): void {
  const unprotected = new Set(
    apis
      .flatMap(({ editions }) => editions.flatMap(({ operations }) => operations))
      .flatMap((each) => (each.isUnprotected ? placeOf(each) : [])),
  );
  for (const signIn of signIns) {
    for (const { target, request, miss } of signIn.calls) {
      const at = placeOf(target, "declaredName");
      if (!miss || unprotected.has(at)) continue;
      const suggestion =
        miss.nearest === undefined
          ? ""
          : ` If it is a case of ${miss.nearest}, say so with @permissionPath("${miss.nearest}").`;
      report("not-in-catalog", at, { name: target.name, request, suggestion });
    }
    if (signIn.calls.some(({ target }) => target.auth.type !== "OAuthPluginVault")) continue;
    if (!isLibrary) for (const call of signIn.calls) checkCovered(call, signIn.ranking.scheme, report);
    checkListedScopes(signIn, report);
    if (isLibrary) continue;
    checkConsent(signIn, report);
    checkPassedOver(signIn, report);
  }
}

function checkCovered(
  { target, request, grants, options, need }: Call,
  scheme: string,
  report: Report,
): void {
  if (grants.length === 0 || need.length > 0) return;
  const obstacle = options[0]?.obstacle;
  if (obstacle) {
    const values = { name: target.name, permission: obstacle.name, obstacle: obstacle.reason };
    return report("scope-not-requestable/none", placeOf(target), values);
  }
  const schemes = unique(grants.map((grant) => grant.scheme)).join(" and ");
  const values = { name: target.name, request, scheme, schemes };
  // Scopes that an author lists may work in ways that a catalog does not know of.
  if (target.auth.scopes.length > 0) report("scope-mismatch/uncovered", placeOf(target), values);
  else report("uncovered-operation", placeOf(target), values);
}

function checkConsent({ calls, ranking }: SignIn, report: Report): void {
  const uses = calls.flatMap((call) => call.target.auth.scopes.map((scope) => ({ scope, call })));
  const isFreelyGiven = (name: string): boolean =>
    !ranking.obstacleTo(name) && !ranking.permission(name)?.schemes.get(ranking.scheme)?.requiresAdminConsent;
  for (const [scope, users] of groupBy(uses, (use) => use.scope)) {
    const permission = permissionOfScope(scope, ranking);
    if (!permission) continue;
    const askers = users.map(({ call }) => call);
    const served = askers.filter(({ need }) =>
      need.some((option) => option.permissions.includes(permission.name)),
    );
    const { target, isListed } = served[0] ?? users[0].call;
    const { scopes } = target.auth;
    const at = isListed ? placeOf(scopes, scopes.indexOf(scope)) : placeOf(target);
    const others = runnersUp(
      permission.name,
      served.map(({ need }) => need.filter(({ permissions }) => permissions.every(isFreelyGiven))),
    );
    const values = {
      scope,
      operations: quotedList((served.length > 0 ? served : askers).map((call) => call.target.name)),
      alternatives:
        others.length > 0
          ? ` Users can consent by themselves to ${quotedList(others)}, which @permission can choose in its place.`
          : "",
    };
    const obstacle = ranking.obstacleTo(permission.name)?.reason;
    if (obstacle !== undefined) report("scope-not-requestable", at, { ...values, obstacle });
    if (permission.schemes.get(ranking.scheme)?.requiresAdminConsent)
      report("scope-needs-admin-consent", at, values);
  }
}
