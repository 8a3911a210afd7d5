import { groupBy, sortedBy, unique } from "./collections.js";
import { termsKey, toPathSets } from "./path-sets.js";
import { formatRequirement, isPlainChoice, namesIn } from "./requirement.js";
import { GRAPH_SCHEMES, LEVEL_OF_WORD, type Deployment, type Grant, type Permission } from "./types.js";
import {
  byName,
  isListed,
  markedSchemes,
  toSortedObject,
  writePathSet,
  type PermissionFiles,
} from "./write.js";

const SCHEMA = "https://raw.githubusercontent.com/microsoftgraph/kibali/main/specs/permissions-schema.json";

export function writeGraph(permissions: readonly Permission[], isPublic = false): PermissionFiles {
  const listed = byName(permissions.filter(isListed), (each) => writePermission(each, isPublic));
  return {
    permissions: { $schema: SCHEMA, permissions: listed },
    provisioning: { permissionDeployments: byName(permissions, writeDeployments) },
  };
}

/** What an entry says of a deployment besides its scheme and environments. */
function graphState({ info }: Permission, deployment: Deployment): object {
  return {
    isHidden: deployment.isHidden ?? info.isHidden ?? false,
    // Graph's own reader takes a missing one for false.
    isEnabled: deployment.isEnabled ?? true,
    resourceAppId: deployment.resourceAppId ?? info.resourceAppId ?? "",
    supportsMSA: deployment.supportsMSA,
  };
}

/** Whether one entry can stand for both. */
export function isSameEntry(permission: Permission, a: Deployment, b: Deployment): boolean {
  return (
    a.id === b.id && JSON.stringify(graphState(permission, a)) === JSON.stringify(graphState(permission, b))
  );
}

function writePermission({ info, schemes, grants }: Permission, isPublic: boolean): object {
  const { authorizationType = "oAuth2", note, implicit, documentationWebUrl, ownerSecurityGroup } = info;
  const level = info.privilegeLevel && LEVEL_OF_WORD[info.privilegeLevel];
  const pathSets = toPathSets(
    grants.filter(({ scheme }) => GRAPH_SCHEMES.includes(scheme)),
    (grant) => termsKey(toExpression(grant) === undefined ? { ...grant, alsoRequires: undefined } : grant),
  );
  return {
    authorizationType,
    note,
    implicit,
    documentationWebUrl,
    schemes: toSortedObject(schemes, (scheme, key) => {
      const { adminDisplayName, adminDescription, userDisplayName, userDescription } = scheme;
      const { requiresAdminConsent = false, isPreauthorizationOnly, privilegeLevel = level } = scheme;
      const texts = { adminDisplayName, adminDescription, userDisplayName, userDescription };
      const written = { ...texts, requiresAdminConsent, isPreauthorizationOnly, privilegeLevel };
      return GRAPH_SCHEMES.includes(key) ? written : undefined;
    }),
    pathSets: pathSets.map((pathSet) => writePathSet(pathSet, toExpression, writePath)),
    ownerInfo: isPublic ? undefined : { ownerSecurityGroup },
  };
}

/** What a path's text cannot say goes on its path set. */
function toExpression({ alsoRequires }: Grant): string | undefined {
  return alsoRequires && !isPlainChoice(alsoRequires) ? formatRequirement(alsoRequires) : undefined;
}

function writePath(grants: readonly Grant[]): string {
  const required = grants[0]?.alsoRequires;
  const lists = {
    least: markedSchemes(grants),
    AlsoRequires: required && isPlainChoice(required) ? namesIn(required) : [],
  };
  return Object.entries(lists)
    .flatMap(([key, names]) => (names.length > 0 ? `${key}=${names.join(",")}` : []))
    .join(";");
}

function writeDeployments(permission: Permission): object[] | undefined {
  const { info, schemes, deployments } = permission;
  // The format keeps these two in this file only, so they need an entry even where nothing is deployed.
  const needsEntry = deployments.length === 0 && (info.isHidden || info.resourceAppId);
  const all: Deployment[] = needsEntry
    ? Array.from(schemes.keys(), (scheme) => ({ scheme, environments: [] }))
    : deployments;
  const known = all.filter(({ scheme }) => GRAPH_SCHEMES.includes(scheme));
  const byScheme = groupBy(
    sortedBy(known, ({ scheme }) => scheme),
    ({ scheme }) => scheme,
  );
  const entries = Array.from(byScheme, ([scheme, same]) => {
    const [first] = same;
    const joined = same.filter((other) => isSameEntry(permission, first, other));
    const environment = unique(joined.flatMap(({ environments }) => environments)).join(";");
    return { id: first.id, scheme, environment, ...graphState(permission, first) };
  });
  return entries.length > 0 ? entries : undefined;
}
