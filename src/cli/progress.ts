import { formatSize } from "../source/limits.js";

const CLEAR_LINE = "\r\x1b[K";
const TICK_MS = 1000;

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns"> & { write(text: string): unknown };

/** Shows `label` with the seconds spent and the bytes received while `work` runs, and then takes the line away. Only a terminal sees it. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (bytes: number) => void) => T | Promise<T>,
  terminal: Terminal = process.stderr,
): Promise<T> {
  if (!terminal.isTTY || process.env.TERM === "dumb") return work(() => undefined);
  // A line that wraps could not be cleared.
  const show = (suffix: string): unknown => {
    const width = (terminal.columns || 80) - 1;
    return terminal.write(
      CLEAR_LINE + `${`${label}...`.slice(0, Math.max(width - suffix.length, 0))}${suffix}`.slice(0, width),
    );
  };
  let received = 0;
  const start = Date.now();
  const timer = setInterval(() => {
    const size = received > 0 ? `, ${formatSize(received)}` : "";
    show(` ${Math.round((Date.now() - start) / 1000)} s${size}`);
  }, TICK_MS);
  show("");
  try {
    return await work((bytes) => (received = bytes));
  } finally {
    clearInterval(timer);
    terminal.write(CLEAR_LINE);
  }
}
