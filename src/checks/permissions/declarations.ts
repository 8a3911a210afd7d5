import type { Report } from "../../diagnostics/report.js";
import type { ProjectPermissions } from "../../model/types.js";
import {
  DISPLAY_NAME_LIMIT,
  longDisplayNames,
  missingTexts,
  unusedPermissions,
} from "../../permissions/flaws.js";
import { findLosses, unlistedInfo } from "../../permissions/losses.js";
import type { Format, Permission } from "../../permissions/types.js";
import { placeOf } from "../../source/place.js";
import { checkOperations } from "./operations.js";
import { checkProvisioning } from "./provisioning.js";

export function checkDeclarations(permissions: ProjectPermissions, format: Format, report: Report): void {
  const { declared, apis } = permissions;
  for (const permission of unusedPermissions(declared)) {
    report("unused-permission", placeOf(permission), { name: permission.name });
  }
  for (const permission of declared) {
    checkTexts(permission, format, report);
    checkLosses(permission, format, report);
  }
  checkProvisioning(permissions, format, report);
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

function checkLosses(permission: Permission, format: Format, report: Report): void {
  const other = format === "draft" ? "graph" : "draft";
  for (const { holder, member, what, outcome } of findLosses(permission, format)) {
    report("permission-format-loss", placeOf(holder, member), { format, other, what, outcome });
  }
  for (const member of unlistedInfo(permission)) {
    report("permission-format-loss/unlisted", placeOf(permission), { name: permission.name, member });
  }
}
