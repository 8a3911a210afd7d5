import { describe, expect, it } from "vitest";
import { compileImported, describeApi, importApi, importFiles, jsonContent, OK } from "./round-trip.js";

const STRING = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties) => ({ type: "object", properties });
const post = (rest) => ({ post: { operationId: "a", summary: "Calls.", responses: OK, ...rest } });

/** With the notes that are listed first as `main`. */
async function importCall(description) {
  const imported = await importFiles({ "api.json": description }, "api.json");
  return { ...(await compileImported(imported)), main: imported.notes.join("\n") };
}

describe("a discriminator", () => {
  const importPets = (mapping, kinds = {}) => {
    const schemas = {
      Pet: { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind", mapping } },
      Cat: object({ kind: kinds.cat ?? STRING, friend: ref("Pet") }),
      Dog: object({ kind: kinds.dog ?? STRING, bark: STRING }),
    };
    const paths = { "/a": post({ requestBody: jsonContent(ref("Pet")) }) };
    return importCall(describeApi(paths, { components: { schemas } }));
  };
  const kindsOf = ({ api }) => {
    const { schemas } = api().components;
    const variants = schemas.Pet.oneOf.map((each) => schemas[each.$ref?.split("/").at(-1)] ?? each);
    return variants.map(({ properties }) => properties.kind.enum);
  };

  it("gives each variant the values that it maps to it", async () => {
    const shared = { ...STRING, enum: ["c", "d", "puppy"] };
    const result = await importPets({ c: ref("Cat").$ref, d: "Dog", puppy: "Dog" }, { dog: shared });
    expect(kindsOf(result)).toEqual([["c"], ["d", "puppy"]]);
    expect(result.main).not.toContain("discriminator");
  });

  it("leaves a variant that has its value as it is, and notes one that gets none", async () => {
    const result = await importPets(undefined, { cat: { ...STRING, enum: ["c"] } });
    expect(kindsOf(result)).toEqual([["c"], undefined]);
    expect(result.api().components.schemas.Pet.oneOf).toEqual([ref("Cat"), ref("Dog")]);
    expect(result.main).toContain('nothing tells the model which "kind" goes with it');
  });
});

describe("a form", () => {
  it("sends a list as one part for each item, and notes what a part loses", async () => {
    const files = { type: "array", items: { ...STRING, format: "binary" } };
    const schema = object({
      files,
      tags: { type: "array", items: STRING, maxItems: 2 },
      size: { ...STRING, default: "small" },
    });
    const requestBody = { content: { "multipart/form-data": { schema } } };
    const { api, main } = await importCall(describeApi({ "/a": post({ requestBody }) }));
    const media = api().paths["/a"].post.requestBody.content["multipart/form-data"];
    expect(media.schema.properties.files).toEqual(files);
    expect(JSON.stringify(media)).not.toContain("json");
    expect(main).toContain("The default of a part of a multipart body is left out (a request size)");
    expect(main).toContain("The limits of a list in a multipart body are left out (a request tags)");
  });

  it("of Swagger notes each list that was joined into one field", async () => {
    const parameters = ["pipes", undefined, "multi"].map((collectionFormat) => ({
      ...{ name: collectionFormat ?? "csv", in: "formData", type: "array", items: STRING, collectionFormat },
    }));
    const { info } = describeApi({});
    const paths = { "/a": post({ parameters }) };
    const { main } = await importCall({ swagger: "2.0", info, host: "loans.example.com", paths });
    expect(main).toMatch(/"collectionFormat" .*\(POST \/a pipes, POST \/a csv\)/);
  });
});

it.each([{}, { headers: { "X-Id": { schema: STRING } } }])(
  "keeps the description of a default response without a body: %j",
  async (rest) => {
    const responses = {
      200: jsonContent(object({ a: STRING }), { description: "The tool." }),
      default: { description: "An error.", ...rest },
    };
    const { api } = await importApi(describeApi({ "/a": post({ responses }) }));
    const written = api().paths["/a"].post.responses;
    expect(written.default).toMatchObject(responses.default);
    expect(written.default.content).toBeUndefined();
    expect(written[200].description).toBe("The tool.");
  },
);

it("grants a deprecated operation with a note, and no warning", async () => {
  const parameters = [{ name: "old", in: "query", deprecated: true, schema: STRING }];
  const result = await importCall(describeApi({ "/a": post({ deprecated: true, parameters }) }));
  expect(result.diagnostics.map(({ code }) => code)).not.toContain("deprecated");
  expect(result.api().paths["/a"].post.deprecated).toBe(true);
  expect(result.main).toMatch(/marks as deprecated.*\(a\)/);
});

it("notes a route that loses a slash, and keeps it apart from the route that it becomes", async () => {
  const { main } = await importCall(describeApi({ "/b": post(), "//b": post({ operationId: "b" }) }));
  expect(main).toContain("the further ones are left out (POST //b)");
});

it("notes a part of allOf that adds null", async () => {
  const requestBody = jsonContent(object({ a: { allOf: [ref("Word"), { nullable: true }] } }));
  const components = { schemas: { Word: STRING } };
  const { notes } = await importApi(describeApi({ "/a": post({ requestBody }) }, { components }));
  expect(notes).toContain('says only "nullable" now allows null (a request a)');
});
