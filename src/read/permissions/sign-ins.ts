// Works out what each function needs, and gives the least of it to those whose `@useAuth` lists no scope of the API.
import { lineageOf, namespaceOf } from "../../decorators/containers.js";
import { addressesOf } from "../../model/contents.js";
import { findHidden } from "../../model/property-lists.js";
import type { Action, ActionFunction, Call, HttpCall, ScopeConsent, SignIn } from "../../model/types.js";
import type { Catalog } from "../../permissions/catalog.js";
import { groupBy, unique } from "../../permissions/collections.js";
import { pathWithinGraph } from "../../permissions/paths.js";
import { Ranking, type Need, type Option } from "../../permissions/ranking.js";
import { namesOfScopes, permissionOfScope } from "../../permissions/scopes.js";
import { coveringOption, findLeastPrivilege } from "../../permissions/search.js";
import { DEFAULT_SCHEME, GRAPH_SCHEMES, type Grant } from "../../permissions/types.js";
import { SIGN_IN_SCOPES } from "../../platform/sign-in.js";
import { escapeTokens } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { versionAround, versionsAround } from "../action/api-version.js";
import { apiOf } from "../agent/selection.js";
import type { Reader } from "../reader.js";
import type { AppliedTerms } from "./applied-terms.js";
import type { Catalogs } from "./catalogs.js";
import type { Editions } from "./editions.js";
import { statedPath, unwrap } from "./operations.js";
import { toPropertyLists } from "./properties.js";
import type { Service } from "./services.js";
import { toGrants, type Terms } from "./terms.js";

export interface Sources {
  applied: AppliedTerms;
  catalogs: Catalogs;
  /** The permissions that the source declares, its own and others'. */
  declared: Catalog;
  services: readonly Service[];
  editions: Editions;
}

/** What is known of a function, and the catalogs that know it. */
interface Access extends Pick<Call, "target" | "request" | "grants" | "miss"> {
  catalogs: Catalog[];
  /** Its API's. */
  version?: string;
}

export async function readSignIns(
  reader: Reader,
  sources: Sources,
  { functions }: Action,
): Promise<SignIn[]> {
  const accesses: Access[] = [];
  for (const target of functions) {
    const access = await readAccess(reader, sources, target);
    if (access) accesses.push(access);
  }
  const groups = groupBy(accesses, ({ target }) => target.auth.scheme?.name);
  return Array.from(groups.values(), (group) => toSignIn(sources, group));
}

function toSignIn({ declared, catalogs }: Sources, accesses: readonly Access[]): SignIn {
  const consulted = unique([...accesses.flatMap((access) => access.catalogs), declared, ...catalogs.all]);
  const scheme = chooseScheme(accesses.flatMap(({ grants }) => grants));
  const ranking = new Ranking(consulted, scheme, accesses.find(({ version }) => version)?.version);
  const listed = new Set(accesses.flatMap(({ target }) => namesOfScopes(target.auth.scopes, ranking)));
  const calls = accesses.map(({ target, request, grants, miss }): Call => {
    const isListed = target.auth.scopes.some((scope) => !SIGN_IN_SCOPES.includes(scope));
    const options = ranking.optionsFrom(grants, findHidden(target));
    const need = isListed ? needWith(listed, options, ranking) : ranking.toNeed(options);
    return { target, request, grants, miss, isListed, options, need };
  });
  const least = findLeastPrivilege(
    calls.map(({ need }) => need).filter((need) => need.length > 0),
    ranking,
  );
  for (const { target, need, isListed } of calls) {
    const { auth } = target;
    if (auth.type !== "OAuthPluginVault") continue;
    // A name from a catalog is other people's text.
    const toScope = (name: string): string => (declared.permissions.has(name) ? name : escapeTokens(name));
    const inferred = isListed ? [] : (coveringOption(need, new Set(least))?.permissions ?? []);
    if (inferred.length > 0) auth.scopes = unique([...inferred.toSorted().map(toScope), ...auth.scopes]);
    target.consents = auth.scopes.flatMap((scope) => toConsent(scope, ranking) ?? []);
  }
  return { ranking, calls, least, known: consulted.flatMap(({ permissions }) => [...permissions.keys()]) };
}

/** A listed scope that hides a property still allows the call. */
function needWith(listed: ReadonlySet<string>, options: readonly Option[], ranking: Ranking): Need {
  const need = ranking.toNeed(options);
  if (coveringOption(need, listed)) return need;
  const held = ranking.toNeed(options.filter((option) => coveringOption([option], listed)));
  return [...held, ...need];
}

/** A user signs in. An API that has one scheme of its own in place of Microsoft's must mean that one. */
function chooseScheme(grants: readonly Grant[]): string {
  const schemes = unique(grants.map(({ scheme }) => scheme));
  const [custom, second] = schemes.filter((scheme) => !GRAPH_SCHEMES.includes(scheme));
  return custom === undefined || second !== undefined || schemes.includes(DEFAULT_SCHEME)
    ? DEFAULT_SCHEME
    : custom;
}

function toConsent(scope: string, ranking: Ranking): ScopeConsent | undefined {
  const info = permissionOfScope(scope, ranking)?.schemes.get(ranking.scheme);
  if (!info) return undefined;
  const { userDisplayName, userDescription, adminDisplayName, adminDescription } = info;
  const texts = { userDisplayName, userDescription, adminDisplayName, adminDescription };
  return { scope, ...texts, requiresAdminConsent: info.requiresAdminConsent ?? false };
}

async function readAccess(
  reader: Reader,
  sources: Sources,
  target: ActionFunction,
): Promise<Access | undefined> {
  const { applied, catalogs, declared, services, editions } = sources;
  const { http, runtime, auth } = target;
  const grant = reader.grants.get(target);
  if (!http || !grant) return undefined;
  const { operation, versions } = grant;
  const [server = ""] = addressesOf(runtime);
  const source = unwrap(reader.program, applied, grant.source);
  const method = http.method.toUpperCase();
  const stated = statedPath(reader, operation);
  const request = `${method} ${stated ?? http.path}`;
  const paths = stated === undefined ? candidatePaths(http, server) : [stated];

  const api = apiOf(reader.program, source);
  const version = versionAround(versions, api);

  const terms = choose(reader, target, applied.of(source).flat(), applied.addedBy(operation, source));
  if (terms.length > 0) {
    const grants = terms.flatMap((each) =>
      toGrants(
        each,
        method,
        paths[0] ?? http.path,
        toPropertyLists(reader, each, source.name, target.response),
      ),
    );
    const [service, all] = [services.find((each) => each.api === api), versionsAround(api)];
    const edition = service && (await editions.of(service, all && versions.get(all)));
    const homes = terms.map(({ known }) => known.catalog ?? edition?.catalog ?? declared);
    return { target, request, grants, catalogs: homes, version };
  }

  // A service nested in an agent may wrap an operation of the one that names the catalog.
  const named = lineageOf(source).flatMap((each) => catalogs.namedAround(namespaceOf(each)));
  const applying = unique([...named, ...catalogs.applyingIn(namespaceOf(source))]);
  for (const catalog of applying) {
    const grants = paths.map((path) => catalog.grantsFor(method, path)).find((found) => found.length > 0);
    if (grants) return { target, request, grants, catalogs: [catalog], version };
  }
  // The option's catalogs apply to every service, even to one that has no use for scopes.
  const isExpected =
    named.length > 0 ||
    (applying.length > 0 && (auth.type === "OAuthPluginVault" || pathWithinGraph(server) !== undefined));
  const [nearest] = applying.flatMap((catalog) =>
    paths.flatMap((path) => catalog.grantsFitting(method, path)),
  );
  return {
    target,
    request,
    grants: [],
    catalogs: applying,
    miss: isExpected ? { nearest: nearest?.path } : undefined,
  };
}

/** The route, and the route with its placeholders as parameters. */
function candidatePaths({ path, documentPath }: HttpCall, server: string): string[] {
  const base = server.replace(/\/+$/, "");
  return unique([path, documentPath].map((route) => pathWithinGraph(base + route) ?? route));
}

/** A `@permission` on an agent's reference picks from those that the API takes, or stands in for a catalog. */
function choose({ report }: Reader, { name }: ActionFunction, offered: Terms[], picked: Terms[]): Terms[] {
  if (picked.length === 0) return offered;
  return picked.flatMap((terms) => {
    const { known } = terms;
    if (known.origin === "elsewhere") return terms;
    const same = offered.filter((other) => other.known === known);
    if (same.length > 0) return same;
    report("uncovered-operation/reference", placeOf(terms), { name, permission: known.permission.name });
    return [];
  });
}
