// What each operation of a service takes, in each version.
import { between, endOf, toFix, type Fix } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import type { Edition, GuardedApi, GuardedOperation } from "../../model/types.js";
import { markFlaws } from "../../permissions/flaws.js";
import { levelOf } from "../../permissions/ranking.js";
import type { Grant, Permission } from "../../permissions/types.js";
import { findPlace, placeOf, textAt, type Place } from "../../source/place.js";
import { quotedList } from "./quoted-list.js";

export function checkOperations({ name: service, editions }: GuardedApi, report: Report): void {
  for (const edition of editions) {
    const { version = "in use", operations, permissions } = edition;
    const own = new Map(permissions.map((permission) => [permission.name, permission]));
    const warned = new Set<GuardedOperation>();
    for (const operation of operations) {
      const { name, isUnprotected, isGuarded } = operation;
      if (isUnprotected && isGuarded)
        report("unprotected-operation/version", placeOf(operation), { name, version });
      else if (isUnprotected) report("unprotected-operation", placeOf(operation), { service, name });
      if (checkInherited(operation, own, report)) warned.add(operation);
    }
    checkMarks(edition, own, warned, report);
  }
}

/** Tells whether it has warned. */
function checkInherited(
  operation: GuardedOperation,
  own: ReadonlyMap<string, Permission>,
  report: Report,
): boolean {
  const found = operation.inherited.flatMap(({ grant, nearer }) => {
    const lower = own.get(grant.permission);
    const higher = nearer.find(
      ({ permission, scheme }) => scheme === grant.scheme && isHigher(own.get(permission), lower, scheme),
    );
    // A mark on the inherited one says that it is meant to open this.
    return higher && !grant.least ? { grant, higher } : [];
  });
  const [first] = found;
  if (!first) return false;
  const { grant, higher } = first;
  const values = {
    request: `${grant.method} ${grant.path}`,
    lower: quotedList(found.map((each) => each.grant.permission)),
    higher: higher.permission,
  };
  report("inherited-write", placeOf(operation), values, [addOnly(findPlace(higher))]);
  return true;
}

/** Where the levels do not tell, the need of an administrator does, and then the usual form of names. */
function isHigher(a: Permission | undefined, b: Permission | undefined, scheme: string): boolean {
  if (!a || !b) return false;
  const needsAdmin = ({ schemes }: Permission): number =>
    Number(schemes.get(scheme)?.requiresAdminConsent ?? false);
  const writes = ({ name }: Permission): number => Number(!/read|view/i.test(name) || /write/i.test(name));
  return (
    (levelOf(a, scheme) - levelOf(b, scheme) || writes(a) - writes(b) || needsAdmin(a) - needsAdmin(b)) > 0
  );
}

/** `at` is a whole `@permission(…)`. One whose grant is a named model has no fix. */
function addOnly(at: Place | undefined): Fix | undefined {
  const text = at ? textAt(at) : "";
  const [label, id] = ["Replace the grants around it", "only-this-grant"];
  if (!at || !text.startsWith("@permission(") || /\bonly\s*:/.test(text)) return undefined;
  const brace = /^[^{]*,\s*\{/.exec(text)?.[0].length;
  if (brace !== undefined) return toFix(label, [between(at, at.offset + brace)], " only: true,", id);
  return text.includes(",") ? undefined : toFix(label, [between(at, endOf(at) - 1)], ", { only: true }", id);
}

function checkMarks(
  { operations }: Edition,
  own: ReadonlyMap<string, Permission>,
  warned: ReadonlySet<GuardedOperation>,
  report: Report,
): void {
  const owners = new Map<Grant, GuardedOperation>(
    operations.flatMap((operation) => operation.grants.map((grant) => [grant, operation])),
  );
  for (const { kind, grants } of markFlaws(
    [...owners.keys()].filter(({ permission }) => own.has(permission)),
  )) {
    const [first] = grants;
    const operation = owners.get(first);
    // There the rival is the mistake, and not the lack of a mark.
    if (!operation || warned.has(operation)) continue;
    const names = quotedList(grants.map(({ permission }) => permission));
    const values = { names, request: `${first.method} ${first.path}`, scheme: first.scheme };
    report(`${kind}-least`, placeOf(operation), values);
  }
}
