// The steps that read what a compile writes: those that register, and the one that zips.
import { posix } from "node:path";
import { APP_MANIFEST_FILE, TOOLKIT_FOLDER } from "../../model/layout.js";
import { registerStep, type Registration } from "../../model/registrations.js";
import { toStepPath } from "../../model/toolkit-zip.js";
import { asString } from "../../platform/json.js";
import { placeholdersIn, registrationVariable } from "../../platform/tokens.js";
import { CREATE_STEP, variablesWrittenBy, versionNeededFor, ZIP_STEP } from "../../platform/toolkit.js";
import type { PackageFacts } from "./describe.js";
import type { Draft } from "./draft.js";
import {
  commandOf,
  compileArgumentsOf,
  provisionOf,
  readProjectFile,
  stepsOf,
  type PlacedStep,
} from "./steps.js";
import { insertItem, moveItem, setValue } from "./yaml-edits.js";

export interface Output extends PackageFacts {
  /** The folders that its files were in before. */
  earlier: string[];
}

/** `isSet` tells the variables that one of the file's environments sets. Gives what is left for the user to do. */
export function switchLaterSteps(
  draft: Draft,
  file: string,
  output: Output,
  isSet: (variable: string) => boolean,
): string[] {
  const notes = pointAtOutput(draft, file, output);
  for (const registration of output.registrations) {
    const { variable, auth } = registration;
    if (provisionOf(draft, file).some(({ step }) => variablesWrittenBy(step).includes(variable))) continue;
    // The Toolkit added a step for each id that it named itself.
    const isOwnId = variable !== registrationVariable(auth.scheme?.name ?? "");
    if (!(isOwnId && isSet(variable))) notes.push(...addRegisterStep(draft, file, output, registration));
  }
  return [...notes, ...moveBehindCompile(draft, file, output)];
}

function pathIn(draft: Draft, { given }: PlacedStep, key: string): string | undefined {
  const path = asString(given[key]);
  return path && toStepPath(draft.root, path.replaceAll("\\", "/"));
}

function pointAtOutput(draft: Draft, file: string, { folder, earlier, descriptions }: Output): string[] {
  return stepsOf(draft, file).flatMap((placed) => {
    const { lifecycle, index, step, given } = placed;
    const point = (key: string, name: string): void => {
      const path = toStepPath(draft.root, folder, name);
      if (pathIn(draft, placed, key) === path) return;
      draft.edit(file, (text) => setValue(text, [lifecycle, index, "with", key], path));
      draft.done.push(`${file} gives ${String(step.uses)} ${path}.`);
    };
    const readsManifest =
      step.uses === ZIP_STEP || (/^teamsApp\//.test(String(step.uses)) && "manifestPath" in given);
    // With the Toolkit's own folder, the step's path does not count.
    if (readsManifest && folder !== `./${TOOLKIT_FOLDER}`) point("manifestPath", APP_MANIFEST_FILE);

    const path = pathIn(draft, placed, "apiSpecPath") ?? "";
    const name = posix.basename(path);
    if (!/-openapi\.ya?ml$/.test(name) || ![folder, ...earlier].includes(posix.dirname(path))) return [];
    const schemes = descriptions.get(name);
    if (schemes) point("apiSpecPath", name);
    return schemes?.includes(String(given.name)) || (schemes && given.baseUrl !== undefined)
      ? []
      : `${file}: no function of the agent signs in with ${String(given.name)} in ${name}, so its ${String(step.uses)} step fails in a new environment. Remove that step.`;
  });
}

/** The step after which a compile's files and the app's id are there, or else the one before the zip. */
function findReadyIndex(draft: Draft, steps: readonly PlacedStep[]): number | undefined {
  const compile = steps.findIndex((each) => compileArgumentsOf(draft, each) !== undefined);
  const zip = steps.findIndex(({ step }) => step.uses === ZIP_STEP);
  if (compile === -1) return zip > 0 ? zip - 1 : undefined;
  return Math.max(
    compile,
    steps.findIndex(({ step }) => step.uses === CREATE_STEP),
  );
}

function addRegisterStep(
  draft: Draft,
  file: string,
  { folder }: Output,
  registration: Registration,
): string[] {
  const steps = provisionOf(draft, file);
  const ready = findReadyIndex(draft, steps);
  if (ready === undefined) return [];
  const step = registerStep(registration, { steps: steps.map((each) => each.step) }, (path) =>
    toStepPath(draft.root, folder, path),
  );
  const next = steps.findIndex((each, index) => index > ready && !/\/register$/.test(String(each.step.uses)));
  draft.edit(file, (text) => insertItem(text, ["provision"], (next === -1 ? steps.length : next) - 1, step));
  draft.done.push(`${file} registers ${String(step.with.name)} with ${step.uses}.`);

  const stated = asString(readProjectFile(draft, file).version);
  const version = stated && versionNeededFor(step, stated);
  if (version && draft.edit(file, (text) => setValue(text, ["version"], version)))
    draft.done.push(`${file} has version ${version}, which that step needs.`);
  const { isDynamicClient, scheme } = registration.auth;
  if (isDynamicClient)
    return [
      `${file}: if another host signs in the users of ${registration.baseUrl}, put that host in wellKnownAuthorizationServer.`,
    ];
  return scheme?.definition.type === "openIdConnect"
    ? [
        `${file}: no step registers OpenID Connect, so that of ${scheme.name} registers one token that all users share.`,
      ]
    : [];
}

/** The Toolkit put its register steps first, where they read the files of the run before. A new clone has none. */
function moveBehindCompile(draft: Draft, file: string, output: Output): string[] {
  const notes: string[] = [];
  const isCompile = (each: PlacedStep): boolean => compileArgumentsOf(draft, each) !== undefined;
  for (let index = provisionOf(draft, file).findIndex(isCompile) - 1; index >= 0; index--) {
    const steps = provisionOf(draft, file);
    const [placed, ready = index] = [steps[index], findReadyIndex(draft, steps)];
    if (!placed || posix.dirname(pathIn(draft, placed, "apiSpecPath") ?? "") !== output.folder) continue;
    const written = variablesWrittenBy(placed.step);
    const between = steps.slice(index + 1, ready + 1);
    const isUsedBetween =
      placeholdersIn(JSON.stringify(between)).some((name) => written.includes(name)) ||
      // A script may hand the id to the source, which then has no placeholder for it.
      (!output.registrations.some(({ variable }) => written.includes(variable)) &&
        between.some((each) => !isCompile(each) && !/^(npm (install|ci|i)\b|$)/.test(commandOf(each) ?? "")));
    const name = `the ${String(placed.step.uses)} step of ${String(placed.given.name)}`;
    if (!isUsedBetween && draft.edit(file, (text) => moveItem(text, ["provision"], index, ready)))
      draft.done.push(`${file} runs ${name} after the compile, which writes the file that it reads.`);
    else
      notes.push(
        `${file}: ${name} comes before the compile and reads its output, so compile once in a new clone before you provision.`,
      );
  }
  return notes;
}
