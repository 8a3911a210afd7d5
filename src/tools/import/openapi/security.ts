// Fits a security scheme to what Copilot can send.
import { codeFlowOf } from "../../../model/sign-in.js";
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import {
  requirementsOf,
  schemesOf,
  scopesOfFlow,
  vaultOf,
  type SignIn,
  type Vault,
} from "../../../package/openapi/security.js";
import { asObject, asString, type JsonObject } from "../../../platform/json.js";
import { toPlaceholder } from "../names.js";
import type { Notes } from "../notes.js";
import type { FunctionPlan } from "../plan.js";

export function describeSignIn({ name, scheme }: SignIn): string {
  const kind = scheme.in === "cookie" ? "cookie" : (scheme.scheme ?? scheme.type ?? "not defined");
  return `"${name}" (${String(kind)})`;
}

/** The scheme that fits what a plugin's runtime says, since it is the runtime that decides how Copilot signs in. */
export function matchSignIn(
  description: Description,
  operation: Operation,
  auth: { vault?: Vault; referenceId?: string },
  notes: Notes,
): SignIn | undefined {
  const { vault, referenceId } = auth;
  const required = requirementsOf(description, operation).flat();
  const defined = Array.from(
    schemesOf(description),
    ([name, scheme]): SignIn => ({ name, scheme, scopes: [] }),
  );
  const found = vault && [...required, ...defined].find(({ scheme }) => vaultOf(scheme) === vault);
  for (const other of required.filter((each) => each !== found)) {
    notes.add(
      `The security scheme ${describeSignIn(other)} is left out: the plugin does not sign in with it`,
      labelOf(operation),
    );
  }
  if (!vault) return undefined;
  const isOAuth = vault === "OAuthPluginVault";
  if (!found && !isOAuth)
    notes.add("No security scheme says where the key goes, so it is a bearer token", labelOf(operation));
  const standIn: SignIn = isOAuth
    ? { name: "oauth", scheme: { type: "oauth2" }, scopes: [] }
    : { name: "apiKey", scheme: { type: "http", scheme: "bearer" }, scopes: [] };
  const signIn = withCodeFlow({ ...(found ?? standIn), referenceId }, notes);
  // The Agents Toolkit registers the scopes of the flow, whatever the operation asks for.
  return signIn.scopes.length > 0 ? signIn : { ...signIn, scopes: scopesOfFlow(signIn.scheme) };
}

/** Copilot knows one OAuth flow. An address that the description lacks for it becomes a placeholder. */
export function withCodeFlow(signIn: SignIn, notes: Notes): SignIn {
  const { name, scheme } = signIn;
  if (scheme.type !== "oauth2") return signIn;
  const flow: JsonObject = {
    ...(codeFlowOf(scheme) ?? Object.assign({}, ...Object.values(asObject(scheme.flows) ?? {}))),
  };
  const missing = Object.entries({ authorizationUrl: "AUTHORIZATION_URL", tokenUrl: "TOKEN_URL" })
    .filter(([key]) => !/^(https?:\/\/|\$\{\{)/i.test(asString(flow[key]) ?? ""))
    .map(([key, suffix]) => (flow[key] = toPlaceholder(name, suffix)));
  if (missing.length > 0 || !codeFlowOf(scheme)) {
    const advice = missing.length > 0 ? ` Fill in ${missing.join(" and ")}.` : "";
    notes.add(
      `"${name}" is written with OAuth's authorization code flow, the only one that Copilot has, which the description does not give in full.${advice}`,
    );
  }
  return { ...signIn, scheme: { ...scheme, flows: { authorizationCode: flow } } };
}

/** A compile lists only the scopes that some function asks for. */
export function noteUnusedScopes(functions: readonly FunctionPlan[], notes: Notes): void {
  const signIns = functions.flatMap(({ signIn }) => signIn ?? []);
  const asked = new Set(signIns.flatMap(({ scopes }) => scopes));
  for (const { name, scheme } of signIns) {
    for (const scope of scopesOfFlow(scheme).filter((each) => !asked.has(each)))
      notes.add(`The scopes of "${name}" that no function asks for are left out`, scope);
  }
}
