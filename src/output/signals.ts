const SIGNALS: NodeJS.Signals[] = process.platform === "win32" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];

let pendingRelease: NodeJS.Immediate | undefined;

/** Puts off Ctrl+C and the like until the synchronous code that is running has ended. */
export function holdSignals(): void {
  if (pendingRelease) clearImmediate(pendingRelease);
  else for (const signal of SIGNALS) process.prependListener(signal, passOn);
  // A signal is delivered within one whole turn of the event loop, and would be lost if we let go sooner.
  pendingRelease = setImmediate(() => (pendingRelease = setImmediate(release)));
}

function release(): void {
  clearImmediate(pendingRelease);
  pendingRelease = undefined;
  for (const signal of SIGNALS) process.off(signal, passOn);
}

function passOn(signal: NodeJS.Signals): void {
  release();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
