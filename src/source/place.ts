// Where each value of the model was written. Places live in a table beside the data, so that the
// model stays plain and can be written out as it is.
import type { TextFile } from "./input-error.js";

export interface Place {
  readonly file: TextFile;
  readonly offset: number;
  readonly length: number;
}

/** Makes places within one file. */
export type Locate = (offset: number, length: number) => Place;

export interface MemberOrigin {
  readonly at: Place;
  /** The value as the author wrote it, where the model keeps only a part of it. */
  readonly written?: unknown;
}

interface Origin {
  readonly at: Place;
  /** Most values have none, and a large project has a great many values. */
  members?: Map<string, MemberOrigin> | undefined;
}

const origins = new WeakMap<object, Origin>();

export function placesIn(file: TextFile): Locate {
  return (offset, length) => ({ file, offset, length: Math.min(length, file.text.length - offset) });
}

export function textAt({ file, offset, length }: Place): string {
  return file.text.slice(offset, offset + length);
}

/** `siteId` and `site_id` fold to the same, so a member keeps its place when it takes the manifest's spelling. */
export function foldKey(key: PropertyKey): string {
  return String(key).replaceAll("_", "").toLowerCase();
}

/** Records where `value` was written, and where those of its members were that have a place of their own. */
export function placed<T extends object>(
  value: T,
  at: Place,
  members: { [K in keyof T]?: MemberOrigin | undefined } = {},
): T {
  origins.set(value, { at, members: undefined });
  for (const [key, origin] of Object.entries<MemberOrigin | undefined>(members))
    placeMember(value, key, origin);
  return value;
}

/** Records where one member of an already placed object or array was written. */
export function placeMember(holder: object, key: PropertyKey, origin: MemberOrigin | undefined): void {
  const own = origin && origins.get(holder);
  if (own) (own.members ??= new Map()).set(String(key), origin);
}

/** Gives `value` the places of `source`, member by member where their names fold to the same. */
export function derived<T extends object>(
  value: T,
  source: object,
  members: { [K in keyof T]?: MemberOrigin | undefined } = {},
): T {
  placed(value, placeOf(source));
  for (const key of Object.keys(value)) placeMember(value, key, originOf(source, key));
  for (const [key, origin] of Object.entries<MemberOrigin | undefined>(members))
    placeMember(value, key, origin);
  return value;
}

export function originOf(holder: object | undefined, key: PropertyKey): MemberOrigin | undefined {
  const members = holder && origins.get(holder)?.members;
  if (!members) return undefined;
  const exact = members.get(String(key));
  if (exact || Array.isArray(holder)) return exact;
  const folded = foldKey(key);
  for (const [name, origin] of members) if (foldKey(name) === folded) return origin;
  return undefined;
}

/** The place of a member, or else of the object that holds it. */
export function placeOf(holder: object, key?: PropertyKey): Place {
  const place = findPlace(holder, key);
  if (!place) throw new Error(`The model holds a value without a place: ${Object.keys(holder).join(", ")}`);
  return place;
}

/** As `placeOf`, for data of which some parts are generated and so have no place. */
export function findPlace(holder: object, key?: PropertyKey): Place | undefined {
  return (key === undefined ? undefined : originOf(holder, key)?.at) ?? origins.get(holder)?.at;
}

/** Gives one place to a value and to every object and array within it. */
export function placeThroughout<T extends object>(value: T, at: Place): T {
  for (const member of Object.values(value)) {
    if (typeof member === "object" && member !== null) placeThroughout(member, at);
  }
  return placed(value, at);
}
