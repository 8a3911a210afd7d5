import type { Description, Server } from "../../../package/openapi/description.js";
import { serversOf } from "../../../package/openapi/operations.js";
import { ROUTE_PARAMETER, routeOf } from "../../../package/openapi/path-query.js";
import { toPlaceholder } from "../names.js";
import type { Notes } from "../notes.js";
import type { FunctionPlan } from "../plan.js";

/** An action has one server, and one function for each endpoint. Each group is what one action can hold. */
export function groupByServer(
  description: Description,
  functions: readonly FunctionPlan[],
  owner: string,
  notes: Notes,
): { servers: Server[]; functions: FunctionPlan[] }[] {
  const groups: { servers: Server[]; functions: FunctionPlan[]; endpoints: Set<string> }[] = [];
  for (const target of functions) {
    const { operation } = target;
    if (!operation) continue;
    const server = chooseServer(serversOf(description, operation), owner, notes);
    const endpoint = endpointOf(target);
    let group = groups.find(
      ({ servers, endpoints }) => servers[0]?.url === server.url && !endpoints.has(endpoint),
    );
    if (!group) groups.push((group = { servers: [server], functions: [], endpoints: new Set() }));
    group.functions.push(target);
    group.endpoints.add(endpoint);
  }
  if (groups.length > 1)
    notes.add(
      `"${owner}" is ${groups.length} actions: an action has one server, and one function for each method and path.`,
    );
  return groups;
}

export function endpointOf({ operation }: FunctionPlan): string {
  return `${operation?.method} ${routeOf(operation?.path ?? "").replace(ROUTE_PARAMETER, "{}")}`;
}

/** The first that Copilot can call, or else a placeholder. */
function chooseServer(offered: readonly Server[], owner: string, notes: Notes): Server {
  const servers = offered.map((server) => ({
    ...server,
    url: server.url.trim().replace(/^\/\//, "https://").replaceAll(" ", "%20"),
  }));
  const chosen = servers.find(
    ({ url }) => /^(https:\/\/[^/]|\$\{\{)/i.test(url) && !/[{}<>]/.test(url.replace(/\$\{\{.*?\}\}/g, "")),
  );
  if (chosen) {
    for (const { url } of servers.filter((other) => other.url !== chosen.url))
      notes.add(`Copilot calls one server, ${chosen.url}, so the others are left out`, url);
    return chosen;
  }
  const written = servers[0]?.url ?? "";
  const path = written
    .replace(/^[^/]*\/\/[^/]*/, "")
    .replace(/^\.?\/?/, "/")
    .replace(/\/$/, "");
  const placeholder = toPlaceholder(owner, "SERVER_URL");
  const found = written
    ? `The server "${written}" is no absolute https address`
    : "The description names no server";
  notes.add(`${found}, which Copilot needs. Put the address in place of ${placeholder}.`);
  return { url: placeholder + (/[{}]/.test(path) ? "" : path) };
}
