import type { JsonObject } from "../platform/json.js";
import { hasPlaceholder } from "../platform/tokens.js";
import {
  describeVersions,
  isLaterVersion,
  newestOf,
  toVersion,
  type ManifestKind,
  type Version,
} from "../platform/versions.js";
import { placeOf } from "../source/place.js";
import { PackageReader } from "./files/reader.js";

/** Manifests without a declarative agent had API-based message extensions from this version. */
const OLDER_APP_VERSIONS = ["1.17"];

/**
 * The version that a manifest states, and with that its schema. Where it states none that can be, the newest
 * stands in, so that no feature counts as too new.
 */
export function readVersion<K extends ManifestKind>(
  reader: PackageReader,
  kind: K,
  json: JsonObject,
  key: string,
): Version<K> {
  const written = json[key];
  const version = toVersion(kind, written);
  const at = placeOf(json, key);
  const values = { key, kind, version: JSON.stringify(written) ?? "missing", known: describeVersions(kind) };
  if (isLaterVersion(kind, written))
    reader.report("unknown-manifest-version", at, { ...values, newest: newestOf(kind) });
  if (version ?? (kind === "app" && OLDER_APP_VERSIONS.includes(String(written))))
    reader.documents.push({ kind, version: String(written), json });
  else if (typeof written === "string" && hasPlaceholder(written))
    reader.report("unknown-manifest-version/placeholder", at, values);
  else reader.report("invalid-manifest/version", at, values);
  // It may be another kind of file altogether.
  reader.isIncomplete ||= written === undefined;
  return version ?? newestOf(kind);
}
