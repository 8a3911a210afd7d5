// Finds the results in a response, and each one's citation and card, by the rules that Microsoft documents.
import { query } from "jsonpath-rfc9535";
import { COPILOT_NAMES } from "../../platform/citations.js";
import { asObject, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import type { CitationPaths, ResponseSemantics } from "../../platform/manifests.js";
import { hostOf, isSafeLink } from "./addresses.js";
import { note, problem, type Finding } from "./findings.js";

const PARTS = ["title", "subtitle", "url", "thumbnail_url"] as const;
const MOST_NAMES_LISTED = 12;

export type Citation = Partial<Record<(typeof PARTS)[number] | "information_protection_label", string>>;

export interface Result {
  item: Json;
  citation?: Citation;
  template?: JsonObject;
  /** That template, filled. */
  card?: JsonObject;
  findings: Finding[];
}

export interface Results {
  results: Result[];
  /** Those that concern the response as a whole. */
  findings: Finding[];
}

export function findResults(response: Json, semantics: ResponseSemantics | undefined): Results {
  const { items, findings } = semantics
    ? findItems(response, semantics.data_path, "The data path")
    : { items: [usualMembers(response, "list").find(Array.isArray) ?? response].flat(), findings: [] };
  const paths = semantics?.properties ?? {};
  const results = items.map((item): Result => {
    const own: Finding[] = [];
    const citation = PARTS.some((part) => paths[part] !== undefined)
      ? citeByPaths(item, paths, own)
      : citeByNames(item, semantics ? problem : note, own);
    const template =
      selectTemplate(response, item, paths.template_selector, own) ?? semantics?.static_template;
    return { item, citation, template, findings: own };
  });
  return { results, findings };
}

/** A path that ends on a list gives its members. */
export function findItems(
  response: Json,
  path: string,
  label: string,
): { items: Json[]; findings: Finding[] } {
  const findings: Finding[] = [];
  const matches = select(response, path, findings);
  const items = matches.flat();
  if (items.length === 0 && findings.length === 0) {
    const [, list, isFilter] = /^(.*?)(?:\[\s*\*|\.\*|(\[\s*\?).*\]$|\[\s*\?)/s.exec(path) ?? [];
    const lists = list === undefined ? [] : select(response, list, []);
    findings.push(
      matches.length > 0 || lists.some((each) => Array.isArray(each) && (each.length === 0 || isFilter))
        ? note(path, "is an empty list, so there are no results")
        : problem(
            path,
            `found nothing, so there are no results. ${label} starts at the response, which ${describe(response)}`,
          ),
    );
  }
  return { items, findings };
}

function select(root: Json, path: string, findings: Finding[]): Json[] {
  try {
    // The two JSON types differ only in that ours lets a member be undefined.
    const matches: Json[] = Reflect.apply(query, undefined, [root, path]);
    return matches.filter((match) => match !== null);
  } catch {
    findings.push(problem(path, "is not a valid JSONPath query"));
    return [];
  }
}

function describe(value: Json): string {
  if (Array.isArray(value)) return "is a list";
  if (!isJsonObject(value)) return value === null ? "is null" : `is a ${typeof value}`;
  const names = Object.keys(value);
  const more = names.length > MOST_NAMES_LISTED ? " and more" : "";
  return names.length > 0 ? `has ${names.slice(0, MOST_NAMES_LISTED).join(", ")}${more}` : "is empty";
}

function citeByPaths(item: Json, paths: CitationPaths, findings: Finding[]): Citation {
  const citation: Citation = {};
  for (const part of [...PARTS, "information_protection_label"] as const) {
    const path = paths[part];
    if (path === undefined) continue;
    const known = findings.length;
    const [value] = select(item, path, findings);
    const label = `the citation's ${part.replace("_url", "").replaceAll("_", " ").replace("url", "link")}`;
    const report = part === "title" || part === "url" ? problem : note;
    if (typeof value === "object") findings.push(problem(path, `is not text, so it cannot be ${label}`));
    else if (value !== undefined && value !== "") citation[part] = String(value);
    else if (findings.length === known) findings.push(report(path, `found nothing for ${label}`));
  }
  if (paths.url === undefined)
    findings.push(note(undefined, "No url path is set, so the citation cannot be clicked"));
  checkLink(citation.url, problem, findings);
  return citation;
}

function citeByNames(item: Json, report: typeof problem, findings: Finding[]): Citation | undefined {
  const [title, subtitle, url, thumbnail] = PARTS.map((part) =>
    usualMembers(item, part).find((value): value is string => typeof value === "string" && value !== ""),
  );
  if (url === undefined) {
    findings.push(report(undefined, "No citation: Copilot finds no link under a usual name such as url"));
    return undefined;
  }
  checkLink(url, report, findings);
  return { title: title ?? hostOf(url), subtitle, url, thumbnail_url: thumbnail };
}

function usualMembers(value: Json, part: keyof typeof COPILOT_NAMES): Json[] {
  const object = asObject(value) ?? {};
  return COPILOT_NAMES[part]
    .flatMap((name) => [name, name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())])
    .map((name) => object[name])
    .filter((member) => member !== undefined);
}

function checkLink(url: string | undefined, report: typeof problem, findings: Finding[]): void {
  if (url !== undefined && !isSafeLink(url))
    findings.push(report(url, "is not a web address, so it is no link"));
}

/** The selector finds a text in the result, which is itself a path to a card in the response. */
function selectTemplate(
  response: Json,
  item: Json,
  selector: string | undefined,
  findings: Finding[],
): JsonObject | undefined {
  if (selector === undefined) return undefined;
  const [path] = select(item, selector, findings);
  if (typeof path !== "string") {
    findings.push(note(selector, "found no path to a card, so the static card is used, if there is one"));
    return undefined;
  }
  const template = asObject(select(response, path, [])[0]);
  if (!template)
    findings.push(problem(path, `found no card in the response. It is the value of ${selector}`));
  return template;
}
