// Which of two permissions, or of two ways to make a request, is the less privileged.
import type { Catalog } from "./catalog.js";
import { compareText, unique } from "./collections.js";
import { waysToMeet } from "./requirement.js";
import { LEVEL_OF_WORD, type Grant, type Permission } from "./types.js";

/** One way to make a request: a granted permission, with one way of meeting its `alsoRequires`. */
export interface Option {
  /** The granted one comes first. */
  permissions: string[];
  least: boolean;
  /** If it is marked, how many methods the granted one opens on the request's path. */
  methods: number;
}

const DEFAULT_LEVEL = 3;

/** Why an application cannot ask for a permission as a scope, if it cannot. */
export function obstacleTo({ info, deployments }: Permission, scheme: string): string | undefined {
  const { authorizationType = "oAuth2" } = info;
  if (authorizationType !== "oAuth2") return `granted by ${authorizationType}, not by OAuth`;
  const own = deployments.filter((deployment) => deployment.scheme === scheme);
  const enabled = own.filter(({ isEnabled }) => isEnabled !== false);
  if (own.length > 0 && enabled.length === 0) return "disabled";
  const isHidden = own.length > 0 ? enabled.every((each) => each.isHidden ?? info.isHidden) : info.isHidden;
  return isHidden ? "hidden" : undefined;
}

/** Ranks within one scheme. A name means the permission of the first catalog that has it. */
export class Ranking {
  constructor(
    private readonly catalogs: readonly Catalog[],
    readonly scheme: string,
  ) {}

  permission(name: string): Permission | undefined {
    return this.#catalogOf(name)?.permissions.get(name);
  }

  /** The ways to make the request that these grants are for, the best first. */
  optionsFrom(grants: readonly Grant[]): Option[] {
    return grants
      .filter(({ scheme }) => scheme === this.scheme)
      .flatMap((grant) => {
        const methods = grant.least ? this.#countMethods(grant) : 0;
        return waysToMeet(grant.alsoRequires).map((way) => ({
          permissions: unique([grant.permission, ...way]),
          least: grant.least,
          methods,
        }));
      })
      .sort((a, b) => this.compareOptions(a, b) || compareText(namesOf(a), namesOf(b)));
  }

  /** Negative if `a` is the better, and zero if only their names tell them apart. */
  compareOptions(a: Option, b: Option): number {
    const isBlocked = ({ permissions }: Option): number =>
      Number(permissions.some((name) => this.#isBlocked(name)));
    return (
      isBlocked(a) - isBlocked(b) ||
      Number(b.least) - Number(a.least) ||
      a.methods - b.methods ||
      // A level is one digit, so the lists compare as texts do.
      compareText(this.#levels(a), this.#levels(b)) ||
      this.#combinedReach(a) - this.#combinedReach(b)
    );
  }

  mostPrivilegedFirst(names: Iterable<string>): string[] {
    return [...names].sort(
      (a, b) =>
        Number(this.#isBlocked(b)) - Number(this.#isBlocked(a)) ||
        this.#level(b) - this.#level(a) ||
        this.#reach(b).size - this.#reach(a).size ||
        compareText(b, a),
    );
  }

  /** Whether `outer` opens all that `inner` does, and more. */
  isWithin(inner: string, outer: string): boolean {
    const [small, large] = [this.#reach(inner), this.#reach(outer)];
    return small.size < large.size && [...small].every((request) => large.has(request));
  }

  #catalogOf(name: string): Catalog | undefined {
    return this.catalogs.find(({ permissions }) => permissions.has(name));
  }

  #countMethods({ permission, method, path }: Grant): number {
    const others = (this.#catalogOf(permission)?.grantsOn(path) ?? []).filter(
      (other) => other.permission === permission && other.scheme === this.scheme,
    );
    return new Set([method, ...others.map((other) => other.method)]).size;
  }

  #isBlocked(name: string): boolean {
    const permission = this.permission(name);
    return permission !== undefined && obstacleTo(permission, this.scheme) !== undefined;
  }

  #level(name: string): number {
    const permission = this.permission(name);
    const word = permission?.info.privilegeLevel;
    return (
      permission?.schemes.get(this.scheme)?.privilegeLevel ?? (word ? LEVEL_OF_WORD[word] : DEFAULT_LEVEL)
    );
  }

  #levels({ permissions }: Option): string {
    const levels = permissions.map((name) => this.#level(name));
    return levels.sort((a, b) => b - a).join("");
  }

  #reach(name: string): ReadonlySet<string> {
    return this.#catalogOf(name)?.reachOf(name, this.scheme) ?? new Set();
  }

  #combinedReach({ permissions }: Option): number {
    const [first, ...others] = permissions.map((name) => this.#reach(name));
    const added = others.flatMap((reach) => [...reach].filter((request) => !first?.has(request)));
    return (first?.size ?? 0) + new Set(added).size;
  }
}

function namesOf({ permissions }: Option): string {
  return [...permissions].sort().join("\0");
}
