// The ways of signing in that a description offers.
import { codeFlowOf } from "../../model/sign-in.js";
import { asArray, asObject, asString, type JsonObject } from "../../platform/json.js";
import type { Description } from "./description.js";
import type { Operation } from "./operations.js";
import { upgradeScheme } from "./swagger.js";

export interface SignIn {
  name: string;
  /** As OpenAPI 3 has it. It is empty if the description does not define it. */
  scheme: JsonObject;
  scopes: string[];
  referenceId?: string;
}

export type Vault = "OAuthPluginVault" | "ApiKeyPluginVault";

export function toSignIn(name: string, scheme: JsonObject, scopes: string[] = []): SignIn {
  return { name, scheme, scopes, referenceId: asString(scheme["x-ai-auth-reference-id"]) };
}

export function schemesOf(description: Description): Map<string, JsonObject> {
  const { root, isSwagger } = description;
  const all = isSwagger
    ? description.object(root, "securityDefinitions")
    : description.object(description.object(root, "components"), "securitySchemes");
  return new Map(Object.keys(all).map((name) => [name, upgradeScheme(description.object(all, name))]));
}

export function vaultOf({ type, scheme, in: location }: JsonObject): Vault | undefined {
  if (type === "oauth2") return "OAuthPluginVault";
  const isBearer = type === "http" && String(scheme).toLowerCase() === "bearer";
  const isKey = type === "apiKey" && (location === "header" || location === "query");
  return isBearer || isKey || type === "openIdConnect" ? "ApiKeyPluginVault" : undefined;
}

/** The operation's alternatives. Each lists the schemes that it needs together. */
export function requirementsOf(description: Description, { node }: Operation): SignIn[][] {
  const requirements = description.objects(node.security == null ? description.root : node, "security");
  const schemes = requirements.length > 0 ? schemesOf(description) : undefined;
  return requirements.map((requirement) =>
    Object.entries(requirement).map(([name, scopes]) =>
      toSignIn(name, schemes?.get(name) ?? {}, asArray(scopes).map(String)),
    ),
  );
}

/** Those that its authorization code flow lists, all of which the Agents Toolkit registers. */
export function scopesOfFlow(scheme: JsonObject | undefined): string[] {
  return Object.keys(asObject(codeFlowOf(scheme)?.scopes) ?? {});
}
