// What makes a description unusable, and no JSON Schema can say. The checks hold it against OpenAPI's own schema.
import { followPointer } from "../../platform/json-pointer.js";
import {
  asArray,
  asObject,
  asString,
  forEachString,
  isJsonObject,
  objectsWithin,
} from "../../platform/json.js";
import { ifPossible } from "../../source/if-possible.js";
import { placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";
import type { DocumentReader } from "../files/reader.js";
import { Description } from "./description.js";
import { labelOf, listOperations, type Operation } from "./operations.js";
import { ROUTE_PARAMETER, routeOf } from "./path-query.js";

/** Gives its operations, unless they cannot be told. */
export function checkDescription(reader: DocumentReader, description: Description): Operation[] | undefined {
  const { report } = reader;
  const { root, isSwagger } = description;
  const key = isSwagger ? "swagger" : "openapi";
  const version = String(root[key] ?? "");
  if (isSwagger || /^3\.[1-9]/.test(version))
    report("unsupported-openapi-version", placeOf(root, key), { version });
  else reader.documents.push({ kind: "openapi", version: "3.0", json: root });

  forEachString(root, (target, holder, member) => {
    if (member !== "$ref") return;
    if (!target.startsWith("#")) report("remote-reference", placeOf(holder, member), { target });
    else if (followPointer(root, target.slice(1)).target === undefined) {
      const siblings = Object.keys(followPointer(root, target.slice(1).replace(/\/[^/]*$/, "")).target ?? {});
      report("invalid-openapi/reference", placeOf(holder, member), {
        target,
        suggestion: didYouMean(target.replace(/.*\//, ""), siblings),
      });
    }
  });

  const operations = isJsonObject(root.paths) ? ifPossible(() => listOperations(description)) : undefined;
  const ids = new Set<string>();
  for (const operation of operations ?? []) {
    const { node, pathItem, method, path } = operation;
    const [name, label] = [node.operationId, labelOf(operation)];
    if (name === undefined) report("invalid-openapi/no-id", placeOf(pathItem, method), { label });
    else if (ids.size === ids.add(String(name)).size)
      report("duplicate-function-name", placeOf(node, "operationId"), { name: String(name) });
    if (path.includes("?")) report("query-in-path", placeOf(pathItem), { path });
    checkPathParameters(reader, description, operation);
    checkKinds(reader, operation);
  }
  return operations;
}

function checkPathParameters(
  { report }: DocumentReader,
  description: Description,
  operation: Operation,
): void {
  const { path, pathItem, method, node } = operation;
  const parameters = ifPossible(() =>
    [pathItem, node].flatMap((holder) => description.objects(holder, "parameters")),
  );
  const declared = parameters?.filter((each) => each.in === "path");
  const wanted = Array.from(routeOf(path).matchAll(ROUTE_PARAMETER), ([, name = ""]) => name);
  for (const name of wanted.filter((each) => declared?.every((parameter) => parameter.name !== each)))
    report("undeclared-path-parameter", placeOf(pathItem, method), { name, label: labelOf(operation) });
}

/** OpenAPI's schema takes any `$ref` wherever it takes one. */
function checkKinds({ report }: DocumentReader, { node, pathItem }: Operation): void {
  const uses: Record<string, unknown[]> = {
    parameters: [node, pathItem].flatMap(({ parameters }) => asArray(parameters)),
    requestBodies: [node.requestBody],
    responses: Object.values(asObject(node.responses) ?? {}),
    schemas: objectsWithin(node).map(({ schema }) => schema),
  };
  for (const [wanted, parts] of Object.entries(uses)) {
    for (const part of parts.filter(isJsonObject)) {
      const target = asString(part.$ref) ?? "";
      const [, kind] =
        /^#\/components\/(parameters|requestBodies|responses|schemas)\/[^/]+$/.exec(target) ?? [];
      if (kind && kind !== wanted) report("invalid-openapi/kind", placeOf(part, "$ref"), { target, wanted });
    }
  }
}
