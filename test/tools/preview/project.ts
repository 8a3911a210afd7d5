import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileView } from "../../../dist/src/tools/preview/compile.js";
import { findEntry } from "../../../dist/src/tools/project/entry.js";
import { fromFolder, writeFiles } from "../../support/compile.js";

export { fromSource } from "../../support/compile.js";
export const fromScenario = (name) => fromFolder("scenarios", name);
export const fromSample = (name) => fromFolder("../samples", name);
export const desk = () => fromFolder("tools/preview/desk");

export function edit(root, path, from, to) {
  writeFiles(root, { [path]: readFileSync(join(root, path), "utf8").replace(from, to) });
}

/** The subjects of a project that must compile. */
export async function subjectsOf(root) {
  const { subjects, problems } = await compileView(findEntry(root), undefined);
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(({ spot, message }) => `${spot} ${message}`).join("\n"));
  return subjects;
}
