// A wrapper is an API whose operations are copies of another's. It has its own server, sign-in and route, and
// neither `op is` nor `extends` copies those of what contains the source.
import type { Namespace, Operation } from "@typespec/compiler";
import { getHttpOperation } from "@typespec/http";
import { hasTools, officeAddins } from "../../decorators/action.js";
import { isCapability } from "../../decorators/capability.js";
import { containersOf, inheritedFrom, lineageOf } from "../../decorators/containers.js";
import { functionOptions } from "../../decorators/function.js";
import { routesAround, withPlaceholders } from "../../decorators/routes.js";
import { contentsOf, findSource, type Referenced } from "../agent/selection.js";
import { applicationsOf, isOwnApplication } from "../applications.js";
import type { Reader } from "../reader.js";
import { findAuthHolder, signInSchemesOf } from "./auth.js";
import { declaredServers } from "./servers.js";
import type { SettledApi } from "./settle.js";

export function checkWrapper(reader: Reader, { api, grants, versions, isMarked }: SettledApi): void {
  const { program, report } = reader;
  const isHttp = (each: Namespace): boolean => !hasTools(program, each);
  const basesOf = (each: Namespace): string[] =>
    declaredServers(program, each, versions).map(({ url }) => url.replace(/\/+$/, ""));
  const losesRoute = (copy: Referenced, wrapped: Referenced): boolean => {
    const [own, source] = [routeOf(reader, copy.source), routeOf(reader, wrapped.source)];
    const [ownBases, sourceBases] = [basesOf(copy.api), basesOf(wrapped.api)];
    const isSameAddress = ownBases.some((one) =>
      sourceBases.some((other) => one + (own === "/" ? "" : own) === other + source),
    );
    // With a route and a server of its own, it only borrows a signature.
    const isRerouted =
      !inheritedFrom(copy.source) &&
      applicationsOf(copy.source, "@route").some(
        (each) => isOwnApplication(each, copy.source) && !wrapped.source.decorators.includes(each),
      ) &&
      !ownBases.some((base) => sourceBases.includes(base));
    return own !== source && !isSameAddress && !isRerouted;
  };
  /** What a wrapper in between has lost is lost to this one too. */
  const sourceOf = (copy: Referenced, hasLost: typeof losesRoute): Referenced | undefined => {
    const wrapped = findSource(program, copy.source, copy.api);
    if (!wrapped || isHttp(api) !== isHttp(wrapped.api)) return undefined;
    const further = sourceOf(wrapped, hasLost);
    return further && hasLost(wrapped, further) ? further : wrapped;
  };

  // `op is` copies `@action` too, which then picks among the wrapper's operations although its author never did.
  const all = isMarked ? contentsOf(program, api).operations : [];
  const isPicked = all.some(
    (each) =>
      functionOptions.peek(program, each).length >
      functionOptions.peek(program, lineageOf(each)[1] ?? api).length,
  );
  for (const each of isPicked
    ? []
    : all.filter((other) => !functionOptions.has(program, other) && !inheritedFrom(other)))
    if (findSource(program, each, api) && !isCapability(program, each))
      report("ignored-operation/unmarked", each, { name: each.name });

  for (const { source: operation } of officeAddins.has(program, api) ? [] : grants) {
    const copy = { source: operation, api };
    const { name } = operation;
    // An inherited operation has no line of its own here.
    const at = inheritedFrom(operation) ? (operation.interface ?? operation) : operation;
    const guarded = sourceOf(copy, ({ source }) => !findAuthHolder(program, source));
    const [scheme] = guarded ? signInSchemesOf(program, guarded.source) : [];
    if (guarded && scheme && !findAuthHolder(program, operation))
      report("wrapper-drops-auth", at, { name, api: guarded.api.name, scheme });

    const wrapped = isHttp(api) && sourceOf(copy, losesRoute);
    if (!wrapped || !losesRoute(copy, wrapped)) continue;
    const source = routeOf(reader, wrapped.source);
    const values = { name, api: wrapped.api.name, own: routeOf(reader, operation), source };
    const prefix = routesAround(program, operation)
      .flatMap((route) => route.split("/"))
      .filter(Boolean)
      .map((segment) => `/${segment}`)
      .join("");
    const isGenerated = [operation, ...containersOf(operation)].some(
      (each) => applicationsOf(each, "@autoRoute").length > 0,
    );
    if (at === operation && !isGenerated && source.startsWith(`${prefix}/`))
      report("wrapper-loses-route", at, { ...values, route: source.slice(prefix.length) });
    else report("wrapper-loses-route/refer", at, values);
  }
}

/** Its address after the server, with no query. */
function routeOf({ program }: Reader, operation: Operation): string {
  const [{ uriTemplate }] = getHttpOperation(program, operation);
  return withPlaceholders(program, operation, uriTemplate.replace(/\{[?&][^}]*\}/g, ""));
}
