/** Counts irregularities by kind, and keeps the first example of each. */
export class Tally {
  readonly #kinds = new Map<string, { count: number; example: string }>();

  readonly add = (kind: string, example: string): void => {
    const entry = this.#kinds.get(kind) ?? { count: 0, example };
    entry.count++;
    this.#kinds.set(kind, entry);
  };

  toNotes(): string[] {
    return Array.from(this.#kinds, ([kind, { count, example }]) => {
      const shown = example.replace(/\p{C}/gu, "\uFFFD");
      return `${kind.charAt(0).toUpperCase()}${kind.slice(1)}: ${count.toLocaleString("en")} (first: ${shown}).`;
    });
  }
}
