// The store's guidelines for the cards of an agent.
import { actionsOf, cardsIn } from "../../model/contents.js";
import {
  asObject,
  asString,
  objectsIn,
  objectsWithin,
  type Json,
  type JsonObject,
} from "../../platform/json.js";
import { findPlace, placeOf } from "../../source/place.js";
import { defineRule } from "../rule.js";

/** The widest that a column or an image can be and still count as an icon. */
const ICON_PIXELS = 64;

const fixedLayout = defineRule({
  name: "card-fixed-layout",
  description: "A card fits a narrow window.",
  messages: {
    columns:
      "This card sets {count} columns side by side, which do not fit a narrow window. Put them one below the other.",
    width: 'A width of {width} does not fit every window. Use "auto" or "stretch" for all but icons.',
  },
  check(project, advise) {
    for (const card of cardsIn(actionsOf(project))) {
      for (const element of objectsWithin(card)) {
        const count = objectsIn(element.columns).filter((column) => !isIcon(column)).length;
        if (element.type === "ColumnSet" && count > 1)
          advise("columns", findPlace(element) ?? placeOf(card), { count });
        if ((pixelsOf(element.width) ?? 0) > ICON_PIXELS)
          advise("width", findPlace(element, "width") ?? placeOf(card), { width: String(element.width) });
      }
    }
  },
});

function pixelsOf(width: Json | undefined): number | undefined {
  return /^\d+px$/.test(asString(width) ?? "") ? parseInt(String(width)) : undefined;
}

function isIcon(column: JsonObject): boolean {
  return objectsIn(column.items).every(({ type }) => type === "Image" || type === "Icon");
}

/** A title, and two facts more. */
const LEAST_TEXTS = 3;

const cardContent = defineRule({
  name: "store-card-content",
  description: "A card shows two facts besides its title, and names its web page.",
  messages: {
    facts:
      "The store wants a card to show two facts besides its title and images, and this one shows fewer. Add some.",
    url: 'The store wants a card to name the page that it stands for. Add "metadata": { "webUrl": "…" } to it.',
  },
  check(project, advise) {
    for (const card of cardsIn(actionsOf(project))) {
      const texts = objectsWithin(card.body).flatMap((element) => {
        const isShown =
          element.text !== undefined || (element.title !== undefined && element.value !== undefined);
        return isShown ? (`${element.text ?? element.value}`.match(/\$\{(?!\{)/g) ?? [""]) : [];
      });
      if (texts.length < LEAST_TEXTS) advise("facts", placeOf(card), {});
      if (!asObject(card.metadata)?.webUrl) advise("url", placeOf(card), {});
    }
  },
});

export const STORE_CARD_RULES = [fixedLayout, cardContent];
