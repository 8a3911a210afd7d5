const SHOWN = 4;

/** `"a", "b" and "c"`; a long list ends in a count. */
export function quotedList(names: readonly string[]): string {
  const quoted = [...new Set(names)].map((name) => `"${name}"`);
  const items =
    quoted.length > SHOWN ? [...quoted.slice(0, SHOWN - 1), `${quoted.length - SHOWN + 1} more`] : quoted;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}
