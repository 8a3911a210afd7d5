import { unusedName, words } from "../../../model/text.js";
import { overriddenCapability } from "../../../package/manifests.js";
import {
  asArray,
  asObject,
  asString,
  objectsIn,
  unlessEmpty,
  unlessNone,
  type JsonObject,
} from "../../../platform/json.js";
import { toPascalCase, toShortTitle } from "../names.js";
import type { AgentPlan, WrittenAction } from "../plan.js";
import { identifier, stringLiteral } from "../tsp-text.js";
import { writeAction } from "./action.js";
import { toCapabilities } from "./capabilities.js";
import { carrierTo, decorator } from "./function.js";
import type { NewProject } from "./project.js";

const LONGEST_INLINE_INSTRUCTIONS = 100;
const STILL_GRANTED = '#suppress "deprecated" "The API marks this as deprecated, and may remove it."';
const PLACE = "the agent";
const AGENT_KEYS = words(`$schema version id name description instructions capabilities
  conversation_starters actions behavior_overrides disclaimer sensitivity_label
  editorial_answers user_overrides worker_agents agent_skills x-agent_skills`);

/** Writes the agent to `main.tsp`, or a worker to a file of its own. Gives its namespace and its path. */
export async function writeAgent(
  project: NewProject,
  { manifest, actions, granted = [], workers, decorators }: AgentPlan,
  isWorker = false,
): Promise<{ namespace: string; path: string }> {
  project.notes.addOthers(manifest, AGENT_KEYS, PLACE);
  const name = asString(manifest.name) ?? "";
  const base = toPascalCase(toShortTitle(name.replace(/^\[\[.*/, "")), "My").replace(/agent$/i, "") || "My";
  const namespace = unusedName(`${base}Agent`, project.namespaces);
  const path = isWorker ? `${project.claim("", namespace, "worker")}.tsp` : "main.tsp";

  const identity = [
    name,
    asString(manifest.description) ?? "",
    ...(manifest.id ? [String(manifest.id)] : []),
  ];
  const lines = [
    `@agent(${identity.map(stringLiteral).join(", ")})`,
    ...instructions(
      project,
      asString(manifest.instructions),
      isWorker ? `${base} instructions` : "instructions",
    ),
    ...objectsIn(manifest.conversation_starters).flatMap((starter) =>
      decorator("conversationStarter", toStarter(project, starter)),
    ),
    ...decorator("capabilities", toCapabilities(objectsIn(manifest.capabilities), project.notes)),
    ...settings(project, manifest),
    ...decorators,
  ];
  for (const name of granted.flatMap(({ deprecated }) => deprecated))
    project.notes.add("The agent gets operations that the API marks as deprecated, and may remove", name);
  const imported = granted.map(({ path }) => `./${path}`);
  for (const action of actions) {
    const written = await writeAction(project, action);
    imported.push(`./${written.path}`);
    lines.push(`@useAction(${written.namespace})`);
  }
  for (const worker of workers) {
    const written = (worker.written ??= await writeAgent(project, worker, true));
    imported.push(`./${written.path}`);
    lines.push(`@workerAgent(${written.namespace})`);
  }
  await project.addTypeSpec(
    path,
    [[...lines, `namespace ${namespace};`].join("\n"), ...references(granted)],
    imported,
  );
  return { namespace, path };
}

export function toReference(namespace: string, operation: string): string {
  return `op ${identifier(operation)} is ${namespace}.${identifier(operation)};`;
}

function references(actions: readonly WrittenAction[]): string[] {
  const lines = actions.flatMap(({ namespace, operations, deprecated }) =>
    operations.flatMap((name) => [
      ...(deprecated.includes(name) ? [STILL_GRANTED] : []),
      toReference(namespace, name),
    ]),
  );
  const remark =
    "// The agent can call these, and no others. Put your descriptions, citations and confirmations on them.";
  return lines.length > 0 ? [[remark, ...lines].join("\n")] : [];
}

function instructions(project: NewProject, text: string | undefined, name: string): string[] {
  if (text === undefined) return [];
  if (text.length <= LONGEST_INLINE_INSTRUCTIONS && !/[\r\n]|^\s/.test(text))
    return decorator("instructions", text);
  const file = `${project.claim("", name, "instructions")}.md`;
  project.add(file, `${text.trimEnd()}\n`);
  return decorator("instructions", { file });
}

function toStarter(project: NewProject, starter: JsonObject): JsonObject {
  const dependsOn = objectsIn(starter.depends_on).map(({ id }) => String(id));
  return {
    ...carrierTo(project, PLACE)(starter, "title text", "depends_on"),
    dependsOn: unlessNone(dependsOn),
  };
}

function settings(project: NewProject, manifest: JsonObject): string[] {
  const carry = carrierTo(project, PLACE);
  const behavior = carry(
    manifest.behavior_overrides,
    "suggestions special_instructions default_response_mode",
  );
  const overrides = {
    disableSuggestions: carry(behavior?.suggestions, "disabled")?.disabled,
    ...carry(behavior?.specialInstructions, "discourage_model_knowledge"),
    defaultResponseMode: behavior?.defaultResponseMode,
  };
  const editorial = carry(manifest.editorial_answers, "url answers");
  return [
    ...decorator("behaviorOverrides", unlessEmpty(overrides)),
    ...decorator("disclaimer", carry(manifest.disclaimer, "text")),
    ...decorator("sensitivityLabel", asObject(manifest.sensitivity_label)?.id),
    ...decorator("editorialAnswersUrl", editorial?.url),
    ...objectsIn(editorial?.answers).flatMap((answer) =>
      decorator("editorialAnswer", carry(answer, "question answer similarity_thresholds")),
    ),
    ...objectsIn(manifest.user_overrides).flatMap((override) => userOverrides(project, override, manifest)),
    ...objectsIn(manifest.worker_agents).flatMap(({ id }) => decorator("workerAgent", id)),
  ];
}

/** TypeSpec names the capability, where the manifest has a JSONPath to it. */
function userOverrides(
  { notes }: NewProject,
  { path, allowed_actions }: JsonObject,
  manifest: JsonObject,
): string[] {
  const name = overriddenCapability(manifest, String(path));
  if (name && asArray(allowed_actions).join() === "remove") return decorator("userOverride", name);
  notes.add(
    `The user override ${String(path)} is left out: only the removal of one capability can be stated.`,
  );
  return [];
}
