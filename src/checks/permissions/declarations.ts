import type { Report } from "../../diagnostics/report.js";
import type { GuardedApi, ProjectPermissions } from "../../model/types.js";
import {
  DISPLAY_NAME_LIMIT,
  longDisplayNames,
  markFlaws,
  missingTexts,
  repeatedDeployments,
  reusedIds,
  strayDeployments,
  unusedPermissions,
} from "../../permissions/flaws.js";
import { findLosses, unlistedInfo } from "../../permissions/losses.js";
import type { Format, Permission } from "../../permissions/types.js";
import { placeOf } from "../../source/place.js";
import { quotedList } from "./quoted-list.js";

export function checkDeclarations(
  { declared, apis }: ProjectPermissions,
  format: Format,
  report: Report,
): void {
  for (const permission of unusedPermissions(declared)) {
    report("unused-permission", placeOf(permission), { name: permission.name });
  }
  const reused = reusedIds(declared);
  for (const permission of declared) {
    checkTexts(permission, format, report);
    checkDeployments(permission, reused, format, report);
    checkLosses(permission, format, report);
  }
  for (const api of apis) checkOperations(api, report);
}

function checkTexts({ name, schemes }: Permission, format: Format, report: Report): void {
  for (const [scheme, info] of schemes) {
    const audience = scheme === "Application" ? "admin" : "user";
    const members = missingTexts(info).map((text) => audience + text);
    if (members.length > 0) {
      report("missing-consent-text", placeOf(info), { name, scheme, members: members.join(" or ") });
    }
    for (const member of format === "graph" ? longDisplayNames(info) : []) {
      const length = [...(info[member] ?? "")].length;
      report("long-consent-text", placeOf(info, member), { member, length, limit: DISPLAY_NAME_LIMIT });
    }
  }
}

function checkDeployments(
  permission: Permission,
  reused: ReturnType<typeof reusedIds>,
  format: Format,
  report: Report,
): void {
  const { name, deployments } = permission;
  for (const deployment of deployments) {
    const other = reused.get(deployment)?.name;
    if (other === undefined) continue;
    report("duplicate-permission-id", placeOf(deployment, "id"), { name, other, id: deployment.id ?? "" });
  }
  for (const deployment of strayDeployments(permission)) {
    const schemes = [...permission.schemes.keys()].join(", ");
    report("provisioning-mismatch", placeOf(deployment, "scheme"), {
      name,
      schemes,
      scheme: deployment.scheme,
    });
  }
  // Graph's format has one entry for each scheme, so there a repeat is a loss.
  for (const [deployment, slot] of format === "draft" ? repeatedDeployments(permission) : []) {
    report("provisioning-mismatch/twice", placeOf(deployment), { name, slot });
  }
}

function checkLosses(permission: Permission, format: Format, report: Report): void {
  const other = format === "draft" ? "graph" : "draft";
  for (const { holder, member, what, outcome } of findLosses(permission, format)) {
    report("permission-format-loss", placeOf(holder, member), { format, other, what, outcome });
  }
  for (const member of unlistedInfo(permission)) {
    report("permission-format-loss/unlisted", placeOf(permission), { name: permission.name, member });
  }
}

function checkOperations({ name: service, operations }: GuardedApi, report: Report): void {
  for (const operation of operations.filter(({ isUnprotected }) => isUnprotected)) {
    report("unprotected-operation", placeOf(operation), { service, name: operation.name });
  }
  const owners = new Map(
    operations.flatMap((operation) => operation.grants.map((grant) => [grant, operation])),
  );
  for (const { kind, grants } of markFlaws([...owners.keys()])) {
    const [first] = grants;
    const names = quotedList(grants.map(({ permission }) => permission));
    const values = { names, request: `${first.method} ${first.path}`, scheme: first.scheme };
    const at = placeOf(owners.get(first) ?? first);
    if (kind === "ambiguous") report("ambiguous-least", at, values);
    else report("missing-least", at, values);
  }
}
