import fc from "fast-check";
import { expect, it } from "vitest";
import { describeApi, importApi, jsonContent, notesOn, OK } from "./round-trip.js";
import { validatorsOf } from "./validator.js";

const SEED = Number(process.env.SEED ?? 15);
const KEYS = ["a", "b", "c"];
const WORDS = ["", "a", "b", "ab", "abc", "bcd1"];
const NUMBERS = [-1, 0, 0.5, 1, 2, 3, 4, 6, 7.5];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const COMPONENTS = {
  Tree: { type: "object", properties: { a: ref("Tree"), b: { type: "integer", maximum: 4 } } },
  Chain: {
    type: "object",
    required: ["b"],
    properties: { a: ref("Chain"), b: { type: "number", minimum: 1 } },
  },
  Word: { type: ["string", "null"], minLength: 1 },
  Count: { type: "number", exclusiveMinimum: 0 },
  Letter: { type: "string", enum: ["a", "b"] },
  Words: { type: "array", items: ref("Word"), maxItems: 2 },
};

const one = fc.constantFrom;
const some = (always, members) =>
  fc.record({ ...always, ...members }, { requiredKeys: Object.keys(always), noNullPrototype: true });
const typed = (names, members) =>
  fc.oneof(
    { weight: 5, arbitrary: some({ type: one(...names) }, members) },
    some({ type: one([names[0], "null"]) }, members),
    some({ type: one(...names), nullable: one(true), description: one("Optional.") }, members),
  );
const rarely = (arbitrary) => fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, arbitrary);
const listOf = (values) => rarely(fc.subarray(values, { minLength: 1 }));

/** Schemas by the type of their values, since the parts of a real `allOf` have one in common. */
const { any: schemas } = fc.letrec((tie) => {
  const combined = (plain, names, self) =>
    fc.oneof(
      { maxDepth: 3, depthIdentifier: "schema" },
      { weight: 4, arbitrary: plain },
      one(...names.map(ref)),
      { weight: 3, arbitrary: some({ allOf: fc.array(tie(self), { minLength: 1, maxLength: 3 }) }, {}) },
    );
  const variants = fc.array(tie("any"), { minLength: 1, maxLength: 3 });
  const inner = fc.oneof({ maxDepth: 3, depthIdentifier: "schema" }, one(ref("Count"), ref("Word"), {}), {
    weight: 6,
    arbitrary: tie("any"),
  });
  const string = typed(["string"], {
    minLength: one(1, 2),
    maxLength: one(2, 3),
    pattern: rarely(one("^a", "b", "c$")),
    enum: listOf(WORDS),
  });
  const number = typed(["integer", "number"], {
    minimum: one(0, 0.5, 1),
    maximum: one(4, 6.5, 7.5),
    exclusiveMinimum: rarely(one(-1, 1, 1.5)),
    exclusiveMaximum: rarely(one(4, 7.5)),
    multipleOf: rarely(one(2, 3)),
    enum: listOf(NUMBERS),
  });
  const array = typed(["array"], {
    items: inner,
    minItems: one(1),
    maxItems: one(1, 2),
    uniqueItems: one(true),
  });
  const object = typed(["object"], {
    properties: some({ b: tie("number") }, { a: tie("object"), c: inner }),
    required: listOf(KEYS),
    additionalProperties: rarely(fc.oneof(fc.boolean(), tie("number"))),
    maxProperties: rarely(one(1, 2)),
  });
  return {
    string: combined(string, ["Word", "Letter"], "string"),
    number: combined(number, ["Count"], "number"),
    array: combined(array, ["Words"], "array"),
    object: fc.oneof({ maxDepth: 3, depthIdentifier: "schema" }, one(ref("Tree"), ref("Chain")), {
      weight: 5,
      arbitrary: combined(object, ["Tree", "Chain"], "object"),
    }),
    any: fc.oneof(
      { maxDepth: 4, depthIdentifier: "schema" },
      ...["string", "number", "array", "object", "object"].map(tie),
      one(
        { type: "boolean" },
        { const: 2 },
        { enum: ["a", 1, null] },
        { type: ["string", "integer"], maximum: 3 },
      ),
      some({ anyOf: variants }, {}),
      some({ oneOf: variants }, {}),
      some({ anyOf: fc.tuple(tie("any"), one({ type: "null" })) }, {}),
      some({ allOf: fc.tuple(some({ anyOf: variants }, {}), tie("any")) }, {}),
    ),
  };
});

const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    one(null, true, ...WORDS, ...NUMBERS),
    fc.array(tie("value"), { maxLength: 3 }),
    some({}, { a: tie("value"), b: one(...NUMBERS), c: tie("value") }),
    some({ b: one(...NUMBERS) }, { a: some({}, { b: one(...NUMBERS) }), d: tie("value") }),
  ),
}));

it("allows in a compiled schema the values that its source allows, unless a note says otherwise", async () => {
  const sources = JSON.parse(JSON.stringify(fc.sample(schemas, { seed: SEED, numRuns: 300 })));
  const describe = (list) => {
    const paths = list.map((schema, index) => {
      const parameters = [{ name: "q", in: "query", schema }];
      const requestBody = jsonContent({ type: "object", properties: { value: schema } });
      const responses = { ...OK, 201: jsonContent(schema) };
      return [`/${index}`, { post: { operationId: `call${index}`, parameters, requestBody, responses } }];
    });
    return describeApi(Object.fromEntries(paths), { openapi: "3.1.0", components: { schemas: COMPONENTS } });
  };
  const description = describe(sources);
  const compiled = (await importApi(description)).api();
  const [before, after] = [description, compiled].map(validatorsOf);
  const samples = [null, ...WORDS, ...NUMBERS, ...fc.sample(values, { seed: SEED, numRuns: 1500 })];
  const schemaOf = ({ content }) => content["application/json"].schema;

  const unnoted = [...sources.entries()].filter(([, schema]) => notesOn(describe([schema])).length === 0);
  const differences = unnoted.flatMap(([index, schema]) => {
    const { parameters, requestBody, responses } = compiled.paths[`/${index}`].post;
    const [source, parameter, response, body] = [
      before(schema),
      ...[parameters[0].schema, schemaOf(responses[201]), schemaOf(requestBody)].map(after),
    ];
    const uses = Object.entries({ parameter, response, property: (value) => body({ value }) });
    return uses.flatMap(([use, test]) => {
      const value = samples.find((each) => source(each) !== test(each));
      return value === undefined ? [] : JSON.stringify({ index, use, value, allowed: source(value), schema });
    });
  });
  expect(differences).toEqual([]);
  // Notes on everything, or schemas that allow nothing, would pass too.
  expect(unnoted.filter(([, schema]) => samples.some(before(schema))).length).toBeGreaterThan(120);
}, 120_000);
