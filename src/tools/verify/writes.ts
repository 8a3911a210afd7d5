// Which functions are called only when the user names them. A wrong guess here changes real data, so doubt counts as a write.
import { effectOf, soundsLikeWrite } from "../../model/effects.js";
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
