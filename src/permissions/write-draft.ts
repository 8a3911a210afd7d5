import { groupBy } from "./collections.js";
import { termsKey, toPathSets } from "./path-sets.js";
import { formatRequirement } from "./requirement.js";
import { toLevelWord, type Grant, type LevelWord, type Permission, type SchemeInfo } from "./types.js";
import {
  byName,
  isListed,
  markedSchemes,
  toSortedObject,
  writePathSet,
  type PermissionFiles,
} from "./write.js";

export const DEFAULT_VERSION = "v1";

export function writeDraft(permissions: readonly Permission[]): PermissionFiles {
  return {
    permissions: { permissions: byName(permissions.filter(isListed), writePermission) },
    provisioning: { permissions: byName(permissions, writeProvisioning) },
  };
}

/** The permission's own level, or else the highest of its schemes'. */
export function draftLevel({ info, schemes }: Permission): LevelWord | undefined {
  const levels = [...schemes.values()].flatMap(({ privilegeLevel }) => privilegeLevel ?? []);
  return info.privilegeLevel ?? (levels.length > 0 ? toLevelWord(Math.max(...levels)) : undefined);
}

/** The one that the provisioning file gives for all deployments. */
export function draftResourceAppId({ info, deployments }: Permission): string | undefined {
  const ids = deployments.map(({ resourceAppId }) => resourceAppId ?? info.resourceAppId);
  return ids.find((id) => id !== undefined) ?? info.resourceAppId;
}

function writePermission(permission: Permission): object {
  const { note, implicit, isHidden, requiredEnvironments, resourceAppId, ownerSecurityGroup } =
    permission.info;
  const provisioningInfo = { isHidden, requiredEnvironments, resourceAppId, ownerSecurityGroup };
  const toExpression = ({ alsoRequires }: Grant): string | undefined =>
    alsoRequires && formatRequirement(alsoRequires);
  return {
    note,
    implicit,
    privilegeLevel: draftLevel(permission),
    schemes: toSortedObject(permission.schemes, writeScheme),
    pathSets: toPathSets(permission.grants, termsKey).map((set) =>
      writePathSet(set, toExpression, writePath),
    ),
    provisioningInfo: Object.values(provisioningInfo).some((value) => value !== undefined)
      ? provisioningInfo
      : undefined,
  };
}

function writeScheme(scheme: SchemeInfo): object {
  const { adminDisplayName, adminDescription, requiresAdminConsent } = scheme;
  return {
    adminDisplayName,
    adminDescription,
    userConsentDisplayName: scheme.userDisplayName ?? adminDisplayName ?? "",
    userConsentDescription: scheme.userDescription ?? adminDescription ?? "",
    requiresAdminConsent,
  };
}

function writePath(grants: readonly Grant[]): object {
  const marked = markedSchemes(grants);
  return marked.length > 0 ? { leastPrivilegePermission: marked } : {};
}

function writeProvisioning(permission: Permission): object | undefined {
  const { info, deployments } = permission;
  const entries = deployments.flatMap((deployment) => {
    const { scheme, environments, versions = [], id, isPresent = true, isEnabled = true } = deployment;
    const state = {
      isPresent,
      isHidden: deployment.isHidden ?? info.isHidden ?? false,
      isDisabled: !isEnabled,
      id,
    };
    return environments.flatMap((environment) =>
      (versions.length > 0 ? versions : [DEFAULT_VERSION]).map((version) => ({
        environment,
        version,
        scheme,
        state,
      })),
    );
  });
  if (entries.length === 0) return undefined;

  const writeVersion = (inVersion: typeof entries): object => {
    const schemes = groupBy(inVersion, ({ scheme }) => scheme);
    const keys = [...schemes.keys()].sort();
    return { schemes: keys.map((scheme) => ({ [scheme]: schemes.get(scheme)?.[0].state })) };
  };
  const writeEnvironment = (inEnvironment: typeof entries): object => ({
    versions: toSortedObject(
      groupBy(inEnvironment, ({ version }) => version),
      writeVersion,
    ),
  });
  return {
    resourceAppId: draftResourceAppId(permission),
    environments: toSortedObject(
      groupBy(entries, ({ environment }) => environment),
      writeEnvironment,
    ),
  };
}
