// Which operations each HTTP API serves, and under which path.
import {
  isTemplateInstance,
  listServices,
  type Namespace,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { hasTools } from "../../decorators/action.js";
import { agents } from "../../decorators/agent.js";
import { isCapability } from "../../decorators/capability.js";
import { outwardsFrom } from "../../decorators/containers.js";
import { permissionPaths } from "../../decorators/permission.js";
import { isInProject } from "../../decorators/places.js";
import { placeOf } from "../../source/place.js";
import { apiOf, contentsOf, findReferenced, isApi } from "../agent/selection.js";
import type { Reader } from "../reader.js";
import type { AppliedTerms } from "./applied-terms.js";

/** An operation of a service nested in an agent may only wrap another API's, whose permissions then count. */
export function unwrap(program: Program, applied: AppliedTerms, operation: Operation): Operation {
  const api = apiOf(program, operation);
  const isInAgent = outwardsFrom(api).some((each) => agents.has(program, each));
  const source = api && isInAgent ? findReferenced(program, operation, api)?.source : undefined;
  return source && applied.isGuarded(source) ? unwrap(program, applied, source) : operation;
}

/** What `@permissionPath` says. One that `op is` copied from another route of the API stands for that route. */
export function statedPath({ program, env }: Reader, operation: Operation): string | undefined {
  const entry = env.fill(permissionPaths.last(program, operation));
  const source = operation.sourceOperation;
  if (!entry || !source || isTemplateInstance(source)) return entry?.path;
  const isCopied = permissionPaths
    .applied(program, source)
    .some((other) => placeOf(other) === placeOf(entry));
  const api = apiOf(program, source);
  return isCopied && api && api === apiOf(program, operation) ? undefined : entry.path;
}

/** With the operations that they serve themselves. Where nothing is a service, the global namespace is. */
export function listHttpApis(program: Program, applied: AppliedTerms): Map<Namespace, Operation[]> {
  const apis = new Map<Namespace, Operation[]>();
  const global = program.getGlobalNamespaceType();
  const pending = [global];
  for (const root of pending) {
    const { operations, inner } = contentsOf(program, root);
    pending.push(...inner);
    const serves = isApi(program, root) || (root === global && listServices(program).length === 0);
    if (!serves || hasTools(program, root)) continue;
    const isServed = (operation: Operation): boolean =>
      (root !== global || isInProject(program, operation)) &&
      !isCapability(program, operation) &&
      !(agents.has(program, root) && findReferenced(program, operation, root)) &&
      unwrap(program, applied, operation) === operation;
    apis.set(root, operations.filter(isServed));
  }
  return apis;
}
