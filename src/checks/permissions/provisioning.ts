import type { Report } from "../../diagnostics/report.js";
import type { GuardedApi, ProjectPermissions } from "../../model/types.js";
import { unique } from "../../permissions/collections.js";
import {
  isBadId,
  isBadResourceId,
  missingEnvironments,
  repeatedDeployments,
  reusedIds,
  strayDeployments,
} from "../../permissions/flaws.js";
import type { Format, Permission } from "../../permissions/types.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { closest, didYouMean } from "../../source/suggest.js";

export function checkProvisioning(
  { declared, apis }: ProjectPermissions,
  format: Format,
  report: Report,
): void {
  const reused = reusedIds(declared);
  for (const permission of declared) {
    const { name, deployments, schemes } = permission;
    for (const deployment of deployments) {
      const [other, id = ""] = [reused.get(deployment)?.name, deployment.id];
      const at = placeOf(deployment, "id");
      if (isBadId(id) && !hasPlaceholder(id)) report("invalid-permission-id", at, { name, id });
      else if (other !== undefined) report("duplicate-permission-id", at, { name, other, id });
    }
    for (const holder of [permission.info, ...deployments]) {
      const { resourceAppId: id = "" } = holder;
      if (isBadResourceId(id) && !hasPlaceholder(id))
        report("invalid-permission-id/resource", placeOf(holder, "resourceAppId"), { id });
    }
    for (const deployment of strayDeployments(permission)) {
      const values = { name, schemes: [...schemes.keys()].join(", "), scheme: deployment.scheme };
      report("provisioning-mismatch", placeOf(deployment, "scheme"), values);
    }
    checkEnvironments(permission, report);
    checkVersions(permission, apis, report);
  }
  // Graph's format has one entry for each scheme, so there a repeat is a loss.
  for (const permission of format === "draft" ? apis.flatMap(({ permissions }) => permissions) : []) {
    for (const [deployment, slot] of repeatedDeployments(permission))
      report("provisioning-mismatch/twice", placeOf(deployment), { name: permission.name, slot });
  }
}

function checkEnvironments(permission: Permission, report: Report): void {
  const { name, info, deployments } = permission;
  const written = deployments.flatMap(({ environments }) => environments);
  if (written.some(hasPlaceholder)) return;
  const others = written.filter((each) => !info.requiredEnvironments?.includes(each));
  for (const environment of missingEnvironments(permission).filter((each) => !hasPlaceholder(each))) {
    const slip = closest(environment, others);
    const hint = slip === undefined ? "" : ` It has one in "${slip}", which may be a slip.`;
    report("provisioning-mismatch/environment", placeOf(permission), { name, environment, hint });
  }
}

/** An API without `@versioned` may have any version. */
function checkVersions(permission: Permission, apis: readonly GuardedApi[], report: Report): void {
  const { name, deployments } = permission;
  if (deployments.every(({ versions }) => !versions?.length)) return;
  const isSame = (other: Permission): boolean => placeOf(other) === placeOf(permission);
  const having = apis.flatMap(({ editions }) =>
    editions.filter(({ permissions }) => permissions.some(isSame)),
  );
  const known = unique(having.flatMap(({ version }) => version ?? []));
  if (known.length === 0 || having.some(({ version }) => version === undefined)) return;
  for (const deployment of deployments) {
    for (const version of deployment.versions?.filter(
      (each) => !known.includes(each) && !hasPlaceholder(each),
    ) ?? []) {
      const values = { name, version, versions: known.join(", "), suggestion: didYouMean(version, known) };
      report("provisioning-mismatch/version", placeOf(deployment, "versions"), values);
    }
  }
}
