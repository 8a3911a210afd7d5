// Which features a manifest uses, each with the first version that has it.
import { CAPABILITIES } from "../platform/capabilities.js";
import { asArray, asObject, objectsIn, type JsonObject } from "../platform/json.js";
import { COUNT_LIMITS } from "../platform/limits.js";
import {
  AGENT_FEATURES,
  APP_FEATURES,
  isAtLeast,
  ON_REQUEST,
  PLUGIN_FEATURES,
  VERSIONS,
  type ManifestKind,
  type Version,
} from "../platform/versions.js";
import { findPlace, placeOf, type Place } from "../source/place.js";
import { connectorsIn } from "./connectors.js";
import type { Options } from "./options.js";
import { scopeMembers } from "./scopes.js";
import type { Action, Agent } from "./types.js";

export interface Need<K extends ManifestKind> {
  feature: string;
  since: Version<K>;
  at: Place;
}

/** The pinned version, or else the lowest that has every feature, from the preferred one. */
export function chooseVersion<K extends ManifestKind>(
  kind: K,
  options: Options,
  needs: readonly Need<K>[],
): Version<K> {
  const preferred: Version<K> = VERSIONS[kind].preferred;
  const pinned: Version<K> | undefined = options.versions[kind];
  return (
    pinned ??
    needs
      .filter(({ since }) => !ON_REQUEST.includes(since))
      .reduce<Version<K>>((lowest, { since }) => (isAtLeast(kind, lowest, since) ? lowest : since), preferred)
  );
}

/** Makes a function that gives the need for a feature where the value that uses it is present. */
function needsFrom<K extends ManifestKind, Feature extends string>(
  table: Record<Feature, Version<K>>,
): (feature: Feature, holder: object | undefined, key?: string) => Need<K>[] {
  return (feature, holder, key) =>
    holder && (key === undefined || Reflect.get(holder, key) !== undefined)
      ? [{ feature, since: table[feature], at: placeOf(holder, key) }]
      : [];
}

export function agentNeeds(agent: Agent): Need<"agent">[] {
  const { facts, instructions, capabilities, userOverrides, workers, skills } = agent;
  const need = needsFrom<"agent", keyof typeof AGENT_FEATURES>(AGENT_FEATURES);
  const { behavior_overrides: overrides, conversation_starters: starters } = facts;
  return [
    ...capabilities.flatMap((capability) => [
      {
        feature: `the ${capability.name} capability`,
        since: CAPABILITIES[capability.name].since,
        at: placeOf(capability),
      },
      ...scopeMembers(capability).flatMap(({ key, rule: { since }, at }) =>
        since ? [{ feature: `${key} in ${capability.name}`, since, at }] : [],
      ),
    ]),
    ...(overrides?.default_response_mode
      ? need("default_response_mode", overrides, "default_response_mode")
      : need("behavior_overrides", overrides)),
    ...need("no instructions", instructions.length === 0 ? agent : undefined, "declaredName"),
    ...need("a skill", skills[0]),
    ...need("disclaimer", facts.disclaimer),
    ...need("sensitivity_label", facts.sensitivity_label),
    ...need("editorial_answers", facts.editorial_answers),
    ...need("user_overrides", userOverrides[0]),
    ...need("more than 6 conversation starters", starters[COUNT_LIMITS.startersBeforeV16]),
    ...starters.flatMap((starter) => need("depends_on", starter, "depends_on")),
    ...workers.flatMap((worker) =>
      need(worker.agent ? "a worker agent of the same package" : "worker_agents", worker),
    ),
  ];
}

export function pluginNeeds({ runtimes, functions }: Action): Need<"plugin">[] {
  const need = needsFrom<"plugin", keyof typeof PLUGIN_FEATURES>(PLUGIN_FEATURES);
  return [
    ...runtimes.flatMap((runtime) => [
      ...need("output_template", runtime, "outputTemplate"),
      ...need("an MCP server", runtime.kind === "mcp" ? runtime : undefined),
      ...need("an Office add-in runtime", runtime.kind === "local" ? runtime : undefined),
      ...need("allowed_host", runtime, "hosts"),
    ]),
    ...functions.flatMap((each) => [
      ...need("security_info", each.dataHandling),
      ...need("isNonConsequential", each.confirmation, "isNonConsequential"),
      ...need(
        "a hyphen in a function name",
        each.name.includes("-") && !each.tool ? each : undefined,
        "name",
      ),
    ]),
  ];
}

export function appNeeds(manifest: JsonObject): Need<"app">[] {
  const need = needsFrom<"app", keyof typeof APP_FEATURES>(APP_FEATURES);
  const authorization = asObject(objectsIn(manifest.composeExtensions)[0]?.authorization);
  const isOAuth = authorization?.authType === "oAuth2.0" && findPlace(authorization) !== undefined;
  const hasManyDomains = asArray(manifest.validDomains).length > COUNT_LIMITS.domainsBefore128;
  return [
    ...need("OAuth in a message extension", isOAuth ? authorization : undefined),
    ...need("more than 16 valid domains", hasManyDomains ? manifest : undefined, "validDomains"),
    ...need("a skill", manifest, "agentSkills"),
    ...need("a connector", manifest, "agentConnectors"),
    ...connectorsIn(manifest).flatMap(({ server, authorization }) => [
      ...need(
        "a connector without a list of tools",
        server?.mcpToolDescription === undefined ? server : undefined,
      ),
      ...(["AzureKeyVault", "ConnectionVault"] as const).flatMap((type) =>
        need(type, authorization?.type === type ? authorization : undefined, "type"),
      ),
    ]),
  ];
}
