import { relative } from "node:path";
import type * as Compiler from "@typespec/compiler";
import type { Problem } from "./view.js";

/** How much of a long line is kept on each side of an underline, and of the underline. */
const EXCERPT_WIDTH = 100;

export function toProblem(
  { getSourceLocation }: Pick<typeof Compiler, "getSourceLocation">,
  root: string,
  { severity, code, message, target }: Compiler.Diagnostic,
): Problem {
  const location = typeof target === "symbol" ? undefined : getSourceLocation(target, { locateId: true });
  if (!location || location.isSynthetic) return { severity, code, message };
  const { file, pos, end } = location;
  const { line, character } = file.getLineAndCharacterOfPosition(pos);
  const path = relative(root, file.path).replaceAll("\\", "/");
  const problem = { severity, code, message, spot: `${path}:${line + 1}:${character + 1}` };
  // An env file's line may hold a secret.
  if (/(^|\/)\.env/.test(path)) return problem;

  const [rest = ""] = file.text.slice(pos, pos + 2 * EXCERPT_WIDTH).split(/[\r\n]/);
  const marked = rest.slice(0, Math.min(end - pos, EXCERPT_WIDTH));
  const before = file.text.slice(pos - Math.min(character, EXCERPT_WIDTH), pos).trimStart();
  return before + rest === ""
    ? problem
    : { ...problem, excerpt: { before, marked, after: rest.slice(marked.length) } };
}

/** In the form that `tsp compile` prints, which editors turn into links. */
export function formatProblem({ severity, code, message, spot }: Problem): string {
  return `${spot ? `${spot} - ` : ""}${severity}${code ? ` ${code}` : ""}: ${message}`;
}
