// What the manifests of a package say, for any tool that reads one.
import { isCapabilityName, type CapabilityName } from "../platform/capabilities.js";
import { asArray, asObject, asString, objectsIn, type JsonObject } from "../platform/json.js";
import type { Vault } from "./openapi/security.js";

/** Where a package, or an Agents Toolkit project, has its manifest. A compiled one goes before its template. */
export const MANIFEST_PATHS = ["", "appPackage/", "appManifest/"].flatMap((folder) => [
  `${folder}.generated/manifest.json`,
  `${folder}manifest.json`,
]);

/** Tells whether a runtime's `run_for_functions` takes a name. Without the list it takes any. */
export function claimsOf({ run_for_functions: patterns }: JsonObject): (name: string) => boolean {
  const names = new Set(asArray(patterns ?? ["*"]).map(String));
  const forms = [...names].filter((name) => name.includes("*")).map(toForm);
  return (name) => names.has(name) || forms.some((form) => form.test(name));
}

function toForm(pattern: string): RegExp {
  return new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*")}$`);
}

export function apiExtensionOf({ composeExtensions }: JsonObject): JsonObject | undefined {
  return objectsIn(composeExtensions).find((each) => each.composeExtensionType === "apiBased");
}

/** How a message extension's `authorization` signs in, in a plugin's terms. */
export function extensionAuthOf({
  authType,
  apiSecretServiceAuthConfiguration: key,
  oAuthConfiguration: oauth,
}: JsonObject): { vault?: Vault; referenceId?: string } {
  if (authType === "oAuth2.0")
    return { vault: "OAuthPluginVault", referenceId: asString(asObject(oauth)?.oAuthConfigurationId) };
  if (authType !== "apiSecretServiceAuth") return {};
  return { vault: "ApiKeyPluginVault", referenceId: asString(asObject(key)?.apiSecretRegistrationId) };
}

/** The capability that the JSONPath of a user override picks from an agent manifest. */
export function overriddenCapability(agent: JsonObject, path: string): CapabilityName | undefined {
  const selector = /^\$\.capabilities\[\s*(?:(\d+)|\?\(?\s*@\.name\s*==\s*['"](\w+)['"]\s*\)?)\s*\]$/;
  const [, index, named] = selector.exec(path) ?? [];
  const name = named ?? asString(objectsIn(agent.capabilities)[Number(index)]?.name) ?? "";
  return isCapabilityName(name) ? name : undefined;
}
