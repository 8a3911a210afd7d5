import type { JsonObject } from "../../platform/json.js";

const MOST_NAMED = 3;

/** Members that change neither what a call sends nor who may make it. `x-ai-*` is meant for Copilot. */
const TRIVIA =
  /^(tags|license|termsOfService|externalDocs|summary|name|url|examples?|xml|links|discriminator|format|content(MediaType|Encoding)|allowEmptyValue|\$\w*[aA]nchor|x-(?!ai-).*)$/;

type Places = Map<string, string[]>;

/** What an import left out or changed, for the user to read. */
export class Notes {
  readonly #places: Places = new Map();
  readonly #minorPlaces: Places = new Map();

  /** One text that holds for many places is said once, with the first few of them. */
  readonly add = (text: string, place?: string): void => record(this.#places, text, place);

  /** For a change that the author need not act on. */
  readonly addMinor = (text: string, place?: string): void => record(this.#minorPlaces, text, place);

  /** Lists each member that says something and is not among those carried. */
  addOthers(holder: JsonObject | undefined, carried: readonly string[], place: string): void {
    for (const [key, value] of Object.entries(holder ?? {})) {
      const isBlank = value == null || (typeof value === "object" && Object.keys(value).length === 0);
      if (isBlank || carried.includes(key)) continue;
      (TRIVIA.test(key) ? this.addMinor : this.add)(`"${key}" is left out`, place);
    }
  }

  list(): string[] {
    return toLines(this.#places);
  }

  listMinor(): string[] {
    return toLines(this.#minorPlaces);
  }

  /** For a source with thousands of places: each text with its count, and its first place. */
  count(): string[] {
    return Array.from(this.#places, ([text, places]) => {
      const first = places[0]?.replace(/\p{C}/gu, "\uFFFD");
      return `${text.charAt(0).toUpperCase()}${text.slice(1)}: ${places.length.toLocaleString("en")} (first: ${first}).`;
    });
  }
}

function record(notes: Places, text: string, place: string | undefined): void {
  if (!notes.has(text)) notes.set(text, []);
  if (place !== undefined) notes.get(text)?.push(place);
}

function toLines(notes: Places): string[] {
  return Array.from(notes, ([text, all]) => {
    const places = new Set(all);
    if (places.size === 0) return text;
    const more = places.size > MOST_NAMED ? ` and ${places.size - MOST_NAMED} more` : "";
    return `${text} (${[...places].slice(0, MOST_NAMED).join(", ")}${more}).`;
  });
}
