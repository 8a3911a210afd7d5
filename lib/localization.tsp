using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Agents {
  /**
   * Names the language that the source is written in. The default is `en`. On an API, it names that of the API's texts.
   *
   * @param language A language tag of at most three parts, such as `en-GB`.
   * @example
   * ```typespec
   * @defaultLanguage("en-GB")
   * ```
   */
  extern dec defaultLanguage(target: Namespace, language: valueof string);

  /**
   * Adds a language whose translations are in one JSON file. On an API, the file translates that API's texts for
   * each agent that takes it. An imported library's API adds no language to the agent's package.
   *
   * @param language A language tag of at most three parts, such as `fr` or `pt-BR`.
   * @param file Maps each default text to its translation. One of Microsoft's language files works too.
   * @example
   * ```typespec
   * @translations("fr", "locales/fr.json")
   * ```
   */
  extern dec translations(target: Namespace, language: valueof string, file: valueof string);
}

namespace TypeSpec.M365.Copilot.Values {
  /** A text that can be translated. */
  alias Text = string | Translated;

  /** A text with its translations by language tag: `#{ default: "Loans", fr: "Prêts" }`. */
  model Translated {
    /** The text in the default language. */
    default: string;

    ...Record<string>;
  }
}
