// OpenAPI allows no query in a path, and TypeSpec refuses one, but descriptions for Copilot have them.
import { asString, type JsonObject } from "../../platform/json.js";

export const ROUTE_PARAMETER = /(?<!\{)\{([^{}]+)\}/g;

/** A path without its query, and without its fragment, which is never sent. */
export function routeOf(path: string): string {
  return path.replace(/[?#].*/s, "");
}

/** The parameters, with each part of the path's query as a required one that allows only what the path allowed. */
export function withPathQuery(path: string, parameters: readonly JsonObject[]): JsonObject[] {
  const query = /^[^?#]*\?([^#]*)/.exec(path)?.[1] ?? "";
  const find = (name: string): JsonObject | undefined =>
    parameters.find((each) => each.name === name && (each.in === "path" || each.in === "query"));
  const absorbed = new Set<JsonObject | undefined>();
  const added = Array.from(new URLSearchParams(query), ([name, value]): JsonObject => {
    const variables = Array.from(value.matchAll(ROUTE_PARAMETER), ([, variable = ""]) => variable);
    for (const each of variables.filter((variable) => !routeOf(path).includes(`{${variable}}`)))
      absorbed.add(find(each));
    absorbed.add(parameters.find((each) => each.name === name && each.in === "query"));
    const own = { name, in: "query", required: true };
    if (variables[0] === undefined) return { ...own, schema: { type: "string", enum: [value] } };
    if (value === `{${variables[0]}}`) return { ...find(variables[0]), ...own };
    const meanings = variables.map(
      (variable) => `{${variable}}: ${asString(find(variable)?.description) ?? "a value"}`,
    );
    const fixed = value.split(/(?<!\{)\{[^{}]+\}/).map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
    const description = [`Exactly "${value}", with these filled in.`, ...meanings].join("\n");
    return { ...own, description, schema: { type: "string", pattern: `^${fixed.join(".+")}$` } };
  });
  return [...parameters.filter((each) => !absorbed.has(each)), ...added];
}
