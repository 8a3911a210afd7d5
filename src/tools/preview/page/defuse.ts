// Takes out of a filled card all that could load or run something.
import { ADDRESS_KEYS, isLinkAt } from "../../../model/cards/hosts.js";
import { objectsWithin, type JsonObject } from "../../../platform/json.js";
import { isSafeLink } from "../../replies/addresses.js";
import { imageSource } from "./links.js";

/** Changes `card` in place. */
export function defuseCard(card: JsonObject): void {
  for (const element of objectsWithin(card)) {
    // Copilot has this action and the renderer does not. Its button looks the same.
    if (element.type === "Action.OpenUrlDialog") element.type = "Action.OpenUrl";
    for (const key of ADDRESS_KEYS) {
      const url = element[key];
      if (typeof url === "string")
        element[key] = isLinkAt(element, key) ? (isSafeLink(url) ? url : "#") : imageSource(url);
    }
    // An element's id could take the place of one of the page's own.
    if (typeof element.id === "string") element.id = scopedId(element.id);
    if (Array.isArray(element.targetElements))
      element.targetElements = element.targetElements.map((each) =>
        typeof each === "string" ? scopedId(each) : each,
      );
    if (typeof element.elementId === "string") element.elementId = scopedId(element.elementId);
  }
}

function scopedId(id: string): string {
  return `card:${id}`;
}
