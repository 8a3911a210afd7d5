// Chooses the one way of signing in that a function gets.
import { codeFlowOf } from "../../../model/sign-in.js";
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import {
  requirementsOf,
  schemesOf,
  vaultOf,
  type SignIn,
  type Vault,
} from "../../../package/openapi/security.js";
import { asObject, asString, type JsonObject } from "../../../platform/json.js";
import { toPlaceholder } from "../names.js";
import type { Notes } from "../notes.js";
import type { FunctionPlan } from "../plan.js";

/** The first alternative that Copilot supports; `false` if there is none and signing in is a must. */
export function chooseSignIn(
  description: Description,
  operation: Operation,
  notes: Notes,
): SignIn | undefined | false {
  const requirements = requirementsOf(description, operation);
  const supported = requirements
    .flatMap((all) => (all.length === 1 ? all : []))
    .filter(({ scheme }) => vaultOf(scheme));
  const chosen =
    supported.find(({ scheme }) => scheme.type !== "oauth2" || codeFlowOf(scheme)) ?? supported[0];
  const offered = requirements.filter((all) => all.length > 0).map((all) => all.map(describe).join(" with "));
  const label = labelOf(operation);
  if (chosen) {
    if (offered.length > 1)
      notes.add(`A function signs in one way: of ${offered.join(", ")}, "${chosen.name}" is kept`, label);
    return withCodeFlow(chosen, notes);
  }
  if (offered.length === 0) return undefined;
  const isOptional = offered.length < requirements.length;
  const outcome = isOptional ? "the call is made without signing in" : "the operation is left out";
  notes.add(`Copilot cannot sign in with ${offered.join(" or ")}, so ${outcome}`, label);
  return isOptional ? undefined : false;
}

function describe({ name, scheme }: SignIn): string {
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
      `The security scheme ${describe(other)} is left out: the plugin does not sign in with it`,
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
  return signIn.scopes.length > 0 ? signIn : { ...signIn, scopes: scopesOf(signIn.scheme) };
}

function scopesOf(scheme: JsonObject): string[] {
  return Object.keys(asObject(codeFlowOf(scheme)?.scopes) ?? {});
}

/** Copilot knows one OAuth flow. An address that the description lacks for it becomes a placeholder. */
function withCodeFlow(signIn: SignIn, notes: Notes): SignIn {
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
    for (const scope of scopesOf(scheme).filter((each) => !asked.has(each)))
      notes.add(`The scopes of "${name}" that no function asks for are left out`, scope);
  }
}
