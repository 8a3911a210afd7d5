import { unusedName, words } from "../../../model/text.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import { ROUTE_PARAMETER, routeOf } from "../../../package/openapi/path-query.js";
import { asObject, asString, type JsonObject } from "../../../platform/json.js";
import { toCamelCase } from "../names.js";
import type { Notes } from "../notes.js";
import { canCarry, carriedExtensions } from "../openapi/extensions.js";
import { isUnwritable } from "../openapi/obstacles.js";
import type { SchemaReader } from "../openapi/schema-reader.js";
import { resolve, within, type Hint, type Schema } from "../openapi/schema.js";
import { hasOwnScalar } from "../openapi/values.js";
import { stringLiteral } from "../tsp-text.js";
import type { TypeWriter } from "./types.js";

const DEFAULT_STYLES = new Map([
  ["path", "simple"],
  ["header", "simple"],
  ["query", "form"],
  ["cookie", "form"],
]);
const DELIMITED_STYLES = ["spaceDelimited", "pipeDelimited"];
const PARAMETER_KEYS = words(`name in description required deprecated schema content style explode
  example`);

/** The parameters of operations, and the headers of responses. */
export class ParameterWriter {
  constructor(
    private readonly schemas: SchemaReader,
    private readonly types: TypeWriter,
    private readonly notes: Notes,
  ) {}

  /** The route and the parameters, made to agree as TypeSpec wants them to. */
  withRoute(
    parameters: readonly JsonObject[],
    operation: Operation,
  ): { route: string; parameters: JsonObject[] } {
    const label = labelOf(operation);
    const others = parameters.filter((parameter) => parameter.in !== "path" && !isCredential(parameter));
    if (parameters.some(isCredential))
      this.notes.add(
        'A parameter for the Authorization header is left out: only a sign-in sends a credential, never the model. If the function has no sign-in, add a scheme to "securitySchemes" with an --overlay and name it with --auth, or put @useAuth on the operation',
        label,
      );
    const taken = new Set(others.map(({ name }) => String(name)));
    const inRoute = new Map<string, JsonObject>();
    const route = routeOf(operation.path).replace(ROUTE_PARAMETER, (_, written) => {
      const known = inRoute.get(written);
      if (known) return `{${String(known.name)}}`;
      const described = parameters.find((each) => each.in === "path" && String(each.name) === written);
      if (!described) this.notes.add("A path parameter that nothing describes is a string", label);
      // The name is never sent. In a URI template some characters have a meaning, and no two parameters share a name.
      const name = unusedName(/^\w[\w-]*$/.test(written) ? written : written.replace(/\W/g, "_"), taken);
      if (name !== written) this.notes.addMinor(`The path parameter "${written}" is now "${name}"`, label);
      inRoute.set(written, { ...described, name, in: "path" });
      return `{${name}}`;
    });
    for (const { name } of parameters.filter((each) => each.in === "path" && !inRoute.has(String(each.name))))
      this.notes.add(`The path parameter "${String(name)}" is not in the path, and is left out`, label);
    if (routeOf(operation.path) !== operation.path)
      this.notes.add(
        "A route has no query or fragment: the query's parts are required parameters, which the model fills in",
        label,
      );
    if (route.startsWith("//"))
      this.notes.add("A route starts with one slash, so the further ones are left out", label);
    return { route, parameters: [...inRoute.values(), ...others] };
  }

  write(parameter: JsonObject, owner: Hint, label: string, taken: Set<string>): string | undefined {
    const location = String(parameter.in);
    const wireName = String(parameter.name);

    if (location === "header" && /^content-type$/i.test(wireName)) {
      this.notes.addMinor("A Content-Type header, which OpenAPI ignores, is left out", label);
      return undefined;
    }
    if (isUnwritable(parameter)) {
      this.notes.add(`TypeSpec cannot name a parameter "${wireName}", so it is left out`, label);
      return undefined;
    }
    const extensions = carriedExtensions(parameter);
    this.notes.addOthers(parameter, [...PARAMETER_KEYS, ...Object.keys(extensions)], label);
    const [media] = Object.values(asObject(parameter.content) ?? {});
    if (media) this.notes.add(`The media type of the parameter "${wireName}" is left out`, label);
    const read = this.schemas.read(
      parameter.schema ?? asObject(media)?.schema ?? { type: "string" },
      within(owner, wireName),
    );
    const example = parameter.example ?? read.example;
    const schema: Schema = {
      ...read,
      description: asString(parameter.description) || read.description,
      example: undefined,
      deprecated: parameter.deprecated === true || read.deprecated,
      extensions: { ...read.extensions, ...extensions, ...(canCarry(example) && { example }) },
    };

    const { type } = resolve(schema);
    const name = unusedName(
      /^[A-Za-z_]\w*$/.test(wireName) ? wireName : toCamelCase(wireName, "Value"),
      taken,
    );
    const style = asString(parameter.style) ?? DEFAULT_STYLES.get(location) ?? "";
    const hasParts = type.kind === "array" || type.kind === "object" || type.kind === "union";
    const explodes = hasParts && location !== "cookie" && (parameter.explode ?? style === "form") === true;
    // Without a name, @header and @cookie derive one of their own.
    const isNamed = name !== wireName || location === "header" || location === "cookie";
    const options = explodes
      ? `(#{ ${isNamed ? `name: ${stringLiteral(wireName)}, ` : ""}explode: true })`
      : isNamed
        ? `(${stringLiteral(wireName)})`
        : "";
    const decorators = [`@${location}${options}`];
    if (type.kind === "array" && DELIMITED_STYLES.includes(style))
      decorators.unshift(`@encode(ArrayEncoding.${style})`);
    else if (hasParts && style !== DEFAULT_STYLES.get(location))
      this.notes.add(`The style "${style}" of a parameter is left out`, `${label} ${wireName}`);
    // TypeSpec takes a date in a header for an HTTP date.
    if (
      location === "header" &&
      type.kind === "scalar" &&
      type.format === "date-time" &&
      hasOwnScalar(resolve(schema))
    ) {
      decorators.unshift('@encode("rfc3339")');
    }
    return this.types.member(
      { name, schema, isRequired: location === "path" || parameter.required === true },
      decorators,
    );
  }
}

function isCredential({ name, in: location }: JsonObject): boolean {
  return location === "header" && /^authorization$/i.test(String(name));
}
