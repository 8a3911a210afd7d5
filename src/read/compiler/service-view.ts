// `@typespec/openapi3` describes every operation of every service, which for a large API costs as much as
// the compile. This is a read-through view of the program whose only service holds only an action's
// operations. It leans on how the compiler keeps state, so all of that is here, and
// its test holds it against describing everything and pruning afterwards.
import {
  getLocationContext,
  type Namespace,
  type Operation,
  type Program,
  type Type,
} from "@typespec/compiler";
import { unusedName } from "../../model/text.js";
import type { Grant } from "../reader.js";
import { stopEndlessLists } from "./endless-lists.js";

const SERVICES = Symbol.for("@typespec/compiler.services");
const FRIENDLY_NAMES = "TypeSpec.friendlyNames";
const ROUTING_STATE = /^@typespec\/(http|rest)\b/;

export interface ServiceView {
  program: Program;
  /** A stand-in for each of the given operations, in their order. */
  operations: Operation[];
}

/** The program as a tool sees it, whose arguments are one JSON object: nothing is a header, a route or a file. */
export function withoutHttp(program: Program): Program {
  const isHidden = (key: symbol): boolean =>
    /^@typespec\/(http\b|rest\b|openapi3\/refs)/.test(key.description ?? "");
  const view: Program = {
    ...program,
    stateSet: oncePerKey((key) => (isHidden(key) ? new Set() : program.stateSet(key))),
    stateMap: oncePerKey((key) => (isHidden(key) ? new Map() : program.stateMap(key))),
  };
  stopEndlessLists(view);
  return view;
}

/** The emitter inlines an instance of a template, and so refuses one that holds itself. Here each type has a name. */
export function withNamedInstances(program: Program): Program {
  const names = new Map<Type, string>();
  const taken = new Set<string>();
  const nameOf = (type: Type): string | undefined => {
    const isDeclared =
      type.kind === "Model" || type.kind === "Union" || type.kind === "Enum" || type.kind === "Scalar";
    if (!isDeclared || !type.name || getLocationContext(program, type).type === "compiler") return undefined;
    if (!names.has(type)) names.set(type, unusedName(type.name.replace(/[^\w.-]/g, "_"), taken));
    return names.get(type);
  };
  const friendlyNames = Object.assign(new Map<Type, unknown>(), { get: nameOf });
  return {
    ...program,
    stateMap: (key) => (key.description === FRIENDLY_NAMES ? friendlyNames : program.stateMap(key)),
  };
}

export function createServiceView(program: Program, api: Namespace, chosen: readonly Grant[]): ServiceView {
  const originals = new Map<Type, Type[]>();
  const sources = new Map<Type, Type[]>();
  const operations = chosen.map(({ operation, source }) => {
    const { name, interface: container, namespace } = source;
    const standIn: Operation = { ...operation, name, interface: container, namespace };
    originals.set(standIn, [operation, source]);
    sources.set(standIn, [source]);
    return standIn;
  });
  // @typespec/versioning remembers the versions of each namespace that it has seen, so it is shown copies.
  const copy = (original: Namespace): Namespace => {
    const result = { ...original, namespace: original.namespace && copy(original.namespace) };
    originals.set(result, [original]);
    sources.set(result, [original]);
    return result;
  };
  const service: Namespace = Object.assign(copy(api), {
    operations: new Map(operations.map((operation, index) => [String(index), operation])),
    interfaces: new Map(),
    namespaces: new Map(),
  });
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

  const view: Program = {
    ...program,
    stateSet: oncePerKey((key) => readThrough(key, program.stateSet(key))),
    stateMap: oncePerKey((key) => {
      if (key === SERVICES) return services;
      // The operations are already those of one version, and what was worked out for an original is not a stand-in's.
      const isHidden = /^@typespec\/(versioning|http\..*Cache$)/.test(key.description ?? "");
      return isHidden ? new Map() : readThrough(key, program.stateMap(key));
    }),
  };
  return { program: view, operations };
}

/** The libraries ask for a dozen kinds of state for each property that they meet. */
function oncePerKey<State>(create: (key: symbol) => State): (key: symbol) => State {
  const states = new Map<symbol, State>();
  return (key) => {
    let state = states.get(key);
    if (!state) states.set(key, (state = create(key)));
    return state;
  };
}
