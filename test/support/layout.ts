// Whether `tsp format` would leave a project as it is.
import { MANIFEST } from "@typespec/compiler";
import { satisfies } from "semver";
import { expect } from "vitest";
import { TYPESPEC_RANGE } from "../../dist/src/tools/project/package-file.js";

/** The layout changes between releases, and we write that of the release which a new project gets. */
export const HAS_PROJECTS_FORMATTER = satisfies(MANIFEST.version, TYPESPEC_RANGE);

/** Runs what `tsp format` runs on each file, without a process of its own. `files` are texts by path. */
export async function expectFormatted(files) {
  if (!HAS_PROJECTS_FORMATTER) return;
  const { format, getFormatterFromFilename } =
    await import("../../node_modules/@typespec/compiler/dist/src/core/formatter.js");
  for (const [path, text] of Object.entries(files)) {
    const formatter = getFormatterFromFilename(path);
    if (formatter) expect(String(text), path).toBe(await format(String(text), formatter));
  }
}
