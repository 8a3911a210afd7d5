// The files of a package that was written by hand, against their published schemas.
import type { Report } from "../../diagnostics/report.js";
import type { Project } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asArray, objectsWithin } from "../../platform/json.js";
import { findPlace, type Place } from "../../source/place.js";
import { findSchemaFaults, type SchemaFault } from "./schema.js";

/** An error that has been reported. */
export interface Said {
  code: string;
  message: string;
  at: Place;
}

const NAMES = {
  app: "app manifest",
  language: "language file",
  template: "rendering template",
  agent: "agent manifest",
  plugin: "plugin manifest",
};

/** It runs last, and leaves out what one of `errors` has said in better words. */
export async function checkDocuments(
  { packages }: Project,
  errors: readonly Said[],
  report: Report,
): Promise<void> {
  const keyOf = ({ file, offset }: Place): string => `${offset} ${file.path}`;
  const said = groupBy(errors, ({ at }) => keyOf(at));
  const saidAt = (at: Place | undefined): Said[] => (at && said.get(keyOf(at))) ?? [];
  const isCovered = ({ at, path, value, holder, missing }: SchemaFault): boolean => {
    if (missing !== undefined) return saidAt(at).some(({ message }) => message.includes(missing));
    // A feature that is too new for the version is unknown to its schema.
    const inner = objectsWithin([value ?? null]).flatMap((each) =>
      Object.keys(each).map((key) => findPlace(each, key)),
    );
    const kindOf = path.endsWith(".type") ? [holder && findPlace(holder, "spec")] : [];
    const around = [holder && findPlace(holder), ...kindOf].flatMap(saidAt);
    const items = asArray(value).map((_, index, list) => findPlace(list, index));
    return (
      [at, ...inner, ...items].flatMap(saidAt).length > 0 ||
      around.some(({ code }) => code === "version-too-low")
    );
  };

  const documents = new Map(packages.flatMap(({ written = [] }) => written).map((each) => [each.json, each]));
  for (const { kind, version, json } of documents.values()) {
    for (const { at, path, reason } of (await findSchemaFaults(kind, version, json)).filter(
      (each) => !isCovered(each),
    )) {
      if (kind === "openapi") report("invalid-openapi", at, { path, reason });
      else
        report(kind === "app" || kind === "language" ? "invalid-app-manifest" : "invalid-manifest", at, {
          path,
          reason,
          version,
          document: NAMES[kind],
        });
    }
  }
}
