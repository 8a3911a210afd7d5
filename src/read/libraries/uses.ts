// Which line of the project brings in a part of a library. A finding about that part is shown there.
import type { Interface, Namespace, Operation, Program } from "@typespec/compiler";
import { SyntaxKind, type Node } from "@typespec/compiler/ast";
import { lineageOf, namespaceOf, outwardsFrom } from "../../decorators/containers.js";
import { copyOf, targetAt, toPlace, type Written } from "../../decorators/places.js";
import { originOf, placed, placeMember, placeOf, type Place } from "../../source/place.js";
import { hasLibraries, libraryAt } from "./homes.js";

interface Use {
  /** The project's line. */
  by: Place;
  /** The declarations that it brings in, with their decorators and the values of those. */
  spans: Place[];
}

const uses = new WeakMap<Program["sourceFiles"], Use[]>();
const pinned = new WeakMap<Place, Place>();

/** Notes that a package takes these operations. `at` is where it asks for those that it does not name itself. */
export function noteUse(
  program: Program,
  at: Written,
  operations: readonly Operation[],
  api?: Namespace,
): void {
  if (!hasLibraries(program)) return;
  const ownAmong = (...all: (Written | undefined)[]): Written | undefined =>
    all.find((each) => each && !libraryAt(program, each));
  const lines = operations.map((operation) => ownAmong(operation, operation.interface, at));
  const lineages = operations.map(lineageOf);
  const around = (lineage: Operation[]): Namespace[] =>
    lineage.flatMap((each) => outwardsFrom(namespaceOf(each)));
  const all = uses.get(program.sourceFiles) ?? [];
  uses.set(program.sourceFiles, all);
  const add = (by: Written | undefined, types: readonly (Operation | Interface | Namespace)[]): void => {
    if (by) all.push({ by: toPlace(by), spans: [...new Set(types)].flatMap(spansOf) });
  };
  // The last one counts: so an operation beats its API, and the first reference a later one.
  add(ownAmong(at, ...lines), [...outwardsFrom(api), ...lineages.flatMap(around)]);
  for (const [index, lineage] of [...lineages.entries()].reverse()) add(lines[index], lineage);
}

function spansOf(type: Operation | Interface | Namespace): Place[] {
  const values = type.decorators.flatMap(({ args }) =>
    args.map(({ value }) => "node" in value && value.node),
  );
  return [type.node, ...type.decorators.map(({ node }) => node), ...values].flatMap((node) =>
    node ? toPlace(node) : [],
  );
}

/** Agents may share an API. This ties the places of what was just read for one of them to that one's lines. */
export function pinPlaces(program: Program, holders: readonly (object | undefined)[]): void {
  if (!hasLibraries(program)) return;
  const pin = (at: Place): Place => {
    const by = libraryAt(program, at) && useOf(program, at);
    if (!by) return at;
    const copy = copyOf(at);
    pinned.set(copy, by);
    return copy;
  };
  for (const holder of holders.filter((each) => each !== undefined)) {
    const members = Object.keys(holder).map((key) => [key, originOf(holder, key)] as const);
    placed(holder, pin(placeOf(holder)));
    for (const [key, origin] of members)
      placeMember(holder, key, origin && { ...origin, at: pin(origin.at) });
  }
}

/** For a place in a library's `.tsp` file: the narrowest use that holds it, or else one of the same library. */
export function useOf(program: Program, at: Place): Place | undefined {
  const known = pinned.get(at);
  if (known) return known;
  const library = libraryAt(program, at);
  const all = uses.get(program.sourceFiles) ?? [];
  let best: { by: Place; length: number } | undefined;
  for (const { by, spans } of all) {
    for (const { file, offset, length } of spans) {
      const holds = file === at.file && offset <= at.offset && at.offset < offset + length;
      if (holds && length <= (best?.length ?? Infinity)) best = { by, length };
    }
  }
  return (best ?? all.findLast(({ spans }) => spans.some((each) => libraryAt(program, each) === library)))
    ?.by;
}

/** The project's `import` that leads to the library of a place, through other libraries if need be. */
export function importOf(program: Program, at: Place, seen = new Set<string>()): Place | undefined {
  const name = libraryAt(program, at)?.name;
  if (name === undefined) return at;
  if (seen.size === seen.add(name).size) return undefined;
  const imports = [...program.sourceFiles.values()]
    .flatMap(({ statements }) => statements.filter((each) => each.kind === SyntaxKind.ImportStatement))
    .filter(({ path }) => `${path.value}/`.startsWith(`${name}/`));
  return imports.flatMap((each) => importOf(program, toPlace(each), seen) ?? [])[0];
}

/** The compiler looks for a `#suppress` only where a finding is shown, and the library's owner may have written one. */
export function isSuppressedAt(at: Place, code: string): boolean {
  const target = targetAt(at);
  if (!target || !("kind" in target || "entityKind" in target)) return false;
  const start: Node | undefined = "pos" in target ? target : "node" in target ? target.node : undefined;
  for (let node = start; node; node = node.parent) {
    for (const { target: directive, arguments: values } of node.directives ?? []) {
      const [first] = values;
      if (directive.sv === "suppress" && first?.kind === SyntaxKind.StringLiteral && first.value === code)
        return true;
    }
  }
  return false;
}
