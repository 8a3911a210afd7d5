import type { Report } from "../../diagnostics/report.js";
import { agentsOf } from "../../model/contents.js";
import { isEmptyList, scopeMembers, toCamelCase, type ScopeMember } from "../../model/scopes.js";
import type { Capability, Project } from "../../model/types.js";
import { CAPABILITIES, type ScopeForm, type ScopeRules } from "../../platform/capabilities.js";
import { isJsonObject, objectsIn, type JsonObject } from "../../platform/json.js";
import { BYTE_LIMITS } from "../../platform/limits.js";
import { hasPlaceholder, localizationKeyOf } from "../../platform/tokens.js";
import { placed, placeOf, type Place } from "../../source/place.js";
import { checkCount, GUID, isAbsoluteUrl, isBlank, isEmailAddress, matches, repeats } from "../forms.js";
import { checkKql } from "./kql.js";
import { checkSharePointIds, checkSharePointUrl } from "./sharepoint.js";

type FormCheck = (report: Report, value: string, at: Place, key: string) => void;

/** The manifest rejects a repeat in these lists. */
const UNIQUE_LISTS = ["models", "items_by_container_name", "items_by_container_url"];

const FORMS: Record<ScopeForm, FormCheck> = {
  "web-site"(report, url, at) {
    if (!isAbsoluteUrl(url)) return report("invalid-web-site", at, { url });
    const [origin = "", path = ""] = /^(https?:\/\/[^/?]+)([^?]*)/i.exec(url)?.slice(1) ?? [];
    const segments = path.replace(/\/$/, "").split("/").slice(1);
    const shorter = [origin, ...segments.filter((segment) => segment !== "").slice(0, 2)].join("/");
    if (segments.length > 2) report("invalid-web-site/deep", at, { url, count: segments.length, shorter });
    else if (url.includes("?")) report("invalid-web-site/query", at, { url, shorter });
  },
  "sharepoint-url": checkSharePointUrl,
  kql: checkKql,
  guid(report, value, at, key) {
    if (!matches(value, GUID)) report("invalid-guid", at, { value, key });
  },
  "part-type"(report, value, at) {
    if (value !== "OneNotePart") report("invalid-scope/part-type", at, { value });
  },
  "absolute-url"(report, url, at, key) {
    if (!isAbsoluteUrl(url)) report("invalid-url", at, { label: key, url });
  },
  "teams-url"(report, url, at) {
    if (!isAbsoluteUrl(url)) report("invalid-url", at, { label: "The Teams link", url });
    else if (!/^\/l\/(team|channel|chat)\//.test(new URL(url).pathname))
      report("invalid-teams-url", at, { url });
  },
  mailbox(report, value, at) {
    if (!isEmailAddress(value)) report("invalid-mailbox", at, { value });
  },
  "dataverse-host"(report, value, at) {
    if (!matches(value, /[\w-]+(?:\.[\w-]+)+/)) report("invalid-dataverse-source", at, { value });
  },
  "embedded-file"(report, path, at) {
    if (/\.csv$/i.test(path)) report("embedded-csv", at, { path });
    else if (!/\.(docx?|pptx?|xlsx?|txt|pdf)$/i.test(path)) report("embedded-file-type", at, { path });
  },
};

export function checkCapabilities(project: Project, report: Report): void {
  for (const { capabilities, files } of agentsOf(project)) {
    for (const capability of repeats(capabilities, ({ name }) => name)) {
      report("duplicate-capability", placeOf(capability), { capability: capability.name });
    }
    for (const each of capabilities.filter(({ isBroken }) => !isBroken))
      checkCompleteness(each, each.scope, CAPABILITIES[each.name].members, report);
    for (const member of capabilities.flatMap(scopeMembers)) checkMember(member, report);
    for (const entry of capabilities.flatMap(({ scope }) => objectsIn(scope.items_by_sharepoint_ids)))
      checkSharePointIds(report, entry);
    checkEmailActions(capabilities, report);
    for (const file of files.filter(({ bytes }) => bytes.length > BYTE_LIMITS.embeddedFile)) {
      report("embedded-file-too-large", placeOf(file), {
        path: file.path,
        size: file.bytes.length,
        limit: BYTE_LIMITS.embeddedFile,
      });
    }
  }
}

/** The manifest takes a missing list for "no limit", so an empty one is never dropped in silence. */
function checkCompleteness(
  capability: Capability,
  scope: JsonObject,
  rules: ScopeRules,
  report: Report,
): void {
  if (scope !== capability.scope && Object.keys(scope).length === 0)
    return report("empty-scope/entry", placeOf(scope), { capability: capability.name });

  // SharePoint's two lists add up, so one of them may be empty.
  const isScopedOtherwise =
    capability.name === "OneDriveAndSharePoint" && !Object.values(scope).every(isEmptyList);
  for (const [member, rule] of Object.entries(rules)) {
    const [value, at] = [scope[member], placeOf(scope, member)];
    const values = { key: toCamelCase(member), capability: capability.name };
    if (rule.required && (value === undefined || isEmptyList(value)))
      report("invalid-scope/missing", at, values);
    else if (isEmptyList(value) && !isScopedOtherwise)
      report(capability.takesEmptyLists ? "unlimited-scope" : "empty-scope", at, values);
    // The manifest's patterns reject what looks like half a localization key.
    if (typeof value === "string" && /^\[\[|\]\]$/.test(value) && !localizationKeyOf(value))
      report("not-localizable/brackets", at, { label: `"${values.key}"` });
    for (const item of objectsIn(value)) checkCompleteness(capability, item, rule.members ?? {}, report);
  }
}

function checkEmailActions(capabilities: readonly Capability[], report: Report): void {
  const [email, actions] = ["Email", "EmailActions"].map((kind) =>
    capabilities.find(({ name }) => name === kind),
  );
  if (email && actions && scopeMembers(email).length > 0) report("email-scope-ignored", placeOf(actions), {});
}

function checkMember({ key: member, value, rule, at }: ScopeMember, report: Report): void {
  const key = toCamelCase(member);
  const checkString = (text: string, textAt: Place): void => {
    if (isBlank(text)) report("blank-text", textAt, { label: `"${key}"` });
    else if (rule.form && !hasPlaceholder(text) && !localizationKeyOf(text))
      FORMS[rule.form](report, text, textAt, key);
  };
  if (typeof value === "string") checkString(value, at);
  if (!Array.isArray(value)) return;

  const entries = value.map((item, index) =>
    placed({ item }, isJsonObject(item) ? placeOf(item) : placeOf(value, index)),
  );
  checkCount(report, entries, rule.max ?? Infinity, `entries in "${key}"`);
  for (const entry of entries) if (typeof entry.item === "string") checkString(entry.item, placeOf(entry));
  if (!UNIQUE_LISTS.includes(member)) return;
  for (const entry of repeats(entries, ({ item }) => JSON.stringify(item)))
    report("invalid-scope/duplicate", placeOf(entry), { key });
}
