// Which version of each `@versioned` namespace an agent uses, and what its operations are in those versions.
import type {
  DecoratedType,
  DecoratorApplication,
  Entity,
  Enum,
  EnumMember,
  Interface,
  Namespace,
  Operation,
  Program,
} from "@typespec/compiler";
import { lineageOf, namespaceOf, namespacesWithin, outwardsFrom } from "../../decorators/containers.js";
import { applicationsOf } from "../applications.js";

/** For each enum of versions, the one in use. */
export type Versions = ReadonlyMap<Enum, EnumMember>;

/**
 * What `api` and its version depend on comes first, since it is built on that. Then comes what `user` names,
 * and what those versions depend on. Any other namespace is used in its latest version.
 * `pinned` stands in for what `user` names.
 */
export function chooseVersions(
  program: Program,
  user: Namespace,
  api: Namespace,
  operations: readonly Operation[],
  pinned?: EnumMember,
): Versions {
  const chosen = new Map<Enum, EnumMember>();
  const root = program.getGlobalNamespaceType();
  if (!root.namespaces.get("TypeSpec")?.namespaces.has("Versioning")) return chosen;
  const follow = (holder: Namespace | EnumMember): void =>
    membersIn(holder, "@useDependency").forEach(choose);
  const choose = (version: EnumMember): void => {
    if (chosen.has(version.enum)) return;
    chosen.set(version.enum, version);
    follow(version);
    outwardsFrom(version.enum.namespace).forEach(follow);
  };
  const chooseLatest = (namespace: Namespace): void =>
    [...(versionsOf(namespace)?.members.values() ?? [])].slice(-1).forEach(choose);
  const around = (...namespaces: (Namespace | undefined)[]): Namespace[] =>
    [...new Set(namespaces)].flatMap(outwardsFrom);
  const chooseRest = (): void => {
    around(api, user).forEach(follow);
    for (const namespace of around(user, api, ...operations.flatMap(lineageOf).map(namespaceOf))) {
      follow(namespace);
      chooseLatest(namespace);
    }
    namespacesWithin(root).forEach(chooseLatest);
  };
  // The first round only finds the API's own version.
  if (pinned) choose(pinned);
  chooseRest();
  const own = around(api).flatMap((each) =>
    [...chosen.values()].filter((one) => one.enum === versionsOf(each)),
  );
  chosen.clear();
  own.forEach(choose);
  chooseRest();
  return chosen;
}

/** The version in use of the nearest namespace that has versions. */
export function versionAround(versions: Versions, namespace: Namespace | undefined): string | undefined {
  const nearest = versionsAround(namespace);
  const version = nearest && versions.get(nearest);
  return version && String(version.value ?? version.name);
}

export function versionsAround(namespace: Namespace | undefined): Enum | undefined {
  return outwardsFrom(namespace).flatMap((each) => versionsOf(each) ?? [])[0];
}

export function existsIn(versions: Versions, operation: Operation): boolean {
  return [operation, operation.interface].every((type) => !type || isPresent(versions, type));
}

/** The last `@added` or `@removed` up to the version in use decides. Before the first, the opposite holds. */
export function isPresent(versions: Versions, type: Operation | Interface | Enum | EnumMember): boolean {
  return [...versions].every(([all, inUse]) => {
    const [added, removed] = [membersIn(type, "@added"), membersIn(type, "@removed")];
    const members = [...all.members.values()];
    const changes = members.filter((member) => added.includes(member) || removed.includes(member));
    const last = changes.findLast((member) => members.indexOf(member) <= members.indexOf(inUse));
    return last ? !removed.includes(last) : !changes[0] || !added.includes(changes[0]);
  });
}

function versionsOf(namespace: Namespace): Enum | undefined {
  const value = applicationsOf(namespace, "@versioned")[0]?.args[0]?.value;
  return value?.entityKind === "Type" && value.kind === "Enum" ? value : undefined;
}

function membersIn(target: DecoratedType, decorator: string): EnumMember[] {
  return applicationsOf(target, decorator)
    .flatMap(({ args }) => args.map(({ value }) => value))
    .flatMap((value) => (value.entityKind === "Type" && value.kind === "EnumMember" ? value : []));
}

/** The `@useDependency` around these operations that name another version than the one in use. */
export function overruledAround(
  versions: Versions,
  operations: readonly Operation[],
): DecoratorApplication[] {
  const isOverruled = (value: Entity): boolean =>
    value.entityKind === "Type" && value.kind === "EnumMember" && versions.get(value.enum) !== value;
  const namespaces = new Set(operations.flatMap((each) => outwardsFrom(namespaceOf(each))));
  const all = [...namespaces].flatMap((each) => applicationsOf(each, "@useDependency"));
  return all.filter(({ args }) => args.some(({ value }) => isOverruled(value)));
}
