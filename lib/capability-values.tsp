namespace TypeSpec.M365.Copilot.Values;

/** What `@capabilities` takes: the first three members on an operation, the others on an agent. */
model Capabilities {
  ...Actions.FunctionCapabilitiesMetadata;

  /** Searches the web: all of it with `true`, or only some sites. */
  webSearch?: boolean | WebSearchScope;

  /** Searches OneDrive and SharePoint: all that the user can see with `true`, or only some items. */
  oneDriveAndSharePoint?: boolean | SharePointScope;

  /** Searches Copilot connectors: all of them with `true`, or only some connections. */
  copilotConnectors?: boolean | ConnectorScope;

  /** Searches Teams: all that the user can see with `true`, or only some chats. Since agent manifest v1.3. */
  teamsMessages?: boolean | TeamsScope;

  /** Searches email: the user's whole mailbox with `true`. Since agent manifest v1.3. */
  email?: boolean | EmailScope;

  /** Searches Dataverse tables. Since agent manifest v1.3. */
  dataverse?: boolean | DataverseScope;

  /** Looks up people in the organization. Since agent manifest v1.3. */
  people?: boolean | PeopleScope;

  /** Uses models that were tuned for a task. Since agent manifest v1.4. */
  scenarioModels?: ScenarioModelScope;

  /** Searches meetings: all of the user's with `true`. Since agent manifest v1.5. */
  meetings?: boolean | MeetingScope;

  /** Searches files that are packed with the agent. Since agent manifest v1.6. */
  embeddedKnowledge?: EmbeddedFiles;

  /** Makes images. Since agent manifest v1.2. */
  graphicArt?: boolean;

  /** Writes and runs Python code. Since agent manifest v1.2. */
  codeInterpreter?: boolean;

  /** Acts on the user's email, in any folder. Since agent manifest v1.8. */
  emailActions?: boolean;

  /** Acts on the user's calendar. Since agent manifest v1.8. */
  meetingActions?: boolean;

  /** Reads all Microsoft Fabric data that the user can. It cannot be limited. Since agent manifest v1.9. */
  fabric?: boolean;

  /** Searches installed plugins: all of them with `true`. It needs the option `agent-version: v1.10`. */
  plugins?: boolean | PluginScope;
}

/** Limits the search of installed plugins. */
model PluginScope {
  /** The plugins to search: each an id, or an id with further limits. */
  plugins: (string | InstalledPlugin)[];
}

/** An installed plugin, and what to search of it. */
model InstalledPlugin {
  /** The plugin's id. */
  pluginId: string;

  /** Only the connectors with these ids. */
  itemsByConnectorId?: string[];

  /** Only the connections with these ids. */
  itemsByConnectionId?: string[];

  ...ConnectionLimits;
}

/** What a connection or a plugin can be limited to. */
model ConnectionLimits {
  /** A KQL query that every result must match. */
  additionalSearchTerms?: string;

  /** Only the items at these addresses. */
  itemsByExternalUrl?: Agents.ExternalUrlItem[];

  /** Only the items with these ids. */
  itemsByExternalId?: Agents.ExternalIdItem[];

  /** Only the items under these paths. */
  itemsByPath?: Agents.PathItem[];

  /** Only the items in the containers with these names. */
  itemsByContainerName?: Agents.ContainerNameItem[];

  /** Only the items in the containers at these addresses. */
  itemsByContainerUrl?: Agents.ContainerUrlItem[];
}

/** Limits web search. */
model WebSearchScope {
  /** At most 4 sites, each with no query and at most two path segments. Since agent manifest v1.2. */
  sites: (string | Agents.SiteUrl)[];
}

/** Limits the search of OneDrive and SharePoint. */
model SharePointScope {
  /** Sites, libraries, folders and files, by their full paths. */
  itemsByUrl?: (string | Agents.SharePointUrl)[];

  /** Sites, lists and items, by their GUIDs. */
  itemsBySharePointIds?: Agents.SharePointIds[];
}

/** Limits the search of Copilot connectors. */
model ConnectorScope {
  /** The connections to search: each an id, or an id with further limits. */
  connections: (string | Agents.Connection)[];
}

/** Limits the search of Teams. */
model TeamsScope {
  /** Links to at most 5 teams, channels or chats. */
  urls: (string | Agents.TeamsMessagesUrl)[];
}

/** Says which email to search. */
model EmailScope {
  /** Folder ids, or well-known names such as `inbox`. */
  folders?: (string | Agents.Folder)[];

  /** The address of a shared mailbox. */
  sharedMailbox?: string;

  /** The addresses of at most 25 group mailboxes. Since agent manifest v1.6. */
  groupMailboxes?: string[];
}

/** Says which Dataverse tables to search. */
model DataverseScope {
  /** The environments and their tables. */
  knowledgeSources: Agents.DataverseKnowledgeSource[];
}

/** Says how much to look up about people. */
model PeopleScope {
  /** Whether to search what the user shares with them too. Since agent manifest v1.6. */
  includeRelatedContent: boolean;
}

/** Says which tuned models to use. */
model ScenarioModelScope {
  /** At least one model id. */
  models: (string | Agents.ScenarioModel)[];
}

/** Limits the search of meetings. */
model MeetingScope {
  /** At most 5 meetings. Since agent manifest v1.6. */
  itemsById: Meeting[];
}

/** A meeting or a series of meetings. */
model Meeting {
  /** The meeting's id. */
  id: string;

  /** Whether the id stands for a whole series. */
  isSeries: boolean;
}

/** The files to pack with the agent. */
model EmbeddedFiles {
  /** At most 10 Word, PowerPoint, Excel, PDF or text files of the project, of 1 MB each. */
  files: string[];
}
