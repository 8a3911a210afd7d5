// Which of two permissions, or of two ways to make a request, is the less privileged.
import { obstacleTo, type Obstacle } from "./availability.js";
import type { Catalog } from "./catalog.js";
import { compareText, unique } from "./collections.js";
import { waysToMeet } from "./requirement.js";
import { LEVEL_OF_WORD, type Grant, type Permission } from "./types.js";

/** One way to make a request: a granted permission, with one way of meeting its `alsoRequires`. */
export interface Option {
  /** The granted one comes first. */
  members: string[];
  /** Those of them that must be asked for, which the implicit ones need not be. */
  permissions: string[];
  least: boolean;
  /** If it is marked, how many methods the granted one opens on the request's path. */
  methods: number;
  obstacle?: Obstacle;
  /** The properties that the caller shows, and would not get. */
  hides: string[];
  /** A member that is deprecated, where a live option is its equal. */
  superseded?: string;
}

/** A request's options, the best first. */
export type Need = readonly Option[];

const DEFAULT_LEVEL = 3;

/** Ranks within one scheme and one version of the API. A name means the permission of the first catalog that has it. */
export class Ranking {
  constructor(
    private readonly catalogs: readonly Catalog[],
    readonly scheme: string,
    readonly version?: string,
  ) {}

  permission(name: string): Permission | undefined {
    return this.#catalogOf(name)?.permissions.get(name);
  }

  obstacleTo(name: string): Obstacle | undefined {
    const { scheme, version } = this;
    const catalog = this.#catalogOf(name);
    const permission = catalog?.permissions.get(name);
    // A file need not call the versions what its reader's description does.
    const isKnown = !permission?.tables || (version !== undefined && catalog?.hasVersion(version));
    return permission && obstacleTo(permission, scheme, isKnown ? version : undefined);
  }

  /** Every way to make the request that these grants are for, by privilege alone, the least first. */
  optionsFrom(grants: readonly Grant[], hiddenBy: (grant: Grant) => string[] = () => []): Option[] {
    const options = grants
      .filter(({ scheme }) => scheme === this.scheme)
      .flatMap((grant) => {
        const { least } = grant;
        const shared = { least, methods: least ? this.#countMethods(grant) : 0, hides: hiddenBy(grant) };
        return waysToMeet(grant.alsoRequires).map((way): Option => {
          const members = unique([grant.permission, ...way]);
          const permissions = members.filter((name) => !this.permission(name)?.info.implicit);
          // An implicit one is not asked for, so it matters only that it is there.
          const obstacles = members.flatMap((name) => this.obstacleTo(name) ?? []);
          const obstacle =
            obstacles.find(({ isFinal }) => isFinal) ??
            obstacles.find(({ name }) => permissions.includes(name));
          return { members, permissions, obstacle, ...shared };
        });
      });
    for (const option of options) {
      const deprecated = this.#deprecatedIn(option);
      if (deprecated && options.some((other) => this.#canSucceed(other, option)))
        option.superseded = deprecated;
    }
    return options.sort((a, b) => this.#comparePrivilege(a, b) || compareText(namesOf(a), namesOf(b)));
  }

  /** Those of `optionsFrom` that will do. One that hides more than the best is out, so that no shortening brings it back. */
  toNeed(options: readonly Option[]): Need {
    const usable = options.filter(({ obstacle }) => !obstacle?.isFinal).sort(compareDrawbacks);
    const accepted = usable[0]?.hides ?? [];
    return usable.filter(({ hides }) => hides.every((property) => accepted.includes(property)));
  }

  /** Negative if `a` is the better, and zero if only their names tell them apart. */
  compareOptions(a: Option, b: Option): number {
    return compareDrawbacks(a, b) || this.#comparePrivilege(a, b);
  }

  /** Whether holding `a` is worth more than holding `b`: a higher level, another request, or more properties. */
  exceeds(a: Option, b: Option): boolean {
    const opened = this.#combinedReach(b);
    return (
      a.hides.length < b.hides.length ||
      compareText(this.#levels(a), this.#levels(b)) > 0 ||
      [...this.#combinedReach(a)].some((request) => !opened.has(request))
    );
  }

  mostPrivilegedFirst(names: Iterable<string>): string[] {
    const dislike = (name: string): number =>
      this.obstacleTo(name) ? 2 : Number(this.permission(name)?.isDeprecated ?? false);
    return [...names].sort(
      (a, b) =>
        dislike(b) - dislike(a) ||
        levelOf(this.permission(b), this.scheme) - levelOf(this.permission(a), this.scheme) ||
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

  #comparePrivilege(a: Option, b: Option): number {
    return (
      Number(a.permissions.length > 0) - Number(b.permissions.length > 0) ||
      Number(b.least) - Number(a.least) ||
      a.methods - b.methods ||
      // A level is one digit, so the lists compare as texts do.
      compareText(this.#levels(a), this.#levels(b)) ||
      this.#combinedReach(a).size - this.#combinedReach(b).size
    );
  }

  #deprecatedIn({ permissions }: Option): string | undefined {
    return permissions.find((name) => this.permission(name)?.isDeprecated);
  }

  /** A successor may open more routes. It has no higher level, and no further method such as DELETE. */
  #canSucceed(live: Option, old: Option): boolean {
    const methodsOf = (option: Option): string[] =>
      unique(Array.from(this.#combinedReach(option), (request) => request.replace(/ .*/s, "")));
    const allowed = methodsOf(old);
    return (
      !this.#deprecatedIn(live) &&
      !live.obstacle &&
      compareText(this.#levels(live), this.#levels(old)) <= 0 &&
      methodsOf(live).every((method) => allowed.includes(method))
    );
  }

  #levels({ permissions }: Option): string {
    const levels = permissions.map((name) => levelOf(this.permission(name), this.scheme));
    return levels.sort((a, b) => b - a).join("");
  }

  #reach(name: string): ReadonlySet<string> {
    return this.#catalogOf(name)?.reachOf(name, this.scheme) ?? new Set();
  }

  #combinedReach({ permissions }: Option): ReadonlySet<string> {
    const reaches = permissions.map((name) => this.#reach(name));
    return reaches.length === 1 && reaches[0] ? reaches[0] : new Set(reaches.flatMap((reach) => [...reach]));
  }
}

export function levelOf(permission: Permission | undefined, scheme: string): number {
  const word = permission?.info.privilegeLevel;
  return permission?.schemes.get(scheme)?.privilegeLevel ?? (word ? LEVEL_OF_WORD[word] : DEFAULT_LEVEL);
}

function compareDrawbacks(a: Option, b: Option): number {
  return (
    Number(!!a.obstacle) - Number(!!b.obstacle) ||
    a.hides.length - b.hides.length ||
    Number(!!a.superseded) - Number(!!b.superseded)
  );
}

function namesOf({ members }: Option): string {
  return [...members].sort().join("\0");
}
