// Works out every edit that a project still needs. It writes nothing.
import { posix, relative } from "node:path";
import { readToolkit } from "../../package/toolkit.js";
import { groupAlike, unique } from "../../permissions/collections.js";
import { MICROSOFT_NAME } from "../../platform/names.js";
import { COMPILE_STEP, isUsualProjectFile, PROJECT_FILE, ZIP_STEP } from "../../platform/toolkit.js";
import { readProjectFiles } from "../../source/env-files.js";
import { InputError } from "../../source/input-error.js";
import { placesIn } from "../../source/place.js";
import { listFolder } from "../../source/read-file.js";
import type { Problem } from "../problem.js";
import { foldersUpFrom } from "../project/paths.js";
import { isInstalled, tryCompile } from "./commands.js";
import { findUsualBuild, switchCompileSteps, type Build } from "./compile-steps.js";
import { Draft, Refusal } from "./draft.js";
import { switchLaterSteps } from "./later-steps.js";
import { chooseOutput, setOption } from "./output-folder.js";
import { switchDependencies } from "./package-edits.js";
import { PACKAGE_FILE } from "./package-json.js";
import { commandOf, compileArgumentsOf, provisionOf, stepsOf } from "./steps.js";

export interface Plan {
  draft: Draft;
  builds: Build[];
  /** Whether the project's packages are not yet those that it will name. */
  needsInstall: boolean;
  /** Those of a compile. Where the source could not be read, the steps that depend on it are not planned. */
  errors: Problem[];
  differences: string[];
  /** What is left for the user to do. */
  notes: string[];
}

export async function planSwitch(root: string): Promise<Plan> {
  const draft = new Draft(root);
  switchDependencies(draft);
  const needsInstall = draft.changes.length > 0 || !isInstalled(root);

  const notes: string[] = [];
  const files = listProjectFiles(root).flatMap((file) => {
    try {
      return { file, build: switchCompileSteps(draft, file) };
    } catch (error) {
      // A copy that no longer works must not hold up the files that do.
      if (isUsualProjectFile(file) || !(error instanceof Refusal || error instanceof InputError)) throw error;
      notes.push(
        `${file} is not switched: ${error.reason.replace(/\.?$/, ".")} Mend it and switch again, or delete it.`,
      );
      return [];
    }
  });
  const usual = files.find(({ build }) => build)?.build ?? findUsualBuild(root);
  const groups = groupAlike(files, ({ build = usual }) => [build.entry, build.config]);

  const plan: Plan = { draft, builds: [], needsInstall, errors: [], differences: [], notes };
  for (const group of groups.length > 0 ? groups : [[]])
    await planBuild(
      plan,
      group[0]?.build ?? usual,
      group.map(({ file }) => file),
    );
  return { ...plan, differences: unique(plan.differences), notes: unique(plan.notes) };
}

/** The main file comes first. */
function listProjectFiles(root: string): string[] {
  const names = listFolder(root).filter((name) => PROJECT_FILE.test(name));
  const outer = foldersUpFrom(root)
    .flatMap((folder) => (names.length > 0 ? [] : readProjectFiles(folder)))
    .find(({ text }) => text.includes(COMPILE_STEP));
  if (outer)
    throw new Refusal(
      `${relative(root, outer.path)} has a ${COMPILE_STEP} step, and is not beside ${PACKAGE_FILE}. A compile looks for the Toolkit's files in its own project, so bring the two into one folder.`,
    );
  return names.sort(
    (a, b) => Number(isUsualProjectFile(b)) - Number(isUsualProjectFile(a)) || a.length - b.length,
  );
}

async function planBuild(plan: Plan, build: Build, files: readonly string[]): Promise<void> {
  const { draft, needsInstall } = plan;
  const { root } = draft;
  plan.builds.push(build);
  if (
    build.manifest !== undefined &&
    setOption(draft, build, "app-manifest", posix.normalize(build.manifest))
  )
    draft.done.push(`${posix.normalize(build.config)} names ${build.manifest} as the app manifest.`);

  const { facts, errors } = await tryCompile({ root, build, isInstalled: !needsInstall });
  plan.errors.push(...errors);
  if (!facts) return void plan.notes.push(explainUnread(draft, files));
  plan.differences.push(...facts.differences);
  if (!facts.isEmitted && draft.bytesOf(posix.normalize(build.config)))
    plan.notes.push(
      `${posix.normalize(build.config)} does not list "${MICROSOFT_NAME}" under emit, so a compile without --emit writes no package.`,
    );

  // Microsoft's library builds one package. For several, a compile's warnings give the steps.
  const [only, second] = facts.packages;
  if (!only || second || files.length === 0) return;
  const zips = files.some((file) => stepsOf(draft, file).some(({ step }) => step.uses === ZIP_STEP));
  const output = zips ? chooseOutput(draft, build, only) : { ...only, earlier: [] };
  const toolkit = readToolkit(root, placesIn);
  for (const file of files) {
    const { environments = [] } = toolkit?.files.find(({ name }) => name === file) ?? {};
    const isSet = (variable: string): boolean =>
      environments.some(({ variables }) => variables.has(variable));
    const notes = switchLaterSteps(draft, file, output, isSet);
    // What has an error may be missing from the package, and its steps only look needless.
    if (errors.length === 0) plan.notes.push(...notes);
  }
}

/** Microsoft's template writes a `.tsp` file in an earlier step, and keeps that out of git. */
function explainUnread(draft: Draft, files: readonly string[]): string {
  const commands = files.slice(0, 1).flatMap((file) => {
    const steps = provisionOf(draft, file);
    const compile = steps.findIndex((each) => compileArgumentsOf(draft, each) !== undefined);
    return steps
      .slice(0, Math.max(compile, 0))
      .flatMap((each) => commandOf(each)?.replaceAll("${{TEAMSFX_ENV}}", "dev") ?? [])
      .filter((command) => !/^(npm (install|ci|i)|echo)\b/.test(command));
  });
  const hint =
    commands.length > 0
      ? ` A missing file may be one that provisioning writes, with: ${commands.join("; ")}`
      : "";
  return `The source could not be read, so its register steps and its output folder are not seen to. Run switch again once it compiles.${hint}`;
}
