// Checks the parts of a citation against the type of one result.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { byName } from "../../model/cards/inference.js";
import { parseJsonPath } from "../../model/cards/json-path.js";
import { alternativesOf, itemsOf, propertiesOf, saysNothing } from "../../model/shapes/lookup.js";
import { isScalar, type Shape } from "../../model/shapes/shape.js";
import { COPILOT_NAMES } from "../../platform/citations.js";
import { CITATION_KEYS, type CitationPaths, type ResponseSemantics } from "../../platform/manifests.js";
import { placeOf, type Place } from "../../source/place.js";
import { checkSyntax, explainMiss, matches, mendPath, tryPath } from "./paths.js";
import { advise, describeShapes } from "./wording.js";

const PART_NAMES: Readonly<Record<keyof CitationPaths, string>> = {
  title: "a title",
  subtitle: "a subtitle",
  url: "a link",
  thumbnail_url: "an image",
  information_protection_label: "a sensitivity label",
  template_selector: "the card that it selects",
};

/** Gives the reasons for which paths matched nothing. */
export function checkCitation(
  semantics: ResponseSemantics,
  response: Shape,
  item: readonly Shape[],
  report: Report,
): Set<string> {
  const reasons = new Set<string>();
  const { properties = {}, data_path: dataPath } = semantics;
  for (const key of CITATION_KEYS) {
    const path = properties[key];
    if (path === undefined) continue;
    const at = placeOf(properties, key);
    const result = checkSyntax(path, at, report) && tryPath(item, path);
    if (!result) continue;
    const values = { path, part: PART_NAMES[key] };
    const { miss, found } = result;
    if (miss) {
      const meant = fromResult(path, dataPath, item) ?? mendPath(item, path, miss);
      const reason = explainMiss(miss);
      const fixes = fixesTo(meant, at, path);
      report("json-path-no-match/part", at, { ...values, reason, advice: advise(meant, miss.within) }, fixes);
      reasons.add(reason);
    } else if (key === "template_selector") {
      checkSelector(path, found, response, at, report);
    } else if (key !== "information_protection_label" && !mayFill(key, found)) {
      report("json-path-no-match/type", at, { ...values, type: describeShapes(found) });
    }
  }
  return reasons;
}

/** A path that starts at the response, where it should start at the result. */
function fromResult(path: string, dataPath: string, item: readonly Shape[]): string | undefined {
  const list = dataPath.replace(/\[\*\]$/, "");
  const rest = path.startsWith(list) ? `$${path.slice(list.length).replace(/^\[(\*|\d+)\]/, "")}` : undefined;
  return rest !== undefined && rest !== "$" && matches(item, rest) ? rest : undefined;
}

function mayFill(key: keyof CitationPaths, found: readonly Shape[]): boolean {
  const isAddress = key === "url" || key === "thumbnail_url";
  return alternativesOf(found).some(
    (shape) => saysNothing(shape) || (isAddress ? shape.kind === "string" : isScalar(shape)),
  );
}

function checkSelector(
  path: string,
  found: readonly Shape[],
  response: Shape,
  at: Place,
  report: Report,
): void {
  const alternatives = alternativesOf(found);
  if (!alternatives.some((shape) => shape.kind === "string" || saysNothing(shape))) {
    return report("invalid-template-selector", at, { path, type: describeShapes(found) });
  }
  const value = alternatives
    .flatMap((shape) => (shape.kind === "string" ? (shape.values ?? []) : []))
    .map(String)
    .find((each) => parseJsonPath(each).faultAt !== undefined || tryPath([response], each)?.miss);
  if (value !== undefined) report("invalid-template-selector/value", at, { path, value });
}

/** Copilot looks for a title by itself only when the function names no part at all. */
export function checkTitle(
  name: string,
  semantics: ResponseSemantics,
  item: readonly Shape[],
  report: Report,
): void {
  const { title, subtitle, url, thumbnail_url: image } = semantics.properties ?? {};
  if (title !== undefined) return;
  if (subtitle === undefined && url === undefined && image === undefined) {
    const lists = byName(propertiesOf(item), COPILOT_NAMES.list).map(({ shape }) => shape);
    const searched = alternativesOf([...item, ...itemsOf(lists)]);
    const isOpen = searched.some(
      (shape) => saysNothing(shape) || (shape.kind === "object" && shape.additional),
    );
    if (isOpen || byName(propertiesOf(searched), COPILOT_NAMES.title).length > 0) return;
  }
  report("citation-missing-title", placeOf(semantics, "properties"), {
    name,
    advice: advise(undefined, item),
  });
}
