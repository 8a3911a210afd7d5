// The files of one package, and the permission files, as facts. What is not read whole is an error.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { wordFinding } from "../../diagnostics/report.js";
import { apisOf, functionsOf } from "../../model/contents.js";
import { PERMISSION_FILES } from "../../model/layout.js";
import { LEDGER_FILE } from "../../output/ledger.js";
import { Document } from "../../package/files/document.js";
import { readPackage } from "../../package/index.js";
import type { OpenPackage } from "../../package/open.js";
import { unique } from "../../permissions/collections.js";
import { PermissionsFormatError, type Notice } from "../../permissions/members.js";
import { readDocument } from "../../permissions/read.js";
import { asArray, asObject, asString } from "../../platform/json.js";
import { EnvFiles } from "../../source/env-files.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { listFolder, readText } from "../../source/read-file.js";
import type { Problem } from "../problem.js";
import { toProblem, unreadable } from "../project/problems.js";
import { CommandError } from "../terminal.js";
import { doubt, grant, type Fact } from "./fact.js";
import { packageFacts, type NamedFiles } from "./facts/package.js";
import { permissionFacts } from "./facts/permissions.js";

export interface App {
  id?: string;
  name: string;
  version: string;
  facts: Fact[];
}

/** With these, the model lacks a part that the platform may use. */
const HIDES_A_PART = /^(remote-reference|function-runtime-conflict)$/;

/** The files of one service among several, or of one version. */
const OF_A_PART = /^(?:permissions|provisioningInfo)\.(.+)\.json$/;

export function readApp(path: string, source: OpenPackage, env: string | undefined, envFiles: EnvFiles): App {
  const problems: Problem[] = [];
  const repeated: unknown[] = [];
  const project = readPackage(source, source.zip ? undefined : env, envFiles, (key, at, values) => {
    const { code, severity, message } = wordFinding(key, values, "json");
    if (code === "duplicate-function-name") repeated.push(asObject(values)?.name);
    if (severity === "error" || code === "description-not-checked")
      problems.push(
        toProblem({ severity: "error", code, message: envFiles.mask(message) }, at, process.cwd()),
      );
  });
  const [appPackage] = project.packages;
  // A value that an env file should have given is not known either.
  const unfilled = source.zip
    ? []
    : problems.filter(({ code = "" }) => /^(unresolved-placeholder|invalid-file)$/.test(code));
  const isPartial =
    project.isIncomplete === true ||
    (env !== undefined && unfilled.length > 0) ||
    problems.some(({ code = "" }) => HIDES_A_PART.test(code)) ||
    functionsOf(apisOf(project)).some(({ name }) => repeated.includes(name));
  if (!appPackage || isPartial) throw unreadable(path, problems, "compared");
  const { id, name, version, copilotAgents, copilotExtensions } = appPackage.app.manifest;
  if (
    [asObject(copilotAgents)?.declarativeAgents, asObject(copilotExtensions)?.declarativeCopilots].flatMap(
      asArray,
    ).length > 1
  )
    throw unreadable(
      path,
      [{ severity: "error", message: "The app manifest lists several agents, and a package has one." }],
      "compared",
    );

  const pathOf = (reference: string): string => posix.join(posix.dirname(source.manifest), reference);
  const files: NamedFiles = {
    json: (reference) => Document.read(source.tree, pathOf(reference), SIZE_LIMITS.packed).root,
    bytes: (reference) => source.tree.read(pathOf(reference), SIZE_LIMITS.packed),
  };

  return {
    id: asString(id),
    name: asString(asObject(name)?.short) ?? "",
    version: asString(version) ?? "",
    facts: packageFacts(appPackage, project.looseActions, files),
  };
}

export function readPermissionsIn(folders: readonly string[]): Fact[] {
  const plain = [PERMISSION_FILES.permissions([]), PERMISSION_FILES.provisioning([])];
  const [folder, names = []] =
    folders
      .map((each): [string, string[]] => {
        // Among hand-written files, one of such a name may be anything.
        const isCompiled = existsSync(join(each, LEDGER_FILE));
        const isOurs = (name: string): boolean =>
          isCompiled && OF_A_PART.test(name) && !name.endsWith(".public.json");
        return [each, listFolder(each).filter((name) => plain.includes(name) || isOurs(name))];
      })
      .find(([, found]) => found.length > 0) ?? [];
  if (folder === undefined) return [];
  const parts = unique(names.map((name) => OF_A_PART.exec(name)?.[1])).sort();
  return parts.flatMap((name) =>
    name === undefined
      ? readPermissionFiles(folder, [])
      : grant("permission file", { name, parts: readPermissionFiles(folder, [name]) }),
  );
}

function readPermissionFiles(folder: string, parts: readonly string[]): Fact[] {
  const permissions = join(folder, PERMISSION_FILES.permissions(parts));
  const provisioning = join(folder, PERMISSION_FILES.provisioning(parts));
  const paths = { permissions, provisioning };
  const read = (file: string): unknown =>
    existsSync(file) ? parseJson(readText(file, SIZE_LIMITS.description)) : undefined;
  const irregular: Fact[] = [];
  const notice: Notice = (value, name) =>
    irregular.push(doubt("irregular member of a permission file", { name, value }));
  try {
    return [
      ...permissionFacts(readDocument(read(permissions) ?? { permissions: {} }, read(provisioning), notice)),
      ...irregular,
    ];
  } catch (error) {
    if (!(error instanceof PermissionsFormatError)) throw error;
    throw new CommandError(`${paths[error.file]}: ${error.message}`);
  }
}
