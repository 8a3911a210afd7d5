// Reads one side of a comparison. A TypeSpec project is compiled aside, so that every kind is read as its files.
import { existsSync, mkdtempSync, statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { wordFinding } from "../../diagnostics/report.js";
import { APP_MANIFEST_FILE } from "../../model/layout.js";
import { LEDGER_FILE } from "../../output/ledger.js";
import { Document } from "../../package/files/document.js";
import { openFolder } from "../../package/files/tree.js";
import { readPackage } from "../../package/index.js";
import { openPackage, type OpenPackage } from "../../package/open.js";
import { PermissionsFormatError } from "../../permissions/members.js";
import { readDocument } from "../../permissions/read.js";
import { asObject, asString } from "../../platform/json.js";
import { VERSIONS } from "../../platform/versions.js";
import { EnvFiles } from "../../source/env-files.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { listFolder, readText } from "../../source/read-file.js";
import { formatProblem, type Problem } from "../problem.js";
import { entryIn, type Entry } from "../project/entry.js";
import { toProblem } from "../project/problems.js";
import { findTarget } from "../project/target.js";
import { CommandError } from "../terminal.js";
import type { Difference } from "./compare.js";
import type { Fact } from "./fact.js";
import { packageFacts, type NamedFiles } from "./facts/package.js";
import { permissionFacts } from "./facts/permissions.js";

export interface App {
  id?: string;
  name: string;
  version: string;
  facts: Fact[];
}

export interface Side {
  apps: App[];
  /** Absent for a zip, which never holds them. */
  permissions?: Fact[];
  /** What differs from today, and could not be read as it was. */
  unseen?: Difference[];
  /** Hides the values of its secrets. */
  mask(text: string): string;
}

const MOST_PROBLEMS = 5;

/** `scratch` is a folder for what a compile writes. */
export async function readSide(path: string, env: string | undefined, scratch: string): Promise<Side> {
  if (!statSync(path, { throwIfNoEntry: false }))
    throw new CommandError(`${path}: there is no such folder or file.`);
  if (existsSync(join(path, LEDGER_FILE)) && entryIn(path) === undefined)
    return readOutput(path, path, env, new EnvFiles(path, env));
  const target = findTarget(path);
  const envFiles = new EnvFiles(target.root, env);
  if (!("tree" in target))
    return readOutput(path, await compileInto(path, target, env, scratch), undefined, envFiles);
  const folders = [target.tree.describe("."), target.root];
  return {
    apps: [readApp(path, target, env, envFiles)],
    permissions: target.zip ? undefined : readPermissionsIn(folders),
    mask: (text) => envFiles.mask(text),
  };
}

async function compileInto(
  path: string,
  entry: Entry,
  env: string | undefined,
  scratch: string,
): Promise<string> {
  const { compileQuietly } = await import("../project/compile.js");
  const outputDir = mkdtempSync(join(scratch, "output-"));
  const { problems } = await compileQuietly(entry, {
    env,
    outputDir,
    base: process.cwd(),
    isDisabled: () => true,
  });
  if (problems.length > 0) throw unreadable(path, problems);
  return outputDir;
}

/** With several packages, each has a folder. */
function readOutput(path: string, folder: string, env: string | undefined, envFiles: EnvFiles): Side {
  const names = listFolder(folder);
  const manifests = [".", ...names]
    .map((name) => join(folder, name, APP_MANIFEST_FILE))
    .filter((each) => existsSync(each));
  const sources = manifests
    .slice(0, names.includes(APP_MANIFEST_FILE) ? 1 : undefined)
    .flatMap((each) => openPackage(each) ?? []);
  const plugins = names.filter((name) => name.endsWith("-apiplugin.json"));
  if (sources.length === 0 && plugins.length > 0) sources.push(aroundPlugins(folder, plugins));
  const permissions = readPermissionsIn([folder]);
  if (sources.length + permissions.length === 0)
    throw new CommandError(`${path} gives no package, plugin or permission to compare.`);
  return {
    apps: sources.map((source) => readApp(path, source, env, envFiles)),
    permissions,
    mask: (text) => envFiles.mask(text),
  };
}

/** A program with no agent gives its plugins alone. They are read as those of an agent that has nothing else. */
function aroundPlugins(folder: string, plugins: readonly string[]): OpenPackage {
  const tree = openFolder(folder);
  const own = new Map<string, object>([
    [
      APP_MANIFEST_FILE,
      {
        manifestVersion: VERSIONS.app.preferred,
        copilotAgents: { declarativeAgents: [{ file: "agent.json" }] },
      },
    ],
    [
      "agent.json",
      { version: VERSIONS.agent.preferred, actions: plugins.map((file) => ({ id: file, file })) },
    ],
  ]);
  return {
    root: folder,
    manifest: APP_MANIFEST_FILE,
    tree: {
      ...tree,
      has: (path) => own.has(path) || tree.has(path),
      names: (within) => [...own.keys(), ...tree.names(within)],
      read: (path, limit) =>
        own.has(path) ? Buffer.from(JSON.stringify(own.get(path))) : tree.read(path, limit),
    },
  };
}

function readApp(path: string, source: OpenPackage, env: string | undefined, envFiles: EnvFiles): App {
  const problems: Problem[] = [];
  const project = readPackage(source, source.zip ? undefined : env, envFiles, (key, at, values) => {
    const { code, severity, message } = wordFinding(key, values, "json");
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
  if (!appPackage || project.isIncomplete || (env !== undefined && unfilled.length > 0))
    throw unreadable(path, problems);

  const pathOf = (reference: string): string => posix.join(posix.dirname(source.manifest), reference);
  const files: NamedFiles = {
    json: (reference) => Document.read(source.tree, pathOf(reference), SIZE_LIMITS.packed).root,
    bytes: (reference) => source.tree.read(pathOf(reference), SIZE_LIMITS.packed),
  };
  const { id, name, version } = appPackage.app.manifest;
  return {
    id: asString(id),
    name: asString(asObject(name)?.short) ?? "",
    version: asString(version) ?? "",
    facts: packageFacts(appPackage, project.looseActions, files),
  };
}

function readPermissionsIn(folders: readonly string[]): Fact[] {
  const path = folders.map((folder) => join(folder, "permissions.json")).find((each) => existsSync(each));
  if (path === undefined) return [];
  const provisioning = join(dirname(path), "provisioningInfo.json");
  const paths = { permissions: path, provisioning };
  const read = (file: string): unknown => parseJson(readText(file, SIZE_LIMITS.description));
  try {
    return permissionFacts(
      readDocument(read(path), existsSync(provisioning) ? read(provisioning) : undefined),
    );
  } catch (error) {
    if (!(error instanceof PermissionsFormatError)) throw error;
    throw new CommandError(`${paths[error.file]}: ${error.message}`);
  }
}

function unreadable(path: string, problems: readonly Problem[]): CommandError {
  const lines = problems
    .slice(0, MOST_PROBLEMS)
    .map((each) => `  ${formatProblem(each).replace(/\p{Cc}/gu, " ")}`);
  return new CommandError(
    [
      `${path} cannot be read whole, so nothing is compared.`,
      ...lines,
      "typespec-copilot check lists all of its faults.",
    ].join("\n"),
  );
}
