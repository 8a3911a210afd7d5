import type { Namespace } from "@typespec/compiler";
import { agents, agentStores } from "../../decorators/agent.js";
import { toCapabilityName } from "../../decorators/capability.js";
import { tidyBlock } from "../../decorators/prompt-lines.js";
import { unlessEmpty } from "../../platform/json.js";
import type { AgentFacts, Starter } from "../../platform/manifests.js";
import { derived, placed, placeOf, type MemberOrigin } from "../../source/place.js";
import { readActions } from "../action/index.js";
import { readCapabilities, readEmbeddedFiles } from "./capabilities.js";
import { withWorkers } from "../../model/contents.js";
import { agentNeeds, chooseVersion } from "../../model/needs.js";
import type { Reader } from "../reader.js";
import type { AgentContents } from "./selection.js";
import { singleLine } from "../../model/text.js";
import type { Agent, Worker } from "../../model/types.js";

/** Reads all but the agent's workers, which `linkWorkers` adds once every agent is known. */
export async function readAgent(
  reader: Reader,
  namespace: Namespace,
  slug: string,
  contents: AgentContents,
): Promise<Agent> {
  const { program, report } = reader;
  for (const extension of agentStores.customExtension.applied(program, namespace)) {
    report("custom-extension-ignored", placeOf(extension), { key: extension.key });
  }
  const capabilities = readCapabilities(reader, namespace, contents.capabilities);
  const facts = readFacts(reader, namespace);
  const agent: Agent = {
    slug,
    version: chooseVersion("agent", reader.options, []),
    facts,
    capabilities,
    userOverrides: agentStores.userOverride.inSourceOrder(program, namespace).flatMap((override) => {
      const capability = toCapabilityName(override.capability);
      return capability ? [derived({ capability }, override)] : [];
    }),
    workers: [],
    actions: await readActions(reader, contents.selections, namespace),
    files: readEmbeddedFiles(reader, capabilities),
  };
  return placed(agent, placeOf(facts));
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
      else if (withWorkers(other).includes(agent)) report("invalid-worker/cycle", at, { name: worker.name });
      else agent.workers.push(placed<Worker>({ agent: other }, at));
    }
    agent.version = chooseVersion("agent", options, agentNeeds(agent));
  }
}

function readFacts(reader: Reader, namespace: Namespace): AgentFacts {
  const { program, env } = reader;
  const declared = env.fill(agents.last(program, namespace));
  if (!declared) throw new Error(`${namespace.name} is not an agent`);
  const disclaimer = env.fill(agentStores.disclaimer.last(program, namespace))?.disclaimer;
  const label = env.fill(agentStores.sensitivityLabel.last(program, namespace));
  const instructions = readInstructions(reader, namespace);
  const facts: AgentFacts = {
    id: singleLine(declared.id) || undefined,
    name: singleLine(declared.name),
    description: singleLine(declared.description),
    instructions: instructions.text,
    disclaimer: disclaimer && derived({ text: disclaimer.text }, disclaimer),
    behavior_overrides: readOverrides(reader, namespace),
    conversation_starters: readStarters(reader, namespace),
    editorial_answers: readEditorialAnswers(reader, namespace),
    sensitivity_label: label,
  };
  return derived(facts, declared, { instructions: instructions.origin });
}

function readInstructions(
  { program, env, report }: Reader,
  namespace: Namespace,
): { text: string; origin?: MemberOrigin } {
  const written = agentStores.instructions.inSourceOrder(program, namespace);
  if (written.length === 0) report("missing-instructions", namespace, { name: namespace.name });
  const pieces = written.flatMap((piece) => {
    const { instructions } = piece;
    const at =
      typeof instructions === "string" ? placeOf(piece, "instructions") : placeOf(instructions, "file");
    const raw =
      typeof instructions === "string"
        ? tidyBlock(instructions)
        : env.readFile(env.text(instructions.file, at), at, "instructions file");
    if (raw === undefined) return [];
    const text = env
      .text(raw, at)
      .replace(/\r\n?|[\u2028\u2029]/g, "\n")
      .trimEnd();
    if (text === "") report("blank-text", at, { label: "The text of the instructions" });
    return [{ text, at }];
  });
  const longest = pieces.toSorted((a, b) => b.text.length - a.text.length)[0];
  return { text: pieces.map(({ text }) => text).join("\n\n"), origin: longest && { at: longest.at } };
}

function readStarters({ program, env }: Reader, namespace: Namespace): Starter[] {
  return agentStores.conversationStarter.inSourceOrder(program, namespace).map((written) => {
    const { starter } = env.fill(written);
    const dependencies = (starter.dependsOn ?? []).flatMap((name, index, all) => {
      const id = toCapabilityName(name);
      return id ? [placed({ name: "capabilities", id } as const, placeOf(all, index))] : [];
    });
    const depends_on = dependencies.length > 0 ? dependencies : undefined;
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
  return first && derived({ url: address?.url, answers: answers.length > 0 ? answers : undefined }, first);
}
