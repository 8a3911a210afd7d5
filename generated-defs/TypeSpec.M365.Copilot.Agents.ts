import type {
  DecoratorContext,
  DecoratorValidatorCallbacks,
  Namespace,
} from "@typespec/compiler";

export interface Translated {
  readonly [key: string]: string;
  readonly default: string;
}

export interface FileReference {
  readonly file: string;
}

export interface ConversationStarter {
  readonly title?: string | Translated;
  readonly text: string | Translated;
  readonly dependsOn?: readonly (
    | "WebSearch"
    | "OneDriveAndSharePoint"
    | "GraphConnectors"
    | "CopilotConnectors"
    | "GraphicArt"
    | "CodeInterpreter"
    | "Dataverse"
    | "TeamsMessages"
    | "Email"
    | "People"
    | "ScenarioModels"
    | "Meetings"
    | "EmbeddedKnowledge"
    | "EmailActions"
    | "MeetingActions"
    | "Fabric"
    | "Plugins"
  )[];
}

export interface Disclaimer {
  readonly text: string;
}

export interface BehaviorOverrides {
  readonly discourageModelKnowledge?: boolean;
  readonly disableSuggestions?: boolean;
  readonly defaultResponseMode?: "Auto" | "Quick response" | "Think deeper";
}

export interface EditorialAnswer {
  readonly question: string;
  readonly answer: string;
  readonly similarityThresholds?: SimilarityThresholds;
}

export interface App {
  readonly id?: string;
  readonly version?: string;
  readonly name?: ShortAndFull;
  readonly description?: ShortAndFull;
  readonly developer?: Developer;
  readonly icons?: Icons;
  readonly accentColor?: string;
  readonly validDomains?: readonly string[];
  readonly manifest?: string;
}

export interface SkillOptions {
  readonly scope?: "agent" | "package" | "both";
}

export interface SimilarityThresholds {
  readonly min: number;
  readonly max: number;
}

export interface ShortAndFull {
  readonly short?: string | Translated;
  readonly full?: string | Translated;
}

export interface Developer {
  readonly name: string;
  readonly websiteUrl: string;
  readonly privacyUrl: string;
  readonly termsOfUseUrl: string;
  readonly mpnId?: string;
}

export interface Icons {
  readonly color?: string;
  readonly outline?: string;
}

/**
 * Makes a namespace a declarative agent. Each agent of a program gets its own app package.
 *
 * @param name What users see: at most 100 characters.
 * @param description What the agent is for: at most 1,000 characters.
 * @param id An identifier for the agent manifest. It is not the app's id.
 * @example
 * ```typespec
 * @agent("Library desk", "Finds and renews your loans.")
 * @instructions("Answer questions about loans.")
 * namespace Desk {}
 * ```
 */
export type AgentDecorator = (
  context: DecoratorContext,
  target: Namespace,
  name: string | Translated,
  description: string | Translated,
  id?: string,
) => DecoratorValidatorCallbacks | void;

/**
 * Tells the model how to behave. Several are joined in source order, with a blank line between them,
 * and may have 8,000 characters in all. An agent without any needs agent manifest v1.9.
 *
 * @param instructions The text, or `#{ file: "instructions.md" }` to read it from a file.
 * @example
 * ```typespec
 * @instructions("Look a loan up before you renew it.")
 * ```
 */
export type InstructionsDecorator = (
  context: DecoratorContext,
  target: Namespace,
  instructions: string | FileReference,
) => DecoratorValidatorCallbacks | void;

/**
 * Suggests a prompt on the agent's first screen. At most 12; more than 6 need agent manifest v1.6.
 *
 * @example
 * ```typespec
 * @conversationStarter(#{ title: "Due soon", text: "Which of my loans are due this week?" })
 * ```
 */
export type ConversationStarterDecorator = (
  context: DecoratorContext,
  target: Namespace,
  conversationStarter: ConversationStarter,
) => DecoratorValidatorCallbacks | void;

/**
 * Shows a notice at the start of each conversation: at most 500 characters. Since agent manifest v1.4.
 *
 * @example
 * ```typespec
 * @disclaimer(#{ text: "Due dates can lag by an hour." })
 * ```
 */
export type DisclaimerDecorator = (
  context: DecoratorContext,
  target: Namespace,
  disclaimer: Disclaimer,
) => DecoratorValidatorCallbacks | void;

/**
 * Changes Copilot's built-in behaviour for this agent. Since agent manifest v1.4.
 *
 * @example
 * ```typespec
 * @behaviorOverrides(#{ discourageModelKnowledge: true, defaultResponseMode: "Think deeper" })
 * ```
 */
export type BehaviorOverridesDecorator = (
  context: DecoratorContext,
  target: Namespace,
  behaviorOverrides: BehaviorOverrides,
) => DecoratorValidatorCallbacks | void;

/**
 * Accepted so that existing projects compile. No agent manifest may have extra keys, so this draws a
 * warning and writes nothing.
 */
export type CustomExtensionDecorator = (
  context: DecoratorContext,
  target: Namespace,
  key: string,
  value: unknown,
) => DecoratorValidatorCallbacks | void;

/**
 * Gives a fixed answer to questions like this one. At most 300. Since agent manifest v1.7.
 *
 * @example
 * ```typespec
 * @editorialAnswer(#{ question: "When do you open?", answer: "At nine, Monday to Saturday." })
 * ```
 */
export type EditorialAnswerDecorator = (
  context: DecoratorContext,
  target: Namespace,
  answer: EditorialAnswer,
) => DecoratorValidatorCallbacks | void;

/**
 * Takes the fixed answers from an address, in place of `@editorialAnswer`. Since agent manifest v1.7.
 *
 * @example
 * ```typespec
 * @editorialAnswersUrl("https://example.com/answers.json")
 * ```
 */
export type EditorialAnswersUrlDecorator = (
  context: DecoratorContext,
  target: Namespace,
  url: string,
) => DecoratorValidatorCallbacks | void;

/**
 * Lets the agent hand work to another agent.
 *
 * @param worker The title id of an installed agent (since agent manifest v1.6), or the namespace of an
 * agent in this program, which is then packed along (since v1.7).
 * @example
 * ```typespec
 * @workerAgent("T_5b7c9e0d-93be-4c07-8a21-6d1f0a524f13")
 * ```
 */
export type WorkerAgentDecorator = (
  context: DecoratorContext,
  target: Namespace,
  worker: Namespace | string,
) => DecoratorValidatorCallbacks | void;

/**
 * Lets users switch one of the agent's capabilities off. Since agent manifest v1.6.
 *
 * @example
 * ```typespec
 * @capabilities(#{ webSearch: true })
 * @userOverride("WebSearch")
 * ```
 */
export type UserOverrideDecorator = (
  context: DecoratorContext,
  target: Namespace,
  capability:
    | "WebSearch"
    | "OneDriveAndSharePoint"
    | "GraphConnectors"
    | "CopilotConnectors"
    | "GraphicArt"
    | "CodeInterpreter"
    | "Dataverse"
    | "TeamsMessages"
    | "Email"
    | "People"
    | "ScenarioModels"
    | "Meetings"
    | "EmbeddedKnowledge"
    | "EmailActions"
    | "MeetingActions"
    | "Fabric"
    | "Plugins",
) => DecoratorValidatorCallbacks | void;

/**
 * Sets the Microsoft Purview label of the agent's embedded files. Since agent manifest v1.6.
 *
 * @param id The label's GUID.
 * @example
 * ```typespec
 * @sensitivityLabel("3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e")
 * ```
 */
export type SensitivityLabelDecorator = (
  context: DecoratorContext,
  target: Namespace,
  id: string,
) => DecoratorValidatorCallbacks | void;

/**
 * Gives the agent a whole API that is declared outside it, as if it were nested in the agent. To give
 * it single operations, write `op name is Api.operation;` instead. An agent has at most 10 actions.
 *
 * @example
 * ```typespec
 * @agent("Library desk", "Finds books.")
 * @instructions("Search the catalogue.")
 * @useAction(Catalogue)
 * namespace Desk {}
 *
 * @remoteMcpServer("https://catalogue.example.com/mcp", #{ dynamicDiscovery: true })
 * namespace Catalogue {}
 * ```
 */
export type UseActionDecorator = (
  context: DecoratorContext,
  target: Namespace,
  api: Namespace,
) => DecoratorValidatorCallbacks | void;

/**
 * Chooses the server at which this agent calls an API or an MCP server: one of the API's own, or another.
 *
 * @param api The namespace of the API.
 * @param url Its https address, which may hold a placeholder or a variable of the API's `@server`.
 * @example
 * ```typespec
 * @agent("Library desk", "Finds your loans.")
 * @instructions("Answer questions about loans.")
 * @useServer(Loans, "https://staging.example.com")
 * namespace Desk {
 *   op listLoans is Loans.list;
 * }
 *
 * @service
 * @server("https://loans.example.com")
 * namespace Loans {
 *   @doc("Lists the reader's loans.") op list(): string[];
 * }
 * ```
 */
export type UseServerDecorator = (
  context: DecoratorContext,
  target: Namespace,
  api: Namespace,
  url: string,
) => DecoratorValidatorCallbacks | void;

/**
 * Sets the facts of the app manifest, on an agent, a plugin or a message extension. What it leaves out gets a
 * working default. Where the project has its own `appPackage/manifest.json`, that file's values hold.
 *
 * @example
 * ```typespec
 * @app(#{ id: "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13", version: "1.2.0", accentColor: "#1B5E20" })
 * ```
 */
export type AppDecorator = (
  context: DecoratorContext,
  target: Namespace,
  app: App,
) => DecoratorValidatorCallbacks | void;

/**
 * Makes a namespace an app package without an agent, which gives Copilot Chat and Cowork its skills
 * and connectors.
 *
 * @param name What users see: at most 100 characters, of which lists show 30.
 * @param description What it is for: at most 4,000 characters, of which lists show 80.
 * @example
 * ```typespec
 * @plugin("Library tools", "Tools of the library.")
 * @connector(Catalogue)
 * namespace Tools {}
 *
 * @remoteMcpServer("https://catalogue.example.com/mcp")
 * namespace Catalogue {}
 * ```
 */
export type PluginDecorator = (
  context: DecoratorContext,
  target: Namespace,
  name: string | Translated,
  description: string | Translated,
) => DecoratorValidatorCallbacks | void;

/**
 * Packs a skill: a folder with a `SKILL.md`, whose instructions Copilot loads when a request fits its
 * description. An agent has at most 8, since agent manifest v1.9, and a package 20, since app manifest 1.28.
 *
 * @param folder Looked for in `appPackage/`, then beside this `.tsp` file, then in the project root.
 * @example
 * ```typespec
 * @skill("skills/renew-loans")
 * ```
 */
export type SkillDecorator = (
  context: DecoratorContext,
  target: Namespace,
  folder: string,
  options?: SkillOptions,
) => DecoratorValidatorCallbacks | void;

/**
 * Offers an MCP server to Copilot Chat and Cowork, outside any agent. A package has at most 10. Since app
 * manifest 1.27, or 1.29 for a server that declares no tools.
 *
 * @param server A namespace with `@remoteMcpServer`. Its `@actions` can give the id, name and description.
 * @example
 * ```typespec
 * @agent("Library desk", "Finds books.")
 * @instructions("Search the catalogue.")
 * @useAction(Catalogue)
 * @connector(Catalogue)
 * namespace Desk {}
 *
 * @remoteMcpServer("https://catalogue.example.com/mcp", #{ dynamicDiscovery: true })
 * namespace Catalogue {}
 * ```
 */
export type ConnectorDecorator = (
  context: DecoratorContext,
  target: Namespace,
  server: Namespace,
) => DecoratorValidatorCallbacks | void;

/**
 * Names the language that the source is written in. The default is `en`. On an API, it names that of the API's texts.
 *
 * @param language A language tag of at most three parts, such as `en-GB`.
 * @example
 * ```typespec
 * @defaultLanguage("en-GB")
 * ```
 */
export type DefaultLanguageDecorator = (
  context: DecoratorContext,
  target: Namespace,
  language: string,
) => DecoratorValidatorCallbacks | void;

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
export type TranslationsDecorator = (
  context: DecoratorContext,
  target: Namespace,
  language: string,
  file: string,
) => DecoratorValidatorCallbacks | void;

export type TypeSpecM365CopilotAgentsDecorators = {
  agent: AgentDecorator;
  instructions: InstructionsDecorator;
  conversationStarter: ConversationStarterDecorator;
  disclaimer: DisclaimerDecorator;
  behaviorOverrides: BehaviorOverridesDecorator;
  customExtension: CustomExtensionDecorator;
  editorialAnswer: EditorialAnswerDecorator;
  editorialAnswersUrl: EditorialAnswersUrlDecorator;
  workerAgent: WorkerAgentDecorator;
  userOverride: UserOverrideDecorator;
  sensitivityLabel: SensitivityLabelDecorator;
  useAction: UseActionDecorator;
  useServer: UseServerDecorator;
  app: AppDecorator;
  plugin: PluginDecorator;
  skill: SkillDecorator;
  connector: ConnectorDecorator;
  defaultLanguage: DefaultLanguageDecorator;
  translations: TranslationsDecorator;
};
