namespace TypeSpec.M365.Copilot.Agents;

/**
 * The built-in knowledge and skills that an agent can have: write `op anyName is AgentCapabilities.X;` in
 * its namespace. Without a scope, a knowledge source reaches everything that the user can see.
 */
interface AgentCapabilities {
  /**
   * Searches the web.
   *
   * @template Sites At most 4 sites, each with no query and at most two path segments. Since agent manifest v1.2.
   * @template TSites An older name for `Sites`.
   * @example
   * ```typespec
   * op web is AgentCapabilities.WebSearch<Sites = [{ url: "https://example.com/help" }]>;
   * ```
   */
  @Private.capability("WebSearch")
  WebSearch<
    Sites extends SiteUrl[] | (valueof SiteUrl[]) = never,
    TSites extends SiteUrl[] | (valueof SiteUrl[]) = never
  >(): string;

  /**
   * Searches files in OneDrive and SharePoint.
   *
   * @template ItemsBySharePointIds Sites, lists and items, by their GUIDs.
   * @template ItemsByUrl Sites, libraries, folders and files, by their full paths.
   * @template TItemsBySharePointIds An older name for `ItemsBySharePointIds`.
   * @template TItemsByUrl An older name for `ItemsByUrl`.
   * @example
   * ```typespec
   * op files is AgentCapabilities.OneDriveAndSharePoint<ItemsByUrl = [{ url: "https://example.sharepoint.com/sites/desk" }]>;
   * ```
   */
  @Private.capability("OneDriveAndSharePoint")
  OneDriveAndSharePoint<
    ItemsBySharePointIds extends SharePointIds[] | (valueof SharePointIds[]) = never,
    ItemsByUrl extends SharePointUrl[] | (valueof SharePointUrl[]) = never,
    TItemsBySharePointIds extends SharePointIds[] | (valueof SharePointIds[]) = never,
    TItemsByUrl extends SharePointUrl[] | (valueof SharePointUrl[]) = never
  >(): string;

  /**
   * Searches what Copilot connectors have indexed.
   *
   * @template Connections The connections to search.
   * @template TConnections An older name for `Connections`.
   * @example
   * ```typespec
   * op books is AgentCapabilities.CopilotConnectors<Connections = [{ connectionId: "catalogue" }]>;
   * ```
   */
  @Private.capability("GraphConnectors")
  CopilotConnectors<
    Connections extends Connection[] | (valueof Connection[]) = never,
    TConnections extends Connection[] | (valueof Connection[]) = never
  >(): string;

  /**
   * An older name for `CopilotConnectors`.
   *
   * @template Connections The connections to search.
   * @template TConnections An older name for `Connections`.
   */
  @Private.capability("GraphConnectors")
  GraphConnectors<
    Connections extends Connection[] | (valueof Connection[]) = never,
    TConnections extends Connection[] | (valueof Connection[]) = never
  >(): string;

  /**
   * Searches Teams channels and chats. Since agent manifest v1.3.
   *
   * @template TeamsMessagesByUrl Links to at most 5 teams, channels or chats.
   * @template Urls An older name for `TeamsMessagesByUrl`.
   * @template TUrls An older name for `TeamsMessagesByUrl`.
   * @example
   * ```typespec
   * op chat is AgentCapabilities.TeamsMessages<[{ url: "https://teams.microsoft.com/l/team/19%3Adesk" }]>;
   * ```
   */
  @Private.capability("TeamsMessages")
  TeamsMessages<
    TeamsMessagesByUrl extends TeamsMessagesUrl[] | (valueof TeamsMessagesUrl[]) = never,
    Urls extends TeamsMessagesUrl[] | (valueof TeamsMessagesUrl[]) = never,
    TUrls extends TeamsMessagesUrl[] | (valueof TeamsMessagesUrl[]) = never
  >(): string;

  /**
   * Searches email. Since agent manifest v1.3.
   *
   * @template Folders The folders to search.
   * @template SharedMailbox The address of a shared mailbox.
   * @template GroupMailboxes The addresses of at most 25 group mailboxes. Since agent manifest v1.6.
   * @template TFolders An older name for `Folders`.
   * @template TSharedMailbox An older name for `SharedMailbox`.
   * @example
   * ```typespec
   * op mail is AgentCapabilities.Email<Folders = [{ folderId: "inbox" }], SharedMailbox = "desk@example.com">;
   * ```
   */
  @Private.capability("Email")
  Email<
    Folders extends Folder[] | (valueof Folder[]) = never,
    SharedMailbox extends string | (valueof string) = never,
    GroupMailboxes extends string[] | (valueof string[]) = never,
    TFolders extends Folder[] | (valueof Folder[]) = never,
    TSharedMailbox extends string | (valueof string) = never
  >(): string;

  /**
   * Searches Dataverse tables. Since agent manifest v1.3.
   *
   * @template KnowledgeSources The environments and tables to search.
   * @template TKnowledgeSources An older name for `KnowledgeSources`.
   * @example
   * ```typespec
   * op stock is AgentCapabilities.Dataverse<[{ hostName: "example.crm.dynamics.com", tables: [{ tableName: "book" }] }]>;
   * ```
   */
  @Private.capability("Dataverse")
  Dataverse<
    KnowledgeSources extends DataverseKnowledgeSource[] | (valueof DataverseKnowledgeSource[]) = never,
    TKnowledgeSources extends DataverseKnowledgeSource[] | (valueof DataverseKnowledgeSource[]) = never
  >(): string;

  /**
   * Uses models that were tuned for a task. Since agent manifest v1.4.
   *
   * @template Models At least one model.
   * @template ModelsById An older name for `Models`.
   * @template TModelsById An older name for `Models`.
   * @example
   * ```typespec
   * op tuned is AgentCapabilities.ScenarioModels<[{ id: "shelving-1" }]>;
   * ```
   */
  @Private.capability("ScenarioModels")
  ScenarioModels<
    Models extends ScenarioModel[] | (valueof ScenarioModel[]) = never,
    ModelsById extends ScenarioModel[] | (valueof ScenarioModel[]) = never,
    TModelsById extends ScenarioModel[] | (valueof ScenarioModel[]) = never
  >(): string;

  /**
   * Looks up people in the organization. Since agent manifest v1.3.
   *
   * @template IncludeRelatedContent Whether to search what the user shares with them too. Since agent manifest v1.6.
   * @example
   * ```typespec
   * op people is AgentCapabilities.People<IncludeRelatedContent = true>;
   * ```
   */
  @Private.capability("People")
  People<IncludeRelatedContent extends boolean | (valueof boolean) = never>(): string;

  /**
   * Searches meetings. Since agent manifest v1.5.
   *
   * @template ItemsById At most 5 meetings. Since agent manifest v1.6.
   * @example
   * ```typespec
   * op meetings is AgentCapabilities.Meetings<[{ id: "AAMkAGI2", isSeries: true }]>;
   * ```
   */
  @Private.capability("Meetings")
  Meetings<ItemsById extends Values.Meeting[] | (valueof Values.Meeting[]) = never>(): string;

  /**
   * Searches files that are packed with the agent. Since agent manifest v1.6.
   *
   * @template Files At most 10 Word, PowerPoint, Excel, PDF or text files of the project, of 1 MB each.
   * @template TFiles An older name for `Files`.
   * @example
   * ```typespec
   * op notes is AgentCapabilities.EmbeddedKnowledge<["rules.txt"]>;
   * ```
   */
  @Private.capability("EmbeddedKnowledge")
  EmbeddedKnowledge<
    Files extends string[] | (valueof string[]) = never,
    TFiles extends string[] | (valueof string[]) = never
  >(): string;

  /** Makes images. Since agent manifest v1.2. */
  @Private.capability("GraphicArt")
  GraphicArt(): string;

  /** Writes and runs Python code. Since agent manifest v1.2. */
  @Private.capability("CodeInterpreter")
  CodeInterpreter(): string;

  /** Acts on the user's email, in any folder. Since agent manifest v1.8. */
  @Private.capability("EmailActions")
  EmailActions(): string;

  /** Acts on the user's calendar. Since agent manifest v1.8. */
  @Private.capability("MeetingActions")
  MeetingActions(): string;

  /** Reads all Microsoft Fabric data that the user can. It cannot be limited. Since agent manifest v1.9. */
  @Private.capability("Fabric")
  Fabric(): string;

  /**
   * Searches installed plugins. It needs the option `agent-version: v1.10`.
   *
   * @template Plugins The plugins to search.
   */
  @Private.capability("Plugins")
  Plugins<Plugins extends Values.InstalledPlugin[] | (valueof Values.InstalledPlugin[]) = never>(): string;
}

/** A web site. */
model SiteUrl {
  /** An absolute URL with no query and at most two path segments. */
  url: url;
}

/** Something in SharePoint or OneDrive, by its address. */
model SharePointUrl {
  /** The full path, not a sharing link. */
  url: url;
}

/** Something in SharePoint or OneDrive, by its GUIDs. */
model SharePointIds {
  /** The site collection. */
  siteId?: string;

  /** The site within the collection. */
  webId?: string;

  /** The list or library. */
  listId?: string;

  /** The folder or file within the list. */
  itemId?: string;

  /** For a hub site, whether to search its associated sites too. Since agent manifest v1.3. */
  searchAssociatedSites?: boolean;

  /** The kind of `partId`: `OneNotePart` is the only one. Since agent manifest v1.4. */
  partType?: string;

  /** A part of the item, such as a OneNote page. Since agent manifest v1.4. */
  partId?: string;

  /** The manifest's spelling of `siteId`. */
  site_id?: string;

  /** The manifest's spelling of `webId`. */
  web_id?: string;

  /** The manifest's spelling of `listId`. */
  list_id?: string;

  /** The manifest's spelling of `itemId`. */
  unique_id?: string;
}

/** A connection of a Copilot connector. Every limit within it needs agent manifest v1.4. */
model Connection {
  /** The connection's id. Required. */
  connectionId?: string;

  /** The manifest's spelling of `connectionId`. */
  connection_id?: string;

  ...Values.ConnectionLimits;
}

/** An item of a connection, by its address. */
model ExternalUrlItem {
  /** The item's address in the source system. */
  url: url;
}

/** An item of a connection, by its id. */
model ExternalIdItem {
  /** The item's id in the source system. */
  externalId: string;
}

/** Items of a connection, by their path. */
model PathItem {
  /** The path in the source system. */
  path: string;
}

/** A container of a connection, by its name. */
model ContainerNameItem {
  /** The container's name. */
  containerName: string;
}

/** A container of a connection, by its address. */
model ContainerUrlItem {
  /** An absolute URL. */
  containerUrl: url;
}

/** A team, channel or chat. */
model TeamsMessagesUrl {
  /** The link that Teams gives for it. */
  url: url;
}

/** A mail folder. */
model Folder {
  /** The folder's id, or a well-known name such as `inbox`. Required. */
  folderId?: string;

  /** The manifest's spelling of `folderId`. */
  folder_id?: string;
}

/** A model that was tuned for a task. */
model ScenarioModel {
  /** The model's id. */
  id: string;
}

/** A Dataverse environment. */
model DataverseKnowledgeSource {
  /** A bare host, such as `example.crm.dynamics.com`. */
  hostName: string;

  /** The id of the skill that says how to use the tables. */
  skill?: string;

  /** Only these tables. */
  tables?: DataverseTable[];
}

/** A Dataverse table. */
model DataverseTable {
  /** The table's logical name. */
  tableName: string;
}
