// An HTTP operation's route, parameters, body and responses.
import { STATUS_CODES } from "node:http";
import { unusedName } from "../../model/ids.js";
import { asObject, asString, type Json, type JsonObject } from "../../platform/json.js";
import { toCamelCase, toPascalCase } from "../names.js";
import type { Notes } from "../notes.js";
import type { Pending } from "../openapi/converter.js";
import type { Description } from "../openapi/description.js";
import { canCarry, carriedExtensions } from "../openapi/extensions.js";
import { labelOf, readCall, type Operation } from "../openapi/operations.js";
import { ROUTE_PARAMETER, routeOf } from "../openapi/path-query.js";
import { resolve, type Schema } from "../openapi/schema.js";
import { SchemaReader } from "../openapi/schema-reader.js";
import { documentation, identifier, stringLiteral, textLiteral } from "../tsp-text.js";
import type { TypeWriter } from "./types.js";

const JSON_TYPE = "application/json";

const DEFAULT_STYLES = new Map([
  ["path", "simple"],
  ["header", "simple"],
  ["query", "form"],
  ["cookie", "form"],
]);
const DELIMITED_STYLES = ["spaceDelimited", "pipeDelimited"];
const PARAMETER_KEYS = [
  ...[
    "name",
    "in",
    "description",
    "required",
    "deprecated",
    "schema",
    "content",
    "style",
    "explode",
    "example",
  ],
];

export interface Signature {
  decorators: string[];
  parameters: Pending[];
  returns: Pending;
}

export class SignatureWriter {
  readonly #schemas: SchemaReader;
  /** The response models, by what they hold. */
  readonly #responses = new Map<string, { name: string; source: string }>();

  constructor(
    private readonly description: Description,
    private readonly types: TypeWriter,
    private readonly notes: Notes,
  ) {
    this.#schemas = new SchemaReader(description, notes);
  }

  /** The response models, once every signature has been read. */
  responseModels(): string[] {
    return Array.from(this.#responses.values(), ({ source }) => source);
  }

  /** A function of an Office add-in, whose parameters are the properties of one schema. */
  plain(name: string, parameters: Json | undefined): Pending[] {
    const { type } = resolve(this.#schemas.read(parameters, name));
    return type.kind === "object" ? type.properties.map((property) => this.types.member(property, [])) : [];
  }

  http(name: string, operation: Operation): Signature {
    const { parameters, body, responses } = readCall(this.description, operation);
    const label = labelOf(operation);
    const taken = new Set<string>();
    const written = this.#withRouteParameters(parameters, operation).flatMap(
      (parameter) => this.#parameter(parameter, name, label, taken) ?? [],
    );
    if (routeOf(operation.path) !== operation.path)
      this.notes.add(
        "A route has no query or fragment: the query's parts are required parameters, which the model fills in",
        label,
      );
    const route = routeOf(operation.path).replace(
      ROUTE_PARAMETER,
      (_, parameter) => `{${toRouteName(parameter)}}`,
    );
    const decorators = [`@route(${stringLiteral(route)})`, `@${operation.method}`];
    const returned = responses.flatMap(([status, response]) =>
      this.#response(status, response, name, label, decorators),
    );
    if (returned.length === 0)
      this.notes.add("An operation that describes no response is written with 204", label);
    return {
      decorators,
      parameters: [...written, ...(body ? this.#body(body, name, label, taken) : [])],
      returns: () => [...new Set(returned.map((each) => each()))].join(" | ") || "void",
    };
  }

  /** TypeSpec wants the path parameters and the route to agree. */
  #withRouteParameters(parameters: readonly JsonObject[], operation: Operation): JsonObject[] {
    const inRoute = new Set(
      Array.from(routeOf(operation.path).matchAll(ROUTE_PARAMETER), ([, name]) => name),
    );
    const kept = parameters.filter((parameter) => {
      if (parameter.in !== "path" || inRoute.delete(String(parameter.name))) return true;
      this.notes.add(
        `The path parameter "${String(parameter.name)}" is not in the path, and is left out`,
        labelOf(operation),
      );
      return false;
    });
    if (inRoute.size > 0)
      this.notes.add("A path parameter that nothing describes is a string", labelOf(operation));
    return [...Array.from(inRoute, (name) => ({ name, in: "path", schema: { type: "string" } })), ...kept];
  }

  #parameter(parameter: JsonObject, owner: string, label: string, taken: Set<string>): Pending | undefined {
    const location = String(parameter.in);
    const original = String(parameter.name);
    const wireName = location === "path" ? toRouteName(original) : original;
    if (wireName !== original) this.notes.add(`The path parameter "${original}" is now "${wireName}"`, label);
    if (!DEFAULT_STYLES.has(location) || (location === "header" && /^content-type$/i.test(wireName))) {
      this.notes.add(
        `The parameter "${original}" in "${location}", which OpenAPI does not allow, is left out`,
        label,
      );
      return undefined;
    }
    const extensions = carriedExtensions(parameter);
    this.notes.addOthers(parameter, [...PARAMETER_KEYS, ...Object.keys(extensions)], label);
    const [media] = Object.values(asObject(parameter.content) ?? {});
    if (media) this.notes.add(`The media type of the parameter "${original}" is left out`, label);
    const read = this.#schemas.read(
      parameter.schema ?? asObject(media)?.schema ?? { type: "string" },
      `${owner} ${original}`,
    );
    // On a parameter, @extension writes beside the schema and not into it.
    this.notes.addOthers(read.keywords, [], label);
    const example = parameter.example ?? read.example;
    const schema: Schema = {
      ...read,
      keywords: undefined,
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
      this.notes.add(`The style "${style}" of "${original}" is left out`, label);
    // TypeSpec takes a date in a header for an HTTP date.
    if (location === "header" && type.kind === "scalar" && type.format === "date-time") {
      schema.type = { ...type, staysString: true };
    }
    return this.types.member(
      { name, schema, isRequired: location === "path" || parameter.required === true },
      decorators,
    );
  }

  #body(body: JsonObject, owner: string, label: string, taken: Set<string>): Pending[] {
    const groups = this.#contents(body, `${owner} request`, label);
    const content =
      groups.find(({ mediaTypes }) => mediaTypes.some((type) => /json/i.test(type))) ?? groups[0];
    if (!content) return [];
    const multipart = content.mediaTypes.filter((type) => type.startsWith("multipart/"));
    const isMultipart = multipart.length === content.mediaTypes.length;
    const mediaTypes = content.mediaTypes.filter((type) => multipart.includes(type) === isMultipart);
    for (const other of groups
      .flatMap((group) => group.mediaTypes)
      .filter((type) => !mediaTypes.includes(type)))
      this.notes.add(`An operation has one type of body, so the one for ${other} is left out`, label);

    const type = isMultipart ? this.#parts(content.schema) : this.#payload(content.schema, mediaTypes);
    const doc = asString(body.description) ? `${documentation(String(body.description))}\n` : "";
    const header = isImplied(mediaTypes, content.schema) ? undefined : contentTypeHeader(mediaTypes, taken);
    const name = unusedName("body", taken) + (body.required === true ? "" : "?");
    return [
      ...(header ? [() => header] : []),
      () => `${doc}@${isMultipart ? "multipartBody" : "body"} ${name}: ${type()}`,
    ];
  }

  #parts(schema: Schema): Pending {
    const { type } = resolve(schema);
    const parts = (type.kind === "object" ? type.properties : []).map((property) => {
      const { description, ...part } = property.schema;
      const value = isBinary(part) ? () => "bytes" : this.types.expression(part);
      const head = `${description ? documentation(description) : ""}\n${identifier(property.name)}${property.isRequired ? "" : "?"}`;
      return () => `${head}: HttpPart<${value()}>;`;
    });
    return () => `{ ${parts.map((part) => part()).join("\n")} }`;
  }

  /** One group for the media types that have the same schema. */
  #contents(holder: JsonObject, hint: string, label: string): { mediaTypes: string[]; schema: Schema }[] {
    this.notes.addOthers(holder, ["description", "required", "content", "headers"], label);
    const content = this.description.object(holder, "content");
    const groups = new Map<string, { mediaTypes: string[]; schema: Schema }>();
    for (const mediaType of Object.keys(content)) {
      const media = this.description.object(content, mediaType);
      this.notes.addOthers(media, ["schema"], label);
      const key = JSON.stringify(media.schema ?? {});
      const group = groups.get(key) ?? { mediaTypes: [], schema: this.#schemas.read(media.schema, hint) };
      group.mediaTypes.push(mediaType);
      groups.set(key, group);
    }
    return [...groups.values()];
  }

  #payload(schema: Schema, mediaTypes: readonly string[]): Pending {
    if (isBinary(schema) && !mediaTypes.some((type) => /json|^text\//i.test(type))) return () => "bytes";
    const isModel = schema.type.kind === "object" && schema.type.properties.length > 0;
    return this.types.expression(isModel ? this.types.named(schema) : schema);
  }

  #response(
    status: string,
    response: JsonObject,
    owner: string,
    label: string,
    decorators: string[],
  ): Pending[] {
    if (!/^([1-5](\d\d|XX)|default)$/i.test(status)) {
      this.notes.add(`The response "${status}" has no HTTP status, and is left out`, label);
      return [];
    }
    const isSuccess = status.startsWith("2");
    const word = toPascalCase(
      STATUS_CODES[status] ?? (status === "default" ? "Error" : `Status ${status}`),
      "",
    );
    const groups = this.#contents(response, `${owner} ${isSuccess ? "result" : `${word} body`}`, label);
    const description = asString(response.description) || undefined;
    const taken = new Set(["statusCode", "body", "contentType"]);
    const headerNodes = this.description.object(response, "headers");
    const headers = Object.keys(headerNodes).flatMap((name) => {
      const header = { ...this.description.object(headerNodes, name), name, in: "header" };
      return this.#parameter(header, owner, label, taken) ?? [];
    });

    const [only] = groups;
    if (
      status === "200" &&
      only &&
      groups.length === 1 &&
      headers.length === 0 &&
      isImplied(only.mediaTypes, only.schema)
    ) {
      if (description) decorators.unshift(`@returnsDoc(${textLiteral(description)})`);
      return [this.#payload(only.schema, only.mediaTypes)];
    }
    // A response without a description of its own would take the one of @returnsDoc.
    const head =
      documentation(description ?? STATUS_CODES[status] ?? word) +
      (status === "default" ? "\n@defaultResponse" : "");
    return (only ? groups : [undefined]).map((group) => {
      const isPlain = !group || isImplied(group.mediaTypes, group.schema);
      const type = group && this.#payload(group.schema, group.mediaTypes);
      return () => {
        const members = [
          statusCodeMember(status),
          ...headers.map((header) => header()),
          isPlain ? "" : contentTypeHeader(group.mediaTypes, new Set()),
          type ? `@body body: ${type()}` : "",
        ];
        const block = `{ ${members.filter((member) => member !== "").join(";\n")} }`;
        const key = head + block;
        const name =
          this.#responses.get(key)?.name ??
          unusedName(`${isSuccess ? toPascalCase(owner, "Call") : word}Response`, this.types.taken);
        this.#responses.set(key, { name, source: `${head}\nmodel ${name} ${block}` });
        return name;
      };
    });
  }
}

/** A route is a URI template, in which some characters of a name have a meaning. The name is never sent. */
function toRouteName(name: string): string {
  return /^\w[\w-]*$/.test(name) ? name : name.replace(/\W/g, "_");
}

function isBinary(schema: Schema): boolean {
  const { type } = resolve(schema);
  return type.kind === "scalar" && type.format === "binary";
}

/** Whether TypeSpec gives a body of this type that media type by itself. */
function isImplied(mediaTypes: readonly string[], schema: Schema): boolean {
  const { type, nullable } = resolve(schema);
  return (
    mediaTypes.join() === JSON_TYPE &&
    !nullable &&
    !schema.nullable &&
    (type.kind === "object" || type.kind === "array")
  );
}

function contentTypeHeader(mediaTypes: readonly string[], taken: Set<string>): string {
  const name = unusedName("contentType", taken);
  return `@header${name === "contentType" ? "" : '("Content-Type")'} ${name}: ${mediaTypes.map(stringLiteral).join(" | ")}`;
}

function statusCodeMember(status: string): string {
  if (status === "default") return "";
  if (/^\d+$/.test(status)) return `@statusCode statusCode: ${status}`;
  return `@minValue(${status.charAt(0)}00) @maxValue(${status.charAt(0)}99) @statusCode statusCode: int32`;
}
