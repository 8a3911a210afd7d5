import type { Version } from "./versions.js";

/** The form that a text in a scope must have. `checks/agent/capabilities.ts` has a check for each. */
export type ScopeForm =
  | "web-site"
  | "sharepoint-url"
  | "guid"
  | "part-type"
  | "kql"
  | "absolute-url"
  | "teams-url"
  | "mailbox"
  | "dataverse-host"
  | "embedded-file";

/** One member of a capability, at any depth. */
export interface ScopeRule {
  /** When the member came later than its capability. */
  readonly since?: Version<"agent">;
  readonly required?: true;
  readonly form?: ScopeForm;
  /** The most entries of a list. */
  readonly max?: number;
  /** For a list of objects, their members. A plain string in the list stands for the first of them. */
  readonly members?: ScopeRules;
}

export type ScopeRules = Readonly<Record<string, ScopeRule>>;

export interface CapabilityRule {
  readonly since: Version<"agent">;
  readonly members: ScopeRules;
  /** What the agent can read when the capability has no scope. */
  readonly unscopedReach?: string;
}

const CONNECTION_LIMITS: ScopeRules = {
  additional_search_terms: { since: "v1.4", form: "kql" },
  items_by_external_url: { since: "v1.4", members: { url: { required: true } } },
  items_by_external_id: { since: "v1.4", members: { item_id: { required: true } } },
  items_by_path: { since: "v1.4", members: { path: { required: true } } },
  items_by_container_name: { since: "v1.4", members: { container_name: { required: true } } },
  items_by_container_url: {
    since: "v1.4",
    members: { container_url: { required: true, form: "absolute-url" } },
  },
};

const TABLE = {
  WebSearch: {
    since: "v1.0",
    unscopedReach: "the whole web",
    members: { sites: { since: "v1.2", max: 4, members: { url: { required: true, form: "web-site" } } } },
  },
  OneDriveAndSharePoint: {
    since: "v1.0",
    unscopedReach: "every file that the user can open",
    members: {
      items_by_sharepoint_ids: {
        members: {
          site_id: { form: "guid" },
          web_id: { form: "guid" },
          list_id: { form: "guid" },
          unique_id: { form: "guid" },
          search_associated_sites: { since: "v1.3" },
          part_type: { since: "v1.4", form: "part-type" },
          part_id: { since: "v1.4", form: "guid" },
        },
      },
      items_by_url: { members: { url: { required: true, form: "sharepoint-url" } } },
    },
  },
  GraphConnectors: {
    since: "v1.0",
    unscopedReach: "every connector that the user can search",
    members: {
      connections: {
        members: {
          connection_id: { required: true },
          ...CONNECTION_LIMITS,
        },
      },
    },
  },
  GraphicArt: { since: "v1.2", members: {} },
  CodeInterpreter: { since: "v1.2", members: {} },
  Dataverse: {
    since: "v1.3",
    unscopedReach: "every Dataverse table that the user can read",
    members: {
      knowledge_sources: {
        members: {
          host_name: { required: true, form: "dataverse-host" },
          skill: {},
          tables: { members: { table_name: { required: true } } },
        },
      },
    },
  },
  TeamsMessages: {
    since: "v1.3",
    unscopedReach: "every channel and chat of the user",
    members: { urls: { max: 5, members: { url: { required: true, form: "teams-url" } } } },
  },
  Email: {
    since: "v1.3",
    unscopedReach: "all of the user's email",
    members: {
      folders: { members: { folder_id: { required: true } } },
      shared_mailbox: { form: "mailbox" },
      group_mailboxes: { since: "v1.6", max: 25, form: "mailbox" },
    },
  },
  People: { since: "v1.3", members: { include_related_content: { since: "v1.6" } } },
  ScenarioModels: {
    since: "v1.4",
    members: { models: { required: true, members: { id: { required: true } } } },
  },
  Meetings: {
    since: "v1.5",
    unscopedReach: "all of the user's meetings",
    members: {
      items_by_id: {
        since: "v1.6",
        max: 5,
        members: { id: { required: true }, is_series: { required: true } },
      },
    },
  },
  EmbeddedKnowledge: {
    since: "v1.6",
    members: {
      files: { required: true, max: 10, members: { file: { required: true, form: "embedded-file" } } },
    },
  },
  EmailActions: { since: "v1.8", members: {} },
  MeetingActions: { since: "v1.8", members: {} },
  Fabric: { since: "v1.9", unscopedReach: "all Microsoft Fabric data that the user can read", members: {} },
  Plugins: {
    since: "v1.10",
    unscopedReach: "every plugin that the user can search",
    members: {
      plugins: {
        members: {
          plugin_id: { required: true },
          items_by_connector_id: {},
          items_by_connection_id: {},
          ...CONNECTION_LIMITS,
        },
      },
    },
  },
} satisfies Record<string, CapabilityRule>;

export type CapabilityName = keyof typeof TABLE;

/** Every capability of the agent manifest, under the manifest's own keys. */
export const CAPABILITIES: Readonly<Record<CapabilityName, CapabilityRule>> = TABLE;

export function isCapabilityName(name: string): name is CapabilityName {
  return Object.hasOwn(CAPABILITIES, name);
}
