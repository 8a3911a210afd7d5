const MEGABYTE = 2 ** 20;

/** The most that we read, in bytes, for each kind of input. docs/files.md gives the reasons. */
export const SIZE_LIMITS = {
  /** Instructions, cards, env files, language files, manifests and project files. */
  text: 4 * MEGABYTE,
  /** Icons and knowledge files, and MCP tool lists: nothing larger fits a package. */
  packed: 16 * MEGABYTE,
  /** Permission catalogs and OpenAPI descriptions. */
  description: 128 * MEGABYTE,
} as const;

/** How long we wait for a server, in milliseconds. */
export const TIME_LIMITS = {
  /** For the next byte of a file, and for all of an exchange with an MCP server. */
  answer: 30_000,
  /** For a description with all of its files. */
  download: 120_000,
} as const;

/** How deep objects and arrays may nest in a JSON or YAML input. */
export const NESTING_LIMIT = 200;

/** Rounds up, so that a size just past a limit does not read as the limit. */
export function formatSize(bytes: number): string {
  return bytes >= MEGABYTE
    ? `${Math.ceil((bytes / MEGABYTE) * 100) / 100} MB`
    : `${bytes.toLocaleString("en")} ${bytes === 1 ? "byte" : "bytes"}`;
}

export function nestsTooDeeply(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= NESTING_LIMIT || Object.values(value).some((member) => nestsTooDeeply(member, depth + 1));
}
