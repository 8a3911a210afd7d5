// The language files of a package, and each text in each language.
import { keysOf } from "../model/localized.js";
import { listTextFields } from "../model/text-fields.js";
import type { AppPackage, Language, Localization, LocalizedField } from "../model/types.js";
import { asObject, asString, objectsIn, type JsonObject } from "../platform/json.js";
import { localizationKeyOf } from "../platform/tokens.js";
import { placed, placeOf } from "../source/place.js";
import { PackageReader } from "./files/reader.js";

const SCHEMA_REQUIRES = /^(name\.short|description\.)/;

export function readLocalization(
  reader: PackageReader,
  manifestPath: string,
  appPackage: AppPackage,
): Localization {
  const { manifest } = appPackage.app;
  const info = asObject(manifest.localizationInfo) ?? placed<JsonObject>({}, placeOf(manifest));
  const schema = reader.documents.find(({ kind }) => kind === "app");
  const read = (holder: JsonObject, tagKey: string, fileKey: string): Language => {
    const found =
      holder[fileKey] === undefined ? undefined : reader.find(manifestPath, holder, fileKey, "language file");
    const document = reader.document(found, "all")?.root;
    if (document && schema)
      reader.documents.push({ kind: "language", version: schema.version, json: document });
    const isBroken = !document && holder[fileKey] !== undefined;
    const language = {
      tag: asString(holder[tagKey]) ?? "en",
      file: found?.path ?? "",
      source: found?.path,
      document,
      isBroken,
    };
    return placed(language, placeOf(holder, tagKey));
  };
  const languages = [
    read(info, "defaultLanguageTag", "defaultLanguageFile"),
    ...objectsIn(info.additionalLanguages).map((entry) => read(entry, "languageTag", "file")),
  ];

  const fields = listTextFields(appPackage).flatMap((field): LocalizedField[] => {
    const key = field.manifest === "app" ? field.key : localizationKeyOf(field.text);
    if (key === undefined) return [];
    const texts: LocalizedField["texts"] = new Map();
    for (const language of languages) {
      const holder = field.manifest === "app" ? (language.document ?? {}) : keysOf(language);
      const text = asString(holder[key]);
      if (text !== undefined) texts.set(language.tag, placed({ text }, placeOf(holder, key)));
    }
    return [{ field, key, texts }];
  });
  const packed = languages.filter(({ document }) => document);
  const gaps = fields.flatMap(({ field, key, texts }) => {
    const tags = packed.filter((each) => each !== languages[0] && !texts.has(each.tag)).map(({ tag }) => tag);
    const isExpected =
      field.manifest === "app" && !SCHEMA_REQUIRES.test(key) && (key === "name.full" || texts.size > 0);
    return isExpected && tags.length > 0 ? [{ field, tags }] : [];
  });
  return { languages, packed, fields, gaps };
}
