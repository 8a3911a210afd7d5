// Reads the steps of the Agents Toolkit's project files, as a draft has them.
import { asArray, asObject, asString, type JsonObject } from "../../platform/json.js";
import { LIFECYCLES, NPM_STEP } from "../../platform/toolkit.js";
import { parseYaml } from "../../source/parse-yaml.js";
import type { Draft } from "./draft.js";
import { scriptsOf } from "./package-json.js";

export interface PlacedStep {
  lifecycle: string;
  index: number;
  step: JsonObject;
  given: JsonObject;
}

export function readProjectFile(draft: Draft, file: string): JsonObject {
  return asObject(draft.jsonOf(file, parseYaml)) ?? {};
}

export function stepsOf(draft: Draft, file: string): PlacedStep[] {
  const json = readProjectFile(draft, file);
  return LIFECYCLES.flatMap((lifecycle) =>
    asArray(json[lifecycle]).map((item, index) => {
      const step = asObject(item) ?? {};
      return { lifecycle, index, step, given: asObject(step.with) ?? {} };
    }),
  );
}

export function provisionOf(draft: Draft, file: string): PlacedStep[] {
  return stepsOf(draft, file).filter(({ lifecycle }) => lifecycle === "provision");
}

/** What a step that runs a command has the shell run. */
export function commandOf({ step, given }: PlacedStep): string | undefined {
  return step.uses === NPM_STEP ? `npm ${String(given.args)}` : asString(given.run)?.trim();
}

/** The arguments of the `tsp compile` that a step runs, itself or through a script. */
export function compileArgumentsOf(draft: Draft, placed: PlacedStep): string | undefined {
  const command = commandOf(placed) ?? "";
  const [, script = ""] = /\bnpm run(?:-script)? +(\S+)/.exec(command) ?? [];
  return /\btsp compile\b([^&|;\n]*)/.exec(`${command}\n${scriptsOf(draft).get(script) ?? ""}`)?.[1];
}
