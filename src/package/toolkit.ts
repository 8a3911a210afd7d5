// What the project's Agents Toolkit files say. They are the Toolkit's to validate, so a fault in one is not ours to report.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { APP_MANIFEST_FILE, TOOLKIT_FOLDER } from "../model/layout.js";
import type { ToolkitFile, ToolkitProject } from "../model/types.js";
import { groupBy, unique } from "../permissions/collections.js";
import { asObject, asString, type Json } from "../platform/json.js";
import { withoutPlaceholders } from "../platform/tokens.js";
import { projectFileFor, stepsIn, variablesWrittenBy, ZIP_STEP } from "../platform/toolkit.js";
import { envFolderOf, readProjectFiles } from "../source/env-files.js";
import { ifPossible } from "../source/if-possible.js";
import type { TextFile } from "../source/input-error.js";
import { parseEnv } from "../source/parse-env.js";
import { parseYaml } from "../source/parse-yaml.js";
import type { Locate } from "../source/place.js";
import { listFolder, readText, readTextsIn } from "../source/read-file.js";

export function readToolkit(root: string, placesOf: (file: TextFile) => Locate): ToolkitProject | undefined {
  const projectFiles = readProjectFiles(root);
  const names = projectFiles.map(({ path }) => basename(path));
  const main = projectFileFor(names);
  if (main === undefined) return undefined;

  // The Toolkit looks for this text without parsing the file, so a comment counts too. One mention a file is enough.
  const compileSteps = projectFiles.flatMap((file) => {
    const match = /(?<=uses: *)typeSpec\/compile/.exec(file.text) ?? /typeSpec\/compile/.exec(file.text);
    if (!match) return [];

    const entry = /\bpath: *["']?(\S+\.tsp)/.exec(file.text)?.[1] ?? "./main.tsp";
    return [{ at: placesOf(file)(match.index, match[0].length), entry }];
  });
  const folderOf = (env?: string): string => envFolderOf(root, env, projectFiles);
  const folders = unique([undefined, "local", "sandbox"].map(folderOf));
  const environments = findEnvironments(folders.flatMap((folder) => readEnvFiles(folder, folderOf)));
  const files = projectFiles.flatMap((file): ToolkitFile[] => {
    const name = basename(file.path);
    const json = ifPossible(() => parseYaml(file, placesOf(file)));
    // The Toolkit runs no other file, such as a copy or one under the earlier name beside a new one.
    const isRun = name === main || (projectFileFor(names, name.split(".")[1]) === name && provisions(json));
    if (json === undefined || !isRun) return [];
    return [
      {
        name,
        version: asString(asObject(json)?.version),
        steps: stepsIn(json),
        environments: environments
          .filter(({ env }) => projectFileFor(names, env) === name)
          .map(({ env, values }) => ({ file: `.env.${env}`, variables: new Set(values.keys()) })),
      },
    ];
  });
  const generated = join(root, TOOLKIT_FOLDER, APP_MANIFEST_FILE);
  return {
    compileSteps,
    files,
    zips: files.some(({ steps }) => steps.some(({ uses }) => uses === ZIP_STEP)),
    hasGeneratedManifest: existsSync(generated),
    withoutAgentSkills: lackingSkillSwitch(environments),
    consulted: [
      ...projectFiles.map(({ path }) => path),
      ...folders.flatMap((folder) => [folder, ...listFolder(folder).map((name) => join(folder, name))]),
    ],
  };
}

function provisions(file: Json | undefined): boolean {
  return asObject(file)?.provision !== undefined;
}

interface Environment {
  env: string;
  /** None is empty. */
  values: Map<string, string>;
}

function readEnvFiles(folder: string, folderOf: (env: string) => string): Environment[] {
  return listFolder(folder).flatMap((name) => {
    const [, env] = /^\.env\.(?!example$|sample$)([\w-]+)(\.user)?$/.exec(name) ?? [];
    if (env === undefined || folderOf(env) !== folder) return [];
    const entries = ifPossible(() => parseEnv(readText(join(folder, name)))) ?? [];
    return { env, values: new Map([...entries].filter(([, value]) => value !== "")) };
  });
}

/** Joins each file with its `.user` file. One without TEAMSFX_ENV, beside others that have it, is for plain compiles. */
function findEnvironments(files: readonly Environment[]): Environment[] {
  const all = Array.from(
    groupBy(files, ({ env }) => env),
    ([env, parts]) => ({ env, values: new Map(parts.flatMap(({ values }) => [...values])) }),
  );
  const marked = all.filter(({ values }) => values.has("TEAMSFX_ENV"));
  return marked.length > 0 ? marked : all;
}

function lackingSkillSwitch(environments: readonly Environment[]): string[] {
  const isOn = (value: string | undefined): boolean => /^(true|1)$/i.test(value ?? "");
  if (isOn(process.env.TEAMSFX_AGENT_SKILLS)) return [];
  if (environments.length === 0) return [".env.dev"];
  return environments.flatMap(({ env, values }) =>
    isOn(values.get("TEAMSFX_AGENT_SKILLS")) ? [] : `.env.${env}`,
  );
}

/** The variables that provisioning may write. A command can write any that it names. */
export function provisionedNames(root: string): Set<string> {
  const steps = readProjectFiles(root).flatMap((file) => stepsIn(ifPossible(() => parseYaml(file))));
  const named = steps.flatMap((step) => {
    const { run = "", args = "", envs = {} } = asObject(step.with) ?? {};
    const words = withoutPlaceholders(`${String(run)} ${String(args)}`).match(/\w+/g) ?? [];
    return [...variablesWrittenBy(step), ...Object.keys(asObject(envs) ?? {}), ...words];
  });
  const outputs = readTextsIn(join(root, "infra"), /\.bicep$/).flatMap(
    ({ text }) => text.toUpperCase().match(/(?<=^OUTPUT +)\w+/gm) ?? [],
  );
  return new Set([...named, ...outputs]);
}
