export type Json = string | number | boolean | null | Json[] | JsonObject;

/** A member that is `undefined` is left out when the object is written. */
export interface JsonObject {
  [key: string]: Json | undefined;
}

/** Tells a JSON object from the other values that a JSON parser gives. */
export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asObject(value: unknown): JsonObject | undefined {
  return isJsonObject(value) ? value : undefined;
}

export function asString(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function asArray(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function objectsIn(value: Json | undefined): JsonObject[] {
  return asArray(value).filter(isJsonObject);
}

/** Sets an own member, even one named `__proto__`, or `toString`, with which `String(target)` would throw. */
export function setMember(target: object, key: string, value: unknown): void {
  if (key === "toString") Reflect.set(target, Symbol.toPrimitive, Object.prototype.toString);
  if (key === "__proto__") Object.defineProperty(target, key, { value, enumerable: true, writable: true });
  else Reflect.set(target, key, value);
}

/** The object, unless all of its members are `undefined`. */
export function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.values(value).some((member) => member !== undefined) ? value : undefined;
}

/** Calls `visit` for each string at any depth, with the object or array that holds it. */
export function forEachString(
  root: unknown,
  visit: (text: string, holder: object, key: string) => void,
): void {
  if (typeof root !== "object" || root === null || root instanceof Uint8Array) return;
  for (const [key, value] of Object.entries(root)) {
    if (typeof value === "string") visit(value, root, key);
    else forEachString(value, visit);
  }
}

/** Every object at any depth, the outer ones first. */
export function objectsWithin(value: Json | undefined): JsonObject[] {
  if (typeof value !== "object" || value === null) return [];
  return [...(isJsonObject(value) ? [value] : []), ...Object.values(value).flatMap(objectsWithin)];
}

export function unlessNone<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function tryJson(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
