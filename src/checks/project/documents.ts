// The files that an author wrote, or had a part in, against their published schemas.
import type { Report } from "../../diagnostics/report.js";
import { appNeeds } from "../../model/needs.js";
import { listTextFields } from "../../model/text-fields.js";
import type { AppPackage, Project, WrittenDocument } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asArray, asObject, objectsWithin, type JsonObject } from "../../platform/json.js";
import { isAtLeast } from "../../platform/versions.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { findSchemaFaults, newestInPlaceOf, type SchemaFault } from "./schema.js";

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

const VERSION_KEYS: Readonly<Record<string, string>> = {
  app: "manifestVersion",
  agent: "version",
  plugin: "schema_version",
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
  const documents = new Map(packages.flatMap(documentsOf).map((each) => [each.json, each]));
  for (const { kind, version, json, isSettled } of documents.values()) {
    const newest = newestInPlaceOf(kind, version);
    for (const fault of await findSchemaFaults(kind, version, json)) {
      const { at, path, reason, isUnknown } = fault;
      if (isCovered(fault, json) || isSettled?.(fault) || (newest && path === VERSION_KEYS[kind])) continue;
      if (kind === "openapi") {
        report("invalid-openapi", at, { path, reason });
        continue;
      }
      const values = { path, reason, version, document: NAMES[kind] };
      if (newest && isUnknown) report("unknown-manifest-version/member", at, { ...values, newest });
      else
        report(
          kind === "app" || kind === "language" ? "invalid-app-manifest" : "invalid-manifest",
          at,
          values,
        );
    }
  }
}

/** `isSettled` tells a fault that a compile mends, or judges in its own way. */
function documentsOf(
  appPackage: AppPackage,
): (WrittenDocument & { isSettled?(fault: SchemaFault): boolean })[] {
  const { app, localization, extension, written } = appPackage;
  if (written) return written;
  const { version, manifest } = app;
  // What the version lacks has been reported, and would only come up again.
  if (appNeeds(manifest).some(({ since }) => !isAtLeast("app", version, since))) return [];
  const texts = listTextFields(appPackage).map(({ key }) => key);
  const hasEmptyCommand = extension?.commands.some(({ entry }) => asArray(entry.parameters).length === 0);
  const isSettled = ({ path }: SchemaFault): boolean =>
    texts.includes(path) ||
    /^localizationInfo.*Tag$/.test(path) ||
    (hasEmptyCommand === true && path.endsWith(".parameters"));
  const languages = localization?.languages.flatMap<JsonObject>(({ document }) => document ?? []) ?? [];
  return [
    ...(app.isDefault ? [] : [{ kind: "app", version, json: manifest, isSettled } as const]),
    ...languages.map((json) => ({
      kind: "language" as const,
      version,
      json,
      // The texts that a language file must have are filled in where it lacks them.
      isSettled: (fault: SchemaFault) => isSettled(fault) || fault.at === placeOf(json),
    })),
  ];
}
