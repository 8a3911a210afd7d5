import { posix } from "node:path";
import { decodePart, followPointer } from "../../platform/json-pointer.js";
import { forEachString, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import type { InputError } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { derived, findPlace, placed } from "../../source/place.js";
import type { Document } from "../files/document.js";
import { readOwn, type ReadDocument } from "../files/tokens.js";

export function isDescription({ openapi, swagger }: JsonObject): boolean {
  return openapi !== undefined || swagger !== undefined;
}

/** An API description with the local files that it refers to, each read when a `$ref` first needs it. */
export class Description {
  readonly root: JsonObject;
  readonly isSwagger: boolean;
  readonly #documents = new Map<string, Document>();
  /** The document of each `$ref` that is not in the main one. */
  readonly #homes = new WeakMap<object, Document>();

  constructor(
    readonly main: Document,
    private readonly read: ReadDocument = readOwn,
  ) {
    this.root = main.root;
    this.isSwagger = main.root.swagger !== undefined;
    this.#documents.set(main.path, main);
  }

  static open(main: Document, read?: ReadDocument): Description {
    const key = main.root.swagger === undefined ? "openapi" : "swagger";
    // YAML reads an unquoted 3.0 as the number 3.
    const version = String(main.root[key] ?? "");
    if (!(key === "swagger" ? /^2(\.0)?$/ : /^3(\.[01](\.\d+.*)?)?$/).test(version)) {
      const found = version === "" ? 'This file has no "openapi" version' : `This is version ${version}`;
      throw main.fault(main.root, key, `${found}. An import reads OpenAPI 3.0, 3.1 and Swagger 2.0.`);
    }
    return new Description(main, read);
  }

  /** An error in whichever of the files has `holder`. */
  fault(holder: object, key: string | undefined, reason: string): InputError {
    const errors = Array.from(this.#documents.values(), (each) => each.fault(holder, key, reason));
    return errors.find(({ offset }) => offset !== undefined) ?? this.main.fault(holder, key, reason);
  }

  /** A member that must be an object, or a `$ref` to one. Members beside a `$ref` win. */
  object(holder: JsonObject | Json[], key: string | number): JsonObject {
    const at = findPlace(holder, key);
    const node: unknown = Reflect.get(holder, key) ?? (at ? placed({}, at) : {});
    const target = isJsonObject(node) ? this.follow(node).target : undefined;
    if (!isJsonObject(node) || !isJsonObject(target)) {
      throw this.fault(holder, String(key), "An object is expected here.");
    }
    const { $ref, ...own } = node;
    if (target === node || Object.keys(own).length === 0) return target;
    return findPlace(target) ? derived({ ...target, ...own }, target) : { ...target, ...own };
  }

  /** A member that must be a list of what `object` takes. */
  objects(holder: JsonObject, key: string): JsonObject[] {
    const list = holder[key] ?? [];
    if (!Array.isArray(list)) throw this.fault(holder, key, `"${key}" must be a list.`);
    return list.map((_, index) => this.object(list, index));
  }

  /** What a chain of `$ref`s ends in, and the name that it has there. */
  follow(node: JsonObject): { target: Json; name?: string } {
    const seen = new Set<Json>();
    let found: { target: Json; name?: string } = { target: node };
    while (isJsonObject(found.target) && typeof found.target.$ref === "string") {
      if (seen.has(found.target)) throw this.fault(node, "$ref", "This $ref leads back to itself.");
      seen.add(found.target);
      found = this.step(found.target, found.target.$ref);
    }
    return found;
  }

  /** What one `$ref` names. */
  step(holder: JsonObject, reference: string): { target: Json; name: string; file: string; pointer: string } {
    const home = this.#homes.get(holder) ?? this.main;
    const [file = "", pointer = ""] = reference.split(/#(.*)/s);
    const document = file === "" ? home : this.#load(home.locate(holder, "$ref", decodePart(file)));
    const { target, name } = followPointer(document.root, pointer);
    if (target === undefined) {
      throw home.fault(holder, "$ref", `The $ref ${JSON.stringify(reference)} points to nothing.`);
    }
    return { target, name: name || posix.parse(document.path).name, file: document.path, pointer };
  }

  #load(path: string): Document {
    const known = this.#documents.get(path);
    if (known) return known;
    const document = this.read(this.main.tree, path, SIZE_LIMITS.description);
    forEachString(document.root, (_, holder, key) => {
      if (key === "$ref") this.#homes.set(holder, document);
    });
    this.#documents.set(path, document);
    return document;
  }
}

export interface Server {
  url: string;
  description?: string;
}

/** What an operation takes and gives, as OpenAPI 3 has it. Only schemas still hold a `$ref`. */
export interface Call {
  parameters: JsonObject[];
  body?: JsonObject;
  responses: [status: string, response: JsonObject][];
}
