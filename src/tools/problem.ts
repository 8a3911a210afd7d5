// A finding as the tools show it.
export interface Problem {
  severity: "error" | "warning";
  /** With the name of the library that it is from. */
  code?: string;
  message: string;
  /** Its path has forward slashes. Lines and columns count from 1, and a file that is at fault as a whole has none. */
  spot?: { file: string; line?: number; column?: number };
  /** The source line, in three parts. */
  excerpt?: { before: string; marked: string; after: string };
  /** For a fault in a file such as a card, whose spot is the `.tsp` line that stands for it: that file's line. */
  originExcerpt?: Problem["excerpt"];
}

export function formatSpot({ file, line, column }: NonNullable<Problem["spot"]>): string {
  return line === undefined ? file : `${file}:${line}:${column}`;
}

/** In the form that `tsp compile` prints, which editors turn into links. */
export function formatProblem({ severity, code, message, spot }: Problem): string {
  return `${spot ? `${formatSpot(spot)} - ` : ""}${severity}${code ? ` ${code}` : ""}: ${message}`;
}
