// Microsoft Graph's description has no sign-in, and its navigation properties lead to nearly all of its types.
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import { routeOf } from "../../../package/openapi/path-query.js";
import { toSignIn, type SignIn } from "../../../package/openapi/security.js";
import { Catalog } from "../../../permissions/catalog.js";
import {
  leastPrivilege,
  permissionsFor,
  type ApiRequest,
  type PermissionDocument,
} from "../../../permissions/index.js";
import { pathWithinGraph } from "../../../permissions/paths.js";
import { asObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import { trimSchemas } from "./graph-schemas.js";
import { serverUrlOf } from "./servers.js";

/** Each national cloud has a host of its own for Entra. */
const AUTHORITIES = [
  { graph: /^https:\/\/[^/]+\.us\b/i, host: "login.microsoftonline.us" },
  { graph: /^https:\/\/[^/]+\.cn\b/i, host: "login.chinacloudapi.cn" },
  { graph: /^/, host: "login.microsoftonline.com" },
];

interface Call {
  operation: Operation;
  signIn: SignIn | undefined;
}

/** Entra's sign-in for work and school accounts, if the operation is one of Graph's. */
export function graphSignIn(description: Description, operation: Operation): SignIn | undefined {
  const server = serverUrlOf(description, operation) ?? "";
  if (pathWithinGraph(server) === undefined) return undefined;
  const base = `https://${AUTHORITIES.find(({ graph }) => graph.test(server))?.host}/organizations/oauth2/v2.0`;
  const authorizationCode = { authorizationUrl: `${base}/authorize`, tokenUrl: `${base}/token` };
  return toSignIn("GraphAuth", { type: "oauth2", flows: { authorizationCode } });
}

/** Gives the calls that an agent can make. It changes the description in place, and leaves other APIs alone. */
export function adaptToGraph(
  description: Description,
  calls: readonly Call[],
  catalog: PermissionDocument | undefined,
  notes: Notes,
): Call[] {
  const requestOf = (operation: Operation): ApiRequest[] => {
    const path = pathWithinGraph(
      `${serverUrlOf(description, operation)?.replace(/\/$/, "")}${routeOf(operation.path)}`,
    );
    return path === undefined ? [] : [{ method: operation.method.toUpperCase(), path }];
  };
  const ofGraph = calls.flatMap((call) => requestOf(call.operation).map((request) => ({ ...call, request })));
  if (ofGraph.length === 0) return [...calls];

  const info = asObject(description.root.info) ?? {};
  if (/^OData Service for namespace /.test(String(info.title)))
    Object.assign(info, {
      title: "Microsoft Graph",
      description: "Data of Microsoft 365, from Microsoft Graph.",
    });
  const isKnown = knowsRequests(catalog);
  const withOAuth = ofGraph.filter(({ signIn }) => signIn?.scheme.type === "oauth2");
  // A compile leaves listed scopes as they are, so they must go for the catalog to decide.
  if (withOAuth.every(({ request }) => isKnown(request)))
    for (const { signIn } of withOAuth) signIn?.scopes.splice(0);
  const unscoped = withOAuth.filter(({ signIn }) => signIn?.scopes.length === 0);
  const leftOut = findScopes(unscoped, catalog, isKnown, notes);
  const isKept = ({ operation }: Call): boolean => !leftOut.has(operation);
  trimSchemas(
    description,
    ofGraph.filter(isKept).map(({ operation }) => operation),
    notes,
  );
  return calls.filter(isKept);
}

/** As a compile looks a route up: a fixed value does not stand for a parameter. */
function knowsRequests(document: PermissionDocument | undefined): (request: ApiRequest) => boolean {
  const catalog = new Catalog(document?.permissions.values() ?? []);
  return ({ method, path }) => catalog.grantsFor(method, path).length > 0;
}

/** Says what a compile will ask for, and gives the operations that no signed-in user may call. */
function findScopes(
  calls: readonly (Call & { request: ApiRequest })[],
  document: PermissionDocument | undefined,
  isKnown: (request: ApiRequest) => boolean,
  notes: Notes,
): Set<Operation> {
  const leftOut = new Set<Operation>();
  if (calls.length === 0) return leftOut;
  if (!document) {
    notes.add(
      "Graph's description names no scopes, so the agent asks for none, and Entra will refuse its sign-in. Save permissions/new/permissions.json of https://github.com/microsoftgraph/microsoft-graph-devx-content, and import again with --permission-catalog permissions.json: each function then asks for the least that it needs.",
    );
    return leftOut;
  }
  const known = calls.filter(({ operation, request }) => {
    if (!isKnown(request)) {
      notes.add(
        "The catalog does not know a request, so no scope is asked for it. Name its permission with @permission, or the catalog's path with @permissionPath",
        labelOf(operation),
      );
      return false;
    }
    if (permissionsFor(document, request).length > 0) return true;
    notes.add(
      "An operation is left out, because the catalog lets no signed-in user of a work account call it",
      labelOf(operation),
    );
    leftOut.add(operation);
    return false;
  });
  const scopes = leastPrivilege(
    document,
    known.map(({ request }) => request),
  ).map(
    ({ name, requiresAdminConsent }) =>
      name + (requiresAdminConsent ? " (with an administrator's consent)" : ""),
  );
  if (scopes.length > 0)
    notes.add(
      `By the catalog, the least that these functions need is ${scopes.join(", ")}. Each compile works that out again.`,
    );
  return leftOut;
}
