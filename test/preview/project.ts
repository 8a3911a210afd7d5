import { join } from "node:path";
import { compileView } from "../../dist/src/tools/preview/compile.js";
import { findEntry } from "../../dist/src/tools/preview/entry.js";
import { createProject, HEADER } from "../support/compile.js";
import { ROOT } from "../support/workspace.js";

export const fromSource = (source, files = {}) => createProject({ "main.tsp": HEADER + source, ...files });
export const fromScenario = (name) => createProject(join(ROOT, "test/scenarios", name));
export const desk = () => createProject(join(ROOT, "test/preview/desk"));

/** The subjects of a project that must compile. */
export async function subjectsOf(root) {
  const { subjects, problems } = await compileView(findEntry(root), undefined);
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(({ spot, message }) => `${spot} ${message}`).join("\n"));
  return subjects;
}
