/** Each manifest's versions, oldest first, and the one that is written unless the source needs a later one. */
export const VERSIONS = {
  agent: {
    all: ["v1.0", "v1.2", "v1.3", "v1.4", "v1.5", "v1.6", "v1.7", "v1.8", "v1.9", "v1.10"],
    preferred: "v1.5",
  },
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
      "1.31",
      "devPreview",
    ],
    preferred: "1.28",
  },
} as const;

/** Nothing says yet that tenants take these, so they are written only for a project that asks. */
export const ON_REQUEST: readonly string[] = ["v1.10"];

export type ManifestKind = keyof typeof VERSIONS;
export type KnownVersion<K extends ManifestKind> = (typeof VERSIONS)[K]["all"][number];

/** One that is newer than all in the table. It is kept, and checked as the newest of those. */
export type LaterVersion = string & { readonly isLater: true };

export type Version<K extends ManifestKind> = KnownVersion<K> | LaterVersion;

export function versionsOf<K extends ManifestKind>(kind: K): readonly KnownVersion<K>[] {
  return VERSIONS[kind].all;
}

export function newestOf<K extends ManifestKind>(kind: K): KnownVersion<K> {
  return versionsOf(kind).findLast((version) => version !== "devPreview") ?? VERSIONS[kind].preferred;
}

export function isLaterVersion(kind: ManifestKind, written: unknown): written is LaterVersion {
  const form = kind === "app" ? /^[1-9]\d*\.(0|[1-9]\d*)$/ : /^v[1-9]\d*\.(0|[1-9]\d*)$/;
  return typeof written === "string" && form.test(written) && compare(written, newestOf(kind)) > 0;
}

export function toVersion<K extends ManifestKind>(kind: K, written: unknown): Version<K> | undefined {
  return isLaterVersion(kind, written) ? written : versionsOf(kind).find((version) => version === written);
}

export function isAtLeast<K extends ManifestKind>(_: K, version: Version<K>, since: Version<K>): boolean {
  return compare(version, since) >= 0;
}

/** As numbers, since v1.10 follows v1.9. The preview has all that is released. */
function compare(one: string, other: string): number {
  const numbersOf = (version: string): number[] =>
    version === "devPreview" ? [Number.MAX_VALUE] : version.replace(/^v/, "").split(".").map(Number);
  const [[major = 0, minor = 0], [otherMajor = 0, otherMinor = 0]] = [numbersOf(one), numbersOf(other)];
  return major - otherMajor || minor - otherMinor;
}

/** For a message: the versions that are known. */
export function describeVersions(kind: ManifestKind): string {
  return kind === "app" ? `${VERSIONS.app.all[0]} to ${newestOf(kind)}` : versionsOf(kind).join(", ");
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
  "a skill": "v1.9",
  "no instructions": "v1.9",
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
  "a connector": "1.27",
  "more than 16 valid domains": "1.28",
  "a skill": "1.28",
  "a connector without a list of tools": "1.29",
  AzureKeyVault: "1.29",
  ConnectionVault: "1.31",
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
