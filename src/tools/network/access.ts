// What the user gives a command that uses the network, and how their headers are kept out of what it writes.
import { singleLine } from "../../model/text.js";
import { unique } from "../../permissions/collections.js";
import { shorten } from "../../platform/limits.js";

export interface Access {
  /** Sent to the origin that the user named, and to no other. */
  headers?: Readonly<Record<string, string>>;
  /** Told how many bytes have come so far. */
  onProgress?: (bytes: number) => void;
  /** In milliseconds, in place of `TIME_LIMITS`. */
  timeout?: number;
  /** In bytes, in place of the limit for what is fetched. */
  sizeLimit?: number;
  /** Whether a redirect to another origin is a fault, and is not followed. */
  staysHome?: boolean;
  /** The names of those headers whose values are sent in another way. */
  withheld?: readonly string[];
  /** Hides other secrets than the headers in a server's words. */
  mask?: (text: string) => string;
}

export const HIDDEN = "REDACTED";

/** What HTTP can send. */
export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
export const HEADER_VALUE = /^[\t -~\xa0-\xff]*$/;

/** Shorter ones would be found in ordinary words. */
const SHORTEST = { credential: 8, quoted: 3 };
const LONGEST_QUOTE = 200;
const PLAIN_HEADER = /^(accept(-\w+)?|content-type|user-agent|prefer|consistencylevel)$/i;
/** The second kind is also found at the end of a word, as in `apikey`. */
const CREDENTIAL_WORD =
  /^(o?auth(n|z|ori[sz]ation|entication|code)?|sig|hmac|pass(code|phrase)?|pwd|pat|sas|sid|jwt|bearer|creds?)$|(key|token|secret|passw(or)?d|credential|cookie|session|signature)(s|id)?$/i;

/** A server's own words, fit for one line of a message. It may repeat a header that it refuses. */
export function quote(text: string, access: Access): string {
  const hidden = hideHeaders(text, access);
  return shorten(singleLine(hidden.replace(/\p{C}/gu, " ")), LONGEST_QUOTE).replace(/\.$/, "");
}

export function hideHeaders(text: string, { headers = {}, mask }: Access): string {
  const values = Object.entries(headers).flatMap(([name, value]) =>
    isCredentialName(name) || (value.length >= SHORTEST.credential && !PLAIN_HEADER.test(name)) ? value : [],
  );
  const hidden = hide(text, values, SHORTEST.quoted);
  return mask?.(hidden) ?? hidden;
}

/** By whole words, so that `keyword` and `design` are none. */
export function isCredentialName(name: string): boolean {
  const parts = name.replace(/([a-z])([A-Z])/g, "$1 $2").split(/[^a-z]+/i);
  return parts.some((word) => CREDENTIAL_WORD.test(word));
}

/** Long, of letters and digits, and no path, media type or tenant's id. */
function looksLikeKey(value: string): boolean {
  return /^(\w+ )?(?=\S*\d)(?=\S*[a-z])[\w.~+=-]{20,}$/i.test(value) && !/^[\da-f-]{36}$/i.test(value);
}

/** An address without the parameters of its query that may be keys, and their names. */
export function withoutKeys(address: string): { address: string; keys: string[] } {
  const [, start, query = "", rest = ""] = /^([^?#]*)\?([^#]*)(.*)$/s.exec(address) ?? [];
  const keyIn = (pair: string): string[] =>
    [...new URLSearchParams(pair).keys()].filter((name) => isCredentialName(name) || /^code$/i.test(name));
  const keys = unique(keyIn(query));
  const kept = query.split("&").filter((pair) => keyIn(pair).length === 0);
  return {
    address: keys.length > 0 ? `${start}${kept.length > 0 ? "?" : ""}${kept.join("&")}${rest}` : address,
    keys,
  };
}

/** For an answer that is to be stored. Other headers, such as a version or a media type, may rightly be in it. */
export function withoutCredentials(text: string, { headers = {} }: Access): string {
  const values = Object.entries(headers).flatMap(([name, value]) =>
    isCredentialName(name) || looksLikeKey(value) ? value : [],
  );
  return hide(text, values, SHORTEST.credential);
}

function hide(text: string, values: readonly string[], shortest: number): string {
  return values
    .flatMap((value) => [value, value.replace(/^\S+ +/, ""), ...(value.match(/(?<==)[^;]{8,}/g) ?? [])])
    .filter((value) => value.length >= shortest)
    .reduce((rest, value) => rest.replace(anySpellingOf(value), HIDDEN), text);
}

/** Servers escape some characters of a key and not others, for an address or for JSON. A host is shown in small letters. */
function anySpellingOf(value: string): RegExp {
  const parts = Array.from(value, (character) => {
    if (/[a-z\d]/i.test(character)) return character;
    const code = character.charCodeAt(0).toString(16).padStart(4, "0");
    const encoded = Buffer.from(character).toString("hex").replace(/../g, "%$&");
    return `(?:\\\\?\\u${code}|\\\\u${code}|${encoded}${character === " " ? "|\\+" : ""})`;
  });
  return new RegExp(parts.join(""), "gi");
}
