// What a command says about the writer's work. A compile has diagnostics for the same.
import type { Recovery } from "./settle.js";
import type { WriteError } from "./writer.js";

export function describeOutcome({ isMixed }: WriteError): string {
  return isMixed
    ? "Some files are new and some old, and the next run will put the old ones back."
    : "Nothing was changed.";
}

export function describeRecovery({ isUndone, keptIn }: Recovery): string[] {
  return [
    ...(isUndone ? ["An earlier run was interrupted, and what it had written is taken back."] : []),
    ...(keptIn
      ? [`Files that an interrupted run had replaced are in ${keptIn}. Take what you need, and delete it.`]
      : []),
  ];
}
