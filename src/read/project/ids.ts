import type { Namespace } from "@typespec/compiler";
import { unusedName } from "../../model/text.js";

/**
 * Names namespaces for use in file names. Projects' provisioning steps name these files, so the rule is
 * Microsoft's: the last segment, in lower case. Only names that clash take their parents' as a prefix.
 */
export function assignIds(
  namespaces: readonly Namespace[],
  reserved: readonly string[] = [],
): Map<Namespace, string> {
  const ids = new Map<Namespace, string>();
  const taken = new Set(reserved);
  for (const namespace of namespaces) {
    const others = namespaces.filter((other) => other !== namespace);
    const clashes = (depth: number): boolean =>
      others.some((other) => toId(other, depth) === toId(namespace, depth));
    let depth = 1;
    while (clashes(depth) && toId(namespace, depth + 1) !== toId(namespace, depth)) depth++;
    const id = unusedName(toId(namespace, depth), taken);
    ids.set(namespace, id);
  }
  return ids;
}

function toId(namespace: Namespace | undefined, depth: number): string {
  if (!namespace || depth === 0) return "";
  const segment = namespace.name
    .toLowerCase()
    .replaceAll("'", "")
    .replace(/[^\p{L}\p{N}_-]/gu, "_");
  return toId(namespace.namespace, depth - 1) + segment;
}
