const CLEAR_LINE = "\r\x1b[K";
const TICK_MS = 1000;

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns"> & { write(text: string): unknown };

/** Shows `label` and the seconds spent while `work` runs, and then takes the line away. Only a terminal sees it. */
export async function withProgress<T>(
  label: string,
  work: () => T | Promise<T>,
  terminal: Terminal = process.stderr,
): Promise<T> {
  if (!terminal.isTTY || process.env.TERM === "dumb") return work();
  // A line that wraps could not be cleared.
  const show = (suffix: string): unknown =>
    terminal.write(CLEAR_LINE + `${label}...${suffix}`.slice(0, (terminal.columns || 80) - 1));
  const start = Date.now();
  const timer = setInterval(() => show(` ${Math.round((Date.now() - start) / 1000)} s`), TICK_MS);
  show("");
  try {
    return await work();
  } finally {
    clearInterval(timer);
    terminal.write(CLEAR_LINE);
  }
}
