/** A text, or a default text with its translations by language tag. */
export type Translatable = string | { default: string };

export function defaultText(text: Translatable): string;
export function defaultText(text: Translatable | undefined): string | undefined;
export function defaultText(text: Translatable | undefined): string | undefined {
  return typeof text === "object" ? text.default : text;
}
