import { describeSystemError } from "./input-error.js";

/** Gives `undefined` when a file operation fails, for those whose failure changes no result. */
export function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (describeSystemError(error) === undefined) throw error;
    return undefined;
  }
}
