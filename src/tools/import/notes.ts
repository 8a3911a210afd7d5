import type { JsonObject } from "../../platform/json.js";

const MOST_NAMED = 3;

/** What an import left out or changed, for the user to read. */
export class Notes {
  readonly #places = new Map<string, string[]>();

  /** One text that holds for many places is said once, with the first few of them. */
  readonly add = (text: string, place?: string): void => {
    if (!this.#places.has(text)) this.#places.set(text, []);
    if (place !== undefined) this.#places.get(text)?.push(place);
  };

  /** Lists each member that says something and is not among those carried. */
  addOthers(holder: JsonObject | undefined, carried: readonly string[], place: string): void {
    for (const [key, value] of Object.entries(holder ?? {})) {
      const isBlank = value == null || (typeof value === "object" && Object.keys(value).length === 0);
      if (!isBlank && !carried.includes(key)) this.add(`"${key}" is left out`, place);
    }
  }

  list(): string[] {
    return Array.from(this.#places, ([text, all]) => {
      const places = new Set(all);
      if (places.size === 0) return text;
      const more = places.size > MOST_NAMED ? ` and ${places.size - MOST_NAMED} more` : "";
      return `${text} (${[...places].slice(0, MOST_NAMED).join(", ")}${more}).`;
    });
  }

  /** For a source with thousands of places: each text with its count, and its first place. */
  count(): string[] {
    return Array.from(this.#places, ([text, places]) => {
      const first = places[0]?.replace(/\p{C}/gu, "\uFFFD");
      return `${text.charAt(0).toUpperCase()}${text.slice(1)}: ${places.length.toLocaleString("en")} (first: ${first}).`;
    });
  }
}
