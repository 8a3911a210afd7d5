// Additions to an app manifest that keep its places.
import { isListedDomain, literalHosts } from "../../model/cards/hosts.js";
import { cardsOf, withWorkers } from "../../model/contents.js";
import type { AppPackage } from "../../model/types.js";
import { asArray, asObject, type JsonObject } from "../../platform/json.js";
import { findPlace, placed, placeMember, placeOf, type Place } from "../../source/place.js";

/** The object under `key`, made if need be. One of another type stays for the schema to report. */
export function memberObject(holder: JsonObject, key: string): JsonObject {
  const at = findPlace(holder, key) ?? placeOf(holder);
  holder[key] ??= placed({}, at);
  return asObject(holder[key]) ?? placed({}, at);
}

/** Adds to the list under `key`. A value of another type stays for the schema to report. */
export function addEntry(manifest: JsonObject, key: string, entry: JsonObject): void {
  const at = placeOf(entry);
  if (manifest[key] === undefined) placeMember(manifest, key, { at });
  const list = asArray((manifest[key] ??= placed([], at)));
  placeMember(list, list.push(entry) - 1, { at });
}

export function addDomain(manifest: JsonObject, domain: string, at: Place): void {
  manifest.validDomains ??= placed([], at);
  const domains = asArray(manifest.validDomains);
  if (!domains.includes(domain)) placeMember(domains, domains.push(domain) - 1, { at });
}

/** A packed worker's cards are shown by the app that holds it, which so needs the domains that the worker lists. */
export function addWorkerDomains(packages: readonly AppPackage[]): void {
  const listed = new Map(
    packages.map(({ agent, extension, app: { manifest } }) => {
      // The worker's message extension stays behind, and so do the hosts of its cards.
      const left = new Set(
        cardsOf({ extension })
          .flatMap(literalHosts)
          .map(({ at }) => at),
      );
      const domains = asArray(manifest.validDomains).map((domain, index, all) => ({
        domain,
        at: findPlace(all, index) ?? placeOf(manifest),
      }));
      return [agent, domains.filter(({ at }) => !left.has(at))];
    }),
  );
  for (const { agent, app } of packages) {
    for (const { domain, at } of withWorkers(agent)
      .slice(1)
      .flatMap((worker) => listed.get(worker) ?? [])) {
      if (typeof domain !== "string" || isListedDomain(domain, asArray(app.manifest.validDomains))) continue;
      addDomain(app.manifest, domain, at);
      app.isDefault = false;
    }
  }
}
