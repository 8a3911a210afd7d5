// Differences as plain data for a report, and as sentences.
import { groupAlike } from "../../permissions/collections.js";
import type { Difference, Direction } from "./compare.js";
import type { Fact } from "./fact.js";

/** `what` is ours. The rest is users' text. */
export interface Label {
  what: string;
  name?: string;
  value?: string;
}

export interface Change extends Omit<Label, "value"> {
  direction: Direction;
  change: "new" | "removed" | "changed";
  /** Each place that has this change, the outermost label first. */
  places: Label[][];
  before?: string;
  after?: string;
  remark?: string;
  /** What a new or removed thing grants and limits, or the lines of a long text that differ. */
  details: (Label & { depth: number })[];
}

/** How a form of report shows users' text. */
export type Quote = (text: string) => string;

const LONG_TEXT = 120;

/** A change that is the same in many places, as a new server is, comes once. */
export function toChanges(differences: readonly Difference[]): Change[] {
  const single = differences.map(({ where, ...rest }) => ({ where, change: toChange(rest) }));
  return groupAlike(single, ({ change }) => change).map((group) => ({
    ...group[0].change,
    places: group.flatMap(({ where }) =>
      where.length > 0 ? [where.map(({ what, name }) => ({ what, name }))] : [],
    ),
  }));
}

function toChange({ direction, before, after }: Omit<Difference, "where">): Omit<Change, "places"> {
  const { what = "", name, role, lifted, unlimited } = after ?? before ?? {};
  const change = before && after ? "changed" : after ? "new" : "removed";
  const isDoubt = role === "doubt" && direction === "growth" && lifted === undefined;
  const remark = isDoubt
    ? "its effect cannot be told"
    : { new: unlimited, removed: lifted, changed: undefined }[change];
  const values = { before: before?.value, after: after?.value };
  const isLong = Object.values(values).some((text = "") => text.includes("\n") || text.length > LONG_TEXT);
  const details = [
    ...(isLong ? differingLines(values.before, values.after) : []),
    ...(change === "changed" || direction === "other" ? [] : contentsOf(after ?? before, 0)),
  ];
  return { direction, change, what, name, ...(isLong ? {} : values), remark, details };
}

function contentsOf(fact: Fact | undefined, depth: number): Change["details"] {
  return (fact?.parts ?? [])
    .filter(({ role }) => role !== "note")
    .flatMap((part) => [
      { depth, what: part.what, name: part.name, value: part.value ?? part.unlimited },
      ...contentsOf(part, depth + 1),
    ]);
}

function differingLines(before = "", after = ""): Change["details"] {
  const only = (text: string, other: string, what: string): Change["details"] => {
    const left = new Map<string, number>();
    for (const line of other.split("\n")) left.set(line, (left.get(line) ?? 0) + 1);
    return text.split("\n").flatMap((value) => {
      const count = left.get(value) ?? 0;
      left.set(value, count - 1);
      return count > 0 || value.trim() === "" ? [] : { depth: 0, what, value };
    });
  };
  const lines = [...only(before, after, "was"), ...only(after, before, "is")];
  return lines.length > 0
    ? lines
    : [{ depth: 0, what: "its lines are in another order, or spaced otherwise" }];
}

export function describeLabel({ what, name, value }: Label, quote: Quote): string {
  return `${what}${name === undefined ? "" : ` ${quote(name)}`}${value === undefined ? "" : `: ${quote(value)}`}`;
}

/** Such as `changed call: GET /loans → DELETE /loans`. */
export function describeChange({ change, what, name, before, after, remark }: Change, quote: Quote): string {
  const values = [before, after].flatMap((value) => (value === undefined ? [] : quote(value)));
  const head = `${change} ${describeLabel({ what, name }, quote)}`;
  return `${head}${values.length > 0 ? `: ${values.join(" → ")}` : ""}${remark ? ` (${remark})` : ""}`;
}
