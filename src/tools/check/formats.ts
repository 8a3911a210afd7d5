// The findings of a check as text for people, and in the forms that other programs read.
import { unique } from "../../permissions/collections.js";
import { LIBRARY_NAME } from "../../platform/names.js";
import { formatProblem, type Problem } from "../problem.js";
import { OWN_PACKAGE } from "../project/installation.js";
import { toPlainText } from "../terminal.js";
import type { Checked } from "./index.js";

export const FORMATS = { text: toText, json: toJsonList, github: toCommands, sarif: toSarif };

function toText({ subject, problems }: Checked): string {
  const entries = problems.map((problem) => {
    const { spot, excerpt } = problem;
    if (!excerpt) return `${toPlainText(formatProblem(problem))}\n`;
    const { before, marked, after } = excerpt;
    const number = String(spot?.line);
    const underline = " ".repeat(before.length) + "^".repeat(Math.max(1, marked.length));
    const lines = [
      formatProblem(problem),
      `  ${number} | ${before}${marked}${after}`,
      `  ${" ".repeat(number.length)} | ${underline}`,
    ];
    return `${lines.map(toPlainText).join("\n")}\n`;
  });
  return [...entries, toPlainText(`${subject}: ${summarize(problems)}.`)].join("\n");
}

function summarize(problems: readonly Problem[]): string {
  const counts = (["error", "warning"] as const).map((kind) => {
    const count = problems.filter(({ severity }) => severity === kind).length;
    return `${count === 0 ? "no" : count} ${kind}${count === 1 ? "" : "s"}`;
  });
  return counts.join(", ");
}

interface Row {
  code: string;
  severity: Problem["severity"];
  message: string;
  file: string;
  line: number;
  column: number;
}

/** What concerns no line is put on the first, since the programs that read these want one. */
function toRows({ subject, problems }: Checked): Row[] {
  return problems.map(({ code = `${LIBRARY_NAME}/not-compiled`, severity, message, spot }) => {
    const { file = subject.replaceAll("\\", "/"), line = 1, column = 1 } = spot ?? {};
    return { code, severity, message, file, line, column };
  });
}

function toJsonList(checked: Checked): string {
  return JSON.stringify(toRows(checked), undefined, 2);
}

/** GitHub Actions turns each of these lines into an annotation. */
function toCommands(checked: Checked): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const lines = toRows(checked).map(({ code, severity, message, file, line, column }) => {
    const properties = Object.entries({ file, line, col: column, title: code }).map(
      ([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`,
    );
    return `::${severity} ${properties.join(",")}::${escape(message, /[%\r\n]/g)}`;
  });
  return [...lines, `Checked: ${summarize(checked.problems)}.`].join("\n");
}

function toSarif(checked: Checked): string {
  const rows = toRows(checked);
  const codes = unique(rows.map(({ code }) => code));
  const results = rows.map(({ code, severity, message, file, line, column }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    // Brackets would make a link of users' text.
    message: { text: message.replace(/\[([^\]]*)\]\(/g, "\\[$1\\](") },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  const driver = { name: OWN_PACKAGE.name, version: OWN_PACKAGE.version, rules: codes.map((id) => ({ id })) };
  const runs = [{ tool: { driver }, columnKind: "utf16CodeUnits", results }];
  return JSON.stringify(
    { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs },
    undefined,
    2,
  );
}
