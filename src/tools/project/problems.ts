// From a finding and its place to the problem that a tool shows.
import { relative } from "node:path";
import type * as Compiler from "@typespec/compiler";
import { compareText } from "../../permissions/collections.js";
import { LIBRARY_NAME } from "../../platform/names.js";
import { hasEnvFileName } from "../../source/env-files.js";
import { lineAndColumn, type InputError } from "../../source/input-error.js";
import type { Place } from "../../source/place.js";
import { formatProblem, type Problem } from "../problem.js";
import { CommandError, toPlainText } from "../terminal.js";

/** How much of a long line is kept on each side of an underline, and of the underline. */
const EXCERPT_WIDTH = 100;
const MOST_PROBLEMS = 5;

export function fromDiagnostic(
  { getSourceLocation }: Pick<typeof Compiler, "getSourceLocation">,
  base: string,
  { severity, code, message, target, origin }: Compiler.Diagnostic & { origin?: Place },
): Problem {
  const location = typeof target === "symbol" ? undefined : getSourceLocation(target, { locateId: true });
  if (!location || location.isSynthetic) return { severity, code, message };
  const { file, pos, end } = location;
  const finding = { severity, code, message };
  const originExcerpt = origin && toProblem(finding, origin, base).excerpt;
  return toProblem({ ...finding, originExcerpt }, { file, offset: pos, length: end - pos }, base);
}

export function fromInputError({ file, offset = 0, reason }: InputError, base: string): Problem {
  const finding = { severity: "error", code: `${LIBRARY_NAME}/invalid-file`, message: reason } as const;
  return toProblem(finding, { file, offset, length: 1 }, base);
}

/** By file and line. */
export function inOrder(problems: Problem[]): Problem[] {
  return problems.sort(
    ({ spot: a }, { spot: b }) =>
      compareText(a?.file ?? "", b?.file ?? "") ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}

/** The file's path is given from `base`. */
export function toProblem(finding: Problem, { file, offset, length }: Place, base: string): Problem {
  const path = relative(base, file.path).replaceAll("\\", "/");
  if (file.text === "") return { ...finding, spot: { file: path } };
  const { line, column } = lineAndColumn(file, offset);
  const problem = { ...finding, spot: { file: path, line, column } };
  // Such a line may hold a secret.
  if (hasEnvFileName(path) || /\/secret-in-/.test(finding.code ?? "")) return problem;
  const [rest = ""] = file.text.slice(offset, offset + 2 * EXCERPT_WIDTH).split(/[\r\n]/);
  const marked = rest.slice(0, Math.min(length, EXCERPT_WIDTH));
  const before = file.text.slice(offset - Math.min(column - 1, EXCERPT_WIDTH), offset).trimStart();
  return before + rest === ""
    ? problem
    : { ...problem, excerpt: { before, marked, after: rest.slice(marked.length) } };
}

export function unreadable(
  path: string,
  problems: readonly Problem[],
  undone: "compared" | "called",
): CommandError {
  const lines = problems.slice(0, MOST_PROBLEMS).map((each) => `  ${toPlainText(formatProblem(each))}`);
  const reasons =
    lines.length > 0
      ? lines
      : ["  A manifest names a file or a runtime in a form that its schema does not have."];
  const advice = "typespec-copilot check lists all of its faults.";
  return new CommandError(
    [`${path} cannot be read whole, so nothing is ${undone}.`, ...reasons, advice].join("\n"),
  );
}
