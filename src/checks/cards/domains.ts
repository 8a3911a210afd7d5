import type { Report } from "../../diagnostics/report.js";
import { isGenerated } from "../../model/cards/generated.js";
import { addressesIn, isListedDomain, literalHosts, type CardAddress } from "../../model/cards/hosts.js";
import { cardsOf } from "../../model/contents.js";
import { hasStandInDeveloper } from "../../model/developer.js";
import type { AppPackage } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asArray, asObject, type JsonObject } from "../../platform/json.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import { findPlace, placeOf } from "../../source/place.js";
import { elementsIn } from "./elements.js";

/** A card is shown apart from the package, so it cannot refer to a file in it. */
export function checkAddresses(appPackage: AppPackage, report: Report): void {
  const { app, extension } = appPackage;
  const previews = extension?.commands.map(({ preview }) => preview) ?? [];
  const carried = app.files.flatMap<JsonObject>(({ json }) => json ?? []);
  const cards = [
    ...cardsOf(appPackage),
    ...previews,
    ...carried.flatMap(elementsIn).filter(({ type, image }) => type === "AdaptiveCard" || asObject(image)),
  ];
  for (const { url, at } of cards.flatMap(shownAddresses)) {
    // A scheme, or a binding or placeholder that may give one.
    if (!/^\s*($|[a-z][a-z\d+.-]*:|[^/]*\$[{[])/i.test(url)) report("card-relative-address", at, { url });
  }
}

/** Without those in the data that the card holds or sends. */
function shownAddresses(card: JsonObject): CardAddress[] {
  const elements = new Set(elementsIn(card));
  return addressesIn(card).filter(({ holder }) => elements.has(holder));
}

/**
 * A compile adds the hosts that a card spells out to `validDomains`. Those of a bound address
 * are known to the author alone, so all that can be seen is that none has been listed.
 */
export function checkDomains(appPackage: AppPackage, report: Report): void {
  const cards = cardsOf(appPackage);
  const { manifest } = appPackage.app;
  const domains = asArray(manifest.validDomains);
  for (const [host, [{ at }]] of groupBy(cards.flatMap(literalHosts), (each) => each.host))
    if (!isListedDomain(host, domains) && !domains.some((each) => hasPlaceholder(String(each))))
      report("card-domain-not-listed/host", at, { host });
  const added = new Set(cards.flatMap(literalHosts).map(({ at }) => at));
  const listsAny = domains.some((_, index) => !added.has(findPlace(domains, index) ?? placeOf(manifest)));
  // An app that still has our stand-in developer is a first try, which should need no settings.
  if (listsAny || hasStandInDeveloper(manifest)) return;

  const bound = cards.flatMap((card) =>
    shownAddresses(card).filter(
      ({ url, holder: { type }, isMarkdown }) =>
        (type === "Image" || isMarkdown || (type === "Action.OpenUrl" && !isGenerated(card))) &&
        /^(?:https?:\/\/[^/?#]*)?\$\{(?!\{)/i.test(url),
    ),
  );
  const image = bound.find(({ holder }) => holder.type === "Image");
  const { url, at } = image ?? bound[0] ?? {};
  if (url && at) report(image ? "card-domain-not-listed" : "card-domain-not-listed/link", at, { url });
}
