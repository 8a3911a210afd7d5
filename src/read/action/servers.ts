import type { ModelProperty, Namespace, Program } from "@typespec/compiler";
import { getServers } from "@typespec/http";
import { agentStores } from "../../decorators/agent.js";
import { valueToJson } from "../../decorators/arguments.js";
import { outwardsFrom } from "../../decorators/containers.js";
import { toPlace } from "../../decorators/places.js";
import { sortBySource } from "../../decorators/store.js";
import { markRead } from "../../decorators/usage.js";
import type { OpenApiRuntime } from "../../model/types.js";
import { withoutPlaceholders } from "../../platform/tokens.js";
import { placed, placeOf, type Place } from "../../source/place.js";
import { applicationsOf } from "../applications.js";
import type { Reader } from "../reader.js";
import type { Versions } from "./api-version.js";
import type { SettledApi } from "./settle.js";

type Server = OpenApiRuntime["servers"][number];

/** What the agent's `@useServer` says of this API. */
export function chosenServer({ program, report }: Reader, { api, user }: SettledApi): Server | undefined {
  const all = agentStores.useServer.peek(program, user).filter((each) => each.api === api);
  for (const each of all) markRead(program, placeOf(each));
  const [first, second] = sortBySource(program, all, (each) => placeOf(each));
  if (second) report("duplicate-decorator", placeOf(second), { name: "useServer" });
  return first && placed({ url: first.url }, placeOf(first, "url"));
}

/** The one that the agent chooses, or else those of the API that Copilot can call, or else all for the checks to refuse. */
export function readServers(reader: Reader, settled: SettledApi): Server[] {
  const { program, env } = reader;
  const chosen = chosenServer(reader, settled);
  const servers = declaredServers(program, settled.api, settled.versions, chosen);
  const callable = (all: Server[]): Server[] => (all.some(isCallable) ? all.filter(isCallable) : all);
  // A server that is left out needs no values for its placeholders.
  const filled = callable(callable(servers).map((server) => env.fill(server)));
  return [...new Map(filled.map((server) => [server.url, server])).values()];
}

/** Those of the nearest namespace that has any, or `chosen` in their place, with values for their variables. */
export function declaredServers(
  program: Program,
  api: Namespace,
  versions: Versions,
  chosen?: Server,
): Server[] {
  const holder = outwardsFrom(api).find((each) => getServers(program, each));
  const declared = (holder && getServers(program, holder)) ?? [];
  const applications = holder ? applicationsOf(holder, "@server") : [];
  for (const { node } of applications) markRead(program, node);
  const resolve = (url: string, from: typeof declared, at: Place): string =>
    url.replace(/(?<!\{)\{([^{}]+)\}/g, (variable, name) => {
      const parameter = from.find(({ parameters }) => parameters.has(name))?.parameters.get(name);
      return (parameter && valueOf(parameter, versions, at)) ?? variable;
    });

  const servers = declared.map((server) => {
    const at = toPlace(
      applications.find(({ args }) => args[0]?.jsValue === server.url)?.args[0]?.node ?? api,
    );
    return placed({ url: resolve(server.url, [server], at), description: server.description }, at);
  });
  if (!chosen) return sortBySource(program, servers, (server) => placeOf(server));
  const at = placeOf(chosen);
  const url = resolve(chosen.url, [...declared.filter((each) => each.url === chosen.url), ...declared], at);
  return [placed({ url, description: servers.find((each) => each.url === url)?.description }, at)];
}

/** A variable that stands for a version takes the one in use, whatever its default. */
function valueOf({ type, defaultValue }: ModelProperty, versions: Versions, at: Place): string | undefined {
  const member = defaultValue?.valueKind === "EnumValue" ? defaultValue.value : undefined;
  const all = type.kind === "Enum" ? type : member?.enum;
  const version = all && versions.get(all);
  if (version) return String(version.value ?? version.name);
  if (defaultValue) return String(valueToJson(defaultValue, at));
  return type.kind === "String" ? type.value : undefined;
}

function isCallable({ url }: Server): boolean {
  return /^(https:\/\/|\$\{\{)/i.test(url) && !/\{[^{}]+\}/.test(withoutPlaceholders(url));
}
