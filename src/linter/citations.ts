import { byName, inferResults } from "../model/cards/inference.js";
import { actionsOf, functionsOf } from "../model/contents.js";
import type { ActionFunction } from "../model/types.js";
import { COPILOT_NAMES } from "../platform/citations.js";
import type { ResponseSemantics } from "../platform/manifests.js";
import { placeOf } from "../source/place.js";
import { defineRule } from "./rule.js";

export const citationMissingUrl = defineRule({
  name: "citation-missing-url",
  description: "Each citation has a link.",
  messages: {
    default:
      'The citations of "{name}" have no url, so users cannot click them. Return the address of each result, and give its path as url.',
  },
  inJson: {
    default:
      'The citations of "{name}" have no url, so users cannot click them. Return the address of each result, and give its path as "url" in "response_semantics.properties".',
  },
  check(project, advise) {
    for (const target of functionsOf(actionsOf(project))) {
      const { name, semantics } = target;
      if (semantics && !semantics.properties?.url && !mayFindUrl(target, semantics))
        advise("default", placeOf(semantics), { name });
    }
  },
});

/** Where no property is mapped, Copilot looks for a link under the usual names. */
function mayFindUrl({ response }: ActionFunction, { data_path, properties }: ResponseSemantics): boolean {
  if (properties) return false;
  const results = inferResults(response, data_path, {});
  if (!results || results.item.additional) return true;
  const lists = byName(results.item.properties, COPILOT_NAMES.list);
  return lists.length > 0 || byName(results.item.properties, COPILOT_NAMES.url).length > 0;
}
