// The citations and cards that one response gives, under a list of what found nothing.
import { asObject, asString, type Json } from "../../../platform/json.js";
import type { CommandView, FunctionView } from "../view.js";
import { expand, reasonOf } from "./bindings.js";
import { vetCard } from "./card-content.js";
import { drawCard } from "./card.js";
import { findItems, findResults, type Citation, type Result, type Results } from "./citations.js";
import { badge, code, counted, h, type Child } from "./dom.js";
import { gather, note, problem, type Finding } from "./findings.js";
import { hostOf, image, link } from "./links.js";
import { readResponse } from "./pasted.js";
import { ServerError } from "./server-error.js";

const MOST_DRAWN = 10;
const MOST_CARDS_CHECKED = 200;
const MOST_FINDINGS = 20;
const MOST_NUMBERS = 8;
const LONGEST_DETAIL = 1000;

export interface Outcome {
  summary: string;
  content: Child;
}

export function drawResults(
  target: FunctionView,
  text: string,
  { isMcp, expected, validDomains }: { isMcp: boolean; expected?: Json; validDomains?: string[] },
): Outcome {
  if (text.trim() === "")
    return { summary: "", content: h("p", "empty", "Paste a response to see the citations that it gives.") };
  let found: Results[];
  try {
    found = readResponse(text, isMcp, expected).map((response) =>
      target.command ? findSearchResults(response, target.command) : findResults(response, target.semantics),
    );
  } catch (error) {
    if (error instanceof ServerError) return { summary: "An error", content: drawServerError(error) };
    const fault = problem(undefined, `The response cannot be read as JSON: ${reasonOf(error)}`);
    return { summary: "Not read", content: drawFindings([fault], []) };
  }

  const results = found.flatMap((each) => each.results);
  const general = found.flatMap((each) => each.findings);
  const cards = results.slice(0, MOST_CARDS_CHECKED).map(({ template, item, findings }, index) => {
    const card = template && expand(template, item, findings);
    if (card) vetCard(card, validDomains, findings);
    return card && index < MOST_DRAWN ? drawCard(card, findings) : undefined;
  });
  if (results.length > MOST_DRAWN) general.push(note(undefined, `The first ${MOST_DRAWN} results are drawn`));
  if (results.slice(MOST_CARDS_CHECKED).some(({ template }) => template))
    general.push(note(undefined, `The cards of the first ${MOST_CARDS_CHECKED} results are checked`));

  const drawn = results
    .slice(0, MOST_DRAWN)
    .flatMap(({ citation }, index) =>
      citation || cards[index]
        ? h("li", "result", citation && drawCitation(citation, index + 1), cards[index])
        : [],
    );
  const cited = results.filter(({ citation }) => citation).length;
  return {
    summary: target.command ? counted(results.length, "result") : counted(cited, "citation"),
    content: [drawFindings(general, results), drawn.length > 0 && h("ol", "results", drawn)],
  };
}

function drawServerError({ message, detail }: ServerError): Child {
  const shown = detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL)}…` : detail;
  return [
    h("ul", "findings", h("li", "problem", `${message}.`, shown && h("pre", "", shown))),
    h("p", "muted small", "The paths and the card apply to a successful response. Paste one to try them."),
  ];
}

/** A message extension lists each result by its preview card, and sends the full card when one is picked. */
function findSearchResults(response: Json, { resultsPath, card, preview }: CommandView): Results {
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

function drawCitation(citation: Citation, number: number): HTMLElement {
  const {
    title = "(no title)",
    subtitle,
    url,
    thumbnail_url: thumbnail,
    information_protection_label: label,
  } = citation;
  return h(
    "div",
    "citation",
    h("span", "number", String(number)),
    h(
      "div",
      { class: "citation-text", dir: "auto" },
      h("div", "citation-title", url === undefined ? title : link(url, title)),
      subtitle && h("div", "muted", subtitle),
      url && h("div", "muted small", hostOf(url)),
      label && badge("plain", label),
    ),
    thumbnail && image(thumbnail, "thumbnail"),
  );
}

function drawFindings(general: Finding[], results: Result[]): Child {
  const where = (numbers: number[]): string => {
    if (numbers.length === 0 || results.length === 1) return "";
    if (numbers.length === results.length) return " (every result)";
    const more = numbers.length > MOST_NUMBERS ? ` and ${numbers.length - MOST_NUMBERS} more` : "";
    return ` (${numbers.length === 1 ? "result" : "results"} ${numbers.slice(0, MOST_NUMBERS).join(", ")}${more})`;
  };
  const all = gather(
    general,
    results.map(({ findings }) => findings),
  );
  const items = all
    .slice(0, MOST_FINDINGS)
    .map(({ level, about, text, results: numbers }) =>
      h("li", level, about !== undefined && [code(about), " "], `${text}${where(numbers)}.`),
    );
  const rest = all.length - items.length;
  return items.length > 0 && h("ul", "findings", items, rest > 0 && h("li", "note", `And ${rest} more.`));
}
