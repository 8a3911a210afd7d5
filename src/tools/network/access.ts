// What the user gives a command that uses the network, and how their headers are kept out of what it writes.
import { singleLine } from "../../model/text.js";
import { shorten } from "../../platform/limits.js";

export interface Access {
  /** Sent to the origin that the user named, and to no other. */
  headers?: Readonly<Record<string, string>>;
  /** Told how many bytes have come so far. */
  onProgress?: (bytes: number) => void;
  /** In milliseconds, in place of `TIME_LIMITS`. */
  timeout?: number;
}

export const HIDDEN = "REDACTED";

/** Shorter ones would be found in ordinary words. */
const SHORTEST = { credential: 8, quoted: 3 };
const LONGEST_QUOTE = 200;

/** A server's own words, fit for one line of a message. It may repeat a header that it refuses. */
export function quote(text: string, { headers = {} }: Access): string {
  const hidden = hide(text, Object.values(headers), SHORTEST.quoted);
  return shorten(singleLine(hidden.replace(/\p{C}/gu, " ")), LONGEST_QUOTE).replace(/\.$/, "");
}

export function isCredentialName(name: string): boolean {
  return /auth|key|token|secret|passw|cookie|session|sig/i.test(name);
}

/** For an answer that is to be stored. Other headers, such as a version or a media type, may rightly be in it. */
export function withoutCredentials(text: string, { headers = {} }: Access): string {
  const values = Object.entries(headers).flatMap(([name, value]) => (isCredentialName(name) ? value : []));
  return hide(text, values, SHORTEST.credential);
}

function hide(text: string, values: readonly string[], shortest: number): string {
  return values
    .flatMap((value) => [value, value.replace(/^\S+ +/, ""), ...(value.match(/(?<==)[^;]{8,}/g) ?? [])])
    .flatMap((value) => [value, JSON.stringify(value).slice(1, -1), encodeURIComponent(value)])
    .filter((value) => value.length >= shortest)
    .reduce((rest, value) => rest.replaceAll(value, HIDDEN), text);
}
