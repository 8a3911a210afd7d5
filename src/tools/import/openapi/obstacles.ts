import type { Operation } from "../../../package/openapi/operations.js";
import { routeOf } from "../../../package/openapi/path-query.js";

/** Why TypeSpec cannot state this operation, if so. */
export function findObstacle({ method, path }: Operation): string | undefined {
  if (method === "options" || method === "trace") return `TypeSpec has no ${method.toUpperCase()} operations`;

  const rest = routeOf(path).replace(/\$\{\{ *\w+ *\}\}|\{[^{}]+\}/g, "");
  return /[{}]/.test(rest) ? "the braces in its path do not pair up" : undefined;
}
