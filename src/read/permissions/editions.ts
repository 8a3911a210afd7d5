// Turns "this operation takes these permissions" into "this permission opens these requests", for one version.
import {
  getDoc,
  getNamespaceFullName,
  type EnumMember,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { getHttpOperation, getOperationVerb, type HttpOperation } from "@typespec/http";
import { namespaceOf } from "../../decorators/containers.js";
import { toPlace } from "../../decorators/places.js";
import { withPlaceholders } from "../../decorators/routes.js";
import { isWrite } from "../../model/effects.js";
import type { GuardedOperation } from "../../model/types.js";
import { Catalog } from "../../permissions/catalog.js";
import { groupBy } from "../../permissions/collections.js";
import { grantsWithout } from "../../permissions/projection.js";
import type { Grant } from "../../permissions/types.js";
import { derived, placed } from "../../source/place.js";
import { chooseVersions, existsIn, isPresent, versionAround, type Versions } from "../action/api-version.js";
import { readHttpSignature } from "../action/http-call.js";
import { createServiceView } from "../compiler/service-view.js";
import { snapshotOf } from "../compiler/snapshot.js";
import type { Reader } from "../reader.js";
import type { Catalogs } from "./catalogs.js";
import { statedPath } from "./operations.js";
import { toPropertyLists } from "./properties.js";
import { isOfProject, type ServedOperation, type Service } from "./services.js";
import { toGrants } from "./terms.js";

export interface ReadEdition {
  version?: string;
  /** The service's permissions. Those that the version lacks are marked, and have the grants that they would have. */
  catalog: Catalog;
  /** Those that the version has, with the grants that can be used in it. */
  operations: GuardedOperation[];
}

/** Each is read once, when it is first asked for. Of a library's, an agent needs one. */
export class Editions {
  readonly #read = new Map<Service, Map<EnumMember | undefined, ReadEdition>>();
  /** An operation that no version changes is resolved once for all. */
  readonly #routes = new Map<Operation, HttpOperation>();

  constructor(
    private readonly reader: Reader,
    private readonly catalogs: Catalogs,
  ) {}

  async of(service: Service, version: EnumMember | undefined): Promise<ReadEdition> {
    const read = this.#read.get(service) ?? new Map<EnumMember | undefined, ReadEdition>();
    const edition = read.get(version) ?? (await this.#readEdition(service, version));
    this.#read.set(service, read.set(version, edition));
    return edition;
  }

  async #readEdition(service: Service, pinned: EnumMember | undefined): Promise<ReadEdition> {
    const { program } = this.reader;
    const { api, permissions } = service;
    const versions = chooseVersions(
      program,
      api,
      api,
      service.operations.map(({ operation }) => operation),
      pinned,
    );
    const toCurrent = await snapshotOf(program, versions);
    const lacking = permissions.filter(
      ({ member }) => ![member, member.enum].every((each) => isPresent(versions, each)),
    );
    const absent = new Set(lacking.map(({ permission }) => permission.name));
    const hasOwn = permissions.some(isOfProject);

    const all: Grant[] = [];
    const served = service.operations.filter(({ operation }) => existsIn(versions, operation));
    const operations = served.map((each) => {
      const { operation, levels, needsNone } = each;
      const { name } = operation;
      const isGuarded = levels.some(({ length }) => length > 0);
      const granted = isGuarded ? this.#grantsOf(service, each, versions, toCurrent) : [];
      all.push(...granted.flat());
      const left =
        absent.size > 0 ? granted.map((level) => grantsWithout(level, (it) => absent.has(it))) : granted;
      const grants = left.flat();
      const isUnprotected =
        grants.length === 0 && !needsNone && (isGuarded || this.#isUnknown(operation, hasOwn));
      const inherited = inheritedWrites(program, each, left);
      return placed({ name, grants, isGuarded, isUnprotected, inherited }, toPlace(operation));
    });

    const byPermission = groupBy(all, ({ permission }) => permission);
    const copies = permissions.map(({ permission }) => {
      const { name } = permission;
      return derived(
        { ...permission, grants: byPermission.get(name) ?? [], isAbsent: absent.has(name) },
        permission,
      );
    });
    return { version: versionAround(versions, api), catalog: new Catalog(copies), operations };
  }

  #grantsOf(
    { api }: Service,
    { operation, levels }: ServedOperation,
    versions: Versions,
    toCurrent: (operation: Operation) => Operation,
  ): Grant[][] {
    const { reader } = this;
    const listsProperties = levels.flat().some(({ include, exclude }) => include ?? exclude);
    // A version's copy of an operation costs far more than its route, so it is made only where it can matter.
    const current =
      versions.size > 0 && (listsProperties || this.#hasHistory(operation)) && toCurrent(operation);
    const view = current
      ? createServiceView(reader.program, api, [{ operation: current, source: current }])
      : undefined;
    const [program, standIn] = [view?.program ?? reader.program, view?.operations[0] ?? operation];
    const { method, path } = this.#request(program, standIn, operation);
    const response = listsProperties
      ? readHttpSignature(reader, program, standIn, operation).response
      : undefined;
    return levels.map((level) =>
      level.flatMap((terms) =>
        toGrants(terms, method, path, toPropertyLists(reader, terms, operation.name, response)),
      ),
    );
  }

  /** Whether a version may give it another route, by its name or its path, or by its body another method. */
  #hasHistory(operation: Operation): boolean {
    const { parameters } = this.#route(this.reader.program, operation).parameters;
    const inPath = parameters.flatMap(({ type, param }) => (type === "path" ? param : []));
    const inBody = getOperationVerb(this.reader.program, operation)
      ? []
      : operation.parameters.properties.values();
    return [operation, ...inPath, ...inBody]
      .flatMap(({ decorators }) => decorators)
      .some(
        ({ definition }) =>
          definition && getNamespaceFullName(definition.namespace) === "TypeSpec.Versioning",
      );
  }

  /** Whether no catalog speaks for an operation that has no `@permission`. */
  #isUnknown(operation: Operation, hasOwn: boolean): boolean {
    const applying = this.catalogs.applyingIn(namespaceOf(operation));
    if (applying.length === 0) return true;
    if (!hasOwn) return false;
    const { method, path } = this.#request(this.reader.program, operation, operation);
    return applying.every((catalog) => catalog.grantsFor(method, path).length === 0);
  }

  #request(view: Program, standIn: Operation, written: Operation): { method: string; path: string } {
    const { verb, path } = this.#route(view, standIn);
    const route = this.reader.env.text(withPlaceholders(view, standIn, path), written).replace(/^\/\//, "/");
    return { method: verb.toUpperCase(), path: statedPath(this.reader, written) ?? route };
  }

  #route(view: Program, operation: Operation): HttpOperation {
    const route = this.#routes.get(operation) ?? getHttpOperation(view, operation)[0];
    this.#routes.set(operation, route);
    return route;
  }
}

function inheritedWrites(
  program: Program,
  { operation, leftBehind, levels: written }: ServedOperation,
  levels: Grant[][],
): GuardedOperation["inherited"] {
  const { method, path } = levels.flat()[0] ?? {};
  if (method === undefined || path === undefined) return [];
  // What its source was meant for counts for those around a copy, and not for the copy's own.
  const meant = leftBehind.flatMap((terms) => toGrants(terms, method, path, {}));
  const own = written.flat().some(({ only }) => only) ? levels.length : 1;
  const inherited = levels.flatMap((level, index) => {
    const nearer = [...levels.slice(0, index).flat(), ...(index < own ? [] : meant)];
    return nearer.length > 0 ? level.map((grant) => ({ grant, nearer })) : [];
  });
  if (inherited.length === 0) return [];
  const http = { method: method.toLowerCase(), path };
  return isWrite({ name: operation.name, description: getDoc(program, operation), http }) ? inherited : [];
}
