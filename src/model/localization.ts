import type { Namespace } from "@typespec/compiler";
import { asObject, asString, setMember, type JsonObject } from "../platform/json.js";
import { shorten } from "../platform/limits.js";
import { localizationKeyOf } from "../platform/tokens.js";
import { originOf, placed, placeOf } from "../source/place.js";
import { didYouMean } from "../source/suggest.js";
import { appTextSource, memberObject } from "./app.js";
import { withWorkers } from "./contents.js";
import { unusedName } from "./ids.js";
import { inlineTranslations, readLanguages, type LanguageSource } from "./languages.js";
import type { Reader } from "./reader.js";
import { listTextFields } from "./text-fields.js";
import { singleLine } from "./text.js";
import type { AppPackage, Localization, LocalizedField, TextField } from "./types.js";

type Translation = { text: string };

/** Gives each translated text a key and a value in every language, and the manifest its `localizationInfo`. */
export function readLocalization(
  reader: Reader,
  owners: readonly Namespace[],
  appPackage: AppPackage,
): Localization | undefined {
  const { manifest } = appPackage.app;
  const fields = listTextFields(appPackage);
  const sources = readLanguages(reader, owners, manifest, fields);
  const [first, ...others] = sources;
  if (!first) return undefined;
  if (others.length === 0 && !first.language.document) {
    for (const field of first.isBroken ? [] : fields.filter(({ manifest: kind }) => kind !== "app")) {
      const key = localizationKeyOf(field.text);
      if (key)
        reader.report("undefined-localization-key/no-file", placeOf(field.holder, field.member), { key });
    }
    return undefined;
  }

  const localized = new Translator(reader, appPackage, sources, fields).translateAll();
  reportUnused(reader, appPackage, sources, fields);
  const additionalLanguages = others.map(({ language }) => ({
    languageTag: language.tag,
    file: language.file,
  }));
  Object.assign(memberObject(manifest, "localizationInfo"), {
    defaultLanguageTag: first.language.tag,
    defaultLanguageFile: first.language.file,
    additionalLanguages: additionalLanguages.length > 0 ? additionalLanguages : undefined,
  });
  return { languages: sources.map(({ language }) => language), fields: localized };
}

class Translator {
  readonly #done: LocalizedField[] = [];
  readonly #keys: Set<string>;
  /** With hand-written keys only, a text without a key is meant to stay as it is. */
  readonly #expectsEveryText: boolean;

  constructor(
    private readonly reader: Reader,
    private readonly appPackage: AppPackage,
    private readonly sources: readonly LanguageSource[],
    private readonly fields: readonly TextField[],
  ) {
    this.#keys = new Set(sources.flatMap((source) => Object.keys(keysOf(source) ?? {})));
    this.#expectsEveryText =
      sources.some(({ tables }) => tables.length > 0) || fields.some(inlineTranslations);
  }

  /** The agent's fields come first, so the app's can follow them. */
  translateAll(): LocalizedField[] {
    for (const field of this.fields) {
      const ownKey = field.manifest === "app" ? undefined : localizationKeyOf(field.text);
      const result = ownKey === undefined ? this.#translate(field) : this.#lookUp(field, ownKey);
      if (result) this.#done.push(result);
    }
    return this.#done;
  }

  /** A hand-written `[[key]]`. */
  #lookUp(field: TextField, key: string): LocalizedField {
    const { report } = this.reader;
    const at = placeOf(field.holder, field.member);
    const found = this.sources.map((source) => textAt(keysOf(source), key));
    const [first] = this.sources;
    if (!found[0] && first && !first.isBroken) {
      const { tag, document } = first.language;
      const suggestion = didYouMean(key, Object.keys(keysOf(first) ?? {}));
      if (document) report("undefined-localization-key", at, { key, tag, suggestion });
      else report("undefined-localization-key/no-default", at, { key, tag });
    }
    return { field, key, texts: this.#complete(field, found, found[0]) };
  }

  #translate(field: TextField): LocalizedField | undefined {
    const isApp = field.manifest === "app";
    const followed = this.#followedBy(field);
    const found = this.sources.map((source) => {
      const { tag, document } = source.language;
      // A text that only repeats another takes that one's translation, cut to fit.
      const written = followed?.field.text === field.text ? undefined : this.#written(field, source);
      const own = (isApp ? textAt(document, field.key) : undefined) ?? written;
      const leader = followed?.texts.get(tag);
      return (
        own ??
        (leader &&
          placed({ text: shorten(singleLine(leader.text), field.limit ?? Infinity) }, placeOf(leader)))
      );
    });
    // The app's name follows the agent's, which may be a [[key]]; the app manifest cannot hold one.
    if (followed && found[0]) setMember(field.holder, field.member, (field.text = found[0].text));
    const fallback = (found[0] ??= placed({ text: field.text }, placeOf(field.holder, field.member)));

    const isTranslated = found.slice(1).some((text) => text !== undefined);
    const isRequired = /^(name|description)\./.test(field.key);
    const isDerived = this.appPackage.app.derivedTexts.includes(field.key);
    const isExpected = isTranslated || (this.#expectsEveryText ? !field.isUnseen : isRequired);
    const texts = this.#complete(field, found, fallback, isExpected && !isDerived);
    if (!isTranslated && !isRequired) return undefined;
    const key = isApp
      ? field.key
      : unusedName(field.key.replace(/\W/g, "_").replace(/^\d/, "_$&"), this.#keys);
    return { field, key, texts };
  }

  /** The text that a derived name or description of the app follows, in each language. */
  #followedBy(field: TextField): LocalizedField | undefined {
    if (!this.appPackage.app.derivedTexts.includes(field.key)) return undefined;
    const { holder, member } = appTextSource(this.appPackage, field.key);
    return this.#done.find((other) => other.field.holder === holder && other.field.member === member);
  }

  #written(field: TextField, { language, tables }: LanguageSource): Translation | undefined {
    const inline = inlineTranslations(field);
    const spelling = Object.keys(inline ?? {}).find(
      (tag) => tag.toLowerCase() === language.tag.toLowerCase(),
    );
    const found = [
      spelling === undefined ? undefined : textAt(inline, spelling),
      ...tables.map((table) => textAt(table, field.text)),
    ];
    const text = found.find((each) => each !== undefined);
    if (text && field.manifest === "agent") text.text = singleLine(text.text);
    return text;
  }

  /** The platform documents no fallback for a missing key, so a gap is filled from the default language. */
  #complete(
    field: TextField,
    found: (Translation | undefined)[],
    fallback: Translation | undefined,
    warns = true,
  ): Map<string, Translation> {
    const missing = this.sources.filter((source, index) => !found[index] && !source.isBroken);
    if (warns && fallback && missing.length > 0) {
      const tags = missing.map(({ language }) => language.tag).join(", ");
      const values = { label: field.label, text: JSON.stringify(shorten(field.text, 60)), tags };
      this.reader.report("missing-translation", placeOf(field.holder, field.member), values);
    }
    return new Map(
      this.sources.flatMap(({ language }, index) => {
        const text = found[index] ?? fallback;
        return text ? [[language.tag, text]] : [];
      }),
    );
  }
}

function reportUnused(
  { report }: Reader,
  { agent }: AppPackage,
  sources: readonly LanguageSource[],
  fields: readonly TextField[],
): void {
  const texts = new Set(fields.map(({ text }) => text));
  const keys = new Set(fields.flatMap(({ text }) => localizationKeyOf(text) ?? []));
  const fixed = new Map(
    withWorkers(agent).flatMap(({ facts, actions }): [string | undefined, string][] => [
      [facts.instructions, "The instructions"],
      [facts.disclaimer?.text, "The disclaimer"],
      ...actions.flatMap(({ functions }) =>
        functions.map(({ description }): [string | undefined, string] => [
          description,
          "A function's description",
        ]),
      ),
    ]),
  );
  for (const source of sources) {
    for (const table of source.tables) {
      for (const [text, translation] of Object.entries(table)) {
        const at = placeOf(table, text);
        const label = fixed.get(text);
        if (typeof translation !== "string")
          report("invalid-file", at, { reason: "A translation must be a string." });
        else if (texts.has(text)) continue;
        else if (label) report("not-localizable/translation", at, { label });
        else
          report("unused-translation", at, {
            text: JSON.stringify(shorten(text, 60)),
            suggestion: didYouMean(text, texts),
          });
      }
    }
    const own = keysOf(source) ?? {};
    for (const key of Object.keys(own).filter((each) => !keys.has(each))) {
      report("unused-translation/key", placeOf(own, key), { key });
    }
  }
}

function keysOf({ language }: LanguageSource): JsonObject | undefined {
  return asObject(language.document?.localizationKeys);
}

function textAt(holder: JsonObject | undefined, key: string): Translation | undefined {
  const text = holder && Object.hasOwn(holder, key) ? asString(holder[key]) : undefined;
  return holder && text !== undefined
    ? placed({ text }, originOf(holder, key)?.at ?? placeOf(holder))
    : undefined;
}
