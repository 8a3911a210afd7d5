// What a plan grants, and which diagnostics are due. It follows the manual, and imports nothing of the product.
import { isMcp } from "./choices.js";
import {
  type Agent,
  existsIn,
  type Field,
  FLOW_SCOPES,
  french,
  LATEST,
  nameIn,
  type Operation,
  type Phase,
  type Plan,
  type Reference,
  type SignIn,
  STAGE,
  TYPES,
} from "./plan.js";

/** The JSON type of each value, by its dotted path. That of an optional one ends with "?". */
export type Values = Record<string, string>;
/** A text by language. */
export type Text = Record<string, string>;

export interface FunctionFacts {
  description: string;
  runtime: string;
  servers: string[];
  /** The type, and the registration's id. */
  signIn: string;
  /** Where an HTTP request carries the credential. */
  credential?: string;
  /** Without those of the sign-in itself. */
  scopes?: string[];
  request?: string;
  inputs: Values;
  outputs?: Values;
  reasoning?: string[];
  confirmation?: Record<string, Text>;
}

export interface ActionFacts {
  name: Text;
  description: Text;
  functions: Record<string, FunctionFacts>;
  /** Each operation or tool that the package describes, be it a function or not. */
  described: string[];
  /** The scopes of the OAuth flows, all of which the Toolkit registers. */
  consent: string[];
}

export interface AgentFacts {
  name: Text;
  description: Text;
  actions: ActionFacts[];
  workers: AgentFacts[];
}

/** A function that an agent gets. A tool of a saved list may have no operation. */
interface Grant {
  name: string;
  operation?: Operation;
  reference?: Reference;
}

export const SIGN_IN_SCOPES = ["offline_access", "openid", "profile", "email"];
const RUNTIMES = {
  http: "OpenApi",
  mcpTypes: "RemoteMCPServer",
  mcpSaved: "RemoteMCPServer",
  addin: "LocalPlugin",
};
const VAULTS = { bearer: "ApiKeyPluginVault", key: "ApiKeyPluginVault", oauth: "OAuthPluginVault" };
const CREDENTIALS = { bearer: "http bearer", key: "apiKey header X-Key", oauth: "oauth2" };
const ANONYMOUS: SignIn = { kind: "none" };

export const versionOf = (agent: Agent) => agent.pinned ?? LATEST;
const filled = ({ choices }: Plan, text: string) =>
  choices.env === "filled" ? text.replaceAll(STAGE.placeholder, STAGE.value) : text;

/** Other people's text is not filled. In a zip, a word joiner keeps it from passing for a file's name. */
const asText = ({ choices }: Plan, text: string) =>
  choices.env === "kept" ? text : text.replaceAll("$[", "$\u2060[");

export function grantsOf(plan: Plan, agent: Agent): Grant[] {
  const { api, choices } = plan;
  const version = versionOf(agent);
  const offered: Omit<Grant, "name">[] =
    agent.references.length > 0
      ? agent.references.map((reference) => ({ operation: reference.source, reference }))
      : api.operations
          .filter(({ onItems }) => onItems || agent.reach !== "interface")
          .map((operation) => ({ operation }));
  const present = offered
    .filter(({ operation }) => existsIn(version, operation))
    .map((each) => ({ ...each, name: functionName(plan, agent, each) }));
  if (!["nested", "useAction", "wrapper"].includes(agent.reach)) return present;

  const marked = present.filter(({ operation, reference }) => (reference ?? operation).mark);
  if (marked.length > 0 || choices.runtime !== "mcpSaved") return marked.length > 0 ? marked : present;
  const listed = api.saved.listed ?? api.saved.tools.map(({ name }) => name);
  return [
    ...present,
    ...listed.filter((name) => !present.some((each) => each.name === name)).map((name) => ({ name })),
  ];
}

function functionName(
  { api, choices }: Plan,
  agent: Agent,
  { operation, reference }: Omit<Grant, "name">,
): string {
  const own = nameIn(versionOf(agent), operation);
  // A tool is named where it is declared.
  if (isMcp(choices)) return operation.mark?.name ?? own;
  const inGroup = choices.runtime === "http" && operation.onItems && api.group && agent.reach !== "interface";
  return (
    reference?.mark?.name ??
    operation.mark?.name ??
    reference?.name ??
    (inGroup ? `${api.group.name}_${own}` : own)
  );
}

/** The path of an operation in its own API. */
export function sourcePath({ api }: Plan, operation: Operation): string {
  return api.route + ((operation.onItems && api.group?.route) || "") + operation.route;
}

function pathOf(plan: Plan, { wrapper }: Agent, operation: Operation): string {
  return wrapper ? wrapper.route + operation.route || "/" : sourcePath(plan, operation);
}

function sourceSignIn({ api }: Plan, operation?: Operation): SignIn {
  return operation?.signIn ?? (operation?.onItems ? api.group?.signIn : undefined) ?? api.signIn ?? ANONYMOUS;
}

function signInOf(plan: Plan, { wrapper }: Agent, { operation, reference }: Grant): SignIn {
  if (wrapper) return operation?.signIn ?? wrapper.signIn ?? ANONYMOUS;
  return reference?.signIn ?? sourceSignIn(plan, operation);
}

function serversOf(plan: Plan, agent: Agent): string[] {
  const { api, choices, agents } = plan;
  if (choices.runtime === "addin") return [];
  if (agent.server) return [agent.server];
  const own = filled(plan, api.server) + (choices.server === "byVersion" ? `/v${versionOf(agent)}` : "");
  return choices.server === "chosen" ? [own, agents[0].server].sort() : [own];
}

function valuesOf(fields: Field[], version: number, phases: Phase[], prefix = ""): Values {
  const visible = fields.filter(
    (each) => existsIn(version, each) && (each.phases?.some((phase) => phases.includes(phase)) ?? true),
  );
  return Object.fromEntries(
    visible.map((each) => {
      const { json } = TYPES[(version < 2 && each.typeWas) || each.type];
      const optional = each.optional && !(version < 2 && each.wasRequired);
      return [prefix + (each.wireName ?? nameIn(version, each)), optional ? `${json}?` : json];
    }),
  );
}

function inputsOf({ api }: Plan, version: number, { parameters, item, verb }: Operation): Values {
  const own = valuesOf(parameters, version, []);
  if (!item) return own;
  const anyRequest: Phase[] = ["Create", "Update"];
  if (item === "spread") return { ...own, ...valuesOf(api.fields, version, anyRequest) };
  if (item === "parameter")
    return { ...own, item: "object", ...valuesOf(api.fields, version, anyRequest, "item.") };

  // The templates of @typespec/rest send no key in a body, and their PATCH requires nothing.
  const fields = api.fields
    .filter(({ name }) => name !== "id")
    .map((each) => (verb === "patch" ? { ...each, optional: true, wasRequired: false } : each));
  const phases: Phase[] = verb === "put" ? anyRequest : [verb === "post" ? "Create" : "Update"];
  return { ...own, ...valuesOf(fields, version, phases, "body.") };
}

export function agentFacts(plan: Plan, agent: Agent): AgentFacts {
  const { api, choices, action } = plan;
  const http = choices.runtime === "http";
  const version = versionOf(agent);
  const text = (words: string, { own = false, translated = true } = {}): Text => {
    const en = filled(plan, words);
    const fr = translated ? french(en, own || choices.languages === "file" ? agent : undefined) : en;
    return choices.languages === "one" ? { en } : { en, fr };
  };

  const grants = grantsOf(plan, agent);
  const functions = grants.map((grant): [string, FunctionFacts] => {
    const { name, operation, reference } = grant;
    const tool = api.saved?.tools.find((each) => each.name === name);
    const { kind, scheme, scopes = FLOW_SCOPES } = signInOf(plan, agent, grant);
    const reasoning = [operation?.reasoning, reference?.reasoning].filter(Boolean);
    const { title, body } = { ...operation?.confirmation, ...reference?.confirmation };
    // A template of @typespec/rest has a description, which is an operation's own like any other.
    const templateText = {
      get: "Gets an instance of the resource.",
      delete: "Deletes an existing instance of the resource.",
    };
    const savedText =
      tool &&
      ((choices.declared === "rest" && operation && templateText[name]) || asText(plan, tool.description));
    // An operation of @typespec/rest may answer with an error, so its result is no object.
    const givesItem = operation?.onItems && (choices.declared !== "rest" || operation.item);
    return [
      name,
      {
        description: savedText ?? filled(plan, operation.description),
        runtime: RUNTIMES[choices.runtime],
        servers: serversOf(plan, agent),
        signIn: kind === "none" ? "None" : `${VAULTS[kind]} ${scheme}-${plan.id}`,
        credential: http ? CREDENTIALS[kind] : undefined,
        scopes:
          http && kind === "oauth"
            ? scopes.filter((each) => !SIGN_IN_SCOPES.includes(each)).sort()
            : undefined,
        request: http ? `${operation.verb} ${pathOf(plan, agent, operation)}` : undefined,
        inputs: tool ? { [tool.input]: "string" } : inputsOf(plan, version, operation),
        outputs:
          choices.runtime === "mcpTypes" && givesItem ? valuesOf(api.fields, version, ["Read"]) : undefined,
        reasoning: reasoning.length > 0 ? reasoning : undefined,
        confirmation: title && {
          title: text(title),
          body: text(body, { translated: choices.slip !== "untranslated" }),
        },
      },
    ];
  });

  const asked = functions.flatMap(([, { scopes }]) => scopes ?? []);
  const consent = FLOW_SCOPES.filter(
    (each) => asked.includes(each) || (asked.length > 0 && SIGN_IN_SCOPES.includes(each)),
  );
  return {
    name: text(agent.name, { own: true }),
    description: text(agent.description, { own: true }),
    actions: [
      {
        name: text(action.name),
        description: text(action.description),
        functions: Object.fromEntries(functions),
        described: grants.map(({ name }) => name).sort(),
        consent: consent.sort(),
      },
    ],
    workers: agent.worker ? [agentFacts(plan, agent.worker)] : [],
  };
}

/** The diagnostics that are about one operation of the agent's, and so must stand on its line. */
export const PLACED = ["operation-not-in-version", "wrapper-loses-route", "wrapper-drops-auth"];

/** Whether an operation is one that the agent names and, for want of a mark, does not get. Warning of it is optional. */
export function isLeftOut(plan: Plan, name: string): boolean {
  const [desk] = plan.agents;
  return desk.references.some(
    (each) =>
      each.name === name &&
      existsIn(versionOf(desk), each.source) &&
      !grantsOf(plan, desk).some(({ reference }) => reference === each),
  );
}

/** Each as "severity code", with "on operation" for those that are placed. No other may be reported. */
export function dueDiagnostics(plan: Plan): string[] {
  const { choices, agents } = plan;
  const [desk, front] = agents;
  const due = new Set<string>();
  for (const { name, source } of desk.references)
    if (!existsIn(versionOf(desk), source)) due.add(`error operation-not-in-version on ${name}`);

  for (const { operation, reference } of desk.wrapper ? grantsOf(plan, desk) : []) {
    if (!reference) continue;
    if (choices.runtime === "http" && pathOf(plan, desk, operation) !== sourcePath(plan, operation))
      due.add(`warning wrapper-loses-route on ${reference.name}`);
    if (!operation.signIn && !desk.wrapper.signIn && sourceSignIn(plan, operation).kind !== "none")
      due.add(`warning wrapper-drops-auth on ${reference.name}`);
  }

  if (choices.slip === "secret") due.add("error secret-in-package");
  // No program here has an app manifest of its own, which alone can declare the add-in.
  if (choices.runtime === "addin") due.add("warning addin-function-not-declared");
  if (choices.slip === "untranslated") due.add("warning missing-translation");
  if (
    choices.slip === "verbOnReference" ||
    (isMcp(choices) && desk.references.some(({ mark }) => mark?.name))
  )
    due.add("warning ineffective-decorator");
  if (agents.some((agent) => serversOf(plan, agent).length > 1)) due.add("warning multiple-servers");
  // A wrapper's marks leave out the tool that `tools` names.
  if (desk.wrapper && choices.marks !== "none" && plan.api.saved?.listed)
    due.add("warning ineffective-decorator");
  // No operation has the inputs of its saved tool.
  const granted = agents.flatMap((agent) => grantsOf(plan, agent));
  if (plan.api.saved && granted.some(({ operation }) => operation?.parameters.length > 0))
    due.add("warning ineffective-decorator");
  const schemes = (agent: Agent) =>
    grantsOf(plan, agent).flatMap((each) => signInOf(plan, agent, each).scheme ?? []);
  if (desk.server && front && schemes(desk).some((each) => schemes(front).includes(each)))
    due.add("warning shared-auth-registration");
  return [...due].sort();
}
