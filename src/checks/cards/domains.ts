import type { Report } from "../../diagnostics/report.js";
import { literalHosts } from "../../model/card-hosts.js";
import { cardsOf } from "../../model/contents.js";
import { isGenerated } from "../../model/generated-card.js";
import type { AppPackage } from "../../model/types.js";
import { asArray, asObject, type JsonObject } from "../../platform/json.js";
import { findPlace, placeOf } from "../../source/place.js";
import { elementsIn } from "./elements.js";

/**
 * The hosts that a card spells out are added to `validDomains` for the author. Those of a bound address
 * are known to the author alone, so all that can be seen is that none has been listed.
 */
export function checkDomains(appPackage: AppPackage, report: Report): void {
  const cards = cardsOf(appPackage);
  const { manifest } = appPackage.app;
  const domains = asArray(manifest.validDomains);
  const added = new Set(cards.flatMap(literalHosts).map(({ at }) => at));
  const listsAny = domains.some((_, index) => !added.has(findPlace(domains, index) ?? placeOf(manifest)));
  // An app that still has our stand-in developer is a first try, which should need no settings.
  const isDescribed = findPlace(asObject(manifest.developer) ?? {}) !== undefined;
  if (listsAny || !isDescribed) return;

  const bound = cards.flatMap((card) =>
    elementsIn(card)
      .filter(
        (element) => element.type === "Image" || (element.type === "Action.OpenUrl" && !isGenerated(card)),
      )
      .filter(hasBoundHost)
      .map((element) => ({ element, at: findPlace(element, "url") ?? placeOf(card) })),
  );
  const first = bound.find(({ element }) => element.type === "Image") ?? bound[0];
  if (!first) return;
  const values = { url: String(first.element.url) };
  report(
    first.element.type === "Image" ? "card-domain-not-listed" : "card-domain-not-listed/link",
    first.at,
    values,
  );
}

function hasBoundHost({ url }: JsonObject): boolean {
  return typeof url === "string" && /^(?:https?:\/\/[^/?#]*)?\$\{(?!\{)/i.test(url);
}
