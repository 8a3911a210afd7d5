// Finds what the Agents Toolkit's project files compile, and has a script of package.json do it.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import { toStepPath } from "../../model/toolkit-zip.js";
import { asString, type JsonObject } from "../../platform/json.js";
import { COMPILE_STEP, NPM_STEP } from "../../platform/toolkit.js";
import { CONFIG_FILE, entryIn, findEntry } from "../project/entry.js";
import { Refusal, type Draft } from "./draft.js";
import { scriptFor } from "./package-json.js";
import { compileArgumentsOf, stepsOf } from "./steps.js";
import { replaceMembers, setValue } from "./yaml-edits.js";

const USUAL_MANIFEST = `./appPackage/${APP_MANIFEST_FILE}`;

/** What one compile takes, by paths as a step has them. */
export interface Build {
  entry: string;
  config: string;
  /** The app manifest of the Toolkit's step, unless it is the usual one. */
  manifest?: string;
  /** Where that step had Kiota write. */
  oldFolder?: string;
}

/** Gives the file's first build, if it has any. */
export function switchCompileSteps(draft: Draft, file: string): Build | undefined {
  const builds = stepsOf(draft, file).flatMap((placed) => {
    const { lifecycle, index, step, given } = placed;
    if (step.uses === COMPILE_STEP) {
      const build = fromToolkitStep(draft.root, file, given);
      const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `"${path}"`);
      const script = scriptFor(draft, `tsp compile ${quoted(build.entry)} --config ${quoted(build.config)}`);
      draft.edit(file, (text) => setValue(text, [lifecycle, index, "uses"], NPM_STEP));
      draft.edit(file, (text) => replaceMembers(text, [lifecycle, index, "with"], { args: `run ${script}` }));
      draft.done.push(`${file} compiles with "npm run ${script}", in place of ${COMPILE_STEP} and Kiota.`);
      return build;
    }
    const found = given.workingDirectory === undefined ? compileArgumentsOf(draft, placed) : undefined;
    const [, command] = /^exec (?:--no\S* )?-- (tsp compile (?!.*\$\{\{).*)/.exec(String(given.args)) ?? [];
    if (command !== undefined && found !== undefined) {
      const script = scriptFor(draft, command);
      draft.edit(file, (text) => setValue(text, [lifecycle, index, "with", "args"], `run ${script}`));
      draft.done.push(`${file} compiles with "npm run ${script}", since PowerShell may drop a bare "--".`);
    }
    return found === undefined ? [] : fromArguments(draft.root, file, found);
  });
  if (stepsOf(draft, file).some(({ step }) => step.uses === COMPILE_STEP))
    throw new Refusal(
      `${file} has a ${COMPILE_STEP} step in a form that cannot be rewritten. Write the step out.`,
    );
  if (draft.edit(file, (text) => text.replaceAll(COMPILE_STEP, "tsp compile")))
    draft.done.push(
      `${file} no longer mentions ${COMPILE_STEP}, for which the Toolkit searches comments too.`,
    );
  return builds[0];
}

function fromToolkitStep(root: string, file: string, given: JsonObject): Build {
  const pathOf = (key: string, usual?: string): string => {
    const written = asString(given[key]) ?? usual;
    if (written === undefined) throw new Refusal(`The ${COMPILE_STEP} step of ${file} has no ${key}.`);
    // A script of package.json is run by sh and by cmd, and has no placeholders.
    const [special] = /\$\{\{.*?\}\}|["$%`\p{Cc}]/u.exec(written.replace(/^"(.*)"$/, "$1")) ?? [];
    if (special !== undefined)
      throw new Refusal(
        `The ${key} of the ${COMPILE_STEP} step in ${file} has ${special} in it, which a script of package.json cannot take. Give a plain path.`,
      );
    return toPath(root, written);
  };
  const manifest = pathOf("manifestPath", USUAL_MANIFEST);
  if (manifest.startsWith("./../"))
    throw new Refusal(`${file} takes its app manifest from outside the project. Move that into appPackage/.`);
  return checked(root, file, {
    entry: pathOf("path"),
    config: pathOf("typeSpecConfigPath", CONFIG_FILE),
    manifest: manifest === USUAL_MANIFEST ? undefined : manifest,
    oldFolder: pathOf("outputDir", "."),
  });
}

function fromArguments(root: string, file: string, text: string): Build {
  const words: string[] = text.match(/"[^"]*"|[^\s=]+/g) ?? [];
  const entry = toPath(root, words[0] === undefined || words[0].startsWith("-") ? "." : words[0]);
  const stated = words.includes("--config") ? words[words.indexOf("--config") + 1] : undefined;
  const nearest = existsSync(join(root, entry)) ? findEntry(join(root, entry)).root : root;
  return checked(root, file, { entry, config: toPath(root, stated ?? join(nearest, CONFIG_FILE)) });
}

/** For a project that no step compiles. */
export function findUsualBuild(root: string): Build {
  const entry = entryIn(root);
  if (entry === undefined)
    throw new Refusal(
      "No step of m365agents.yml compiles TypeSpec, and there is no main.tsp or src/agent/main.tsp.",
    );
  return { entry: toStepPath(root, entry), config: `./${CONFIG_FILE}` };
}

function toPath(root: string, written: string): string {
  return toStepPath(root, written.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/"));
}

function checked(root: string, file: string, build: Build): Build {
  const missing = [build.entry, build.config].find((path) => !existsSync(join(root, path)));
  if (missing !== undefined) throw new Refusal(`${file} compiles with ${missing}, which does not exist.`);
  if (dirname(resolve(root, build.config)) !== root)
    throw new Refusal(
      `${file} compiles with ${build.config}. A compile looks for appPackage/ beside that file, so move it to the project's folder first.`,
    );
  return build;
}
