import type { DecoratedType, DecoratorContext, Program, Type } from "@typespec/compiler";
import { placeOf } from "../source/place.js";
import { withPlaces } from "./arguments.js";
import { toPlace, type Written } from "./places.js";
import { areSiblings, markRead } from "./usage.js";

export type AnyStore = Pick<Store<Type & DecoratedType, object>, "name" | "targets" | "peek">;

export const ALL_STORES: AnyStore[] = [];

/**
 * What one decorator has recorded, by target. Each record has the decorator as its place, and counts as read
 * once any method but `peek` has given it out.
 */
export class Store<Target extends Type & DecoratedType, Entry extends object> {
  readonly #key: symbol;

  /** `name` is the decorator's. One that records different things gives each further store a `key`. */
  constructor(
    readonly name: string,
    key = name,
  ) {
    this.#key = Symbol.for(`typespec-copilot/${key}`);
    ALL_STORES.push(this);
  }

  #state(program: Program): Map<Type, { target: Target; entries: Entry[] }> {
    return program.stateMap(this.#key);
  }

  /** Records a decorator's arguments, given by name and in its own order. */
  record(context: DecoratorContext, target: Target, args: Entry): void {
    this.add(context, target, withPlaces(context, target, args));
  }

  add({ program }: DecoratorContext, target: Target, entry: Entry): void {
    const entries = this.peek(program, target);
    // An augment decorator runs once for each block that declares its namespace.
    if (entries.some((other) => placeOf(other) === placeOf(entry))) return;
    this.#state(program).set(target, { target, entries: [...entries, entry] });
  }

  /** In the order that the compiler ran them: those of an `op is` source first. */
  peek(program: Program, target: Type): Entry[] {
    return this.#state(program).get(target)?.entries ?? [];
  }

  applied(program: Program, target: Type): Entry[] {
    const entries = this.peek(program, target);
    for (const entry of entries) markRead(program, placeOf(entry));
    return entries;
  }

  /** The one that counts when only one can: the nearest to the target. */
  last(program: Program, target: Type): Entry | undefined {
    const entries = this.peek(program, target);
    const last = entries.at(-1);
    if (!last) return undefined;
    const isOverride = (other: Entry): boolean =>
      target.kind === "Operation" || target.kind === "Model"
        ? !areSiblings(placeOf(other), placeOf(last))
        : false;
    for (const entry of entries) if (entry === last || isOverride(entry)) markRead(program, placeOf(entry));
    return last;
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
export function sortBySource<T>(
  program: Program,
  items: readonly T[],
  placeOfItem: (item: T) => Written,
): T[] {
  if (items.length < 2) return [...items];
  const files = new Map(Array.from(program.sourceFiles.keys(), (path, index) => [path, index]));
  return items
    .map((item) => {
      const { file, offset } = toPlace(placeOfItem(item));
      return { item, file: files.get(file.path) ?? 0, offset };
    })
    .sort((a, b) => a.file - b.file || a.offset - b.offset)
    .map(({ item }) => item);
}
