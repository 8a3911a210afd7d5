import type { Namespace } from "@typespec/compiler";
import { withWorkers } from "../../model/contents.js";
import { isSameTag } from "../../model/localized.js";
import { appTextSource, listTextFields } from "../../model/text-fields.js";
import type { AppPackage, Language, Localization, LocalizedField } from "../../model/types.js";
import { asObject, unlessNone } from "../../platform/json.js";
import { placeOf } from "../../source/place.js";
import type { Reader } from "../reader.js";
import { readLanguages, toLanguage, type Languages } from "./languages.js";
import { memberObject } from "./manifest.js";
import { TranslationUses } from "./translation-uses.js";
import { homeAmong, Translator } from "./translator.js";

/** Gives each translated text a key and a value in every language, and each manifest its `localizationInfo`. */
export function localize(reader: Reader, packages: ReadonlyMap<Namespace, AppPackage>): void {
  const all = Array.from(packages, ([owner, appPackage]) => {
    const { agent, app } = appPackage;
    const fields = listTextFields(appPackage);
    const leaders = app.derivedTexts.map((key) => appTextSource(appPackage, key));
    const ownFields = [...fields.filter((field) => !field.agent || field.agent === agent), ...leaders];
    return { appPackage, fields, own: readLanguages(reader, owner, app.manifest, ownFields) };
  });
  const byAgent = new Map(all.map(({ appPackage, own }) => [appPackage.agent, own]));
  const uses = new TranslationUses();

  for (const { appPackage, fields, own } of all) {
    const packed = withWorkers(appPackage.agent).slice(1);
    const workers = new Map(packed.map((worker) => [worker, byAgent.get(worker) ?? own]));
    const languages = mergeLanguages(own, workers.values());
    const texts = { appPackage, fields, tags: languages.map(({ tag }) => tag), own, workers };
    const translator = new Translator(texts, uses, reader.report);
    appPackage.localization = toLocalization(
      appPackage,
      languages,
      translator.translateAll(),
      translator.gaps,
    );
  }
  for (const { appPackage, fields, own } of all) {
    for (const source of own) uses.reportUnused(reader.report, source, appPackage.agent, fields);
  }
}

/** A worker brings the languages that it is translated into, and then the one that it is written in. */
function mergeLanguages(own: Languages, workers: Iterable<Languages>): Language[] {
  const languages = own.map(({ language }) => language);
  for (const sources of workers) {
    const [first, ...others] = sources;
    const tags = languages.map(({ tag }) => tag);
    const isHomeless = others.length > 0 && homeAmong(tags, sources) === undefined;
    for (const { language } of isHomeless ? [...others, first] : others) {
      if (!tags.some((tag) => isSameTag(tag, language.tag)))
        languages.push(toLanguage(language.tag, placeOf(language)));
    }
  }
  return languages;
}

function toLocalization(
  { app: { manifest } }: AppPackage,
  languages: Language[],
  fields: LocalizedField[],
  gaps: Localization["gaps"],
): Localization | undefined {
  const [first, ...others] = languages;
  // The app's texts are in the manifest itself, so only a [[key]] needs a file for the default language.
  const hasFile = first?.document !== undefined || fields.some(({ field }) => field.manifest !== "app");
  const info = asObject(manifest.localizationInfo);
  const isSettled = !manifest.localizationInfo || info?.defaultLanguageTag !== undefined;
  if (!first || (others.length === 0 && !hasFile && isSettled)) return undefined;
  const additionalLanguages = others.map(({ tag, file }) => ({ languageTag: tag, file }));
  Object.assign(memberObject(manifest, "localizationInfo"), {
    defaultLanguageTag: first.tag,
    defaultLanguageFile: hasFile ? first.file : undefined,
    additionalLanguages: unlessNone(additionalLanguages),
  });
  const packed = (hasFile ? languages : others).filter(({ isBroken }) => !isBroken);
  return { languages, packed, fields, gaps };
}
