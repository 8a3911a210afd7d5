import { asArray, asObject, asString, objectsIn, type JsonObject } from "../../platform/json.js";
import { HTTP_METHODS } from "../../platform/manifests.js";
import { findPlace, placed, type Place } from "../../source/place.js";
import type { Call, Description, Server } from "./description.js";
import { withPathQuery } from "./path-query.js";
import { swaggerServers, upgradeCall } from "./swagger.js";

const LOCATIONS = ["path", "query", "header", "cookie"];

export interface Operation {
  method: string;
  path: string;
  node: JsonObject;
  pathItem: JsonObject;
}

export function listOperations(description: Description): Operation[] {
  const paths = description.object(description.root, "paths");
  return Object.keys(paths)
    .filter((path) => !path.startsWith("x-"))
    .flatMap((path) => {
      const pathItem = description.object(paths, path);
      return Object.keys(pathItem)
        .filter((key) => HTTP_METHODS.some((method) => method === key))
        .map((method) => ({ method, path, pathItem, node: description.object(pathItem, method) }));
    });
}

export function labelOf({ method, path }: Operation): string {
  return `${method.toUpperCase()} ${path}`;
}

export function readCall(description: Description, { node, pathItem, path }: Operation): Call {
  const byName = new Map<string, JsonObject>();
  for (const parameter of [pathItem, node].flatMap((holder) => description.objects(holder, "parameters"))) {
    const { name, in: location } = parameter;
    if (typeof location !== "string" || (typeof name !== "string" && typeof name !== "number")) {
      throw description.fault(parameter, undefined, 'A parameter needs a "name" and an "in".');
    }
    const locations = [...LOCATIONS, ...(description.isSwagger ? ["body", "formData"] : [])];
    if (!locations.includes(location)) {
      throw description.fault(
        parameter,
        "in",
        `A parameter is "in" one of ${locations.join(", ")}, not "${location}".`,
      );
    }
    // The operation's own parameter replaces the path's, and there is one body whatever its name.
    byName.set(location === "body" ? location : `${location} ${name}`, parameter);
  }
  const responses = description.object(node, "responses");
  const call: Call = {
    parameters: [...byName.values()],
    body: node.requestBody == null ? undefined : description.object(node, "requestBody"),
    responses: Object.keys(responses)
      .filter((status) => !status.startsWith("x-"))
      .map((status) => [status, description.object(responses, status)]),
  };
  const upgraded = description.isSwagger ? upgradeCall(call, node, description.root) : call;
  return { ...upgraded, parameters: withPathQuery(path, upgraded.parameters) };
}

/** The servers that apply to an operation, with their variables at the defaults. */
export function serversOf({ root, isSwagger }: Description, { node, pathItem }: Operation): Server[] {
  const locate = (server: Server, at: Place | undefined): Server => (at ? placed(server, at) : server);
  if (isSwagger) return swaggerServers(root, node).map((server) => locate(server, findPlace(root, "host")));
  const nearest = [node, pathItem, root].find(({ servers }) => asArray(servers).length > 0);
  return objectsIn(nearest?.servers).map((server) => {
    const url = (asString(server.url) ?? "").replace(/(?<!\{)\{([^{}]+)\}/g, (variable, name) =>
      String(asObject(asObject(server.variables)?.[name])?.default ?? variable),
    );
    return locate({ url, description: asString(server.description) }, findPlace(server, "url"));
  });
}
