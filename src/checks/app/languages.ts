// The languages of a package, and the keys in their files.
import type { Report } from "../../diagnostics/report.js";
import { keysOf } from "../../model/localized.js";
import type { AppPackage, Language, Project, TextField } from "../../model/types.js";
import { followPointer } from "../../platform/json-pointer.js";
import { shorten } from "../../platform/limits.js";
import { localizationKeyOf } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import { matches, repeats } from "../forms.js";

export function checkLanguages({ packages, isIncomplete }: Project, report: Report): void {
  // Agents may share a language file.
  const used = new Set(
    packages.flatMap(({ localization }) =>
      localization?.languages.flatMap(({ source }) =>
        localization.fields.map(({ key }) => `${source} ${key}`),
      ),
    ),
  );
  const packaged = new Set(packages.map(({ agent }) => agent));
  for (const { agent, localization, written } of packages) {
    const { languages = [], fields = [], gaps = [] } = localization ?? {};
    for (const language of repeats(languages, ({ tag }) => tag.toLowerCase()))
      report("duplicate-language", placeOf(language), { tag: language.tag });
    // A worker with a package of its own is held against that one's files.
    for (const { field } of fields)
      if (field.agent === agent || !packaged.has(field.agent)) checkKey(field, languages, report);
    // A compile fills such a gap from the default language.
    for (const { field, key, texts } of written ? fields : []) {
      const isDefined = field.manifest !== "app" && texts.has(languages[0]?.tag ?? "");
      for (const { tag, document } of isDefined ? languages : [])
        if (document && !texts.has(tag))
          report("undefined-localization-key/language", placeOf(document, "localizationKeys"), { key, tag });
    }
    for (const { field, tags } of gaps) {
      const values = {
        label: field.label,
        text: JSON.stringify(shorten(field.text, 60)),
        tags: tags.join(", "),
      };
      report("missing-translation", placeOf(field.holder, field.member), values);
    }
    for (const language of languages) {
      const { tag, source } = language;
      if (!matches(tag, /[a-z]{2,3}(?:-[a-z\d]{1,8}){0,2}/i))
        report("invalid-language-tag", placeOf(language), { tag });
      checkMembers(language, packages, report);
      if (written && isIncomplete) continue;
      for (const key of Object.keys(keysOf(language)).filter((each) => !used.has(`${source} ${each}`)))
        report("unused-translation/key", placeOf(keysOf(language), key), { key });
    }
  }
}

/** Outside `localizationKeys`, a key such as `staticTabs[0].name` is the path of a text of the app manifest. */
function checkMembers(
  { document = {}, source }: Language,
  packages: readonly AppPackage[],
  report: Report,
): void {
  const sharing = packages.filter(({ localization }) =>
    localization?.languages.some((each) => each.source === source),
  );
  for (const key of Object.keys(document).filter((each) => /^[\w.]+\[\d+\]/.test(each))) {
    const pointer = `/${key.replaceAll("]", "").replace(/[.[]/g, "/")}`;
    if (sharing.every(({ app }) => followPointer(app.manifest, pointer).target === undefined))
      report("unused-translation/member", placeOf(document, key), { key });
  }
}

function checkKey(
  { manifest, text, holder, member }: TextField,
  [first, second]: Language[],
  report: Report,
): void {
  const key = manifest === "app" ? undefined : localizationKeyOf(text);
  if (key === undefined || !first || first.isBroken || typeof keysOf(first)[key] === "string") return;
  const at = placeOf(holder, member);
  const values = { key, tag: first.tag, suggestion: didYouMean(key, Object.keys(keysOf(first))) };
  if (first.document) report("undefined-localization-key", at, values);
  else
    report(
      second ? "undefined-localization-key/no-default" : "undefined-localization-key/no-file",
      at,
      values,
    );
}
