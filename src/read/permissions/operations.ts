// Turns "this operation takes these permissions" into "this permission opens these requests".
import {
  getOverloadedOperation,
  isTemplateInstance,
  listServices,
  type Namespace,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { getHttpOperation } from "@typespec/http";
import { hasTools } from "../../decorators/action.js";
import { agents } from "../../decorators/agent.js";
import { isCapability } from "../../decorators/capability.js";
import { namespaceOf, outwardsFrom } from "../../decorators/containers.js";
import { permissionPaths } from "../../decorators/permission.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import { withPlaceholders } from "../../decorators/routes.js";
import { partsOf, shapesWithin } from "../../model/shapes/walk.js";
import type { GuardedApi } from "../../model/types.js";
import type { Grant } from "../../permissions/types.js";
import { placed, placeOf } from "../../source/place.js";
import { isPublic } from "../action/auth.js";
import { readHttpSignature } from "../action/http-call.js";
import { apiOf, contentsOf, findReferenced, isApi } from "../agent/selection.js";
import type { Reader } from "../reader.js";
import type { AppliedTerms } from "./applied-terms.js";
import type { Catalogs } from "./catalogs.js";
import { toGrants, type Terms } from "./terms.js";

/** Adds each operation's grants to the project's own permissions. */
export function readGuardedApis(reader: Reader, applied: AppliedTerms, catalogs: Catalogs): GuardedApi[] {
  const { program } = reader;
  const reaches = new Map<Terms, Operation[]>();
  const apis: GuardedApi[] = [];
  for (const [api, operations] of listHttpApis(program, applied)) {
    const termsOf = new Map(operations.map((operation) => [operation, applied.of(operation)]));
    const all = [...termsOf.values()].flat();
    if (all.length === 0) continue;
    const hasOwn = all.some(({ known }) => known.isOwn);

    const isUnprotected = (operation: Operation): boolean => {
      if (isPublic(program, operation) || getOverloadedOperation(program, operation)) return false;
      const applying = catalogs.applyingIn(namespaceOf(operation));
      if (applying.length === 0) return true;
      if (!hasOwn) return false;
      const { method, path } = readRequest(reader, operation);
      return applying.every((catalog) => catalog.grantsFor(method, path).length === 0);
    };
    const guarded = Array.from(termsOf, ([operation, terms]) => {
      for (const each of terms.filter(listsProperties))
        reaches.set(each, [...(reaches.get(each) ?? []), operation]);
      const grants = grantOwn(reader, operation, terms);
      const { name } = operation;
      return placed(
        { name, grants, isUnprotected: terms.length === 0 && isUnprotected(operation) },
        toPlace(operation),
      );
    });
    apis.push({ name: api.name || "the service", operations: guarded });
  }
  for (const [terms, operations] of reaches) reportUnknownProperties(reader, terms, operations);
  return apis;
}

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
function listHttpApis(program: Program, applied: AppliedTerms): Map<Namespace, Operation[]> {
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

function grantOwn(reader: Reader, operation: Operation, terms: readonly Terms[]): Grant[] {
  const own = terms.filter(({ known }) => known.isOwn);
  if (own.length === 0) return [];
  const { method, path } = readRequest(reader, operation);
  return own.flatMap((each) => {
    const grants = toGrants(each, method, path);
    each.known.permission.grants.push(...grants);
    return grants;
  });
}

function readRequest(reader: Reader, operation: Operation): { method: string; path: string } {
  const { program } = reader;
  const [{ verb, path }] = getHttpOperation(program, operation);
  const route = reader.env.text(withPlaceholders(program, operation, path), operation).replace(/^\/\//, "/");
  return { method: verb.toUpperCase(), path: statedPath(reader, operation) ?? route };
}

function listsProperties({ includedProperties, excludedProperties }: Terms): boolean {
  return includedProperties !== undefined || excludedProperties !== undefined;
}

/** A grant on an interface covers operations that return different things, so one that has it is enough. */
function reportUnknownProperties(reader: Reader, terms: Terms, operations: readonly Operation[]): void {
  const responses = operations.map((each) => readHttpSignature(reader, reader.program, each, each).response);
  const shapes = shapesWithin(responses.filter((response) => response !== undefined));
  const names = new Set([...shapes].flatMap(partsOf).map(({ property }) => property?.name));
  // A response that may be anything may have any property.
  if (responses.some((response) => response?.kind === "unknown")) return;
  const operation = operations.length === 1 ? `"${operations[0]?.name}"` : "one of its operations";
  for (const list of ["includedProperties", "excludedProperties"] as const) {
    for (const property of terms[list]?.filter((name) => !names.has(name)) ?? []) {
      reader.report("property-not-in-response", placeOf(terms, list), { property, operation });
    }
  }
}
