// What a run found, as text for people and as JSON. Its texts have been made plain, and hold no credential.
import { shorten } from "../../platform/limits.js";
import { formatSize } from "../../source/limits.js";
import { formatSpot } from "../problem.js";
import type { Finding, FunctionReport } from "./report.js";

export const FORMATS = {
  text: toText,
  json: (verified: Verified): string => JSON.stringify(verified, undefined, 2),
};

const MOST_CITATIONS = 5;
const MOST_FINDINGS = 30;
const LONGEST_LINE = 600;

export interface ShownFinding extends Omit<Finding, "at"> {
  file?: string;
  line?: number;
  column?: number;
}

export interface Verified {
  servers: { url: string; findings: ShownFinding[] }[];
  functions: (Omit<FunctionReport, "findings"> & { server?: string; findings: ShownFinding[] })[];
  /** Those about the run as a whole. */
  findings: ShownFinding[];
}

export function findingsOf({ servers, functions, findings }: Verified): ShownFinding[] {
  return [...[...servers, ...functions].flatMap((each) => each.findings), ...findings];
}

function toText(verified: Verified): string {
  const { servers, functions, findings } = verified;
  const called = functions.filter(({ request }) => request !== undefined).length;
  const counts = (["error", "warning"] as const).map((kind) =>
    counted(findingsOf(verified).filter(({ severity }) => severity === kind).length, kind),
  );
  const isShared = (name: string): boolean =>
    new Set(functions.flatMap((each) => (each.name === name ? each.action : []))).size > 1;
  const blocks = [
    ...servers
      .filter((each) => each.findings.length > 0)
      .map((each) => [`${each.url}:`, ...indented(toLines(each.findings))]),
    ...functions.map((each) =>
      describeFunction(each, isShared(each.name) ? `${each.action}.${each.name}` : each.name),
    ),
    [
      ...toLines(findings),
      `${counted(called, "function")} called, ${functions.length - called} skipped: ${counts.join(", ")}.`.replace(
        /^no/,
        "No",
      ),
    ],
  ];
  return blocks.map((lines) => lines.map((line) => shorten(line, LONGEST_LINE)).join("\n")).join("\n\n");
}

function describeFunction(report: Verified["functions"][number], label: string): string[] {
  const {
    request,
    skipped,
    status,
    mediaType,
    items,
    bytes,
    milliseconds,
    citations = [],
    findings,
  } = report;
  const facts = [
    [status, mediaType].filter(Boolean).join(" "),
    items === undefined ? "" : counted(items, "item"),
    bytes === undefined ? "" : formatSize(bytes),
    milliseconds === undefined ? "" : `${milliseconds.toLocaleString("en")} ms`,
  ].filter(Boolean);
  const cited = citations.slice(0, MOST_CITATIONS).map(({ title = "(no title)", subtitle, url }, index) => {
    const parts = [title, subtitle].flatMap((text) => (text ? shorten(text, 80) : []));
    return `[${index + 1}] ${[...parts, url ?? []].flat().join(" | ")}`;
  });
  const more =
    citations.length > MOST_CITATIONS
      ? [`And ${counted(citations.length - MOST_CITATIONS, "more citation")}.`]
      : [];
  return [
    `${label}${report.app === undefined ? "" : ` (${report.app})`}: ${request ?? `skipped. ${skipped}`}`,
    ...indented([...(facts.length > 0 ? [facts.join(", ")] : []), ...cited, ...more, ...toLines(findings)]),
  ];
}

function toLines(findings: readonly ShownFinding[]): string[] {
  const lines = (["error", "warning", "note"] as const)
    .flatMap((kind) => findings.filter(({ severity }) => severity === kind))
    .map(
      ({ severity, message, file, line, column }) =>
        `${file === undefined || severity === "note" ? "" : `${formatSpot({ file, line, column })} - `}${severity}: ${message}`,
    );
  const rest = lines.length - MOST_FINDINGS;
  return rest > 0
    ? [...lines.slice(0, MOST_FINDINGS), `And ${rest} more, which --format json lists.`]
    : lines;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function counted(count: number, word: string): string {
  return `${count === 0 ? "no" : count.toLocaleString("en")} ${word}${count === 1 ? "" : "s"}`;
}
