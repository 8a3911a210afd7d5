// Makes the schemas of Microsoft Graph, which are generated from OData's, fit for an agent.
import { isDeepStrictEqual } from "node:util";
import type { Description } from "../../../package/openapi/description.js";
import { labelOf, readCall, type Operation } from "../../../package/openapi/operations.js";
import { unique } from "../../../permissions/collections.js";
import {
  asArray,
  asObject,
  isJsonObject,
  objectsIn,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import { ifPossible } from "../../../source/if-possible.js";
import type { Notes } from "../notes.js";

const MARK = "x-ms-navigationProperty";
const TO_KEEP = `To keep one, set its "${MARK}" to false with an --overlay`;
const GRAPH_TYPE = /^microsoft\.graph\.(?!.*CollectionResponse$)/;

/** Changes, in place, every schema that the operations reach. */
export function trimSchemas(description: Description, operations: readonly Operation[], notes: Notes): void {
  const removed = new Map<JsonObject, string[]>();
  const nodes = operations.map(({ node }) => node);
  for (const [node, owner] of reachedFrom(description, nodes)) {
    removed.set(node, removeNavigation(description, node, owner));
    if (simplifyNullable(node))
      notes.add(
        'Graph writes "a type, or any object or null" for a type that may be null, and that is how it is read.',
      );
  }
  for (const operation of operations) {
    const inBody = reachedFrom(description, [readCall(description, operation).body]);
    const lost = Array.from(inBody, ([node]) => removed.get(node) ?? []).flat();
    if (lost.length > 0)
      notes.add(
        `A request can no longer send these navigation properties: ${unique(lost).join(", ")}. ${TO_KEEP}`,
        labelOf(operation),
      );
  }
  for (const property of [...removed.values()].flat())
    notes.add(
      `Navigation properties are left out: Graph sends them only with $expand, and they lead to hundreds of types. ${TO_KEEP}`,
      property,
    );
}

/** Each object once, with the name of the schema that holds it. What the caller takes out of one is not followed. */
function* reachedFrom(
  description: Description,
  starts: readonly (Json | undefined)[],
): Generator<[node: JsonObject, owner: string]> {
  const seen = new Set<Json>();
  const queue: [node: Json | undefined, owner: string][] = starts.map((node) => [node, ""]);
  for (const [node, owner] of queue) {
    if (typeof node !== "object" || node === null || seen.size === seen.add(node).size) continue;
    if (isJsonObject(node)) {
      const found = stepFrom(description, node);
      if (found) queue.push([found.target, found.name]);
      yield [node, owner];
    }
    for (const member of Object.values(node)) queue.push([member, owner]);
  }
}

/** Gives those that it removed, as `type.property`. */
function removeNavigation(description: Description, schema: JsonObject, owner: string): string[] {
  const removed: string[] = [];
  const properties = asObject(schema.properties) ?? {};
  for (const [name, property] of Object.entries(properties)) {
    if (!isJsonObject(property) || !isNavigation(description, property, owner)) continue;
    Reflect.deleteProperty(properties, name);
    if (Array.isArray(schema.required)) schema.required = schema.required.filter((each) => each !== name);
    removed.push(`${owner.replace(GRAPH_TYPE, "")}.${name}`);
  }
  return removed;
}

/** Copilot takes no union in a request, and in Graph nearly every property that holds an object would be one. */
function simplifyNullable(schema: JsonObject): boolean {
  const [reference, other, ...rest] = objectsIn(schema.anyOf);
  const isAnyObject = isDeepStrictEqual({ ...other }, { type: "object", nullable: true });
  if (!reference?.$ref || !isAnyObject || rest.length > 0 || schema.allOf) return false;
  delete schema.anyOf;
  Object.assign(schema, { allOf: [reference], nullable: true });
  return true;
}

/** Older descriptions lack the mark. In a type of OData, only a navigation property can hold an entity. */
function isNavigation(description: Description, property: JsonObject, owner: string): boolean {
  if (property[MARK] !== undefined) return property[MARK] === true;
  const value = asObject(property.items) ?? property;
  return (
    GRAPH_TYPE.test(owner) && [value, ...objectsIn(value.anyOf)].some((each) => isEntity(description, each))
  );
}

function isEntity(description: Description, reference: JsonObject): boolean {
  const seen = new Set<Json>();
  for (let found = stepFrom(description, reference); found && !seen.has(found.target); ) {
    if (found.name === "microsoft.graph.entity") return true;
    seen.add(found.target);
    found = stepFrom(description, asObject(asArray(asObject(found.target)?.allOf)[0]) ?? {});
  }
  return false;
}

/** A `$ref` that leads nowhere is reported by whatever needs it. */
function stepFrom(description: Description, node: JsonObject): { target: Json; name: string } | undefined {
  const { $ref } = node;
  return typeof $ref === "string" ? ifPossible(() => description.step(node, $ref)) : undefined;
}
