// The names of the files in a package. Projects' provisioning steps name them, so they are public.
import type { Action, Agent, MessageExtension } from "./types.js";

export const APP_MANIFEST_FILE = "manifest.json";
export const ZIP_FILE = "appPackage.zip";

/** The Agents Toolkit's own output folder, from the project root. */
export const TOOLKIT_FOLDER = "appPackage/.generated";

export function pluginFile({ id }: Action): string {
  return `${id}-apiplugin.json`;
}

export function openApiFile({ id }: Action): string {
  return `${id}-openapi.yml`;
}

export function extensionOpenApiFile({ api }: MessageExtension): string {
  return `${api.id}-extension-openapi.yml`;
}

/** A worker's files are in a folder of their own, under the agent that uses it. */
export function workerFolder({ slug }: Agent): string {
  return `workers/${slug}/`;
}

/** An API without operations has nothing to put in a plugin. */
export function hasFunctions({ functions, runtime }: Action): boolean {
  return functions.length > 0 || (runtime.kind === "mcp" && runtime.dynamic !== undefined);
}
