import { setFlagsFromString } from "node:v8";
import type { SourceTree } from "../../package/files/tree.js";

/** In bytes. The optimizer loses time on a description of 75 kB, and wins on one of 1 MB. */
const WORTH_OPTIMIZING = 400_000;

/**
 * A usual package is checked before V8's optimized code is ready, and making that code takes up to a third of the CPU
 * time. So the optimizer is off, for the whole process, until a large file is read.
 */
export function optimizeOnlyForLarge(tree: SourceTree): SourceTree {
  setFlagsFromString("--no-opt");
  return {
    ...tree,
    read(path, limit) {
      const bytes = tree.read(path, limit);
      if (bytes.length > WORTH_OPTIMIZING) setFlagsFromString("--opt");
      return bytes;
    },
  };
}
