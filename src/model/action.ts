import { getDoc, getService, type Namespace } from "@typespec/compiler";
import {
  actions,
  defaultText,
  getInfoMetadata,
  mcpServers,
  officeAddins,
  type ActionMetadata,
} from "../decorators/action.js";
import { shorten, SOFT_TEXT_LIMITS } from "../platform/limits.js";
import type { PluginFacts } from "../platform/manifests.js";
import { VERSIONS } from "../platform/versions.js";
import { derived, originOf, placed, placeOf, type MemberOrigin } from "../source/place.js";
import { applyVersion } from "./api-version.js";
import { readAuth, type SchemeNames } from "./auth.js";
import { readFunction, readLocalReturns, readPlainSignature } from "./function.js";
import { readHttpSignature } from "./http-call.js";
import { assignIds, unusedName } from "./ids.js";
import { readMcpServer } from "./mcp.js";
import type { Reader } from "./reader.js";
import type { Selection } from "./selection.js";
import { readServers } from "./servers.js";
import { createServiceView } from "./service-view.js";
import { singleLine, toWords } from "./text.js";
import type { Action } from "./types.js";
import { warnOfLostRoutes } from "./wrappers.js";

export type ActionBody = Pick<Action, "runtime" | "functions">;

/** The actions of one agent, which `user` is, or of a program without one. */
export async function readActions(
  reader: Reader,
  selections: readonly Selection[],
  user?: Namespace,
): Promise<Action[]> {
  const { program, env, options } = reader;
  const metadataOf = (api: Namespace): ActionMetadata | undefined =>
    env.fill(actions.last(program, api)?.metadata);
  const apis = selections.map(({ api }) => api);
  const ids = assignIds(
    apis.filter((api) => metadataOf(api)?.id === undefined),
    apis.flatMap((api) => metadataOf(api)?.id ?? []),
  );
  const pluginNamespaces = new Set<string>();

  const result: Action[] = [];
  for (const selection of selections) {
    const { api } = selection;
    const metadata = metadataOf(api);
    const id = metadata?.id ?? ids.get(api) ?? "";
    const pluginNamespace =
      metadata?.pluginNamespace ?? unusedName(id.replace(/[^A-Za-z0-9]/g, "") || "action", pluginNamespaces);
    const action: Action = {
      id,
      version: options.versions.plugin ?? VERSIONS.plugin.preferred,
      facts: readFacts(reader, api, metadata, pluginNamespace),
      starters: (metadata?.conversationStarters ?? []).map((starter) =>
        derived({ title: singleLine(starter.title), text: singleLine(starter.text) }, starter),
      ),
      outputTemplate: metadata?.outputTemplate,
      ...(await readBody(reader, selection, user ?? api, metadata)),
    };
    result.push(
      placed(action, api, {
        id: originOf(metadata, "id"),
        outputTemplate: originOf(metadata, "outputTemplate"),
      }),
    );
  }
  return result;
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
  // Existing projects write "" for what they do not have.
  const facts: PluginFacts = {
    name_for_human: name,
    namespace,
    description_for_human: forHuman,
    description_for_model:
      (stated("description_for_model", "descriptionForModel") ?? doc ?? summary) || undefined,
    logo_url: stated("logo_url", "logoUrl") || undefined,
    contact_email: stated("contact_email", "contactEmail") || undefined,
    legal_info_url: stated("legal_info_url", "legalInfoUrl") || undefined,
    privacy_policy_url: stated("privacy_policy_url", "privacyPolicyUrl") || undefined,
  };
  return placed(facts, api, origins);
}

async function readBody(
  reader: Reader,
  selection: Selection,
  user: Namespace,
  metadata?: ActionMetadata,
): Promise<ActionBody> {
  const { program } = reader;
  const { api, grants } = selection;
  if (mcpServers.has(program, api)) return readMcpServer(reader, selection);
  const addin = officeAddins.last(program, api);
  if (!addin) return readHttpApi(reader, selection, user, metadata?.progressStyle);

  const hosts = addin.options?.hosts && [...new Set(addin.options.hosts)];
  const functions = grants.map((grant) => {
    const auth = readAuth(reader, grant.operation, grant.source, new Map());
    const result = readFunction(reader, grant, readPlainSignature(reader, grant.operation), auth);
    result.returns ??= readLocalReturns(reader, grant.operation);
    return result;
  });
  return {
    runtime: placed({ kind: "local", hosts }, placeOf(addin), { hosts: originOf(addin.options, "hosts") }),
    functions,
  };
}

async function readHttpApi(
  reader: Reader,
  { api, grants }: Selection,
  user: Namespace,
  progressStyle?: string,
): Promise<ActionBody> {
  warnOfLostRoutes(reader, api, grants);
  const versioned = await applyVersion(reader, api, grants, user);
  const view = createServiceView(reader.program, versioned.api, [...versioned.operations.values()]);
  const names: SchemeNames = new Map();
  const functions = [...versioned.operations.keys()].map((grant, index) => {
    const signature = readHttpSignature(
      reader,
      view.program,
      view.operations[index] ?? grant.operation,
      grant.operation,
    );
    return readFunction(reader, grant, signature, readAuth(reader, grant.operation, grant.source, names));
  });
  const servers = readServers(reader, api);
  return {
    runtime: placed(
      { kind: "openapi", servers, progressStyle, apiVersion: versioned.version, view: view.program },
      api,
    ),
    functions,
  };
}
