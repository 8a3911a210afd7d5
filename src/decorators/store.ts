import {
  getSourceLocation,
  type DecoratedType,
  type DecoratorContext,
  type Program,
  type Type,
} from "@typespec/compiler";
import { anchorOf, placeOf, type Place } from "../source/place.js";
import { withPlaces } from "./arguments.js";

/** What one decorator has recorded, by target. Each record has the decorator as its place. */
export class Store<Target extends Type & DecoratedType, Entry extends object> {
  readonly #key: symbol;

  constructor(name: string) {
    this.#key = Symbol.for(`typespec-copilot/${name}`);
  }

  #state(program: Program): Map<Type, { target: Target; entries: Entry[] }> {
    return program.stateMap(this.#key);
  }

  /** Records a decorator's arguments, given by name and in its own order. */
  record(context: DecoratorContext, target: Target, args: Entry): void {
    this.add(context, target, withPlaces(context, target, args));
  }

  add({ program }: DecoratorContext, target: Target, entry: Entry): void {
    const entries = this.applied(program, target);
    // An augment decorator runs once for each block that declares its namespace.
    if (entries.some((other) => placeOf(other) === placeOf(entry))) return;
    this.#state(program).set(target, { target, entries: [...entries, entry] });
  }

  /** In the order that the compiler ran them: those of an `op is` source first. */
  applied(program: Program, target: Type): Entry[] {
    return this.#state(program).get(target)?.entries ?? [];
  }

  /** The one that counts when only one can: the nearest to the target. */
  last(program: Program, target: Type): Entry | undefined {
    return this.applied(program, target).at(-1);
  }

  inSourceOrder(program: Program, target: Type): Entry[] {
    return sortBySource(program, this.applied(program, target), (entry) => placeOf(entry));
  }

  has(program: Program, target: Type): boolean {
    return this.#state(program).has(target);
  }

  targets(program: Program): Target[] {
    return Array.from(this.#state(program).values(), ({ target }) => target);
  }
}

/** Files in the order that they were imported, and top to bottom within each. */
export function sortBySource<T>(program: Program, items: readonly T[], placeOfItem: (item: T) => Place): T[] {
  if (items.length < 2) return [...items];
  const files = new Map(Array.from(program.sourceFiles.keys(), (path, index) => [path, index]));
  return items
    .map((item) => {
      const { file, pos } = getSourceLocation(anchorOf(placeOfItem(item)));
      return { item, file: files.get(file.path) ?? 0, pos };
    })
    .sort((a, b) => a.file - b.file || a.pos - b.pos)
    .map(({ item }) => item);
}
