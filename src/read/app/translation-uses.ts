// Which entries of the tables of translations have reached a package. Agents may share a file, so this spans the project.
import type { Report } from "../../diagnostics/report.js";
import { functionsOf, withWorkers } from "../../model/contents.js";
import type { Agent, TextField } from "../../model/types.js";
import { shorten } from "../../platform/limits.js";
import { placeOf } from "../../source/place.js";
import { closest } from "../../source/suggest.js";
import { textIdentity, type LanguageSource } from "./languages.js";

export class TranslationUses {
  /** `false` for an entry that fits a text, and has lost to another translation each time. */
  readonly #entries = new Map<string, boolean>();

  add(path: string, key: string, isChosen: boolean): void {
    this.#entries.set(`${path}\n${key}`, isChosen || this.#wasChosen(path, key) === true);
  }

  #wasChosen(path: string, key: string): boolean | undefined {
    return this.#entries.get(`${path}\n${key}`);
  }

  /** `agent` and `fields` are those of the package that names the files. */
  reportUnused(
    report: Report,
    source: LanguageSource,
    agent: Agent | undefined,
    fields: readonly TextField[],
  ): void {
    const { language, table } = source;
    if (!table) return;

    const fixed = fixedTexts(agent);
    const texts = fields.map(({ text }) => textIdentity(text));
    for (const [identity, keys] of table.keys) {
      for (const key of keys.filter((each) => !this.#wasChosen(table.path, each))) {
        const at = placeOf(table.json, key);
        const label = fixed.get(key);
        if (texts.includes(identity)) report("unused-translation/overridden", at, { tag: language.tag });
        else if (label) report("not-localizable/translation", at, { label });
        else {
          const meant = closest(identity, texts);
          const suggestion = meant === undefined ? "" : ` Did you mean ${spell(meant)}?`;
          report("unused-translation", at, { text: spell(shorten(key, 60)), suggestion });
        }
      }
    }
  }
}

/** What messages call each text that the platform cannot translate. */
function fixedTexts(agent: Agent | undefined): Map<string | undefined, string> {
  return new Map(
    withWorkers(agent).flatMap(({ facts, actions }): [string | undefined, string][] => [
      [facts.instructions, "The instructions"],
      [facts.disclaimer?.text, "The disclaimer"],
      ...functionsOf(actions).map(({ description }): [string | undefined, string] => [
        description,
        "A function's description",
      ]),
    ]),
  );
}

/** In quotes, with the characters that cannot be seen spelt out, so that two texts never look the same. */
function spell(text: string): string {
  return JSON.stringify(text).replace(/(?! )[\p{Z}\p{Cf}]/gu, (character) =>
    character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
}
