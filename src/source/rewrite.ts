import { setMember } from "../platform/json.js";
import { originOf, placeMember } from "./place.js";

/** Gives the new text of a member's value or, with `isKey`, of its name. */
export type Rewrite = (text: string, holder: object, key: string, isKey: boolean) => string;

/**
 * Rewrites every string and every key within `data`, in place. Members keep their order and their places.
 * A key stays as it is if its object already has the new one, and `onClash` is told.
 */
export function rewriteTexts<T>(
  data: T,
  rewrite: Rewrite,
  onClash?: (holder: object, key: string) => void,
  seen = new Set<object>(),
): T {
  if (typeof data !== "object" || data === null || data instanceof Uint8Array) return data;
  // YAML's aliases share their objects.
  if (seen.size === seen.add(data).size) return data;
  let isReordering = false;
  for (const [key, value] of Object.entries(data)) {
    const next =
      typeof value === "string"
        ? rewrite(value, data, key, false)
        : rewriteTexts(value, rewrite, onClash, seen);
    let name = Array.isArray(data) ? key : rewrite(key, data, key, true);
    if (name !== key && Object.hasOwn(data, name)) {
      onClash?.(data, key);
      name = key;
    }
    if (name !== key) placeMember(data, name, originOf(data, key));
    isReordering ||= name !== key;
    if (isReordering) Reflect.deleteProperty(data, key);
    if (isReordering || next !== value) setMember(data, name, next);
  }
  return data;
}
