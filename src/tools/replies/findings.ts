import { groupAlike, unique } from "../../permissions/collections.js";

const MOST_NUMBERS = 8;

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
export function gather(general: Finding[], byResult: Finding[][]): (Finding & { results: number[] })[] {
  const all = [
    ...general.map((finding) => ({ finding, numbers: [] })),
    ...byResult.flatMap((findings, index) => findings.map((finding) => ({ finding, numbers: [index + 1] }))),
  ];
  return groupAlike(all, ({ finding }) => [finding.about, finding.text])
    .map((same) => ({ ...same[0].finding, results: unique(same.flatMap(({ numbers }) => numbers)) }))
    .sort((a, b) => Number(a.level === "note") - Number(b.level === "note"));
}

/** Says which of `count` results a finding is about. It starts with a space, unless it is empty. */
export function describeResults(numbers: readonly number[], count: number): string {
  if (numbers.length === 0 || count === 1) return "";
  if (numbers.length === count) return " (every result)";
  const more = numbers.length > MOST_NUMBERS ? ` and ${numbers.length - MOST_NUMBERS} more` : "";
  return ` (${numbers.length === 1 ? "result" : "results"} ${numbers.slice(0, MOST_NUMBERS).join(", ")}${more})`;
}
