// Whether a function changes anything, and whether Copilot asks first.
import { asObject, type JsonObject } from "../platform/json.js";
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

const READING_VERB = toPattern(READING_VERBS);
const WRITING_VERB = toPattern(WRITING_VERBS);

function toPattern(verbs: string): RegExp {
  return new RegExp(`^(?:${verbs.replaceAll(" ", "|")})(?:e?s)?$`, "i");
}

export function isVerb(word: string): boolean {
  return READING_VERB.test(word) || WRITING_VERB.test(word);
}

export function isReadOnlyTool(tool: JsonObject | undefined): boolean {
  return asObject(tool?.annotations)?.readOnlyHint === true;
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
  if (tool) return !isReadOnlyTool(tool);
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
  const verb = candidates.find(isVerb);
  if (verb === undefined) return undefined;
  return WRITING_VERB.test(verb) ? "write" : "read";
}

/** For `verify`, which calls without asking. So it is stricter than `effectInWords`, which decides confirmations. */
export function soundsLikeWrite({ name, description = "" }: Callable): boolean {
  // In a name, "updates" is a noun. A description may open with an adverb.
  const inName = toWords(name)
    .split(" ")
    .filter((word) => !/s$/i.test(word));
  const opening =
    /^\P{L}*(?:\p{L}+ly\s+)?(\p{L}+)(?:\s+(?:and|or|then)\s+(\p{L}+))?/u.exec(description) ?? [];
  const verb = inName.find(isVerb);
  return [verb, ...opening.slice(1)].some((word) => WRITING_VERB.test(word ?? ""));
}
