import { asObject } from "../../platform/json.js";
import { DOLLAR_ESCAPE, unescapeTokens } from "../../platform/tokens.js";

/** In a card, an invisible character keeps the page from taking such a sign for the start of a binding. */
export function withPlainDollars<T extends object>(shown: T): T {
  const text = JSON.stringify(shown, (_, value: unknown) =>
    asObject(value)?.type === "AdaptiveCard"
      ? JSON.parse(JSON.stringify(value).replace(DOLLAR_ESCAPE, "$$\u2060"))
      : value,
  );
  return JSON.parse(unescapeTokens(text));
}
