// Imports an app package. Its manifest stays a file of the project, which a compile completes.
import { APP_MANIFEST_FILE, openApiFile, pluginFile } from "../../../model/layout.js";
import type { SourceTree } from "../../../package/files/tree.js";
import { apiExtensionOf } from "../../../package/manifests.js";
import { asObject, asString, unlessEmpty, type JsonObject } from "../../../platform/json.js";
import { appSchemaUrl, toVersion, VERSIONS } from "../../../platform/versions.js";
import { toPascalCase, toShortTitle } from "../names.js";
import type { AgentPlan } from "../plan.js";
import { starterAgent } from "../starter-agent.js";
import { stringLiteral } from "../tsp-text.js";
import { writeAction } from "../write/action.js";
import { writeAgent } from "../write/agent.js";
import { decorator } from "../write/function.js";
import { toJsonText, type NewProject } from "../write/project.js";
import { readActions, readAgent } from "./agent.js";
import { carryFiles } from "./carried.js";
import { readExtension } from "./extension.js";
import { PackageFiles } from "./files.js";

export async function importPackage(
  project: NewProject,
  tree: SourceTree,
  manifestPath: string,
): Promise<void> {
  const files = new PackageFiles(tree, manifestPath, project);
  const { manifest } = files;
  const { root } = manifest;
  const agent = readMainAgent(files);
  const extensions = manifest.objects(root, "composeExtensions");
  const searched = agent ? undefined : apiExtensionOf(root);
  const isPlugin =
    !agent &&
    manifest.objects(root, "agentSkills").length + manifest.objects(root, "agentConnectors").length > 0;
  if (!agent && !searched && !isPlugin) {
    const reason =
      "This manifest names no declarative agent, API plugin, skill, connector or API-based message extension.";
    throw manifest.fault(root, undefined, reason);
  }
  const extension = searched && readExtension(files, searched);
  if (searched)
    root.composeExtensions =
      extensions.length > 1 ? extensions.filter((each) => each !== searched) : undefined;
  upgradeVersion(project, root);
  for (const action of agent?.actions ?? [])
    for (const path of [pluginFile(action), openApiFile(action.id)]) project.compiled.add(path.toLowerCase());
  const languages = copyFiles(files, tree);

  // Every agent of a program reads appPackage/manifest.json, and a worker has a package of its own too.
  const hasWorkers = agent !== undefined && agent.workers.length > 0;
  if (hasWorkers)
    agent.decorators.push(
      ...decorator("app", { manifest: project.addPacked("app-manifest.json", toJsonText(root)) }),
    );
  else project.add(`appPackage/${APP_MANIFEST_FILE}`, toJsonText(root));
  if (agent) {
    for (const path of files.workers.keys())
      project.notes.add("A worker stays in its agent's package, and also gets a package of its own", path);
    for (const worker of files.workers.values())
      worker.decorators.push(...(usesKeys(worker) ? languages : []));
    await writeAgent(project, agent);
  } else if (extension) {
    const written = await writeAction(project, extension);
    await project.addTypeSpec("main.tsp", [], [`./${written.path}`]);
  } else await writePlugin(project, root);
}

/** The manifest keeps its texts, skills and connectors, so the namespace only says that there is a package. */
async function writePlugin(project: NewProject, root: JsonObject): Promise<void> {
  const [name = "", description = ""] = [root.name, root.description].map((texts) =>
    asString(asObject(texts)?.short ?? asObject(texts)?.full),
  );
  const namespace = `${toPascalCase(toShortTitle(name), "My").replace(/plugin$/i, "") || "My"}Plugin`;
  const texts = [name || "My plugin", description || name || "My plugin"].map(stringLiteral).join(", ");
  await project.addTypeSpec("main.tsp", [`@plugin(${texts})\nnamespace ${namespace};`]);
}

function readMainAgent(files: PackageFiles): AgentPlan | undefined {
  const { manifest, project } = files;
  const { root } = manifest;
  // The previews of the manifest had other names.
  const holder = { ...manifest.object(root, "copilotExtensions"), ...manifest.object(root, "copilotAgents") };
  const { declarativeAgents, declarativeCopilots, plugins: _, ...rest } = holder;
  const [entry, ...others] = manifest.objects(
    holder,
    declarativeAgents ? "declarativeAgents" : "declarativeCopilots",
  );
  const plugins = [...manifest.objects(holder, "plugins"), ...manifest.objects(root, "plugins")];
  for (const { file } of others)
    project.notes.add("An app has one agent, so the others are left out", String(file));

  let agent: AgentPlan | undefined;
  if (entry) {
    agent = readAgent(files, files.read(manifest, entry, "file"));
    for (const { file } of plugins)
      project.notes.add("A plugin that the app offers outside its agent is left out there", String(file));
  } else if (plugins.length > 0) {
    const entries = plugins.map((plugin) =>
      Object.assign(plugin, { id: plugin.id ?? "plugin", file: plugin.file ?? plugin.pluginFile }),
    );
    agent = starterAgent(readActions(files, manifest, entries));
    project.notes.add("Copilot runs a plugin only as an action of an agent, so the project has a new agent.");
  }
  const listed = entry && [{ id: entry.id, file: "declarativeAgent.json" }];
  Object.assign(root, {
    copilotAgents: unlessEmpty({ ...rest, declarativeAgents: listed }),
    copilotExtensions: undefined,
    plugins: undefined,
  });
  return agent;
}

function upgradeVersion({ notes }: NewProject, root: JsonObject): void {
  if (!toVersion("app", root.manifestVersion)) {
    const version = VERSIONS.app.preferred;
    notes.add(
      `The app manifest's version ${JSON.stringify(root.manifestVersion)} is not one that a compile writes, and is now ${version}.`,
    );
    Object.assign(root, { $schema: appSchemaUrl(version), manifestVersion: version });
    if (root.packageName !== undefined)
      notes.add(`"packageName" is left out: app manifest ${version} has none.`);
    root.packageName = undefined;
  }
}

/** Copies what the manifest names, and gives the decorators with which a worker has the same languages. */
function copyFiles(files: PackageFiles, tree: SourceTree): string[] {
  const { manifest } = files;
  carryFiles(files, tree);

  const info = asObject(manifest.root.localizationInfo) ?? {};
  const language = (holder: JsonObject, key: string, tag: unknown): string => {
    files.copy(manifest, holder, key, toJsonText(files.read(manifest, holder, key).root));
    return `@translations(${stringLiteral(String(tag))}, ${stringLiteral(String(holder[key]))})`;
  };
  return [
    ...decorator("defaultLanguage", info.defaultLanguageTag),
    ...(info.defaultLanguageFile === undefined
      ? []
      : [language(info, "defaultLanguageFile", info.defaultLanguageTag)]),
    ...manifest
      .objects(info, "additionalLanguages")
      .map((entry) => language(entry, "file", entry.languageTag)),
  ];
}

function withWorkers(agent: AgentPlan): Set<AgentPlan> {
  const all = new Set([agent]);
  for (const { workers } of all) for (const worker of workers) all.add(worker);
  return all;
}

function usesKeys(agent: AgentPlan): boolean {
  const texts = Array.from(withWorkers(agent), ({ manifest, actions }) => [
    manifest,
    actions.map(({ facts, functions }) => [facts, functions.map(({ entry }) => entry)]),
  ]);
  return /"\[\[\w+\]\]"/.test(JSON.stringify(texts));
}
