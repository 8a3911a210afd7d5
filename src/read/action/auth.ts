import {
  getProperty,
  getTypeName,
  type Interface,
  type Model,
  type Namespace,
  type Operation,
  type Program,
  type Tuple,
  type Type,
} from "@typespec/compiler";
import { SyntaxKind } from "@typespec/compiler/ast";
import { getAuthentication, type HttpAuth } from "@typespec/http";
import { getExtensions } from "@typespec/openapi";
import { getAuthReference } from "../../decorators/action.js";
import { containersOf, outwardsFrom } from "../../decorators/containers.js";
import { isInProject, toPlace } from "../../decorators/places.js";
import { markRead } from "../../decorators/usage.js";
import { codeFlowOf, isUsable } from "../../model/sign-in.js";
import type { Auth, SecurityScheme } from "../../model/types.js";
import type { JsonObject } from "../../platform/json.js";
import { SIGN_IN_SCOPES } from "../../platform/sign-in.js";
import { registrationVariable } from "../../platform/tokens.js";
import {
  originOf,
  placed,
  placeMember,
  placeOf,
  placeThroughout,
  type MemberOrigin,
  type Place,
} from "../../source/place.js";
import { applicationsOf } from "../applications.js";
import type { Reader } from "../reader.js";

/** The security schemes of one action by name, so that two different ones never share a name. */
export type SchemeNames = Map<string, string>;

/** The auth of a function: from its own `@useAuth`, or else from the nearest around `source`. `server` is its MCP server. */
export function readAuth(
  reader: Reader,
  own: Operation | Namespace,
  source: Operation | Namespace,
  names: SchemeNames,
  server?: Namespace,
): Auth {
  const { program } = reader;
  const holder = findAuthHolder(program, own, source);
  const applications = holder ? applicationsOf(holder, "@useAuth") : [];
  for (const { node } of applications) markRead(program, node);
  const at = toPlace(applications.at(-1)?.args[0]?.node ?? own);

  // `NoAuth | X` makes signing in optional. Copilot cannot choose, and the API takes X.
  const options = optionsOf(program, holder).filter((schemes) => schemes.length > 0);
  const offered = options.map((schemes) => schemes.map((scheme) => describeScheme(program, scheme, at)));
  const [[scheme, second], [described]] = [options.flat(), offered.flat()];
  const isDynamicClient = server !== undefined && scheme?.type === "oauth2" && scheme.flows.length === 0;
  if (!scheme || !described || second || !(isDynamicClient || isUsable(described)))
    return placed<Auth>({ type: "None", scopes: [], offered }, at);
  // A registration is for one server, so servers that share our own model do not share its name.
  const isOurs =
    isDynamicClient && getTypeName(scheme.model) === "TypeSpec.M365.Copilot.Actions.DynamicClientAuth";
  const auth = readScheme(reader, isOurs ? { ...scheme, id: server.name } : scheme, described, at, names);
  return Object.assign(auth, { offered, isDynamicClient });
}

/** Whether its `@useAuth` lets anyone call it. */
export function isPublic(program: Program, operation: Operation): boolean {
  return optionsOf(program, findAuthHolder(program, operation)).some((schemes) => schemes.length === 0);
}

/** Whether its `@useAuth` takes no sign-in at all. */
export function isAnonymous(program: Program, operation: Operation): boolean {
  const options = optionsOf(program, findAuthHolder(program, operation));
  return options.length > 0 && options.every((schemes) => schemes.length === 0);
}

/** The names of the schemes with which its API takes a call. */
export function signInSchemesOf(program: Program, operation: Operation): string[] {
  return optionsOf(program, findAuthHolder(program, operation)).flatMap((schemes) =>
    schemes.map(({ id }) => id),
  );
}

type AuthHolder = Operation | Interface | Namespace;

/** Where nothing around an inherited operation says, `@typespec/http` goes by the namespace that declares it. */
export function findAuthHolder(
  program: Program,
  own: Operation | Namespace,
  source = own,
): AuthHolder | undefined {
  const around = source.kind === "Operation" ? containersOf(source) : [];
  return [own, ...around, ...outwardsFrom(source.namespace)].find((each) => getAuthentication(program, each));
}

/** Each way to be let in, with the schemes that it needs. */
function optionsOf(program: Program, holder: AuthHolder | undefined): HttpAuth[][] {
  const options = (holder && getAuthentication(program, holder))?.options ?? [];
  return options.map(({ schemes }) => schemes.filter(({ type }) => type !== "noAuth"));
}

function readScheme(
  reader: Reader,
  scheme: HttpAuth,
  { definition }: SecurityScheme,
  usedAt: Place,
  names: SchemeNames,
): Auth {
  const { program, env } = reader;
  const at = placeOf(definition);
  // The doc comments of the HTTP library say nothing about this API.
  if (at !== usedAt) definition.description = scheme.description;
  for (const [key, value] of getExtensions(program, scheme.model))
    if (!key.startsWith("x-ai-")) definition[key] = value;
  env.fill(definition);

  const reference = getAuthReference(program, scheme.model);
  const name = claimName(scheme.id, JSON.stringify([definition, reference?.id]), names);
  const referenceAt = originOf(reference, "id")?.at ?? at;
  const flow =
    scheme.type === "oauth2" ? scheme.flows.find(({ type }) => type === "authorizationCode") : undefined;
  const ofFlow = flow?.scopes.map(({ value }) => value);
  const auth: Auth = {
    // Kiota gives OpenID Connect the key vault too, and projects' registrations follow it.
    type: scheme.type === "oauth2" ? "OAuthPluginVault" : "ApiKeyPluginVault",
    referenceId: env.text(reference?.id ?? `\${{${registrationVariable(name)}}}`, referenceAt),
    scheme: placed({ name, definition }, at),
    scopes: ofFlow ? readScopes(reader, scheme, ofFlow, at) : placed([], at),
  };
  return placed(auth, usedAt, {
    referenceId: { at: referenceAt },
    scheme: { at },
    scopes: { at: placeOf(auth.scopes) },
  });
}

/**
 * A flow lists what the API has, and `OAuth2Auth<Flows, Scopes>` what the operation needs of that. Each scope has
 * its place in the list, where the project writes that list out.
 */
function readScopes({ program, env }: Reader, { model }: HttpAuth, ofFlow: string[], at: Place): string[] {
  const textsIn = ({ values }: Tuple): string[] =>
    values.flatMap((value) => {
      if (value.kind === "StringTemplate") return value.stringValue ?? [];
      if (value.kind === "EnumMember") return String(value.value ?? value.name);
      return value.kind === "String" ? value.value : [];
    });
  const listIn = (holder: Type, key: string): Tuple[] => {
    const list = holder.kind === "Model" ? getProperty(holder, key)?.type : undefined;
    return list?.kind === "Tuple" && list.values.length > 0 ? [list] : [];
  };
  const flows = listIn(model, "flows").flatMap(({ values }) => values);
  const flowList = flows
    .flatMap((flow) => listIn(flow, "scopes"))
    .find((each) => String(textsIn(each)) === String(ofFlow));
  const [asked] = listIn(model, "defaultScopes");
  const written = asked
    ? [...textsIn(asked), ...ofFlow.filter((scope) => SIGN_IN_SCOPES.includes(scope))]
    : ofFlow;

  const list = asked ?? flowList;
  const node = list && isInProject(program, list) ? list.node : undefined;
  const items = node?.kind === SyntaxKind.TupleExpression ? node.values : [];
  const filled = written.map((scope) => env.text(scope, at));
  // Emptying one of two lists would only bring the other back, so then no fix may take the list as a whole.
  const scopes = placed([...new Set(filled)], toPlace((asked && flowList ? undefined : node) ?? at));
  for (const [index, scope] of scopes.entries()) {
    const item = items[filled.indexOf(scope)];
    placeMember(scopes, index, item && { at: toPlace(item) });
  }
  return scopes;
}

/** As OpenAPI has it. A scheme that the project does not declare has its place where it is used. */
function describeScheme(program: Program, scheme: HttpAuth, usedAt: Place): SecurityScheme {
  const at = isInProject(program, scheme.model) ? toPlace(scheme.model) : usedAt;
  const described = placeThroughout({ name: scheme.id, definition: toDefinition(scheme) }, at);
  const list = scheme.model.properties.get("flows")?.type;
  const flows = list?.kind === "Tuple" ? list.values.filter((flow) => flow.kind === "Model") : [];
  const originIn = (flow: Model | undefined, key: string): MemberOrigin | undefined => {
    const member = flow?.properties.get(key);
    return member && isInProject(program, member) ? { at: toPlace(member) } : undefined;
  };
  placeMember(described.definition, "flows", originIn(flows[0], "type"));
  const [flow, written] = [
    codeFlowOf(described.definition) ?? {},
    flows.find(({ properties }) => properties.has("authorizationUrl")),
  ];
  for (const key of Object.keys(flow)) placeMember(flow, key, originIn(written, key));
  return described;
}

function toDefinition(scheme: HttpAuth): JsonObject {
  const { type } = scheme;
  if (type === "openIdConnect") return { type, openIdConnectUrl: scheme.openIdConnectUrl };
  if (type === "apiKey") return { type, in: scheme.in, name: scheme.name };
  // The Agents Toolkit knows the lower-case spelling only.
  if (type === "http") return { type, scheme: scheme.scheme.replace(/^bearer$/i, "bearer") };
  if (type !== "oauth2") return { type };
  const flow = scheme.flows.find((each) => each.type === "authorizationCode");
  if (!flow) return { type, flows: Object.fromEntries(scheme.flows.map((each) => [each.type, {}])) };
  const { authorizationUrl, tokenUrl, refreshUrl } = flow;
  return { type, flows: { authorizationCode: { authorizationUrl, tokenUrl, refreshUrl } } };
}

/** Adds underscores, as `@typespec/openapi3` does. */
function claimName(id: string, identity: string, names: SchemeNames): string {
  let name = id.replace(/[^\w.-]/g, "_");
  while ((names.get(name) ?? identity) !== identity) name += "_";
  names.set(name, identity);
  return name;
}
