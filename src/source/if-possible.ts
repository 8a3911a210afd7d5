import { describeSystemError, InputError } from "./input-error.js";

/** Gives `undefined` when a file cannot be handled or read, where that is not ours to report. */
export function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) && describeSystemError(error) === undefined) throw error;
    return undefined;
  }
}
