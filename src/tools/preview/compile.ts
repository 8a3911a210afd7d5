import { dirname, join } from "node:path";
import type { Program } from "@typespec/compiler";
import { asObject } from "../../platform/json.js";
import { LIBRARY_NAME } from "../../platform/names.js";
import { DOLLAR_ESCAPE, unescapeTokens } from "../../platform/tokens.js";
import type { Problem } from "../problem.js";
import { compileQuietly } from "../project/compile.js";
import type { Entry } from "../project/entry.js";
import type * as Describe from "./describe/index.js";
import type { Subject } from "./view.js";

export interface Compiled {
  /** `undefined` when the compile stopped before there was a model. */
  subjects?: Subject[];
  problems: Problem[];
  /** Those that hold the project's sources, which may lie outside its root. */
  folders: string[];
}

/** Compiles as `tsp compile` would, but emits nothing. */
export async function compileView(entry: Entry, env: string | undefined): Promise<Compiled> {
  let subjects: Subject[] | undefined;
  const { program, problems } = await compileQuietly(
    entry,
    { env, noEmit: true },
    async (compiled, library) => {
      const errors = compiled.diagnostics.filter(({ severity }) => severity === "error");
      if (errors.every(({ code }) => code.startsWith(`${LIBRARY_NAME}/`)))
        subjects = await describeWith(library, compiled);
    },
  );
  const sources = [...(program?.sourceFiles.keys() ?? [])].filter((path) => !path.includes("/node_modules/"));
  return { subjects, problems, folders: sources.map(dirname) };
}

/** It is loaded the way that the library was, so that the two share their modules. */
async function describeWith(library: string, program: Program): Promise<Subject[]> {
  const path = join(dirname(library), "preview/describe/index.js");
  const { describeSubjects }: Partial<typeof Describe> = await program.host.getJsImport(path);
  if (!describeSubjects) throw new Error(`The project's ${LIBRARY_NAME} cannot make a preview. Update it.`);
  return withPlainDollars(await describeSubjects(program));
}

/** In a card, an invisible character keeps the page from taking such a sign for the start of a binding. */
function withPlainDollars(subjects: Subject[]): Subject[] {
  const text = JSON.stringify(subjects, (_, value: unknown) =>
    asObject(value)?.type === "AdaptiveCard"
      ? JSON.parse(JSON.stringify(value).replace(DOLLAR_ESCAPE, "$$\u2060"))
      : value,
  );
  return JSON.parse(unescapeTokens(text));
}
