// The three kinds of token that can stand in a manifest's text.

/** `${{NAME}}`, which the `env` option or the Agents Toolkit fills. */
export const PLACEHOLDER = /\$\{\{ *([A-Za-z_]\w*) *\}\}/g;

/** `$[file('x.md')]`, the Agents Toolkit's way to include a text file. */
export const FILE_INCLUSION = /\$\[ *file\( *'([^']*)' *\) *\]/g;

export function placeholdersIn(text: string): string[] {
  return text.includes("${{") ? Array.from(text.matchAll(PLACEHOLDER), ([, name = ""]) => name) : [];
}

/** A value that still holds a placeholder is not judged by its form. */
export function hasPlaceholder(text: string): boolean {
  return placeholdersIn(text).length > 0;
}

/** The part of a text whose length is known before its placeholders are filled. */
export function withoutPlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, "");
}

/** The key of a text that is, as a whole, a localization token `[[key]]`. */
export function localizationKeyOf(text: string): string | undefined {
  return /^\[\[([A-Za-z_]\w*)\]\]$/.exec(text)?.[1];
}
