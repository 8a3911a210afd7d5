// One entry of a plugin's `functions`.
import { shapeOfSchema } from "../model/shapes/from-schema.js";
import { UNKNOWN } from "../model/shapes/shape.js";
import type { ActionFunction, Parameter } from "../model/types.js";
import { asArray, asObject, asString, unlessEmpty, type Json, type JsonObject } from "../platform/json.js";
import {
  CITATION_KEYS,
  type Confirmation,
  type FunctionState,
  type ResponseSemantics,
} from "../platform/manifests.js";
import { derived, originOf, placed, placeOf } from "../source/place.js";
import { didYouMean } from "../source/suggest.js";
import { Document } from "./files/document.js";
import { PackageReader } from "./files/reader.js";
import { textIn, textsIn, UNKNOWN_TEXT, within } from "./values.js";

/** What a runtime knows of a function. */
export type Backing = Pick<ActionFunction, "runtime" | "auth"> & Partial<ActionFunction>;

/** With `isUnknown`, nothing tells what it takes or gives, and so no check may hold that against it. */
export function readFunctionEntry(
  reader: PackageReader,
  plugin: Document,
  entry: JsonObject,
  backing: Backing,
  isUnknown: boolean,
): ActionFunction {
  const name = String(entry.name);
  const states = asObject(entry.states);
  const capabilities = asObject(entry.capabilities);
  const own = readParameters(reader, asObject(entry.parameters));
  const { parameters = [], http } = backing;
  const description = asString(entry.description) ?? backing.description;
  const target: ActionFunction = {
    response: http ? undefined : UNKNOWN,
    ...backing,
    name,
    declaredName: name,
    id: asString(entry.id),
    description: description ?? (isUnknown ? UNKNOWN_TEXT : undefined),
    parameters: http ? parameters : own,
    inputSchema: asObject(entry.parameters),
    reasoning: within(states?.reasoning, readState),
    responding: within(states?.responding, readState),
    confirmation: within(capabilities?.confirmation, readConfirmation),
    dataHandling: within(capabilities?.security_info, (info) =>
      derived(
        asArray(info.data_handling).map(String),
        Array.isArray(info.data_handling) ? info.data_handling : info,
      ),
    ),
    semantics: within(capabilities?.response_semantics, (each) => readSemanticsEntry(reader, plugin, each)),
    returns: within(entry.returns, ({ $ref, description }) =>
      typeof $ref === "string" ? { $ref } : ({ type: "string", description: asString(description) } as const),
    ),
  };
  // An open tool is the model's way to say "any input, any answer".
  if (isUnknown) target.tool = placed({ name, inputSchema: entry.parameters ?? {} }, placeOf(entry));
  return derived(target, entry, {
    declaredName: originOf(entry, "name"),
    description: originOf(entry, "description") ?? originOf(backing, "description"),
  });
}

function readParameters({ report }: PackageReader, schema: JsonObject | undefined): Parameter[] {
  const shape = shapeOfSchema(schema && derived({ ...schema, type: "object" }, schema));
  const parameters = shape.kind === "object" ? shape.properties : [];
  const required = asArray(schema?.required);
  const names = parameters.map(({ name }) => name);
  for (const [index, name] of required.map(String).entries()) {
    if (!names.includes(name))
      report("invalid-function-parameter/required", placeOf(required, index), {
        name,
        suggestion: didYouMean(name, names),
      });
  }
  return parameters;
}

function readState(state: JsonObject): FunctionState {
  const lines = (value: Json | undefined): string | string[] | undefined =>
    Array.isArray(value) ? derived(value.map(String), value) : asString(value);
  return derived(
    {
      description: asString(state.description),
      instructions: lines(state.instructions),
      examples: lines(state.examples),
    },
    state,
  );
}

function readConfirmation(written: JsonObject): Confirmation {
  const { type, title, body, isNonConsequential } = written;
  const confirmation = {
    type: asString(type),
    // The platform takes an empty text for none.
    title: asString(title) || undefined,
    body: asString(body) || undefined,
    isNonConsequential: typeof isNonConsequential === "boolean" ? isNonConsequential : undefined,
  };
  return derived(confirmation, written);
}

function readSemanticsEntry(reader: PackageReader, plugin: Document, written: JsonObject): ResponseSemantics {
  const properties = within(written.properties, (paths) =>
    textsIn(paths, ...CITATION_KEYS.filter((key) => typeof paths[key] === "string")),
  );
  const semantics = {
    data_path: textIn(written, "data_path"),
    properties: properties && unlessEmpty(properties),
    static_template: within(written.static_template, (template) => readCardEntry(reader, plugin, template)),
    oauth_card_path: asString(written.oauth_card_path),
  };
  return derived(semantics, written);
}

function readCardEntry(
  reader: PackageReader,
  { root, path }: Document,
  template: JsonObject,
): JsonObject | undefined {
  if (Object.keys(template).join() !== "file") return template;
  const version = String(root.schema_version);
  // The Agents Toolkit puts the card in the place of its file, whatever the version.
  if (reader.source.zip && /^v2\.[123]$/.test(version))
    reader.report("version-too-low", placeOf(template, "file"), {
      feature: "a card in a file of its own",
      kind: "plugin",
      version,
      since: "v2.4",
      remedy: "",
    });
  return reader.document(reader.find(path, template, "file", "card"), "all")?.root;
}
