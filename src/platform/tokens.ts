// The tokens that can stand in a manifest's text.
//
// In the model, a dollar sign that is text and would start a token is written `${{'$'}}`, as an author writes
// it. So filling a text a second time changes nothing. Only what writes or shows a text resolves that escape.

/** `${{NAME}}`, which the `env` option or the Agents Toolkit fills. */
export const PLACEHOLDER = /\$\{\{ *([A-Za-z_]\w*) *\}\}/g;

/** `$[file('x.md')]`, the Agents Toolkit's way to include a text file. */
export const FILE_INCLUSION = /\$\[ *file\( *'([^']*)' *\) *\]/g;

/** A plain dollar sign. */
export const ESCAPED_DOLLAR = "${{'$'}}";
export const DOLLAR_ESCAPE = /\$\{\{ *'\$' *\}\}/g;

/**
 * A dollar sign that starts a token, or what looks like one, which the group holds. With a colon, the braces are
 * an object in a card's binding; with `function.`, they are a confirmation's reference after a currency sign.
 */
export const TOKEN_START = /\$(?=(\{\{(?!-?\s*function\.)[^{}:]*\}\}|\[\s*[A-Za-z]+\((?:[^\]\n]{0,80}\])?))/g;

/** Makes other people's text mean itself. */
export function escapeTokens(text: string): string {
  return text.replace(TOKEN_START, () => ESCAPED_DOLLAR);
}

/** As `escapeTokens`, for a text whose placeholders are meant. */
export function escapeAllButPlaceholders(text: string): string {
  return text.replace(TOKEN_START, (dollar, rest) =>
    /^\{\{ *([A-Za-z_]\w*|'\$') *\}\}$/.test(rest) ? dollar : ESCAPED_DOLLAR,
  );
}

/** The text as its reader sees it. The result must not be filled again. */
export function unescapeTokens(text: string): string {
  return text.replace(DOLLAR_ESCAPE, "$$");
}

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

/** The variable in which the Agents Toolkit keeps the registration of a security scheme. */
export function registrationVariable(scheme: string): string {
  const name = `${scheme.toUpperCase().replace(/\W/g, "_")}_REGISTRATION_ID`;
  return /^[A-Z]/.test(name) ? name : `PREFIX_${name}`;
}

/** On Windows, a variable answers to its name in any letter case. */
export function isSecretName(name: string): boolean {
  return /^SECRET_/i.test(name);
}
