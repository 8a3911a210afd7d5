// Finds the languages of an agent or a message extension, and what the project says in each.
import type { Namespace } from "@typespec/compiler";
import { packageStores } from "../../decorators/agent.js";
import { withoutDeviceName } from "../../model/layout.js";
import { isSameTag } from "../../model/localized.js";
import { singleLine } from "../../model/text.js";
import type { Language } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asObject, asString, objectsIn, setMember, type JsonObject } from "../../platform/json.js";
import { APP_TEXT_KEYS } from "../../platform/manifests.js";
import { originOf, placed, placeOf, type Place } from "../../source/place.js";
import { toPackagePath, type FoundFile } from "../project/files.js";
import type { Reader } from "../reader.js";

export interface LanguageSource {
  language: Language;
  table?: TranslationTable;
}

/** A file that maps default texts to their translations. Its place is the tag in `@translations`. */
export interface TranslationTable {
  path: string;
  json: JsonObject;
  /** Its keys as they are written, by the `textIdentity` of each once it is filled. */
  keys: Map<string, string[]>;
}

/** A language, where it is named. */
export interface Tagged {
  tag: string;
  at: Place;
}

/** The default language comes first. */
export type Languages = [LanguageSource, ...LanguageSource[]];

/** The same for two texts that differ only in how accents are encoded, or in where lines break. */
export function textIdentity(text: string): string {
  return singleLine(text).normalize();
}

export function toLanguage(tag: string, at: Place): Language {
  return placed({ tag, file: withoutDeviceName(`${tag}.json`) }, at);
}

/** Those that the owner and its manifest list. A `@defaultLanguage` is added to the manifest. */
export function readLanguages(reader: Reader, owner: Namespace, manifest: JsonObject): Languages {
  const { program, report } = reader;
  const stated = packageStores.defaultLanguage.last(program, owner);
  const info = asObject(manifest.localizationInfo);
  const ownTag = asString(info?.defaultLanguageTag);
  if (stated && ownTag !== undefined && !isSameTag(ownTag, stated.language))
    report("app-value-ignored", placeOf(stated, "language"), { key: "the default language" });
  const defaultAt = originOf(info, "defaultLanguageTag") ?? originOf(stated, "language");
  const language = toLanguage(ownTag ?? stated?.language ?? "en", defaultAt?.at ?? placeOf(manifest));
  const sources: Languages = [{ language }];
  if (stated) manifest.localizationInfo ??= placed({}, placeOf(stated));

  const defaultFile = asString(info?.defaultLanguageFile);
  if (info && defaultFile !== undefined)
    addFile(reader, sources[0], defaultFile, placeOf(info, "defaultLanguageFile"));
  for (const entry of objectsIn(info?.additionalLanguages)) {
    const [tag = "", at] = [asString(entry.languageTag), placeOf(entry, "languageTag")];
    if (sources.some(({ language }) => isSameTag(language.tag, tag)))
      sources.push({ language: Object.assign(toLanguage(tag, at), { isBroken: true }) });
    else addFile(reader, sourceFor(sources, { tag, at }), asString(entry.file) ?? "", placeOf(entry, "file"));
  }
  const seen = new Set<string>();
  for (const written of packageStores.translations.inSourceOrder(program, owner)) {
    const { language: tag, file } = written;
    const at = placeOf(written, "language");
    if (seen.has(tag.toLowerCase())) report("duplicate-language", at, { tag });
    else addFile(reader, sourceFor(sources, { tag, at }), file, placeOf(written, "file"), at);
    seen.add(tag.toLowerCase());
  }
  return sources;
}

/** Adds the language if it is new. */
export function sourceFor(sources: Languages, { tag, at }: Tagged): LanguageSource {
  const known = sources.find(({ language }) => isSameTag(language.tag, tag));
  const source = known ?? { language: toLanguage(tag, at) };
  if (!known) sources.push(source);
  return source;
}

/** `tagAt` is given for a file of `@translations`. One that the manifest lists keeps its path. */
function addFile(reader: Reader, source: LanguageSource, reference: string, at: Place, tagAt?: Place): void {
  const { files, env, report } = reader;
  const file = files.find(reference, at, "language file");
  const json = file && files.readJson(file);
  const { language } = source;
  if (!file || !json) language.isBroken = true;
  else if (tagAt && !isMicrosoftFormat(json)) source.table = placed(readTable(reader, file, json), tagAt);
  else if (language.document && language.source !== file.path)
    report("duplicate-language", at, { tag: language.tag });
  else
    Object.assign(language, {
      document: env.fill(json),
      source: file.path,
      file: tagAt ? language.file : toPackagePath(reference),
    });
}

function readTable({ env, report }: Reader, { path }: FoundFile, json: JsonObject): TranslationTable {
  for (const [key, translation] of Object.entries(json)) {
    if (typeof translation === "string") setMember(json, key, env.text(translation, placeOf(json, key)));
    else report("invalid-file", placeOf(json, key), { reason: "A translation must be a string." });
  }
  // Two keys may be the same once they are filled, so they stay as they are written.
  const keys = Object.keys(json).filter((key) => typeof json[key] === "string");
  return { path, json, keys: groupBy(keys, (key) => textIdentity(env.text(key, placeOf(json, key)))) };
}

export function isMicrosoftFormat(json: JsonObject): boolean {
  return ["localizationKeys", ...APP_TEXT_KEYS].some((key) => key in json);
}
