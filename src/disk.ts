// A compile's dealings with the writer, and the diagnostics for them.
import { join, resolve } from "node:path";
import type { Program } from "@typespec/compiler";
import { TOOLKIT_FOLDER } from "./model/layout.js";
import { LEDGER_FILE, listUnchanged } from "./output/ledger.js";
import type { Recovery } from "./output/settle.js";
import { writeOutput } from "./output/write-output.js";
import { recover, WriteError, type FileToWrite } from "./output/writer.js";
import { LIBRARY_NAME } from "./platform/names.js";
import { readOptions } from "./read/project/options.js";
import { createReport, projectPath, type ProgramReport } from "./read/report.js";
import { listFolder } from "./source/read-file.js";

const recovered = new WeakSet<Program>();

/** Takes back what a killed run left in the project and in its output, however this compile will end. */
export function recoverOnce(program: Program): void {
  const { designTimeBuild, dryRun, outputDir } = program.compilerOptions;
  if (designTimeBuild || dryRun || recovered.has(program)) return;
  recovered.add(program);
  const report = createReport(program);
  const root = resolve(program.projectRoot);
  const configured = readOptions(program, () => undefined, undefined).outputDir;
  const output = resolve(configured ?? join(outputDir ?? join(root, "tsp-output"), LIBRARY_NAME));
  for (const folder of new Set([root, output])) {
    try {
      recover(folder, (recovery) => {
        reportKept(program, recovery);
        if (recovery.isUndone && folder !== output) report("output-not-written/project", undefined, {});
      });
    } catch (error) {
      if (!(error instanceof WriteError)) throw error;
      // A leftover that does no harm must not fail a compile which has nothing to write there.
      if (error.isMixed) reportFailure(program, error);
    }
  }
}

/** Tells a file that a compile wrote where sources are looked for, and a folder that holds only such files. */
export function findOwnOutput({ projectRoot }: Program): (path: string) => boolean {
  const own = new Set(["", "appPackage"].flatMap((folder) => listUnchanged(resolve(projectRoot, folder))));
  const isOwn = (path: string): boolean => {
    const names = listFolder(path);
    return own.has(path) || (names.length > 0 && names.every((name) => isOwn(join(path, name))));
  };
  return (path) => own.size > 0 && isOwn(path);
}

export function writeToDisk(program: Program, folder: string, files: readonly FileToWrite[]): void {
  const report = createReport(program);
  const warn = createMildReport(program);
  const shown = (path: string): string => projectPath(program, resolve(folder, path));
  const ledger = shown(LEDGER_FILE);
  const isToolkitFolder = [TOOLKIT_FOLDER, "appPackage"].some(
    (each) => folder === resolve(program.projectRoot, each),
  );
  try {
    const { blocking, newerFormat, damage, setAside } = writeOutput(
      folder,
      files,
      isToolkitFolder && !program.compilerOptions.warningAsError,
      (recovery) => reportKept(program, recovery),
    );
    if (newerFormat) report("output-not-written/newer", undefined, { ledger, format: newerFormat });
    else if (!damage)
      for (const path of blocking) report("output-not-written/foreign", undefined, { path: shown(path) });
    else if (blocking.length === 0) warn("output-list-damaged", undefined, { ledger, damage });
    else report("output-not-written/damaged", undefined, { ledger, damage, names: blocking.join(", ") });
    if (!setAside) return;
    const { foreign, edited } = setAside;
    const aside = shown(setAside.folder);
    if (foreign.length > 0) warn("output-set-aside", undefined, { names: foreign.join(", "), folder: aside });
    if (edited.length > 0)
      warn("output-set-aside/edited", undefined, { names: edited.join(", "), folder: aside });
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
    reportFailure(program, error);
  }
}

function reportFailure(program: Program, { path, reason, isMixed }: WriteError): void {
  const values = { path: projectPath(program, path), cause: reason };
  createReport(program)(isMixed ? "output-not-written/mixed" : "output-not-written", undefined, values);
}

function reportKept(program: Program, { keptIn }: Recovery): void {
  if (keptIn === undefined) return;
  createMildReport(program)("output-set-aside/interrupted", undefined, {
    folder: projectPath(program, keptIn),
  });
}

/** Under warn-as-error, a warning would fail a compile whose source is right and whose output is written. */
function createMildReport(program: Program): ProgramReport {
  if (!program.compilerOptions.warningAsError) return createReport(program);
  return createReport(program, ({ code, message }) =>
    program.host.logSink.log({ level: "warning", code, message }),
  );
}
