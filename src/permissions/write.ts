// What the writers of both formats share.
import { sortedBy, unique } from "./collections.js";
import type { PathSet } from "./path-sets.js";
import type { Grant, Permission } from "./types.js";

export interface PermissionFiles {
  permissions: object;
  provisioning: object;
}

/** An object with sorted keys, without the entries whose value is `undefined`. */
export function toSortedObject<T>(
  entries: Iterable<readonly [string, T]>,
  toValue: (value: T, key: string) => unknown,
): object {
  const values = sortedBy(entries, ([key]) => key).map(([key, value]) => [key, toValue(value, key)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

export function byName(
  permissions: readonly Permission[],
  toValue: (permission: Permission) => unknown,
): object {
  return toSortedObject(
    permissions.map((permission) => [permission.name, permission]),
    toValue,
  );
}

/** One that has deployments and no scheme belongs in the provisioning file alone. */
export function isListed({ schemes, deployments }: Permission): boolean {
  return schemes.size > 0 || deployments.length === 0;
}

export function markedSchemes(grants: readonly Grant[]): string[] {
  return unique(grants.flatMap(({ scheme, least }) => (least ? scheme : []))).sort();
}

export function writePathSet(
  { schemes, methods, paths }: PathSet,
  toExpression: (grant: Grant) => string | undefined,
  toPathValue: (grants: readonly Grant[]) => unknown,
): object {
  const [[grant] = []] = paths.values();
  return {
    schemeKeys: schemes,
    methods,
    alsoRequires: grant && toExpression(grant),
    includedProperties: grant?.includedProperties,
    excludedProperties: grant?.excludedProperties,
    paths: toSortedObject(paths, toPathValue),
  };
}
