// Checks the way from a response to one result, and then the cards that show the result.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import { inferResults } from "../../model/cards/inference.js";
import { parseJsonPath, toJsonPath } from "../../model/cards/json-path.js";
import { alternativesOf, itemsOf, type PathResult } from "../../model/shapes/lookup.js";
import { UNKNOWN, type Shape } from "../../model/shapes/shape.js";
import type { JsonObject } from "../../platform/json.js";
import type { Place } from "../../source/place.js";
import { resolveCard } from "./bindings.js";
import { explainMiss, matches, mendPath, placesOfResults, tryPath } from "./paths.js";
import { advise, describeShapes } from "./wording.js";

export interface ResultsQuery {
  /** The function's name. */
  name: string;
  response: Shape | undefined;
  /** As a JSONPath. */
  path: string;
  at: Place;
  /** The path as the author wrote it, and another in the same notation. */
  written: string;
  spell: (path: string) => string;
  /** What is to be found in one result. */
  partPaths: readonly string[];
  cards: readonly JsonObject[];
}

/** The type of one result. It is unknown after a fault, so that nothing else is blamed. */
export function checkResults(query: ResultsQuery, report: Report): readonly Shape[] {
  const { name, response, path, at, written, spell } = query;
  if (!response) {
    report("json-path-no-match/no-body", at, { name });
    return [UNKNOWN];
  }
  const result = tryPath([response], path);
  if (!result) return [UNKNOWN];

  if (result.miss) {
    const inferred = inferResults(response, undefined, {});
    const better =
      mendPath([response], path, result.miss) ??
      pathThatFits(query, response) ??
      (inferred && toJsonPath(inferred.path));
    const meant = better && spell(better);
    const values = {
      path: written,
      reason: explainMiss(result.miss),
      advice: advise(meant, result.miss.within),
    };
    // A type that leaves out the API's envelope looks just like this, and the fix would break a path that works.
    const dropsLevel = better !== undefined && depthOf(better) < depthOf(path);
    report("json-path-no-match", at, values, dropsLevel ? [] : fixesTo(meant, at, written));
    return [UNKNOWN];
  }

  const item = itemsOf(result.found);
  // When several names are missing here and all are present elsewhere, the mistake is the path.
  const better = missingNames(query, item) > 1 ? pathThatFits(query, response) : undefined;
  if (better !== undefined) {
    const meant = spell(better);
    report(
      "json-path-no-match/level",
      at,
      { path: written, type: describeShapes(item), meant },
      fixesTo(meant, at, written),
    );
    return [UNKNOWN];
  }
  if (isNested(result)) report("nested-data-path", at, { path: written });
  return alternativesOf(item).length > 0 ? item : [UNKNOWN];
}

function depthOf(path: string): number {
  return parseJsonPath(path).steps?.filter(({ selectors }) => selectors[0]?.kind === "name").length ?? 0;
}

function missingNames({ partPaths, cards }: ResultsQuery, item: readonly Shape[]): number {
  const inPaths = partPaths.flatMap((path) => tryPath(item, path)?.miss?.selector ?? []);
  const inCards = cards.flatMap((card) => resolveCard(card, item)).flatMap(({ unknowns }) => unknowns);
  return new Set([...inPaths, ...inCards].map((each) => ("name" in each ? each.name : ""))).size;
}

/** A path to described objects that have all that the citation and the cards ask for. */
function pathThatFits(query: ResultsQuery, response: Shape): string | undefined {
  if (query.partPaths.length + query.cards.length === 0) return undefined;
  return placesOfResults([response])
    .map(toJsonPath)
    .find((path) => {
      const item = itemsOf(tryPath([response], path)?.found ?? []);
      const takesAnyName = matches(item, "$['']");
      return item.length > 0 && !takesAnyName && missingNames(query, item) === 0;
    });
}

/** Microsoft's guide has `$.content[0].results` as a path that works, and warns of any more than that. */
function isNested({ found, listSelectors }: PathResult): boolean {
  const levels = listSelectors.length + Number(alternativesOf(found).some(({ kind }) => kind === "array"));
  return levels > (listSelectors[0]?.kind === "index" ? 2 : 1);
}
