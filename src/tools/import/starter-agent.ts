import { singleLine } from "../../model/text.js";
import { asString } from "../../platform/json.js";
import { shorten, TEXT_LIMITS } from "../../platform/limits.js";
import type { ActionPlan, AgentPlan } from "./plan.js";

/** An agent for a source that has actions only, since a package needs one. */
export function starterAgent(actions: ActionPlan[]): AgentPlan {
  const facts = actions[0]?.facts ?? {};
  const name = singleLine(asString(facts.name_for_human)) || "My agent";
  const description = singleLine(asString(facts.description_for_human)) || name;
  const manifest = {
    name: shorten(name, TEXT_LIMITS.agentName),
    description: shorten(description, TEXT_LIMITS.agentDescription),
    instructions: [
      "Answer the user's questions with the functions that you have.",
      "Ask for a value that a function needs and the user has not given.",
      "Say so when a call fails or finds nothing.",
    ].join("\n"),
  };
  return { manifest, actions, workers: [], decorators: [] };
}
