// What users are asked before a function runs, and what it declares about their data.
import { replaceValue } from "../diagnostics/fix.js";
import { actionsOf, agentsOf, functionsOf } from "../model/contents.js";
import { isWrite } from "../model/effects.js";
import type { ActionFunction } from "../model/types.js";
import { asObject } from "../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../platform/manifests.js";
import { isAtLeast } from "../platform/versions.js";
import { findPlace, placeOf, type Place } from "../source/place.js";
import { defineRule } from "./rule.js";

export const unconfirmedWrite = defineRule({
  name: "unconfirmed-write",
  description: "Copilot asks the user before each function that changes something.",
  messages: {
    default:
      '"{name}" may change something, and with {cause} Copilot runs it without asking. {remedy}. If it only reads, say so in securityInfo.',
  },
  inJson: {
    default:
      '"{name}" may change something, and with {cause} Copilot runs it without asking. {jsonRemedy}. If it only reads, say so in "security_info".',
  },
  check(project, advise) {
    for (const target of functionsOf(actionsOf(project))) {
      const waiver = isWrite(target) && findWaiver(target);
      if (!waiver) continue;
      const { at, cause, flag } = waiver;
      const remedy =
        flag === undefined
          ? 'Give it a confirmation of the type "AdaptiveCard" in @capabilities'
          : `Make that ${!flag}`;
      const fix = flag === undefined ? undefined : replaceValue(at, flag, !flag);
      const inJson = target.http
        ? `Set "${CONSEQUENTIAL_EXTENSION}" to true on its OpenAPI operation`
        : 'Use the type "AdaptiveCard"';
      const values = { name: target.name, cause, remedy, jsonRemedy: flag === undefined ? inJson : remedy };
      advise("default", at, values, fix);
    }
  },
});

/** What lets a function run unasked. `flag` is the value that does it, where that is a boolean. */
function findWaiver(target: ActionFunction): { cause: string; at: Place; flag?: boolean } | undefined {
  const { http, confirmation, tool } = target;
  const annotations = asObject(tool?.annotations);
  if (confirmation?.type === "None" && !http?.consequential)
    return { cause: 'the confirmation type "None"', at: placeOf(confirmation, "type") };
  if (http?.consequential === false) {
    const at = placeOf(http, "consequential");
    return { cause: `${CONSEQUENTIAL_EXTENSION} set to false`, at, flag: false };
  }
  if (confirmation?.isNonConsequential && (!http || (http.method === "get" && !http.consequential)))
    return { cause: "isNonConsequential", at: placeOf(confirmation, "isNonConsequential"), flag: true };
  if (annotations?.readOnlyHint === true) {
    return {
      cause: "readOnlyHint",
      at: findPlace(annotations, "readOnlyHint") ?? placeOf(target),
      flag: true,
    };
  }
  // A GET that declares an update has drawn data-handling-mismatch.
  const isSilentGet = http?.method === "get" && !http.consequential && !target.dataHandling;
  return isSilentGet ? { cause: "the method GET", at: placeOf(target) } : undefined;
}

export const missingConfirmation = defineRule({
  name: "missing-confirmation",
  description: "Each HTTP function that changes something tells the user what will happen.",
  messages: {
    default:
      '"{name}" may change something and has no confirmation, so users are asked to agree to a description that was written for the model. Say what will happen in @capabilities(#{ confirmation: … }). If it only reads, say so in securityInfo.',
  },
  inJson: {
    default:
      '"{name}" may change something and has no confirmation, so users are asked to agree to a description that was written for the model. Say what will happen in "capabilities.confirmation" of its entry in the plugin\'s "functions". If it only reads, say so in "security_info".',
  },
  check(project, advise) {
    for (const target of functionsOf(actionsOf(project))) {
      const { name, http, confirmation } = target;
      const asksByDefault = http && http.method !== "get" && http.consequential === undefined;
      if (asksByDefault && !confirmation && isWrite(target)) advise("default", placeOf(target), { name });
    }
  },
});

export const missingSecurityInfo = defineRule({
  name: "missing-security-info",
  description: "Each function says how it handles data, where the agent has other sources too.",
  messages: {
    default:
      '"{name}" has no securityInfo, so Copilot will not use it together with the agent\'s other actions or capabilities. Add @capabilities(#{ securityInfo: {value} }).',
  },
  inJson: {
    default:
      '"{name}" has no "security_info", so Copilot will not use it together with the agent\'s other actions or capabilities. Add "security_info": { "data_handling": ["{kind}"] } to "capabilities" of its entry in the plugin\'s "functions".{doubt}',
  },
  check(project, advise) {
    const combined = agentsOf(project).filter(
      (agent) => agent.actions.length + agent.capabilities.length > 1,
    );
    for (const action of combined.flatMap(({ actions }) => actions)) {
      if (!isAtLeast("plugin", action.version, "v2.2")) continue;
      // A tool that only a saved list declares has no operation to put the decorator on.
      for (const target of action.functions.filter(
        (each) => !each.dataHandling && (!each.tool || each.declaredName),
      )) {
        const kind = likelyHandling(target);
        const doubt = isWrite(target)
          ? ' If it only reads, write "GetPrivateData" or "GetPublicData" there.'
          : "";
        const values = { name: target.name, kind, doubt, value: `#{ dataHandling: #["${kind}"] }` };
        advise("default", placeOf(target), values);
      }
    }
  },
});

function likelyHandling(target: ActionFunction): string {
  if (isWrite(target)) return "ResourceStateUpdate";
  return target.auth.type === "None" && target.runtime.kind !== "local" ? "GetPublicData" : "GetPrivateData";
}
