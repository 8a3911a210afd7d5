import { normalisePath, normalisePaths, templatesFitting, withoutGraphNamespace } from "./paths.js";
import type { Grant, GrantTable, Permission } from "./types.js";

/** Permissions, indexed by request. Spellings of a path that normalise to the same pool their grants. */
export class Catalog {
  readonly permissions: ReadonlyMap<string, Permission>;
  readonly #reaches = new Map<string, Set<string>>();
  /** The normalised paths of each table. */
  readonly #routes = new Map<GrantTable, string[]>();
  #versions: Set<string> | undefined;
  #byRoute: Map<string, GrantTable[]> | undefined;

  constructor(permissions: Iterable<Permission>) {
    this.permissions = new Map(Array.from(permissions, (permission) => [permission.name, permission]));
  }

  /** The grants of every method on a route, whatever its letter case and the names of its parameters. */
  grantsOn(route: string): readonly Grant[] {
    const wanted = normalisePath(route);
    return (this.#index().get(wanted) ?? []).flatMap((table) => {
      const routes = this.#routesOf(table);
      return table.paths.filter((_, at) => routes[at] === wanted).flatMap((path) => table.grantsOn(path));
    });
  }

  /** The grants for a method on a route, in every scheme. An action of Graph is found without its namespace too. */
  grantsFor(method: string, route: string): Grant[] {
    const grants = this.grantsOn(route).filter((grant) => grant.method === method.toUpperCase());
    const short = withoutGraphNamespace(route);
    return grants.length > 0 || short === route ? grants : this.grantsFor(method, short);
  }

  /** As `grantsFor`, for a path that may have a query, and values in place of parameters. */
  grantsFitting(method: string, path: string): Grant[] {
    const bare = normalisePath(path.replace(/\{[?&][^{}]*\}/g, "").replace(/[?#].*/s, ""));
    const firstKnown = (routes: string[]): Grant[] | undefined =>
      routes.map((route) => this.grantsFor(method, route)).find((grants) => grants.length > 0);
    return firstKnown([path, bare]) ?? firstKnown(templatesFitting(bare, this.#index().keys())) ?? [];
  }

  /** The methods and paths that a permission opens in a scheme. */
  reachOf(name: string, scheme: string): ReadonlySet<string> {
    const key = `${scheme}\n${name}`;
    let reach = this.#reaches.get(key);
    if (!reach) {
      const tables = tablesOf(this.permissions.get(name)).filter(({ schemes }) => schemes.includes(scheme));
      reach = new Set(
        tables.flatMap((table) =>
          table.methods.flatMap((method) => this.#routesOf(table).map((route) => `${method} ${route}`)),
        ),
      );
      this.#reaches.set(key, reach);
    }
    return reach;
  }

  hasVersion(version: string): boolean {
    this.#versions ??= new Set(
      [...this.permissions.values()].flatMap(({ deployments }) =>
        deployments.flatMap((each) => each.versions ?? []),
      ),
    );
    return this.#versions.has(version);
  }

  #routesOf(table: GrantTable): string[] {
    const routes = this.#routes.get(table) ?? normalisePaths(table.paths);
    this.#routes.set(table, routes);
    return routes;
  }

  #index(): Map<string, GrantTable[]> {
    if (this.#byRoute) return this.#byRoute;
    const byRoute = new Map<string, GrantTable[]>();
    for (const table of [...this.permissions.values()].flatMap(tablesOf)) {
      for (const route of this.#routesOf(table)) {
        const tables = byRoute.get(route);
        if (!tables) byRoute.set(route, [table]);
        else if (tables.at(-1) !== table) tables.push(table);
      }
    }
    return (this.#byRoute = byRoute);
  }
}

function tablesOf(permission: Permission | undefined): readonly GrantTable[] {
  const toTable = (grant: Grant): GrantTable => {
    const { scheme, method, path } = grant;
    return { schemes: [scheme], methods: [method], paths: [path], grantsOn: () => [grant] };
  };
  return permission?.tables ?? permission?.grants.map(toTable) ?? [];
}
