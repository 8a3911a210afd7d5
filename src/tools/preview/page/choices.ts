import type { Localized } from "../../../model/localized.js";
import { h } from "./dom.js";

/** What the reader has chosen or typed. It outlives each redrawing of the page. */
export interface Choices {
  subject?: string;
  language?: string;
  /** These three are by the function's id on the page. */
  pasted: Map<string, string>;
  sample: Map<string, number>;
  isOpen: Map<string, boolean>;
}

export function inLanguage({ text, translations }: Localized, { language }: Choices): string {
  return new Map(Object.entries(translations ?? {})).get(language ?? "") ?? text;
}

/** A text that users read, marked with its language and direction. */
export function localized(
  tag: keyof HTMLElementTagNameMap,
  classes: string,
  text: Localized,
  choices: Choices,
): HTMLElement {
  const lang = text.translations && choices.language;
  return h(tag, { class: classes || undefined, dir: "auto", lang }, inLanguage(text, choices));
}
