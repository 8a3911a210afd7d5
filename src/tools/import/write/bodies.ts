import { unusedName } from "../../../model/text.js";
import type { Description } from "../../../package/openapi/description.js";
import { asObject, asString, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import type { SchemaReader } from "../openapi/schema-reader.js";
import { resolve, within, type Hint, type Schema } from "../openapi/schema.js";
import { block, documentation, identifier, stringLiteral } from "../tsp-text.js";
import type { TypeWriter } from "./types.js";

const JSON_TYPE = "application/json";

/** The media types that have the same schema. */
export interface Content {
  mediaTypes: string[];
  schema: Schema;
}

/** The bodies of requests and responses. */
export class BodyWriter {
  constructor(
    private readonly description: Description,
    private readonly schemas: SchemaReader,
    private readonly types: TypeWriter,
    private readonly notes: Notes,
  ) {}

  request(body: JsonObject, hint: Hint, label: string, taken: Set<string>): string[] {
    const groups = this.contents(body, hint, label);
    const content =
      groups.find(({ mediaTypes }) => mediaTypes.some((type) => /json/i.test(type))) ?? groups[0];
    if (!content) return [];
    for (const other of groups.filter((group) => group !== content).flatMap((group) => group.mediaTypes))
      this.notes.add(`An operation has one type of body, so the one for ${other} is left out`, label);
    const doc = asString(body.description) ? `${documentation(String(body.description))}\n` : "";
    return this.members(content, label, taken, doc, body.required === true ? "" : "?");
  }

  /** The body, after its Content-Type if that needs saying. */
  members(content: Content, label: string, taken: Set<string>, doc = "", mark = ""): string[] {
    const multipart = content.mediaTypes.filter((type) => type.startsWith("multipart/"));
    const isMultipart = multipart.length === content.mediaTypes.length;
    const mediaTypes = content.mediaTypes.filter((type) => multipart.includes(type) === isMultipart);
    for (const other of isMultipart ? [] : multipart)
      this.notes.add(`An operation has one type of body, so the one for ${other} is left out`, label);
    const type = isMultipart ? this.#parts(content.schema, label) : this.payload({ ...content, mediaTypes });
    const header = isImplied(mediaTypes, content.schema) ? [] : [contentTypeHeader(mediaTypes, taken)];
    return [
      ...header,
      `${doc}@${isMultipart ? "multipartBody" : "body"} ${unusedName("body", taken)}${mark}: ${type}`,
    ];
  }

  #parts(schema: Schema, label: string): string {
    const { type } = resolve(schema);
    if (type.kind === "object" ? type.additional : type.kind !== "unknown")
      this.notes.add("A multipart body keeps only the parts that it lists as properties", label);
    const parts = (type.kind === "object" ? type.properties : []).map((property) => {
      const { description, ...part } = property.schema;
      const doc = description ? `${documentation(description)}\n` : "";
      return `${doc}${identifier(property.name)}${property.isRequired ? "" : "?"}: ${this.#part(part)}`;
    });
    return block("{}", parts, ";");
  }

  /** A list is one part for each item. As a single part, it would be sent as JSON. */
  #part(schema: Schema): string {
    const { type, bounds, keywords, default: inherited } = resolve(schema);
    const { place } = schema.hint;
    if ((schema.default ?? inherited) != null)
      this.notes.add("The default of a part of a multipart body is left out", place);
    if (type.kind === "array" && (bounds ?? keywords))
      this.notes.add("The limits of a list in a multipart body are left out", place);
    if (type.kind === "array" && (schema.nullable ?? resolve(schema).nullable))
      this.notes.addMinor("A list in a multipart body can no longer be null", place);
    const value = type.kind === "array" ? type.items : { ...schema, default: undefined };
    const text = isBinary(value) ? "bytes" : this.types.expression(value);
    return `HttpPart<${text}>${type.kind === "array" ? "[]" : ""}`;
  }

  contents(holder: JsonObject, hint: Hint, label: string): Content[] {
    this.notes.addOthers(holder, ["description", "required", "content", "headers"], label);
    const content = this.description.object(holder, "content");
    const groups = new Map<string, Content>();
    for (const mediaType of Object.keys(content)) {
      const media = this.description.object(content, mediaType);
      this.notes.addOthers(media, ["schema", "encoding"], label);
      for (const field of Object.keys(asObject(media.encoding) ?? {}))
        this.notes.add(
          'The "encoding" or "collectionFormat" of a form\'s field is left out, so it is sent the default way: a list as one field for each item',
          `${label} ${field}`,
        );
      const key = JSON.stringify(media.schema ?? {});
      const own = groups.size > 0 ? within(hint, subtypeOf(mediaType)) : hint;
      const group = groups.get(key) ?? { mediaTypes: [], schema: this.schemas.read(media.schema, own) };
      group.mediaTypes.push(mediaType);
      groups.set(key, group);
    }
    return [...groups.values()];
  }

  payload({ schema, mediaTypes }: Content): string {
    if (isBinary(schema) && !mediaTypes.some((type) => /json|^text\//i.test(type))) return "bytes";
    const isModel = schema.type.kind === "object" && schema.type.properties.length > 0;
    return this.types.expression(isModel ? this.types.named(schema) : schema);
  }
}

export function subtypeOf(mediaType: string): string {
  return mediaType.replace(/^[^/]*\/|;.*/gs, "");
}

function isBinary(schema: Schema): boolean {
  const { type } = resolve(schema);
  return type.kind === "scalar" && type.format === "binary";
}

/** Whether TypeSpec gives a body of this type that media type by itself. */
export function isImplied(mediaTypes: readonly string[], schema: Schema): boolean {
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
