import { codeFlowOf } from "../../../model/sign-in.js";
import { unusedName } from "../../../model/text.js";
import type { SignIn } from "../../../package/openapi/security.js";
import { groupAlike } from "../../../permissions/collections.js";
import { asString } from "../../../platform/json.js";
import { documentation, identifier, stringLiteral } from "../tsp-text.js";

const WITHOUT_ADDRESSES =
  '#suppress "typespec-copilot/invalid-oauth-url" "The registration has the addresses, and the package needs none."';

/** The models of an API's security schemes, and the `@useAuth` that goes with each sign-in. `unregistered` names those without a registration id. */
export function writeAuth(
  signIns: readonly SignIn[],
  taken: Set<string>,
): { models: string[]; useAuth: Map<SignIn | undefined, string>; unregistered: string[] } {
  const models: string[] = [];
  const unregistered: string[] = [];
  const useAuth = new Map<SignIn | undefined, string>();
  for (const [first, ...others] of groupAlike(signIns, ({ name, referenceId }) => [name, referenceId])) {
    // The model's name is the scheme's, by which the Agents Toolkit's register steps find it.
    const scheme = unusedName(first.name, taken);
    const name = identifier(scheme);
    if (!first.referenceId) unregistered.push(scheme);
    const varies =
      first.scheme.type === "oauth2" && others.some((other) => scopeList(other) !== scopeList(first));
    const description = asString(first.scheme.description);
    const lines = [
      ...(description ? [documentation(description)] : []),
      ...(codeFlowOf(first.scheme) && !codeFlowOf(first.scheme)?.tokenUrl ? [WITHOUT_ADDRESSES] : []),
      ...(first.referenceId ? [`@authReferenceId(${stringLiteral(first.referenceId)})`] : []),
      `model ${name}${varies ? "<Scopes extends string[]>" : ""} is ${toScheme(first, varies ? "Scopes" : scopeList(first))};`,
    ];
    models.push(lines.join("\n"));
    for (const signIn of [first, ...others])
      useAuth.set(signIn, `@useAuth(${name}${varies ? `<${scopeList(signIn)}>` : ""})`);
  }
  return { models, useAuth, unregistered };
}

function scopeList({ scopes }: SignIn): string {
  return `[${scopes.map(stringLiteral).join(", ")}]`;
}

/** With `Http.` in front, because the API may have a model or a scheme of the same name. */
function toScheme({ scheme }: SignIn, scopes: string): string {
  const literal = (value: unknown): string => stringLiteral(String(value ?? ""));
  if (scheme.type === "apiKey")
    return `Http.ApiKeyAuth<Http.ApiKeyLocation.${String(scheme.in)}, ${literal(scheme.name)}>`;
  if (scheme.type === "openIdConnect") return `Http.OpenIdConnectAuth<${literal(scheme.openIdConnectUrl)}>`;
  const flow = codeFlowOf(scheme);
  if (!flow) return "Http.BearerAuth";
  const members = [
    "type: Http.OAuth2FlowType.authorizationCode",
    `authorizationUrl: ${literal(flow.authorizationUrl)}`,
    `tokenUrl: ${literal(flow.tokenUrl)}`,
    ...(flow.refreshUrl ? [`refreshUrl: ${literal(flow.refreshUrl)}`] : []),
    ...(scopes === "[]" ? [] : [`scopes: ${scopes}`]),
  ];
  return `Http.OAuth2Auth<[{ ${members.join("; ")} }]>`;
}
