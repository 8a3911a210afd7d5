// Whether `tsp format` would leave a project as it is.
import { expect } from "vitest";
import { NEEDS } from "./needs.js";

/** Runs what `tsp format` runs on each file, without a process of its own. `files` are texts by path. */
export async function expectFormatted(files) {
  if (!NEEDS.formatter.isMet) return;
  const { format, getFormatterFromFilename } =
    await import("../../node_modules/@typespec/compiler/dist/src/core/formatter.js");
  for (const [path, text] of Object.entries(files)) {
    const formatter = getFormatterFromFilename(path);
    if (formatter) expect(String(text), path).toBe(await format(String(text), formatter));
  }
}
