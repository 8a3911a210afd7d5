// What a project holds, as flat lists.
import { isJsonObject, type JsonObject } from "../platform/json.js";
import type {
  Action,
  ActionFunction,
  Agent,
  AppPackage,
  McpRuntime,
  PackedFile,
  Project,
  Runtime,
  Skill,
} from "./types.js";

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

/** A worker that has no package of its own comes last. */
export function agentsOf({ packages }: Project): Agent[] {
  const own = packages.flatMap(({ agent }) => agent ?? []);
  return [...new Set([...own, ...own.flatMap(withWorkers)])];
}

/** Those that get a plugin manifest. */
export function actionsOf(project: Project): Action[] {
  return [...agentsOf(project).flatMap(({ actions }) => actions), ...project.looseActions];
}

/** The actions, and the APIs of message extensions and connectors. */
export function apisOf(project: Project): Action[] {
  const others = project.packages.flatMap(({ extension, connectors }) =>
    [extension ?? [], connectors].flat(),
  );
  return [...actionsOf(project), ...others.map(({ api }) => api)];
}

export function skillsOf({ agent, skills = [] }: Partial<AppPackage>): Skill[] {
  return [...withWorkers(agent).flatMap((each) => each.skills), ...skills];
}

/** A folder that is listed twice, or lies in another, is packed once. */
export function skillFilesOf(appPackage: AppPackage): PackedFile[] {
  const files = skillsOf(appPackage).flatMap((skill) => skill.files);
  return [...new Map(files.map((file) => [`${file.source}\n${file.path}`, file])).values()];
}

export function cardsIn(actions: readonly Action[]): JsonObject[] {
  return functionsOf(actions).flatMap<JsonObject>(({ semantics }) => semantics?.static_template ?? []);
}

export function cardsOf({ agent, extension }: Pick<AppPackage, "agent" | "extension">): JsonObject[] {
  const commands = extension?.commands ?? [];
  return [
    ...cardsIn(withWorkers(agent).flatMap(({ actions }) => actions)),
    ...commands.map(({ card }) => card),
  ];
}

export function isDynamic(runtime: Runtime): runtime is Required<Pick<McpRuntime, "dynamic">> & McpRuntime {
  return runtime.kind === "mcp" && runtime.dynamic !== undefined;
}

/** An API without operations has nothing to put in a plugin. */
export function hasFunctions({ functions, runtimes }: Action): boolean {
  return functions.length > 0 || runtimes.some(isDynamic);
}

export function functionsOf(actions: readonly Action[]): ActionFunction[] {
  return actions.flatMap(({ functions }) => functions);
}

export function addressesOf(runtime: Runtime): string[] {
  if (runtime.kind === "openapi") return runtime.servers.map(({ url }) => url);
  return runtime.kind === "mcp" ? [runtime.url] : [];
}

/** What a saved tool lacks, without which Copilot cannot call it. */
export function lackOf({ name, inputSchema }: JsonObject): string | undefined {
  return typeof name !== "string" ? "name" : isJsonObject(inputSchema) ? undefined : "inputSchema";
}

/** Whether its files are uploaded as they were written, and not made by a compile. */
export function isWritten({ packages }: Project): boolean {
  return packages.some(({ written }) => written);
}
