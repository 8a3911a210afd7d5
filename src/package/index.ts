// Reads a package that was written by hand into the model. It repairs nothing.
import { resolve } from "node:path";
import type { Report } from "../diagnostics/report.js";
import { actionsOf, functionsOf } from "../model/contents.js";
import { APP_MANIFEST_FILE } from "../model/layout.js";
import { inputsOf } from "../model/shapes/inputs.js";
import type { Action, App, AppPackage, Icon, Project, SourceText } from "../model/types.js";
import { namedFiles } from "../platform/file-members.js";
import { asArray, asObject, forEachString, objectsIn } from "../platform/json.js";
import { BYTE_LIMITS } from "../platform/limits.js";
import { EnvFiles, hasEnvFileName } from "../source/env-files.js";
import { formatSize } from "../source/limits.js";
import { placed, placeOf, placesIn } from "../source/place.js";
import { readAgentFile } from "./agent.js";
import { readApiExtension } from "./extension.js";
import { Document } from "./files/document.js";
import { PackageReader } from "./files/reader.js";
import { readLocalization } from "./languages.js";
import { apiExtensionOf } from "./manifests.js";
import type { OpenPackage } from "./open.js";
import { readPlugin } from "./plugin.js";
import { readSkills } from "./skills.js";
import { readToolkit } from "./toolkit.js";
import { readVersion } from "./versions.js";

/** `env` names the environment that fills its placeholders. What cannot be read is reported, and left out. */
export function readPackage(
  source: OpenPackage,
  env: string | undefined,
  envFiles: EnvFiles,
  report: Report,
): Project {
  const reader = new PackageReader(source, env, envFiles, report);
  const { zip, root, tree, manifest: path } = source;
  const project: Project = {
    root,
    options: {
      versions: {},
      env,
      pluginTypes: ["apiplugin"],
      permissionsFormat: "draft",
      permissionCatalogs: [],
      agentFile: "declarativeAgent.json",
      outputDir: resolve(tree.describe(".")),
    },
    packages: [],
    looseActions: [],
  };
  if (zip) checkZip(reader, zip);
  const manifest = tree.has(path) ? reader.document({ path, at: reader.fileAt(path) }, "all") : undefined;
  if (manifest) {
    const appPackage = readAppPackage(reader, manifest);
    project.packages.push(appPackage);
    project.looseActions = readOtherFiles(reader, manifest, appPackage.app);
  }
  const toolkit = zip ? undefined : readToolkit(root, placesIn);
  // A project that compiles TypeSpec in a step is not what that check is about.
  project.toolkit = toolkit && { ...toolkit, compileSteps: [] };
  project.isIncomplete = reader.isIncomplete;
  const { operations, placeholders } = reader;
  project.source = {
    strings: stringsOf(project, reader),
    operations,
    namespaces: [],
    reportedSecrets: placeholders.reportedSecrets,
  };
  return project;
}

/** Those of its manifests, and the default of each input. */
function stringsOf(project: Project, { documents }: PackageReader): SourceText["strings"] {
  const strings: SourceText["strings"] = [];
  for (const { json } of documents.filter(({ kind }) => kind !== "openapi"))
    forEachString(json, (text, holder, name) => strings.push(placed({ text, name }, placeOf(holder, name))));
  for (const input of functionsOf(actionsOf(project)).flatMap(inputsOf))
    if (typeof input.default === "string")
      strings.push(placed({ text: input.default, name: input.name }, placeOf(input, "default")));
  return strings;
}

function checkZip(
  { report, source }: PackageReader,
  { path, size, entries }: NonNullable<OpenPackage["zip"]>,
): void {
  const at = { file: { path, text: "" }, offset: 0, length: 0 };
  if (size > BYTE_LIMITS.zip)
    report("package-too-large", at, { size: formatSize(size), limit: formatSize(BYTE_LIMITS.zip) });
  if (!source.tree.has(APP_MANIFEST_FILE)) report("invalid-package-path/root", at, {});
  for (const entry of entries) {
    if (entry.includes("\\"))
      report("invalid-package-path/name", at, {
        path: entry,
        reason: "has a backslash where a zip takes only /",
      });
    if (hasEnvFileName(entry)) report("secret-in-package/env-file", at, { path: entry });
  }
}

function readAppPackage(reader: PackageReader, document: Document): AppPackage {
  const { root: manifest, path } = document;
  const at = placeOf(manifest);
  const version = readVersion(reader, "app", manifest, "manifestVersion");
  const icons = (["color", "outline", "color32x32"] as const).flatMap((kind): Icon[] => {
    const named = asObject(manifest.icons);
    const found = named?.[kind] === undefined ? undefined : reader.find(path, named, kind, "icon");
    const bytes = found && reader.bytes(found);
    return bytes
      ? [placed({ kind, path: found.path, writtenPath: String(named?.[kind]), bytes }, found.at)]
      : [];
  });
  const app = placed<App>({ version, manifest, icons, files: [], isDefault: false, derivedTexts: [] }, at);

  // The schema refuses the name of an earlier preview, and the agent is checked all the same.
  const [entry] = objectsIn(
    asObject(manifest.copilotAgents)?.declarativeAgents ??
      asObject(manifest.copilotExtensions)?.declarativeCopilots,
  );
  const agent = readAgentFile(reader, reader.find(path, entry, "file", "agent manifest"), new Map());
  const searched = apiExtensionOf(manifest);
  const extension = searched && readApiExtension(reader, document, searched);
  if (
    !entry &&
    !searched &&
    asArray(manifest.agentSkills).length + asArray(manifest.agentConnectors).length === 0
  )
    reader.report("nothing-for-copilot", at, {});

  const skills = readSkills(reader, "package", manifest.agentSkills);
  const appPackage = placed<AppPackage>(
    { folder: "", agent, extension, skills, connectors: [], app, written: reader.documents },
    at,
  );
  appPackage.localization = readLocalization(reader, path, appPackage);
  return appPackage;
}

/** Looks for the other files that the app manifest names, and gives the plugins among them. */
function readOtherFiles(reader: PackageReader, { root, path }: Document, app: App): Action[] {
  const others = namedFiles("app", root).filter(
    ({ member }) => !/^(icons|localizationInfo|copilotAgents|composeExtensions|agentSkills)\b/.test(member),
  );
  return others.flatMap(({ holder, key, member, reference, kind }) => {
    const found = reader.locate(path, reference, placeOf(holder, key), "file");
    if (kind === "plugin") return readPlugin(reader, found, holder) ?? [];
    const json = found?.path.endsWith(".json") ? reader.document(found, "none")?.root : undefined;
    if (json && member.endsWith("mcpToolDescription.file")) (app.toolLists ??= new Map()).set(holder, json);
    return [];
  });
}
