import { toCamelCase } from "../../../model/scopes.js";
import { CAPABILITIES, isCapabilityName, type ScopeRules } from "../../../platform/capabilities.js";
import { isJsonObject, unlessEmpty, unlessNone, type Json, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";

/** The lists in which TypeSpec takes a string for an object that has only its first member. */
const SHORT_LISTS = ["sites", "items_by_url", "connections", "urls", "folders", "models", "files", "plugins"];

/** The argument of an agent's `@capabilities`. */
export function toCapabilities(entries: readonly JsonObject[], notes: Notes): JsonObject | undefined {
  const result: JsonObject = {};
  for (const { name, ...scope } of entries) {
    if (typeof name !== "string" || !isCapabilityName(name)) {
      notes.add(`The capability ${JSON.stringify(name)} is unknown, and is left out.`);
      continue;
    }
    const key =
      name === "GraphConnectors" ? "copilotConnectors" : name.charAt(0).toLowerCase() + name.slice(1);
    const { members, unscopedReach } = CAPABILITIES[name];
    const unknown = findUnknown(scope, members);
    if (key in result) {
      notes.add(`${name} is listed twice. The second is left out.`);
    } else if (unknown !== undefined && unscopedReach) {
      // Without a limit that we cannot state, the agent would read more than it does.
      notes.add(
        `${name} is left out, because "${unknown}" is unknown and may limit what it reads. Add it by hand.`,
      );
    } else {
      const value = toScope(scope, members, name, notes);
      const isEmptied = !value && Object.values(scope).some(Array.isArray);
      if (isEmptied && unscopedReach)
        notes.add(`${name} has only empty lists, which limit nothing: it reads ${unscopedReach}.`);
      result[key] = value ?? true;
    }
  }
  return unlessEmpty(result);
}

function findUnknown(scope: JsonObject, rules: ScopeRules): string | undefined {
  return Object.entries(scope)
    .filter(([key, value]) => value !== null && !key.startsWith("x-"))
    .flatMap(([key, value]) => {
      if (!Object.hasOwn(rules, key)) return [key];
      return [value]
        .flat()
        .flatMap((item) => (isJsonObject(item) && findUnknown(item, rules[key]?.members ?? {})) || []);
    })[0];
}

function toScope(scope: JsonObject, rules: ScopeRules, name: string, notes: Notes): JsonObject | undefined {
  notes.addOthers(scope, Object.keys(rules), name);
  const members = Object.entries(rules).map(([key, { members: inner }]) => {
    const value = scope[key] ?? undefined;
    if (!Array.isArray(value)) return [key === "item_id" ? "externalId" : toCamelCase(key), value];
    const items = value.map((item): Json => {
      if (!inner || !isJsonObject(item)) return item;
      const entry = toScope(item, inner, name, notes) ?? {};
      const [first, ...others] = Object.values(entry);
      return SHORT_LISTS.includes(key) && first !== undefined && others.every((other) => other === undefined)
        ? first
        : entry;
    });
    return [toCamelCase(key), unlessNone(items)];
  });
  return unlessEmpty(Object.fromEntries(members));
}
