import { unusedName } from "../../../model/text.js";
import type { Document } from "../../../package/files/document.js";
import { CAPABILITIES, isCapabilityName } from "../../../platform/capabilities.js";
import { asString, objectsIn, type JsonObject } from "../../../platform/json.js";
import { AGENT_FEATURES, isAtLeast, toVersion, VERSIONS, type Version } from "../../../platform/versions.js";
import type { ActionPlan, AgentPlan } from "../plan.js";
import { decorator } from "../write/function.js";
import type { PackageFiles } from "./files.js";
import { PluginReader } from "./plugin.js";

/** `within` are the agents that lead to this one as their worker. */
export function readAgent(files: PackageFiles, agent: Document, within: readonly string[] = []): AgentPlan {
  const { root } = agent;
  for (const key of ["name", "description"]) agent.text(root, key);
  if (root.instructions !== undefined) agent.text(root, "instructions");
  for (const starter of agent.objects(root, "conversation_starters")) agent.text(starter, "text");
  for (const capability of agent.objects(root, "capabilities")) {
    for (const entry of agent.objects(capability, "files")) files.copy(agent, entry, "file");
  }
  // The Agents Toolkit's previews had the prefix.
  const skills = agent.objects(root, root.agent_skills === undefined ? "x-agent_skills" : "agent_skills");
  for (const entry of skills) {
    files.copySkill(agent, entry);
    files.project.notes.addOthers(entry, ["folder"], `the skill ${String(entry.folder)}`);
  }
  keepLaterVersion(files, root, skills.length > 0);

  const workers = agent.objects(root, "worker_agents").flatMap((entry) => {
    if (entry.file === undefined) return [];
    const worker = files.read(agent, entry, "file");
    const chain = [...within, agent.path];
    if (chain.includes(worker.path)) throw agent.fault(entry, "file", "This worker leads back to itself.");
    const plan = files.workers.get(worker.path) ?? readAgent(files, worker, chain);
    files.workers.set(worker.path, plan);
    return [plan];
  });
  return {
    manifest: root,
    actions: readActions(files, agent, agent.objects(root, "actions")),
    workers,
    decorators: skills.flatMap(({ folder }) => decorator("skill", folder)),
  };
}

/** A compile writes the lowest version that holds the source, which must not be a step back. */
function keepLaterVersion({ project }: PackageFiles, root: JsonObject, hasSkills: boolean): void {
  const written = toVersion("agent", root.version);
  const needed = [
    ...objectsIn(root.capabilities).flatMap(({ name }) =>
      typeof name === "string" && isCapabilityName(name) ? CAPABILITIES[name].since : [],
    ),
    ...(hasSkills ? [AGENT_FEATURES["a skill"]] : []),
    ...(root.instructions === undefined ? [AGENT_FEATURES["no instructions"]] : []),
  ];
  const current = toVersion("agent", project.options["agent-version"]) ?? VERSIONS.agent.preferred;
  const version = needed.reduce<Version<"agent">>(
    (one, other) => (isAtLeast("agent", one, other) ? one : other),
    written ?? "v1.0",
  );
  if (!isAtLeast("agent", current, version)) project.options["agent-version"] = version;
  if (written === undefined)
    project.notes.add(
      `The agent manifest's version ${JSON.stringify(root.version)} is unknown, so a compile chooses one.`,
    );
  else if (version !== written && isAtLeast("agent", version, current))
    project.notes.add(
      `The agent uses what its manifest's version ${written} lacks, so that is now ${version}.`,
    );
}

/** `entries` name plugin manifests, each with an `id` and a `file`. */
export function readActions(
  files: PackageFiles,
  from: Document,
  entries: readonly JsonObject[],
): ActionPlan[] {
  const { notes } = files.project;
  const ids = new Set<string>();
  const namespaces = new Set<string>();
  return entries.flatMap((entry) => {
    const written = from.text(entry, "id");
    const actions = new PluginReader(files, files.read(from, entry, "file"), written).read();
    for (const [index, action] of actions.entries()) {
      action.id = unusedName(written.replace(/[^\p{L}\p{N}_.-]/gu, "_").replace(/^\.|^$/, "_"), ids);
      if (index === 0 && action.id !== written)
        notes.add(`An action's id names its files, so "${written}" is now "${action.id}".`);
      const namespace = asString(action.facts.namespace);
      // The Agents Toolkit removes underscores too.
      const legal = namespace?.replace(/\$\{\{.*?\}\}|[^A-Za-z0-9]/g, (text) =>
        text.length > 1 ? text : "",
      );
      action.facts.namespace = legal ? (index > 0 ? unusedName(legal, namespaces) : legal) : undefined;
      if (legal) namespaces.add(legal);
      if (namespace && legal !== namespace)
        notes.add(`A plugin's namespace has only letters and digits, so "${namespace}" is now "${legal}".`);
    }
    return actions;
  });
}
