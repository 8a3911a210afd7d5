// The translations that come with an API: those of its `@translations`, and those beside a library's texts.
// A package takes only what it needs of them, so no file is read and no text is filled before it is asked for.
import type { Namespace } from "@typespec/compiler";
import { packageStores } from "../../decorators/agent.js";
import { lineageOf } from "../../decorators/containers.js";
import { isSameTag, primaryOf } from "../../model/localized.js";
import { inlineTranslations } from "../../model/text-fields.js";
import { singleLine } from "../../model/text.js";
import type { Action, TextField } from "../../model/types.js";
import { groupBy } from "../../permissions/collections.js";
import { asObject, asString, setMember, type JsonObject } from "../../platform/json.js";
import { shorten } from "../../platform/limits.js";
import { localizationKeyOf, placeholdersIn } from "../../platform/tokens.js";
import { derived, originOf, placeMember, placeOf, type Place } from "../../source/place.js";
import { apiOf, isApi } from "../agent/selection.js";
import { libraryAt, type Library } from "../libraries/homes.js";
import type { Reader } from "../reader.js";
import { isMicrosoftFormat, textIdentity, type Tagged } from "./languages.js";

/** What an API has for one of its texts. */
export interface Offer {
  /** The text in the API's own language. */
  original: string;
  /** The `[[key]]` that the API has for it. Its package gets another, since keys of several authors may clash. */
  key?: string;
  in(tag: string): { text: string; at: Place } | undefined;
}

/** One `@translations` on an API. */
interface ApiFile extends Tagged {
  api: Namespace;
  isOwn: boolean;
  read(): JsonObject | undefined;
}

export class ApiTranslations {
  readonly #files = new Map<Namespace, ApiFile[]>();
  readonly #offers = new Map<object, Map<string, Offer | undefined>>();
  /** The keys and the identities of the texts that each API was found to have. */
  readonly #texts = new Map<Namespace, Set<string>>();

  /** The `@translations` of `owners` are those of their packages. */
  constructor(
    private readonly reader: Reader,
    private readonly owners: readonly Namespace[],
  ) {}

  /** The languages that the project's own `@translations` on this API add to a package. A library's add none. */
  languagesOf(action: Action): Tagged[] {
    return this.#apisOf(action).flatMap((api) => this.#filesOf(api).filter(({ isOwn }) => isOwn));
  }

  offerFor({ holder, member }: TextField): Offer | undefined {
    return this.#offers.get(holder)?.get(member);
  }

  /**
   * Puts a text that someone else translates into the default language of its package, and keeps the other
   * languages aside as an offer. `home` is the library that declares the package, if one does.
   */
  adopt(field: TextField, action: Action | undefined, defaultTag?: string, home?: Library): void {
    const { holder, member } = field;
    const offers = this.#offers.get(holder) ?? new Map<string, Offer | undefined>();
    if (offers.has(member)) return;
    const offer = this.#makeOffer(field, action ? this.#apisOf(action) : [], home);
    this.#offers.set(holder, offers.set(member, offer));
    const translated = defaultTag === undefined ? undefined : offer?.in(defaultTag);
    const text = translated?.text ?? offer?.original ?? field.text;
    if (offer) setMember(holder, member, field.manifest === "agent" ? singleLine(text) : text);

    // What stays beside the text adds its language to the package.
    const inline = inlineTranslations(field);
    const kept = inline.filter(({ at }) => !this.#isForeign(at, home));
    const origin = originOf(holder, member);
    const written = asObject(origin?.written);
    if (!origin || !written || kept.length === inline.length) return;
    const own = Object.fromEntries([["default", text], ...kept.map((each) => [each.tag, each.text])]);
    placeMember(holder, member, { at: origin.at, written: derived(own, written) });
  }

  /** The project's own files are held to what it has: each is read, and an API that is whole uses each entry. */
  checkOwnFiles(): void {
    const { program, apis, report } = this.reader;
    const whole = new Set([...apis.values()].flatMap(({ api, isWhole }) => (isWhole ? api : [])));
    const all = packageStores.translations.targets(program).filter((each) => this.#isApi(each));
    for (const { api, read } of all.flatMap((each) => this.#filesOf(each)).filter(({ isOwn }) => isOwn)) {
      const json = read() ?? {};
      const hasKeys = isMicrosoftFormat(json);
      const entries = hasKeys ? (asObject(json.localizationKeys) ?? {}) : json;
      for (const [key, translation] of Object.entries(entries)) {
        const at = placeOf(entries, key);
        const isUsed = this.#texts.get(api)?.has(hasKeys ? `[[${key}]]` : this.#identityOf(key, at));
        if (typeof translation !== "string")
          report("invalid-file", at, { reason: "A translation must be a string." });
        else if (isUsed || !whole.has(api)) continue;
        else if (hasKeys) report("unused-translation/key", at, { key });
        else report("unused-translation", at, { text: JSON.stringify(shorten(key, 60)), suggestion: "" });
      }
    }
  }

  #isForeign(at: Place, home: Library | undefined): boolean {
    const library = libraryAt(this.reader.program, at);
    return library !== undefined && library !== home;
  }

  #makeOffer(field: TextField, apis: readonly Namespace[], home: Library | undefined): Offer | undefined {
    const { program, env } = this.reader;
    const at = placeOf(field.holder, field.member);
    const key = field.manifest === "app" ? undefined : localizationKeyOf(field.text);
    const authors = apis.filter((api) => libraryAt(program, api) === libraryAt(program, at));
    // A key means what its own author says.
    const consulted = key === undefined ? apis : authors;
    const files = consulted.flatMap((api) => this.#filesOf(api));
    const inline = inlineTranslations(field).filter((each) => this.#isForeign(each.at, home));
    const [stated] = authors.flatMap((api) => packageStores.defaultLanguage.last(program, api) ?? []);
    const isTranslated = stated !== undefined || files.length + inline.length > 0;
    if (!isTranslated && (key !== undefined || !this.#isForeign(at, home))) return undefined;

    const language = stated?.language ?? "en";
    const entryIn = (holder: JsonObject | undefined, name: string | undefined): ReturnType<Offer["in"]> => {
      const text =
        holder && name !== undefined && Object.hasOwn(holder, name) ? asString(holder[name]) : undefined;
      if (!holder || text === undefined) return undefined;
      return { text: env.text(text, placeOf(holder, name)), at: placeOf(holder, name) };
    };
    const keyed = (file: ApiFile): ReturnType<Offer["in"]> =>
      entryIn(asObject(file.read()?.localizationKeys), key);
    const source =
      key === undefined
        ? { text: field.text, at }
        : firstOf([...new Set([...fitting(files, language), ...files])], keyed);
    if (!source) return undefined;
    const identity = textIdentity(source.text);
    for (const api of consulted)
      this.#texts.set(api, (this.#texts.get(api) ?? new Set<string>()).add(identity).add(field.text));

    const inFile = (file: ApiFile): ReturnType<Offer["in"]> => {
      const json = file.read() ?? {};
      if (isMicrosoftFormat(json)) return keyed(file);
      const name = Object.keys(json).find((each) => this.#identityOf(each, placeOf(json, each)) === identity);
      return entryIn(json, name);
    };
    const sources = [
      ...files.filter(({ isOwn }) => isOwn).map((file) => ({ tag: file.tag, get: () => inFile(file) })),
      ...inline.map((each) => ({ tag: each.tag, get: () => each })),
      ...files.filter(({ isOwn }) => !isOwn).map((file) => ({ tag: file.tag, get: () => inFile(file) })),
    ];
    const isOriginal = (tag: string): boolean => isTranslated && primaryOf(tag) === primaryOf(language);
    return {
      original: source.text,
      key,
      in: (tag) =>
        firstOf(fitting(sources, tag), ({ get }) => get()) ?? (isOriginal(tag) ? source : undefined),
    };
  }

  /** A key's placeholders are filled only if they can be: it may be for a text that the package lacks. */
  #identityOf(key: string, at: Place): string {
    const { env } = this.reader;
    const names = placeholdersIn(key);
    const isFillable = names.length > 0 && names.every((name) => env.peek(name) !== undefined);
    return textIdentity(isFillable ? env.text(key, at) : key);
  }

  /** Its own API, and those that it wraps. */
  #apisOf(action: Action): Namespace[] {
    const { program, apis, grants } = this.reader;
    const sources = action.functions.flatMap((each) => lineageOf(grants.get(each)?.source));
    const all = [apis.get(action)?.api, ...sources.map((each) => apiOf(program, each))];
    return [...new Set(all)].filter((api) => api !== undefined).filter((api) => this.#isApi(api));
  }

  #isApi(namespace: Namespace): boolean {
    return isApi(this.reader.program, namespace) && !this.owners.includes(namespace);
  }

  #filesOf(api: Namespace): ApiFile[] {
    const known = this.#files.get(api);
    if (known) return known;
    const { program, files, report } = this.reader;
    const all = packageStores.translations.inSourceOrder(program, api).map((written): ApiFile => {
      let result: { json?: JsonObject } | undefined;
      const read = (): JsonObject | undefined => {
        const file = result ? undefined : files.find(written.file, placeOf(written, "file"), "language file");
        result ??= { json: file && files.readJson(file) };
        return result.json;
      };
      const isOwn = !libraryAt(program, placeOf(written));
      return { api, tag: written.language, at: placeOf(written, "language"), isOwn, read };
    });
    const own = all.filter(({ isOwn }) => isOwn);
    for (const [, second] of groupBy(own, ({ tag }) => tag.toLowerCase()).values())
      if (second) report("duplicate-language", second.at, { tag: second.tag });
    this.#files.set(api, all);
    return all;
  }
}

/** Those in a language, the best first: `fr-CA` takes `fr` too, and `fr` takes `fr-FR`, but not each other. */
function fitting<T extends { tag: string }>(all: readonly T[], wanted: string): T[] {
  const narrows = (one: string, other: string): boolean =>
    one.toLowerCase().startsWith(`${other.toLowerCase()}-`);
  return [
    ...all.filter(({ tag }) => isSameTag(tag, wanted)),
    ...all.filter(({ tag }) => narrows(wanted, tag)).sort((a, b) => b.tag.length - a.tag.length),
    ...all.filter(({ tag }) => narrows(tag, wanted)),
  ];
}

/** Stops at the first, since asking may read a file. */
function firstOf<T, Found>(all: readonly T[], find: (each: T) => Found | undefined): Found | undefined {
  for (const each of all) {
    const found = find(each);
    if (found !== undefined) return found;
  }
  return undefined;
}
