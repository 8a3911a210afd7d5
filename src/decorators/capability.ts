// Both ways of granting a capability, in all their spellings, come out of here under the manifest's keys.
import type { DecoratorContext, Entity, Namespace, Operation, Program } from "@typespec/compiler";
import { SyntaxKind } from "@typespec/compiler/ast";
import { setRoute } from "@typespec/http";
import {
  CAPABILITIES,
  isCapabilityName,
  type CapabilityName,
  type ScopeRules,
} from "../platform/capabilities.js";
import { isJsonObject, setMember, type Json, type JsonObject } from "../platform/json.js";
import { foldKey, placed, placeMember, placeOf, type Place } from "../source/place.js";
import { valueToJson } from "./arguments.js";
import { toPlace, type Written } from "./places.js";
import { Store } from "./store.js";

export interface WrittenCapability {
  readonly name: CapabilityName;
  declaredName?: string;
  readonly scope: JsonObject;
  /** Whether it is an `AgentCapabilities` template, which existing projects may give an empty list. */
  readonly isTemplate: boolean;
  /** What could not be carried into `scope`. */
  readonly faults: ScopeFault[];
}

export interface ScopeFault {
  readonly kind: "not-literal" | "unknown" | "twice";
  readonly key: string;
  readonly known: readonly string[];
  readonly at: Place;
}

/** Folded names that differ from the manifest's by more than letter case and underscores. */
const OTHER_SPELLINGS: Readonly<Record<string, string>> = {
  itemid: "unique_id",
  externalid: "item_id",
  teamsmessagesbyurl: "urls",
  modelsbyid: "models",
};

const capabilityOperations = new Store<Operation, { name: string }>("capability");
export const capabilityValues = new Store<Namespace, { capabilities: object }>(
  "capabilities",
  "capabilityValues",
);

export function $capability(context: DecoratorContext, target: Operation, name: string): void {
  capabilityOperations.record(context, target, { name });
  // In an agent that is also a service, two capabilities would both be `GET /`, which @typespec/http refuses.
  setRoute(context, target, {
    path: `/agent-capabilities/${encodeURIComponent(target.name)}`,
    shared: false,
  });
}

export function isCapability(program: Program, operation: Operation): boolean {
  return capabilityOperations.has(program, operation);
}

/** Every operation that is a capability, but for the library's own. */
export function listCapabilityOperations(program: Program): Operation[] {
  return capabilityOperations.targets(program).filter(({ sourceOperation }) => sourceOperation !== undefined);
}

export function toCapabilityName(written: string): CapabilityName | undefined {
  const name = written.charAt(0).toUpperCase() + written.slice(1);
  if (name === "CopilotConnectors") return "GraphConnectors";
  return isCapabilityName(name) ? name : undefined;
}

export function readCapabilityOperation(
  program: Program,
  operation: Operation,
): WrittenCapability | undefined {
  const name = toCapabilityName(capabilityOperations.last(program, operation)?.name ?? "");
  let user = operation;
  while (user.sourceOperation?.sourceOperation) user = user.sourceOperation;
  const template = user.sourceOperation;
  if (!name || !template) return undefined;

  const signature = user.node?.signature;
  const nodes =
    signature?.kind === SyntaxKind.OperationSignatureReference ? signature.baseOperation.arguments : [];
  const written = placed<JsonObject>({}, toPlace(operation));
  for (const [index, parameter] of (template.node?.templateParameters ?? []).entries()) {
    const argument = template.templateMapper?.args[index];
    if (!argument || ("kind" in argument && argument.kind === "Intrinsic" && argument.name === "never"))
      continue;
    const node = nodes.find((candidate) => candidate.name?.sv === parameter.id.sv) ?? nodes[index];
    const at = toPlace(node?.argument ?? operation);
    written[parameter.id.sv] = entityToJson(argument, at, new Set());
    placeMember(written, parameter.id.sv, { at });
  }
  return Object.assign(toWritten(name, written, toPlace(operation), true), { declaredName: operation.name });
}

export function readCapabilityValues(capabilities: object): WrittenCapability[] {
  return Object.entries(capabilities).flatMap(([key, value]: [string, unknown]) => {
    const name = toCapabilityName(key);
    if (!name || value === false) return [];
    const at = placeOf(capabilities, key);
    return [toWritten(name, isJsonObject(value) ? value : placed({}, at), at, false)];
  });
}

function toWritten(
  name: CapabilityName,
  written: JsonObject,
  at: Place,
  isTemplate: boolean,
): WrittenCapability {
  const faults: ScopeFault[] = [];
  return placed(
    { name, scope: toScope(written, CAPABILITIES[name].members, faults), isTemplate, faults },
    at,
  );
}

function toScope(written: JsonObject, rules: ScopeRules, faults: ScopeFault[]): JsonObject {
  const scope = placed<JsonObject>({}, placeOf(written));
  const known = Object.keys(rules);
  for (const [spelling, value] of Object.entries(written)) {
    const at = placeOf(written, spelling);
    const folded = foldKey(spelling.replace(/^T(?=[A-Z])/, ""));
    const key = known.find((name) => foldKey(name) === folded || name === OTHER_SPELLINGS[folded]);
    const kind = key === undefined ? "unknown" : key in scope ? "twice" : undefined;
    if (kind) faults.push({ kind, key: spelling, known, at });
    if (key === undefined || kind) continue;

    const isList = Array.isArray(value);
    for (const [index, item] of (isList ? value : [value]).entries()) {
      if (item === null)
        faults.push({ kind: "not-literal", key: spelling, known, at: isList ? placeOf(value, index) : at });
    }
    const members = rules[key]?.members;
    scope[key] = isList && members ? toItems(value, members, faults) : value;
    placeMember(scope, key, { at });
  }
  return scope;
}

function toItems(written: Json[], members: ScopeRules, faults: ScopeFault[]): Json[] {
  const [shorthandKey = ""] = Object.keys(members);
  const items = written.map((item, index) => {
    const at = placeOf(written, index);
    if (typeof item === "string") return placed({ [shorthandKey]: item }, at);
    return isJsonObject(item) ? toScope(item, members, faults) : null;
  });
  return placed(items, placeOf(written));
}

/** A template argument as JSON with places. `null` stands for a type that is no literal, such as `string`. */
function entityToJson(entity: Entity, at: Place, open: ReadonlySet<Entity>): Json {
  if (entity.entityKind === "Value") return valueToJson(entity, at);
  if (entity.entityKind === "Indeterminate") return entityToJson(entity.type, at, open);
  if (entity.entityKind !== "Type" || open.has(entity)) return null;
  const within = new Set(open).add(entity);
  const collect = (json: JsonObject | Json[], members: [string, Entity, Written][]): Json => {
    placed(json, at);
    for (const [key, member, memberAt] of members) {
      setMember(json, key, entityToJson(member, toPlace(memberAt), within));
      placeMember(json, key, { at: toPlace(memberAt) });
    }
    return json;
  };
  switch (entity.kind) {
    case "String":
    case "Boolean":
      return entity.value;
    case "StringTemplate":
      return entity.stringValue ?? null;
    case "EnumMember":
      return String(entity.value ?? entity.name);
    case "ModelProperty":
    case "UnionVariant":
      return entityToJson(entity.type, at, within);
    case "Tuple":
      return collect(
        [],
        entity.values.map((item, index) => [String(index), item, entity.node?.values[index] ?? at]),
      );
    case "Model": {
      if (entity.indexer) return null;
      const members: [string, Entity, Written][] = [];
      for (let model: typeof entity | undefined = entity; model; model = model.baseModel) {
        const own = Array.from(model.properties.values(), (property): [string, Entity, Written] => [
          property.name,
          property.type,
          property.node?.kind === SyntaxKind.ModelProperty ? property.node.value : at,
        ]);
        members.unshift(...own);
      }
      return collect({}, members);
    }
    default:
      return null;
  }
}
