// The check that every other test relies on can fail.
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { outputSchemaErrors } from "../support/schemas.js";

const answer = (schema: object) => ({
  responses: { 200: { description: "An item.", content: { "application/json": { schema } } } },
});
const get = { operationId: "get", ...answer({ $ref: "#/components/schemas/Item" }) };

function errorsOf(paths: object): string[] {
  const document = {
    openapi: "3.0.0",
    info: { title: "Items", version: "1" },
    paths,
    components: { schemas: { Item: { type: "object" } } },
  };
  return outputSchemaErrors({
    files: { "items-openapi.yml": Buffer.from(stringify(document)) },
    json: undefined,
  });
}

test("a valid description passes, with a placeholder in its path", () => {
  expect(errorsOf({ "/${{TENANT}}/items": { get } })).toEqual([]);
});

test.for<[string, object]>([
  ["fewer than 1 items", { "/items": { get: answer({ type: "object", required: [] }) } }],
  ["schemas/Gone names nothing", { "/items": { get: answer({ $ref: "#/components/schemas/Gone" }) } }],
  ["has the path parameters []", { "/items/{id}": { get } }],
  ["repeats the id get", { "/items": { get, post: get } }],
  ["has the unknown scheme Key", { "/items": { get: { ...get, security: [{ Key: [] }] } } }],
])("an invalid one does not: %s", ([message, paths]) => {
  expect(errorsOf(paths)).toContainEqual(expect.stringContaining(message));
});
