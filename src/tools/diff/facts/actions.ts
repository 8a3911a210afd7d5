// The facts of actions. Functions stand by themselves, so that moving one to another action is no growth.
import { addressesOf, isDynamic } from "../../../model/contents.js";
import { asksEveryTime, isWrite } from "../../../model/effects.js";
import { SIGN_INS } from "../../../model/reach/hosts.js";
import type { Action, ActionFunction, Auth, Runtime } from "../../../model/types.js";
import { scopesOfFlow } from "../../../package/openapi/security.js";
import { asArray, asObject, objectsIn, objectsWithin } from "../../../platform/json.js";
import { doubt, grant, isBlank, limit, membersAs, note, when, type Fact } from "../fact.js";
import { callFacts, describeScheme, serverKeyOf } from "./call.js";
import { operationFacts, toolFacts } from "./inputs.js";
import { SchemaFacts } from "./schemas.js";
import { cardFacts, type TextFacts } from "./texts.js";

export function actionFacts(action: Action, texts: TextFacts): Fact[] {
  const { id, facts, starters, runtimes, functions } = action;
  const names = new Set(functions.map(({ name }) => name));
  const namespace = facts.namespace.replaceAll("_", "");
  return [
    note("action", { name: id, parts: texts({ ...facts, namespace, conversation_starters: starters }) }),
    ...runtimes.filter(isDynamic).map(({ url, dynamic: { auth } }) =>
      grant("discovery of any tool at", {
        name: url,
        key: discoveryKeyOf(url, auth),
        parts: callFacts({ servers: [], ...signInOf(auth) }),
      }),
    ),
    ...runtimes
      .flatMap((runtime) => (runtime.kind === "mcp" ? (runtime.savedTools ?? []) : []))
      .filter((tool) => !names.has(String(tool.name)))
      .map((tool) => grant("listed tool without a function", { name: String(tool.name) })),
    ...functions.map((each) => functionFact(each, texts, texts(id, "action"))),
  ];
}

function discoveryKeyOf(url: string, auth: Auth): string {
  return `${serverKeyOf(url)} ${signInOf(auth).signIn}`;
}

export function functionFact(target: ActionFunction, texts: TextFacts, more: Fact[]): Fact {
  const { name, runtime, auth, http, confirmation, semantics, tool } = target;
  const { type, isNonConsequential, ...wording } = confirmation ?? {};
  const { static_template: card, ...citations } = semantics ?? {};
  const { id, description, reasoning, responding, returns, inputSchema } = target;
  const servers = http?.operation
    ? objectsIn(http.operation.servers).map(({ url }) => String(url))
    : addressesOf(runtime);
  const call = http
    ? `${http.method.toUpperCase()} ${http.path}`
    : runtime.kind === "mcp"
      ? "MCP tool"
      : "Office add-in";
  return grant("function", {
    name,
    within:
      runtime.kind === "mcp" && type !== "None" && !isNonConsequential
        ? [discoveryKeyOf(runtime.url, auth)]
        : undefined,
    parts: [
      ...callFacts({
        call,
        servers,
        writes: isWrite(target),
        isConfirmed: asksEveryTime(target),
        ...signInOf(auth),
      }),
      ...when(servers.length > 1, doubt("first server", { value: servers[0] })),
      ...registeredScopes(auth, runtime).map((scope) => grant("scope of the sign-in", { name: scope })),
      ...furtherScopes(target).map((scope) => grant("scope of another way to sign in", { name: scope })),

      ...when(
        confirmation && type !== "None" && !isBlank({ type, ...wording }),
        limit("confirmation card", { parts: texts(wording) }),
      ),
      ...when(type === "None", grant("waiver of the confirmation card")),
      ...when(isNonConsequential, grant('choice of "always allow"')),
      ...(target.dataHandling ?? []).map((each) => doubt("data handling", { name: each })),
      ...runtimeFacts(runtime),
      ...(http?.operation && runtime.kind === "openapi"
        ? operationFacts(http.path, http.operation, runtime.document, description)
        : toolFacts(tool ?? { inputSchema }, description)),
      ...when(
        inputSchema && (http ?? tool?.inputSchema !== inputSchema) && runtime.kind !== "local",
        grant("manifest's parameters", {
          isOptional: true,
          inner: new SchemaFacts(inputSchema, "readOnly").innerOf(inputSchema),
        }),
      ),
      ...texts({
        id,
        description,
        states: { reasoning, responding },
        returns,
        response_semantics: citations,
      }),
      ...cardFacts(card),
      ...more,
    ],
  });
}

function signInOf({ type, referenceId, scheme, scopes }: Auth): { signIn?: string; scopes: string[] } {
  if (type === "None") return { scopes: [] };
  const how = scheme ? describeScheme(scheme.definition) : "";
  const signIn = [SIGN_INS.get(type), how, referenceId].filter(Boolean).join(", ");
  return { signIn, scopes: scopes.length > 0 ? scopes : scopesOfFlow(scheme?.definition) };
}

/** The token has all scopes of the flow, whichever a function asks for. */
function registeredScopes({ type, scheme }: Auth, runtime: Runtime): string[] {
  if (type !== "OAuthPluginVault" || runtime.kind !== "openapi") return [];
  if (scheme) return scopesOfFlow(scheme.definition);
  // Nothing says which flow the registration follows.
  const schemes = asObject(runtime.document?.components)?.securitySchemes;
  return objectsWithin(schemes).flatMap(({ scopes }) => Object.keys(asObject(scopes) ?? {}));
}

function furtherScopes({ auth: { scheme, scopes }, http, runtime }: ActionFunction): string[] {
  if (!scheme || runtime.kind !== "openapi") return [];
  const ways = objectsIn(http?.operation?.security ?? runtime.document?.security);
  return ways
    .flatMap((way) => asArray(way[scheme.name]).map(String))
    .filter((scope) => !scopes.includes(scope));
}

function runtimeFacts(runtime: Runtime): Fact[] {
  const hosts = runtime.kind === "local" ? runtime.hosts?.map((name) => grant("app", { name })) : undefined;
  const progress = runtime.kind === "openapi" ? runtime.progressStyle : undefined;
  return [
    ...when(hosts?.length, limit("limit", { parts: hosts, lifted: "it now runs in every Office app" })),
    ...when(
      runtime.kind === "mcp" && runtime.savedTools,
      limit("pinned description", { lifted: "the server now says what the tool takes" }),
    ),
    ...membersAs("note", { progress_style: progress, output_template: runtime.outputTemplate }, "text"),
  ];
}
