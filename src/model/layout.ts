// The names of the files in a package. Projects' provisioning steps name them, so they are public.
import type { Action, Agent, Skill } from "./types.js";

export const APP_MANIFEST_FILE = "manifest.json";
export const ZIP_FILE = "appPackage.zip";

/** The Agents Toolkit's own output folder, from the project root. */
export const TOOLKIT_FOLDER = "appPackage/.generated";

/** The output folder that we advise where the Toolkit would not zip our files from that one. */
export const SEPARATE_FOLDER = "appPackage/.package";

/** Windows keeps these names for devices, whatever extension follows. */
export const DEVICE_NAME = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(\.|$)/i;

/** For a name that we derive. No slug or language tag has a dot, so the result is not another's. */
export function withoutDeviceName(name: string): string {
  return DEVICE_NAME.test(name) ? `app.${name}` : name;
}

export function pluginFile({ id }: Pick<Action, "id">): string {
  return withoutDeviceName(`${id}-apiplugin.json`);
}

export function openApiFile(id: string): string {
  return withoutDeviceName(`${id}-openapi.yml`);
}

export function extensionOpenApiFile(id: string): string {
  return withoutDeviceName(`${id}-extension-openapi.yml`);
}

export function connectorToolsFile({ id }: Action): string {
  return withoutDeviceName(`${id}-connector-tools.json`);
}

/** A worker's files are in a folder of their own, under the agent that uses it. */
export function workerFolder({ slug }: Agent): string {
  return `workers/${withoutDeviceName(slug)}/`;
}

/** The path of one of a skill's files, from its folder. */
export function pathInSkill({ folder }: Skill, path: string): string {
  return path.slice(folder.length + 1);
}

/** Between the dots stand the service where there are several, then a version, then `public`. */
export const PERMISSION_FILES = {
  permissions: (parts: readonly string[]): string => ["permissions", ...parts, "json"].join("."),
  provisioning: (parts: readonly string[]): string => ["provisioningInfo", ...parts, "json"].join("."),
};

/** What we may write beside the package, into the same folder. */
export const OTHER_OUTPUT = [
  ZIP_FILE,
  ".typespec-copilot.json",
  PERMISSION_FILES.permissions([]),
  PERMISSION_FILES.permissions(["public"]),
  PERMISSION_FILES.provisioning([]),
  "openai-plugins.json",
];
