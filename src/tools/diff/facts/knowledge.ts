// The facts of an agent's capabilities, and of what limits each.
import { posix } from "node:path";
import type { Agent, Capability } from "../../../model/types.js";
import { CAPABILITIES } from "../../../platform/capabilities.js";
import { asObject, type Json, type JsonObject } from "../../../platform/json.js";
import { canonical, doubt, grant, isBlank, limit, membersAs, when, type Fact } from "../fact.js";
import { digestOf } from "./texts.js";

export function knowledgeFacts({ capabilities, files, facts }: Agent): Fact[] {
  const answers = facts.editorial_answers?.url;
  return [
    ...capabilities.map(capabilityFact),
    ...files.map(({ path, bytes }) =>
      grant("knowledge file", { name: posix.basename(path), value: digestOf(bytes) }),
    ),
    ...when(answers, grant("source of editorial answers", { name: answers })),
  ];
}

function capabilityFact(capability: Capability): Fact {
  const { unscopedReach } = CAPABILITIES[capability.name];
  const parts = scopeFacts(capability);
  const unlimited = unscopedReach && parts.length === 0 ? `it reaches ${unscopedReach}` : undefined;
  return grant("capability", { name: capability.name, parts, unlimited });
}

function scopeFacts({ name, scope }: Capability): Fact[] {
  const { members, unscopedReach } = CAPABILITIES[name];
  const entries = (key: string): Fact[] => entriesOf(scope, key);
  const rest = restOf(scope, (key, value) => Object.hasOwn(members, key) && Array.isArray(value));
  if (name === "EmbeddedKnowledge") return rest;
  if (name === "People") {
    const { include_related_content: related, ...others } = scope;
    return [...when(related, grant("related content")), ...membersAs("doubt", others)];
  }
  // A mailbox adds to the user's own or takes its place, and the platform does not say which.
  if (name === "Email")
    return [
      ...limitTo(entries("folders"), "every folder"),
      ...when(
        entries("group_mailboxes").length,
        doubt("list of group mailboxes", { parts: entries("group_mailboxes") }),
      ),
      ...rest,
    ];
  const listed = Object.keys(members).flatMap(entries);
  return [...(unscopedReach === undefined ? listed : limitTo(listed, unscopedReach)), ...rest];
}

/** An empty list is no limit. */
function limitTo(parts: Fact[], otherwise: string): Fact[] {
  return when(parts.length, limit("limit", { parts, lifted: `it now reaches ${otherwise}` }));
}

function restOf(holder: JsonObject, isKnown: (key: string, value: Json | undefined) => boolean): Fact[] {
  const rest = Object.entries(holder).filter(([key, value]) => !isKnown(key, value) && !isBlank(value));
  return membersAs("doubt", Object.fromEntries(rest));
}

function entriesOf(holder: JsonObject, list: string): Fact[] {
  const items = holder[list];
  return (Array.isArray(items) ? items : []).map((item) => {
    const entry = asObject(item) ?? {};
    const fact = ENTRIES.get(list)?.(entry);
    return (
      fact ??
      grant("entry", {
        name: canonical(Object.keys(entry).length === 1 ? Object.values(entry)[0] : item),
        key: `${list} ${canonical(item)}`,
      })
    );
  });
}

const SHAREPOINT_IDS = ["site_id", "web_id", "list_id", "unique_id", "part_type", "part_id"];

/** The lists in which one entry can reach more than another. */
const ENTRIES = new Map<string, (entry: JsonObject) => Fact | undefined>([
  ["sites", (entry) => addressOf("site", entry, 0)],
  // A tenant's root is a site of its own, and not all those under /sites.
  ["items_by_url", (entry) => addressOf("address", entry, 2)],
  [
    "items_by_sharepoint_ids",
    (entry) => {
      const last = SHAREPOINT_IDS.findLastIndex((key) => entry[key] !== undefined);
      const ids = SHAREPOINT_IDS.slice(0, last + 1).map((key) => canonical(entry[key] ?? "*").toLowerCase());
      const { search_associated_sites: associated, ...own } = entry;
      const parts = [
        ...when(associated, grant("search of associated sites")),
        ...restOf(own, (key) => SHAREPOINT_IDS.includes(key)),
      ];
      return grant("item", { name: ids.join("/"), ...nested(ids, parts.length > 0 ? Infinity : 1), parts });
    },
  ],
  [
    "items_by_id",
    ({ id = "", is_series: isSeries, ...rest }) =>
      grant("meeting", {
        name: canonical(id),
        parts: [...when(isSeries, grant("whole series")), ...membersAs("doubt", rest)],
      }),
  ],
  [
    "knowledge_sources",
    ({ host_name: host = "", ...rest }) =>
      grant("host", {
        name: canonical(host).toLowerCase(),
        parts: [
          ...limitTo(entriesOf(rest, "tables"), "every table"),
          ...restOf(rest, (key, value) => key === "tables" && Array.isArray(value)),
        ],
      }),
  ],
  ["connections", ({ connection_id: id, ...rest }) => filteredSource("connection", id, rest)],
  ["plugins", ({ plugin_id: id, ...rest }) => filteredSource("plugin", id, rest)],
]);

function filteredSource(
  what: string,
  id: Json = "",
  { additional_search_terms: terms, ...rest }: JsonObject,
): Fact {
  const lists = Object.keys(rest).filter((key) => key.startsWith("items_by_") && Array.isArray(rest[key]));
  // Whether filters of two kinds add up or must both be met is not documented.
  const filters = lists
    .map((name) => doubt("filter", { name, parts: entriesOf(rest, name) }))
    .filter(({ parts = [] }) => parts.length > 0);
  return grant(what, {
    name: canonical(id),
    parts: [
      ...when(!isBlank(terms), limit("search terms", { value: canonical(terms) })),
      ...limitTo(filters, "all of its items"),
      ...restOf(rest, (key) => lists.includes(key)),
    ],
  });
}

/** An address holds those under it, if it has at least `least` segments in its path. */
function addressOf(what: string, { url, ...rest }: JsonObject, least: number): Fact | undefined {
  if (typeof url !== "string" || Object.keys(rest).length > 0) return undefined;
  // A placeholder's name would lose its letter case, and its value may be any path.
  if (!URL.canParse(url) || /[?#{]|%2f|%5c/i.test(url)) return grant(what, { value: url, key: url });
  const { protocol, host, pathname } = new URL(url);
  const segments = [`${protocol}//${host}`, ...pathname.split("/").filter((segment) => segment !== "")];
  return grant(what, { value: url, essence: "", ...nested(segments, least + 1) });
}

function nested(segments: string[], least: number): Pick<Fact, "key" | "within"> {
  const outer = segments.map((_, length) => segments.slice(0, length).join("/"));
  return { key: segments.join("/"), within: outer.slice(least) };
}
