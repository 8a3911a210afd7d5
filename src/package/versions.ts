import type { JsonObject } from "../platform/json.js";
import { hasPlaceholder } from "../platform/tokens.js";
import { VERSIONS, versionsOf, type ManifestKind, type Version } from "../platform/versions.js";
import { placeOf } from "../source/place.js";
import { PackageReader } from "./files/reader.js";

/** Manifests without a declarative agent had API-based message extensions from this version. */
const OLDER_APP_VERSIONS = ["1.17"];

/**
 * The version that a manifest states, and with that its schema. Where it states none that we know, the latest
 * stands in, so that no feature counts as too new.
 */
export function readVersion<K extends ManifestKind>(
  reader: PackageReader,
  kind: K,
  json: JsonObject,
  key: string,
): Version<K> {
  const all = versionsOf(kind);
  const numbered = all.filter((each) => each !== "devPreview");
  const latest = numbered.at(-1) ?? VERSIONS[kind].preferred;
  const written = json[key];
  const known = all.find((each) => each === written);
  const values = {
    key,
    kind,
    version: JSON.stringify(written) ?? "missing",
    known: kind === "app" ? `${numbered[0]} to ${latest}` : numbered.join(", "),
  };
  if (known ?? (kind === "app" && OLDER_APP_VERSIONS.includes(String(written))))
    reader.documents.push({ kind, version: String(written), json });
  else if (typeof written === "string" && (hasPlaceholder(written) || isLater(written, latest)))
    reader.report("unknown-manifest-version", placeOf(json, key), values);
  else reader.report("invalid-manifest/version", placeOf(json, key), values);
  // It may be another kind of file altogether.
  reader.isIncomplete ||= written === undefined;
  return known ?? latest;
}

function isLater(version: string, latest: string): boolean {
  const shapeOf = (text: string): string => text.replace(/\d+/g, "0");
  return shapeOf(version) === shapeOf(latest) && version.localeCompare(latest, "en", { numeric: true }) > 0;
}
