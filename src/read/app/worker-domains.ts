import { asArray } from "../../platform/json.js";
import { findPlace, placeOf } from "../../source/place.js";
import { addDomain } from "./index.js";
import { isListedDomain, literalHosts } from "../../model/cards/hosts.js";
import { cardsOf, withWorkers } from "../../model/contents.js";
import type { AppPackage } from "../../model/types.js";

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
