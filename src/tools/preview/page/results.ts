// The citations and cards that one response gives, under a list of what found nothing.
import type { Json } from "../../../platform/json.js";
import { hostOf } from "../../replies/addresses.js";
import { reasonOf } from "../../replies/bindings.js";
import type { Citation, Result, Results } from "../../replies/citations.js";
import { describeResults, gather, note, problem, type Finding } from "../../replies/findings.js";
import { readResponse, readResults, ServerError } from "../../replies/index.js";
import type { FunctionView } from "../view.js";
import { drawCard } from "./card.js";
import { defuseCard } from "./defuse.js";
import { badge, code, counted, h, type Child } from "./dom.js";
import { image, link } from "./links.js";

const MOST_DRAWN = 10;
const MOST_FINDINGS = 20;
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
  let found: Results;
  try {
    found = readResults(readResponse(text, isMcp, expected), target, validDomains);
  } catch (error) {
    if (error instanceof ServerError) return { summary: "An error", content: drawServerError(error) };
    const fault = problem(undefined, `The response cannot be read as JSON: ${reasonOf(error)}`);
    return { summary: "Not read", content: drawFindings([fault], []) };
  }

  const { results, findings: general } = found;
  const cards = results.slice(0, MOST_DRAWN).map(({ card, findings }) => {
    if (card) defuseCard(card);
    return card && drawCard(card, findings);
  });
  if (results.length > MOST_DRAWN) general.push(note(undefined, `The first ${MOST_DRAWN} results are drawn`));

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
  const all = gather(
    general,
    results.map(({ findings }) => findings),
  );
  const items = all
    .slice(0, MOST_FINDINGS)
    .map(({ level, about, text, results: numbers }) =>
      h(
        "li",
        level,
        about !== undefined && [code(about), " "],
        `${text}${describeResults(numbers, results.length)}.`,
      ),
    );
  const rest = all.length - items.length;
  return items.length > 0 && h("ul", "findings", items, rest > 0 && h("li", "note", `And ${rest} more.`));
}
