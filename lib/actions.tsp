using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Actions;

/**
 * Describes an API as an action (a plugin). Nested in an agent, such an API gives the agent all of its
 * operations. Without this decorator, the service's title, doc comment and `@info` describe it.
 *
 * @example
 * ```typespec
 * @service
 * @server("https://loans.example.com")
 * @actions(#{ nameForHuman: "Loans", descriptionForHuman: "Your loans at the library." })
 * namespace Loans {
 *   @doc("Lists the reader's loans.") op list(): string[];
 * }
 * ```
 */
extern dec actions(target: Namespace, data?: valueof ActionMetadata);

/**
 * Names the registration that holds the key or the OAuth client of a security scheme. The default is
 * `${{<SCHEME>_REGISTRATION_ID}}`, with the model's name in upper case.
 *
 * @example
 * ```typespec
 * @authReferenceId("\${{DESK_KEY_ID}}")
 * model DeskKey is ApiKeyAuth<ApiKeyLocation.header, "X-Desk-Key">;
 * ```
 */
extern dec authReferenceId(target: Model, value: valueof string);

/** What users and the model are told about an action. */
model ActionMetadata {
  /** The name that users see. Copilot may cut it after 20 characters. */
  nameForHuman?: Values.Text;

  /** What users read about it. Copilot may cut it after 100 characters. */
  descriptionForHuman?: Values.Text;

  /** When the model should choose it. Copilot may cut it after 2,048 characters. The default is the doc comment, or else `descriptionForHuman`; `""` leaves it out. */
  descriptionForModel?: Values.Text;

  /** The absolute URL of a logo. */
  logoUrl?: Values.Text;

  /** The absolute URL of the privacy statement. */
  privacyPolicyUrl?: Values.Text;

  /** The absolute URL of the terms of use. */
  legalInfoUrl?: Values.Text;

  /** Where to write for support. */
  contactEmail?: string;

  /** The action's id, which also names its files. The default is the namespace's name in lower case. */
  id?: string;

  /** The plugin's `namespace`. The default is the letters and digits of the id. */
  pluginNamespace?: string;

  /** Prompts that the action suggests. */
  conversationStarters?: Values.PluginStarter[];

  /** How much of an HTTP call Copilot shows while it runs. */
  progressStyle?: "None" | "ShowUsage" | "ShowUsageWithInput" | "ShowUsageWithInputAndOutput";

  /** A Liquid template that turns a response into what the model reads. Since plugin manifest v2.2. */
  outputTemplate?: string;
}
