// How a tool speaks to the user.
import type { Recovery } from "../output/settle.js";

/** A command cannot go on. Its message names the cause and what to do, and is printed without a stack trace. */
export class CommandError extends Error {}

/** The flags do not fit the package, which only reading it can tell. */
export class UsageError extends CommandError {}

/** Other people's text must not steer a terminal, or start a line of its own. */
export function toPlainText(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ");
}

/** Takes what the user should hear while a tool works. */
export type Terminal = Pick<Console, "log" | "error">;

export function warnOfRecovery(terminal: Terminal | undefined, { isUndone, keptIn }: Recovery): void {
  const advice = "Take what you need, and delete it.";
  if (isUndone)
    terminal?.error("warning: An earlier run was interrupted, and what it had written is taken back.");
  if (keptIn)
    terminal?.error(`warning: Files that an interrupted run had replaced are in ${keptIn}. ${advice}`);
}
