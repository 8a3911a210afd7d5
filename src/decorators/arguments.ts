import type { DecoratedType, DecoratorContext, Type, Value } from "@typespec/compiler";
import { SyntaxKind, type Node } from "@typespec/compiler/ast";
import { setMember, type Json, type JsonObject } from "../platform/json.js";
import { placed, placeMember, type Place } from "../source/place.js";
import { inInstance, targetAt, toPlace } from "./places.js";

/**
 * Gives a decorator's arguments their places, down to each member of an object or array.
 * `record` holds the arguments by name, in the decorator's own order.
 */
export function withPlaces<T extends object>(
  context: DecoratorContext,
  target: Type & DecoratedType,
  record: T,
): T {
  const application = target.decorators.find(({ node }) => node === context.decoratorTarget);
  placed(record, toPlace(context.decoratorTarget));
  const instance = isInTemplate(application?.node) ? target : undefined;
  for (const [index, key] of Object.keys(record).entries()) {
    const argument = application?.args[index];
    const at = toPlace(argument?.node ?? context.decoratorTarget);
    if (argument?.value.entityKind === "Value") placeValue(record, key, argument.value, at, instance);
    else if (argument) placeMember(record, key, { at });
  }
  return record;
}

function isInTemplate(node: Node | undefined): boolean {
  if (!node) return false;
  return ("templateParameters" in node && node.templateParameters.length > 0) || isInTemplate(node.parent);
}

function placeValue(holder: object, key: string, value: Value, at: Place, instance?: Type): void {
  const written: unknown = Reflect.get(holder, key);
  // A string that a template is given may be a path, which means a file of whoever gave it.
  const target = value.valueKind === "StringValue" ? targetAt(at) : undefined;
  const isGiven = instance && target && "kind" in target && target.kind !== SyntaxKind.StringLiteral;
  placeMember(holder, key, { at: isGiven ? inInstance(at, instance) : at, written });
  if (typeof written !== "object" || written === null) return;
  if (value.valueKind === "ObjectValue" || value.valueKind === "ArrayValue") {
    placed(written, at);
    for (const [name, member, memberAt] of membersOf(value, at))
      placeValue(written, name, member, memberAt, instance);
  } else {
    // The compiler hands enum members and scalar constructors over unconverted.
    setMember(holder, key, valueToJson(value, at));
  }
}

function membersOf(value: Value, at: Place): [name: string, value: Value, at: Place][] {
  if (value.valueKind === "ArrayValue") {
    return value.values.map((item, index) => [String(index), item, toPlace(value.node?.values[index] ?? at)]);
  }
  if (value.valueKind !== "ObjectValue") return [];
  return Array.from(value.properties, ([name, property]) => [
    name,
    property.value,
    toPlace(property.node?.value ?? at),
  ]);
}

/** A TypeSpec value as JSON with places. */
export function valueToJson(value: Value, at: Place): Json {
  switch (value.valueKind) {
    case "StringValue":
    case "BooleanValue":
      return value.value;
    case "NumericValue":
      return value.value.asNumber() ?? Number(value.value.toString());
    case "EnumValue":
      return value.value.value ?? value.value.name;
    case "ScalarValue":
      return value.value.args[0] ? valueToJson(value.value.args[0], at) : null;
    case "ArrayValue":
    case "ObjectValue": {
      const json: Json[] | JsonObject = placed(value.valueKind === "ArrayValue" ? [] : {}, at);
      for (const [name, member, memberAt] of membersOf(value, at)) {
        setMember(json, name, valueToJson(member, memberAt));
        placeMember(json, name, { at: memberAt });
      }
      return json;
    }
    default:
      return null;
  }
}
