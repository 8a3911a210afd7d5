import type { ManifestKind, Version } from "../platform/versions.js";

export const PLUGIN_TYPES = ["apiplugin", "apimanifest", "openai"] as const;
export const PERMISSIONS_FORMATS = ["draft", "graph"] as const;

export interface Options {
  versions: { [K in ManifestKind]?: Version<K> };
  env?: string;
  pluginTypes: (typeof PLUGIN_TYPES)[number][];
  permissionsFormat: (typeof PERMISSIONS_FORMATS)[number];
  permissionCatalogs: string[];
  /** Whether the form for publishing is written too. */
  permissionsPublic?: boolean;
  /** The API's version that `permissions.json` holds, if not the latest. */
  permissionsVersion?: string;
  /** Whether `@typespec/openapi3` is told which scopes each operation takes. */
  openApiScopes?: boolean;
  agentFile: string;
  /** The project's own app manifest, where it is not the usual one. */
  appManifest?: string;
  /** The configured output folder, if there is one. */
  outputDir?: string;
  /** The linter rules that the project turns on by name. */
  namedRules?: string[];
}
