// The facts of actions. Functions stand by themselves, so that moving one to another action is no growth.
import { addressesOf, isDynamic } from "../../../model/contents.js";
import { asksEveryTime, isWrite } from "../../../model/effects.js";
import { SIGN_INS } from "../../../model/reach/hosts.js";
import { codeFlowOf } from "../../../model/sign-in.js";
import type { Action, ActionFunction, Auth, Runtime } from "../../../model/types.js";
import { asObject, objectsIn, type JsonObject } from "../../../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../../../platform/manifests.js";
import { canonical, doubt, grant, isBlank, limit, membersAs, note, when, type Fact } from "../fact.js";
import { callFacts, describeScheme, serverKeyOf } from "./call.js";
import { SchemaFacts } from "./schemas.js";
import { cardFacts, type TextFacts } from "./texts.js";

export function actionFacts(action: Action, texts: TextFacts): Fact[] {
  const { id, facts, starters, runtimes, functions } = action;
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
  const { id, description, reasoning, responding, returns } = target;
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
    within: runtime.kind === "mcp" ? [discoveryKeyOf(runtime.url, auth)] : undefined,
    parts: [
      ...callFacts({
        call,
        servers,
        writes: isWrite(target),
        isConfirmed: asksEveryTime(target),
        ...signInOf(auth),
      }),
      ...when(servers.length > 1, note("first server", { value: servers[0] })),
      ...registeredScopes(auth, runtime).map((scope) => grant("scope of the sign-in", { name: scope })),

      ...when(
        confirmation && type !== "None" && !isBlank({ type, ...wording }),
        limit("confirmation card", { parts: texts(wording) }),
      ),
      ...when(type === "None", grant("waiver of the confirmation card")),
      ...when(isNonConsequential, grant('choice of "always allow"')),
      ...(target.dataHandling ?? []).map((each) => doubt("data handling", { name: each })),
      ...runtimeFacts(runtime),
      ...(http?.operation && runtime.kind === "openapi"
        ? operationFacts(http.operation, runtime.document, description)
        : toolFacts(tool ?? { inputSchema: target.inputSchema }, description)),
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
  return { signIn, scopes: scopes.length > 0 ? scopes : scopesIn(scheme?.definition) };
}

function scopesIn(definition: JsonObject | undefined): string[] {
  return Object.keys(asObject(codeFlowOf(definition)?.scopes) ?? {});
}

/** The token has all scopes of the flow, whichever a function asks for. */
function registeredScopes({ type, scheme }: Auth, runtime: Runtime): string[] {
  if (type !== "OAuthPluginVault" || runtime.kind !== "openapi") return [];
  const all = Object.values(asObject(asObject(runtime.document?.components)?.securitySchemes) ?? {});
  return scheme ? scopesIn(scheme.definition) : all.flatMap((each) => scopesIn(asObject(each)));
}

function runtimeFacts(runtime: Runtime): Fact[] {
  const hosts = runtime.kind === "local" ? runtime.hosts?.map((name) => grant("app", { name })) : undefined;
  const progress = runtime.kind === "openapi" ? runtime.progressStyle : undefined;
  return [
    ...when(hosts?.length, limit("limit", { parts: hosts, lifted: "it now runs in every Office app" })),
    ...membersAs("note", { progress_style: progress, output_template: runtime.outputTemplate }, "text"),
  ];
}

function operationFacts(
  operation: JsonObject,
  root: JsonObject | undefined,
  told: string | undefined,
): Fact[] {
  const { parameters, requestBody, responses, summary, description, ...rest } = operation;
  const [inputs, results] = [new SchemaFacts(root, "readOnly"), new SchemaFacts(root, "writeOnly")];
  const contentOf = (holder: JsonObject | undefined): [string, JsonObject | undefined][] =>
    Object.entries(asObject(holder?.content) ?? {}).map(([type, media]) => [
      type,
      asObject(asObject(media)?.schema),
    ]);
  const body = asObject(requestBody);
  const known = ["operationId", "servers", "security", CONSEQUENTIAL_EXTENSION];
  const others = Object.entries(rest).filter(([key]) => !known.includes(key));
  return [
    ...objectsIn(parameters).map((each) => {
      const { name, in: location, required, schema, description, example, style, explode } = each;
      const schemas = [{ description, example }, schema, ...contentOf(each).map(([, inner]) => inner)];
      const manner = style ?? (location === "query" ? "form" : "simple");
      const isUsual =
        manner === (location === "query" ? "form" : "simple") &&
        (explode ?? manner === "form") === (manner === "form");
      const isList = asObject(schema)?.type === "array" || asObject(schema)?.type === "object";
      const parts = when(
        isList && !isUsual,
        note("style", { value: canonical({ style: manner, explode: explode ?? manner === "form" }) }),
      );
      return {
        ...inputs.input(`${String(location)} parameter`, String(name), required === true, schemas),
        parts,
      };
    }),
    ...contentOf(body).map(([type, schema]) => inputs.input("body", type, body?.required === true, [schema])),
    ...Object.entries(asObject(responses) ?? {}).map(([name, response]) =>
      note("response", {
        name,
        isInert: true,
        parts: [
          ...membersAs("note", { description: asObject(response)?.description }, "text"),
          ...contentOf(asObject(response)).map(([type, schema]) =>
            note("body", { name: type, inner: results.innerOf(schema) }),
          ),
        ],
      }),
    ),
    ...membersAs(
      "note",
      { ...Object.fromEntries(others), "requestBody.description": body?.description },
      "text",
    ),
    ...membersAs(
      "note",
      { summary: unlessTold(summary, told), "operation's description": unlessTold(description, told) },
      "text",
    ),
  ];
}

function unlessTold(text: unknown, told: string | undefined): unknown {
  return canonical(text ?? "") === canonical(told ?? "") ? undefined : text;
}

/** `told` is the description that its function has. */
export function toolFacts(tool: JsonObject, told?: string): Fact[] {
  const { name, inputSchema, outputSchema, annotations, title, icons, description, ...rest } = tool;
  const { title: label, readOnlyHint, ...hints } = asObject(annotations) ?? {};
  return [
    grant("input", { inner: new SchemaFacts(inputSchema, "readOnly").innerOf(inputSchema) }),
    note("result", {
      isInert: true,
      inner: new SchemaFacts(outputSchema, "writeOnly").innerOf(outputSchema),
    }),
    ...membersAs("doubt", { ...hints, ...rest }),
    ...membersAs(
      "note",
      { title, icons, "annotations.title": label, "tool's description": unlessTold(description, told) },
      "text",
    ),
  ];
}
