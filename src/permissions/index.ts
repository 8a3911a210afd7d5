// `typespec-copilot/permissions`: reads either format and finds least privilege, without the compiler.
import { Catalog } from "./catalog.js";
import { groupBy } from "./collections.js";
import { PermissionsFormatError, type FileKind } from "./members.js";
import { pathOfUrl } from "./paths.js";
import { Ranking, type Need } from "./ranking.js";
import { readDocument, type PermissionDocument } from "./read.js";
import { coveringOption, findLeastPrivilege, runnersUp } from "./search.js";
import { DEFAULT_SCHEME } from "./types.js";

export { PermissionsFormatError };
export type { PermissionDocument };
export type {
  Deployment,
  Format,
  Grant,
  Permission,
  PermissionInfo,
  Requirement,
  SchemeInfo,
} from "./types.js";

export interface ApiRequest {
  method: string;
  /** A route such as `/users/{id}`, a path with values and a query, or a whole URL. */
  path: string;
}

/** One way to be allowed a request. */
export interface PermissionOption {
  /** The granted permission, and then those that it also requires. */
  permissions: string[];
  /** Whether the file marks it as the least privileged. */
  least: boolean;
}

export interface RequiredPermission {
  name: string;
  requiresAdminConsent: boolean;
  /** The requests that rely on it. */
  requests: ApiRequest[];
  /** What else would do for all of those, the best first. Permissions that go together are joined by ` & `. */
  runnersUp: string[];
}

/** Requests that no permission allows in the scheme. */
export class UncoveredRequestError extends Error {
  override readonly name = "UncoveredRequestError";

  constructor(
    readonly requests: readonly ApiRequest[],
    scheme: string,
  ) {
    const list = requests.map(({ method, path }) => `${method.toUpperCase()} ${path}`).join(", ");
    super(`No permission of the scheme ${scheme} allows ${list}.`);
  }
}

const catalogs = new WeakMap<PermissionDocument, Catalog>();

/**
 * Reads a `permissions.json` and, if given, its `provisioningInfo.json`, each as text or as parsed JSON.
 * Throws a `PermissionsFormatError` for what is in neither format.
 */
export function readPermissions(permissions: unknown, provisioning?: unknown): PermissionDocument {
  return readDocument(toJson(permissions, "permissions"), toJson(provisioning, "provisioning"));
}

/** Every way to be allowed a request, the least privileged first. Empty if the document does not know it. */
export function permissionsFor(
  document: PermissionDocument,
  request: ApiRequest,
  scheme: string = DEFAULT_SCHEME,
): PermissionOption[] {
  const distinct = groupBy(needOf(document, request, scheme), ({ members }) => members.join("\0"));
  return Array.from(distinct.values(), ([{ members, least }]) => ({ permissions: members, least }));
}

/**
 * The narrowest permissions that allow all of the requests, sorted by name.
 * Throws an `UncoveredRequestError` if nothing allows one of them.
 */
export function leastPrivilege(
  document: PermissionDocument,
  requests: readonly ApiRequest[],
  scheme: string = DEFAULT_SCHEME,
): RequiredPermission[] {
  const asked = requests.map((request) => ({ request, need: needOf(document, request, scheme) }));
  const uncovered = asked.flatMap(({ request, need }) => (need.length === 0 ? request : []));
  if (uncovered.length > 0) throw new UncoveredRequestError(uncovered, scheme);

  const needs = asked.map(({ need }) => need);
  const held = new Set(findLeastPrivilege(needs, new Ranking([catalogOf(document)], scheme)));
  return Array.from(held, (name) => {
    const relying = asked.filter(({ need }) => coveringOption(need, held)?.permissions.includes(name));
    return {
      name,
      requiresAdminConsent:
        document.permissions.get(name)?.schemes.get(scheme)?.requiresAdminConsent ?? false,
      requests: relying.map(({ request }) => request),
      runnersUp: runnersUp(
        name,
        relying.map(({ need }) => need),
      ),
    };
  });
}

function needOf(document: PermissionDocument, { method, path }: ApiRequest, scheme: string): Need {
  const catalog = catalogOf(document);
  const ranking = new Ranking([catalog], scheme);
  return ranking.toNeed(ranking.optionsFrom(catalog.grantsFitting(method, pathOfUrl(path))));
}

function catalogOf(document: PermissionDocument): Catalog {
  const catalog = catalogs.get(document) ?? new Catalog(document.permissions.values());
  catalogs.set(document, catalog);
  return catalog;
}

function toJson(source: unknown, file: FileKind): unknown {
  const text = source instanceof Uint8Array ? new TextDecoder().decode(source) : source;
  if (typeof text !== "string") return text;
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new PermissionsFormatError(file, [], `This is not valid JSON: ${error.message}.`);
  }
}
