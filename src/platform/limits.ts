import { DOLLAR_ESCAPE, ESCAPED_DOLLAR } from "./tokens.js";

/** Lengths in characters. Past these the platform rejects the package. */
export const TEXT_LIMITS = {
  agentName: 100,
  agentDescription: 1000,
  instructions: 8000,
  disclaimer: 500,
  "name.short": 30,
  "name.full": 100,
  "description.short": 80,
  "description.full": 4000,
  commandTitle: 32,
  commandDescription: 128,
  previewText: 256,
  connectorName: 128,
  connectorDescription: 4000,
} as const;

/** Lengths in characters. Past these the platform may ignore the rest. */
export const SOFT_TEXT_LIMITS = {
  name_for_human: 20,
  description_for_human: 100,
  description_for_model: 2048,
  toolDescription: 1024,
  anyString: 4000,
} as const;

export const COUNT_LIMITS = {
  starters: 12,
  startersBeforeV16: 6,
  actions: 10,
  editorialAnswers: 300,
  domainsBefore128: 16,
  commandChoices: 10,
  connectors: 10,
} as const;

export const BYTE_LIMITS = { embeddedFile: 2 ** 20, zip: 10 * 2 ** 20 } as const;

/** What Copilot takes of a function's reply. Microsoft's pages give a call two different times. */
export const REPLY_LIMITS = { items: 25, tokens: 4096, seconds: 45, shortSeconds: 10 } as const;

/** The side of each icon, in pixels. */
export const ICON_SIZES = { color: 192, outline: 32, color32x32: 32 } as const;

/** The platform counts code points, as JSON Schema does. An escaped dollar sign may be written as two. */
export function textLength(text: string): number {
  return Array.from(text.replace(DOLLAR_ESCAPE, "$$\0")).length;
}

/** Cuts a default that we derived. An author's own text is never cut. */
export function shorten(text: string, limit: number): string {
  const characters = Array.from(text.replace(DOLLAR_ESCAPE, "$$\0"));
  if (characters.length <= limit) return text;
  const head = characters.slice(0, limit).join("");
  const words = /^(.*\S)\s+\S*$/su.exec(head)?.[1];
  const kept = words ?? Array.from(head).slice(0, -1).join("");
  // Half a placeholder would be neither filled nor reported.
  return `${kept.replace(/\$(\{(\{[^}]*\}?)?)?$/, "").replaceAll("$\0", () => ESCAPED_DOLLAR)}…`;
}
