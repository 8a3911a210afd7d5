import type {
  DecoratorContext,
  DecoratorValidatorCallbacks,
  Model,
  Namespace,
  Operation,
} from "@typespec/compiler";

export interface ActionMetadata {
  readonly nameForHuman?: string | Translated;
  readonly descriptionForHuman?: string | Translated;
  readonly descriptionForModel?: string | Translated;
  readonly logoUrl?: string | Translated;
  readonly privacyPolicyUrl?: string | Translated;
  readonly legalInfoUrl?: string | Translated;
  readonly contactEmail?: string;
  readonly id?: string;
  readonly pluginNamespace?: string;
  readonly conversationStarters?: readonly PluginStarter[];
  readonly progressStyle?:
    | "None"
    | "ShowUsage"
    | "ShowUsageWithInput"
    | "ShowUsageWithInputAndOutput";
  readonly outputTemplate?: string;
}

export interface FunctionOptions {
  readonly name?: string;
  readonly description?: string;
  readonly id?: string;
  readonly returns?: string | RichResponse;
}

export interface Capabilities {
  readonly confirmation?: Confirmation;
  readonly responseSemantics?: ResponseSemantics;
  readonly securityInfo?: SecurityInfo;
  readonly webSearch?: boolean | WebSearchScope;
  readonly oneDriveAndSharePoint?: boolean | SharePointScope;
  readonly copilotConnectors?: boolean | ConnectorScope;
  readonly teamsMessages?: boolean | TeamsScope;
  readonly email?: boolean | EmailScope;
  readonly dataverse?: boolean | DataverseScope;
  readonly people?: boolean | PeopleScope;
  readonly scenarioModels?: ScenarioModelScope;
  readonly meetings?: boolean | MeetingScope;
  readonly embeddedKnowledge?: EmbeddedFiles;
  readonly graphicArt?: boolean;
  readonly codeInterpreter?: boolean;
  readonly emailActions?: boolean;
  readonly meetingActions?: boolean;
  readonly fabric?: boolean;
  readonly plugins?: boolean | PluginScope;
}

export interface Citations {
  readonly dataPath?: string;
  readonly title?: string;
  readonly url?: string;
  readonly thumbnailUrl?: string;
  readonly informationProtectionLabel?: string;
  readonly templateSelector?: string;
  readonly subtitle?: string;
  readonly card?: string | false | Record<string, unknown>;
  readonly staticTemplate?: Record<string, unknown>;
  readonly properties?: ResponseSemanticsProperties;
  readonly oauthCardPath?: string;
}

export interface CardMetadata {
  readonly dataPath: string;
  readonly file: string;
  readonly properties?: CardResponseSemanticProperties;
  readonly title?: string;
  readonly url?: string;
}

export interface FunctionState {
  readonly description?: string;
  readonly instructions?: string | readonly string[];
  readonly examples?: string | readonly string[];
}

export interface McpServerOptions {
  readonly toolsFile?: string;
  readonly tools?: readonly string[];
  readonly dynamicDiscovery?: boolean;
}

export interface McpToolOptions {
  readonly title?: string;
  readonly annotations?: McpAnnotations;
  readonly widget?: McpWidget;
  readonly meta?: Record<string, unknown>;
}

export interface OfficeAddinOptions {
  readonly hosts?: readonly (
    | "mail"
    | "workbook"
    | "document"
    | "presentation"
  )[];
}

export interface MessageExtensionOptions {
  readonly singleSignOn?: SingleSignOn;
}

export interface SearchCommand {
  readonly title?: string | Translated;
  readonly description?: string | Translated;
  readonly context?: readonly ("compose" | "commandBox" | "message")[];
  readonly initialRun?: boolean;
  readonly parameters?: Record<string, SearchParameter>;
  readonly resultsPath?: string;
  readonly layout?: "list" | "grid";
  readonly preview?: SearchPreview;
  readonly card?: string | Record<string, unknown>;
}

export interface Translated {
  readonly [key: string]: string;
  readonly default: string;
}

export interface PluginStarter {
  readonly title?: string | Translated;
  readonly text: string | Translated;
}

export interface RichResponse {
  readonly richResponse: true;
}

export interface Confirmation {
  readonly type?: string;
  readonly title?: string | Translated;
  readonly body?: string | Translated;
  readonly isNonConsequential?: boolean;
}

export interface ResponseSemantics {
  readonly dataPath: string;
  readonly staticTemplate?: Record<string, unknown>;
  readonly properties?: ResponseSemanticsProperties;
  readonly oauthCardPath?: string;
}

export interface SecurityInfo {
  readonly dataHandling?: readonly string[];
}

export interface WebSearchScope {
  readonly sites: readonly (string | SiteUrl)[];
}

export interface SharePointScope {
  readonly itemsByUrl?: readonly (string | SharePointUrl)[];
  readonly itemsBySharePointIds?: readonly SharePointIds[];
}

export interface ConnectorScope {
  readonly connections: readonly (string | Connection)[];
}

export interface TeamsScope {
  readonly urls: readonly (string | TeamsMessagesUrl)[];
}

export interface EmailScope {
  readonly folders?: readonly (string | Folder)[];
  readonly sharedMailbox?: string;
  readonly groupMailboxes?: readonly string[];
}

export interface DataverseScope {
  readonly knowledgeSources: readonly DataverseKnowledgeSource[];
}

export interface PeopleScope {
  readonly includeRelatedContent: boolean;
}

export interface ScenarioModelScope {
  readonly models: readonly (string | ScenarioModel)[];
}

export interface MeetingScope {
  readonly itemsById: readonly Meeting[];
}

export interface EmbeddedFiles {
  readonly files: readonly string[];
}

export interface PluginScope {
  readonly plugins: readonly (string | InstalledPlugin)[];
}

export interface ResponseSemanticsProperties {
  readonly title?: string;
  readonly subTitle?: string;
  readonly url?: string;
  readonly thumbnailUrl?: string;
  readonly informationProtectionLabel?: string;
  readonly templateSelector?: string;
}

export interface CardResponseSemanticProperties {
  readonly title?: string;
  readonly subTitle?: string;
  readonly url?: string;
  readonly thumbnailUrl?: string;
  readonly informationProtectionLabel?: string;
}

export interface McpAnnotations {
  readonly title?: string;
  readonly readOnlyHint?: boolean;
  readonly destructiveHint?: boolean;
  readonly idempotentHint?: boolean;
  readonly openWorldHint?: boolean;
}

export interface McpWidget {
  readonly resourceUri: string;
  readonly visibility?: readonly ("model" | "app")[];
}

export interface SingleSignOn {
  readonly clientId: string;
  readonly resource: string;
}

export interface SearchParameter {
  readonly title?: string | Translated;
  readonly description?: string | Translated;
  readonly inputType?:
    | "text"
    | "textarea"
    | "number"
    | "date"
    | "time"
    | "toggle"
    | "choiceset";
}

export interface SearchPreview {
  readonly title: string;
  readonly subtitle?: string;
  readonly text?: string;
  readonly image?: string;
}

export interface SiteUrl {
  readonly url: string;
}

export interface SharePointUrl {
  readonly url: string;
}

export interface SharePointIds {
  readonly siteId?: string;
  readonly webId?: string;
  readonly listId?: string;
  readonly itemId?: string;
  readonly searchAssociatedSites?: boolean;
  readonly partType?: string;
  readonly partId?: string;
  readonly site_id?: string;
  readonly web_id?: string;
  readonly list_id?: string;
  readonly unique_id?: string;
}

export interface Connection {
  readonly connectionId?: string;
  readonly connection_id?: string;
  readonly additionalSearchTerms?: string;
  readonly itemsByExternalUrl?: readonly ExternalUrlItem[];
  readonly itemsByExternalId?: readonly ExternalIdItem[];
  readonly itemsByPath?: readonly PathItem[];
  readonly itemsByContainerName?: readonly ContainerNameItem[];
  readonly itemsByContainerUrl?: readonly ContainerUrlItem[];
}

export interface TeamsMessagesUrl {
  readonly url: string;
}

export interface Folder {
  readonly folderId?: string;
  readonly folder_id?: string;
}

export interface DataverseKnowledgeSource {
  readonly hostName: string;
  readonly skill?: string;
  readonly tables?: readonly DataverseTable[];
}

export interface ScenarioModel {
  readonly id: string;
}

export interface Meeting {
  readonly id: string;
  readonly isSeries: boolean;
}

export interface InstalledPlugin {
  readonly pluginId: string;
  readonly itemsByConnectorId?: readonly string[];
  readonly itemsByConnectionId?: readonly string[];
  readonly additionalSearchTerms?: string;
  readonly itemsByExternalUrl?: readonly ExternalUrlItem[];
  readonly itemsByExternalId?: readonly ExternalIdItem[];
  readonly itemsByPath?: readonly PathItem[];
  readonly itemsByContainerName?: readonly ContainerNameItem[];
  readonly itemsByContainerUrl?: readonly ContainerUrlItem[];
}

export interface ExternalUrlItem {
  readonly url: string;
}

export interface ExternalIdItem {
  readonly externalId: string;
}

export interface PathItem {
  readonly path: string;
}

export interface ContainerNameItem {
  readonly containerName: string;
}

export interface ContainerUrlItem {
  readonly containerUrl: string;
}

export interface DataverseTable {
  readonly tableName: string;
}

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
export type ActionsDecorator = (
  context: DecoratorContext,
  target: Namespace,
  data?: ActionMetadata,
) => DecoratorValidatorCallbacks | void;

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
export type AuthReferenceIdDecorator = (
  context: DecoratorContext,
  target: Model,
  value: string,
) => DecoratorValidatorCallbacks | void;

/**
 * Marks an operation as a function. If any operation of an API that is nested in an agent has it, the
 * agent gets only those that do.
 *
 * @example
 * ```typespec
 * @action(#{ name: "findLoans", description: "Lists the reader's loans." })
 * op list(): string[];
 * ```
 */
export type ActionDecorator = (
  context: DecoratorContext,
  target: Operation,
  options?: FunctionOptions,
) => DecoratorValidatorCallbacks | void;

/**
 * On an operation, sets its confirmation, citations and data handling. On an agent, grants built-in
 * knowledge and skills, as the `AgentCapabilities` templates do.
 *
 * @example On an agent
 * ```typespec
 * @capabilities(#{ codeInterpreter: true, webSearch: #{ sites: #["https://example.com/help"] } })
 * ```
 * @example On an operation
 * ```typespec
 * @doc("Extends a loan by three weeks.")
 * @capabilities(#{ confirmation: #{ title: "Renew", body: "Renew loan {{function.parameters.id}}?" } })
 * @post op renew(@path id: string): void;
 * ```
 */
export type CapabilitiesDecorator = (
  context: DecoratorContext,
  target: Operation | Namespace,
  capabilities: Capabilities,
) => DecoratorValidatorCallbacks | void;

/**
 * Makes citations and cards from an operation's response. What it leaves out is inferred from the
 * response type.
 *
 * @example
 * ```typespec
 * @doc("Lists the reader's loans.")
 * @responseSemantics(#{ dataPath: "$.loans", title: "$.book", url: "$.page" })
 * op list(): { loans: { book: string; page: url }[] };
 * ```
 */
export type ResponseSemanticsDecorator = (
  context: DecoratorContext,
  target: Operation,
  semantics?: Citations,
) => DecoratorValidatorCallbacks | void;

/**
 * Shows each result of an operation with an Adaptive Card from a file. Nothing is inferred.
 *
 * @example
 * ```typespec
 * @doc("Lists the reader's loans.")
 * @card(#{ dataPath: "$", file: "cards/loan.json", properties: #{ title: "$.title" } })
 * op list(): { title: string }[];
 * ```
 */
export type CardDecorator = (
  context: DecoratorContext,
  target: Operation,
  cardPath: CardMetadata,
) => DecoratorValidatorCallbacks | void;

/**
 * Tells the model how to decide on calling the function, one instruction a line.
 *
 * @example
 * ```typespec
 * @doc("Extends a loan by three weeks.")
 * @reasoning("Look the loan up first.")
 * @post op renew(@path id: string): void;
 * ```
 */
export type ReasoningDecorator = (
  context: DecoratorContext,
  target: Operation,
  value: string | FunctionState,
) => DecoratorValidatorCallbacks | void;

/**
 * Tells the model how to present the function's result, one instruction a line.
 *
 * @example
 * ```typespec
 * @doc("Lists the reader's loans.")
 * @responding("Put overdue loans first.")
 * op list(): string[];
 * ```
 */
export type RespondingDecorator = (
  context: DecoratorContext,
  target: Operation,
  value: string | FunctionState,
) => DecoratorValidatorCallbacks | void;

/**
 * Makes a namespace an action that a Model Context Protocol server runs. Its operations are the tools,
 * and `@useAuth` gives its OAuth sign-in. Since plugin manifest v2.4.
 *
 * @param url The server's https address.
 * @example
 * ```typespec
 * @remoteMcpServer("https://catalogue.example.com/mcp")
 * namespace Catalogue {
 *   @doc("Finds books by title.") op search(title: string): { results: string[] };
 * }
 * ```
 */
export type RemoteMcpServerDecorator = (
  context: DecoratorContext,
  target: Namespace,
  url: string,
  options?: McpServerOptions,
) => DecoratorValidatorCallbacks | void;

/**
 * Adds to the description of an MCP tool.
 *
 * @example
 * ```typespec
 * @remoteMcpServer("https://catalogue.example.com/mcp")
 * namespace Catalogue {
 *   @doc("Finds books by title.")
 *   @mcpTool(#{ annotations: #{ readOnlyHint: true }, widget: #{ resourceUri: "ui://catalogue/shelf" } })
 *   op search(title: string): { results: string[] };
 * }
 * ```
 */
export type McpToolDecorator = (
  context: DecoratorContext,
  target: Operation,
  tool: McpToolOptions,
) => DecoratorValidatorCallbacks | void;

/**
 * Makes a namespace an action that the app's Office add-in runs. Parameters are strings, numbers,
 * booleans, or lists of those. Since plugin manifest v2.2.
 *
 * @example
 * ```typespec
 * @officeAddin(#{ hosts: #["workbook"] })
 * namespace Sheet {
 *   @doc("Fills a cell with a colour.") op fill(cell: string, color: "red" | "green"): string;
 * }
 * ```
 */
export type OfficeAddinDecorator = (
  context: DecoratorContext,
  target: Namespace,
  options?: OfficeAddinOptions,
) => DecoratorValidatorCallbacks | void;

/**
 * Makes a service an API-based message extension, which runs in Teams and not in Copilot. Nested in an
 * agent it joins the agent's package; elsewhere it gets its own, named by the service's title.
 *
 * @example
 * ```typespec
 * @doc("Finds books and shares them in a chat.")
 * @service(#{ title: "Books" })
 * @server("https://books.example.com")
 * @messageExtension
 * namespace Books {
 *   @doc("Finds books by title.")
 *   @searchCommand(#{ title: "Find a book", resultsPath: "books", preview: #{ title: "\${title}" } })
 *   op search(@query title: string): { books: { title: string }[] };
 * }
 * ```
 */
export type MessageExtensionDecorator = (
  context: DecoratorContext,
  target: Namespace,
  options?: MessageExtensionOptions,
) => DecoratorValidatorCallbacks | void;

/**
 * Makes an operation of a `@messageExtension` a search command. An extension has at most 10, each a GET
 * or a POST with 1 to 5 parameters, of which at most one is required and has no default.
 */
export type SearchCommandDecorator = (
  context: DecoratorContext,
  target: Operation,
  command?: SearchCommand,
) => DecoratorValidatorCallbacks | void;

export type TypeSpecM365CopilotActionsDecorators = {
  actions: ActionsDecorator;
  authReferenceId: AuthReferenceIdDecorator;
  action: ActionDecorator;
  capabilities: CapabilitiesDecorator;
  responseSemantics: ResponseSemanticsDecorator;
  card: CardDecorator;
  reasoning: ReasoningDecorator;
  responding: RespondingDecorator;
  remoteMcpServer: RemoteMcpServerDecorator;
  mcpTool: McpToolDecorator;
  officeAddin: OfficeAddinDecorator;
  messageExtension: MessageExtensionDecorator;
  searchCommand: SearchCommandDecorator;
};
