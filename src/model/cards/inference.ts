// Finds the results in a response type, and the parts of a citation in one result.
import { groupBy } from "../../permissions/collections.js";
import { COPILOT_NAMES } from "../../platform/citations.js";
import type { CitationPaths } from "../../platform/manifests.js";
import { foldKey } from "../../source/place.js";
import { alternativesOf, followPath, itemsOf } from "../shapes/lookup.js";
import { isScalar, withoutNull, type ObjectShape, type Shape, type ShapeProperty } from "../shapes/shape.js";
import { toWords, words } from "../text.js";
import { namesOf, parseJsonPath } from "./json-path.js";

/** A value within one result. */
export interface ResultField {
  path: string[];
  property: ShapeProperty;
}

const PARTS = ["title", "subtitle", "thumbnail_url", "url"] as const;

type Part = (typeof PARTS)[number];

export interface InferredResults {
  /** From the response to the result, or to the list of them. Empty where the author's path does more than name. */
  path: string[];
  item: ObjectShape;
  /** Where a discriminated union has an envelope, its member for the variant, and the variants as one. */
  payload?: { name: string; item: ObjectShape };
  fields: Partial<Record<Part, ResultField>>;
}

const NAMES: Readonly<Record<Part, readonly string[]>> = {
  title: [...COPILOT_NAMES.title, ...words("label headline full_name")],
  subtitle: [...COPILOT_NAMES.subtitle, ...words("abstract excerpt overview details body text content")],
  // Where there is an `html_url`, the `url` is the API's own.
  url: [...words("display_url web_url html_url"), ...COPILOT_NAMES.url, "permalink"],
  thumbnail_url: [...COPILOT_NAMES.thumbnail_url, ...words("image photo_url avatar_url")],
};

export const RESULT_NAMES = [...COPILOT_NAMES.list, "result", "hits"];

// These are matched against a name in words, so that `coverage` is no cover and `paid` no id.
const IMAGE = /\b(image|img|photo|picture|thumbnail|thumb|avatar|logo|icon|cover|poster)s?\b/i;
const PAGING = /\b(next|prev|previous|delta|odata)\b/i;
const SECRET = /\b(password|passcode|secret|token|api ?key|credentials?)\b/i;
const IDENTIFIER = /\b(id|uuid|guid|etag)$/i;

/** `undefined` when the type does not say. What the author gave in `dataPath` and `given` is followed. */
export function inferResults(
  response: Shape | undefined,
  dataPath: string | undefined,
  given: CitationPaths,
): InferredResults | undefined {
  if (!response) return undefined;
  const { path, found } = dataPath === undefined ? findResults(response) : follow(response, dataPath);
  const item = toObject(itemsOf(found));
  if (!item) return undefined;

  const fields: InferredResults["fields"] = {};
  for (const part of PARTS) {
    const own = given[part] === undefined ? undefined : fieldAt(item, namesOf(given[part]) ?? []);
    if (own) fields[part] = own;
  }
  const payload = payloadOf(itemsOf(found), item);
  const candidates = candidatesIn(payload?.item ?? item);
  for (const part of PARTS.filter((each) => given[each] === undefined)) {
    const field = candidates[part]
      .map((each) => inPayload(payload, each))
      .find((each) => !Object.values(fields).some((used) => isSame(used, each)));
    if (field) fields[part] = field;
  }
  const { title, subtitle, url, thumbnail_url } = fields;
  const ordered = Object.entries({ title, subtitle, url, thumbnail_url }).filter(([, field]) => field);
  return { path, item, payload, fields: Object.fromEntries(ordered) };
}

export function inPayload(payload: InferredResults["payload"], field: ResultField): ResultField {
  return payload ? { ...field, path: [payload.name, ...field.path] } : field;
}

/** An envelope has two members: a constant that names the variant, and the variant. */
function payloadOf(results: readonly Shape[], merged: ObjectShape): InferredResults["payload"] {
  const alternatives = alternativesOf(results);
  const payloads = alternatives.flatMap((shape) => {
    const properties = shape.kind === "object" ? shape.properties : [];
    const others = properties.filter(({ shape }) => !isScalar(shape) || shape.values?.length !== 1);
    return properties.length === 2 && others.length === 1 ? others : [];
  });
  const [name, other] = new Set(payloads.map((payload) => payload.name));
  const item = toObject(payloads.map(({ shape }) => shape));
  // A union's default variant has no envelope.
  const isEnveloped = payloads.length === alternatives.length || candidatesIn(merged).title.length === 0;
  return name !== undefined && other === undefined && item && isEnveloped ? { name, item } : undefined;
}

export function isSame(one: ResultField, other: ResultField): boolean {
  return one.path.join("\n") === other.path.join("\n");
}

/** For each part, the values that could be it, the likeliest first. */
function candidatesIn(item: ObjectShape): Record<Part, ResultField[]> {
  const shown = item.properties.filter((property) => !isConfidential(property));
  const texts = shown.filter(isText);
  const prose = texts.filter((property) => !isLink(property));
  const plain = prose.filter((property) => isPlainText(property) && !isIdentifier(property));
  const links = texts.filter((property) => isLink(property) && !is(PAGING, property));
  const own = (...lists: ShapeProperty[][]): ResultField[] =>
    lists.flat().map((property) => ({ path: [property.name], property }));
  const nested = (holders: ShapeProperty[], inner: readonly string[]): ResultField[] =>
    holders.flatMap((holder) => fieldsWithin(holder, inner));
  const images = shown.filter((property) => is(IMAGE, property));

  return {
    title: own(
      byName(prose, NAMES.title),
      plain.filter((property) => is(/\b(name|title)$/i, property)),
      byName(prose, ["summary"]),
      plain.filter((property) => !property.optional && byName([property], NAMES.subtitle).length === 0),
      plain,
      shown.filter((property) => isScalar(withoutNull(property.shape)) && is(/\b(id|number)$/i, property)),
    ),
    subtitle: own(byName(prose, NAMES.subtitle)),
    thumbnail_url: [
      ...own(
        byName(texts, NAMES.thumbnail_url),
        links.filter((link) => images.includes(link)),
      ),
      ...nested(images, words("url src href")),
    ],
    url: [
      ...own(
        byName(texts, NAMES.url),
        links.filter((link) => !images.includes(link)),
      ),
      ...nested(byName(shown, words("links urls link")), [...words("html web"), ...NAMES.url]),
    ],
  };
}

/** The texts of these names in an object that a result holds. */
export function fieldsWithin(holder: ShapeProperty, inner: readonly string[]): ResultField[] {
  const texts = toObject([holder.shape])?.properties.filter(isText) ?? [];
  return byName(texts, inner).map((property) => ({ path: [holder.name, property.name], property }));
}

interface Selection {
  path: string[];
  found: readonly Shape[];
}

function follow(response: Shape, dataPath: string): Selection {
  const { steps } = parseJsonPath(dataPath);
  return { path: namesOf(dataPath) ?? [], found: steps ? followPath([response], steps).found : [] };
}

export function leadsNowhere(response: Shape | undefined, dataPath: string): boolean {
  return response !== undefined && follow(response, dataPath).found.length === 0;
}

/** A list under a well-known name, or the only list in a wrapper; or else the response itself. */
export function findResults(response: Shape, path: string[] = []): Selection {
  const itself = { path, found: [response] };
  const shape = toObject([response]);
  if (!shape || path.length > 3) return itself;

  const holders = shape.properties.filter(
    (property) => toObject(itemsOf([property.shape])) && !is(/^(errors?|warnings|links|facets)$/i, property),
  );
  // An object with a title or an id of its own is the result, whatever lists it has.
  const isResult = byName(shape.properties, [...NAMES.title, "id", `${shape.name}Id`]).length > 0;
  const lists = holders.filter((holder) => withoutNull(holder.shape).kind === "array");
  const [named] = byName(holders, isResult ? ["results"] : RESULT_NAMES);
  const only = shape.properties.length === 1 ? holders : isResult ? [] : lists;
  const holder = named ?? (only.length === 1 ? only[0] : undefined);
  return holder ? findResults(holder.shape, [...path, holder.name]) : itself;
}

/** The objects among these shapes as one, in which a property that some of them lack is optional. */
function toObject(shapes: readonly Shape[]): ObjectShape | undefined {
  const alternatives = alternativesOf(shapes);
  const objects = alternatives.filter((shape) => shape.kind === "object");
  const [first] = objects;
  if (!first || alternatives.length === 1) return first;

  const members = objects.flatMap(({ properties }) => properties);
  const properties = [...groupBy(members, ({ name }) => name).values()].flatMap((all): ShapeProperty[] => {
    const [property] = all;
    const kinds = new Set(all.map(({ shape }) => withoutNull(shape).kind));
    const optional = all.length < alternatives.length || all.some(mayBeAbsent);
    if (kinds.size > 1) return [];
    const variants = [...new Set(all.map(({ shape }) => shape))];
    const differs = kinds.has("object") && variants.length > 1;
    return [
      { ...property, optional, shape: differs ? { kind: "union", name: "", variants } : property.shape },
    ];
  });
  return { kind: "object", name: first.name, properties };
}

function fieldAt(item: ObjectShape, path: string[]): ResultField | undefined {
  let property: ShapeProperty | undefined;
  for (const name of path) {
    property = toObject([property?.shape ?? item])?.properties.find((each) => each.name === name);
    if (!property) return undefined;
  }
  return property && { path, property };
}

export function byName(properties: readonly ShapeProperty[], wanted: readonly string[]): ShapeProperty[] {
  const folded = properties.map(({ name }) => foldKey(name));
  return wanted.map(foldKey).flatMap((name) => properties.filter((_, index) => folded[index] === name));
}

function is(pattern: RegExp, { name }: ShapeProperty): boolean {
  return pattern.test(toWords(name));
}

function formatOf({ shape }: ShapeProperty): string | undefined {
  const scalar = withoutNull(shape);
  return isScalar(scalar) ? scalar.format : undefined;
}

function isText({ shape }: ShapeProperty): boolean {
  return withoutNull(shape).kind === "string";
}

function isPlainText(property: ShapeProperty): boolean {
  const shape = withoutNull(property.shape);
  return isScalar(shape) && !shape.format && !shape.values && !is(PAGING, property);
}

export function mayBeAbsent({ optional, shape }: ShapeProperty): boolean {
  return optional || shape.kind === "union";
}

export function isLink(property: ShapeProperty): boolean {
  const isAddress = /^ur[il]$/.test(formatOf(property) ?? "") || is(/\b(ur[il]|link|href)$/i, property);
  return isText(property) && isAddress;
}

export function isIdentifier(property: ShapeProperty): boolean {
  return is(IDENTIFIER, property) || formatOf(property) === "uuid";
}

/** What nobody asked to have shown should not include a secret. */
export function isConfidential(property: ShapeProperty): boolean {
  return formatOf(property) === "password" || (isText(property) && is(SECRET, property));
}
