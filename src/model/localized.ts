import type { Localization } from "./types.js";
import type { Localized } from "../tools/preview/view.js";

/** Gives a member of the model in each of the package's languages. */
export type Texts = <T extends object>(
  holder: T | undefined,
  member: keyof T & string,
) => Localized | undefined;

export function textsOf(localization: Localization | undefined): Texts {
  const defaultTag = localization?.languages[0]?.tag ?? "";
  return (holder, member) => {
    const written = holder?.[member];
    if (typeof written !== "string") return undefined;
    const texts = localization?.fields.find(
      ({ field }) => field.holder === holder && field.member === member,
    )?.texts;
    if (!texts) return { text: written };
    const translations = Object.fromEntries(Array.from(texts, ([tag, { text }]) => [tag, text]));
    return { text: texts.get(defaultTag)?.text ?? written, translations };
  };
}
