// `@typespec/versioning` gives a version only of a whole service, through the compiler's experimental mutators.
import type { Enum, EnumMember, Namespace, Operation, Program } from "@typespec/compiler";
import type { unsafe_Mutator } from "@typespec/compiler/experimental";
import { applicationsOf } from "../applications.js";

/** Gives a function that copies an operation and its types as they are in these versions. */
export async function snapshotOf(
  program: Program,
  versions: ReadonlyMap<Enum, EnumMember>,
): Promise<(operation: Operation) => Operation> {
  if (versions.size === 0) return (operation) => operation;
  const { $useDependency, getVersioningMutators } = await import("@typespec/versioning");
  const { unsafe_mutateSubgraph, unsafe_MutatorFlow: Flow } = await import("@typespec/compiler/experimental");
  // The library settles versions for a namespace, so it is given one that depends on just these.
  const user: Namespace = { ...program.getGlobalNamespaceType(), decorators: [] };
  Reflect.apply($useDependency, undefined, [
    { program, getArgumentTarget: () => user },
    user,
    ...versions.values(),
  ]);
  const found = getVersioningMutators(program, user);
  if (found?.kind !== "transient") throw new Error("@typespec/versioning gave no snapshot");

  const { Namespace: _, ...mutator }: unsafe_Mutator & { Namespace?: unknown } = found.mutator;
  // A copy of a version would be no version to the decorators that run again on each copy.
  const flowFor = (all: Enum): number =>
    versions.has(all) ? Flow.DoNotMutate | Flow.DoNotRecur : Flow.MutateAndRecur;
  const { Enum: onEnum, EnumMember: onMember } = mutator;
  if (typeof onEnum === "function") mutator.Enum = { filter: flowFor, mutate: onEnum };
  if (typeof onMember === "function")
    mutator.EnumMember = { filter: (member) => flowFor(member.enum), mutate: onMember };
  return (operation) => {
    const { type } = unsafe_mutateSubgraph(program, [mutator], operation);
    if (type.kind !== "Operation") return operation;
    return hasOwnHistory(operation) ? type : Object.assign(type, { name: operation.name });
  };
}

/** `op is` copies its source's `@renamedFrom`, which says nothing of the name that the copy was given. */
function hasOwnHistory(operation: Operation): boolean {
  const copied = operation.sourceOperation?.decorators.map(({ node }) => node) ?? [];
  return applicationsOf(operation, "@renamedFrom").some(({ node }) => !copied.includes(node));
}
