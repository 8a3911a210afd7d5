// Follows one JSONPath through a type, and works out what was meant when it leads nowhere.
import { fixesTo } from "../../diagnostics/fix.js";
import type { Report } from "../../diagnostics/report.js";
import {
  functionsIn,
  parseJsonPath,
  PATH_FUNCTIONS,
  toSegment,
  type PathStep,
} from "../../model/cards/json-path.js";
import { alternativesOf, followPath, type Miss, type PathResult } from "../../model/shapes/lookup.js";
import type { Shape } from "../../model/shapes/shape.js";
import { hasPlaceholder } from "../../platform/tokens.js";
import type { Place } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { advise, describeShapes, lacks, meantProperty } from "./wording.js";

/** `undefined` for a path that cannot be judged. */
export function tryPath(shapes: readonly Shape[], path: string): PathResult | undefined {
  const steps = hasPlaceholder(path) ? undefined : parseJsonPath(path).steps;
  return steps && followPath(shapes, steps);
}

export function matches(shapes: readonly Shape[], path: string): boolean {
  return (tryPath(shapes, path)?.found.length ?? 0) > 0;
}

export function checkSyntax(path: string, at: Place, report: Report): PathStep[] | undefined {
  const { steps, faultAt } = hasPlaceholder(path) ? {} : parseJsonPath(path);
  if (steps) checkFunctions(path, at, report);
  if (faultAt === undefined) return steps;
  const meant = repair(path);
  const [found] = path.slice(faultAt);
  const reason =
    faultAt === 0
      ? 'it must start with "$"'
      : found === undefined
        ? "it ends too early"
        : `"${found}" cannot stand at position ${faultAt + 1}`;
  const fixes = fixesTo(meant, at, path);
  report(
    /^https?:/.test(path) ? "invalid-json-path/url" : "invalid-json-path",
    at,
    { path, reason, advice: advise(meant) },
    fixes,
  );
  return undefined;
}

export function checkFunctions(path: string, at: Place, report: Report): void {
  for (const name of new Set(functionsIn(path))) {
    if (PATH_FUNCTIONS.includes(name)) continue;
    const meant = closest(name, PATH_FUNCTIONS);
    const advice = advise(meant) || ` It has: ${PATH_FUNCTIONS.join(", ")}.`;
    report(
      "json-path-unknown-function",
      at,
      { path, name, advice },
      fixesTo(meant, at, `${name}(`, `${meant}(`),
    );
  }
}

/** Mends a missing `$.`, a card's `${…}`, `[]` for `[*]`, and a name that needs quotes. */
function repair(path: string): string | undefined {
  const bare = path
    .trim()
    .replace(/^\$\{(.*)\}$/, "$1")
    .replace(/^\$?\.?/, "")
    .replace(/\.(?=\[)|\.$/g, "")
    .replaceAll("[]", "[*]");
  const rooted = /^(\[|$)/.test(bare) ? `$${bare}` : `$.${bare}`;
  const quoted = rooted.replace(/\.(@\w+\.\w+|[\w@$ -]+)(?=$|[.[])/g, (_, name: string) => toSegment(name));
  return [rooted, quoted].find((candidate) => parseJsonPath(candidate).steps);
}

export function explainMiss({ selector, within }: Miss): string {
  if (selector.kind === "name") return lacks(within, selector.name);
  return `${describeShapes(within).replace(/^an? /, "the ")} is not a list`;
}

/** The path with the name that it stopped at put right, or with a step into the list that it stopped at. */
export function mendPath(
  shapes: readonly Shape[],
  path: string,
  { selector, within }: Miss,
): string | undefined {
  if (selector.kind !== "name") return undefined;
  const { name } = selector;
  const meant = meantProperty(within, name);
  const isList = alternativesOf(within).some(({ kind }) => kind === "array");
  if (meant === undefined && !isList) return undefined;

  const candidates = [`.${name}`, `['${name}']`, `["${name}"]`].flatMap((spelling) => {
    const parts = path.split(spelling);
    const replacement = meant === undefined ? `[0]${spelling}` : toSegment(meant);
    return parts
      .slice(1)
      .map(
        (_, index) =>
          parts.slice(0, index + 1).join(spelling) + replacement + parts.slice(index + 1).join(spelling),
      )
      .map((candidate) => candidate.replace(/(?<!\.)\.\[/, "..["));
  });
  return candidates.find((candidate) => matches(shapes, candidate));
}

/** The paths to the objects and lists near the top of a response. */
export function placesOfResults(response: readonly Shape[], prefix: string[] = []): string[][] {
  const holders = alternativesOf(response)
    .flatMap((shape) => (shape.kind === "object" ? shape.properties : []))
    .filter(({ shape }) => alternativesOf([shape]).some(({ kind }) => kind === "object" || kind === "array"));
  const inner = holders.flatMap(({ name, shape }) =>
    prefix.length < 1 ? placesOfResults([shape], [...prefix, name]) : [[...prefix, name]],
  );
  return [prefix, ...inner];
}
