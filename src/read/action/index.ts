import { getDoc, getService, type Namespace } from "@typespec/compiler";
import {
  actions,
  getInfoMetadata,
  mcpServers,
  officeAddins,
  type ActionMetadata,
} from "../../decorators/action.js";
import { toPlace } from "../../decorators/places.js";
import { mergeMembers } from "../../decorators/usage.js";
import { openApiFile } from "../../model/layout.js";
import { singleLine, toWords, unusedName } from "../../model/text.js";
import type { Action, ActionFunction, OpenApiRuntime, Runtime } from "../../model/types.js";
import { shorten, SOFT_TEXT_LIMITS } from "../../platform/limits.js";
import type { PluginFacts } from "../../platform/manifests.js";
import { defaultText, optionalText } from "../../platform/translatable.js";
import { VERSIONS } from "../../platform/versions.js";
import { derived, originOf, placed, placeMember, placeOf, type MemberOrigin } from "../../source/place.js";
import type { Selection } from "../agent/selection.js";
import { createServiceView } from "../compiler/service-view.js";
import { noteUse, pinPlaces } from "../libraries/uses.js";
import { assignIds } from "../project/ids.js";
import type { Reader, SettledGrant } from "../reader.js";
import { readAuth, type SchemeNames } from "./auth.js";
import { addPluginParts, readFunction } from "./function.js";
import { readHttpSignature, type Signature } from "./http-call.js";
import { readMcpServer } from "./mcp.js";
import { readServers } from "./servers.js";
import { settle, type SettledApi } from "./settle.js";
import { readToolSignature } from "./tool-signature.js";
import { checkWrapper } from "./wrappers.js";

/** The actions of one agent, which `user` is, or of a program without one. */
export async function readActions(
  reader: Reader,
  selections: readonly Selection[],
  user?: Namespace,
): Promise<Action[]> {
  const pluginNamespaces = new Set<string>();
  const result: Action[] = [];
  for (const [selection, id] of assignActionIds(reader, selections)) {
    const action = await readApi(reader, selection, id, user ?? selection.api, openApiFile(id));
    const { facts, runtimes, functions } = action;
    const metadata = metadataOf(reader, selection.api);
    facts.namespace = metadata?.pluginNamespace ?? unusedName(facts.namespace, pluginNamespaces);
    action.starters = (metadata?.conversationStarters ?? []).map((starter) =>
      derived({ title: singleLine(starter.title), text: singleLine(starter.text) }, starter),
    );
    for (const runtime of runtimes) {
      runtime.outputTemplate = metadata?.outputTemplate;
      placeMember(runtime, "outputTemplate", originOf(metadata, "outputTemplate"));
      if (runtime.kind === "openapi") runtime.progressStyle = metadata?.progressStyle;
    }
    for (const each of functions) addPluginParts(reader, each);
    pinPlaces(reader.program, [...action.starters, ...functions.map(({ confirmation }) => confirmation)]);
    result.push(action);
  }
  return result;
}

export function assignActionIds(reader: Reader, selections: readonly Selection[]): Map<Selection, string> {
  // Every selection comes here before anything of it is read.
  for (const { api, at, grants } of selections)
    noteUse(
      reader.program,
      at,
      grants.map(({ operation }) => operation),
      api,
    );
  const statedId = (api: Namespace): string | undefined => metadataOf(reader, api)?.id;
  const apis = selections.map(({ api }) => api);
  const ids = assignIds(
    apis.filter((api) => statedId(api) === undefined),
    apis.flatMap((api) => statedId(api) ?? []),
  );
  return new Map(selections.map((each) => [each, statedId(each.api) ?? ids.get(each.api) ?? ""]));
}

/** An API and its functions, less what only a plugin manifest has a place for. `file` is for its description. */
export async function readApi(
  reader: Reader,
  selection: Selection,
  id: string,
  user: Namespace,
  file: string,
): Promise<Action> {
  const { api } = selection;
  const metadata = metadataOf(reader, api);
  const settled = await settle(reader, selection, user);
  checkWrapper(reader, settled);
  const action: Action = {
    id,
    version: reader.options.versions.plugin ?? VERSIONS.plugin.preferred,
    facts: readFacts(reader, api, metadata, id.replace(/[^A-Za-z0-9]/g, "") || "action"),
    starters: [],
    ...readBody(reader, settled, file),
  };
  return noteRead(reader, placed(action, toPlace(api), { id: originOf(metadata, "id") }), selection);
}

/** Ties an action that has been read to its selection. */
export function noteRead({ program, apis }: Reader, action: Action, selection: Selection): Action {
  apis.set(action, selection);
  pinPlaces(program, [action, action.facts, ...action.functions]);
  return action;
}

export function metadataOf({ program, env }: Reader, api: Namespace): ActionMetadata | undefined {
  return mergeMembers(program, [actions.last(program, api)], (entry) => env.fill(entry?.metadata));
}

/** From `@actions`, or else from `@info`, the service's title and its doc comment. */
function readFacts(
  { program, env }: Reader,
  api: Namespace,
  metadata: ActionMetadata | undefined,
  namespace: string,
): PluginFacts {
  const info = env.fill(getInfoMetadata(program, api));
  const origins: Record<string, MemberOrigin | undefined> = {
    namespace: originOf(metadata, "pluginNamespace"),
  };
  const stated = (
    member: keyof PluginFacts,
    key: Exclude<keyof ActionMetadata, "conversationStarters">,
  ): string | undefined => {
    origins[member] = originOf(metadata, key);
    return defaultText(metadata?.[key] ?? info[key]);
  };
  const written = getDoc(program, api);
  const doc = written ? env.text(written, api) : undefined;
  const title = getService(program, api)?.title;
  const name =
    singleLine(stated("name_for_human", "nameForHuman")) ??
    (title ? env.text(title, api) : toWords(api.name));
  const summary = stated("description_for_human", "descriptionForHuman");
  const forHuman =
    metadata?.descriptionForHuman === undefined
      ? shorten(singleLine(summary ?? doc ?? name), SOFT_TEXT_LIMITS.description_for_human)
      : (summary ?? "");
  const optional = (...keys: Parameters<typeof stated>): string | undefined =>
    stated(...keys) || optionalText(metadata?.[keys[1]]);
  const facts: PluginFacts = {
    name_for_human: name,
    namespace,
    description_for_human: forHuman,
    description_for_model:
      (stated("description_for_model", "descriptionForModel") ?? doc ?? summary) ||
      optionalText(metadata?.descriptionForModel),
    logo_url: optional("logo_url", "logoUrl"),
    contact_email: optional("contact_email", "contactEmail"),
    legal_info_url: optional("legal_info_url", "legalInfoUrl"),
    privacy_policy_url: optional("privacy_policy_url", "privacyPolicyUrl"),
  };
  return placed(facts, toPlace(api), origins);
}

function readBody(reader: Reader, settled: SettledApi, file: string): Pick<Action, "runtimes" | "functions"> {
  const { program } = reader;
  const { api, grants, version: apiVersion } = settled;
  if (mcpServers.has(program, api)) return readMcpServer(reader, settled, "action");
  const names: SchemeNames = new Map();
  const toFunction = (grant: SettledGrant, runtime: Runtime, signature: Signature): ActionFunction =>
    readFunction(reader, grant, {
      runtime,
      signature,
      auth: readAuth(reader, grant.operation, grant.source, names),
    });

  const addin = officeAddins.last(program, api);
  if (addin) {
    const hosts = addin.options?.hosts && [...new Set(addin.options.hosts)];
    const runtime = placed<Runtime>({ kind: "local", hosts }, placeOf(addin));
    placeMember(runtime, "hosts", originOf(addin.options, "hosts"));
    const functions = grants.map((grant) => toFunction(grant, runtime, readToolSignature(reader, grant)));
    return { runtimes: [runtime], functions };
  }
  const runtime = placed<OpenApiRuntime>({ kind: "openapi", file, servers: [], apiVersion }, toPlace(api));
  const { program: view, operations } = createServiceView(
    program,
    api,
    grants.map(({ current }) => current),
  );
  reader.views.set(runtime, view);
  const functions = grants.map((grant, index) => {
    const { operation } = grant;
    return toFunction(
      grant,
      runtime,
      readHttpSignature(reader, view, operations[index] ?? operation, operation),
    );
  });
  runtime.servers = readServers(reader, settled);
  return { runtimes: [runtime], functions };
}
