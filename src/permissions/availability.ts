// Whether a permission can be asked for, and whether it is for the public.
import type { Deployment, Permission } from "./types.js";

/** Why an application should not ask for a permission. */
export interface Obstacle {
  name: string;
  /** Follows "is". */
  reason: string;
  /** Whether the identity provider does not have it at all, so that asking would fail the whole sign-in. */
  isFinal?: true;
}

/** `version` is the API's, if it has versions. What nothing was said about counts as fine. */
export function obstacleTo(permission: Permission, scheme: string, version?: string): Obstacle | undefined {
  const { name, info, deployments, isAbsent } = permission;
  const { authorizationType = "oAuth2" } = info;
  const where = version === undefined ? "" : ` in version ${version}`;
  if (isAbsent) return { name, reason: `not part of the API${where}`, isFinal: true };
  if (authorizationType !== "oAuth2")
    return { name, reason: `granted by ${authorizationType}, not by OAuth` };

  const isListed = deployments.some((each) => each.scheme === scheme);
  const present = deploymentsIn(permission, scheme, version).filter(({ isPresent }) => isPresent !== false);
  if (isListed && present.length === 0) return { name, reason: `not deployed${where}`, isFinal: true };
  if (isListed && present.every(({ isEnabled }) => isEnabled === false)) return { name, reason: "disabled" };
  if (isHidden(permission, scheme, version)) return { name, reason: "hidden" };
  // Graph's file lacks the entries of some schemes that work, so this is not final.
  return !isListed && deployments.length > 0 ? { name, reason: `not deployed for ${scheme}` } : undefined;
}

/** A deployment overrules its permission, and one that is in use and not hidden is enough. */
export function isHidden(permission: Permission, scheme: string, version?: string): boolean {
  const { isHidden: byDefault = false } = permission.info;
  const all = deploymentsIn(permission, scheme, version);
  const live = all.filter(({ isPresent, isEnabled }) => isPresent !== false && isEnabled !== false);
  const ofScheme = permission.deployments.filter((each) => each.scheme === scheme);
  const deciding = [live, all, ofScheme].find(({ length }) => length > 0);
  return deciding?.every((each) => each.isHidden ?? byDefault) ?? byDefault;
}

function deploymentsIn(
  { deployments }: Permission,
  scheme: string,
  version: string | undefined,
): Deployment[] {
  // A placeholder may stand for any version.
  const fits = (each: string): boolean => version === undefined || each === version || each.includes("${{");
  return deployments.filter(
    ({ scheme: own, versions = [] }) => own === scheme && (versions.length === 0 || versions.some(fits)),
  );
}
