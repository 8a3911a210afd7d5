import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { operationsOf } from "./meaning.js";
import { describeApi, importApi, jsonContent } from "./round-trip.js";

const TEXTS = ['"""', "${a}", "*/ x", "a\\b", "`", "@param x", "one\n  two", "é 😀", "a\n\nb", "@oneOf"];
const NAMES = [
  "model",
  "op",
  "null",
  "string",
  "a-b",
  "@odata.id",
  "1st",
  "a b",
  "Record",
  "constructor",
  ...TEXTS,
];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** One operation for each schema, which it takes and gives. */
function withSchemas(schemas, components = {}, rest = {}) {
  const paths = schemas.map((schema, index) => {
    const responses = { 200: jsonContent(schema, { description: "Done." }) };
    const post = {
      operationId: `call${index}`,
      summary: "Calls.",
      requestBody: jsonContent(schema),
      responses,
    };
    return [`/${index}`, { post }];
  });
  return describeApi(Object.fromEntries(paths), { components: { schemas: components }, ...rest });
}

async function bodyOf(properties, components, rest) {
  const result = await importApi(withSchemas([{ type: "object", properties }], components, rest));
  return { ...result, properties: result.operations().call0.body.content["application/json"].properties };
}

describe("schemas", () => {
  it("keeps the meaning of generated schemas, with any text in them", async () => {
    const text = fc.constantFrom(...TEXTS);
    const optional = (members, required) =>
      fc.record(members, { requiredKeys: required, noNullPrototype: true });
    const annotated = (members, required = ["type"]) =>
      optional({ description: text, title: text, nullable: fc.constant(true), ...members }, required);
    const is = fc.constant;
    const scalar = fc.oneof(
      annotated({
        type: is("string"),
        format: fc.constantFrom("uri", "date", "date-time", "uuid", "byte"),
        maxLength: is(90),
        pattern: is('^\\d+"$|.*'),
        example: text,
      }),
      annotated({
        type: is("integer"),
        format: fc.constantFrom("int32", "int64"),
        minimum: is(0),
        maximum: is(9),
        example: fc.constantFrom(3, 12, "3"),
      }),
      annotated({ type: is("number"), format: is("double"), minimum: is(-0.5), multipleOf: is(0.5) }),
      annotated({ type: is("boolean") }),
      annotated(
        {
          type: is("string"),
          enum: fc.uniqueArray(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 3 }),
        },
        ["type", "enum"],
      ),
    );
    const { schema } = fc.letrec((tie) => ({
      schema: fc.oneof(
        { maxDepth: 3, depthSize: "small" },
        scalar,
        tie("array"),
        tie("object"),
        fc.constantFrom(...["Tree", "string", "a.b c", "List"].map(ref)),
      ),
      array: annotated({ type: is("array"), items: tie("schema"), maxItems: is(5), uniqueItems: is(true) }, [
        "type",
        "items",
      ]),
      object: annotated({
        type: is("object"),
        properties: fc.dictionary(fc.constantFrom(...NAMES), tie("schema"), {
          maxKeys: 3,
          noNullPrototype: true,
        }),
        required: fc.subarray(NAMES),
        additionalProperties: fc.oneof(fc.boolean(), scalar),
      }),
    }));
    const description = withSchemas(fc.sample(schema, { seed: 6, numRuns: 60 }), {
      Tree: {
        type: "object",
        description: TEXTS[0],
        properties: { children: { type: "array", items: ref("Tree") } },
      },
      string: { type: "string", minLength: 1, nullable: true },
      "a.b c": { type: "string", enum: ["", "model"] },
      List: { type: "array", items: ref("string"), minItems: 1 },
    });
    expect((await importApi(description)).operations()).toEqual(operationsOf(description));
  });

  it("compiles whatever keywords stand together", async () => {
    const one = fc.constantFrom;
    const value = one(0, -1.5, 1e21, 1e-7, 300, "", "a", "2026-01-01", true, null, [], ["a"], {}, { a: 1 });
    const number = one(0, 2, -3, 0.5, 4294967295, 1e30, "3");
    const plain = {
      format: one("int32", "uint8", "float", "date", "uri", "binary", "other"),
      enum: fc.array(value, { maxLength: 3 }),
      ...{ const: value, default: value, example: value, nullable: one(true), readOnly: one(true) },
      ...{ minimum: number, maximum: number, maxLength: number, minItems: number, uniqueItems: one(true) },
      ...{ exclusiveMinimum: one(true, 1), required: one(["a"], ["z"], true), description: one("Text.") },
    };
    const type = one(undefined, "string", "integer", "number", "object", "array", "null", [
      "array",
      "string",
    ]);
    const made = (keywords) => {
      const entries = Object.entries(keywords).map(([key, each]) => fc.tuple(one(key), each));
      return fc
        .tuple(type, fc.array(fc.oneof(...entries), { maxLength: 4 }))
        .map(([name, members]) => ({ type: name, ...Object.fromEntries(members) }));
    };
    const holding = (inner) => {
      const list = fc.array(inner, { minLength: 1, maxLength: 2 });
      const properties = fc.record({ a: inner, op: inner });
      const parts = { items: inner, additionalProperties: inner, allOf: list, oneOf: list, anyOf: list };
      return made({ ...plain, ...parts, properties });
    };
    const names = ["A", "b-c", "Record"];
    const schema = holding(fc.oneof(holding(made(plain)), made(plain), one(...names.map(ref))));
    const all = fc.sample(schema, { seed: 15, numRuns: 200 });
    const description = withSchemas(all, Object.fromEntries(names.map((name, index) => [name, all[index]])));
    for (const [index, { post }] of Object.values(description.paths).entries())
      post.parameters = [{ name: "q", in: index % 2 ? "query" : "header", schema: all[index] }];
    expect((await importApi(description)).plugin().functions).toHaveLength(200);
  }, 120_000);

  it("keeps falsy defaults, and lists one that does not fit", async () => {
    const { properties, notes } = await bodyOf(
      {
        count: { type: "integer", default: 0 },
        flag: { type: "boolean", default: false },
        tags: { type: "array", items: ref("State"), default: ["open"] },
        state: ref("State"),
        day: { type: "string", format: "date", default: "2026-01-01" },
        wrong: { type: "integer", format: "int8", default: 300 },
      },
      { State: { type: "string", enum: ["open", "closed"], default: "closed" } },
    );
    const defaults = Object.values(properties).map((property) => property.default);
    expect(defaults).toEqual([0, false, ["open"], "closed", "2026-01-01", undefined]);
    expect(notes).toContain(
      "A default that does not fit its type is left out (call0 request wrong, call0 result wrong)",
    );
  });

  it("reads OpenAPI 3.1's spellings", async () => {
    const { properties } = await bodyOf(
      {
        maybe: { type: ["string", "null"], examples: ["a"] },
        fixed: { const: "x" },
        positive: { type: "number", exclusiveMinimum: 0 },
        either: { type: ["string", "integer"], maxLength: 3 },
        described: { ...ref("Id"), description: "Which one." },
        orNull: { anyOf: [ref("Id"), { type: "null" }] },
      },
      { Id: { type: "integer" } },
      { openapi: "3.1.0" },
    );
    expect(properties).toMatchObject({
      maybe: { type: "string", nullable: true, example: "a" },
      fixed: { values: ["x"] },
      positive: { minimum: 0, exclusive: "true,false" },
      either: { variants: ['{"maxLength":3,"type":"string"}', '{"type":"integer"}'] },
      described: { type: "integer", description: "Which one." },
      orNull: { type: "integer", nullable: true },
    });
  });

  it("merges allOf, and ends where schemas lead back to themselves", async () => {
    const { properties } = await bodyOf(
      { book: ref("Book"), ring: ref("Ring") },
      {
        Item: {
          required: ["id"],
          properties: { id: { type: "string" }, sequel: { allOf: [ref("Book"), { required: ["pages"] }] } },
        },
        Book: {
          allOf: [
            ref("Item"),
            {
              required: ["title"],
              properties: {
                title: { type: "string" },
                pages: { type: "integer" },
                id: { description: "The ISBN." },
              },
            },
          ],
        },
        Ring: { allOf: [ref("Back")] },
        Back: { allOf: [ref("Ring")] },
      },
    );
    expect(properties.book.properties).toMatchObject({
      id: { type: "string", required: true, description: "The ISBN." },
      title: { required: true },
      pages: { required: false },
      sequel: { properties: { pages: { required: true } } },
    });
    expect(properties.ring).toEqual({ required: false });
  });

  it("reads a parent that lists its children as branches", async () => {
    const child = (name) => ({ allOf: [ref("Pet"), { properties: { [name]: { type: "boolean" } } }] });
    const Pet = { type: "object", properties: { name: { type: "string" } }, oneOf: [ref("Cat"), ref("Dog")] };
    const { properties } = await bodyOf(
      { pet: ref("Pet"), cat: ref("Cat") },
      { Pet, Cat: child("purrs"), Dog: child("barks") },
    );
    expect(Object.keys(properties.cat.properties)).toEqual(["name", "purrs"]);
    expect(properties.pet.variants.map((variant) => Object.keys(JSON.parse(variant).properties))).toEqual([
      ["name", "barks"],
      ["name", "purrs"],
    ]);
  });

  it("keeps every branch of a union, with what the branches share", async () => {
    const branch = (name) => ({ properties: { [name]: { type: "boolean" } } });
    const { api, notes } = await bodyOf(
      { pet: ref("Pet"), other: { type: "string", not: { enum: ["x"] } } },
      { Pet: { properties: { name: { type: "string" } }, oneOf: [branch("barks"), branch("purrs")] } },
    );
    const branches = api().components.schemas.Pet.oneOf.map(({ properties }) => Object.keys(properties));
    expect(branches).toEqual([
      ["name", "barks"],
      ["name", "purrs"],
    ]);
    expect(notes).toContain('"not" is left out (call0 request other');
  });
});

it("leaves out a bound of more than 15 digits, and the item types of a tuple, and says so", async () => {
  const { properties, notes } = await bodyOf({
    size: { type: "number", minimum: 1, maximum: 1.7976931348623157e308 },
    pair: { type: "array", items: [{ type: "string" }, { type: "integer" }] },
  });
  expect(properties.size).toEqual({ type: "number", minimum: 1, required: false });
  expect(notes).toContain("A bound of more than 15 digits is left out");
  expect(notes).toContain("The item types of a tuple are left out");
});
