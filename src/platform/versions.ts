/** Each manifest's versions, oldest first, and the one that is written unless the source needs a later one. */
export const VERSIONS = {
  agent: { all: ["v1.0", "v1.2", "v1.3", "v1.4", "v1.5", "v1.6", "v1.7", "v1.8"], preferred: "v1.5" },
  plugin: { all: ["v2.1", "v2.2", "v2.3", "v2.4"], preferred: "v2.4" },
  app: {
    all: [
      "1.19",
      "1.20",
      "1.21",
      "1.22",
      "1.23",
      "1.24",
      "1.25",
      "1.26",
      "1.27",
      "1.28",
      "1.29",
      "1.30",
      "devPreview",
    ],
    preferred: "1.28",
  },
} as const;

export type ManifestKind = keyof typeof VERSIONS;
export type Version<K extends ManifestKind> = (typeof VERSIONS)[K]["all"][number];

export function versionsOf<K extends ManifestKind>(kind: K): readonly Version<K>[] {
  return VERSIONS[kind].all;
}

export function isAtLeast<K extends ManifestKind>(kind: K, version: Version<K>, since: Version<K>): boolean {
  return versionsOf(kind).indexOf(version) >= versionsOf(kind).indexOf(since);
}

/** The first agent manifest that has each feature. Capabilities have a table of their own. */
export const AGENT_FEATURES = {
  behavior_overrides: "v1.4",
  disclaimer: "v1.4",
  sensitivity_label: "v1.6",
  user_overrides: "v1.6",
  worker_agents: "v1.6",
  "more than 6 conversation starters": "v1.6",
  editorial_answers: "v1.7",
  default_response_mode: "v1.7",
  depends_on: "v1.7",
  "a worker agent of the same package": "v1.7",
} as const satisfies Record<string, Version<"agent">>;

/** The first plugin manifest that has each feature. */
export const PLUGIN_FEATURES = {
  security_info: "v2.2",
  output_template: "v2.2",
  "an Office add-in runtime": "v2.2",
  allowed_host: "v2.3",
  isNonConsequential: "v2.4",
  "an MCP server": "v2.4",
  "a hyphen in a function name": "v2.4",
} as const satisfies Record<string, Version<"plugin">>;

/** The first app manifest that has each feature. */
export const APP_FEATURES = {
  "OAuth in a message extension": "1.26",
  "more than 16 valid domains": "1.28",
} as const satisfies Record<string, Version<"app">>;

const SCHEMAS = "https://developer.microsoft.com/json-schemas";

export function agentSchemaUrl(version: Version<"agent">): string {
  return `${SCHEMAS}/copilot/declarative-agent/${version}/schema.json`;
}

export function pluginSchemaUrl(version: Version<"plugin">): string {
  return `${SCHEMAS}/copilot/plugin/${version}/schema.json`;
}

export function appSchemaUrl(
  version: Version<"app">,
  part?: "Localization" | "ResponseRenderingTemplate",
): string {
  const folder = version === "devPreview" ? "vDevPreview" : `v${version}`;
  return `${SCHEMAS}/teams/${folder}/MicrosoftTeams${part ? `.${part}` : ""}.schema.json`;
}
