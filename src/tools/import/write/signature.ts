// An HTTP operation's route, parameters, body and responses.
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, readCall, type Operation } from "../../../package/openapi/operations.js";
import { sortedBy } from "../../../permissions/collections.js";
import type { Json } from "../../../platform/json.js";
import { ModelNames } from "../model-names.js";
import type { Notes } from "../notes.js";
import { SchemaReader } from "../openapi/schema-reader.js";
import { resolve, within } from "../openapi/schema.js";
import { stringLiteral, textLiteral } from "../tsp-text.js";
import { BodyWriter } from "./bodies.js";
import { ParameterWriter } from "./parameters.js";
import { ResponseWriter } from "./responses.js";
import { TypeWriter } from "./types.js";

export interface Signature {
  decorators: string[];
  parameters: string[];
  returns: string;
}

export class SignatureWriter {
  readonly #names: ModelNames;
  readonly #schemas: SchemaReader;
  readonly #types: TypeWriter;
  readonly #parameters: ParameterWriter;
  readonly #bodies: BodyWriter;
  readonly #responses: ResponseWriter;

  /** `functions` are the names of all that will be written, and `taken` those that the namespace has so far. */
  constructor(
    private readonly description: Description,
    functions: readonly string[],
    taken: Set<string>,
    private readonly notes: Notes,
  ) {
    this.#names = new ModelNames(description, functions, taken);
    this.#schemas = new SchemaReader(description, this.#names, notes);
    this.#types = new TypeWriter(this.#names, notes);
    this.#parameters = new ParameterWriter(this.#schemas, this.#types, notes);
    this.#bodies = new BodyWriter(description, this.#schemas, this.#types, notes);
    this.#responses = new ResponseWriter(description, this.#names, this.#parameters, this.#bodies, notes);
  }

  /** The declarations that the signatures use, once all have been written, in the order of their names. */
  models(): string[] {
    const sources = [...this.#types.finish(), ...this.#responses.models];
    return sortedBy(sources, ([name]) => name).map(([, source]) => source);
  }

  /** A function of an Office add-in, whose parameters are the properties of one schema. */
  plain(name: string, parameters: Json | undefined): string[] {
    const { type } = resolve(this.#schemas.read(parameters, this.#names.inOperation(name)));
    return type.kind === "object" ? type.properties.map((property) => this.#types.member(property, [])) : [];
  }

  http(name: string, operation: Operation): Signature {
    const { body, responses, ...call } = readCall(this.description, operation);
    const { route, parameters } = this.#parameters.withRoute(call.parameters, operation);
    const label = labelOf(operation);
    const owner = this.#names.inOperation(name);
    const taken = new Set<string>();
    const written = parameters.flatMap(
      (parameter) => this.#parameters.write(parameter, owner, label, taken) ?? [],
    );
    if (body) written.push(...this.#bodies.request(body, within(owner, "request"), label, taken));
    const returned = responses.map(([status, response]) =>
      this.#responses.write(status, response, operation, owner),
    );
    const types = returned.flatMap((each) => each.types);
    if (types.length === 0)
      this.notes.addMinor("An operation that describes no response is written with 204", label);
    return {
      decorators: [
        ...returned.flatMap(({ doc }) => (doc ? `@returnsDoc(${textLiteral(doc)})` : [])),
        `@route(${stringLiteral(route)})`,
        `@${operation.method}`,
      ],
      parameters: written,
      returns: types.join(" | ") || "void",
    };
  }
}
