import { error, warning } from "./define.js";

export const localizationDiagnostics = {
  "invalid-localization-key": error({
    default:
      '{label} has "[[" or "]]" in it, which the platform takes only around a key that is the whole text, such as [[agent_name]]. Remove the brackets, or make the whole text a key of letters, digits and "_".',
  }),
  "partial-localization-key": warning({
    default:
      '{label} has "{token}" within other text, and a key is replaced only where it is the whole text. Put all of the text under the key.',
  }),
  "undefined-localization-key": error({
    default:
      'The default language ({tag}) has no "{key}" under localizationKeys, so users would see the key itself. Add it.{suggestion}',
    "no-default":
      'The default language ({tag}) has no file to define "{key}" in. Add one with @translations("{tag}", "…"), or as defaultLanguageFile in manifest.json.',
    "no-file":
      'No language file defines "{key}", so users would see the key itself. Write the text in its place, or add the file with @translations.',
  }),
  "not-localizable": error({
    default: '"{text}" is a localization key, and the platform translates none here. Write the text itself.',
    brackets:
      '{label} starts with "[[" or ends with "]]", which the platform takes for a localization key and rejects. Reword that end.',
    translation:
      "{label} cannot be translated: the platform keeps one text for all languages. Remove this entry.",
  }),
  "missing-translation": warning({
    default:
      "{label}, {text}, has no translation into {tags}. The default language is shown there until you add one.",
  }),
  "unused-translation": warning({
    default:
      "No text of the package is {text}, so this translation is not used. Update it or remove it.{suggestion}",
    key: 'Nothing uses the key "{key}". Remove it.',
  }),
  "translation-too-long": error({
    default:
      "{label} has {length} characters in {tag}, and the platform takes {limit} at most. Shorten the translation.",
  }),
  "invalid-language-tag": error({
    default:
      '"{tag}" is not a language tag. Write one of at most three parts with hyphens between them, such as fr or pt-BR.',
  }),
  "duplicate-language": error({
    default: 'The language "{tag}" is already listed. Keep one file for it.',
  }),
};
