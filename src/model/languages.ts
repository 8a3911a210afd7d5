// Finds a package's languages, and what the project says in each.
import type { Namespace } from "@typespec/compiler";
import { packageStores } from "../decorators/agent.js";
import { asObject, asString, objectsIn, type JsonObject } from "../platform/json.js";
import { APP_TEXT_KEYS } from "../platform/manifests.js";
import { originOf, placed, placeOf, type Place } from "../source/place.js";
import { toPackagePath } from "./project-files.js";
import type { Reader } from "./reader.js";
import type { Language, TextField } from "./types.js";

export interface LanguageSource {
  language: Language;
  /** Each maps default texts to their translations. */
  tables: JsonObject[];
  /** Whether a file of this language could not be read, which has been reported. */
  isBroken: boolean;
}

/** The translations written beside a text, by language tag. */
export function inlineTranslations({ holder, member }: TextField): JsonObject | undefined {
  const written = asObject(originOf(holder, member)?.written);
  return typeof written?.default === "string" ? written : undefined;
}

/** The default language comes first. `owners` are the package's namespace, then those of its workers. */
export function readLanguages(
  reader: Reader,
  owners: readonly Namespace[],
  manifest: JsonObject,
  fields: readonly TextField[],
): LanguageSource[] {
  const { program, files, env, report } = reader;
  const sources = new Map<string, LanguageSource>();
  const sourceFor = (tag: string, at: Place): LanguageSource => {
    const source = sources.get(tag.toLowerCase()) ?? {
      language: placed({ tag, file: `${tag}.json` }, at),
      tables: [],
      isBroken: false,
    };
    sources.set(tag.toLowerCase(), source);
    return source;
  };
  const addFile = (source: LanguageSource, reference: string, at: Place, keepsPath: boolean): void => {
    const file = files.find(reference, at, "language file");
    const json = env.fill(file && files.readJson(file));
    const { language } = source;
    if (!json) source.isBroken = true;
    else if (!keepsPath && !isMicrosoftFormat(json)) source.tables.push(json);
    else if (language.document && language.source !== file?.path)
      report("duplicate-language", at, { tag: language.tag });
    else
      Object.assign(language, {
        document: json,
        source: file?.path,
        file: keepsPath ? toPackagePath(reference) : language.file,
      });
  };

  const info = asObject(manifest.localizationInfo);
  const stated = owners[0] && packageStores.defaultLanguage.last(program, owners[0]);
  const ownTag = asString(info?.defaultLanguageTag);
  if (stated && ownTag !== undefined && ownTag !== stated.language)
    report("app-value-ignored", placeOf(stated, "language"), { key: "the default language" });
  const defaultAt = originOf(info, "defaultLanguageTag") ?? originOf(stated, "language");
  const first = sourceFor(ownTag ?? stated?.language ?? "en", defaultAt?.at ?? placeOf(manifest));

  const defaultFile = asString(info?.defaultLanguageFile);
  if (info && defaultFile !== undefined)
    addFile(first, defaultFile, placeOf(info, "defaultLanguageFile"), true);
  for (const entry of objectsIn(info?.additionalLanguages)) {
    const [tag = "", at] = [asString(entry.languageTag), placeOf(entry, "languageTag")];
    if (sources.has(tag.toLowerCase())) report("duplicate-language", at, { tag });
    else addFile(sourceFor(tag, at), asString(entry.file) ?? "", placeOf(entry, "file"), true);
  }
  for (const owner of owners) {
    const seen = new Set<string>();
    for (const written of packageStores.translations.inSourceOrder(program, owner)) {
      const { language: tag, file } = written;
      const at = placeOf(written, "language");
      if (seen.has(tag.toLowerCase())) report("duplicate-language", at, { tag });
      else addFile(sourceFor(tag, at), file, placeOf(written, "file"), false);
      seen.add(tag.toLowerCase());
    }
  }
  for (const inline of fields.map(inlineTranslations).filter((each) => each !== undefined)) {
    for (const tag of Object.keys(inline).filter((key) => key !== "default"))
      sourceFor(tag, placeOf(inline, tag));
  }
  return [...sources.values()];
}

function isMicrosoftFormat(json: JsonObject): boolean {
  return ["localizationKeys", ...APP_TEXT_KEYS].some((key) => key in json);
}
