// Which functions are called only when the user names them. A wrong guess here changes real data, so doubt counts as a write.
import { effectOf, READING_VERB, WRITING_VERB } from "../../model/effects.js";
import { toWords } from "../../model/text.js";
import type { ActionFunction } from "../../model/types.js";
import { asObject } from "../../platform/json.js";

/** `undefined` for one that only reads. */
export function whyItMayWrite(target: ActionFunction): string | undefined {
  const { http, tool } = target;
  const { readOnlyHint, destructiveHint } = asObject(tool?.annotations) ?? {};
  const what = http ? `${http.method.toUpperCase()} ${http.path}` : "MCP tool";
  const effect = effectOf(target);
  if (effect !== undefined) return effect;
  if (http ? http.method !== "get" : readOnlyHint !== true)
    return http ? what : `${what}, not marked read-only`;
  if (destructiveHint === true) return `${what}, marked destructive`;
  if (target.parameters.some(({ name }) => /^(x-(http-)?method(-override)?|_method)$/i.test(name)))
    return `${what}, with an input that changes the method`;
  return soundsLikeWrite(target) ? `${what}, going by its name or description` : undefined;
}

export function onlyReads({ target }: { target: ActionFunction }): boolean {
  return whyItMayWrite(target) === undefined;
}

function soundsLikeWrite({ name, description = "" }: ActionFunction): boolean {
  // In a name, "updates" is a noun. A description may open with an adverb.
  const inName = toWords(name)
    .split(" ")
    .filter((word) => !/s$/i.test(word));
  const opening =
    /^\P{L}*(?:\p{L}+ly\s+)?(\p{L}+)(?:\s+(?:and|or|then)\s+(\p{L}+))?/u.exec(description) ?? [];
  const verb = inName.find((word) => READING_VERB.test(word) || WRITING_VERB.test(word));
  return [verb, ...opening.slice(1)].some((word) => WRITING_VERB.test(word ?? ""));
}
