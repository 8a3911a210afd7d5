import type { Operation, Program } from "@typespec/compiler";
import { getRoutePath } from "@typespec/http";
import { containersOf } from "./containers.js";

/** What `@route` says on the containers of an operation, the outermost first. */
export function routesAround(program: Program, operation: Operation): string[] {
  return containersOf(operation)
    .flatMap((container) => getRoutePath(program, container)?.path ?? [])
    .reverse();
}

export function routePlaceholders(program: Program, operation: Operation): string[] {
  return [...routesAround(program, operation), getRoutePath(program, operation)?.path ?? ""].flatMap(
    (route) => Array.from(route.matchAll(/\$\{\{ *([A-Za-z_]\w*|'\$') *\}\}/g), ([, name = ""]) => name),
  );
}

/** @typespec/http takes a `${{NAME}}` in the route for a parameter, and drops one pair of its braces. */
export function withPlaceholders(program: Program, operation: Operation, path: string): string {
  return routePlaceholders(program, operation).reduce(
    (mangled, name) =>
      mangled.replace(new RegExp(`\\$\\{ *${name.replace("$", "\\$")} *\\}`, "g"), () => `\${{${name}}}`),
    path,
  );
}
