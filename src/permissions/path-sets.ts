// Groups one permission's grants into path sets. A path set is a rectangle of schemes by methods with a
// list of paths, and the fewest rectangles that make up every path is a hard problem in general. So this
// cuts the paths up in four ways, dissolves each set that the others can take over, and keeps the best.
import { groupAlike, sortedBy, unique, type Group } from "./collections.js";
import { requirementKey } from "./requirement.js";
import type { Grant, Terms } from "./types.js";

export interface PathSet {
  /** Both are sorted. */
  schemes: string[];
  methods: string[];
  /** By path, one grant for each scheme and method. */
  paths: Map<string, Group<Grant>>;
}

/** Grants of one path that fill a rectangle, with a mark covering all of its methods. */
type Block = Group<Grant>;

const CUTS: readonly ((row: Block) => Block[])[] = [
  (row) => mergeMethods(byMethod(row)),
  (row) => groupAlike(byScheme(row), methodsOf).map(join),
  byMethod,
  byScheme,
];

/** The same for two grants that differ in their marks at most. */
function grantKey(grant: Grant): string {
  return JSON.stringify([grant.path, grant.method, grant.scheme, termsKey(grant)]);
}

export function termsKey({ alsoRequires, includedProperties, excludedProperties }: Terms): string {
  return JSON.stringify([
    requirementKey(alsoRequires),
    includedProperties?.toSorted(),
    excludedProperties?.toSorted(),
  ]);
}

/** Makes one of each grant that is given twice, marked if either is. */
export function withoutRepeats(grants: readonly Grant[]): Grant[] {
  return groupAlike(grants, grantKey).map((same) => same.find(({ least }) => least) ?? same[0]);
}

/** `sharedTerms` gives what a format writes once for a whole path set. The order of `grants` has no effect. */
export function toPathSets(grants: readonly Grant[], sharedTerms: (grant: Grant) => string): PathSet[] {
  const keyed = withoutRepeats(grants).map((grant) => ({ grant, key: grantKey(grant) }));
  const ordered = sortedBy(keyed, ({ key }) => key).map(({ grant }) => grant);
  const pathSets = groupAlike(ordered, sharedTerms).flatMap((alike) => {
    const rows = groupAlike(alike, (grant) => [grant.path, termsKey(grant)]);
    const candidates = CUTS.map((cut) => dissolveSpare(collect(rows.flatMap(cut))));
    return candidates.reduce((best, next) => (next.length < best.length ? next : best));
  });
  return sortedBy(pathSets, ({ methods, schemes }) => `${methods} ${schemes}`);
}

function byMethod(row: Block): Block[] {
  return groupAlike(row, ({ method }) => method);
}

function byScheme(row: Block): Block[] {
  return groupAlike(row, ({ scheme, least }) => [scheme, least]);
}

function mergeMethods(blocks: Block[]): Block[] {
  return groupAlike(blocks, (block) => block.map(({ scheme, least }) => [scheme, least])).map(join);
}

function join([first, ...others]: Group<Block>): Block {
  return [...first, ...others.flat()];
}

function methodsOf(block: Block): string[] {
  return unique(block.map(({ method }) => method)).sort();
}

function collect(blocks: readonly Block[]): PathSet[] {
  const pathSets: PathSet[] = [];
  for (const block of blocks) {
    const [{ path }] = block;
    const schemes = unique(block.map(({ scheme }) => scheme)).sort();
    const methods = methodsOf(block);
    const home = pathSets.find(
      (set) =>
        !set.paths.has(path) && sizeOf(set) === block.length && part(block, set).length === block.length,
    );
    if (home) home.paths.set(path, block);
    else pathSets.push({ schemes, methods, paths: new Map([[path, block]]) });
  }
  return pathSets;
}

function dissolveSpare(pathSets: readonly PathSet[]): PathSet[] {
  const kept = new Set(pathSets);
  for (const candidate of pathSets.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    const others = [...kept].filter((set) => set !== candidate);
    const moves: Move[] = [];
    const isSpare = [...candidate.paths.values()].every((block) => {
      const tiles = tile(block, others);
      moves.push(...(tiles ?? []));
      return tiles !== undefined;
    });
    if (!isSpare) continue;
    kept.delete(candidate);
    for (const { block, to } of moves) to.paths.set(block[0].path, block);
  }
  return [...kept];
}

interface Move {
  block: Block;
  to: PathSet;
}

/** Shares out the grants of one path among path sets, each of which gets its whole rectangle. */
function tile([first, ...rest]: readonly Grant[], pathSets: readonly PathSet[]): Move[] | undefined {
  if (!first) return [];
  for (const to of pathSets.filter((set) => !set.paths.has(first.path) && holds(set, first))) {
    const block: Block = [first, ...part(rest, to)];
    const left = rest.filter((grant) => !holds(to, grant));
    const moves = block.length === sizeOf(to) ? tile(left, pathSets) : undefined;
    if (moves) return [{ block, to }, ...moves];
  }
  return undefined;
}

function holds({ schemes, methods }: PathSet, { scheme, method }: Grant): boolean {
  return schemes.includes(scheme) && methods.includes(method);
}

function part(grants: readonly Grant[], pathSet: PathSet): Grant[] {
  return grants.filter((grant) => holds(pathSet, grant));
}

function sizeOf({ schemes, methods }: PathSet): number {
  return schemes.length * methods.length;
}
