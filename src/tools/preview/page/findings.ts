/** What one result lacks. A `note` may well be meant. */
export interface Finding {
  level: "problem" | "note";
  /** The path, binding or address that it is about. */
  about?: string;
  /** Reads on from `about`, and has no full stop. */
  text: string;
}

export function problem(about: string | undefined, text: string): Finding {
  return { level: "problem", about, text };
}

export function note(about: string | undefined, text: string): Finding {
  return { level: "note", about, text };
}

/** Each finding once, problems first, with the numbers of the results that have it. */
export function gather(byResult: Finding[][]): (Finding & { results: number[] })[] {
  const gathered = new Map<string, Finding & { results: number[] }>();
  byResult.forEach((findings, index) => {
    for (const finding of findings) {
      const key = JSON.stringify([finding.about, finding.text]);
      const entry = gathered.get(key) ?? { ...finding, results: [] };
      if (entry.results.at(-1) !== index + 1) entry.results.push(index + 1);
      gathered.set(key, entry);
    }
  });
  return [...gathered.values()].sort((a, b) => Number(a.level === "note") - Number(b.level === "note"));
}
