// `@typespec/openapi3` describes every operation of every service, which for a large API costs as much as
// the compile. This is a read-through view of the program whose only service holds only an action's
// operations. It leans on how the compiler keeps state, so all of that is here, and
// test/service-view.test.ts holds it against describing everything and pruning afterwards.
import type { Namespace, Operation, Program, Type } from "@typespec/compiler";

const SERVICES = Symbol.for("@typespec/compiler.services");
const ROUTING_STATE = /^@typespec\/(http|rest)\b/;

export interface ViewedOperation {
  /** Gives the signature and the decorators. */
  operation: Operation;
  /** Gives the place in the API, from which the route and the auth follow. */
  source: Operation;
  /** Whose decorators count first, when `operation` is a copy made for one API version. */
  overlay?: Operation;
}

export interface ServiceView {
  program: Program;
  /** A stand-in for each of the given operations, in their order. */
  operations: Operation[];
}

export function createServiceView(
  program: Program,
  api: Namespace,
  chosen: readonly ViewedOperation[],
): ServiceView {
  const originals = new Map<Type, Type[]>();
  const sources = new Map<Type, Type[]>();
  const operations = chosen.map(({ operation, source, overlay }) => {
    const { name, interface: container, namespace } = source;
    const standIn: Operation = { ...operation, name, interface: container, namespace };
    originals.set(standIn, [...(overlay ? [overlay] : []), operation, source]);
    sources.set(standIn, [source]);
    return standIn;
  });
  const service: Namespace = {
    ...api,
    operations: new Map(operations.map((operation, index) => [String(index), operation])),
    interfaces: new Map(),
    namespaces: new Map(),
  };
  originals.set(service, [api]);
  sources.set(service, [api]);
  const services = new Map([[service, { ...program.stateMap(SERVICES).get(api), type: service }]]);

  function readThrough<State extends Map<Type, unknown> | Set<Type>>(key: symbol, state: State): State {
    // A reference re-runs its source's decorators, and Rest's @action would put the new name into the route.
    const holders = ROUTING_STATE.test(key.description ?? "") ? sources : originals;
    const holder = (type: Type): Type => holders.get(type)?.find((original) => state.has(original)) ?? type;
    const view: State = Object.create(state);
    return Object.assign(view, {
      has: (type: Type) => state.has(holder(type)),
      get: (type: Type) => ("get" in state ? state.get(holder(type)) : undefined),
    });
  }

  const maps = new Map<symbol, Map<Type, unknown>>([[SERVICES, services]]);
  const view: Program = {
    ...program,
    stateSet: (key) => readThrough(key, program.stateSet(key)),
    stateMap(key) {
      // The operations are already those of one version.
      const isHidden = key.description?.startsWith("@typespec/versioning");
      const map = maps.get(key) ?? (isHidden ? new Map() : readThrough(key, program.stateMap(key)));
      maps.set(key, map);
      return map;
    },
  };
  return { program: view, operations };
}
