import { groupBy } from "./collections.js";
import { normalisePath, templatesFitting } from "./paths.js";
import type { Grant, Permission } from "./types.js";

/** Permissions, indexed by request. Spellings of a path that normalise to the same pool their grants. */
export class Catalog {
  readonly permissions: ReadonlyMap<string, Permission>;
  readonly #normalised = new Map<string, string>();
  readonly #reaches = new Map<string, Set<string>>();
  #byPath: Map<string, Grant[]> | undefined;

  constructor(permissions: Iterable<Permission>) {
    this.permissions = new Map(Array.from(permissions, (permission) => [permission.name, permission]));
  }

  /** The grants of every method on a route, whatever its letter case and the names of its parameters. */
  grantsOn(route: string): readonly Grant[] {
    return this.#index().get(normalisePath(route)) ?? [];
  }

  /** The grants for a method on a route, in every scheme. */
  grantsFor(method: string, route: string): Grant[] {
    return this.grantsOn(route).filter((grant) => grant.method === method.toUpperCase());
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
      const grants = this.permissions.get(name)?.grants.filter((grant) => grant.scheme === scheme) ?? [];
      reach = new Set(grants.map(({ method, path }) => `${method} ${this.#normalise(path)}`));
      this.#reaches.set(key, reach);
    }
    return reach;
  }

  #index(): Map<string, Grant[]> {
    return (this.#byPath ??= groupBy(
      [...this.permissions.values()].flatMap(({ grants }) => grants),
      ({ path }) => this.#normalise(path),
    ));
  }

  #normalise(path: string): string {
    let normalised = this.#normalised.get(path);
    if (normalised === undefined) this.#normalised.set(path, (normalised = normalisePath(path)));
    return normalised;
  }
}
