// What an author with these choices means to write: one API and its agents, as plain data.
// source.ts prints it, and oracle.ts says what it grants.
import { type Choices, hasInterface, isMcp, refers } from "./choices.js";

/** Each type as it is declared, and what it is in JSON. */
export const TYPES = {
  text: { declared: "string", json: "string" },
  flag: { declared: "boolean", json: "boolean" },
  count: { declared: "int32", json: "integer" },
  long: { declared: "int64", json: "integer" },
  money: { declared: "decimal", json: "number" },
  stamp: { declared: "unixTimestamp32", json: "integer" },
  seconds: { declared: "duration", encode: '"seconds", int32', json: "integer" },
  digits: { declared: "int64", encode: "string", json: "string" },
};

export const LATEST = 3;
export const STAGE = { placeholder: "${{CROSSING_STAGE}}", value: "test" };
export const SECRET = { placeholder: "${{SECRET_CROSSING}}", value: "made-up-secret" };
export const FLOW_SCOPES = ["items.read", "items.write", "items.admin", "offline_access"];

export type Phase = "Read" | "Create" | "Update";

/** The versions in which something came and went, and its name before version 2. */
export interface History {
  added?: number;
  removed?: number;
  nameWas?: string;
}

export interface Field extends History {
  name: string;
  type: keyof typeof TYPES;
  wireName?: string;
  optional?: boolean;
  /** Without it, the field is visible in every phase. */
  phases?: Phase[];
  in?: "path" | "query";
  /** Before version 2. */
  typeWas?: keyof typeof TYPES;
  wasRequired?: boolean;
}

export interface SignIn {
  kind: "none" | "bearer" | "key" | "oauth";
  /** The name of its model, and the start of its registration's id. */
  scheme?: string;
  scopes?: string[];
}

/** What can be said on an operation, and on a reference to it. */
export interface Remarks {
  /** `@action`, with or without a name. */
  mark?: { name?: string };
  signIn?: SignIn;
  reasoning?: string;
  confirmation?: { title?: string; body?: string };
}

export interface Operation extends History, Remarks {
  name: string;
  description: string;
  /** Whether it is one of the four operations on items, which may have a container of their own. */
  onItems: boolean;
  verb: string;
  /** Without the routes of what is around it. */
  route: string;
  parameters: Field[];
  /** How it takes an item. */
  item?: "body" | "spread" | "parameter";
}

export interface Reference extends Remarks {
  name: string;
  source: Operation;
  verb?: string;
}

export interface Api {
  name: string;
  route: string;
  server: string;
  signIn?: SignIn;
  /** The interface or namespace of the operations on items. */
  group?: { name: string; route: string; signIn?: SignIn };
  fields: Field[];
  operations: Operation[];
  /** `listed` is the `tools` option. */
  saved?: { tools: SavedTool[]; listed?: string[] };
}

export interface SavedTool {
  name: string;
  description: string;
  input: string;
}

export interface Agent {
  namespace: string;
  name: string;
  description: string;
  reach: Choices["reach"];
  /** The version that `@useDependency` names. */
  pinned?: number;
  /** The address that `@useServer` names. */
  server?: string;
  references: Reference[];
  wrapper?: { route: string; signIn?: SignIn };
  worker?: Agent;
}

export interface Plan {
  /** Ends each name, so that many plans fit in one program. */
  id: number;
  choices: Choices;
  api: Api;
  /** The first reaches the API as the choices say. */
  agents: Agent[];
  action: { name: string; description: string };
}

export const existsIn = (version: number, { added = 1, removed = Infinity }: History) =>
  added <= version && version < removed;
export const nameIn = (version: number, { name, nameWas }: History & { name: string }) =>
  version < 2 ? (nameWas ?? name) : name;

const only = <T>(wanted: boolean, value: T) => (wanted ? value : undefined);
const some = <T>(wanted: boolean, ...values: T[]) => (wanted ? values : []);
/**
 * @typespec/versioning refuses an operation with a parameter that the version in use lacks, unless it stands in the
 * versioned namespace itself. That rules out `op is`, `extends` and a sub-namespace.
 */
const mayVaryParameters = (c: Choices) =>
  c.version === "unversioned" ||
  ((c.reach === "nested" || c.reach === "useAction") && c.declared !== "subNamespace");
export const stageOf = (c: Choices) => (c.env === "noPlaceholder" ? "live" : STAGE.placeholder);

export function planOf(choices: Choices, id: number): Plan {
  const api = apiOf(choices, id);
  const desk = deskOf(choices, id, api);
  const front: Agent = {
    namespace: `Front${id}`,
    name: `Front ${id}`,
    // The same words as the other agent's, which each translates in its own way.
    description: desk.description,
    reach: "useAction",
    references: [],
    worker: only(choices.company === "worker", desk),
  };
  const action = { name: `Store ${id}`, description: `Keeps the items of ${stageOf(choices)}.` };
  return { id, choices, api, agents: [desk, ...some(choices.company !== "alone", front)], action };
}

function fieldsOf(c: Choices): Field[] {
  // An add-in takes no object, so an item's fields are its parameters.
  const comeAndGo = c.runtime !== "addin" || mayVaryParameters(c);
  return [
    ...some<Field>(c.declared === "rest", { name: "id", type: "text" }),
    { name: "displayName", type: "text", wireName: only(c.wire === "names", "display_name") },
    { name: "inStock", type: "flag", optional: true, wireName: only(c.wire === "names", "in_stock") },
    ...some<Field>(
      c.wire === "encodings",
      ...(["long", "money", "stamp", "seconds", "digits"] as const).map((type) => ({ name: type, type })),
    ),
    ...some<Field>(c.visibility !== "all", { name: "created", type: "text", phases: ["Read"] }),
    ...some<Field>(
      c.visibility === "lifecycle",
      {
        name: "firstOwner",
        type: "text",
        phases: ["Create"],
        wireName: only(c.wire === "names", "first_owner"),
      },
      { name: "reason", type: "text", phases: ["Update", "Read"], optional: true },
      { name: "internal", type: "text", phases: [] },
    ),
    ...some<Field>(
      c.version !== "unversioned",
      {
        name: "floorPlan",
        type: "text",
        added: only(comeAndGo, 2),
        wireName: only(c.wire === "names", "floor_plan"),
      },
      { name: "legacy", type: "text", removed: only(comeAndGo, 3) },
      { name: "shelf", type: "text", nameWas: "rack" },
      { name: "note", type: "text", optional: true, wasRequired: true },
      { name: "copies", type: "count", typeWas: "text" },
    ),
  ];
}

function signInOf(c: Choices, scope: string): SignIn | undefined {
  if (c.signIn === "none") return undefined;
  return c.signIn === "scoped"
    ? { kind: "oauth", scheme: "Login", scopes: [scope] }
    : { kind: c.signIn, scheme: "Login" };
}

function operationsOf(c: Choices): Operation[] {
  const [http, versioned, rest] = [c.runtime === "http", c.version !== "unversioned", c.declared === "rest"];
  // A wrapper's operations have the marks themselves, and a reference has its own new name.
  const marked = c.marks !== "none" && c.reach !== "wrapper";
  // @typespec/versioning refuses to extend an interface in a version that lacks one of its operations.
  const extendedIn = (version: Choices["version"]) => c.reach === "interface" && c.version === version;
  const base = c.declared === "extends" || c.declared === "subNamespace" ? "" : "/items";
  const id: Field = { name: "id", type: "text", in: "path" };
  const byId = { onItems: true, route: `${base}/{id}`, parameters: [id] };
  const signsInAlone = c.signInOn === "operation" || c.signIn === "scoped";
  return [
    { ...byId, name: "get", description: "Gives an item.", verb: "get", mark: only(marked, {}) },
    {
      name: "create",
      description: `Adds an item to ${stageOf(c)}.`,
      onItems: true,
      verb: "post",
      route: base,
      parameters: [],
      item: http ? "body" : c.runtime === "addin" || mayVaryParameters(c) ? "spread" : "parameter",
      mark: only(marked, { name: only(c.marks === "renaming" && !refers(c), "addItem") }),
      signIn: only(signsInAlone, signInOf(c, "items.write")),
      reasoning: "Never add an item twice.",
      confirmation: { title: "Add it?", body: "Everyone will see it." },
    },
    {
      ...byId,
      name: "update",
      description: "Changes an item.",
      verb: rest ? "patch" : "put",
      parameters: some(http, id),
      item: http ? "body" : c.runtime === "addin" ? "spread" : "parameter",
      added: only(versioned && !extendedIn("v1"), 2),
      mark: only(marked, {}),
    },
    {
      ...byId,
      name: "delete",
      description: "Discards an item.",
      verb: "delete",
      removed: only(versioned && !extendedIn("latest"), 3),
    },
    {
      name: "status",
      // A saved list has one name for a tool, whatever the version.
      nameWas: only(versioned && c.runtime !== "mcpSaved", "ping"),
      description: "Says how the store is doing.",
      onItems: false,
      verb: "get",
      route: "/status",
      parameters: [
        { name: "pageSize", type: "count", in: "query", wireName: only(c.wire === "names", "page_size") },
        ...some<Field>(versioned && (mayVaryParameters(c) || c.version !== "v1"), {
          name: "deep",
          type: "flag",
          in: "query",
          optional: true,
          added: 2,
        }),
      ],
      signIn: only<SignIn>(c.signInOn === "apiButOne", { kind: "none" }),
    },
  ];
}

function apiOf(c: Choices, id: number): Api {
  const operations = operationsOf(c);
  const signIn = signInOf(c, "items.read");
  const grouped = hasInterface(c) || c.declared === "subNamespace";
  const tools = [...operations.map(({ name }) => name), "addItem", "extra"].map((name) => ({
    name,
    description: `The server's ${name}, with ${STAGE.placeholder} and $[file('env/.env.dev.user')] as text.`,
    input: `${name}_input`,
  }));
  return {
    name: `Api${id}`,
    route: "/api",
    server: `https://${stageOf(c)}.example.com/${id}`,
    signIn: only(c.signInOn === "api" || c.signInOn === "apiButOne", signIn),
    group: only(grouped, {
      name: "Items",
      route: c.declared === "rest" ? "" : "/items",
      signIn: only(c.signInOn === "group", signIn),
    }),
    fields: fieldsOf(c),
    operations,
    // The manual does not say whether a version takes a tool from a list that grants them all.
    saved: only(c.runtime === "mcpSaved", {
      tools,
      listed: only(c.version !== "unversioned" && (c.marks === "none" || c.reach === "wrapper"), ["extra"]),
    }),
  };
}

function deskOf(c: Choices, id: number, api: Api): Agent {
  const pinned = { unversioned: undefined, latest: undefined, v1: 1, v2: 2 }[c.version];
  const wrapped = c.reach === "wrapper";
  const sources = api.operations.filter(
    (each) => each.name !== "get" && (c.slip === "staleReference" || existsIn(pinned ?? LATEST, each)),
  );
  const references = sources.map((source): Reference => {
    const creates = source.name === "create";
    const newName = only(creates && c.marks === "renaming", { name: "addItem" });
    return {
      // A wrapper is itself the server, so its operations have the names of its tools.
      name: wrapped && isMcp(c) ? source.name : `my_${source.name}`,
      source,
      mark: newName ?? only(wrapped && c.marks !== "none" && source.name !== "status", {}),
      signIn: only(c.signInOn === "reference" && source.onItems, signInOf(c, "items.admin")),
      reasoning: only(creates, "Look it up first."),
      confirmation: only(creates, { title: "Add this one?" }),
      verb: only(creates && c.slip === "verbOnReference", "patch"),
    };
  });
  const wrapperSignIn = {
    anonymous: only<SignIn>(c.runtime !== "addin", { kind: "none" }),
    own: { kind: isMcp(c) ? "oauth" : "bearer", scheme: "Own" } satisfies SignIn,
    forgotten: undefined,
  }[c.wrapperSignIn];
  return {
    namespace: `Desk${id}`,
    name: `Desk ${id} ${stageOf(c)}`,
    description: "Helps with items.",
    reach: c.reach,
    pinned,
    server: only(c.server === "set" || c.server === "chosen", `https://other.example.com/${id}`),
    references: refers(c) || wrapped ? references : [],
    wrapper: only(wrapped, {
      route: c.wrapperRoute === "right" ? api.route + (api.group?.route ?? "") : "",
      signIn: wrapperSignIn,
    }),
  };
}

/** The French of a text. One that is written beside the text has no agent, since all of them share it. */
export const french = (text: string, agent?: Agent) => `${text} (fr${agent ? ` ${agent.namespace[0]}` : ""})`;
