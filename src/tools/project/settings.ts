// typespec-copilot.yaml: what the commands remember about a project.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { asObject, asString, isJsonObject, type Json } from "../../platform/json.js";
import { LIBRARY_NAME } from "../../platform/names.js";
import { InputError, type TextFile } from "../../source/input-error.js";
import { parseYaml } from "../../source/parse-yaml.js";
import { findPlace, placeOf, placesIn, type Place } from "../../source/place.js";
import { readText } from "../../source/read-file.js";
import { didYouMean } from "../../source/suggest.js";

export const SETTINGS_FILE = "typespec-copilot.yaml";
export const SETTINGS_FORMAT = 1;
const KEYS = ["format", "disable", "sources"];

export interface Settings {
  file?: TextFile;
  /** As they are written. `sync` reads them. */
  sources?: Json;
  /** The codes of the warnings that `check` leaves out. */
  disable: { code: string; at: Place }[];
}

/** From the first of the folders that has the file. A fault in it is an `InputError`. */
export function readSettings(folders: readonly string[]): Settings {
  const path = folders.map((folder) => join(folder, SETTINGS_FILE)).find((each) => existsSync(each));
  if (path === undefined) return { disable: [] };
  const file = readText(path);
  const root = asObject(parseYaml(file, placesIn(file)));
  const refuse = (holder: object | undefined, key: string, reason: string): InputError =>
    new InputError(file, (holder && findPlace(holder, key)?.offset) ?? 0, reason);

  if (typeof root?.format === "number" && root.format > SETTINGS_FORMAT)
    throw refuse(
      root,
      "format",
      `This file has format ${root.format}, which a newer ${LIBRARY_NAME} wrote. Update ${LIBRARY_NAME}.`,
    );
  if (root?.format !== SETTINGS_FORMAT)
    throw refuse(root, "format", `The file needs the line "format: ${SETTINGS_FORMAT}".`);
  const unknown = Object.keys(root).find((key) => !KEYS.includes(key));
  if (unknown !== undefined)
    throw refuse(root, unknown, `There is no setting "${unknown}".${didYouMean(unknown, KEYS)}`);

  const example = 'Under "disable", write a line such as: text-truncated: It is the product\'s name.';
  const disabled = root.disable ?? {};
  if (!isJsonObject(disabled)) throw refuse(root, "disable", `Each code needs its reason. ${example}`);
  const disable = Object.entries(disabled).map(([code, reason]) => {
    if (!asString(reason)?.trim()) throw refuse(disabled, code, `"${code}" has no reason. ${example}`);
    return { code, at: placeOf(disabled, code) };
  });
  return { file, sources: root.sources ?? undefined, disable };
}
