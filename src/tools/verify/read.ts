// Reads a package of any kind, and gathers what is to be called.
import { wordFinding } from "../../diagnostics/report.js";
import type { Auth, Project } from "../../model/types.js";
import { valueIn } from "../../package/env-values.js";
import { readEnvironment } from "../../package/files/environment.js";
import { readPackage } from "../../package/index.js";
import type { OpenPackage } from "../../package/open.js";
import { readToolkit } from "../../package/toolkit.js";
import { groupAlike, groupBy } from "../../permissions/collections.js";
import { asArray, asObject, asString, objectsWithin, type JsonObject } from "../../platform/json.js";
import { PLACEHOLDER, placeholdersIn } from "../../platform/tokens.js";
import { variablesWrittenBy } from "../../platform/toolkit.js";
import { EnvFiles } from "../../source/env-files.js";
import { placesIn } from "../../source/place.js";
import { rewriteTexts } from "../../source/rewrite.js";
import type { Problem } from "../problem.js";
import { isOutputFolder, openOutput } from "../project/built.js";
import { toProblem, unreadable } from "../project/problems.js";
import { findTarget } from "../project/target.js";
import { isCited, listOwned, type Callable, type OpenServer } from "./callables.js";
import { fromSchema } from "./json-schema.js";
import { readSource } from "./source.js";

export interface Contents {
  callables: Callable[];
  openServers: OpenServer[];
  /** The addresses of authorization servers' documents that the project's own steps name. */
  namedDocuments: string[];
  /** Whether a part could not be read. */
  isIncomplete: boolean;
  envFiles: EnvFiles;
}

export async function readContents(path: string, env: string | undefined): Promise<Contents> {
  const target = isOutputFolder(path) ? undefined : findTarget(path);
  const root = target?.root ?? path;
  const envFiles = new EnvFiles(root, env);
  const steps = readDynamicSteps(root, env);
  const isRegistered = ({ referenceId = "" }: Auth, url = ""): boolean =>
    steps.some(
      (step) =>
        asArray(asObject(step.with)?.targetUrlsShouldStartWith).some((start) =>
          url.startsWith(String(start)),
        ) || placeholdersIn(referenceId).some((name) => variablesWrittenBy(step).includes(name)),
    );
  let isIncomplete = false;
  const list = (source: OpenPackage, filledFrom: string | undefined): (Callable | OpenServer)[] => {
    const project = readJson(path, source, filledFrom, envFiles);
    isIncomplete ||= project.isIncomplete === true;
    return listOwned(project, isRegistered);
  };
  const all = !target
    ? openOutput(path).flatMap((each) => list(each, env))
    : "tree" in target
      ? list(target, env)
      : await readSource(path, target, env, list);

  const callables = all.filter((each) => "target" in each);
  // Agents may share a function, and one call does for all.
  const distinct = groupAlike(callables, (each) => {
    const { action, target, server, signsIn, command, validDomains } = each;
    const { name, http, tool, runtime, semantics } = target;
    const document = (runtime.kind === "openapi" && runtime.document) || {};
    const types = objectsWithin(http?.operation).flatMap(({ schema }) =>
      schema ? fromSchema(schema, document) : [],
    );
    return [
      [action, name, server, signsIn, http?.method, http?.path, tool, types],
      isCited(each) && [semantics, command?.card, validDomains],
    ];
  }).map(([first]) => first);
  const namesakes = groupBy(distinct, ({ label }) => label);
  return {
    callables: distinct.map((each) => {
      const others = namesakes.get(each.label)?.filter((other) => other !== each) ?? [];
      return {
        ...each,
        label: others.some(({ action }) => action !== each.action)
          ? `${each.action}.${each.label}`
          : each.label,
        app: others.some(({ action }) => action === each.action) ? each.app : undefined,
      };
    }),
    openServers: groupAlike(
      all.flatMap((each) => ("target" in each ? [] : each)),
      ({ server }) => server,
    ).map(([first]) => first),
    namedDocuments: steps.flatMap(
      (step) => asString(asObject(step.with)?.wellKnownAuthorizationServer) ?? [],
    ),
    isIncomplete,
    envFiles,
  };
}

/** With their values, as far as the environment has them. */
function readDynamicSteps(root: string, env: string | undefined): JsonObject[] {
  const { environment } = readEnvironment(root, env, () => undefined) ?? {};
  const steps = (readToolkit(root, placesIn)?.files ?? []).flatMap((file) => file.steps);
  return rewriteTexts(
    steps.filter(({ uses }) => uses === "dcr/register"),
    (text) => text.replace(PLACEHOLDER, (token, name) => valueIn(environment, name) || token),
  );
}

/** Any other fault is for `check` to tell. */
function readJson(path: string, source: OpenPackage, env: string | undefined, envFiles: EnvFiles): Project {
  const problems: Problem[] = [];
  const project = readPackage(source, source.zip ? undefined : env, envFiles, (key, at, values) => {
    const { code, severity, message } = wordFinding(key, values, "json");
    if (severity === "error")
      problems.push(toProblem({ severity, code, message: envFiles.mask(message) }, at, process.cwd()));
  });
  const isEnvUnread = problems.some(
    ({ code, spot }) => code === "invalid-file" && /(^|\/)\.env\./.test(spot?.file ?? ""),
  );
  if (project.packages.length === 0 || isEnvUnread) throw unreadable(path, problems, "called");
  return project;
}
