// `@card`, `@responseSemantics`, `@capabilities` and Kiota's extensions say the same in different shapes.
import { asObject, asString, type JsonObject } from "../platform/json.js";
import { CITATION_KEYS, type CitationPaths } from "../platform/manifests.js";
import { foldKey, originOf, placed, placeMember, placeOf, type Place } from "../source/place.js";

export interface WrittenSemantics {
  data_path?: string;
  properties: CitationPaths;
  /** The path of a card's file, a card, or `false` for none. */
  card?: string | JsonObject | false;
  oauth_card_path?: string;
  /** Whether what is left out is to be inferred from the response type. */
  infer: boolean;
}

interface Found {
  value: unknown;
  at: Place;
}

export function toSemantics(written: object, at: Place, infer: boolean): WrittenSemantics {
  const nested = asObject(find(written, "properties")?.value);
  const properties = placed<CitationPaths>({}, nested ? placeOf(nested) : placeOf(written));
  for (const key of CITATION_KEYS) {
    const path = find(nested, key) ?? find(written, key);
    // Existing projects write "" for a part that they do not have.
    if (typeof path?.value !== "string" || path.value === "") continue;
    properties[key] = path.value;
    placeMember(properties, key, path);
  }

  const card = findCard(written);
  const dataPath = find(written, "data_path");
  const oauthCardPath = find(written, "oauth_card_path");
  const semantics: WrittenSemantics = {
    data_path: asString(dataPath?.value),
    properties,
    card: card?.value === false ? false : (asString(card?.value) ?? asObject(card?.value)),
    oauth_card_path: asString(oauthCardPath?.value) || undefined,
    infer,
  };
  return placed(semantics, at, { data_path: dataPath, card, oauth_card_path: oauthCardPath });
}

function findCard(written: object): Found | undefined {
  const card = find(written, "card") ?? find(written, "file") ?? find(written, "static_template");
  const inline = asObject(card?.value);
  return inline && Object.keys(inline).join() === "file" ? find(inline, "file") : card;
}

function find(holder: object | undefined, key: string): Found | undefined {
  if (!holder) return undefined;
  const spelling = Object.keys(holder).find((name) => foldKey(name) === foldKey(key));
  if (spelling === undefined) return undefined;
  return { value: Reflect.get(holder, spelling), at: originOf(holder, spelling)?.at ?? placeOf(holder) };
}
