// What each operation of a service takes, in each version.
import { between, endOf, toFix, type Fix } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { toWords } from "../../model/text.js";
import type { Edition, GuardedApi, GuardedOperation } from "../../model/types.js";
import { markFlaws } from "../../permissions/flaws.js";
import { levelOf } from "../../permissions/ranking.js";
import type { Grant, Permission } from "../../permissions/types.js";
import { findPlace, placeOf, textAt, type Place } from "../../source/place.js";
import { quotedList } from "../quoted-list.js";

export function checkOperations({ name: service, editions }: GuardedApi, report: Report): void {
  for (const edition of editions) {
    const { version = "in use", operations, permissions, others } = edition;
    const own = new Map(permissions.map((permission) => [permission.name, permission]));
    const known = new Map([...others, ...permissions].map((permission) => [permission.name, permission]));
    const warned = new Set<GuardedOperation>();
    for (const operation of operations) {
      const { name, isUnprotected, isGuarded } = operation;
      if (isUnprotected && isGuarded)
        report("unprotected-operation/version", placeOf(operation), { name, version });
      else if (isUnprotected) report("unprotected-operation", placeOf(operation), { service, name });
      if (checkInherited(operation, known, report)) warned.add(operation);
    }
    checkMarks(edition, own, warned, report);
  }
}

/** Tells whether it has warned. */
function checkInherited(
  operation: GuardedOperation,
  known: ReadonlyMap<string, Permission>,
  report: Report,
): boolean {
  const found = operation.inherited.flatMap(({ grant, nearer }) => {
    const [lower, { scheme }] = [known.get(grant.permission), grant];
    const higher = nearer.find(
      (each) => each.scheme === scheme && isHigher(known.get(each.permission), lower, scheme),
    );
    if (!lower || !higher) return [];
    // A writer that alone is marked is meant to open this, and the nearer one is a wider alternative.
    const isMeant = grant.least && !higher.least && !isForReading(lower) && levelOf(lower, scheme) > 2;
    return isMeant ? [] : { grant, higher };
  });
  const [first] = found;
  if (!first) return false;
  const { grant, higher } = first;
  const values = {
    request: `${grant.method} ${grant.path}`,
    lower: quotedList(found.map((each) => each.grant.permission)),
    higher: higher.permission,
  };
  report("inherited-write", placeOf(operation), values, [addOnly(findPlace(higher), placeOf(operation))]);
  return true;
}

/** Where the levels do not tell, the usual form of names does, and then the need of an administrator. */
function isHigher(a: Permission | undefined, b: Permission | undefined, scheme: string): boolean {
  if (!a || !b) return false;
  const needsAdmin = ({ schemes }: Permission): number =>
    Number(schemes.get(scheme)?.requiresAdminConsent ?? false);
  const byName = Number(isForReading(b)) - Number(isForReading(a));
  return (levelOf(a, scheme) - levelOf(b, scheme) || byName || needsAdmin(a) - needsAdmin(b)) > 0;
}

function isForReading({ name }: Permission): boolean {
  return /\b(read(only)?|view|list)\b/i.test(toWords(name)) && !/write/i.test(name);
}

/** `at` is a whole `@permission(…)`. On an interface, `only` would take the lower one from its reads too. */
function addOnly(at: Place | undefined, operation: Place): Fix | undefined {
  if (at?.file !== operation.file || at.offset < operation.offset || endOf(at) > endOf(operation))
    return undefined;
  const text = textAt(at);
  const [label, id] = ["Replace the grants around it", "only-this-grant"];
  if (/\bonly\s*:/.test(text)) return undefined;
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
