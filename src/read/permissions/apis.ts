// The project's own services, each in all of its versions, as the model has them.
import type { Edition, GuardedApi } from "../../model/types.js";
import { grantsWithout } from "../../permissions/projection.js";
import type { Permission } from "../../permissions/types.js";
import { derived, type Place } from "../../source/place.js";
import { versionsAround } from "../action/api-version.js";
import { giveScopes } from "../compiler/openapi-scopes.js";
import { assignIds } from "../project/ids.js";
import type { Reader } from "../reader.js";
import { textOf } from "./declarations.js";
import type { Editions, ReadEdition } from "./editions.js";
import { isOfProject, type Service } from "./services.js";

export async function readGuardedApis(
  reader: Reader,
  services: readonly Service[],
  editions: Editions,
  anchor: Place | undefined,
): Promise<GuardedApi[]> {
  const { options, report } = reader;
  const ids = assignIds(services.map(({ api }) => api));
  const apis: GuardedApi[] = [];
  const offered: string[] = [];
  for (const service of services) {
    const versions = [...(versionsAround(service.api)?.members.values() ?? [])];
    offered.push(...versions.map(textOf));
    const current =
      versions.find((each) => isNamed(textOf(each), options.permissionsVersion)) ?? versions.at(-1);
    const read = [];
    for (const member of versions.length > 0 ? versions : [undefined])
      read.push({ ...(await editions.of(service, member)), member, isCurrent: member === current });
    await giveScopes(reader, read, service.others);

    const own = service.permissions.filter(isOfProject).map(({ permission }) => permission);
    for (const permission of own)
      permission.grants.push(
        ...read.flatMap(({ catalog }) => catalog.permissions.get(permission.name)?.grants ?? []),
      );
    const all = read.map((edition) => ({ ...toEdition(edition, own), others: service.others }));
    apis.push({
      name: service.api.name || "the service",
      id: ids.get(service.api) ?? "",
      permissions: own.map((permission) => withVersions(permission, all)),
      editions: all,
    });
  }
  const wanted = options.permissionsVersion;
  if (wanted !== undefined && !offered.some((version) => isNamed(version, wanted))) {
    const expected =
      offered.length > 0
        ? `one of ${[...new Set(offered)].join(", ")}`
        : "a version of a service of this project. An agent chooses its version with @useDependency";
    report("invalid-option", anchor, {
      option: "permissions-version",
      value: JSON.stringify(wanted),
      expected,
    });
  }
  return apis;
}

/** YAML reads an unquoted 1.0 as the number 1. */
function isNamed(version: string, written: string | undefined): boolean {
  return version === written || (/^\d+\.0+$/.test(version) && String(Number(version)) === written);
}

function toEdition(
  read: ReadEdition & { isCurrent: boolean },
  own: readonly Permission[],
): Omit<Edition, "others"> {
  const { version, isCurrent, catalog, operations } = read;
  const isAbsent = (name: string): boolean => catalog.permissions.get(name)?.isAbsent ?? false;
  const permissions = own.flatMap(({ name }) => {
    const permission = catalog.permissions.get(name);
    if (!permission || permission.isAbsent) return [];
    return derived({ ...permission, grants: grantsWithout(permission.grants, isAbsent) }, permission);
  });
  return { version, isCurrent, permissions, operations };
}

/** A deployment that names no version is for each that has its permission. */
function withVersions(permission: Permission, editions: readonly Edition[]): Permission {
  const having = editions.filter(({ permissions }) =>
    permissions.some(({ name }) => name === permission.name),
  );
  const versions = having.flatMap(({ version }) => version ?? []);
  const deployments = permission.deployments.map((each) =>
    each.versions?.length ? each : derived({ ...each, versions }, each),
  );
  return derived({ ...permission, grants: [], deployments }, permission);
}
