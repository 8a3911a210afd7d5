// Takes values out of JSON that may not fit its schema. One of another type is left out, for the schema to report.
import {
  asString,
  isJsonObject,
  objectsIn,
  unlessNone,
  type Json,
  type JsonObject,
} from "../platform/json.js";
import type { Starter } from "../platform/manifests.js";
import { derived, placed, placeOf } from "../source/place.js";

/** The texts under these keys, with their places. */
export function textsIn<Key extends string>(
  holder: JsonObject,
  ...keys: Key[]
): Partial<Record<Key, string>> {
  const texts: Partial<Record<Key, string>> = {};
  for (const key of keys) texts[key] = asString(holder[key]);
  return derived(texts, holder);
}

/** The same, for a member that must be there. The stand-in for a missing one draws no finding of its own. */
export function textIn(holder: JsonObject, key: string): string {
  return asString(holder[key]) ?? UNKNOWN_TEXT;
}

/** A placeholder is judged by no check. */
export const UNKNOWN_TEXT = "${{UNKNOWN}}";

/** Reads an optional object. */
export function within<T>(value: Json | undefined, read: (holder: JsonObject) => T): T | undefined {
  return isJsonObject(value) ? read(value) : undefined;
}

export function readStarters(holder: JsonObject | undefined): Starter[] {
  return objectsIn(holder?.conversation_starters).map((starter) => {
    const depends_on = objectsIn(starter.depends_on).flatMap((each) =>
      typeof each.id === "string"
        ? [placed({ name: "capabilities", id: each.id } as const, placeOf(each, "id"))]
        : [],
    );
    const own = {
      title: asString(starter.title),
      text: textIn(starter, "text"),
      depends_on: unlessNone(depends_on),
    };
    return derived(own, starter);
  });
}
