import type { Program } from "@typespec/compiler";
import { checkProject } from "./checks/index.js";
import { findOwnOutput, recoverOnce } from "./disk.js";
import { followInputs } from "./read/compiler/follow-inputs.js";
import { tidyForOtherEmitters } from "./read/compiler/other-emitters.js";
import { announceOutputFolder } from "./read/compiler/output-folder.js";
import { readProject } from "./read/project/index.js";
import type { Analysis } from "./read/reader.js";

const analyses = new WeakMap<Program, Promise<Analysis>>();
const checked = new WeakMap<Program, Analysis>();

/** The checked model of a program. It is made once, however many of validator, linter and emitter ask. */
export function analyse(program: Program): Promise<Analysis> {
  const analysis = analyses.get(program) ?? readAndCheck(program);
  analyses.set(program, analysis);
  return analysis;
}

/** The model once `$onValidate` has run. Linter rules cannot wait for it on older compilers. */
export function finishedAnalysis(program: Program): Analysis | undefined {
  return checked.get(program);
}

/** The checks run here and not in the emitter, because the language server runs no emitter. */
export async function $onValidate(program: Program): Promise<void> {
  await analyse(program);
}

async function readAndCheck(program: Program): Promise<Analysis> {
  recoverOnce(program);
  const analysis = await readProject(program, findOwnOutput(program));
  followInputs(program, [...analysis.reader.files.consulted, ...(analysis.project.toolkit?.consulted ?? [])]);
  await checkProject(analysis.project, analysis.reader.report);
  checked.set(program, analysis);
  tidyForOtherEmitters(program);
  announceOutputFolder(program, analysis.project.options.outputDir);
  return analysis;
}
