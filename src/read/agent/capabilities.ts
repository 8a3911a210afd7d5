import type { Namespace, Operation } from "@typespec/compiler";
import {
  capabilityValues,
  readCapabilityOperation,
  readCapabilityValues,
  type WrittenCapability,
} from "../../decorators/capability.js";
import { FUNCTION_CAPABILITY_KEYS } from "../../decorators/function.js";
import { sortBySource } from "../../decorators/store.js";
import { CAPABILITIES, type ScopeRule, type ScopeRules } from "../../platform/capabilities.js";
import { asString, objectsIn, type Json, type JsonObject } from "../../platform/json.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { placed, placeOf, type Place } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { toPackagePath } from "../project/files.js";
import type { Reader } from "../reader.js";
import { singleLine } from "../../model/text.js";
import type { Capability, PackedFile } from "../../model/types.js";

export function readCapabilities(
  reader: Reader,
  agent: Namespace,
  operations: readonly Operation[],
): Capability[] {
  const { program, env, report } = reader;
  const written = operations.flatMap((operation) => readCapabilityOperation(program, operation) ?? []);
  for (const { capabilities } of capabilityValues.applied(program, agent)) {
    for (const key of FUNCTION_CAPABILITY_KEYS.filter((each) => each in capabilities)) {
      report("misplaced-decorator/capability", placeOf(capabilities, key), { key, home: "an operation" });
    }
    written.push(...readCapabilityValues(capabilities));
  }
  return sortBySource(program, written, (capability) => placeOf(capability)).map((capability) => {
    const { name, scope, faults } = capability;
    reportFaults(reader, capability);
    // What is left of a scope with a fault would only draw more diagnostics for the same mistake.
    const isSound = faults.length === 0;
    if (isSound) checkCompleteness(reader, capability, env.fill(scope), CAPABILITIES[name].members);
    return placed({ name, scope: isSound ? scope : placed({}, placeOf(scope)) }, placeOf(capability));
  });
}

function reportFaults({ report }: Reader, { name: capability, faults }: WrittenCapability): void {
  for (const { kind, key, known, at } of faults) {
    if (kind === "not-literal") report("scope-not-literal", at, { key, capability });
    else if (kind === "twice") report("invalid-scope/twice", at, { key });
    else
      report("invalid-scope/unknown", at, {
        key,
        capability,
        suggestion: didYouMean(key, known.map(toCamelCase)),
      });
  }
}

/** The manifest takes a missing list for "no limit", so an empty one is never dropped in silence. */
function checkCompleteness(
  reader: Reader,
  capability: WrittenCapability,
  scope: JsonObject,
  rules: ScopeRules,
): void {
  const { report } = reader;
  const isEmptyList = (value: Json | undefined): boolean => Array.isArray(value) && value.length === 0;
  const isTopLevel = scope === capability.scope;
  if (!isTopLevel && Object.keys(scope).length === 0)
    return report("empty-scope/entry", placeOf(scope), { capability: capability.name });

  // SharePoint's two lists add up, so one of them may be empty.
  const isScopedOtherwise =
    capability.name === "OneDriveAndSharePoint" && !Object.values(scope).every(isEmptyList);
  for (const [member, rule] of Object.entries(rules)) {
    const value = scope[member];
    const values = { key: toCamelCase(member), capability: capability.name };
    if (rule.required && (value === undefined || isEmptyList(value))) {
      report("invalid-scope/missing", placeOf(scope, member), values);
    } else if (isEmptyList(value) && !isScopedOtherwise) {
      report(capability.isTemplate ? "unlimited-scope" : "empty-scope", placeOf(scope, member), values);
    }
    if (isEmptyList(value)) scope[member] = undefined;
    if (typeof value === "string")
      scope[member] = toScopeText(reader, value, placeOf(scope, member), values.key);
    for (const item of objectsIn(value)) checkCompleteness(reader, capability, item, rule.members ?? {});
  }
}

/** The manifest's patterns reject a line break, and what looks like half a localization key. */
function toScopeText({ report }: Reader, written: string, at: Place, key: string): string {
  const text = singleLine(written);
  if (/^\[\[|\]\]$/.test(text) && !localizationKeyOf(text))
    report("not-localizable/brackets", at, { label: `"${key}"` });
  return text;
}

export function toCamelCase(key: string): string {
  if (key === "unique_id") return "itemId";
  if (key === "item_id") return "externalId";
  return key.replace("sharepoint", "share_point").replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
}

export interface ScopeMember {
  key: string;
  value: Json;
  rule: ScopeRule;
  holder: JsonObject;
  at: Place;
}

/** Every member of a scope, at any depth. */
export function scopeMembers({ name, scope }: Capability): ScopeMember[] {
  const visit = (holder: JsonObject, rules: ScopeRules): ScopeMember[] =>
    Object.entries(rules).flatMap(([key, rule]) => {
      const value = holder[key];
      if (value === undefined) return [];
      const inner = objectsIn(value).flatMap((item) => visit(item, rule.members ?? {}));
      return [{ key, value, rule, holder, at: placeOf(holder, key) }, ...inner];
    });
  return visit(scope, CAPABILITIES[name].members);
}

/** Reads the files of `EmbeddedKnowledge`, and makes its entries name them as the package does. */
export function readEmbeddedFiles({ files }: Reader, capabilities: readonly Capability[]): PackedFile[] {
  const entries = capabilities.flatMap(({ scope }) => objectsIn(scope.files));
  return entries.flatMap((entry) => {
    const reference = asString(entry.file) ?? "";
    const at = placeOf(entry, "file");
    const file = files.find(reference, at, "knowledge file");
    const bytes = file && files.readBytes(file);
    const path = toPackagePath(reference);
    entry.file = path;
    return bytes ? [placed({ path, bytes, source: file.path }, at)] : [];
  });
}
