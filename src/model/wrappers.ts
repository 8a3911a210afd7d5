import type { Namespace, Operation, Program } from "@typespec/compiler";
import { getRoutePath } from "@typespec/http";
import type { Reader } from "./reader.js";
import { apiOf, type Grant } from "./selection.js";

/**
 * A wrapper is a service whose operations are `op x is Api.x`. It has its own server, auth and route, and
 * `op is` does not copy the route of what contains `Api.x`: the wrapper would call an address that is not there.
 */
export function warnOfLostRoutes(
  { program, report }: Reader,
  api: Namespace,
  grants: readonly Grant[],
): void {
  for (const { source: operation } of grants) {
    const wrapped = operation.sourceOperation;
    const wrappedApi = wrapped && apiOf(program, wrapped);
    if (!wrapped || !wrappedApi || wrappedApi === api) continue;
    const prefix = routePrefix(program, wrapped);
    const keepsRoute = getRoutePath(program, operation)?.path === getRoutePath(program, wrapped)?.path;
    if (prefix !== "" && keepsRoute && routePrefix(program, operation) === "") {
      report("wrapper-loses-route", operation, { name: operation.name, prefix, api: wrappedApi.name });
    }
  }
}

function routePrefix(program: Program, operation: Operation): string {
  const routes = [operation.interface && getRoutePath(program, operation.interface)];
  for (let { namespace } = operation; namespace; namespace = namespace.namespace) {
    routes.unshift(getRoutePath(program, namespace));
  }
  const segments = routes
    .flatMap((route) => route?.path.split("/") ?? [])
    .filter((segment) => segment !== "");
  return segments.map((segment) => `/${segment}`).join("");
}
