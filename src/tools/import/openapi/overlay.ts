// Applies an OpenAPI Overlay, version 1.0 or 1.1.
import { exec, type JsonValue } from "jsonpath-rfc9535";
import type { Document } from "../../../package/files/document.js";
import { isJsonObject, setMember, type Json, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";

interface Match {
  holder: object;
  key: string | number;
  value: Json;
}

/** Changes `root` in place. */
export function applyOverlay(root: JsonObject, overlay: Document, notes: Notes): void {
  if (!/^1(\.|$)/.test(String(overlay.root.overlay)) || overlay.root.actions === undefined) {
    const reason = 'This is no OpenAPI Overlay: it needs "overlay: 1.0.0" and a list of "actions".';
    throw overlay.fault(overlay.root, "overlay", reason);
  }
  for (const action of overlay.objects(overlay.root, "actions")) {
    const matches = select(root, overlay, action, "target");
    if (matches.length === 0) notes.add(`The overlay's target ${String(action.target)} matches nothing.`);
    if (action.remove === true) {
      if (matches.some(({ value }) => value === root))
        throw overlay.fault(action, "target", "An action cannot remove the whole description.");
      remove(matches);
      continue;
    }
    const sources =
      action.copy === undefined ? [{ value: action.update }] : select(root, overlay, action, "copy");
    const update = structuredClone(sources[0]?.value);
    if (sources.length !== 1) throw overlay.fault(action, "copy", '"copy" must match exactly one value.');
    if (update === undefined)
      throw overlay.fault(action, undefined, 'An action needs "update", "copy" or "remove".');
    for (const { holder, key, value } of matches) {
      if (isJsonObject(value) && !isJsonObject(update))
        throw overlay.fault(action, "update", "The target is an object, so its update must be one too.");
      setMember(holder, String(key), merge(value, Array.isArray(value) ? [update].flat() : update));
    }
  }
}

function select(root: JsonObject, overlay: Document, action: JsonObject, member: string): Match[] {
  const expression = overlay.text(action, member);
  const matches = new Map<string, Match>();
  try {
    if (!isJsonValue(root)) return [];
    exec(root, expression, (value, path) => {
      let holder: object = [root];
      let key: string | number = 0;
      for (const step of path) {
        holder = Reflect.get(holder, key);
        key = typeof step === "number" || Object.hasOwn(holder, step) ? step : unescapeKey(step);
      }
      matches.set(JSON.stringify(path), { holder, key, value });
    });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw overlay.fault(action, member, `This is no JSONPath of RFC 9535: ${error.message}`);
  }
  return [...matches.values()];
}

/** The library gives keys as a normalized path spells them. */
function unescapeKey(key: string): string {
  return JSON.parse(`"${key.replace(/\\.|"/g, (text) => ({ "\\'": "'", '"': '\\"' })[text] ?? text)}"`);
}

/** Parsed data has no `undefined` member, which is all that sets the two types apart. */
function isJsonValue(value: unknown): value is JsonValue {
  return value !== undefined;
}

function remove(matches: readonly Match[]): void {
  // From the end, so that the indexes of the others hold.
  for (const { holder, key } of matches.toSorted((a, b) => (Number(b.key) || 0) - (Number(a.key) || 0))) {
    if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else Reflect.deleteProperty(holder, key);
  }
}

function merge(target: Json | undefined, update: Json | undefined): Json | undefined {
  if (Array.isArray(target) && Array.isArray(update)) target.push(...structuredClone(update));
  else if (!isJsonObject(target) || !isJsonObject(update)) return structuredClone(update);
  else {
    for (const [key, value] of Object.entries(update))
      setMember(target, key, merge(Object.hasOwn(target, key) ? target[key] : undefined, value));
  }
  return target;
}
