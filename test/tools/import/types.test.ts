import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Notes } from "../../../dist/src/tools/import/notes.js";
import { ROOT } from "../../support/workspace.js";
import {
  compileImported,
  describeApi,
  importApi,
  importFiles,
  jsonContent,
  notesOn,
  OK,
} from "./round-trip.js";

const STRING = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const textOf = (name) => readFileSync(join(ROOT, "test/cases/import", name), "utf8");
const importCase = async (name) => compileImported(await importFiles({ [name]: textOf(name) }, name));
const bodyOf = (result, name = "addLoan") => result.operations()[name].body.content["application/json"];

function taking(properties, schemas = {}, parameters = []) {
  const requestBody = jsonContent({ type: "object", properties });
  const post = { operationId: "addLoan", summary: "Lends.", parameters, requestBody, responses: OK };
  return describeApi({ "/loans": { post } }, { openapi: "3.1.0", components: { schemas } });
}

describe("allOf", () => {
  it("keeps the properties of every part, at any depth", async () => {
    const result = await importCase("allof-nested-replaced.yaml");
    expect(bodyOf(result).properties.data.properties).toEqual({
      toolId: { type: "string", required: true },
      note: { type: "string", required: false },
    });
  });

  it("keeps the tighter bound", async () => {
    const { operations } = await importCase("allof-bound-widened.yaml");
    expect(operations().listTools.parameters["query count"]).toMatchObject({ type: "integer", maximum: 10 });
  });

  it("takes an object that is a list for the list, and says so", async () => {
    const result = await importCase("object-allof-array.yaml");
    expect(bodyOf(result, "changeLoan")).toMatchObject({
      type: "array",
      items: { properties: { field: STRING } },
    });
    expect(result.notes).toContain("have no type in common, so only one of them is kept (Changes)");
  });

  it("keeps the name of a type that a part narrows to", async () => {
    const { sources } = await importApi(
      taking(
        { loan: { allOf: [{ properties: { item: ref("Item") } }, { properties: { item: ref("Book") } }] } },
        {
          Item: { type: "object", properties: { id: STRING } },
          Book: { allOf: [ref("Item"), { properties: { isbn: STRING } }] },
        },
      ),
    );
    expect(sources["actions/loans.models.tsp"]).toContain("item?: Book;");
  });

  it("does not multiply what several parts narrow", async () => {
    const next = (level) => ({ allOf: [ref(`Level${level + 1}`), { required: ["left"] }] });
    const levels = Array.from({ length: 30 }, (_, level) => [
      `Level${level}`,
      { type: "object", properties: level < 29 ? { left: next(level), right: next(level) } : {} },
    ]);
    const description = taking({ top: ref("Level0") }, Object.fromEntries(levels));
    const { files } = await importFiles({ "api.json": description }, "api.json");
    expect(files.find(({ path }) => path.endsWith(".models.tsp")).content.length).toBeLessThan(200_000);
  });
});

it("gives up on unions that multiply, and says so", () => {
  const levels = Array.from({ length: 30 }, (_, level) => {
    const next = level < 29 ? ref(`Level${level + 1}`) : {};
    const oneOf = [next, { allOf: [next], required: ["id"] }];
    return [`Level${level}`, { type: "object", minProperties: level, oneOf }];
  });
  expect(notesOn(taking({ top: ref("Level0") }, Object.fromEntries(levels))).join()).toContain(
    "too many combinations",
  );
});

describe("what values mean", () => {
  it("reaches the model from the variants of an enum", async () => {
    expect(bodyOf(await importCase("enum-labels-lost.yaml")).properties.urgency).toMatchObject({
      values: ["1", "2"],
      description: "- 1: Low. Any day this month.\n- 2: High. Needed today.",
    });
  });

  it("reaches it from extensions, and below a description of the use", async () => {
    const State = { type: "integer", enum: [0, 1], "x-enum-varnames": ["Open", "Closed"] };
    const labels = [{ value: "s", displayName: "Small" }];
    const result = await importApi(
      taking(
        {
          state: { ...ref("State"), description: "Its state." },
          size: { type: "string", enum: ["s", "l"], "x-ms-enum-values": labels },
          plain: { type: "string", enum: ["on_loan"], "x-enumNames": ["OnLoan"] },
        },
        { State },
        [{ name: "was", in: "query", description: "Before.", schema: State }],
      ),
    );
    expect(Object.values(bodyOf(result).properties).map(({ description }) => description)).toEqual([
      "Its state.\n\n- 0: Open.\n- 1: Closed.",
      '- "s": Small.',
      undefined,
    ]);
    expect(result.operations().addLoan.parameters["query was"].description).toBe(
      "Before.\n\n- 0: Open.\n- 1: Closed.",
    );
  });
});

describe("a union", () => {
  it("of a number and its text is the number", async () => {
    const result = await importCase("dotnet-number-or-string.yaml");
    expect(bodyOf(result).properties.days).toEqual({ type: "integer", format: "int32", required: false });
    expect(result.operations().listTools.parameters["query pageSize"].type).toBe("integer");
    expect(result.codes).toEqual([]);
    expect(notesOn(textOf("dotnet-number-or-string.yaml")).join()).toContain("is now only a number");
  });

  it.each([
    ["^-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$", 1],
    ["^(?!^[-+.]*$)[+-]?0*\\d*\\.?\\d*$", 1],
    ["^\\d{5}$", 0],
    ["^-?\\d+(px|em)$", 0],
  ])("tells whether %s is the text of a number", (pattern, count) => {
    expect(notesOn(taking({ a: { anyOf: [{ type: "number" }, { ...STRING, pattern }] } }))).toHaveLength(
      count,
    );
  });

  it("keeps a default that several variants allow", async () => {
    expect(bodyOf(await importCase("open-enum-default.yaml")).properties.size.default).toBe("small");
    const schema = { anyOf: [{ type: "integer" }, { type: "number" }, STRING], default: 1 };
    const result = await importApi(taking({ size: schema }, {}, [{ name: "size", in: "query", schema }]));
    expect(bodyOf(result).properties.size.default).toBe(1);
    expect(result.operations().addLoan.parameters["query size"].default).toBe(1);
  });
});

describe("an operation", () => {
  it("of Swagger keeps JSON beside a form", async () => {
    const result = await importCase("swagger-form-or-json.yaml");
    expect(bodyOf(result).properties.toolId).toEqual({ type: "string", required: true });
    expect(result.codes).toEqual([]);
  });

  it("loses a parameter that TypeSpec cannot name, or is left out if it needs it", async () => {
    expect((await importCase("query-name-star.json")).notes).toContain(
      'cannot name a parameter "filter[*]", so it is left out (GET /a)',
    );
    const get = (parameter) => ({ get: { parameters: [{ in: "query", ...parameter }], responses: OK } });
    const { plugin, notes } = await importApi(
      describeApi({ "/a": get({ name: "a*", required: true }), "/b": get({ name: "" }) }),
    );
    expect(plugin().functions.map(({ name }) => name)).toEqual(["b_get"]);
    expect(notes).toContain('cannot name its required parameter "a*" (GET /a)');
  });

  it("keeps a parameter whose type is read-only in a model, with the keywords of its schema", async () => {
    const tags = { type: "array", items: STRING, uniqueItems: true };
    const parameters = [
      { name: "id", in: "query", schema: ref("Id") },
      { name: "tags", in: "query", style: "pipeDelimited", schema: tags },
    ];
    const { operations } = await importApi(taking({}, { Id: { ...STRING, readOnly: true } }, parameters));
    expect(operations().addLoan.parameters).toMatchObject({
      "query id": STRING,
      "query tags": { ...tags, style: "pipeDelimited" },
    });
  });

  it("may have multipart responses", async () => {
    const media = { schema: { type: "object", properties: { scan: STRING } } };
    const responses = {
      200: { description: "Either.", content: { "application/json": media, "multipart/related": media } },
      201: { description: "Parts.", content: { "multipart/form-data": media } },
    };
    const { operations } = await importApi(describeApi({ "/a": { get: { operationId: "a", responses } } }));
    expect(Object.values(operations().a.responses).map(({ content }) => Object.keys(content))).toEqual([
      ["application/json"],
      ["multipart/form-data"],
    ]);
  });
});

describe("notes", () => {
  it.each([
    [{ ...STRING, not: {} }, '"not" is left out'],
    [{ type: "object", unevaluatedProperties: false }, '"unevaluatedProperties" is left out'],
    [{ type: "null" }, "allows only null"],
    [{ type: "object", properties: { b: false } }, "allows no value"],
    [{ maximum: 3 }, "without a type"],
    [{ type: "array", items: STRING, enum: ["a"] }, "now that of its items"],
    [
      {
        anyOf: [
          { ...STRING, maxLength: 2 },
          { ...STRING, pattern: "a" },
        ],
      },
      "without the limits in which they differ",
    ],
    [
      { allOf: [{ additionalProperties: false }, { properties: { b: STRING } }] },
      "allows no further properties",
    ],
    [{ type: "object", discriminator: { propertyName: "kind" } }, "The subtypes"],
  ])("say what changes in %j", (schema, text) => {
    expect(notesOn(taking({ a: schema })).join("\n")).toContain(text);
  });

  it("keep trivia apart from what matters", () => {
    const notes = new Notes();
    notes.addOthers(
      { tags: ["a"], license: "MIT", "x-internal": true, callbacks: ["a"], "x-ai-new": 1 },
      [],
      "API",
    );
    expect(notes.list()).toEqual(['"callbacks" is left out (API).', '"x-ai-new" is left out (API).']);
    expect(notes.listMinor().map((note) => note.split('"')[1])).toEqual(["tags", "license", "x-internal"]);
  });
});
