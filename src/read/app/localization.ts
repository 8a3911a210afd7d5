import type { Namespace } from "@typespec/compiler";
import { withWorkers } from "../../model/contents.js";
import { isSameTag } from "../../model/localized.js";
import { actionFields, appTextSource, inlineTranslations, listTextFields } from "../../model/text-fields.js";
import type {
  Action,
  AppPackage,
  Language,
  Localization,
  LocalizedField,
  TextField,
} from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asObject, objectsIn, unlessNone } from "../../platform/json.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { libraryAt } from "../libraries/homes.js";
import type { Reader } from "../reader.js";
import { ApiTranslations } from "./api-translations.js";
import { readLanguages, sourceFor, toLanguage, type Languages } from "./languages.js";
import { memberObject } from "./manifest.js";
import { TranslationUses } from "./translation-uses.js";
import { homeAmong, Translator, type PackageTexts } from "./translator.js";

/** Gives each translated text a key and a value in every language, and each manifest its `localizationInfo`. */
export function localize(
  reader: Reader,
  packages: ReadonlyMap<Namespace, AppPackage>,
  looseActions: readonly Action[],
): void {
  const apis = new ApiTranslations(reader, [...packages.keys()]);
  const read = Array.from(packages, ([owner, appPackage]) => readOwn(reader, apis, owner, appPackage));
  // By now a worker's texts are settled too.
  const all = read.map((each) => ({ ...each, fields: listTextFields(each.appPackage) }));
  for (const action of looseActions) for (const field of actionFields(action, "")) apis.adopt(field, action);
  apis.checkOwnFiles();
  const offerFor = withDistinctKeys(
    apis,
    all.flatMap(({ fields }) => fields),
  );
  const byAgent = new Map(all.map(({ appPackage, own }) => [appPackage.agent, own]));
  const uses = new TranslationUses();

  for (const { appPackage, fields, own, hasApiFiles } of all) {
    const packed = withWorkers(appPackage.agent).slice(1);
    const workers = new Map(packed.map((worker) => [worker, byAgent.get(worker) ?? own]));
    const languages = mergeLanguages(own, workers.values());
    const texts = {
      appPackage,
      fields,
      tags: languages.map(({ tag }) => tag),
      own,
      workers,
      offerFor,
      hasApiFiles,
    };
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

/** The languages of a package without its workers, once the texts of its APIs are in its default language. */
function readOwn(
  reader: Reader,
  apis: ApiTranslations,
  owner: Namespace,
  appPackage: AppPackage,
): { appPackage: AppPackage; own: Languages; hasApiFiles: boolean } {
  const { agent, app, extension, connectors } = appPackage;
  const own = readLanguages(reader, owner, app.manifest);
  const actions = new Map<object, Action>();
  for (const action of agent?.actions ?? [])
    for (const { holder } of actionFields(action, "")) actions.set(holder, action);
  for (const { entry, api } of connectors) actions.set(entry, api);
  if (extension) {
    const entries = extension.commands.flatMap(({ entry }) => [entry, ...objectsIn(entry.parameters)]);
    for (const holder of [extension.api.facts, ...entries]) actions.set(holder, extension.api);
  }
  const leaders = app.derivedTexts.map((key) => appTextSource(appPackage, key));
  const fields = [
    ...listTextFields(appPackage).filter((field) => !field.agent || field.agent === agent),
    ...leaders,
  ];
  const home = libraryAt(reader.program, owner);
  for (const field of fields) {
    const isDerived = field.manifest === "app" && app.derivedTexts.includes(field.key);
    if (!isDerived) apis.adopt(field, actions.get(field.holder), own[0].language.tag, home);
  }
  const ofApis = [...new Set(actions.values())].flatMap((action) => apis.languagesOf(action));
  for (const each of [...ofApis, ...fields.flatMap(inlineTranslations)]) sourceFor(own, each);
  return { appPackage, own, hasApiFiles: ofApis.length > 0 };
}

/** The project's language files may translate an API's key, unless another text has that key too. */
function withDistinctKeys(apis: ApiTranslations, fields: readonly TextField[]): PackageTexts["offerFor"] {
  const meanings = groupBy(
    fields,
    (field) => apis.offerFor(field)?.key ?? localizationKeyOf(field.text) ?? "",
  );
  return (field) => {
    const offer = apis.offerFor(field);
    const others = offer?.key === undefined ? [] : (meanings.get(offer.key) ?? []);
    const isShared = others.some((other) => apis.offerFor(other)?.original !== offer?.original);
    return offer && isShared ? { ...offer, key: undefined } : offer;
  };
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
