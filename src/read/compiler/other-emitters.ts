// Projects keep `@typespec/openapi3` in their `emit` list, and it should print what they mean.
import { isService, type Namespace, type Operation, type Program } from "@typespec/compiler";
import { actions, hasTools, mcpServers, officeAddins, publishInfo } from "../../decorators/action.js";
import { agents } from "../../decorators/agent.js";
import { isCapability } from "../../decorators/capability.js";
import {
  containersOf,
  lineageOf,
  namespaceOf,
  namespacesWithin,
  operationsIn,
  outwardsFrom,
} from "../../decorators/containers.js";
import { asArray, asObject } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import { placeholdersIn } from "../../platform/tokens.js";
import { applicationsOf } from "../applications.js";
import type { Reader } from "../reader.js";

const MISREAD_ROUTES = Symbol.for("typespec-copilot/misreadRoutes");

/** Another emitter would take a placeholder in this route for a parameter. */
export function noteMisreadRoute(program: Program, operation: Operation | undefined): void {
  if (operation) program.stateSet(MISREAD_ROUTES).add(operation);
}

/** Whether an MCP server or an add-in runs it, or the operation that it refers to. */
export function isTool(program: Program, operation: Operation): boolean {
  for (const each of lineageOf(operation)) {
    const home = outwardsFrom(namespaceOf(each)).find(
      (around) => hasTools(program, around) || isService(program, around) || agents.has(program, around),
    );
    if (home && (hasTools(program, home) || !agents.has(program, home))) return hasTools(program, home);
  }
  return false;
}

/**
 * Another emitter would print a capability or a tool as an HTTP operation or, where there is no service, warn
 * that there is none. So once the model has them, the operations that are no HTTP calls leave their namespaces.
 */
export function tidyForOtherEmitters(program: Program): void {
  for (const api of actions.targets(program)) publishInfo(program, api);

  const roots = [agents, mcpServers, officeAddins].flatMap((store) => store.targets(program));
  const all = namespacesWithin(...roots).flatMap(operationsIn);
  const leaving = all.filter((each) => isCapability(program, each) || isTool(program, each));
  // Within a service, an agent's reference would be printed in the place of the operation that it names.
  const serviceOf = (operation: Operation): Namespace | undefined =>
    outwardsFrom(namespaceOf(operation)).find((each) => isService(program, each));
  for (const operation of agents.targets(program).flatMap(operationsIn)) {
    const service = serviceOf(operation);
    const isRepeat = lineageOf(operation).some((each) => each !== operation && serviceOf(each) === service);
    if (service && isRepeat && service !== namespaceOf(operation)) leaving.push(operation);
  }
  for (const { name, interface: container, namespace } of leaving)
    (container ?? namespace)?.operations.delete(name);
}

/** We keep `@typespec/http` from refusing a placeholder in a route, so we must say what others make of it. */
export function warnOfOtherEmitters({ program, report }: Reader): void {
  const { emit } = program.compilerOptions;
  // The editor runs no emitter, and knows them from the configuration only.
  const emitters = emit?.length
    ? emit
    : asArray(asObject(asObject(program.compilerOptions)?.configFile)?.emit).map(String);
  const emitter = emitters.find(
    (name) => ![LIBRARY_NAME, MICROSOFT_NAME, "@typespec/json-schema"].includes(name),
  );
  if (emitter === undefined) return;
  const misread = [...program.stateSet(MISREAD_ROUTES)].filter((type) => type.kind === "Operation");
  const holders = misread.flatMap((operation) => [operation, ...containersOf(operation)]);
  for (const { args } of holders.flatMap((holder) => applicationsOf(holder, "@route"))) {
    const [name] = placeholdersIn(String(args[0]?.jsValue));
    if (name && args[0]?.node) report("route-placeholder-misread", args[0].node, { name, emitter });
  }
}
