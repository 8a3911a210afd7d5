import type { Program } from "@typespec/compiler";
import { analyse } from "../../../validate.js";
import { exampleOfType, readOpExamples } from "../../sample-data/examples.js";
import { describeSamples } from "../../sample-data/index.js";
import type { Subject } from "../view.js";
import { subjectsOf } from "./index.js";

/** The paths that the compile read or looked for, besides its `.tsp` files. */
export async function listInputs(program: Program): Promise<string[]> {
  return [...(await analyse(program)).reader.files.consulted];
}

/** What the page shows of a TypeSpec program. */
export async function describeSubjects(program: Program): Promise<Subject[]> {
  const { project, reader } = await analyse(program);
  return subjectsOf(project, (target) =>
    describeSamples(target, readOpExamples(program, reader.grants.get(target)?.operation), (holder) =>
      exampleOfType(program, holder),
    ),
  );
}
