import type { Program } from "@typespec/compiler";
import { checkProject } from "./checks/index.js";
import { tidyForOtherEmitters } from "./read/compiler/other-emitters.js";
import { LIBRARY_NAME } from "./diagnostics/catalogue.js";
import { createReport } from "./diagnostics/report.js";
import { recoverOnce } from "./disk.js";
import { readProject } from "./read/project/index.js";
import type { Reader } from "./read/reader.js";
import type { Project } from "./model/types.js";
import { asObject, objectsIn } from "./platform/json.js";
import { followInputs } from "./read/compiler/follow-inputs.js";

export interface Analysis {
  project: Project;
  reader: Reader;
}

const analyses = new WeakMap<Program, Promise<Analysis>>();
const checkedProjects = new WeakMap<Program, Project>();

/** The checked model of a program. It is made once, however many of validator, linter and emitter ask. */
export function analyse(program: Program): Promise<Analysis> {
  const analysis = analyses.get(program) ?? readAndCheck(program);
  analyses.set(program, analysis);
  return analysis;
}

/** The model once `$onValidate` has run. Linter rules cannot wait for it on older compilers. */
export function checkedProject(program: Program): Project | undefined {
  return checkedProjects.get(program);
}

/** The checks run here and not in the emitter, because the language server runs no emitter. */
export async function $onValidate(program: Program): Promise<void> {
  await analyse(program);
}

async function readAndCheck(program: Program): Promise<Analysis> {
  recoverOnce(program);
  const report = createReport(program);
  const analysis = await readProject(program, report);
  followInputs(program, [...analysis.reader.files.consulted, ...(analysis.project.toolkit?.consulted ?? [])]);
  await checkProject(analysis.project, report, program);
  checkedProjects.set(program, analysis.project);
  tidyForOtherEmitters(program);
  announceOutputFolder(program, analysis.project.options.outputDir);
  return analysis;
}

/** Under an npm alias the compiler does not find our options, and would print the wrong folder. */
function announceOutputFolder(program: Program, outputDir: string | undefined): void {
  const emitter = objectsIn(asObject(program)?.emitters).find(
    ({ metadata }) => asObject(metadata)?.name === LIBRARY_NAME,
  );
  if (emitter && outputDir !== undefined) emitter.emitterOutputDir = outputDir;
}
