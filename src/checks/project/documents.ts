// The files of a package that was written by hand, against their published schemas.
import type { Report } from "../../diagnostics/report.js";
import type { Project } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asArray, asObject, objectsWithin } from "../../platform/json.js";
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

/** Each of these says that the schema does not apply to the object that has the fault. */
const ABOUT_AN_OBJECT =
  /^(version-too-low|invalid-card|invalid-function-parameter|empty-scope|invalid-server-url)$/;

/** It runs last, and leaves out what one of `errors` has said in better words. */
export async function checkDocuments(
  { packages }: Project,
  errors: readonly Said[],
  report: Report,
): Promise<void> {
  const keyOf = ({ file, offset }: Place): string => `${offset} ${file.path}`;
  const said = groupBy(errors, ({ at }) => keyOf(at));
  const saidAt = (at: Place | undefined): Said[] => (at && said.get(keyOf(at))) ?? [];
  const membersOf = (value: object): (Place | undefined)[] =>
    Object.keys(value).map((key) => findPlace(value, key));
  const isCovered = ({ at, value, holder, missing }: SchemaFault, root: object): boolean => {
    const object = missing === undefined ? holder : asObject(value);
    const around = object && object !== root ? [findPlace(object), ...membersOf(object)] : [];
    if (around.flatMap(saidAt).some(({ code }) => ABOUT_AN_OBJECT.test(code))) return true;
    if (missing !== undefined) return saidAt(at).some(({ message }) => message.includes(missing));
    const within = [asArray(value), ...objectsWithin([value ?? null])].flatMap(membersOf);
    return [at, ...within].flatMap(saidAt).length > 0;
  };
  const documents = new Map(packages.flatMap(({ written = [] }) => written).map((each) => [each.json, each]));
  for (const { kind, version, json } of documents.values()) {
    for (const { at, path, reason } of (await findSchemaFaults(kind, version, json)).filter(
      (each) => !isCovered(each, json),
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
