import type { Report } from "../../diagnostics/report.js";
import { cardsOf, withWorkers } from "../../model/contents.js";
import { actionFields, appTextSource, inlineTranslations, listTextFields } from "../../model/text-fields.js";
import type { AppPackage, Project, TextField } from "../../model/types.js";
import { forEachString } from "../../platform/json.js";
import { TEXT_LIMITS } from "../../platform/limits.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { isBlank, isStrictUri, knownLength } from "../forms.js";

/** The texts that can be translated, in each language, and the keys that stand where none can. */
export function checkTexts(project: Project, report: Report): void {
  const { packages, looseActions } = project;
  checkStrayTranslations(project, report);
  for (const field of looseActions.flatMap((action) => actionFields(action, ""))) {
    checkText(report, field, field.text, placeOf(field.holder, field.member));
  }
  for (const appPackage of packages) {
    const { app, plugin, localization } = appPackage;
    const fields = listTextFields(appPackage);
    for (const key of plugin ? (["name.full", "description.full"] as const) : []) {
      const source = appTextSource(appPackage, key);
      const at = placeOf(source.holder, source.member);
      if (localizationKeyOf(source.text)) report("not-localizable", at, { text: source.text });
      else
        checkText(
          report,
          { ...source, manifest: "app", label: `The plugin's ${source.member}`, limit: TEXT_LIMITS[key] },
          source.text,
          at,
        );
    }
    // A derived text is cut to fit, and any other fault is its source's.
    const isWritten = ({ key }: TextField): boolean => !app.derivedTexts.includes(key);
    for (const field of fields.filter(isWritten))
      checkText(report, field, field.text, placeOf(field.holder, field.member));
    for (const { field, texts } of localization?.fields ?? []) {
      for (const [tag, translation] of texts) {
        const isOwnText =
          translation.text !== field.text &&
          (isWritten(field) || knownLength(translation.text) > (field.limit ?? Infinity));
        if (isOwnText) checkText(report, field, translation.text, placeOf(translation), tag);
      }
    }
    checkStrayKeys(appPackage, fields, report);
  }
}

/** Only an app has language files, and they cover a plugin manifest only if an agent of the app has it. */
function checkStrayTranslations({ packages, looseActions, isLibrary }: Project, report: Report): void {
  const translated = packages.flatMap((each) => [
    ...listTextFields(each),
    ...each.app.derivedTexts.map((key) => appTextSource(each, key)),
  ]);
  const packed = new Set(translated.flatMap(inlineTranslations).map(({ at }) => at));
  for (const action of [
    ...(isLibrary ? [] : looseActions),
    ...packages.flatMap(({ extension }) => extension?.api ?? []),
  ]) {
    for (const field of actionFields(action, "")) {
      const stray = inlineTranslations(field).find(({ at }) => !packed.has(at));
      if (stray) report("unused-translation/no-agent", stray.at, { label: field.label });
    }
  }
}

function checkText(report: Report, field: TextField, text: string, at: Place, tag?: string): void {
  const { label, limit = Infinity, manifest } = field;
  const length = knownLength(text);
  const token = /\[\[[A-Za-z_]\w*\]\]/.exec(text)?.[0];
  if (tag === undefined && localizationKeyOf(text)) return;
  if (isBlank(text)) report("blank-text", at, { label });
  else if (length > limit && tag !== undefined)
    report("translation-too-long", at, { label, length, limit, tag });
  else if (length > limit) report("text-too-long", at, { label, length, limit });
  else if (
    manifest === "agent" ? /\[\[|\]\]/.test(text) : /^\[\[[^[\]]*\]\]$/.test(text) && manifest === "plugin"
  )
    report("invalid-localization-key", at, { label });
  else if (token !== undefined && token !== text) report("partial-localization-key", at, { label, token });
  else if (field.isUrl && !isStrictUri(text)) report("invalid-url", at, { label, url: text });
}

function checkStrayKeys(appPackage: AppPackage, fields: readonly TextField[], report: Report): void {
  const { app, agent } = appPackage;
  const texts = withWorkers(agent).flatMap(({ facts: { instructions, ...facts }, capabilities, actions }) => [
    { data: facts, at: placeOf(appPackage) },
    ...capabilities.map((capability) => ({ data: capability.scope, at: placeOf(capability) })),
    ...actions.flatMap(({ functions }) =>
      functions.map((each) => ({
        data: [each.description, each.reasoning, each.responding],
        at: placeOf(each),
      })),
    ),
  ]);
  const documents = [app.manifest, ...cardsOf(appPackage)].map((data) => ({ data, at: placeOf(data) }));
  const inPlace = fields.filter(({ manifest, key }) => manifest !== "app" || app.derivedTexts.includes(key));
  for (const { data, at } of [...texts, ...documents]) {
    forEachString(data, (text, holder, key) => {
      if (!localizationKeyOf(text) || inPlace.some((field) => field.member === key && field.text === text))
        return;
      report("not-localizable", findPlace(holder, key) ?? at, { text });
    });
  }
}
