import { hasFunctions, skillFilesOf } from "../model/contents.js";
import { APP_MANIFEST_FILE, workerFolder, ZIP_FILE } from "../model/layout.js";
import type { Options } from "../model/options.js";
import type { Action, Agent, AppPackage, PackedFile, Project } from "../model/types.js";
import { asObject } from "../platform/json.js";
import { placeholdersIn } from "../platform/tokens.js";
import { emitAgentManifest } from "./agent-manifest.js";
import { emitApiManifest } from "./api-manifest.js";
import { forToolkit, forZip } from "./dollars.js";
import { inFolder, jsonFile, type OutputFile } from "./file.js";
import { createWithKeys, emitLanguageFiles, type WithKeys } from "./localization.js";
import { emitOpenAiPlugin } from "./openai-plugin.js";
import { emitOpenApi } from "./openapi.js";
import { emitPermissions } from "./permissions.js";
import { emitConnectorTools, emitPluginManifest } from "./plugin-manifest.js";
import { emitResponseTemplate } from "./response-template.js";
import { toZip } from "./zip.js";

export interface EmittedPackage {
  source: AppPackage;
  files: OutputFile[];
  /** Absent while placeholders are left. */
  zip?: Uint8Array;
  placeholders: string[];
}

/** Every file of the output folder. */
export function emitProject(project: Project): { files: OutputFile[]; packages: EmittedPackage[] } {
  const { options, looseActions } = project;
  const packages = project.packages.map((each) => emitPackage(each, options));
  const loose = looseActions.filter(hasFunctions);
  const unpacked = [
    ...loose.flatMap((action) =>
      emitAction(action, createWithKeys(undefined), options.pluginTypes.includes("apiplugin")),
    ),
    ...emitOtherPluginTypes(loose, options, undefined),
    ...emitPermissions(project),
  ];
  return {
    files: [...packages.flatMap((each) => each.files), ...unpacked.map(forToolkit)],
    packages,
  };
}

function emitPackage(source: AppPackage, options: Options): EmittedPackage {
  const { app, agent, extension, connectors, folder } = source;
  const packed = [
    { ...jsonFile(APP_MANIFEST_FILE, app.manifest), isParsedFirst: true },
    ...new Map(app.icons.map((icon) => [icon.path, toOutput(icon)])).values(),
    ...app.files.map(({ path, bytes, isVerbatim }) => ({
      path,
      content: isVerbatim ? bytes : new TextDecoder().decode(bytes),
    })),
    ...skillFilesOf(source).map(toOutput),
    ...connectors.flatMap(({ api }) => emitConnectorTools(api)),
    ...emitLanguageFiles(source),
    ...(agent ? emitAgent(agent, options.agentFile, createWithKeys(source.localization)) : []),
    ...(extension ? emitOpenApi(extension.api) : []),
    ...(extension?.commands.map((command) => emitResponseTemplate(command, app.version)) ?? []),
  ];
  const placeholders = [
    ...new Set(packed.flatMap(({ content }) => (typeof content === "string" ? placeholdersIn(content) : []))),
  ];
  const zip = placeholders.length === 0 ? toZip(packed.map(forZip)) : undefined;
  const files = [
    ...packed,
    ...(zip ? [{ path: ZIP_FILE, content: zip }] : []),
    ...emitOtherPluginTypes(
      agent?.actions.filter(hasFunctions) ?? [],
      options,
      String(asObject(app.manifest.name)?.short),
    ),
  ].map(forToolkit);
  return { source, files: inFolder(folder && `${folder}/`, files), zip, placeholders };
}

function emitAgent(agent: Agent, fileName: string, withKeys: WithKeys): OutputFile[] {
  const workers = new Set(agent.workers.flatMap((worker) => worker.agent ?? []));
  return [
    { ...emitAgentManifest(agent, fileName, withKeys), isParsedFirst: true },
    // An agent cannot do without its API plugins, whatever `plugin-types` says.
    ...agent.actions.filter(hasFunctions).flatMap((action) => emitAction(action, withKeys, true)),
    ...agent.files.map(toOutput),
    ...[...workers].flatMap((worker) =>
      inFolder(workerFolder(worker), emitAgent(worker, fileName, withKeys)),
    ),
  ];
}

function emitAction(action: Action, withKeys: WithKeys, withPlugin: boolean): OutputFile[] {
  const { runtimes, facts } = action;
  // The Toolkit takes the underscores out of a namespace, which a placeholder's value may bring too.
  const isParsedFirst = /[_$]/.test(facts.namespace);
  return [
    ...(withPlugin || runtimes.some(({ kind }) => kind !== "openapi")
      ? [{ ...emitPluginManifest(action, withKeys), isParsedFirst }]
      : []),
    ...emitOpenApi(action),
  ];
}

/** Both formats describe one HTTP API. */
function emitOtherPluginTypes(
  actions: readonly Action[],
  { pluginTypes }: Options,
  application: string | undefined,
): OutputFile[] {
  const apis = actions.flatMap((action) =>
    action.runtimes.flatMap((runtime) => (runtime.kind === "openapi" ? { action, runtime } : [])).slice(0, 1),
  );
  return apis.flatMap(({ action, runtime }) => [
    ...(pluginTypes.includes("apimanifest")
      ? [emitApiManifest(action, runtime, application ?? action.facts.name_for_human)]
      : []),
    ...(pluginTypes.includes("openai") ? [emitOpenAiPlugin(action, runtime, apis.length === 1)] : []),
  ]);
}

function toOutput({ path, bytes }: PackedFile): OutputFile {
  return { path, content: bytes };
}
