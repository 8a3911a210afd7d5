import type { Place } from "../source/place.js";
import { catalogue } from "./catalogue.js";
import { formatMessage, type Definition, type ParameterOf, type Wording } from "./define.js";
import type { Fix } from "./fix.js";

type Catalogue = typeof catalogue;

/** `code` for a diagnostic's default message, and `code/variant` for each other one, with its text. */
type Entry = {
  [C in keyof Catalogue]: {
    [M in keyof Catalogue[C]["messages"] & string]: {
      key: M extends "default" ? C : `${C}/${M}`;
      text: Catalogue[C]["messages"][M];
    };
  }[keyof Catalogue[C]["messages"] & string];
}[keyof Catalogue];

type Texts = { [E in Entry as E["key"]]: E["text"] };

export type MessageKey = keyof Texts;

export type MessageValues<K extends MessageKey> = Record<ParameterOf<Texts[K]>, string | number>;

export type Report<At = Place> = <K extends MessageKey>(
  key: K,
  at: At,
  values: MessageValues<K>,
  fixes?: readonly (Fix | undefined)[],
) => void;

export function wordFinding<K extends MessageKey>(
  key: K,
  values: MessageValues<K>,
  wording: Wording = "typespec",
): { code: string; severity: Definition["severity"]; message: string } {
  const definitions: Readonly<Record<string, Definition>> = catalogue;
  const [code = "", variant = "default"] = key.split("/");
  const definition = definitions[code];
  const text =
    (wording === "json" ? definition?.inJson?.[variant] : undefined) ?? definition?.messages[variant];
  if (!definition || text === undefined) throw new Error(`No diagnostic ${key}`);
  return { code, severity: definition.severity, message: formatMessage(text, values) };
}

/** What a linter rule has found. */
export interface Advice {
  at: Place;
  message: string;
  values: Readonly<Record<string, string | number>>;
  fix?: Fix;
}
