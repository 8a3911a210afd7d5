// Whether a function changes anything, as far as its method, its name and its own declarations tell.
import { toWords } from "../model/text.js";
import type { ActionFunction } from "../model/types.js";
import { asObject } from "../platform/json.js";

const READING_VERBS =
  "get list search find query lookup look fetch read retrieve return give show check count calculate compute convert translate summarize summarise validate estimate preview analyze analyse classify compare describe filter format parse ask answer suggest recommend";

/** Words that are often nouns, such as "order" and "book", are left out. */
const WRITING_VERBS =
  "create add insert update modify rename delete remove erase cancel send submit approve reject renew reserve assign revoke";

export const READING_VERB = toPattern(READING_VERBS);
export const WRITING_VERB = toPattern(WRITING_VERBS);

function toPattern(verbs: string): RegExp {
  return new RegExp(`^(?:${verbs.replaceAll(" ", "|")})(?:e?s)?$`, "i");
}

export function isWrite(target: ActionFunction): boolean {
  const { http, dataHandling, tool } = target;
  if (dataHandling?.includes("ResourceStateUpdate")) return true;
  if (http && ["put", "patch", "delete"].includes(http.method)) return true;
  if (dataHandling) return false;
  if (asObject(tool?.annotations)?.destructiveHint === true) return true;
  // Many APIs search with a POST, and a few change things with a GET.
  return (effectInWords(target) ?? (http?.method === "post" ? "write" : "read")) === "write";
}

function effectInWords({ name, description = "", http }: ActionFunction): "read" | "write" | undefined {
  const words = toWords(name).split(" ");
  const opening = /\p{L}+/u.exec(description)?.[0] ?? "";
  // "updateHistory" may well be a noun, so the description is asked first.
  const candidates = [opening, ...(http?.method === "post" ? words : words.slice(0, 1))];
  const verb = candidates.find((word) => READING_VERB.test(word) || WRITING_VERB.test(word));
  if (verb === undefined) return undefined;
  return WRITING_VERB.test(verb) ? "write" : "read";
}
