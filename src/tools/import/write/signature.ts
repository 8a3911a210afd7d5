// An HTTP operation's route, parameters, body and responses.
import { STATUS_CODES } from "node:http";
import { unusedName } from "../../../model/text.js";
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, readCall, type Operation } from "../../../package/openapi/operations.js";
import { asString, type Json, type JsonObject } from "../../../platform/json.js";
import { toPascalCase } from "../names.js";
import type { Notes } from "../notes.js";
import type { Pending } from "../openapi/converter.js";
import { SchemaReader } from "../openapi/schema-reader.js";
import { resolve, type Schema } from "../openapi/schema.js";
import { documentation, identifier, stringLiteral, textLiteral } from "../tsp-text.js";
import { ParameterWriter } from "./parameters.js";
import type { TypeWriter } from "./types.js";

const JSON_TYPE = "application/json";

export interface Signature {
  decorators: string[];
  parameters: Pending[];
  returns: Pending;
}

export class SignatureWriter {
  readonly #schemas: SchemaReader;
  readonly #parameters: ParameterWriter;
  /** The response models, by what they hold. */
  readonly #responses = new Map<string, { name: string; source: string }>();

  constructor(
    private readonly description: Description,
    private readonly types: TypeWriter,
    private readonly notes: Notes,
  ) {
    this.#schemas = new SchemaReader(description, notes);
    this.#parameters = new ParameterWriter(this.#schemas, types, notes);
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
    const { body, responses, ...call } = readCall(this.description, operation);
    const { route, parameters } = this.#parameters.withRoute(call.parameters, operation);
    const label = labelOf(operation);
    const taken = new Set<string>();
    const written = parameters.flatMap(
      (parameter) => this.#parameters.write(parameter, name, label, taken) ?? [],
    );
    if (body) written.push(...this.#body(body, name, label, taken));
    const decorators = [`@route(${stringLiteral(route)})`, `@${operation.method}`];
    const returned = responses.flatMap(([status, response]) =>
      this.#response(status, response, name, label, decorators),
    );
    if (returned.length === 0)
      this.notes.add("An operation that describes no response is written with 204", label);
    return {
      decorators,
      parameters: written,
      returns: () => [...new Set(returned.map((each) => each()))].join(" | ") || "void",
    };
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
      return this.#parameters.write(header, owner, label, taken) ?? [];
    });

    const [only] = groups;
    if (
      status === "200" &&
      only &&
      groups.length === 1 &&
      headers.length === 0 &&
      isImplied(only.mediaTypes, only.schema) &&
      !isEmptyModel(only.schema)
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

function isBinary(schema: Schema): boolean {
  const { type } = resolve(schema);
  return type.kind === "scalar" && type.format === "binary";
}

/** As a return type, TypeSpec takes it for a response without a body. */
function isEmptyModel(schema: Schema): boolean {
  const { type } = resolve(schema);
  return type.kind === "object" && type.properties.length === 0 && !type.additional;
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
