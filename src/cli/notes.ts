// The lists that `import`, `sync` and `switch` print.
import type { Imported } from "../tools/import/index.js";
import { toPlainText } from "../tools/terminal.js";

export function describeNotes({
  notes,
  minorNotes = [],
  placeholders,
}: Pick<Imported, "notes" | "placeholders"> & Partial<Imported>): string[] {
  const needed = `A zip needs values for ${placeholders.join(", ")}: put them in env/.env.dev and set the option env to dev.`;
  return [
    ...bulleted("Left out or changed:", notes),
    ...bulleted("Also left out or changed, with no effect on a call:", minorNotes),
    ...(placeholders.length > 0 ? ["", needed] : []),
  ];
}

export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", heading, ...lines.map((line) => `  ${line}`)] : [];
}

export function bulleted(heading: string, lines: readonly string[]): string[] {
  return section(
    heading,
    lines.map((line) => `- ${line}`),
  );
}

/** The lines quote a source, which must not steer the terminal. */
export function printLines(lines: readonly string[]): void {
  console.log(lines.map(toPlainText).join("\n"));
}
