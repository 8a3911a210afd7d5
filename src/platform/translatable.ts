/** A text, or a default text with its translations by language tag. */
export type Translatable = string | { default: string };

export function defaultText(text: Translatable): string;
export function defaultText(text: Translatable | undefined): string | undefined;
export function defaultText(text: Translatable | undefined): string | undefined {
  return typeof text === "object" ? text.default : text;
}

/** Existing projects write "" for what they do not have. One that has translations stays, for the checks to find it blank. */
export function optionalText(text: Translatable | undefined): string | undefined {
  return text === "" ? undefined : defaultText(text);
}
