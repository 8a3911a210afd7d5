// What a package means, as a tree that can be compared. Each fact's role says which way a change of it goes.
import { sortedBy } from "../../permissions/collections.js";
import { isJsonObject } from "../../platform/json.js";

/**
 * A `grant` lets the agent reach something, and a `limit` holds it back. A `note` does neither. Of a `doubt` we
 * cannot tell, so any change of it is growth.
 */
export type Role = "grant" | "limit" | "note" | "doubt";

export interface Fact {
  role: Role;
  /** Our word for it, such as "function". */
  what: string;
  /** The package's word. Like `value`, it is users' text. */
  name?: string;
  /** What tells it from others of its `what`, if that is not its name. */
  key?: string;
  value?: string;
  /** What is compared, if that is not the value. */
  essence?: string;
  /** For a bound: the higher this is, the more it lets through. */
  slack?: number;
  /** The keys of facts beside it that would grant all that it does. */
  within?: string[];
  /** What follows when a limit is removed. */
  lifted?: string;
  /** What follows when a grant is new, and has no limit. */
  unlimited?: string;
  /** It repeats another part for the model to read, so one side alone may have it. */
  isOptional?: boolean;
  /** All of its parts are notes, whatever their roles. */
  isInert?: boolean;
  parts?: Fact[];
  /** Parts that may lead back to it, and so are made on demand. Those of one `id` are the same. */
  inner?: { id: string; parts(): Fact[] };
}

const of =
  (role: Role) =>
  (what: string, more: Partial<Fact> = {}): Fact => ({ role, what, ...more });

export const grant = of("grant");
export const limit = of("limit");
export const note = of("note");
export const doubt = of("doubt");

export function when(condition: unknown, fact: Fact): Fact[] {
  return condition ? [fact] : [];
}

/** An empty member says what a missing one says. */
export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return value == null || (typeof value === "object" && Object.values(value).every(isBlank));
}

/** The same text for values that differ only in the order of their members, and of their lists unless `isOrdered`. */
export function canonical(value: unknown, isOrdered = false): string {
  if (typeof value === "string") return value.replaceAll("\r\n", "\n").trim();
  const write = (part: unknown): string => {
    if (Array.isArray(part)) return `[${(isOrdered ? part.map(write) : part.map(write).sort()).join(", ")}]`;
    if (!isJsonObject(part)) return JSON.stringify(part);
    const members = Object.entries(part).filter(([, member]) => member !== undefined);
    const written = sortedBy(members, ([key]) => key).map(([key, each]) => `${write(key)}: ${write(each)}`);
    return `{${written.join(", ")}}`;
  };
  return write(value);
}

/** A fact for each member that says something. */
export function membersAs(role: Role, holder: object | undefined, what = "member"): Fact[] {
  return Object.entries(holder ?? {}).flatMap(([name, value]) =>
    value === undefined || (role === "note" && isBlank(value))
      ? []
      : { role, what, name, value: canonical(value) },
  );
}
