import { posix } from "node:path";
import type { Program } from "@typespec/compiler";
import { PERMISSIONS_FORMATS, PLUGIN_TYPES, type Options } from "../../model/options.js";
import { asString } from "../../platform/json.js";
import { LIBRARY_NAME, MICROSOFT_NAME } from "../../platform/names.js";
import {
  isLaterVersion,
  newestOf,
  versionsOf,
  type ManifestKind,
  type Version,
} from "../../platform/versions.js";
import type { Place } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import type { ProgramReport } from "../report.js";

export const OPTION_DESCRIPTIONS = {
  "agent-version":
    "The agent manifest's version, v1.0 to v1.10. Default: the lowest that holds the source, from v1.5.",
  "plugin-version": "The plugin manifests' version, v2.1 to v2.4. Default: v2.4.",
  "app-version":
    "The app manifest's version, 1.19 to 1.31. Default: that of appPackage/manifest.json, or else the lowest that holds the source, from 1.28.",
  "app-manifest": "Your own app manifest, from the project root. Default: appPackage/manifest.json.",
  env: "Fills ${{NAME}} from env/.env.<name>, its .user file and the process environment.",
  "plugin-types": "Any of apiplugin (default), apimanifest and openai.",
  "permissions-format": "draft (default) or graph.",
  "permissions-public":
    "true also writes permissions.public.json, without owners, hidden permissions and provisioning.",
  "permissions-version": "The version of a @versioned API that permissions.json holds. Default: the latest.",
  "openapi-scopes":
    "false keeps each operation's scopes out of what @typespec/openapi3 writes. Default: true.",
  "permission-catalogs": "The permissions.json files of other people's APIs, from the project root.",
  "output-file": "The agent manifest's file name. Default: declarativeAgent.json.",
  "file-type": "Accepted so that existing projects compile. It has no effect.",
};

/** Reads them from the program, because the language server runs no emitter and the compiler knows no alias. */
export function readOptions(program: Program, report: ProgramReport, at: Place | undefined): Options {
  const all = program.compilerOptions.options;
  const written: Record<string, unknown> = { ...all?.[MICROSOFT_NAME], ...all?.[LIBRARY_NAME] };
  const known = [...Object.keys(OPTION_DESCRIPTIONS), "emitter-output-dir"];
  for (const option of Object.keys(written).filter((name) => !known.includes(name))) {
    report("unknown-option", at, { option, suggestion: didYouMean(option, known) });
  }

  const refuse = (option: string, value: unknown, expected: string): undefined =>
    void report("invalid-option", at, { option, value: JSON.stringify(value), expected });
  const oneOf = <T extends string>(option: string, value: unknown, allowed: readonly T[]): T | undefined =>
    value == null
      ? undefined
      : (allowed.find((item) => item === value) ?? refuse(option, value, `one of ${allowed.join(", ")}`));
  const version = <K extends ManifestKind>(kind: K, value: unknown): Version<K> | undefined => {
    const key = `${kind}-version`;
    if (!isLaterVersion(kind, value)) return oneOf(key, value, versionsOf(kind));
    report("unknown-manifest-version", at, {
      key,
      kind,
      version: JSON.stringify(value),
      newest: newestOf(kind),
    });
    return value;
  };
  const name = (option: string, expected: string): string | undefined => {
    const value = written[option];
    if (value == null) return undefined;
    const text = typeof value === "object" ? "" : String(value);
    return /^(?!\.+$)[^\\/:*?"<>|\p{Cc}]+$/u.test(text) ? text : refuse(option, value, expected);
  };
  // On the command line, a boolean is a text.
  const flag = (option: string): boolean | undefined => {
    const value = written[option];
    const text = oneOf(option, typeof value === "boolean" ? String(value) : value, ["true", "false"]);
    return text && text === "true";
  };
  // On the command line, a list is one string.
  const list = (option: string): unknown[] => {
    const value = written[option] ?? [];
    return typeof value === "string" ? value.split(",").map((item) => item.trim()) : [value].flat();
  };

  const pluginTypes = list("plugin-types").flatMap((type) => oneOf("plugin-types", type, PLUGIN_TYPES) ?? []);
  return {
    versions: {
      agent: version("agent", written["agent-version"]),
      plugin: version("plugin", written["plugin-version"]),
      app: version("app", restoreTrailingZero(written["app-version"])),
    },
    env: name("env", "a name such as dev, for env/.env.dev"),
    pluginTypes: pluginTypes.length > 0 ? pluginTypes : ["apiplugin"],
    permissionsFormat:
      oneOf("permissions-format", written["permissions-format"], PERMISSIONS_FORMATS) ?? "draft",
    permissionsPublic: flag("permissions-public"),
    permissionsVersion: written["permissions-version"]?.toString(),
    openApiScopes: flag("openapi-scopes") ?? true,
    permissionCatalogs: list("permission-catalogs").flatMap(
      (path) => asString(path) ?? refuse("permission-catalogs", path, "a list of paths") ?? [],
    ),
    agentFile: name("output-file", "a file name without a folder") ?? "declarativeAgent.json",
    appManifest:
      written["app-manifest"] == null
        ? undefined
        : (asString(written["app-manifest"]) ?? refuse("app-manifest", written["app-manifest"], "a path")),
    outputDir: asString(written["emitter-output-dir"]),
    namedRules: Object.entries(program.compilerOptions.linterRuleSet?.enable ?? {}).flatMap(([id, isOn]) =>
      isOn ? posix.basename(id) : [],
    ),
  };
}

/** YAML reads an unquoted 1.30 as the number 1.3. */
function restoreTrailingZero(version: unknown): unknown {
  return typeof version === "number" ? version.toFixed(2) : version;
}
