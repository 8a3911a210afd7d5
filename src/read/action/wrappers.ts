// A wrapper is an API whose operations are copies of another's. It has its own server, sign-in and route, and
// neither `op is` nor `extends` copies those of what contains the source.
import type { Operation } from "@typespec/compiler";
import { getHttpOperation } from "@typespec/http";
import { mcpServers, officeAddins } from "../../decorators/action.js";
import { containersOf, inheritedFrom } from "../../decorators/containers.js";
import { routesAround, withPlaceholders } from "../../decorators/routes.js";
import { findSource } from "../agent/selection.js";
import { applicationsOf, isOwnApplication } from "../applications.js";
import type { Reader } from "../reader.js";
import { findAuthHolder, signInSchemesOf } from "./auth.js";
import { declaredServers } from "./servers.js";
import type { SettledApi } from "./settle.js";

export function checkWrapper(reader: Reader, { api, grants, versions }: SettledApi): void {
  const { program, report } = reader;
  const isHttp = (each: typeof api): boolean =>
    !mcpServers.has(program, each) && !officeAddins.has(program, each);
  const basesOf = (each: typeof api): string[] =>
    declaredServers(program, each, versions).map(({ url }) => url.replace(/\/+$/, ""));

  for (const { source: operation } of grants) {
    const wrapped = findSource(program, operation, api);
    if (!wrapped || officeAddins.has(program, api) || isHttp(api) !== isHttp(wrapped.api)) continue;
    const values = { name: operation.name, api: wrapped.api.name };
    const [scheme] = signInSchemesOf(program, wrapped.source);
    // An inherited operation has no line of its own here.
    const at = inheritedFrom(operation) ? (operation.interface ?? operation) : operation;
    if (scheme && !findAuthHolder(program, operation))
      report("wrapper-drops-auth", at, { ...values, scheme });
    if (!isHttp(api)) continue;

    const [own, source] = [routeOf(reader, operation), routeOf(reader, wrapped.source)];
    const [ownBases, sourceBases] = [basesOf(api), basesOf(wrapped.api)];
    const isSameAddress = ownBases.some((one) =>
      sourceBases.some((other) => one + (own === "/" ? "" : own) === other + source),
    );
    // With a route and a server of its own, it only borrows a signature.
    const isRerouted =
      applicationsOf(operation, "@route").some(
        (each) =>
          at === operation && isOwnApplication(each, operation) && !wrapped.source.decorators.includes(each),
      ) && !ownBases.some((base) => sourceBases.includes(base));
    if (own === source || isSameAddress || isRerouted) continue;

    const prefix = routesAround(program, operation)
      .flatMap((route) => route.split("/"))
      .filter(Boolean)
      .map((segment) => `/${segment}`)
      .join("");
    const isGenerated = [operation, ...containersOf(operation)].some(
      (each) => applicationsOf(each, "@autoRoute").length > 0,
    );
    const isMendable = at === operation && !isGenerated && source.startsWith(`${prefix}/`);
    if (isMendable)
      report("wrapper-loses-route", at, { ...values, own, source, route: source.slice(prefix.length) });
    else report("wrapper-loses-route/refer", at, { ...values, own, source });
  }
}

/** Its address after the server, with no query. */
function routeOf({ program }: Reader, operation: Operation): string {
  const [{ uriTemplate }] = getHttpOperation(program, operation);
  return withPlaceholders(program, operation, uriTemplate.replace(/\{[?&][^}]*\}/g, ""));
}
