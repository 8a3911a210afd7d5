// Whether a function changes anything, and whether Copilot asks first.
import { asObject } from "../platform/json.js";
import { toWords } from "./text.js";
import type { ActionFunction, HttpCall } from "./types.js";

/** An operation that no agent has can be asked about too. */
type Callable = Pick<ActionFunction, "name" | "description" | "tool" | "dataHandling"> & {
  http?: Pick<HttpCall, "method" | "path" | "consequential">;
};

const READING_VERBS =
  "get list search find query lookup look fetch read retrieve return give show check count calculate compute convert translate summarize summarise validate estimate preview analyze analyse classify compare describe filter format parse ask answer suggest recommend";

/** Words that are often nouns, such as "order" and "book", are left out. */
const WRITING_VERBS =
  "create add insert update modify rename delete remove erase wipe purge destroy cancel send submit approve reject renew reserve assign revoke";

export const READING_VERB = toPattern(READING_VERBS);
export const WRITING_VERB = toPattern(WRITING_VERBS);

function toPattern(verbs: string): RegExp {
  return new RegExp(`^(?:${verbs.replaceAll(" ", "|")})(?:e?s)?$`, "i");
}

const READING_METHODS = ["get", "head", "options", "trace"];

/** Why it counts as writing, or `undefined` if it only reads. When in doubt, it writes. */
export function effectOf(target: Callable): string | undefined {
  const { http, tool, dataHandling } = target;
  const { readOnlyHint, destructiveHint } = asObject(tool?.annotations) ?? {};
  const what = http
    ? `${http.method.toUpperCase()} ${http.path}`
    : tool
      ? "MCP tool"
      : "Runs in the open document";
  const isUpdate = dataHandling?.includes("ResourceStateUpdate");
  const words = effectInWords(target);

  if (http ? READING_METHODS.includes(http.method) : readOnlyHint === true) {
    if (isUpdate ?? http?.consequential) return `${what}, marked as having effects`;
    // A few APIs change things with a GET.
    return !dataHandling && words === "write" ? `${what}, going by its name or description` : undefined;
  }
  // Many APIs search with a POST. That takes the author's word, and a name that bears it out.
  const mayRead = http ? http.method === "post" : destructiveHint !== true;
  if (mayRead && isUpdate === false && (http ? words === "read" : words !== "write")) return undefined;
  if (!tool) return http ? what : `${what}, and can change it`;
  return `${what}, ${destructiveHint === true ? "marked destructive" : "not marked read-only"}`;
}

export function isWrite(target: Callable): boolean {
  return effectOf(target) !== undefined;
}

/** Otherwise Copilot asks only the first time that it uses the action. */
export function asksEveryTime({ http, tool, confirmation }: ActionFunction): boolean {
  if (http) return http.consequential ?? http.method !== "get";
  if (tool) return asObject(tool.annotations)?.readOnlyHint !== true;
  return confirmation !== undefined && confirmation.type !== "None";
}

function effectInWords({ name, description = "", http }: Callable): "read" | "write" | undefined {
  const words = toWords(name).split(" ");
  const opening = /\p{L}+/u.exec(description)?.[0] ?? "";
  // "searchAndDelete" does both.
  if (words.some((word, index) => /^(and|or|then)$/.test(words[index - 1] ?? "") && WRITING_VERB.test(word)))
    return "write";
  // "updateHistory" may well be a noun, so the description is asked first.
  const candidates = [opening, ...(http?.method === "post" ? words : words.slice(0, 1))];
  const verb = candidates.find((word) => READING_VERB.test(word) || WRITING_VERB.test(word));
  if (verb === undefined) return undefined;
  return WRITING_VERB.test(verb) ? "write" : "read";
}
