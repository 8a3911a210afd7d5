import type { Namespace } from "@typespec/compiler";
import { agents, agentStores } from "../../decorators/agent.js";
import { toCapabilityName } from "../../decorators/capability.js";
import { toPlace } from "../../decorators/places.js";
import { tidyBlock } from "../../decorators/prompt-lines.js";
import { agentNeeds, chooseVersion } from "../../model/needs.js";
import { singleLine } from "../../model/text.js";
import type { Agent, Skill, Worker } from "../../model/types.js";
import { unlessEmpty, unlessNone } from "../../platform/json.js";
import type { AgentFacts, Starter } from "../../platform/manifests.js";
import { derived, placed, placeOf } from "../../source/place.js";
import { readActions } from "../action/index.js";
import type { Reader } from "../reader.js";
import { readCapabilities, readEmbeddedFiles } from "./capabilities.js";
import type { AgentContents } from "./selection.js";

/** Reads all but the agent's workers, which `linkWorkers` adds once every agent is known. */
export async function readAgent(
  reader: Reader,
  namespace: Namespace,
  slug: string,
  contents: AgentContents,
  skills: Skill[],
): Promise<Agent> {
  const { program, report } = reader;
  for (const extension of agentStores.customExtension.applied(program, namespace)) {
    report("custom-extension-ignored", placeOf(extension), { key: extension.key });
  }
  const capabilities = readCapabilities(reader, namespace, contents.capabilities);
  const instructions = readInstructions(reader, namespace);
  const facts = readFacts(reader, namespace, instructions);
  const agent: Agent = {
    slug,
    declaredName: namespace.name,
    instructions,
    version: chooseVersion("agent", reader.options, []),
    facts,
    capabilities,
    userOverrides: agentStores.userOverride.inSourceOrder(program, namespace).flatMap((override) => {
      const capability = toCapabilityName(override.capability);
      return capability ? [derived({ capability }, override)] : [];
    }),
    workers: [],
    skills,
    actions: await readActions(reader, contents.selections, namespace),
    files: readEmbeddedFiles(reader, capabilities),
  };
  return placed(agent, placeOf(facts), { declaredName: { at: toPlace(namespace) } });
}

/** Adds each agent's workers, and with those settles its version. */
export function linkWorkers(
  { program, env, report, options }: Reader,
  all: ReadonlyMap<Namespace, Agent>,
): void {
  for (const [namespace, agent] of all) {
    for (const written of agentStores.workerAgent.inSourceOrder(program, namespace)) {
      const { worker } = written;
      const at = placeOf(written, "worker");
      const other = typeof worker === "string" ? undefined : all.get(worker);
      if (typeof worker === "string") agent.workers.push(placed<Worker>({ id: env.text(worker, at) }, at));
      else if (!other) report("invalid-worker/not-an-agent", at, { name: worker.name });
      else agent.workers.push(placed<Worker>({ agent: other }, at));
    }
    agent.version = chooseVersion("agent", options, agentNeeds(agent));
  }
}

function readFacts(reader: Reader, namespace: Namespace, parts: Agent["instructions"]): AgentFacts {
  const { program, env } = reader;
  const declared = env.fill(agents.last(program, namespace));
  if (!declared) throw new Error(`${namespace.name} is not an agent`);
  const disclaimer = env.fill(agentStores.disclaimer.last(program, namespace))?.disclaimer;
  const label = env.fill(agentStores.sensitivityLabel.last(program, namespace));
  const longest = parts.toSorted((a, b) => (b.text?.length ?? -1) - (a.text?.length ?? -1))[0];
  const facts: AgentFacts = {
    id: singleLine(declared.id) || undefined,
    name: singleLine(declared.name),
    description: singleLine(declared.description),
    instructions: parts.flatMap(({ text }) => text ?? []).join("\n\n"),
    disclaimer: disclaimer && derived({ text: disclaimer.text }, disclaimer),
    behavior_overrides: readOverrides(reader, namespace),
    conversation_starters: readStarters(reader, namespace),
    editorial_answers: readEditorialAnswers(reader, namespace),
    sensitivity_label: label,
  };
  return derived(facts, declared, { instructions: longest && { at: placeOf(longest) } });
}

function readInstructions({ program, env, files }: Reader, namespace: Namespace): Agent["instructions"] {
  return agentStores.instructions.inSourceOrder(program, namespace).map((piece) => {
    const { instructions } = piece;
    const at =
      typeof instructions === "string" ? placeOf(piece, "instructions") : placeOf(instructions, "file");
    const raw =
      typeof instructions === "string"
        ? tidyBlock(instructions)
        : files.readNamed(env.text(instructions.file, at), at, "instructions file");
    const text = raw && env.text(raw, at).replace(/\r\n?|[\u2028\u2029]/g, "\n");
    return placed({ text: text?.trimEnd() }, at);
  });
}

function readStarters({ program, env }: Reader, namespace: Namespace): Starter[] {
  return agentStores.conversationStarter.inSourceOrder(program, namespace).map((written) => {
    const { starter } = env.fill(written);
    const dependencies = (starter.dependsOn ?? []).flatMap((name, index, all) => {
      const id = toCapabilityName(name);
      return id ? [placed({ name: "capabilities", id } as const, placeOf(all, index))] : [];
    });
    const depends_on = unlessNone(dependencies);
    return derived({ title: singleLine(starter.title), text: singleLine(starter.text), depends_on }, starter);
  });
}

function readOverrides({ program }: Reader, namespace: Namespace): AgentFacts["behavior_overrides"] {
  const overrides = agentStores.behaviorOverrides.last(program, namespace)?.overrides;
  if (!overrides) return undefined;
  const { disableSuggestions: disabled, discourageModelKnowledge: discourage } = overrides;
  const result = {
    suggestions: disabled === undefined ? undefined : { disabled },
    special_instructions: discourage === undefined ? undefined : { discourage_model_knowledge: discourage },
    default_response_mode: overrides.defaultResponseMode,
  };
  return unlessEmpty(derived(result, overrides));
}

function readEditorialAnswers(
  { program, env }: Reader,
  namespace: Namespace,
): AgentFacts["editorial_answers"] {
  const address = env.fill(agentStores.editorialAnswersUrl.last(program, namespace));
  const answers = agentStores.editorialAnswer.inSourceOrder(program, namespace).map((written) => {
    const { question, answer, similarityThresholds } = env.fill(written).answer;
    return derived({ question, answer, similarity_thresholds: similarityThresholds }, written.answer);
  });
  const first = address ?? answers[0];
  return first && derived({ url: address?.url, answers: unlessNone(answers) }, first);
}
