// A set of permissions with some taken out, so that nothing that is left names them.
import { isHidden } from "./availability.js";
import { allOf, anyOf } from "./requirement.js";
import type { Grant, Permission, Requirement } from "./types.js";

type IsGone = (name: string, scheme: string) => boolean;

/** The form for publishing: without hidden permissions, owners and provisioning. `others` are only required. */
export function toPublic(
  permissions: readonly Permission[],
  others: readonly Permission[],
  version?: string,
): Permission[] {
  const byName = new Map([...others, ...permissions].map((permission) => [permission.name, permission]));
  const isGone: IsGone = (name, scheme) => {
    const permission = byName.get(name);
    return permission !== undefined && isHidden(permission, scheme, version);
  };
  return permissions.flatMap(({ name, info, schemes, grants }): Permission | [] => {
    const { ownerSecurityGroup, resourceAppId, requiredEnvironments, isHidden: _, ...shown } = info;
    const left = new Map([...schemes].filter(([scheme]) => !isGone(name, scheme)));
    if (left.size === 0) return [];
    return { name, info: shown, schemes: left, grants: grantsWithout(grants, isGone), deployments: [] };
  });
}

/** A grant goes with its permission, and with the last way to meet its `alsoRequires`. */
export function grantsWithout(grants: readonly Grant[], isGone: IsGone): Grant[] {
  return grants.flatMap((grant) => {
    const { permission, scheme, alsoRequires } = grant;
    if (isGone(permission, scheme)) return [];
    if (alsoRequires === undefined) return grant;
    const left = requirementWithout(alsoRequires, (name) => isGone(name, scheme));
    return left === undefined ? [] : { ...grant, alsoRequires: left };
  });
}

/** `undefined` if it can no longer be met. */
function requirementWithout(
  requirement: Requirement,
  isGone: (name: string) => boolean,
): Requirement | undefined {
  if (typeof requirement === "string") return isGone(requirement) ? undefined : requirement;
  const parts = "all" in requirement ? requirement.all : requirement.any;
  const left = parts.flatMap((part) => requirementWithout(part, isGone) ?? []);
  if ("any" in requirement) return anyOf(left);
  return left.length === parts.length ? allOf(left) : undefined;
}
