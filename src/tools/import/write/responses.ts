import type { Description } from "../../../package/openapi/description.js";
import { labelOf, type Operation } from "../../../package/openapi/operations.js";
import { asObject, asString, type JsonObject } from "../../../platform/json.js";
import type { Address, ModelNames } from "../model-names.js";
import { toPascalCase } from "../names.js";
import type { Notes } from "../notes.js";
import { resolve, within, type Hint, type Schema } from "../openapi/schema.js";
import { block, documentation } from "../tsp-text.js";
import { isImplied, subtypeOf, type BodyWriter, type Content } from "./bodies.js";
import type { ParameterWriter } from "./parameters.js";
import { phraseOf } from "./statuses.js";

/** The types that a response adds to what an operation returns, and the text for `@returnsDoc`. */
interface Returned {
  types: string[];
  doc?: string;
}

/** A response, whatever its status. */
interface Reply {
  description?: string;
  headers: string[];
  contents: Content[];
  /** By status. */
  written: Map<string, Returned>;
}

export class ResponseWriter {
  /** The source of each, by its name. */
  readonly models = new Map<string, string>();
  /** Those that belong to no one operation. */
  readonly #shared = new Map<string, Reply>();

  constructor(
    private readonly description: Description,
    private readonly names: ModelNames,
    private readonly parameters: ParameterWriter,
    private readonly bodies: BodyWriter,
    private readonly notes: Notes,
  ) {}

  /** Named as the description names it, after its status if it says no more than that, or else after its operation. */
  write(status: string, response: JsonObject, operation: Operation, owner: Hint): Returned {
    const label = labelOf(operation);
    if (!/^([1-5](\d\d|XX)|default)$/i.test(status)) {
      this.notes.add(`The response "${status}" has no HTTP status, and is left out`, label);
      return { types: [] };
    }
    const phrase = phraseOf(status);
    const word = toPascalCase(phrase, "");
    const withStatus = (hint: Hint): Hint =>
      status === "200" || hint.owner === word ? hint : within(hint, word);
    const address = this.#addressOf(status, response, operation);
    const { description, ...rest } = response;
    const isBare =
      (description || phrase) === phrase &&
      Object.values(rest).every((value) => Object.keys(value ?? {}).length === 0);
    const key = address ? `${address.file}#${address.pointer}` : isBare ? status : undefined;
    const home = address ? this.names.inResponse(address) : owner;

    const part = address || !status.startsWith("2") ? "body" : "result";
    const reply =
      this.#shared.get(key ?? "") ?? this.#read(response, address ? home : withStatus(home), part, label);
    if (key) this.#shared.set(key, reply);
    const returned =
      reply.written.get(status) ??
      this.#declare(status, reply, label, (form) =>
        key === status
          ? this.names.ofOther(`${word}Response`, status)
          : this.names.ofPart(within(withStatus(home), `${form} response`)),
      );
    reply.written.set(status, returned);
    return returned;
  }

  /** Where the description has the response, if the operation takes it from there as it is. */
  #addressOf(status: string, response: JsonObject, { node }: Operation): Address | undefined {
    const written = asObject(this.description.object(node, "responses")[status]) ?? {};
    const { $ref, ...own } = written;
    // In Swagger, an operation may give a shared response other media types.
    const { produces } = this.description.root;
    const isChanged =
      response.content !== undefined && String(node.produces ?? produces) !== String(produces);
    if (typeof $ref !== "string" || Object.keys(own).length > 0 || isChanged) return undefined;
    return this.description.step(written, $ref);
  }

  #read(response: JsonObject, hint: Hint, part: string, label: string): Reply {
    const taken = new Set(["statusCode", "body", "contentType"]);
    const nodes = this.description.object(response, "headers");
    return {
      description: asString(response.description) || undefined,
      contents: this.bodies.contents(response, within(hint, part), label),
      headers: Object.keys(nodes).flatMap((name) => {
        const header = { ...this.description.object(nodes, name), name, in: "header" };
        return this.parameters.write(header, within(hint, "response"), label, taken) ?? [];
      }),
      written: new Map(),
    };
  }

  #declare(status: string, reply: Reply, label: string, nameOf: (form: string) => string): Returned {
    const { description, headers, contents } = reply;
    const [only, second] = contents;
    const isBodyAlone = status === "200" && only && !second && headers.length === 0;
    if (isBodyAlone && isImplied(only.mediaTypes, only.schema) && !isEmptyModel(only.schema))
      return { types: [this.bodies.payload(only)], doc: description };
    // A response without a description of its own would take the one of @returnsDoc.
    const head =
      documentation(description ?? phraseOf(status)) + (status === "default" ? "\n@defaultResponse" : "");
    const types = (only ? contents : [undefined]).map((content) => {
      // TypeSpec takes the description only from a model that has a status or a body.
      const none = status === "default" ? ["@body body: void"] : [];
      const body = content ? this.bodies.members(content, label, new Set()) : none;
      const members = [statusCodeMember(status), ...headers, ...body].filter((member) => member !== "");
      const name = nameOf(content === only ? "" : subtypeOf(content?.mediaTypes[0] ?? ""));
      this.models.set(name, `${head}\nmodel ${name} ${block("{}", members, ";")}`);
      return name;
    });
    return { types };
  }
}

/** As a return type, TypeSpec takes it for a response without a body. */
function isEmptyModel(schema: Schema): boolean {
  const { type } = resolve(schema);
  return type.kind === "object" && type.properties.length === 0 && !type.additional;
}

function statusCodeMember(status: string): string {
  if (status === "default") return "";
  if (/^\d+$/.test(status)) return `@statusCode statusCode: ${status}`;
  return `@minValue(${status.charAt(0)}00)\n@maxValue(${status.charAt(0)}99)\n@statusCode\nstatusCode: int32`;
}
