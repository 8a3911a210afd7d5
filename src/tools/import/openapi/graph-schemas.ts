// Makes the schemas of Microsoft Graph, which are generated from OData's, fit for an agent.
import { isDeepStrictEqual } from "node:util";
import type { Description } from "../../../package/openapi/description.js";
import type { Operation } from "../../../package/openapi/operations.js";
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
const GRAPH_TYPE = /^microsoft\.graph\.(?!.*CollectionResponse$)/;

/** Changes, in place, every schema that the operations reach. */
export function trimSchemas(description: Description, operations: readonly Operation[], notes: Notes): void {
  const seen = new Set<Json>();
  const queue: [node: Json | undefined, owner: string][] = operations.map(({ node }) => [node, ""]);
  for (const [node, owner] of queue) {
    if (typeof node !== "object" || node === null || seen.size === seen.add(node).size) continue;
    if (isJsonObject(node)) {
      const found = stepFrom(description, node);
      if (found) queue.push([found.target, found.name]);
      removeNavigation(description, node, owner, notes);
      if (simplifyNullable(node))
        notes.add(
          'Graph writes "a type, or any object or null" for a type that may be null, and that is how it is read.',
        );
    }
    for (const member of Object.values(node)) queue.push([member, owner]);
  }
}

function removeNavigation(description: Description, schema: JsonObject, owner: string, notes: Notes): void {
  const properties = asObject(schema.properties) ?? {};
  for (const [name, property] of Object.entries(properties)) {
    if (!isJsonObject(property) || !isNavigation(description, property, owner)) continue;
    Reflect.deleteProperty(properties, name);
    if (Array.isArray(schema.required)) schema.required = schema.required.filter((each) => each !== name);
    notes.add(
      `Navigation properties are left out: Graph sends them only with $expand, and they lead to hundreds of types. To keep one, set its "${MARK}" to false with an --overlay`,
      `${owner.replace(GRAPH_TYPE, "")}.${name}`,
    );
  }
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
