// The author's own examples, as the JSON that would be on the wire.
import {
  getExamples,
  getOpExamples,
  isArrayModelType,
  isErrorModel,
  resolveEncodedName,
  serializeValueAsJson,
  walkPropertiesInherited,
  type Model,
  type ModelProperty,
  type Operation,
  type Program,
  type Type,
  type Value,
} from "@typespec/compiler";
import {
  getHeaderFieldName,
  getPathParamName,
  getQueryParamName,
  isBody,
  isBodyRoot,
  isMetadata,
  isStatusCode,
} from "@typespec/http";
import { targetAt } from "../../decorators/places.js";
import { asObject, isJsonObject, type Json, type JsonObject } from "../../platform/json.js";
import { findPlace } from "../../source/place.js";

interface OpExample {
  title?: string;
  inputs?: JsonObject;
  response?: Json;
}

/** In the order of the source. An example of a failure is left out, since it gives no citations. */
export function readOpExamples(program: Program, operation: Operation | undefined): OpExample[] {
  if (!operation) return [];
  return getOpExamples(program, operation)
    .toReversed()
    .flatMap(({ title, parameters, returnType }) => {
      const variant = returnType && variantOf(program, returnType, operation.returnType);
      if (returnType && variant && isFailure(program, returnType, variant)) return [];
      return {
        title,
        inputs: parameters && readInputs(program, parameters, operation.parameters),
        response: returnType && readBody(program, returnType, variant ?? operation.returnType),
      };
    });
}

/** The `@example` of the scalar, enum, union or array behind a shape or a property. Shapes hold the others. */
export function exampleOfType(program: Program, holder: object): Json | undefined {
  const at = findPlace(holder);
  const place = at && targetAt(at);
  if (!place || !("entityKind" in place) || place.entityKind !== "Type") return undefined;
  let type: Type | undefined = place.kind === "ModelProperty" ? place.type : place;
  while (
    type?.kind === "Scalar" ||
    type?.kind === "Enum" ||
    type?.kind === "Union" ||
    type?.kind === "Model"
  ) {
    const [example] = getExamples(program, type);
    if (example) return toJson(program, example.value, place.kind === "ModelProperty" ? place : type);
    type = type.kind === "Scalar" ? type.baseScalar : undefined;
  }
  return undefined;
}

function membersOf(value: Value, type: Type): [ModelProperty, Value][] {
  if (value.valueKind !== "ObjectValue" || type.kind !== "Model") return [];
  return [...walkPropertiesInherited(type)].flatMap((property): [ModelProperty, Value][] => {
    const member = value.properties.get(property.name);
    return member ? [[property, member.value]] : [];
  });
}

/** Which of an operation's responses the value stands for. */
function variantOf(program: Program, value: Value, type: Type): Type | undefined {
  if (type.kind === "Union")
    return [...type.variants.values()].map((each) => variantOf(program, value, each.type)).find(Boolean);
  if (type.kind !== "Model") return undefined;
  if (isArrayModelType(program, type)) return value.valueKind === "ArrayValue" ? type : undefined;
  if (value.valueKind !== "ObjectValue") return undefined;
  const members = membersOf(value, type);
  const fits =
    (type.indexer !== undefined || members.length === value.properties.size) &&
    [...walkPropertiesInherited(type)].every(
      ({ name, optional }) => optional || value.properties.has(name),
    ) &&
    members.every(
      ([{ type: wanted }, member]) =>
        (wanted.kind !== "Number" && wanted.kind !== "String") ||
        wanted.value === toJson(program, member, wanted),
    );
  return fits ? type : undefined;
}

function isFailure(program: Program, value: Value, type: Type): boolean {
  const status = membersOf(value, type).find(([property]) => isStatusCode(program, property));
  return status ? Number(toJson(program, status[1], status[0])) >= 300 : isErrorModel(program, type);
}

function isBodyProperty(program: Program, property: ModelProperty): boolean {
  return isBody(program, property) || isBodyRoot(program, property);
}

/** Leaves out the status code and the headers. */
function readBody(program: Program, value: Value, type: Type): Json | undefined {
  const members = membersOf(value, type);
  const [property, body] = members.find(([each]) => isBodyProperty(program, each)) ?? [];
  if (property && body)
    return isBody(program, property)
      ? toJson(program, body, property)
      : readBody(program, body, property.type);
  const json = toJson(program, value, type);
  const metadata = members
    .filter(([each]) => isMetadata(program, each))
    .map(([each]) => jsonName(program, each));
  if (!isJsonObject(json) || metadata.length === 0) return json;
  const kept = Object.entries(json).filter(([name]) => !metadata.includes(name));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** By the names that the model uses, with the body's members beside the parameters. */
function readInputs(program: Program, value: Value, parameters: Model): JsonObject {
  const entries = membersOf(value, parameters).flatMap(([property, member]) => {
    const json = toJson(program, member, property);
    if (isBodyProperty(program, property)) return Object.entries(asObject(json) ?? { body: json });
    const name =
      getQueryParamName(program, property) ??
      getPathParamName(program, property) ??
      getHeaderFieldName(program, property);
    return [[name ?? jsonName(program, property), json]];
  });
  return Object.fromEntries(entries);
}

function jsonName(program: Program, property: ModelProperty): string {
  return resolveEncodedName(program, property, "application/json");
}

function toJson(program: Program, value: Value, type: Type): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(serializeValueAsJson(program, value, type)));
  } catch {
    // The compiler cannot write every value, such as one made by a scalar's own constructor.
    return undefined;
  }
}
