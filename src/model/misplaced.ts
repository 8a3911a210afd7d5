// Decorators that would otherwise have no effect: on the wrong target, or twice where one counts.
import type { Namespace, Operation } from "@typespec/compiler";
import {
  actions,
  mcpServers,
  mcpTools,
  messageExtensions,
  officeAddins,
  searchCommands,
} from "../decorators/action.js";
import { agents, agentStores, packageStores } from "../decorators/agent.js";
import { capabilityValues, listCapabilityOperations } from "../decorators/capability.js";
import type { Store } from "../decorators/store.js";
import { placeOf } from "../source/place.js";
import type { Reader } from "./reader.js";
import { apiOf } from "./selection.js";

type Stores<Target extends Namespace | Operation> = Record<
  string,
  Pick<Store<Target, object>, "targets" | "inSourceOrder">
>;

/** `granted` are the capability operations that some agent has; `owners` are the namespaces that have a package. */
export function reportMisplaced(
  { program, report }: Reader,
  granted: readonly Operation[],
  owners: readonly Namespace[],
): void {
  const expect = <Target extends Namespace | Operation>(
    stores: Stores<Target>,
    home: string,
    isAtHome: (target: Target) => boolean,
  ): void => {
    for (const [name, store] of Object.entries(stores)) {
      for (const target of store.targets(program).filter((each) => !isAtHome(each))) {
        for (const entry of store.inSourceOrder(program, target))
          report("misplaced-decorator", placeOf(entry), { name, home });
      }
    }
  };
  const isWithin = (
    store: Pick<Store<Namespace, object>, "has">,
    operation: Operation | undefined,
  ): boolean => {
    const api = operation && apiOf(program, operation);
    return (
      operation !== undefined &&
      ((api !== undefined && store.has(program, api)) || isWithin(store, operation.sourceOperation))
    );
  };
  expect<Namespace>({ ...agentStores, capabilities: capabilityValues }, "a namespace with @agent", (target) =>
    agents.has(program, target),
  );
  expect<Namespace>(packageStores, "an agent, or a message extension outside one", (target) =>
    owners.includes(target),
  );
  expect<Operation>({ mcpTool: mcpTools }, "an operation of a @remoteMcpServer", (target) =>
    isWithin(mcpServers, target),
  );
  expect<Operation>({ searchCommand: searchCommands }, "an operation of a @messageExtension", (target) =>
    isWithin(messageExtensions, target),
  );

  // A capability outside an agent is fine as the source of one inside.
  const sources = new Set<Operation>();
  for (const operation of granted)
    for (let each: Operation | undefined = operation; each; each = each.sourceOperation) sources.add(each);
  for (const operation of listCapabilityOperations(program)) {
    if (![...sources].some(({ node }) => node === operation.node))
      report("misplaced-decorator/operation", operation, { name: operation.name });
  }

  const { disclaimer, behaviorOverrides, editorialAnswersUrl, sensitivityLabel } = agentStores;
  const { app, defaultLanguage } = packageStores;
  const single: Stores<Namespace> = {
    agent: agents,
    disclaimer,
    behaviorOverrides,
    editorialAnswersUrl,
    sensitivityLabel,
    app,
    defaultLanguage,
    remoteMcpServer: mcpServers,
    officeAddin: officeAddins,
    messageExtension: messageExtensions,
    actions,
  };
  for (const [name, store] of Object.entries(single)) {
    for (const target of store.targets(program)) {
      const [, second] = store.inSourceOrder(program, target);
      if (second) report("duplicate-decorator", placeOf(second), { name });
    }
  }
  for (const api of mcpServers.targets(program).filter((target) => officeAddins.has(program, target))) {
    report("duplicate-decorator/runtime", api, { name: api.name });
  }
}
