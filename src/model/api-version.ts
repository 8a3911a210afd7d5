import { listOperationsIn, type Namespace } from "@typespec/compiler";
import { applicationsOf } from "./applications.js";
import type { Reader } from "./reader.js";
import type { Grant } from "./selection.js";
import type { ViewedOperation } from "./service-view.js";

export interface VersionedApi {
  api: Namespace;
  version?: string;
  /** By grant. One that the version lacks has no entry. */
  operations: Map<Grant, ViewedOperation>;
}

/** A `@versioned` API as it is in the version that `user` names with `@useDependency`, or else in its latest. */
export async function applyVersion(
  { program, report }: Reader,
  api: Namespace,
  grants: readonly Grant[],
  user: Namespace,
): Promise<VersionedApi> {
  const unchanged = { api, operations: new Map(grants.map((grant) => [grant, grant])) };
  if (!isVersioned(api)) return unchanged;

  const { getVersioningMutators } = await import("@typespec/versioning");
  const { unsafe_mutateSubgraphWithNamespace } = await import("@typespec/compiler/experimental");
  const mutators = getVersioningMutators(program, api);
  if (!mutators) return unchanged;
  const wanted = applicationsOf(user, "@useDependency").flatMap(({ args }) => args.map(({ value }) => value));
  const snapshots =
    mutators.kind === "versioned" ? mutators.snapshots : [{ ...mutators, version: undefined }];
  const snapshot =
    snapshots.find(({ version }) => version && wanted.includes(version.enumMember)) ?? snapshots.at(-1);
  const copy = snapshot && unsafe_mutateSubgraphWithNamespace(program, [snapshot.mutator], api).type;
  if (copy?.kind !== "Namespace") return unchanged;

  const version = snapshot?.version?.value;
  const copies = listOperationsIn(copy);
  const operations = new Map<Grant, ViewedOperation>();
  for (const grant of grants) {
    const { node, interface: container } = grant.source;
    const source = copies.find((other) => other.node === node && other.interface?.node === container?.node);
    const isReference = grant.operation !== grant.source;
    if (source)
      operations.set(grant, {
        operation: source,
        source,
        overlay: isReference ? grant.operation : undefined,
      });
    else if (isReference)
      report("operation-not-in-version", grant.operation, {
        name: grant.source.name,
        version: version ?? "in use",
      });
  }
  return { api: copy, version, operations };
}

function isVersioned(namespace: Namespace | undefined): boolean {
  if (!namespace) return false;
  const hasVersions = ["@versioned", "@useDependency"].some(
    (name) => applicationsOf(namespace, name).length > 0,
  );
  return hasVersions || isVersioned(namespace.namespace);
}
