// What limits a capability.
import { CAPABILITIES, type ScopeRule, type ScopeRules } from "../platform/capabilities.js";
import { objectsIn, type Json, type JsonObject } from "../platform/json.js";
import { placeOf, type Place } from "../source/place.js";
import type { Capability } from "./types.js";

export interface ScopeMember {
  key: string;
  value: Json;
  rule: ScopeRule;
  holder: JsonObject;
  at: Place;
}

/** Every member of a scope that limits it, at any depth. */
export function scopeMembers({ name, scope }: Capability): ScopeMember[] {
  const visit = (holder: JsonObject, rules: ScopeRules): ScopeMember[] =>
    Object.entries(rules).flatMap(([key, rule]) => {
      const value = holder[key];
      if (value === undefined || isEmptyList(value)) return [];
      const inner = objectsIn(value).flatMap((item) => visit(item, rule.members ?? {}));
      return [{ key, value, rule, holder, at: placeOf(holder, key) }, ...inner];
    });
  return visit(scope, CAPABILITIES[name].members);
}

export function toCamelCase(key: string): string {
  if (key === "unique_id") return "itemId";
  if (key === "item_id") return "externalId";
  return key.replace("sharepoint", "share_point").replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
}

export function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}
