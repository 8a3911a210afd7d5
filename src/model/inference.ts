// Finds the results in a response type, and the parts of a citation in one result.
import type { CitationPaths } from "../platform/manifests.js";
import { foldKey } from "../source/place.js";
import { isScalar, withoutNull, type ObjectShape, type Shape, type ShapeProperty } from "./shape.js";

/** A value within one result. */
export interface ResultField {
  path: string[];
  property: ShapeProperty;
}

type Part = "title" | "subtitle" | "url" | "thumbnail_url";

export interface InferredResults {
  /** From the response to the result, or to the list of them. */
  path: string[];
  item: ObjectShape;
  fields: Partial<Record<Part, ResultField>>;
}

/** The names that Copilot itself looks for come first, in its order. */
const NAMES: Record<Part | "list", string[]> = {
  list: ["results", "items", "data", "value", "records", "entries"],
  title: [
    "display_title",
    "title",
    "name",
    "display_name",
    "web_title",
    "subject",
    "heading",
    "caption",
    "label",
  ],
  subtitle: ["subtitle", "description", "summary", "snippet", "source", "provider", "site_name", "highlight"],
  url: [
    "display_url",
    "web_url",
    "html_url",
    "url",
    "citation_url",
    "reference_url",
    "website_url",
    "web_link",
    "link",
    "href",
  ],
  thumbnail_url: [
    "thumbnail_url",
    "thumbnail",
    "image_url",
    "logo_url",
    "icon_url",
    "image",
    "photo_url",
    "avatar_url",
  ],
};

const IMAGE_NAME = /image|photo|picture|thumbnail|avatar|logo|icon|cover/i;

/** `undefined` when the type does not say. What the author gave in `dataPath` and `given` is followed. */
export function inferResults(
  response: Shape | undefined,
  dataPath: string | undefined,
  given: CitationPaths,
): InferredResults | undefined {
  const path = dataPath === undefined ? response && findResults(response) : toPropertyPath(dataPath);
  const item = path && itemOf(follow(response, path)?.shape ?? (path.length === 0 ? response : undefined));
  if (!path || !item) return undefined;

  const fields: InferredResults["fields"] = {};
  const texts = item.properties.filter(({ shape }) => withoutNull(shape).kind === "string");
  const links = texts.filter(isLink);
  const plain = texts.filter((property) => isPlainText(property) && !/id$/i.test(property.name));
  const fallbacks: Record<Part, ShapeProperty[]> = {
    thumbnail_url: links.filter(({ name }) => IMAGE_NAME.test(name)),
    url: links.filter(({ name }) => !IMAGE_NAME.test(name)),
    title: [
      ...plain.filter(({ name }) => /(name|title)$/i.test(name)),
      ...plain.filter(({ optional }) => !optional),
      ...plain,
    ],
    subtitle: [],
  };
  const parts: Part[] = ["title", "subtitle", "url", "thumbnail_url"];
  for (const part of parts) {
    const own = toPropertyPath(given[part] ?? "");
    const property = own && follow(item, own);
    if (own && property) fields[part] = { path: own, property };
  }
  for (const part of parts.filter((each) => given[each] === undefined)) {
    const candidates = [...byName(texts, NAMES[part]), ...fallbacks[part]];
    const property = candidates.find(
      (each) => !Object.values(fields).some((field) => field.property === each),
    );
    if (property) fields[part] = { path: [property.name], property };
  }
  return { path, item, fields };
}

/** A list under a well-known name, or the only list in a wrapper; or else the response itself. */
function findResults(response: Shape, depth = 0): string[] {
  const shape = withoutNull(response);
  if (shape.kind !== "object" || depth > 2) return [];
  const holders = shape.properties.filter((property) => itemOf(property.shape));
  const isList = (property: ShapeProperty): boolean => withoutNull(property.shape).kind === "array";
  // An object with a title of its own is the result, whatever lists it has.
  const isResult = byName(shape.properties, NAMES.title).length > 0;
  const [named] = byName(holders, NAMES.list).filter((holder) => !isResult || holder.name === "results");
  const lists = holders.filter(isList);
  const isWrapper = shape.properties.length === 1;
  const holder =
    named ?? (isResult ? undefined : isWrapper ? holders[0] : lists.length === 1 ? lists[0] : undefined);
  return holder ? [holder.name, ...findResults(holder.shape, depth + 1)] : [];
}

function itemOf(results: Shape | undefined): ObjectShape | undefined {
  const shape = results && withoutNull(results);
  const item = shape?.kind === "array" ? withoutNull(shape.items) : shape;
  return item?.kind === "object" ? item : undefined;
}

function follow(root: Shape | undefined, path: readonly string[]): ShapeProperty | undefined {
  let found: ShapeProperty | undefined;
  for (const name of path) {
    const holder = found?.shape ?? root;
    const shape = holder && withoutNull(holder);
    found =
      shape?.kind === "object" ? shape.properties.find((property) => property.name === name) : undefined;
    if (!found) return undefined;
  }
  return found;
}

function byName(properties: readonly ShapeProperty[], names: readonly string[]): ShapeProperty[] {
  return names.flatMap((name) => properties.filter((property) => foldKey(property.name) === foldKey(name)));
}

export function isLink({ name, shape }: ShapeProperty): boolean {
  const scalar = withoutNull(shape);
  return (
    scalar.kind === "string" &&
    (/^ur[il]$/.test(scalar.format ?? "") || /(^|_)(ur[il]|link)$|(Ur[il]|URL|Link)$/.test(name))
  );
}

function isPlainText(property: ShapeProperty): boolean {
  const shape = withoutNull(property.shape);
  return isScalar(shape) && !shape.format && !shape.values && !isLink(property);
}

/** The names in a JSONPath such as `$.a.b[*]`; `undefined` for any path that does more. */
function toPropertyPath(jsonPath: string): string[] | undefined {
  return /^\$((?:\.[\p{L}_][\p{L}\d_]*)*)(?:\[\*\])?$/u.exec(jsonPath)?.[1]?.split(".").slice(1);
}

export function toJsonPath(path: readonly string[]): string {
  return `$${path.map((name) => (/^[A-Za-z_]\w*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`)).join("")}`;
}
