// What a project holds, as flat lists.
import type { JsonObject } from "../platform/json.js";
import type { Action, Agent, AppPackage, Project } from "./types.js";

/** An agent and the workers that are packed with it, each once, depth first. */
export function withWorkers(agent: Agent | undefined): Agent[] {
  const found = new Set<Agent>();
  const pending = [agent];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (found.size < found.add(next).size) pending.push(...packedWorkers(next).reverse());
  }
  return [...found];
}

/** The agents of the program that this one hands work to. */
export function packedWorkers({ workers }: Agent): Agent[] {
  return [...new Set(workers.flatMap(({ agent }) => agent ?? []))];
}

export function agentsOf({ packages }: Project): Agent[] {
  return packages.flatMap(({ agent }) => agent ?? []);
}

/** Those that get a plugin manifest. */
export function actionsOf(project: Project): Action[] {
  return [...agentsOf(project).flatMap(({ actions }) => actions), ...project.looseActions];
}

/** The actions, and the APIs of message extensions. */
export function apisOf(project: Project): Action[] {
  return [...actionsOf(project), ...project.packages.flatMap(({ extension }) => extension?.api ?? [])];
}

export function cardsIn(actions: readonly Action[]): JsonObject[] {
  return actions
    .flatMap(({ functions }) => functions)
    .flatMap<JsonObject>(({ semantics }) => semantics?.static_template ?? []);
}

export function cardsOf({ agent, extension }: Pick<AppPackage, "agent" | "extension">): JsonObject[] {
  const commands = extension?.commands ?? [];
  return [
    ...cardsIn(withWorkers(agent).flatMap(({ actions }) => actions)),
    ...commands.map(({ card }) => card),
  ];
}
