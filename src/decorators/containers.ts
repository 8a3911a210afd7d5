// The one walk from an operation outwards, and the one back along what it was copied from.
import type { Interface, Namespace, Operation } from "@typespec/compiler";

/** Where it stands. The `namespace` of an operation that an interface inherits is where it was declared. */
export function namespaceOf(operation: Operation): Namespace | undefined {
  return operation.interface?.namespace ?? operation.namespace;
}

/** A namespace and those around it, the nearest first. */
export function outwardsFrom(namespace: Namespace | undefined): Namespace[] {
  return namespace ? [namespace, ...outwardsFrom(namespace.namespace)] : [];
}

/** The nearest comes first. */
export function containersOf(operation: Operation): (Interface | Namespace)[] {
  return [...(operation.interface ? [operation.interface] : []), ...outwardsFrom(namespaceOf(operation))];
}

/** The operation that an interface has from one that it extends. */
export function inheritedFrom(operation: Operation): Operation | undefined {
  return operation.interface?.sourceInterfaces
    .map((parent) => parent.operations.get(operation.name))
    .find((candidate) => candidate !== undefined && candidate.node === operation.node);
}

/** An operation, and each that `op is` or `extends` copied it from, the nearest first. */
export function lineageOf(operation: Operation | undefined): Operation[] {
  return operation ? [operation, ...lineageOf(inheritedFrom(operation) ?? operation.sourceOperation)] : [];
}

/** These namespaces and all within them. */
export function namespacesWithin(...roots: Namespace[]): Namespace[] {
  for (const namespace of roots) roots.push(...namespace.namespaces.values());
  return roots;
}

/** Those that stand in the namespace, or in an interface there. */
export function operationsIn(namespace: Namespace): Operation[] {
  return [namespace, ...namespace.interfaces.values()].flatMap(({ operations }) => [...operations.values()]);
}
