// What is doubtful in a set of permissions. The compile warns of these, and the importer foresees that.
import { groupAlike, groupBy, unique, type Group } from "./collections.js";
import { normalisePath } from "./paths.js";
import { namesIn } from "./requirement.js";
import type { Deployment, Grant, Permission, SchemeInfo } from "./types.js";
import { DEFAULT_VERSION } from "./write-draft.js";

/** In Graph's format. */
export const DISPLAY_NAME_LIMIT = 100;

/** Those that open nothing, are required by nothing, and are not there for the provisioning file alone. */
export function unusedPermissions(permissions: readonly Permission[]): Permission[] {
  const required = new Set(
    permissions.flatMap(({ grants }) =>
      grants.flatMap(({ alsoRequires }) => (alsoRequires ? namesIn(alsoRequires) : [])),
    ),
  );
  return permissions.filter(
    ({ name, info, schemes, grants, deployments }) =>
      grants.length === 0 &&
      !required.has(name) &&
      !info.implicit &&
      (schemes.size > 0 || deployments.length === 0),
  );
}

/** The texts that a scheme has neither for users nor for administrators. */
export function missingTexts(scheme: SchemeInfo): ("DisplayName" | "Description")[] {
  return (["DisplayName", "Description"] as const).filter(
    (text) => !/\S/.test(`${scheme[`user${text}`] ?? ""}${scheme[`admin${text}`] ?? ""}`),
  );
}

export function longDisplayNames(scheme: SchemeInfo): ("adminDisplayName" | "userDisplayName")[] {
  return (["adminDisplayName", "userDisplayName"] as const).filter(
    (member) => [...(scheme[member] ?? "")].length > DISPLAY_NAME_LIMIT,
  );
}

/** Each deployment whose id an earlier permission has, with that permission. */
export function reusedIds(permissions: readonly Permission[]): Map<Deployment, Permission> {
  const owners = new Map<string, Permission>();
  const reused = new Map<Deployment, Permission>();
  for (const permission of permissions) {
    for (const deployment of permission.deployments) {
      const id = deployment.id?.toLowerCase();
      const owner = id ? owners.get(id) : undefined;
      if (id && !owner) owners.set(id, permission);
      else if (owner && owner !== permission) reused.set(deployment, owner);
    }
  }
  return reused;
}

/** Deployments in a scheme that their permission lacks, unless it has none at all. */
export function strayDeployments({ schemes, deployments }: Permission): Deployment[] {
  return schemes.size > 0 ? deployments.filter(({ scheme }) => !schemes.has(scheme)) : [];
}

/** Each deployment that speaks of a scheme, environment and version that an earlier one has, with those. */
export function repeatedDeployments({ deployments }: Permission): Map<Deployment, string> {
  const seen = new Set<string>();
  const repeated = new Map<Deployment, string>();
  for (const deployment of deployments) {
    const { scheme, environments, versions = [] } = deployment;
    const slots = environments.flatMap((environment) =>
      (versions.length > 0 ? versions : [DEFAULT_VERSION]).map(
        (version) => `${scheme} in ${environment}, ${version}`,
      ),
    );
    const taken = slots.find((slot) => seen.has(slot));
    if (taken !== undefined) repeated.set(deployment, taken);
    for (const slot of slots) seen.add(slot);
  }
  return repeated;
}

/** An empty id is none, as in Graph's file. */
export function isBadId(id = ""): boolean {
  return !/^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})?$/i.test(id);
}

/** The formats take any identifier of a resource, so only what cannot be one is refused: words, a to-do, a broken GUID. */
export function isBadResourceId(id = ""): boolean {
  return isBadId(id) && /\s|^(?:todo|tbd|<.*>|\{?[\da-f]{6,9}(?:-\w+){3,5}\}?)$/i.test(id);
}

/** The required environments in which none of its schemes is deployed. */
export function missingEnvironments({ info, deployments }: Permission): string[] {
  // Nobody consents to an implicit one, so it need not be deployed at all.
  if (info.implicit && deployments.length === 0) return [];
  const deployed = deployments.flatMap(({ environments }) => environments);
  return (info.requiredEnvironments ?? []).filter((environment) => !deployed.includes(environment));
}

export interface MarkFlaw {
  kind: "ambiguous" | "missing";
  /** One for each rival permission, all for the same request. */
  grants: Group<Grant>;
}

/** Requests with several least privileged permissions, or with several permissions and no mark. */
export function markFlaws(grants: readonly Grant[]): MarkFlaw[] {
  const requests = groupAlike(grants, ({ scheme, method, path }) => [scheme, method, normalisePath(path)]);
  return requests.flatMap((all): MarkFlaw[] => {
    const marked = all.filter(({ least }) => least);
    const [first, ...others] = rivalsAmong(marked.length > 0 ? marked : all);
    if (!first || others.length === 0) return [];
    return [{ kind: marked.length > 0 ? "ambiguous" : "missing", grants: [first, ...others] }];
  });
}

/** Two permissions that each require the other are one way in, not two. */
function rivalsAmong(grants: readonly Grant[]): Grant[] {
  const together = (same: readonly Grant[]): string[] =>
    unique(same.flatMap(({ permission, alsoRequires }) => [permission, ...namesIn(alsoRequires)])).sort();
  const byPermission = groupBy(grants, ({ permission }) => permission);
  return groupAlike(byPermission.values(), together).map(([[first]]) => first);
}
