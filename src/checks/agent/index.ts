import type { Report } from "../../diagnostics/report.js";
import { agentsOf } from "../../model/contents.js";
import type { Agent, Project } from "../../model/types.js";
import { COUNT_LIMITS, TEXT_LIMITS } from "../../platform/limits.js";
import type { AgentFacts } from "../../platform/manifests.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { checkCount, GUID, isAbsoluteUrl, isBlank, knownLength, matches, repeats } from "../forms.js";
import { checkWorkers } from "./workers.js";

export function checkAgents(project: Project, report: Report): void {
  checkWorkers(project, report);
  for (const agent of agentsOf(project)) {
    for (const part of agent.instructions.filter(({ text }) => text === ""))
      report("blank-text", placeOf(part), { label: "The text of the instructions" });
    checkFixedTexts(agent.facts, report);
    checkStarters(agent, report);
    checkEditorialAnswers(agent.facts, report);
    checkCount(report, agent.actions, COUNT_LIMITS.actions, "actions");

    for (const override of agent.userOverrides.filter(({ capability }) => !has(agent, capability))) {
      report("invalid-user-override", placeOf(override, "capability"), override);
    }
    const label = agent.facts.sensitivity_label;
    if (label && !matches(label.id, GUID))
      report("invalid-guid", placeOf(label, "id"), { value: label.id, key: "a sensitivity label" });
    else if (label && !has(agent, "EmbeddedKnowledge"))
      report("sensitivity-label-unused", placeOf(label), {});
  }
}

function has({ capabilities }: Agent, capability: string): boolean {
  return capabilities.some(({ name }) => name === capability);
}

/** The texts that cannot be translated; `app/texts.ts` has the others. */
function checkFixedTexts(facts: AgentFacts, report: Report): void {
  const { instructions, disclaimer, id = "" } = facts;
  const length = knownLength(instructions);
  const limit = TEXT_LIMITS.instructions;
  const isBracketed = (text: string): boolean => /^\[\[|\]\]$/.test(text);
  if (length > limit) report("text-too-long/instructions", placeOf(facts, "instructions"), { length, limit });
  else if (isBracketed(instructions))
    report("not-localizable/brackets", placeOf(facts, "instructions"), {
      label: "The text of the instructions",
    });
  if (isBracketed(id) && !localizationKeyOf(id))
    report("not-localizable/brackets", placeOf(facts, "id"), { label: "The agent's id" });

  if (!disclaimer) return;
  const values = {
    label: "The disclaimer",
    length: knownLength(disclaimer.text),
    limit: TEXT_LIMITS.disclaimer,
  };
  if (isBlank(disclaimer.text)) report("blank-text", placeOf(disclaimer, "text"), values);
  else if (values.length > values.limit) report("text-too-long", placeOf(disclaimer, "text"), values);
}

function checkStarters(agent: Agent, report: Report): void {
  const starters = agent.facts.conversation_starters;
  checkCount(report, starters, COUNT_LIMITS.starters, "conversation starters");
  for (const list of [starters, ...agent.actions.map((action) => action.starters)]) {
    for (const starter of repeats(list, ({ title }) => title || undefined))
      report("duplicate-starter-title", placeOf(starter, "title"), { title: starter.title ?? "" });
  }
  for (const dependency of starters.flatMap(({ depends_on }) => depends_on ?? [])) {
    if (!agent.capabilities.some(({ name }) => name === dependency.id))
      report("invalid-starter-dependency", placeOf(dependency), { capability: dependency.id });
  }
}

function checkEditorialAnswers({ editorial_answers: editorial }: AgentFacts, report: Report): void {
  if (!editorial) return;
  const { url, answers = [] } = editorial;
  if (url !== undefined && answers.length > 0) report("invalid-editorial-answers", placeOf(editorial), {});
  else if (url !== undefined && !isAbsoluteUrl(url))
    report("invalid-url", placeOf(editorial, "url"), { label: "The address of the answers", url });
  checkCount(report, answers, COUNT_LIMITS.editorialAnswers, "editorial answers");
  for (const answer of answers) {
    for (const key of ["question", "answer"] as const) {
      if (isBlank(answer[key])) report("blank-text", placeOf(answer, key), { label: `The ${key}` });
    }
    const { min, max } = answer.similarity_thresholds ?? { min: 0, max: 0 };
    if (min < 0 || max > 10 || min > max)
      report("invalid-editorial-answers/threshold", placeOf(answer, "similarity_thresholds"), { min, max });
  }
}
