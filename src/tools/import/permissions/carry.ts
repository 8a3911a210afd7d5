// Trims a document to what TypeSpec can say and its format can write back, and tells of all that this changes.
import { groupAlike } from "../../../permissions/collections.js";
import { findLosses } from "../../../permissions/losses.js";
import type { Notice } from "../../../permissions/members.js";
import { withoutRepeats } from "../../../permissions/path-sets.js";
import type { PermissionDocument } from "../../../permissions/read.js";
import { isScopeName } from "../../../permissions/scopes.js";
import {
  AUTHORIZATION_TYPES,
  type Deployment,
  type Format,
  type Grant,
  type Permission,
} from "../../../permissions/types.js";
import { DEFAULT_VERSION } from "../../../permissions/write-draft.js";

/** Those that `@typespec/http` has a decorator for. */
const METHODS = ["GET", "PUT", "POST", "PATCH", "DELETE", "HEAD"];

export function carry({ format, permissions }: PermissionDocument, notice: Notice): Permission[] {
  return [...permissions.values()].flatMap((read) => {
    const { name, info, schemes } = read;
    if (schemes.size > 0 && !isScopeName(name)) {
      notice("permissions whose names are empty or have spaces, left out", JSON.stringify(name));
      return [];
    }
    const authorizationType = AUTHORIZATION_TYPES.find((type) => type === info.authorizationType);
    if (authorizationType !== info.authorizationType)
      notice("unknown authorization types, written as oAuth2", name);

    const permission: Permission = {
      name,
      info: { ...info, authorizationType: authorizationType === "oAuth2" ? undefined : authorizationType },
      schemes,
      grants: carryGrants(read, notice),
      deployments: mergeDeployments(
        read.deployments.map((each) => withoutDefaults(read, each, format, notice)),
      ),
    };
    for (const { what } of findLosses(permission, format)) {
      notice(`cases of ${what}, which the source keeps and the ${format} format has no place for`, name);
    }
    return permission;
  });
}

function carryGrants({ name, schemes, grants }: Permission, notice: Notice): Grant[] {
  const describe = ({ method, path, scheme }: Grant): string => `${name}, ${scheme}, ${method} ${path}`;
  const sayable = grants.filter((grant) => {
    if (!METHODS.includes(grant.method))
      notice("grants of a method that TypeSpec lacks, left out", describe(grant));
    else if (!schemes.has(grant.scheme))
      notice("grants in a scheme that their permission lacks, left out", describe(grant));
    else return true;
    return false;
  });
  const kept = new Set(withoutRepeats(sayable));
  for (const grant of sayable.filter((each) => !kept.has(each))) {
    notice("grants that are listed twice, written once and marked if either is", describe(grant));
  }
  return sayable.filter((grant) => kept.has(grant));
}

function withoutDefaults(
  { name, info }: Permission,
  deployment: Deployment,
  format: Format,
  notice: Notice,
): Deployment {
  const { scheme, environments, versions, id, resourceAppId, isPresent, isHidden, isEnabled, supportsMSA } =
    deployment;
  if (format === "graph" && isEnabled === undefined) {
    notice(
      "provisioning entries without isEnabled, written as false, which is how Graph's tools read them",
      name,
    );
  }
  return {
    scheme,
    environments,
    versions: String(versions) === DEFAULT_VERSION ? undefined : versions,
    id,
    resourceAppId,
    isPresent: isPresent === false ? false : undefined,
    isHidden: isHidden === (info.isHidden ?? false) ? undefined : isHidden,
    isEnabled: isEnabled ? undefined : false,
    supportsMSA,
  };
}

/** The draft format has an entry for each environment and version, where the source can have lists. */
function mergeDeployments(deployments: readonly Deployment[]): Deployment[] {
  const merge = (all: readonly Deployment[], list: "versions" | "environments"): Deployment[] =>
    groupAlike(all, (each) => ({ ...each, [list]: undefined })).map((same) => {
      const items = new Set(same.flatMap((each) => each[list] ?? DEFAULT_VERSION));
      return same.length > 1 ? { ...same[0], [list]: [...items] } : same[0];
    });
  return merge(merge(deployments, "versions"), "environments");
}
