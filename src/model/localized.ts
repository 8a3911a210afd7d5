import { asObject, type JsonObject } from "../platform/json.js";
import type { AppPackage, Language, Localization } from "./types.js";

/** A text in the default language, with its translations by language tag. */
export interface Localized {
  text: string;
  translations?: Record<string, string>;
}

/** Gives a member of the model in each of the package's languages. */
export type Texts = (holder: object | undefined, member: string) => Localized | undefined;

export function textsOf(localization: Localization | undefined): Texts {
  const defaultTag = localization?.languages[0]?.tag ?? "";
  return (holder, member) => {
    const written: unknown = holder && Reflect.get(holder, member);
    if (typeof written !== "string") return undefined;
    const texts = localization?.fields.find(
      ({ field }) => field.holder === holder && field.member === member,
    )?.texts;
    if (!texts?.size) return { text: written };
    const translations = Object.fromEntries(Array.from(texts, ([tag, { text }]) => [tag, text]));
    return { text: texts.get(defaultTag)?.text ?? written, translations };
  };
}

/** As `textsOf`. A message extension's name and description are translated only where the app's repeat them. */
export function packageTextsOf({ localization, extension }: AppPackage): Texts {
  const text = textsOf(localization);
  const ofApp =
    localization?.fields.filter(({ field }) => /^(name\.|description\.full)/.test(field.key)) ?? [];
  return (holder, member) => {
    const own = text(holder, member);
    const repeat = holder === extension?.api.facts && ofApp.find(({ field }) => field.text === own?.text);
    return repeat ? text(repeat.field.holder, repeat.field.member) : own;
  };
}

/** Gives each text in that language alone. */
export function textsIn(text: Texts, tag: string): Texts {
  return (holder, member) => {
    const found = text(holder, member);
    return found && { text: new Map(Object.entries(found.translations ?? {})).get(tag) ?? found.text };
  };
}

/** A text of the package in the default language, which for a `[[key]]` is in a language file. */
export function defaultTextOf({ localization }: AppPackage, holder: object, member: string): string {
  return textsOf(localization)(holder, member)?.text ?? "";
}

export function isSameTag(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** The language of a tag, without its script and region. */
export function primaryOf(tag: string): string {
  return tag.toLowerCase().replace(/-.*/, "");
}

/** What a language file gives for each `[[key]]`. */
export function keysOf(language: Language | undefined): JsonObject {
  return asObject(language?.document?.localizationKeys) ?? {};
}
