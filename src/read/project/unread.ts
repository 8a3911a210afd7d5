// Nothing written is without effect: what was recorded, and never read on the way to the model, is reported here.
import {
  getNamespaceFullName,
  isService,
  navigateProgram,
  type DecoratedType,
  type DecoratorApplication,
  type Interface,
  type Namespace,
  type Operation,
  type Program,
  type Type,
} from "@typespec/compiler";
import { getAuthentication } from "@typespec/http";
import {
  authReferences,
  mcpServers,
  mcpTools,
  messageExtensions,
  officeAddins,
  searchCommands,
} from "../../decorators/action.js";
import { agents, agentStores, packageStores, plugins } from "../../decorators/agent.js";
import { capabilityValues, listCapabilityOperations } from "../../decorators/capability.js";
import { containersOf, lineageOf } from "../../decorators/containers.js";
import { isInProject, toPlace, type Written } from "../../decorators/places.js";
import { ALL_STORES, sortBySource, type AnyStore } from "../../decorators/store.js";
import { markRead, usageOf } from "../../decorators/usage.js";
import type { Report } from "../../diagnostics/report.js";
import { placeOf, type Place } from "../../source/place.js";
import { apiOf, isApi } from "../agent/selection.js";
import { libraryAt } from "../libraries/homes.js";
import type { Reader } from "../reader.js";

export interface Reached {
  /** The namespaces that have a package. */
  owners: readonly Namespace[];
  /** Those of any agent, in any of its versions. */
  capabilities: readonly Operation[];
}

/** Applying a version copies operations with their decorators, so the targets are listed before that. */
export function listRecorded(program: Program): (reader: Reader, reached: Reached) => void {
  const recorded = ALL_STORES.map((store) => ({ store, targets: store.targets(program) }));
  const capabilities = listCapabilityOperations(program);
  return (reader, reached) => {
    const { report } = reader;
    // An error may have kept the reader from what it would have read.
    const isComplete = !program.hasError();
    const { read, members } = usageOf(program);
    const grants = [...reader.grants.values()];
    const used = new Set(Array.from(reader.apis.values(), ({ api }) => api));
    const granted = new Set<Type>([...reached.capabilities, ...grants.map(({ operation }) => operation)]);
    // What a library has to no effect is its owner's affair.
    const reportOwn: Report<Written> = (key, at, values) => {
      if (!libraryAt(program, at)) report(key, at, values);
    };
    const warn = (at: Written, name: string): void => {
      if (isComplete && isInProject(program, at))
        report("ineffective-decorator", at, { name, advice: ADVICE.get(name) ?? "Remove it." });
    };

    for (const { store, targets } of recorded.filter((each) => each.store.name !== "capability")) {
      for (const target of targets) {
        const all = sortBySource(program, store.peek(program, target), (entry) => placeOf(entry)).map(
          (entry) => placeOf(entry),
        );
        const home = missedHome(program, store, target, reached.owners);
        for (const at of all.filter((each) => !read.has(each))) {
          const { name } = store;
          if (home) reportOwn("misplaced-decorator", at, { name, home });
          else if (store === agentStores.useServer || granted.has(target)) warn(at, `@${name}`);
          else if (store === authReferences && !isSchemeInUse(program, at)) warn(at, `@${name}`);
          else if (target.kind === "Namespace" && all.some((other) => read.has(other)))
            report("duplicate-decorator", at === all[0] ? (all[1] ?? at) : at, { name });
        }
      }
    }
    for (const [at, key] of members) if (!read.has(at)) warn(at, `"${key}"`);
    for (const { node, definition } of unreadOfHttp(reader, reached.owners))
      if (node && definition) warn(node, definition.name);

    // A capability outside an agent is fine as the source of one inside.
    const sources = new Set(reached.capabilities.flatMap(lineageOf).map(({ node }) => node));
    for (const operation of capabilities.filter(({ node }) => !sources.has(node)))
      reportOwn("misplaced-decorator/operation", operation, { name: operation.name });
    for (const api of mcpServers.targets(program).filter((target) => officeAddins.has(program, target)))
      (used.has(api) ? report : reportOwn)("duplicate-decorator/runtime", api, { name: api.name });
    for (const owner of plugins.targets(program).filter((target) => agents.has(program, target)))
      report("duplicate-decorator/plugin", owner, { name: owner.name });
  };
}

const OF_THE_API =
  "A reference is called as its API declares it, and a tool has no route or method. Remove this, or change the API's own operation.";

/** What to write instead, where we can tell. */
const ADVICE = new Map([
  ...["route", "get", "put", "post", "patch", "delete", "head"].map(
    (name) => [`@${name}`, OF_THE_API] as const,
  ),
  ["@server", 'To call an API at another address, write @useServer(Api, "https://…") on the agent.'],
  ["@useAuth", "Put it on the API, or on each reference that should sign in this way."],
  ["@useServer", "Name an HTTP API or an MCP server that this agent calls."],
  ["@authReferenceId", "Name this model in a @useAuth, or its API is called without it."],
  ['"name"', "If this is an MCP tool, its server knows it by one name only. Remove it."],
]);

/** Where a decorator belongs, if it is somewhere else. */
function missedHome(
  program: Program,
  store: AnyStore,
  target: Type,
  owners: readonly Type[],
): string | undefined {
  const isAmong = (...stores: AnyStore[]): boolean => stores.includes(store);
  const isWithin = (marks: typeof mcpServers | typeof messageExtensions): boolean =>
    target.kind === "Operation" &&
    lineageOf(target)
      .map((each) => apiOf(program, each))
      .some((api) => api && marks.has(program, api));
  if (isAmong(...Object.values(agentStores), capabilityValues) && !agents.has(program, target))
    return "a namespace with @agent";
  if (isAmong(packageStores.translations, packageStores.defaultLanguage) && !owners.includes(target)) {
    const isOnApi = target.kind === "Namespace" && isApi(program, target);
    return isOnApi ? undefined : "an agent, a plugin, a message extension or an API";
  }
  if (isAmong(...Object.values(packageStores)) && !owners.includes(target))
    return "an agent, a plugin, or a message extension outside those";
  if (isAmong(mcpTools) && !isWithin(mcpServers)) return "an operation of a @remoteMcpServer";
  if (isAmong(searchCommands) && !isWithin(messageExtensions)) return "an operation of a @messageExtension";
  return undefined;
}

/** The scheme of an operation that no agent gets is in use all the same. */
function isSchemeInUse(program: Program, reference: Place): boolean {
  let isUsed = false;
  const look = (target: Namespace | Interface | Operation): void => {
    const schemes = getAuthentication(program, target)?.options.flatMap((option) => option.schemes) ?? [];
    isUsed ||= schemes.some(({ model }) =>
      authReferences.peek(program, model).some((each) => placeOf(each) === reference),
    );
  };
  navigateProgram(program, { namespace: look, interface: look, operation: look });
  return isUsed;
}

/** The decorators of HTTP on agents, on references and around them, and on tools, which no API's operation has. */
function unreadOfHttp({ program, grants }: Reader, owners: readonly Namespace[]): DecoratorApplication[] {
  const ofHttp = (holders: readonly DecoratedType[]): DecoratorApplication[] =>
    holders
      .flatMap(({ decorators }) => decorators)
      .filter(
        ({ definition }) =>
          definition && /^TypeSpec\.(Http|Rest)$/.test(getNamespaceFullName(definition.namespace)),
      );
  const holders = new Set<Operation | Interface | Namespace>(owners);
  for (const [{ http }, { operation, source }] of grants) {
    const called = http ? [source, ...containersOf(source)] : lineageOf(source).slice(1);
    for (const { node } of ofHttp(called)) markRead(program, node);
    const around = [operation, ...containersOf(operation)];
    const end = around.findIndex(
      (each) => each.kind === "Namespace" && (isApi(program, each) || owners.includes(each)),
    );
    for (const each of around.slice(0, end + 1)) holders.add(each);
  }
  // Another emitter reads those of a service.
  const written = [...holders].filter((each) => each.kind !== "Namespace" || !isService(program, each));
  return ofHttp(written).filter(({ node }) => node && !usageOf(program).read.has(toPlace(node)));
}
