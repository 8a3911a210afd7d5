import type { Localized } from "../../../model/localized.js";
import { h } from "./dom.js";

export interface Paste {
  text: string;
  /** That of its function, which may since have been renamed. */
  name: string;
  /** A sample is shown in its place. */
  isSetAside?: boolean;
}

/** What the reader has chosen or typed. It outlives each redrawing of the page. */
export interface Choices {
  subject?: string;
  wantedLanguage?: string;
  /** The one that is shown: the subject may lack the wanted one. */
  language?: string;
  /** By the agent and the function. */
  pasted: Map<string, Paste>;
  /** These two are by the function's id on the page. */
  sample: Map<string, number>;
  isOpen: Map<string, boolean>;
}

/** The choices last as long as the tab does, so a reload keeps them. */
export function keptChoices(): Choices {
  const key = `typespec-copilot preview ${location.pathname}`;
  const choices: Choices = { pasted: new Map(), sample: new Map(), isOpen: new Map() };
  // A browser may refuse the storage, or a paste may be too large for it.
  const succeeds = (step: () => void): boolean => {
    try {
      step();
      return true;
    } catch {
      return false;
    }
  };
  const save = (): void => {
    const { pasted, sample, isOpen } = choices;
    sessionStorage.removeItem(key);
    const lists = { pasted: [...pasted], sample: [...sample], isOpen: [...isOpen] };
    sessionStorage.setItem(key, JSON.stringify({ ...choices, ...lists }));
  };
  succeeds(() => {
    const { pasted, sample, isOpen, ...rest } = JSON.parse(sessionStorage.getItem(key) ?? "{}");
    Object.assign(choices, rest, {
      pasted: new Map(pasted),
      sample: new Map(sample),
      isOpen: new Map(isOpen),
    });
  });
  // A tab in the background may be discarded with no further event.
  document.addEventListener("visibilitychange", () => succeeds(save));
  window.addEventListener("beforeunload", (event) => {
    if (!succeeds(save) && choices.pasted.size > 0) event.preventDefault();
  });
  return choices;
}

export function forLanguage<T>(byTag: Record<string, T> | undefined, { language }: Choices): T | undefined {
  return new Map(Object.entries(byTag ?? {})).get(language ?? "");
}

export function inLanguage({ text, translations }: Localized, choices: Choices): string {
  return forLanguage(translations, choices) ?? text;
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
