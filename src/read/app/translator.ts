// Finds each text of one package in each of its languages. A worker's come from the worker's own sources.
import type { Report } from "../../diagnostics/report.js";
import { isSameTag, keysOf, primaryOf } from "../../model/localized.js";
import { appTextSource, inlineTranslations } from "../../model/text-fields.js";
import { singleLine, unusedName } from "../../model/text.js";
import type { Agent, AppPackage, Localization, LocalizedField, TextField } from "../../model/types.js";
import { asString, setMember, type JsonObject } from "../../platform/json.js";
import { shorten } from "../../platform/limits.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { placed, placeOf, type Place } from "../../source/place.js";
import type { Offer } from "./api-translations.js";
import { textIdentity, type Languages, type LanguageSource } from "./languages.js";
import type { TranslationUses } from "./translation-uses.js";

type Translation = { text: string };

/** By language tag. */
type Texts = Map<string, Translation>;

interface Candidate extends Translation {
  at: Place;
  /** For an entry of a table, which other texts may use too. */
  entry?: { path: string; key: string; tagAt: Place };
}

export interface PackageTexts {
  appPackage: AppPackage;
  fields: readonly TextField[];
  /** The package's languages, the default one first. */
  tags: readonly string[];
  own: Languages;
  workers: ReadonlyMap<Agent | undefined, Languages>;
  offerFor(field: TextField): Offer | undefined;
  /** Whether the project has put `@translations` on one of the package's APIs. */
  hasApiFiles: boolean;
}

export class Translator {
  readonly gaps: Localization["gaps"] = [];
  readonly #done: LocalizedField[] = [];
  /** Those of the project's language files. */
  readonly #statedKeys: ReadonlySet<string>;
  readonly #keys: Set<string>;
  /** With hand-written keys only, a text without a key is meant to stay as it is. */
  readonly #expectsEveryText: boolean;
  readonly #ownTexts: Set<string>;
  /** Those of the project itself. An entry for one of them is not meant for an API's text that reads the same. */
  readonly #unoffered: Set<string>;

  constructor(
    private readonly texts: PackageTexts,
    private readonly uses: TranslationUses,
    private readonly report: Report,
  ) {
    const { own, workers, fields } = texts;
    this.#statedKeys = new Set(own.flatMap((source) => Object.keys(keysOf(source.language))));
    this.#keys = new Set(this.#statedKeys);
    this.#expectsEveryText =
      texts.hasApiFiles ||
      [own, ...workers.values()].flat().some(({ table }) => table) ||
      fields.some((field) => inlineTranslations(field).length > 0);
    this.#ownTexts = new Set(
      fields.flatMap(({ agent, text }) => (workers.has(agent) ? [] : textIdentity(text))),
    );
    this.#unoffered = new Set(
      fields.flatMap((field) => (texts.offerFor(field) ? [] : textIdentity(field.text))),
    );
  }

  /** The agent's fields come first, so the app's can follow them. */
  translateAll(): LocalizedField[] {
    for (const field of this.texts.fields) {
      const ownKey = field.manifest === "app" ? undefined : localizationKeyOf(field.text);
      const result = ownKey === undefined ? this.#translate(field) : this.#lookUp(field, ownKey);
      if (result) this.#done.push(result);
    }
    return this.#done;
  }

  #languagesOf({ agent }: TextField): Languages {
    return this.texts.workers.get(agent) ?? this.texts.own;
  }

  /** The package's tag for the language that a text is written in, if it has one. */
  #homeOf(field: TextField): string | undefined {
    return homeAmong(this.texts.tags, this.#languagesOf(field));
  }

  /** A hand-written `[[key]]`. */
  #lookUp(field: TextField, key: string): LocalizedField {
    const { own, tags } = this.texts;
    const sources = this.#languagesOf(field);
    // A worker that names the package's own language files has the package's keys.
    const hasOwnKeys = sources.every(
      ({ language: { source, tag } }) =>
        source === undefined || source === sourceIn(own, tag)?.language.source,
    );
    const keyed = (source: LanguageSource | undefined): Translation | undefined => {
      const found = candidateAt(keysOf(source?.language), key);
      return found && placed({ text: found.text }, found.at);
    };
    const fallback = keyed(sources[0]);
    for (const { at, tag } of inlineTranslations(field))
      this.report("unused-translation/keyed", at, { key, tag });

    const found = byTag(tags, (tag) => {
      const text = keyed(sourceIn(sources, tag)) ?? (hasOwnKeys ? keyed(sourceIn(own, tag)) : undefined);
      return text ?? (tag === this.#homeOf(field) ? fallback : undefined);
    });
    const texts = this.#complete(field, found, fallback, true);
    return { field, key: hasOwnKeys ? key : this.#workerKey(field, key), texts };
  }

  /** A worker's key stays, unless another agent of the package has it too. */
  #workerKey({ agent, text }: TextField, key: string): string {
    const earlier = this.#done.find(({ field }) => field.agent === agent && field.text === text);
    return earlier?.key ?? unusedName(key, this.#keys);
  }

  #translate(field: TextField): LocalizedField | undefined {
    const { appPackage, tags } = this.texts;
    const isApp = field.manifest === "app";
    const isDerived = isApp && appPackage.app.derivedTexts.includes(field.key);
    const leader = isDerived ? this.#leaderOf(field) : undefined;
    const home = this.#homeOf(field);
    const offer = this.texts.offerFor(field);
    const statedKey = offer?.key !== undefined && this.#statedKeys.has(offer.key) ? offer.key : undefined;
    const found = byTag(tags, (tag) => {
      const { language } = sourceIn(this.texts.own, tag) ?? {};
      const document = isApp ? language?.document : undefined;
      const stated =
        statedKey === undefined
          ? document && candidateAt(document, field.key)
          : candidateAt(keysOf(language), statedKey);
      // A text that only repeats another takes that one's translation, cut to fit.
      const own = this.#choose(field, tag, stated, leader?.field.text !== field.text);
      const led = leader?.texts.get(tag);
      return (
        own ?? (led && placed({ text: shorten(singleLine(led.text), field.limit ?? Infinity) }, placeOf(led)))
      );
    });
    const atHome = home === undefined ? undefined : found.get(home);
    // The app's name follows the agent's, which may be a [[key]]; the app manifest cannot hold one.
    if (leader && atHome) setMember(field.holder, field.member, (field.text = atHome.text));
    const fallback = atHome ?? placed({ text: field.text }, placeOf(field.holder, field.member));
    if (home !== undefined) found.set(home, fallback);

    // An API offers its own text for its own language, and that alone needs no key.
    const isTranslated = offer
      ? statedKey !== undefined || [...found.values()].some(({ text }) => text !== field.text)
      : [...found.keys()].some((tag) => tag !== home);
    const isRequired = /^(name|description)\./.test(field.key);
    const isExpected = isTranslated || (this.#expectsEveryText ? !field.isUnseen : isRequired);
    const texts = this.#complete(field, found, fallback, isExpected && !isDerived);
    if (!isTranslated && !isRequired) return undefined;
    const key = isApp
      ? field.key
      : (statedKey ?? unusedName(field.key.replace(/\W/g, "_").replace(/^\d/, "_$&"), this.#keys));
    return { field, key, texts };
  }

  /** The text that a derived name or description of the app follows, in each language. */
  #leaderOf({ key }: TextField): { field: TextField; texts: Texts } | undefined {
    const { appPackage, tags } = this.texts;
    const field = appTextSource(appPackage, key);
    if (appPackage.agent)
      return this.#done.find(
        (other) => other.field.holder === field.holder && other.field.member === field.member,
      );
    // An extension has no plugin manifest, so these texts of its API are in the package as the app's only.
    return { field, texts: byTag(tags, (tag) => this.#choose(field, tag, undefined, true)) };
  }

  /** The first of: what a language file states for the app, what stands beside the text, a table's entry, and an API's offer. */
  #choose(
    field: TextField,
    tag: string,
    stated: Candidate | undefined,
    looks: boolean,
  ): Translation | undefined {
    const written = looks ? this.#candidates(field, tag) : [];
    const offer = looks ? this.texts.offerFor(field) : undefined;
    const [first] = written;
    const isMeant = first && (!first.entry || !this.#unoffered.has(textIdentity(first.entry.key)));
    const chosen = stated ?? (isMeant ? first : (offer?.in(tag) ?? first));
    // Someone else's text need not be in the package's default language.
    const isSourceLanguage = !offer && isSameTag(tag, this.#languagesOf(field)[0].language.tag);
    for (const { text, at, entry } of written) {
      const isChosen = text === chosen?.text;
      if (entry) this.uses.add(entry.path, entry.key, isChosen);
      if (isSourceLanguage && text !== field.text)
        this.report("translation-into-default-language", entry?.tagAt ?? at, { tag });
      else if (!isChosen && !entry) this.report("unused-translation/overridden", at, { tag });
    }
    return (
      chosen &&
      placed({ text: field.manifest === "agent" ? singleLine(chosen.text) : chosen.text }, chosen.at)
    );
  }

  #candidates(field: TextField, tag: string): Candidate[] {
    const { own } = this.texts;
    const sources = this.#languagesOf(field);
    const identity = textIdentity(field.text);
    const identities = new Set([identity, textIdentity(this.texts.offerFor(field)?.original ?? field.text)]);
    // An entry of the package's table that is for none of the package's own texts is meant for a worker.
    const lent = sources !== own && !this.#ownTexts.has(identity) ? [own] : [];
    const tables = [sources, ...lent].flatMap((each) => sourceIn(each, tag)?.table ?? []);
    return [
      ...inlineTranslations(field).filter((inline) => isSameTag(inline.tag, tag)),
      ...tables.flatMap((table) =>
        [...identities]
          .flatMap((each) => table.keys.get(each) ?? [])
          .toSorted((a, b) => Number(b === field.text) - Number(a === field.text))
          .flatMap((key) => {
            const found = candidateAt(table.json, key);
            return found ? [{ ...found, entry: { path: table.path, key, tagAt: placeOf(table) } }] : [];
          }),
      ),
    ];
  }

  /** The platform documents no fallback for a missing key, so a gap is filled from the default language. */
  #complete(field: TextField, found: Texts, fallback: Translation | undefined, warns: boolean): Texts {
    const { tags } = this.texts;
    const missing = tags.filter(
      (tag) => !found.has(tag) && !sourceIn(this.#languagesOf(field), tag)?.language.isBroken,
    );
    if (warns && fallback && missing.length > 0 && tags.length > 1) this.gaps.push({ field, tags: missing });
    return byTag(tags, (tag) => found.get(tag) ?? fallback);
  }
}

/** Which of a package's tags stands for an agent's default language. `en-GB` will do for `en`. */
export function homeAmong(tags: readonly string[], sources: Languages): string | undefined {
  const { tag: own } = sources[0].language;
  return (
    tags.find((tag) => isSameTag(tag, own)) ??
    tags.find((tag) => primaryOf(tag) === primaryOf(own) && !sourceIn(sources, tag))
  );
}

function sourceIn(sources: Languages, tag: string): LanguageSource | undefined {
  return sources.find(({ language }) => isSameTag(language.tag, tag));
}

function byTag(tags: readonly string[], find: (tag: string) => Translation | undefined): Texts {
  return new Map(
    tags.flatMap((tag) => {
      const text = find(tag);
      return text ? [[tag, text]] : [];
    }),
  );
}

function candidateAt(holder: JsonObject, key: string): Candidate | undefined {
  const text = Object.hasOwn(holder, key) ? asString(holder[key]) : undefined;
  return text === undefined ? undefined : { text, at: placeOf(holder, key) };
}
