// A comparison as text for a terminal, as Markdown for a pull request, and as JSON.
import { describeChange, describeLabel, type Change, type Label, type Quote } from "./changes.js";
import type { Direction } from "./compare.js";
import type { Report } from "./index.js";

export const FORMATS = { text: toText, json: toJson, markdown: toMarkdown };

const HEADINGS: Record<Direction, string> = {
  growth: "Growth",
  narrowing: "Narrowing",
  other: "Texts and other changes",
};
const MOST_PLACES = 5;
/** GitHub takes 65,536 characters in a comment. */
const LONGEST_COMMENT = 60_000;
/** Room for instructions that are all one paragraph. */
const LONGEST_QUOTE = 10_000;

interface Line {
  /** -1 for a heading. */
  depth: number;
  text: string;
}

/** What could steer a terminal, start a line or hide from the reader is spelt out. */
function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2028\u2029]/gu, (character) =>
    character
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );
}

function summarize({ changes, remarks }: Report): string {
  if (changes.length === 0) return remarks.length > 0 ? "No changes in what was compared." : "No changes.";
  const count = changes.filter(({ direction }) => direction === "growth").length;
  return count === 0
    ? "The reach did not grow."
    : `The reach grew, in ${count} ${count === 1 ? "way" : "ways"}.`;
}

function linesOf({ changes, versions, remarks }: Report, quote: Quote): Line[] {
  const section = (heading: string, lines: Line[]): Line[] =>
    lines.length > 0 ? [{ depth: -1, text: heading }, ...lines] : [];
  return [
    ...Object.entries(HEADINGS).flatMap(([direction, heading]) =>
      section(
        heading,
        changes.filter((each) => each.direction === direction).flatMap((each) => linesOfChange(each, quote)),
      ),
    ),
    ...section(
      "App version",
      versions.map(({ app, before, after }) => ({
        depth: 0,
        text: `${quote(app)} changed, and its version was not raised: ${quote(before)} → ${quote(after)}. The catalog takes an update only with a higher one.`,
      })),
    ),
    ...section(
      "Not compared",
      remarks.map((remark) => ({ depth: 0, text: describeLabel(remark, quote) })),
    ),
  ];
}

function linesOfChange(change: Change, quote: Quote): Line[] {
  const { places, details } = change;
  const name = (place: Label[]): string => place.map((label) => describeLabel(label, quote)).join(" > ");
  const more = places.length > MOST_PLACES ? [`${places.length - MOST_PLACES} more`] : [];
  const where = [...places.slice(0, MOST_PLACES).map(name), ...more].join("; ");
  const sentence = describeChange(change, quote).replace(/^./, (first) => first.toUpperCase());
  return [
    { depth: 0, text: where === "" ? sentence : `${sentence}, in ${where}` },
    ...details.map((detail) => ({ depth: detail.depth + 1, text: describeLabel(detail, quote) })),
  ];
}

function toText(report: Report): string {
  const lines = linesOf(report, visible).map(({ depth, text }) =>
    depth < 0 ? `\n${text}:` : `${"  ".repeat(depth + 1)}${text}`,
  );
  return [summarize(report), ...lines].join("\n");
}

/** In a code span nothing is a link, a tag or a mention. */
function toCodeSpan(text: string): string {
  const all = [...visible(text)];
  const shown = all.slice(0, LONGEST_QUOTE).join("") + (all.length > LONGEST_QUOTE ? "…" : "");
  const fence = "`".repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return /^[` ]|[` ]$|^$/.test(shown) ? `${fence} ${shown} ${fence}` : fence + shown + fence;
}

function toMarkdown(report: Report): string {
  const lines = linesOf(report, toCodeSpan).map(({ depth, text }) =>
    depth < 0 ? `\n### ${text}\n` : `${"  ".repeat(depth)}- ${text}`,
  );
  let length = 0;
  const shown = lines.filter((line) => (length += line.length + 1) <= LONGEST_COMMENT);
  const rest = lines.length - shown.length;
  const cut =
    rest > 0 ? [`\n**${rest} more lines do not fit in a comment.** \`--format text\` has them all.`] : [];
  return [`**${summarize(report)}**`, ...shown, ...cut].join("\n");
}

function toJson(report: Report): string {
  const changes = Object.keys(HEADINGS).flatMap((direction) =>
    report.changes
      .filter((each) => each.direction === direction)
      .map((each) => ({ message: linesOfChange(each, String)[0]?.text, ...each })),
  );
  const text = JSON.stringify({ ...report, changes }, undefined, 2);
  // JSON leaves some such characters as they are.
  return text.split("\n").map(visible).join("\n");
}
