// The addresses that Copilot calls, which it does from Microsoft's cloud.
import type { Report } from "../../diagnostics/report.js";
import type { Action, OpenApiRuntime } from "../../model/types.js";
import { asObject, asString, isJsonObject, objectsIn, type JsonObject } from "../../platform/json.js";
import { HTTP_METHODS } from "../../platform/manifests.js";
import { withoutPlaceholders } from "../../platform/tokens.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { hostOf, isHttpsUrl } from "../forms.js";

/** Names and addresses that mean something only on one machine, or within one network. */
const PRIVATE_HOSTS = [
  /(^|\.)localhost\.?$|\.(local|internal|home\.arpa)\.?$/,
  /^((0|10|127)\.\d+|169\.254|192\.168|172\.(1[6-9]|2\d|3[01]))\.\d+\.\d+$/,
  /^\[(::1?\]|f[cd]\w\w:|fe80:)/,
];

export function checkReachable(url: string, at: Place, report: Report): void {
  const host = hostOf(url);
  if (PRIVATE_HOSTS.some((form) => form.test(host))) report("unreachable-server", at, { host });
}

export function checkServers(action: Action, { servers, document }: OpenApiRuntime, report: Report): void {
  if (servers.length === 0)
    report("missing-server", findPlace(document ?? {}, "servers") ?? placeOf(action), { id: action.id });
  if (servers[1]) report("multiple-servers", placeOf(servers[1]), { count: servers.length });
  for (const server of servers) {
    const { url } = server;
    if (/\{[^{}]+\}/.test(withoutPlaceholders(url)))
      report("invalid-server-url/variable", placeOf(server), { url });
    else if (!isHttpsUrl(url)) report("invalid-server-url", placeOf(server), { url });
    else checkReachable(url, placeOf(server), report);
  }
}

/** Microsoft's checker reads the servers of a whole description, also those that no function is sent to. */
export function checkUnusedServers(runtimes: readonly OpenApiRuntime[], report: Report): void {
  const used = new Set(runtimes.flatMap(({ servers }) => servers.map((server) => findPlace(server))));
  for (const document of new Set(runtimes.flatMap<JsonObject>(({ document }) => document ?? [])))
    for (const server of serversIn(document)) {
      const url = asString(server.url);
      const at = findPlace(server, "url");
      // A variable may stand for any part of the address.
      if (url && at && !used.has(at) && !isHttpsUrl(url.replace(/(?<!\{)\{\w+\}/g, "$${{VARIABLE}}")))
        report("invalid-server-url/unused", at, { url });
    }
}

function serversIn(document: JsonObject): JsonObject[] {
  const paths = Object.values(asObject(document.paths) ?? {}).filter(isJsonObject);
  const operations = paths.flatMap((path) => HTTP_METHODS.map((method) => path[method])).filter(isJsonObject);
  return [document, ...paths, ...operations].flatMap(({ servers }) => objectsIn(servers));
}
