// The forms that several checks ask for. A value that still holds `${{NAME}}` passes each of them.
import type { Report } from "../diagnostics/report.js";
import { textLength } from "../platform/limits.js";
import { hasPlaceholder, unescapeTokens, withoutPlaceholders } from "../platform/tokens.js";
import { placeOf } from "../source/place.js";

export const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;

export function matches(text: string, form: RegExp): boolean {
  return hasPlaceholder(text) || new RegExp(`^(?:${form.source})$`, form.flags).test(unescapeTokens(text));
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** The least that the text will measure once it is filled. */
export function knownLength(text: string): number {
  return textLength(withoutPlaceholders(text));
}

export function isAbsoluteUrl(text: string): boolean {
  return hasPlaceholder(text) || (/^https?:\/\/[^\s/?#]/i.test(text) && URL.canParse(text));
}

export function isHttpsUrl(text: string): boolean {
  // A placeholder cannot mend a scheme that stands before it.
  return hasPlaceholder(text)
    ? !/^http:\/\//i.test(text)
    : /^https:\/\/\S+$/i.test(text) && isAbsoluteUrl(text);
}

/** In lower case, without a port, and empty if the text has no scheme. It may hold a placeholder. */
export function hostOf(url: string): string {
  return /^\w+:\/\/(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:]*)/.exec(url)?.[1]?.toLowerCase() ?? "";
}

/** The schemas' `uri` format, which unlike a browser encodes nothing itself. */
export function isStrictUri(text: string): boolean {
  const characters = /(?:[\w.~!$&'()*+,;=:@/?-]|%[\da-f]{2})*/i.source;
  return isAbsoluteUrl(text) && matches(text, new RegExp(`${characters}(?:#${characters})?`, "i"));
}

export function isEmailAddress(text: string): boolean {
  return matches(
    text,
    /[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d](?:[a-z\d-]*[a-z\d])?\.)+[a-z\d](?:[a-z\d-]*[a-z\d])?/i,
  );
}

/** The items whose key an earlier item has. */
export function repeats<T>(items: readonly T[], keyOf: (item: T) => string | undefined): T[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = keyOf(item);
    return key !== undefined && seen.size === seen.add(key).size;
  });
}

/** Reports the first item past the limit. */
export function checkCount(report: Report, items: readonly object[], limit: number, things: string): void {
  const extra = items[limit];
  if (extra) report("too-many-entries", placeOf(extra), { count: items.length, things, limit });
}
