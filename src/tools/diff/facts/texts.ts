// Texts as facts, in each language of the package.
import { isUtf8 } from "node:buffer";
import { keysOf } from "../../../model/localized.js";
import type { Localization } from "../../../model/types.js";
import { hashOf } from "../../../output/paths.js";
import { asString, isJsonObject } from "../../../platform/json.js";
import { localizationKeyOf } from "../../../platform/tokens.js";
import { canonical, isBlank, note, type Fact } from "../fact.js";

/** A note for each text within a value, named by its path. The items of a list have no order. */
export type TextFacts = (value: unknown, path?: string) => Fact[];

export function textFactsOf(localization: Localization | undefined): TextFacts {
  const { languages = [] } = localization ?? {};
  const textFacts: TextFacts = (value, path = "") => {
    if (isBlank(value)) return [];
    if (Array.isArray(value)) return value.flatMap((item) => textFacts(item, path));
    if (isJsonObject(value))
      return Object.entries(value).flatMap(([key, member]) =>
        textFacts(member, path ? `${path}.${key}` : key),
      );
    const key = localizationKeyOf(asString(value) ?? "");
    const [own, ...others] = languages.map((each) => (key === undefined ? undefined : keysOf(each)[key]));
    const text = canonical(own ?? value);
    const translations = others.flatMap((other, index) =>
      other === undefined || canonical(other) === text
        ? []
        : note("text", {
            name: `${path} (${languages[index + 1]?.tag.toLowerCase()})`,
            value: canonical(other),
          }),
    );
    return [note("text", { name: path, value: text }), ...translations];
  };
  return textFacts;
}

/** Git may have changed the line ends of a text. */
export function digestOf(bytes: Uint8Array): string {
  const content = isUtf8(bytes) ? Buffer.from(bytes).toString().replaceAll("\r\n", "\n") : bytes;
  return `SHA-256 ${hashOf(content).slice(0, 32)}`;
}

/** A card, in which order matters, with a line for each member so that a change shows by itself. */
export function cardFacts(card: unknown, what = "card"): Fact[] {
  return isBlank(card)
    ? []
    : [
        note(what, {
          value: JSON.stringify(card, undefined, 1).replace(/^ +|,$/gm, ""),
          essence: canonical(card, true),
        }),
      ];
}
