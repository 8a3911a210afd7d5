import { dirname, join } from "node:path";
import type { Program } from "@typespec/compiler";
import { LIBRARY_NAME } from "../../platform/names.js";
import { EnvFiles } from "../../source/env-files.js";
import { isWithin } from "../../source/read-file.js";
import { rewriteTexts } from "../../source/rewrite.js";
import { readDisabled } from "../check/disabled.js";
import { compileQuietly } from "../project/compile.js";
import type { Entry } from "../project/entry.js";
import { inOrder } from "../project/problems.js";
import { withPlainDollars } from "../sample-data/plain-text.js";
import type * as Describe from "./describe/program.js";
import type { Reading } from "./reading.js";
import type { Subject } from "./view.js";

/** Compiles as `check` does, and so emits nothing. */
export async function compileView(entry: Entry, env: string | undefined): Promise<Reading> {
  let subjects: Subject[] | undefined;
  let inputs: string[] = [];
  const isDisabled = readDisabled([], [entry.root, process.cwd()]);
  const { program, problems } = await compileQuietly(
    entry,
    { env, isDisabled },
    async (compiled, library) => {
      const errors = compiled.diagnostics.filter(({ severity }) => severity === "error");
      if (errors.every(({ code }) => code.startsWith(`${LIBRARY_NAME}/`)))
        ({ subjects, inputs } = await describeWith(library, compiled));
    },
  );
  const sources = [...(program?.sourceFiles.keys() ?? [])].map(dirname);
  // A linked library's files lie elsewhere. All within the root is followed anyway.
  const paths = [...sources, ...inputs.filter((path) => !isWithin(entry.root, path))];
  const envFiles = new EnvFiles(entry.root, env);
  return {
    subjects: subjects && rewriteTexts(subjects, (text) => envFiles.mask(text)),
    problems: inOrder(problems),
    paths: paths.filter((path) => !/[\\/]node_modules[\\/]/.test(path)),
  };
}

/** It is loaded the way that the library was, so that the two share their modules. */
async function describeWith(
  library: string,
  program: Program,
): Promise<{ subjects: Subject[]; inputs: string[] }> {
  const path = join(dirname(library), "preview/describe/index.js");
  const { describeSubjects, listInputs }: Partial<typeof Describe> = await program.host.getJsImport(path);
  if (!describeSubjects) throw new Error(`The project's ${LIBRARY_NAME} cannot make a preview. Update it.`);
  return {
    subjects: withPlainDollars(await describeSubjects(program)),
    inputs: (await listInputs?.(program)) ?? [],
  };
}
