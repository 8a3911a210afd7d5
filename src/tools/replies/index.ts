// What Copilot makes of a function's reply: its results, their citations and their cards. The preview's page and
// `verify` both run this. For Node, the build replaces this module with a bundle.
import { asObject, asString, type Json, type JsonObject } from "../../platform/json.js";
import type { ResponseSemantics } from "../../platform/manifests.js";
import { expand } from "./bindings.js";
import { checkCard } from "./card-content.js";
import { findItems, findResults, type Result, type Results } from "./citations.js";
import { note, type Finding } from "./findings.js";

export { documentsOfResult, readResponse, tryDocument } from "./response.js";
export { looksLikeError, ServerError } from "./server-error.js";

const MOST_CARDS_CHECKED = 200;

export interface SearchTemplates {
  /** As a JSONPath query. */
  resultsPath: string;
  card: JsonObject;
  preview: JsonObject;
}

/** `documents` are those of `readResponse`. With `validDomains`, the hosts that they lack are findings too. */
export function readResults(
  documents: readonly Json[],
  { semantics, command }: { semantics?: ResponseSemantics; command?: SearchTemplates },
  validDomains: string[] | undefined,
): Results {
  const found = documents.map((each) =>
    command ? findSearchResults(each, command) : findResults(each, semantics),
  );
  const results = found.flatMap((each) => each.results);
  const findings = found.flatMap((each) => each.findings);
  for (const result of results.slice(0, MOST_CARDS_CHECKED)) {
    result.card = result.template && expand(result.template, result.item, result.findings);
    if (result.card) checkCard(result.card, validDomains, result.findings);
  }
  if (results.slice(MOST_CARDS_CHECKED).some(({ template }) => template))
    findings.push(note(undefined, `The cards of the first ${MOST_CARDS_CHECKED} results are checked`));
  return { results, findings };
}

/** A message extension lists each result by its preview card, and sends the full card when one is picked. */
function findSearchResults(response: Json, { resultsPath, card, preview }: SearchTemplates): Results {
  const { items, findings } = findItems(response, resultsPath, "The results path");
  const results = items.map((item, index): Result => {
    const own: Finding[] = [];
    const row = index < MOST_CARDS_CHECKED ? expand(preview, item, own) : undefined;
    const [title, subtitle] = [row?.title, row?.subtitle].map((each) => each?.toString());
    const citation = { title, subtitle, thumbnail_url: asString(asObject(row?.image)?.url) };
    return { item, citation, template: card, findings: own };
  });
  return { results, findings };
}
