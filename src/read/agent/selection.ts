// Decides which operations an agent gets. Nothing after this adds one or leaves one out.
import {
  getNamespaceFullName,
  getOverloadedOperation,
  isService,
  isTemplateDeclaration,
  type Namespace,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { getRoutePath, getServers } from "@typespec/http";
import { actions, hasTools, mcpServers, messageExtensions, officeAddins } from "../../decorators/action.js";
import { agents, agentStores, packageStores, plugins } from "../../decorators/agent.js";
import { isCapability } from "../../decorators/capability.js";
import { inheritedFrom, lineageOf, namespaceOf, outwardsFrom } from "../../decorators/containers.js";
import { functionOptions } from "../../decorators/function.js";
import type { Written } from "../../decorators/places.js";
import { sortBySource } from "../../decorators/store.js";
import { placeOf } from "../../source/place.js";
import { chooseVersions, existsIn, versionAround, type Versions } from "../action/api-version.js";
import type { Grant, Reader } from "../reader.js";

export interface Selection {
  api: Namespace;
  grants: Grant[];
  /** Whether the agent has the API as a whole, and not just what references or `@action` pick from it. */
  isWhole: boolean;
  /** Whether it is `@action` that picks. */
  isMarked?: boolean;
  /** Where the agent first reaches the API. */
  at: Written;
}

export interface AgentContents {
  capabilities: Operation[];
  /** With those that the agent has in other versions only. */
  everyCapability: Operation[];
  selections: Selection[];
  extensions: Namespace[];
}

/** Whether nesting this namespace in an agent gives the agent its operations. */
function isAction(program: Program, namespace: Namespace): boolean {
  return [actions, mcpServers, officeAddins].some((store) => store.has(program, namespace));
}

export function isApi(program: Program, namespace: Namespace): boolean {
  return (
    isService(program, namespace) || isAction(program, namespace) || messageExtensions.has(program, namespace)
  );
}

function hasPackage(program: Program, namespace: Namespace): boolean {
  return agents.has(program, namespace) || plugins.has(program, namespace);
}

export function apiOf(program: Program, operation: Operation): Namespace | undefined {
  return outwardsFrom(namespaceOf(operation)).find((namespace) => isApi(program, namespace));
}

/** A namespace with the ones within it, up to the next API, agent or plugin, and those next ones. */
export function contentsOf(
  program: Program,
  root: Namespace,
): { operations: Operation[]; inner: Namespace[] } {
  const operations: Operation[] = [];
  const inner: Namespace[] = [];
  const visit = (namespace: Namespace): void => {
    const interfaces = [...namespace.interfaces.values()].filter((each) => !isTemplateDeclaration(each));
    for (const container of [namespace, ...interfaces]) {
      for (const operation of container.operations.values()) {
        if (!isTemplateDeclaration(operation)) operations.push(operation);
      }
    }
    for (const child of namespace.namespaces.values()) {
      if (isApi(program, child) || hasPackage(program, child)) inner.push(child);
      else visit(child);
    }
  };
  visit(root);
  return { operations: sortBySource(program, operations, (operation) => operation), inner };
}

/** Every operation that an API offers as a function. */
export function selectWhole(
  program: Program,
  api: Namespace,
  at: Written,
  without: readonly Operation[] = [],
): Selection {
  const offered = contentsOf(program, api).operations.filter(
    (operation) =>
      !isCapability(program, operation) &&
      !without.includes(operation) &&
      !isMereOverload(program, operation),
  );
  const marked = offered.filter((operation) => functionOptions.has(program, operation));
  const grants = (marked.length > 0 ? marked : offered).map((operation) => ({
    operation,
    source: operation,
  }));
  return { api, grants, isWhole: marked.length === 0, isMarked: marked.length > 0, at };
}

/** An overload without a route of its own only describes its base operation in more detail. */
function isMereOverload(program: Program, operation: Operation): boolean {
  return getOverloadedOperation(program, operation) !== undefined && !getRoutePath(program, operation);
}

export function selectForAgent(reader: Reader, agent: Namespace): AgentContents {
  const { program, report } = reader;
  const { operations, inner } = contentsOf(program, agent);
  const capabilities = operations.filter((operation) => isCapability(program, operation));
  const references = new Map<Operation, { source: Operation; api: Namespace }>();
  for (const operation of operations.filter((each) => !capabilities.includes(each))) {
    const reference = findReferenced(program, operation, agent);
    if (reference) references.set(operation, reference);
    else if (!isAction(program, agent) && !messageExtensions.has(program, agent)) {
      report("ignored-operation", operation, { name: operation.name });
    }
  }

  const nested: Namespace[] = [];
  for (let next = inner.shift(); next; next = inner.shift()) {
    if (hasPackage(program, next)) continue;
    const contents = contentsOf(program, next);
    nested.push(next);
    inner.push(...contents.inner);
    capabilities.push(...contents.operations.filter((operation) => isCapability(program, operation)));
  }

  const selections = new Map<Namespace, Selection>();
  for (const api of [agent, ...nested].filter((namespace) => isAction(program, namespace))) {
    selections.set(api, selectWhole(program, api, api, [...references.keys()]));
  }
  for (const used of agentStores.useAction.inSourceOrder(program, agent)) {
    const at = placeOf(used, "api");
    if (!isApi(program, used.api)) report("not-an-api", at, { name: getNamespaceFullName(used.api) });
    else if (!selections.has(used.api)) selections.set(used.api, selectWhole(program, used.api, at));
  }
  for (const [operation, { source, api }] of references) {
    const selection = selections.get(api) ?? { api, grants: [], isWhole: false, at: operation };
    // A reference to an operation that the agent has anyway renames it.
    selection.grants = [
      ...selection.grants.filter((grant) => grant.operation !== source),
      { operation, source },
    ];
    selections.set(api, selection);
  }

  const extensions = [agent, ...nested].filter((namespace) => messageExtensions.has(program, namespace));
  const wrapped = [...selections.values()].flatMap(({ grants }) =>
    grants.flatMap(({ source }) => lineageOf(source)),
  );
  for (const api of nested.filter((each) => !selections.has(each) && !extensions.includes(each))) {
    if (!wrapped.some((operation) => apiOf(program, operation) === api)) {
      report("ignored-operation/service", api, { name: api.name });
    }
  }
  const versions = chooseVersions(program, agent, agent, capabilities);
  return {
    capabilities: capabilities.filter((operation) => isInVersion(reader, versions, operation)),
    everyCapability: capabilities,
    extensions,
    selections: sortBySource(program, [...selections.values()], ({ at }) => at),
  };
}

/** A plugin has no actions. Gives the message extensions within it. */
export function selectForPlugin({ program, report }: Reader, plugin: Namespace): Namespace[] {
  const { operations, inner } = contentsOf(program, plugin);
  const connected = packageStores.connector.peek(program, plugin).map(({ server }) => server);
  const apis = [plugin, ...inner.filter((each) => !hasPackage(program, each))];
  const ignored = [
    ...(isApi(program, plugin) ? [] : operations.filter((each) => !isCapability(program, each))),
    ...apis.filter((each) => isAction(program, each) && !connected.includes(each)),
  ];
  for (const each of ignored) report("ignored-operation/plugin", each, { name: each.name });
  return apis.filter((each) => messageExtensions.has(program, each));
}

export interface Referenced {
  source: Operation;
  api: Namespace;
}

/** Follows `op is` and `interface extends` to the first operation of another API. */
export function findSource(
  program: Program,
  operation: Operation,
  owner: Namespace | undefined,
): Referenced | undefined {
  for (const source of lineageOf(operation).slice(1)) {
    const api = apiOf(program, source);
    if (api && api !== owner) return { source, api };
  }
  return undefined;
}

/** The same, but an agent that is a service may just borrow a signature from an API that has no address of its own. */
export function findReferenced(
  program: Program,
  operation: Operation,
  owner: Namespace,
): Referenced | undefined {
  const found = findSource(program, operation, owner);
  if (!found || !isAction(program, owner)) return found;
  const { api } = found;
  const hasAddress =
    getServers(program, api) !== undefined ||
    hasTools(program, api) ||
    agentStores.useServer.peek(program, owner).some((used) => used.api === api);
  return hasAddress ? found : undefined;
}

/** An operation that only comes along with its API or its interface may be absent. One that is asked for by name may not. */
export function isInVersion({ program, report }: Reader, versions: Versions, operation: Operation): boolean {
  if (versions.size === 0) return true;
  const lineage = lineageOf(operation);
  const apis = lineage.map((each) => apiOf(program, each));
  // Each link on the way to a capability or to another API counts. Any other `op is` only borrows a signature.
  const end = isCapability(program, operation)
    ? Infinity
    : apis.findLastIndex((api) => api && api !== apis[0]);
  const lacking = lineage.findLast((each, index) => index <= Math.max(0, end) && !existsIn(versions, each));
  if (!lacking) return true;

  const own = operation.decorators.filter((each) => !lacking.decorators.includes(each));
  const isExpected = !existsIn(versions, { ...operation, decorators: own });
  const isNamed = lineage.slice(0, lineage.indexOf(lacking)).some((each) => !inheritedFrom(each));
  if (isNamed && !isExpected) {
    const version = versionAround(versions, namespaceOf(lacking)) ?? "in use";
    report("operation-not-in-version", operation, { name: lacking.name, version });
  }
  return false;
}
