// How `include` and `exclude` name a property: by the names that lead to it, joined with dots. They start at
// one result, unless the wrapper around the results has a property of the same name.
import { groupBy, unique } from "../permissions/collections.js";
import type { Terms } from "../permissions/types.js";
import { findPlace } from "../source/place.js";
import { byName, findResults, RESULT_NAMES } from "./cards/inference.js";
import { shownBy, type ValuePath } from "./cards/shown.js";
import { alternativesOf, itemsOf, membersNamed, propertiesOf, saysNothing } from "./shapes/lookup.js";
import { UNKNOWN, withoutNull, type ObjectShape, type Shape } from "./shapes/shape.js";
import { partsOf, shapesWithin } from "./shapes/walk.js";
import type { ActionFunction } from "./types.js";

/** Models that refer to each other can have more ways between them than a file should list. */
const MOST_NAMES = 50;
const MOST_STEPS = 5000;

const OF_A_PAGE =
  /next|prev|delta|odata|count|total|pag|cursor|token|more|limit|offset|skip|size|link|meta|error/i;

/**
 * A name for each way to a property. `nameIn` gives the one that it has in an object, and `listedIn` those of its
 * whole list. The result is `undefined` where there are too many ways, or a name could be taken for another property's.
 */
export function namesOfProperty(
  response: Shape,
  nameIn: (object: ObjectShape) => string | undefined,
  listedIn: (object: ObjectShape) => (string | undefined)[],
): string[] | undefined {
  const results = resultsOf(response).path;
  const { paths, isWhole } = pathsTo(response, nameIn);
  // A result's own property stands for those of its kind further in.
  const taken = isWhole ? paths : paths.filter(({ length }) => length <= results.length + 1);
  const names = taken.map((path) => {
    const isInResult = path.length > results.length && results.every((name, at) => name === path[at]);
    const short = path.slice(results.length).join(".");
    return isInResult && !isInWrapper(short, response, results) ? short : path.join(".");
  });
  const isMisread = names.some((name, at) => name !== taken[at]?.at(-1) && isNameIn(response, name));
  const hasRival = taken.some((path) => {
    const holders = path
      .slice(0, -1)
      .reduce((found, name) => membersNamed(elementsWithin(found), name), [response]);
    return elementsWithin(holders).some(
      (each) =>
        each.kind === "object" &&
        each.properties.some(({ name }) => name === path.at(-1)) &&
        !listedIn(each).includes(path.at(-1)),
    );
  });
  return isMisread || hasRival || (!isWhole && names.length === 0) ? undefined : unique(names);
}

/** The shortest come first, and none passes a model twice. */
function pathsTo(
  response: Shape,
  nameIn: (object: ObjectShape) => string | undefined,
): { paths: ValuePath[]; isWhole: boolean } {
  const holders = new Map<Shape, string>();
  const shapes = [...shapesWithin([response])];
  const links = shapes.flatMap((parent) => partsOf(parent).map(({ shape }) => ({ parent, shape })));
  const parents = groupBy(links, ({ shape }) => shape);
  for (const shape of shapes) {
    const name = shape.kind === "object" ? nameIn(shape) : undefined;
    if (name !== undefined) holders.set(shape, name);
  }
  const leading = new Set(holders.keys());
  for (const shape of leading) for (const { parent } of parents.get(shape) ?? []) leading.add(parent);

  const paths: ValuePath[] = [];
  const pending: { shape: Shape; path: ValuePath; around: object[] }[] = [
    { shape: response, path: [], around: [] },
  ];
  for (const { shape, path, around } of pending) {
    // A model has one shape in a list and another outside, and one place.
    const model = (shape.kind === "object" && findPlace(shape)) || shape;
    if (!leading.has(shape) || around.includes(model)) continue;
    if (pending.length > MOST_STEPS || paths.length > MOST_NAMES) return { paths, isWhole: false };
    const name = holders.get(shape);
    if (name !== undefined) paths.push([...path, name]);
    for (const { shape: part, property } of partsOf(shape).filter((each) => leading.has(each.shape)))
      pending.push({
        shape: part,
        path: property ? [...path, property.name] : path,
        around: [...around, model],
      });
  }
  return { paths, isWhole: true };
}

/** Whether a reader of the file would take this name for that of a property of the response. */
export function isNameIn(response: Shape, name: string): boolean {
  return propertiesOf(itemsOf([response, ...resultsOf(response).found])).some((each) => each.name === name);
}

/** Gives, for the lists of a grant, the values that the function shows and would not get. */
export function findHidden({ semantics, response = UNKNOWN }: ActionFunction): (terms: Terms) => string[] {
  let shown: ReturnType<typeof shownBy> | undefined;
  return ({ includedProperties, excludedProperties }) => {
    if (!semantics || !(includedProperties?.length || excludedProperties?.length)) return [];
    shown ??= shownBy(semantics);
    const isUntyped = elementsWithin([response]).every(saysNothing);
    const results = isUntyped ? shown.results : resultsOf(response).path;
    const toPath = (name: string): string =>
      [...(isInWrapper(name, response, results) ? [] : results), name.replaceAll("/", ".")].join(".");
    const [included = [], excluded = []] = [includedProperties, excludedProperties].map((list) =>
      list?.map(toPath),
    );
    const root = results.join(".");
    const hidden = shown.values
      .map((path) => path.join("."))
      .filter((path) => {
        const isOfResult = root === "" || (isWithin(path, root) && path.length > root.length);
        const isListed = included.some((each) => isWithin(path, each) || isWithin(each, path));
        return (
          excluded.some((each) => isWithin(path, each)) || (included.length > 0 && isOfResult && !isListed)
        );
      });
    const outermost = hidden.filter(
      (path) => !hidden.some((other) => other !== path && isWithin(path, other)),
    );
    return unique(
      outermost.map((path) => (root && path.startsWith(`${root}.`) ? path.slice(root.length + 1) : path)),
    );
  };
}

/** A citation may guess that a model's only list holds the results. Here the model must look like a wrapper. */
function resultsOf(response: Shape): { path: ValuePath; found: readonly Shape[] } {
  const path: string[] = [];
  let found = [response];
  for (const name of findResults(response).path) {
    const all = propertiesOf(itemsOf(found));
    const holders = all.filter((each) => each.name === name);
    const isPage =
      holders.some(({ shape }) => withoutNull(shape).kind === "array") &&
      all.every((each) => each.name === name || OF_A_PAGE.test(each.name));
    if (!isPage && byName(holders, RESULT_NAMES).length === 0) break;
    path.push(name);
    found = holders.map(({ shape }) => shape);
  }
  return { path, found };
}

function elementsWithin(shapes: readonly Shape[]): Shape[] {
  return alternativesOf(itemsOf(shapes));
}

function isInWrapper(name: string, response: Shape, results: ValuePath): boolean {
  return results.length > 0 && propertiesOf(itemsOf([response])).some((each) => isWithin(name, each.name));
}

/** A card's bindings fall back on another letter case. */
function isWithin(path: string, outer: string): boolean {
  return `${path}.`.toLowerCase().startsWith(`${outer}.`.toLowerCase());
}
