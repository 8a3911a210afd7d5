import { dirname, join } from "node:path";
import type { CompilerOptions, Diagnostic, Program } from "@typespec/compiler";
import { asObject } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { DOLLAR_ESCAPE, unescapeTokens } from "../../platform/tokens.js";
import { findSource } from "../project/installation.js";
import type * as Describe from "./describe/index.js";
import type { Entry } from "./entry.js";
import { loadCompiler } from "./installed.js";
import { toProblem } from "./problems.js";
import type { Problem, Subject } from "./view.js";

export interface Compiled {
  /** `undefined` when the compile stopped before there was a model. */
  subjects?: Subject[];
  problems: Problem[];
  /** Those that hold the project's sources, which may lie outside its root. */
  folders: string[];
}

/** Compiles as `tsp compile` would, but emits nothing. */
export async function compileView(entry: Entry, env: string | undefined): Promise<Compiled> {
  try {
    return await compileOrThrow(entry, env);
  } catch (error) {
    // The compiler throws when a library's code does, and the next edit may mend that.
    const message = error instanceof Error ? error.message : String(error);
    return { problems: [{ severity: "error", message }], folders: [] };
  }
}

async function compileOrThrow(entry: Entry, env: string | undefined): Promise<Compiled> {
  const compiler = await loadCompiler(entry);
  const host = { ...compiler.NodeHost, logSink: { log: () => undefined } };
  const entrypoint = compiler.resolvePath(entry.file);
  const [configured, configDiagnostics] = await compiler.resolveCompilerOptions(host, {
    entrypoint,
    cwd: process.cwd(),
    env: process.env,
  });
  const toProblems = (diagnostics: readonly Diagnostic[]): Problem[] =>
    diagnostics
      .map((each) => toProblem(compiler, entry.root, each))
      .map((each) => (configured.warningAsError ? { ...each, severity: "error" } : each));
  if (configDiagnostics.some(isError)) return { problems: toProblems(configDiagnostics), folders: [] };

  // A warning that counts as an error would stop the compile before the model is read.
  const options = { ...withEnv(configured, env), noEmit: true, warningAsError: false };
  const program = await compiler.compile(host, entrypoint, options);
  const library = findLibrary(program);
  const hasModel = program.diagnostics
    .filter(isError)
    .every(({ code }) => code.startsWith(`${LIBRARY_NAME}/`));
  const subjects = hasModel && library ? await describeWith(library, program) : undefined;
  const problems = toProblems([...configDiagnostics, ...program.diagnostics]);
  const folders = [...program.sourceFiles.keys()]
    .filter((path) => !path.includes("/node_modules/"))
    .map(dirname);
  return { subjects, problems: library ? problems : [...problems, ...explainNoLibrary(program)], folders };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

function withEnv(configured: CompilerOptions, env: string | undefined): CompilerOptions {
  if (env === undefined) return configured;
  const { options } = configured;
  return { ...configured, options: { ...options, [LIBRARY_NAME]: { ...options?.[LIBRARY_NAME], env } } };
}

/** The file that gave the program our decorators. Only that copy of the package can read what they stored. */
function findLibrary({ jsSourceFiles }: Program): string | undefined {
  const found = [...jsSourceFiles].find(
    ([, { esmExports }]) => asObject(esmExports.$lib)?.name === LIBRARY_NAME,
  );
  return found?.[0];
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

/** Where this copy came from. Our name on a registry may be anyone's. */
function ownSpecifier(): string {
  const { kind, specifier } = findSource();
  return kind === "path" || kind === "address" ? specifier : `file:<the path of ${LIBRARY_NAME}'s tarball>`;
}

function explainNoLibrary({ jsSourceFiles, diagnostics }: Program): Problem[] {
  const error = (message: string): Problem[] => [{ severity: "error", message }];
  if ([...jsSourceFiles.keys()].some((path) => path.includes(MICROSOFT_NAME))) {
    return error(
      `The project is compiled by Microsoft's library. Switch it with: npm install --save-dev "${MICROSOFT_NAME}@${ownSpecifier()}"`,
    );
  }
  if (diagnostics.some(({ code }) => code === "import-not-found"))
    return error("If the project's packages are not installed yet, run npm install in its folder.");
  return diagnostics.some(isError)
    ? []
    : error(`There is nothing to preview: the project does not import "${LIBRARY_NAME}".`);
}
