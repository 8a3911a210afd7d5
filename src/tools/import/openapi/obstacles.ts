import type { Description } from "../../../package/openapi/description.js";
import { readCall, type Operation } from "../../../package/openapi/operations.js";
import { routeOf } from "../../../package/openapi/path-query.js";
import type { JsonObject } from "../../../platform/json.js";

/** Why TypeSpec cannot state this operation, if so. */
export function findObstacle(operation: Operation, description: Description): string | undefined {
  const { method, path } = operation;
  if (method === "options" || method === "trace") return `TypeSpec has no ${method.toUpperCase()} operations`;

  const rest = routeOf(path).replace(/\$\{\{ *\w+ *\}\}|\{[^{}]+\}/g, "");
  if (/[{}]/.test(rest)) return "the braces in its path do not pair up";
  const { parameters } = readCall(description, operation);
  const needed = parameters.find((parameter) => parameter.required === true && isUnwritable(parameter));
  return needed && `TypeSpec cannot name its required parameter "${String(needed.name)}"`;
}

/** The names of a query go into a URI template, where a star ends a name and half a character cannot be encoded. */
export function isUnwritable({ name, in: location }: JsonObject): boolean {
  return (name === "" && location !== "path") || (location === "query" && /[*\p{Cs}]/u.test(String(name)));
}
