// Which of the things that an author wrote have been read. Whatever has not cannot be in the package.
import type { Program } from "@typespec/compiler";
import { originOf, placed, placeMember, placeOf, type Place } from "../source/place.js";
import { targetAt, toPlace, type Written } from "./places.js";

interface Usage {
  /** Decorators, and members of their arguments. */
  read: Set<Place>;
  /** The members of arguments that were handed out one by one, each with its name. */
  members: Map<Place, string>;
}

// The editor keeps syntax nodes from one compile to the next. Views of a program share its checker.
const usages = new WeakMap<Program["checker"], Usage>();

export function usageOf({ checker }: Program): Usage {
  const usage = usages.get(checker) ?? { read: new Set(), members: new Map() };
  usages.set(checker, usage);
  return usage;
}

export function markRead(program: Program, at: Written | undefined): void {
  if (at) usageOf(program).read.add(toPlace(at));
}

/** A decorator on a reference is meant to beat its source's. Of two on one declaration, one is a slip. */
export function areSiblings(one: Place, other: Place): boolean {
  const [first, second] = [one, other].map((at): unknown => {
    let node: object | undefined = targetAt(at);
    while (node && !("decorators" in node) && !("targetType" in node)) node = Reflect.get(node, "parent");
    return node;
  });
  return first !== undefined && first === second;
}

/** The arguments as one, in which the last to have a member decides it. A member is read once it is asked for. */
export function mergeMembers<Entry, T extends object>(
  program: Program,
  entries: readonly Entry[],
  argumentOf: (entry: Entry) => T | undefined,
): Partial<T> | undefined {
  const parts = entries.map(argumentOf).filter((part) => part !== undefined);
  const nearest = parts.at(-1);
  if (!nearest) return undefined;
  const merged = placed<Partial<T>>({}, placeOf(nearest));
  for (const key of new Set(parts.flatMap((part) => Object.keys(part)))) {
    const holders = parts.filter((part) => Reflect.get(part, key) !== undefined);
    const holder = holders.at(-1);
    if (!holder) continue;
    const at = placeOf(holder, key);
    const places = holders.map((each) => placeOf(each, key));
    for (const place of places) usageOf(program).members.set(place, key);
    placeMember(merged, key, originOf(holder, key));
    let value: unknown = Reflect.get(holder, key);
    const get = (): unknown => {
      for (const place of places) if (place === at || !areSiblings(place, at)) markRead(program, place);
      return value;
    };
    Object.defineProperty(merged, key, { enumerable: true, get, set: (changed) => (value = changed) });
  }
  return merged;
}
