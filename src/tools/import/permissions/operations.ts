import { groupAlike, groupBy, sortedBy, unique, type Group } from "../../../permissions/collections.js";
import { termsKey } from "../../../permissions/path-sets.js";
import type { Grant, Requirement } from "../../../permissions/types.js";
import { identifier, stringLiteral } from "../tsp-text.js";
import type { Suppressions } from "./suppressions.js";
import { Names, type Symbols } from "./symbols.js";

/** Paths that `@typespec/http` gives back as they are. */
const PLAIN_PATH = /^(\/[\w$({][\w.$(){}=,':-]*)+$/;

/** One operation for each method and path, with a model before it if its grants list properties. */
export function writeOperations(
  grants: readonly Grant[],
  symbols: Symbols,
  suppressions: Suppressions,
): string[] {
  const groups = groupBy(grants, ({ method, path }) => `${path}\0${method}`);
  const requests = sortedBy(groups, ([key]) => key).map(([, all]) => {
    const [{ method, path }] = all;
    const { route, parameters } = toRoute(path);
    return { all, route, parameters, shape: `${method} ${route.replace(/\{\w+\}/g, "{}")}` };
  });
  const byShape = groupBy(requests, ({ shape }) => shape);
  const names = new Names();

  return requests.flatMap(({ all, route, parameters, shape }) => {
    const [first] = all;
    const { method, path } = first;
    const name = names.fresh(`${method.toLowerCase()} ${route.replace(/\{\w+\}/g, " item ")}`);
    const response = new ResponseModel(`${name.charAt(0).toUpperCase()}${name.slice(1)}Response`);
    const permissions = groupAlike(all, (grant) => [grant.permission, termsKey(grant)]);
    const signature = parameters.map((parameter) => `@path ${identifier(parameter)}: string`).join(", ");
    const decorators = [
      ...suppressions.onOperation(first),
      ...permissions.map((same) => writePermission(same, symbols, response)),
      ...(route === path && PLAIN_PATH.test(path) ? [] : [`@permissionPath(${stringLiteral(path)})`]),
      ...((byShape.get(shape)?.length ?? 0) > 1 ? ["@sharedRoute"] : []),
      `@route(${stringLiteral(route)})`,
      `@${method.toLowerCase()}`,
    ];
    const model = response.write();
    const operation = `op ${identifier(name)}(${signature}): ${model.length > 0 ? response.name : "void"};`;
    return [...model, [...decorators, operation].join("\n")];
  });
}

/** The nearest route that `@typespec/http` takes: no query, no stray brace, and no parameter twice. */
function toRoute(path: string): { route: string; parameters: string[] } {
  const names = new Names();
  const parameters: string[] = [];
  const route = `/${path}`
    .replace(/\{[?&][^{}]*\}/g, "")
    .replace(/\$?\{([^{}]*)\}|[{}]|[?#].*/gs, (_, written?: string) => {
      if (written === undefined) return "";
      parameters.push(names.fresh(written));
      return `{${parameters.at(-1)}}`;
    })
    .replace(/\$(?=[{[])/g, "")
    .replace(/\/+/g, "/")
    .replace(/(?<=.)\/$/, "");
  return { route, parameters };
}

function writePermission(grants: Group<Grant>, symbols: Symbols, response: ResponseModel): string {
  const [{ permission, alsoRequires, includedProperties, excludedProperties }] = grants;
  const schemes = unique(grants.map(({ scheme }) => scheme));
  const marked = grants.flatMap(({ scheme, least }) => (least ? scheme : []));
  const list = (items: readonly string[]): string => `[${items.join(", ")}]`;
  const schemeList = (keys: readonly string[]): string => list(keys.map((key) => symbols.scheme(key)));
  const propertyList = (names?: readonly string[]): string | undefined =>
    names && list(names.map((name) => response.reference(name)));
  const requirement = (part: Requirement): string => {
    if (typeof part === "string") return symbols.permission(part, schemes);
    return "all" in part ? list(part.all.map(requirement)) : part.any.map(requirement).join(" | ");
  };
  const options = Object.entries({
    schemes: schemes.length < symbols.countSchemes(permission) ? schemeList(schemes) : undefined,
    least: marked.length === schemes.length ? "true" : marked.length > 0 ? schemeList(marked) : undefined,
    alsoRequires: alsoRequires && requirement(alsoRequires),
    include: propertyList(includedProperties),
    exclude: propertyList(excludedProperties),
  }).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));
  const grant = options.length > 0 ? `, { ${options.join(", ")} }` : "";
  return `@permission(${symbols.permission(permission, schemes)}${grant})`;
}

/** All that a permissions file tells of a response is the names of some of its properties. */
class ResponseModel {
  readonly #properties = new Names();

  constructor(readonly name: string) {}

  reference(property: string): string {
    return `${this.name}.${identifier(this.#properties.of(property))}`;
  }

  write(): string[] {
    const { byText } = this.#properties;
    const properties = Array.from(byText, ([text, name]) => {
      const encoded = text === name ? "" : `  @encodedName("application/json", ${stringLiteral(text)})\n`;
      return `${encoded}  ${identifier(name)}?: unknown;`;
    });
    return properties.length > 0 ? [[`model ${this.name} {`, ...properties, "}"].join("\n")] : [];
  }
}
