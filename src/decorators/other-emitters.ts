import { isService, type Namespace, type Operation, type Program } from "@typespec/compiler";
import { actions, mcpServers, officeAddins, publishInfo } from "./action.js";
import { agentOperations, agents } from "./agent.js";
import { isCapability } from "./capability.js";

/**
 * Projects keep `@typespec/openapi3` in their `emit` list. It would print a capability or an MCP tool as an
 * HTTP operation or, where there is no service, warn that there is none. So once the model has them, the
 * operations that are no HTTP calls leave their namespaces.
 */
export function tidyForOtherEmitters(program: Program): void {
  for (const api of actions.targets(program)) publishInfo(program, api);

  const runtimes = [...mcpServers.targets(program), ...officeAddins.targets(program)];
  const isTool = (operation: Operation | undefined): boolean =>
    operation !== undefined &&
    (runtimes.some((runtime) => runtime === operation.namespace) || isTool(operation.sourceOperation));
  const pending = [...agents.targets(program), ...runtimes];
  for (const namespace of pending) {
    pending.push(...namespace.namespaces.values());
    for (const [name, operation] of namespace.operations) {
      if (isCapability(program, operation) || isTool(operation)) namespace.operations.delete(name);
    }
  }

  // Within a service, an agent's reference would be printed in the place of the operation that it names.
  for (const { namespace, name, sourceOperation } of agentOperations(program)) {
    const service = serviceAround(program, namespace);
    const isRepeat = service !== undefined && service === serviceAround(program, sourceOperation?.namespace);
    if (isRepeat && service !== namespace) namespace?.operations.delete(name);
  }
}

function serviceAround(program: Program, namespace: Namespace | undefined): Namespace | undefined {
  return !namespace || isService(program, namespace)
    ? namespace
    : serviceAround(program, namespace.namespace);
}
