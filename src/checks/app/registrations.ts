import { posix } from "node:path";
import type { Report } from "../../diagnostics/report.js";
import { isWritten } from "../../model/contents.js";
import { TOOLKIT_FOLDER } from "../../model/layout.js";
import { registerStep, registrationsOf, type Registration } from "../../model/registrations.js";
import { codeFlowOf } from "../../model/sign-in.js";
import { folderOf, toStepPath } from "../../model/toolkit-zip.js";
import type { AppPackage, Project, ToolkitFile } from "../../model/types.js";
import { asObject, asString, type JsonObject } from "../../platform/json.js";
import { variablesWrittenBy, versionNeededFor, type Step } from "../../platform/toolkit.js";
import { toYamlLine } from "../../platform/yaml.js";
import { derived, placeOf } from "../../source/place.js";
import { rewriteTexts } from "../../source/rewrite.js";

/** Each of the Toolkit's project files is run alone, and so needs its own step for each registration. */
export function checkRegistrations(project: Project, report: Report): void {
  if (project.options.env !== undefined && isWritten(project)) return;
  for (const file of project.toolkit?.files ?? [])
    for (const appPackage of project.packages) checkFile(project, appPackage, file, report);
}

function checkFile(project: Project, appPackage: AppPackage, file: ToolkitFile, report: Report): void {
  const toPath = (path: string): string => toStepPath(project.root, folderOf(project, appPackage), path);
  const isFilled = project.options.env !== undefined;
  for (const found of registrationsOf(appPackage)) {
    const registration = isFilled ? forEveryEnvironment(found, project.filledAddresses) : found;
    const { variable, auth, isMcp } = registration;
    const lacking = file.environments.filter(({ variables }) => !variables.has(variable));
    const isSetSomewhere = lacking.length < file.environments.length;
    if (isSetSomewhere && lacking.length === 0) continue;
    const step = registerStep(registration, file, toPath);
    const written = file.steps.find((each) => variablesWrittenBy(each).includes(variable));
    const fault = written && findFault(written, step, registration, project.root);
    if (written && fault === undefined) continue;

    const at = placeOf(auth, "referenceId");
    const values = {
      file: file.name,
      variable,
      unset: isSetSomewhere
        ? `it is not set in ${lacking.map((each) => each.file).join(" or ")}`
        : "no env file sets it",
      where: isFilled ? "Before the compile step that fills it" : "After the compile step",
      ...toAdvice(step, file),
      remark: remarkOn(registration),
    };
    if (fault !== undefined) report("toolkit-missing-registration/refused", at, { ...values, fault });
    else if (!isMcp || !lacksFlow(registration)) report("toolkit-missing-registration", at, values);
    else {
      const dynamic = registerStep(
        { ...registration, auth: { ...auth, isDynamicClient: true } },
        file,
        toPath,
      );
      report("toolkit-missing-registration/either", at, {
        ...values,
        ...toAdvice(dynamic, file),
        other: values.step,
      });
    }
  }
}

/** A compile that fills the id comes after the step, which so has no file to read, and must hold no one environment's address. */
function forEveryEnvironment(
  { baseUrl, scopes, auth, ...rest }: Registration,
  addresses: ReadonlyMap<string, string> = new Map(),
): Registration {
  const longestFirst = [...addresses].sort(([a], [b]) => b.length - a.length);
  const unfill = (text: string): string => {
    const [filled, written] = longestFirst.find(([each]) =>
      `${text}/`.startsWith(each.replace(/\/?$/, "/")),
    ) ?? ["", ""];
    return written + text.slice(filled.length);
  };
  const scheme = auth.scheme && {
    ...auth.scheme,
    definition: rewriteTexts(structuredClone(auth.scheme.definition), unfill),
  };
  return {
    ...rest,
    description: undefined,
    baseUrl: unfill(baseUrl),
    scopes: scopes.map(unfill),
    auth: derived({ ...auth, scheme }, auth),
  };
}

function toAdvice(step: Step, { version }: ToolkitFile): { step: string; version: string } {
  const needed = versionNeededFor(step, version);
  return { step: `- ${toYamlLine(step)}`, version: needed ? ` That file needs "version: ${needed}".` : "" };
}

function lacksFlow({ auth }: Registration): boolean {
  return auth.type === "OAuthPluginVault" && !auth.isDynamicClient && !codeFlowOf(auth.scheme?.definition);
}

function remarkOn(registration: Registration): string {
  const { isDynamicClient, scheme } = registration.auth;
  if (isDynamicClient)
    return " If another host signs the server's users in, put that host in wellKnownAuthorizationServer.";
  if (lacksFlow(registration))
    return " Put your sign-in's two addresses in the step, and its scopes as scope.";
  return scheme?.definition.type === "openIdConnect"
    ? " No step registers OpenID Connect: this one registers one token that all users share. For each user's own sign-in, describe an OAuth authorization code flow."
    : "";
}

/** Only what is sure to fail, or to register a sign-in that opens nothing. `right` is the step that we would write. */
function findFault(
  written: JsonObject,
  right: Step,
  { auth }: Registration,
  root: string,
): string | undefined {
  const given = asObject(written.with);
  if (!given || written.uses !== right.uses || right.uses === "dcr/register") return undefined;
  const lacking = ["name", "appId", "flow"].filter((key) => key in right.with && given[key] === undefined);
  if (lacking.length > 0) return `it has no ${lacking.join(" and no ")}`;

  const isEntra = given.identityProvider === "MicrosoftEntra";
  const path = asString(given.apiSpecPath);
  if (path === undefined) {
    return right.with.scope !== undefined && given.scope === undefined && !isEntra
      ? "it has no scope, so users would get a token that opens nothing"
      : undefined;
  }
  if (given.baseUrl !== undefined) return undefined;
  if (auth.scheme?.definition.type === "openIdConnect") return "it finds no key in the description";
  const [read, output] = [toStepPath(root, path.replaceAll("\\", "/")), asString(right.with.apiSpecPath)];
  if (output && read !== output && read === `./${TOOLKIT_FOLDER}/${posix.basename(output)}`)
    return `it reads ${TOOLKIT_FOLDER}, and a compile writes to another folder`;
  const isMisnamed = read === output && given.name !== right.with.name;
  return isMisnamed && !String(given.name).includes("${{")
    ? `its name is not that of the security scheme, ${auth.scheme?.name}`
    : undefined;
}
