import type { Namespace } from "@typespec/compiler";
import { getServers } from "@typespec/http";
import { valueToJson } from "../decorators/arguments.js";
import { sortBySource } from "../decorators/store.js";
import { placed, placeOf } from "../source/place.js";
import { applicationsOf } from "./applications.js";
import type { Reader } from "./reader.js";
import type { OpenApiRuntime } from "./types.js";

/** The API's servers, or those of the nearest namespace around it that has any. Variables take their defaults. */
export function readServers(reader: Reader, api: Namespace): OpenApiRuntime["servers"] {
  const { program, env } = reader;
  const declared = getServers(program, api);
  if (!declared) return api.namespace ? readServers(reader, api.namespace) : [];

  const applications = applicationsOf(api, "@server");
  const servers = declared.map(({ url, description, parameters }) => {
    const at = applications.find(({ args }) => args[0]?.jsValue === url)?.args[0]?.node ?? api;
    const resolved = url.replace(/(?<!\{)\{([^{}]+)\}/g, (variable, name) => {
      const parameter = parameters.get(name);
      if (parameter?.defaultValue) return String(valueToJson(parameter.defaultValue, at));
      return parameter?.type.kind === "String" ? parameter.type.value : variable;
    });
    return env.fill(placed({ url: resolved, description }, at));
  });
  const distinct = new Map(servers.map((server) => [server.url, server]));
  return sortBySource(program, [...distinct.values()], (server) => placeOf(server));
}
