import { forEachString, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";

export const ADDRESS_KEYS = ["url", "iconUrl", "backgroundImage", "poster"];

const MARKDOWN_LINK = /\]\(\s*<?([^\s)>'"]+)/g;

export interface CardAddress {
  url: string;
  /** The element that has it. */
  holder: JsonObject;
  isMarkdown: boolean;
  at: Place;
}

/** Whether the address in this member is opened by a user, and is no picture. */
export function isLinkAt({ type }: JsonObject, key: string): boolean {
  return key === "url" && String(type).startsWith("Action.");
}

/** What a card shows or links to, by a member or in a text's Markdown. */
export function addressesIn(card: JsonObject): CardAddress[] {
  return urlsIn(card).map((each) => ({ ...each, at: findPlace(each.holder, each.key) ?? placeOf(card) }));
}

/** The same for a card that has no places. */
export function urlsIn(card: JsonObject): (Omit<CardAddress, "at"> & { key: string; isLink: boolean })[] {
  const addresses: ReturnType<typeof urlsIn> = [];
  forEachString(card, (text, holder, key) => {
    if (!isJsonObject(holder)) return;
    // A fact need not state its type.
    const isFact = (holder.type ?? "Fact") === "Fact" && (key === "title" || key === "value");
    const isMarkdown = isFact || (holder.type === "TextBlock" && key === "text");
    const links = isMarkdown ? Array.from(text.matchAll(MARKDOWN_LINK), ([, url = ""]) => url) : [];
    for (const url of ADDRESS_KEYS.includes(key) ? [text] : links)
      addresses.push({ url, holder, key, isMarkdown, isLink: isMarkdown || isLinkAt(holder, key) });
  });
  return addresses;
}

/** The hosts of those addresses, where no binding or placeholder hides them. */
export function literalHosts(card: JsonObject): { host: string; at: Place }[] {
  return addressesIn(card).flatMap(({ url, at }) => {
    const host = /^https?:\/\/([a-z\d.-]+)(?::\d+)?(?:[/?#]|$)/i.exec(url)?.[1];
    return host ? [{ host: host.toLowerCase(), at }] : [];
  });
}

/** In `validDomains`, a `*` stands for one whole label. */
export function isListedDomain(host: string, domains: readonly Json[]): boolean {
  const labels = host.split(".");
  return domains.some((domain) => {
    const pattern = String(domain).toLowerCase().split(".");
    return (
      pattern.length === labels.length &&
      pattern.every((label, index) => label === "*" || label === labels[index])
    );
  });
}
