// Compiles a user's project with the project's own compiler and libraries, and writes nothing into it.
import type { CompilerHost, CompilerOptions, Diagnostic, Program } from "@typespec/compiler";
import { asObject } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import type { Problem } from "../problem.js";
import type { Entry } from "./entry.js";
import { installedName, loadCompiler } from "./installed.js";
import { fromDiagnostic } from "./problems.js";

export interface QuietOptions {
  /** With `null`, nothing is filled, whatever the project's configuration says. */
  env?: string | null;
  appManifest?: string;
  /** Default: the nearest tspconfig.yaml. */
  configPath?: string;
  /** With this, the running package's compiler compiles, through the host that it gives. */
  standIn?(host: CompilerHost): CompilerHost;
  /** Where our emitter alone writes its files. Without it the emitters make theirs, and drop them. */
  outputDir?: string;
  /** Sets of our rules, besides those that the project names. */
  ruleSets?: readonly string[];
  /** The folder from which a problem's file is given. */
  base?: string;
  /** Tells the warnings that are left out. */
  isDisabled?(code: string): boolean;
}

/** `then` is given the program and the file of ours that it loaded. What it adds to the diagnostics counts too. */
export async function compileQuietly(
  entry: Entry,
  {
    env,
    appManifest,
    configPath,
    standIn,
    outputDir,
    ruleSets = [],
    base = entry.root,
    isDisabled,
  }: QuietOptions,
  then?: (program: Program, library: string) => Promise<void>,
): Promise<{ program?: Program; problems: Problem[] }> {
  try {
    const compiler = await (standIn ? import("@typespec/compiler") : loadCompiler(entry));
    const quiet = { ...compiler.NodeHost, logSink: { log: () => undefined } };
    const host = standIn?.(quiet) ?? quiet;
    const entrypoint = compiler.resolvePath(entry.file);
    const [configured, configDiagnostics] = await compiler.resolveCompilerOptions(host, {
      entrypoint,
      configPath: configPath && compiler.resolvePath(configPath),
      cwd: process.cwd(),
      env: process.env,
    });
    const toProblems = (diagnostics: readonly Diagnostic[]): Problem[] =>
      diagnostics
        .filter((each) => isError(each) || !isDisabled?.(each.code))
        .map((each) => fromDiagnostic(compiler, base, each))
        .map((each) => (configured.warningAsError ? { ...each, severity: "error" } : each));
    if (configDiagnostics.some(isError)) return { problems: toProblems(configDiagnostics) };

    // A warning that counts as an error would stop the compile before the model is read.
    const options = {
      ...withOptions(configured, { env, "app-manifest": appManifest }),
      dryRun: true,
      warningAsError: false,
    };
    if (outputDir !== undefined)
      Object.assign(options, withOptions(options, { "emitter-output-dir": outputDir }), {
        emit: [installedName(entry)],
        dryRun: false,
        outputDir,
      });
    const { linterRuleSet: linter } = options;
    const sets = ruleSets.map((set) => `${installedName(entry)}/${set}` as const);
    if (sets.length > 0)
      options.linterRuleSet = { ...linter, extends: [...(linter?.extends ?? []), ...sets] };
    const program = await compiler.compile(host, entrypoint, options);
    const library = findLibrary(program);
    if (library) await then?.(program, library);
    const problems = toProblems([...configDiagnostics, ...program.diagnostics]);
    return { program, problems: library ? problems : [...problems, ...explainNoLibrary(program)] };
  } catch (error) {
    // The compiler throws when a library's code does, and the next edit may mend that.
    return {
      problems: [{ severity: "error", message: error instanceof Error ? error.message : String(error) }],
    };
  }
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

function withOptions(
  configured: CompilerOptions,
  own: Record<string, string | null | undefined>,
): CompilerOptions {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const merge = (name: string, added: typeof given): Record<string, unknown> =>
    Object.fromEntries(
      [...Object.entries(configured.options?.[name] ?? {}), ...added].filter(([key]) => own[key] !== null),
    );
  const options = { [LIBRARY_NAME]: merge(LIBRARY_NAME, given), [MICROSOFT_NAME]: merge(MICROSOFT_NAME, []) };
  return { ...configured, options: { ...configured.options, ...options } };
}

/** The file that gave the program our decorators. Only that copy of the package can read what they stored. */
function findLibrary({ jsSourceFiles }: Program): string | undefined {
  const found = [...jsSourceFiles].find(
    ([, { esmExports }]) => asObject(esmExports.$lib)?.name === LIBRARY_NAME,
  );
  return found?.[0];
}

function explainNoLibrary({ jsSourceFiles, diagnostics }: Program): Problem[] {
  const error = (message: string): Problem[] => [{ severity: "error", message }];
  if ([...jsSourceFiles.keys()].some((path) => path.includes(MICROSOFT_NAME))) {
    return error(
      "The project is compiled by Microsoft's library. Run typespec-copilot switch in its folder.",
    );
  }
  if (diagnostics.some(({ code }) => code === "import-not-found"))
    return error("If the project's packages are not installed yet, run npm install in its folder.");
  return diagnostics.some(isError)
    ? []
    : error(`There is nothing to look at: the project does not import "${LIBRARY_NAME}".`);
}
