import type { Description, Server } from "../../../package/openapi/description.js";
import { serversOf, type Operation } from "../../../package/openapi/operations.js";
import { ROUTE_PARAMETER, routeOf } from "../../../package/openapi/path-query.js";
import { showAddress } from "../../network/http.js";
import { toPlaceholder } from "../names.js";
import type { Notes } from "../notes.js";
import type { FunctionPlan } from "../plan.js";

/** People also write a host without its scheme, or a variable for both. */
const ORIGIN = /^([^/]*\/\/[^/]*|\{[^/]*|([\w-]+\.)+[a-z]{2,}(?=\/|$)|[\w.-]+:\d+)/i;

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
    const server = chooseServer(description, operation, owner, notes);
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
  const route = routeOf(operation?.path ?? "").replace(/^\/*/, "/");
  return `${operation?.method} ${route.replace(ROUTE_PARAMETER, "{}")}`;
}

/** The servers that an operation names, and then those that are relative to the address of its description. */
function offeredServers(description: Description, operation: Operation): (Server & { relative?: string })[] {
  const servers = serversOf(description, operation).map((server) => ({
    ...server,
    url: server.url.trim().replace(/^\/\//, "https://").replaceAll(" ", "%20"),
  }));
  const address = description.main.tree.remote?.address;
  if (!address) return servers;
  const isRelative = ({ url }: Server): boolean =>
    !ORIGIN.test(url) && !/[{}<>]/.test(url) && URL.canParse(url, address.href);
  const resolved = (servers.length > 0 ? servers : [{ url: "" }]).filter(isRelative).map((server) => {
    const relative = server.url || "/";
    return { ...server, relative, url: showAddress(new URL(relative, address)).replace(/\/$/, "") };
  });
  return [...servers.filter((server) => !isRelative(server)), ...resolved];
}

function isCallable({ url }: Server): boolean {
  return /^(https:\/\/[^/]|\$\{\{)/i.test(url) && !/[{}<>]/.test(url.replace(/\$\{\{.*?\}\}/g, ""));
}

/** The address at which Copilot calls an operation, if the description has one. */
export function serverUrlOf(description: Description, operation: Operation): string | undefined {
  return offeredServers(description, operation).find(isCallable)?.url;
}

/** The first that Copilot can call, or else a placeholder. */
function chooseServer(description: Description, operation: Operation, owner: string, notes: Notes): Server {
  const servers = offeredServers(description, operation);
  const chosen = servers.find(isCallable);
  if (chosen) {
    const { relative, ...server } = chosen;
    if (relative !== undefined)
      notes.add(
        `The server "${relative}" is relative to the description's address, so Copilot calls ${server.url}. If the API is elsewhere, set "servers" with an --overlay.`,
      );
    for (const { url } of servers.filter((other) => other.url !== server.url))
      notes.add(`Copilot calls one server, ${server.url}, so the others are left out`, url);
    return server;
  }
  const written = servers[0]?.url ?? "";
  const rest = written
    .replace(ORIGIN, "")
    .replace(/^(\.\.?(\/|$))*\/?/, "/")
    .replace(/\/$/, "");
  const path = /[{}<>]/.test(rest) ? "" : rest;
  const placeholder = toPlaceholder(owner, "SERVER_URL");
  const found = written
    ? `The server "${written}" is no absolute https address`
    : "The description names no server";
  const advice = path
    ? `to the scheme and host only, such as https://api.example.com: the project adds the path ${path}`
    : "to the address that the routes follow, such as https://api.example.com";
  notes.add(`${found}, which Copilot needs. Set ${placeholder} ${advice}.`);
  return { url: placeholder + path };
}
