// An OpenAPI description of a package, and its operations as the model has them.
import { SchemaShapes } from "../../model/shapes/from-schema.js";
import { UNKNOWN } from "../../model/shapes/shape.js";
import type { Auth, HttpCall, OpenApiRuntime, Parameter } from "../../model/types.js";
import { asObject, asString, objectsIn, type JsonObject } from "../../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../../platform/manifests.js";
import { ifPossible } from "../../source/if-possible.js";
import { InputError } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { findPlace, originOf, placed, placeOf, type Place } from "../../source/place.js";
import { Document } from "../files/document.js";
import type { DocumentReader, Found } from "../files/reader.js";
import type { Backing } from "../function.js";
import { matchAuth, type AuthNames } from "./auth.js";
import { Description } from "./description.js";
import { chooseMediaType, examplesIn, readExamples } from "./examples.js";
import { readCall, serversOf, type Operation } from "./operations.js";
import { routeOf } from "./path-query.js";
import { checkDescription } from "./validity.js";

const opened = new WeakMap<Document, Api | undefined>();

export class Api {
  /** By `operationId`. */
  readonly operations = new Map<string, Operation>();
  readonly file: string;
  readonly #requests: SchemaShapes;
  readonly #responses: SchemaShapes;

  static open(reader: DocumentReader, found: Found | undefined): Api | undefined {
    return Api.read(reader, reader.document(found, "placeholders", SIZE_LIMITS.description));
  }

  /** Several runtimes may share one, which is read once. */
  static read(reader: DocumentReader, document: Document | undefined): Api | undefined {
    if (document && !opened.has(document)) {
      const description = new Description(document, () => {
        throw new InputError(document.file, undefined, "It has been reported.");
      });
      const operations = checkDescription(reader, description);
      opened.set(document, operations && new Api(reader, description, operations));
      reader.isIncomplete ||= !operations;
    }
    return document && opened.get(document);
  }

  private constructor(
    private readonly reader: DocumentReader,
    private readonly description: Description,
    operations: readonly Operation[],
  ) {
    const { root, main } = description;
    this.file = main.path;
    this.#requests = new SchemaShapes(root, "readOnly");
    this.#responses = new SchemaShapes(root, "writeOnly");
    for (const operation of operations.toReversed()) {
      const { operationId } = operation.node;
      if (typeof operationId === "string") this.operations.set(operationId, operation);
    }
    for (const name of this.operations.keys()) reader.operations.push(name);
  }

  /** It gets its servers from the operations that it comes to run. */
  runtime(progressStyle: string | undefined): OpenApiRuntime {
    return { kind: "openapi", file: this.file, servers: [], progressStyle, document: this.description.root };
  }

  /** `auth` is what the manifest says, unless it leaves that to the description. */
  back(operation: Operation, runtime: OpenApiRuntime, auth: Auth | undefined, names?: AuthNames): Backing {
    const { description, reader } = this;
    const { node, method, path, pathItem } = operation;
    const at = placeOf(pathItem, method);
    const servers = serversOf(description, operation);
    for (const server of servers)
      if ((server.url || !description.isSwagger) && !runtime.servers.some(({ url }) => url === server.url))
        runtime.servers.push(server);
    // What cannot be read here does not fit OpenAPI's schema, or is a reference that leads nowhere.
    const call = ifPossible(() => readCall(description, operation));
    const responsesOf = (status: RegExp): JsonObject[] =>
      (call?.responses ?? []).flatMap(([code, response]) => (status.test(code) ? [response] : []));
    const bodiesOf = (status: RegExp): NonNullable<HttpCall["body"]>[] =>
      responsesOf(status).flatMap((response) => this.#body(response, this.#responses) ?? []);
    const success = responsesOf(/^2/).length > 0 ? /^2/ : /^default$/;
    const successes = bodiesOf(success);
    const consequential = node[CONSEQUENTIAL_EXTENSION];
    const http: HttpCall = {
      method,
      path: routeOf(path),
      documentPath: path,
      body: call?.body && this.#body(call.body, this.#requests),
      responses: bodiesOf(/./).map(({ shape }) => shape),
      resultMediaTypes: successes.flatMap(({ mediaTypes }) => mediaTypes),
      consequential: typeof consequential === "boolean" ? consequential : undefined,
      operation: {
        ...node,
        servers: servers.map(({ url }) => ({ url })),
        ...(call && {
          parameters: call.parameters,
          requestBody: call.body,
          responses: Object.fromEntries(call.responses),
        }),
      },
    };
    const described = ["description", "summary"].find((key) => asString(node[key])?.trim()) ?? "description";
    const backing: Backing = {
      runtime,
      auth: auth
        ? matchAuth(reader.report, description, operation, auth, names)
        : placed<Auth>({ type: "None", scopes: [] }, at),
      description: asString(node[described]) || undefined,
      parameters: (call?.parameters ?? []).map((each) => this.#parameter(each, at)),
      response: !call
        ? UNKNOWN
        : successes.length > 1
          ? { kind: "union", name: "", variants: successes.map(({ shape }) => shape) }
          : successes[0]?.shape,
      examples: call && readExamples(description, call, responsesOf(success)),
      http: placed(http, at, { consequential: originOf(node, CONSEQUENTIAL_EXTENSION) }),
    };
    return placed(backing, at, { description: originOf(node, described) });
  }

  #parameter(written: JsonObject, fallback: Place): Parameter {
    const [content] = Object.values(asObject(written.content) ?? {});
    const schema = written.schema ?? asObject(content)?.schema;
    const facts = this.#requests.resolve(schema).schema;
    // OpenAPI 3.0 ignores what stands beside a reference, so authors wrap one in allOf.
    const layers = [facts, ...objectsIn(facts?.allOf).map((part) => this.#requests.resolve(part).schema)];
    const withDefault = layers.find((each) => each?.default !== undefined);
    const [example] = [written, asObject(content) ?? {}].flatMap((each) =>
      examplesIn(this.description, each),
    );
    const parameter: Parameter = {
      name: String(written.name),
      location: (["path", "query", "header", "cookie"] as const).find((each) => each === written.in),
      shape: this.#requests.of(schema),
      optional: written.required !== true,
      description: asString(written.description) ?? asString(facts?.description),
      default: withDefault?.default,
      example: example?.value ?? layers.find((each) => each?.example !== undefined)?.example,
    };
    return placed(parameter, findPlace(written) ?? fallback, { default: originOf(withDefault, "default") });
  }

  /** The shape is that of the JSON form, if there is one. */
  #body(holder: JsonObject, shapes: SchemaShapes): HttpCall["body"] {
    const content = asObject(holder.content) ?? {};
    const mediaTypes = Object.keys(content);
    const chosen = chooseMediaType(content);
    if (chosen === undefined) return undefined;
    const media = asObject(content[chosen]);
    const at = findPlace(media ?? content, "schema") ?? placeOf(this.description.root);
    return placed(
      { mediaTypes, shape: shapes.of(media?.schema), isOptional: holder.required === false },
      at,
      {
        mediaTypes: originOf(content, chosen),
      },
    );
  }
}
