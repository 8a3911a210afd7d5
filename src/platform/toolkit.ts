// The Agents Toolkit's project files, and the steps in them.
import { asObject, asString, objectsIn, type Json, type JsonObject } from "./json.js";

/** Under their present and their earlier name. The Toolkit's command line can be given any of them. */
export const PROJECT_FILE = /^(m365agents|teamsapp).*\.ya?ml$/;

export const COMPILE_STEP = "typeSpec/compile";
export const CREATE_STEP = "teamsApp/create";
export const NPM_STEP = "cli/runNpmCommand";
export const ZIP_STEP = "teamsApp/zipAppPackage";

export const LIFECYCLES = ["provision", "deploy", "publish", "share"] as const;

/** These have a project file of their own. All other environments share one. */
const OWN_FILE = ["local", "playground", "testtool", "sandbox"];

export type Step = { uses: string; with: JsonObject; writeToEnvironmentFile?: JsonObject };

/** Of the names in a project's folder, the file that the Toolkit runs for an environment. */
export function projectFileFor(names: readonly string[], env = "dev"): string | undefined {
  const suffix = OWN_FILE.includes(env) ? `.${env}` : "";
  return [`m365agents${suffix}.yml`, `teamsapp${suffix}.yml`].find((name) => names.includes(name));
}

/** Whether the Toolkit runs a file of this name without being told to. */
export function isUsualProjectFile(name: string): boolean {
  return projectFileFor([name], name.split(".")[1]) === name;
}

export function stepsIn(file: Json | undefined): JsonObject[] {
  return LIFECYCLES.flatMap((name) => objectsIn(asObject(file)?.[name]));
}

/** The variables that a step says it sets. */
export function variablesWrittenBy(step: JsonObject): string[] {
  const script = asString(asObject(step.with)?.run) ?? "";
  return [
    ...Object.values(asObject(step.writeToEnvironmentFile) ?? {}).map(String),
    ...Object.keys(asObject(step.env) ?? {}),
    ...Array.from(script.matchAll(/::set-(?:teamsfx-env|output) +(\w+)/g), ([, name = ""]) => name),
  ];
}

/** The version that a project file must state for a register step, unless the one that it states will do. */
export function versionNeededFor(
  { uses, with: given }: Step,
  stated: string | undefined,
): string | undefined {
  const minor = uses === "dcr/register" ? 13 : "baseUrl" in given ? 8 : uses === "oauth/register" ? 5 : 3;
  const [, major = "0", has = "0"] = /^v?(\d+)\.(\d+)/.exec(stated ?? "") ?? [];
  return Number(major) > 1 || Number(has) >= minor ? undefined : `v1.${minor}`;
}
