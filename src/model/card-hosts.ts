import { forEachString, type Json, type JsonObject } from "../platform/json.js";
import { findPlace, placeOf, type Place } from "../source/place.js";

const ADDRESS_KEYS = ["url", "iconUrl", "backgroundImage", "poster"];

/** The hosts that a card shows images from or links to, where no binding or placeholder hides them. */
export function literalHosts(card: JsonObject): { host: string; at: Place }[] {
  const hosts: { host: string; at: Place }[] = [];
  forEachString(card, (text, holder, key) => {
    const host = ADDRESS_KEYS.includes(key)
      ? /^https?:\/\/([a-z\d.-]+)(?::\d+)?(?:[/?#]|$)/i.exec(text)?.[1]
      : undefined;
    if (host) hosts.push({ host: host.toLowerCase(), at: findPlace(holder, key) ?? placeOf(card) });
  });
  return hosts;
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
