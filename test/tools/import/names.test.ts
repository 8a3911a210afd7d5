import { describe, expect, it } from "vitest";
import { compileImported, describeApi, importApi, importFiles, jsonContent } from "./round-trip.js";

const STRING = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties) => ({ type: "object", properties });
const codes = (maxLength) => ({ type: "array", items: { ...STRING, maxLength } });
const returning = (operationId, schema, others = {}) => ({
  get: { operationId, responses: { 200: jsonContent(schema, { description: "Done." }), ...others } },
});
const GONE = { $ref: "#/components/responses/NotFound" };

const COMPONENTS = {
  responses: { NotFound: jsonContent(object({ message: STRING }), { description: "No such thing." }) },
  schemas: {
    Tool: object({ ownerCodes: codes(1) }),
    ToolOwner: object({ codes: codes(2) }),
    "tool-owner": object({ name: STRING }),
    Tags: { type: "array", items: STRING },
    TagsItem: object({ name: STRING }),
    GetLoanResult: object({ tags: ref("Tags") }),
    Tree: object({ next: { allOf: [ref("Tree"), { required: ["next"] }] } }),
  },
};
const PATHS = {
  "/tool": returning("getTool", ref("Tool"), { 404: GONE, 409: { description: "Lent." } }),
  "/owner": returning("getOwner", ref("ToolOwner"), { 404: GONE, 409: { description: "Lent." } }),
  "/other": returning("getOther", ref("tool-owner"), { 404: { description: "Not Found" } }),
  "/loan": returning("getLoan", object({ id: STRING }), { 404: { description: "No such loan." } }),
  "/same": returning("getSame", object({ id: STRING }), { 404: { description: "Not Found" } }),
  "/result": returning("getResult", ref("GetLoanResult"), { 410: GONE }),
  "/tag": returning("getTag", ref("TagsItem")),
  "/tree": returning("getTree", { allOf: [ref("Tree"), { required: ["next"] }] }),
  "/forest": returning("getForest", ref("Tree")),
  "/code": returning("getCode", object({ code: ref("Tool/properties/ownerCodes") })),
};

/** Each operation and type, by its name. */
async function declarationsOf(paths, rest = {}) {
  const description = describeApi(Object.fromEntries(paths), { components: COMPONENTS, ...rest });
  const { files } = await importFiles({ "api.json": description }, "api.json");
  const source = files
    .flatMap(({ path, content }) => (path.startsWith("actions/") ? content : []))
    .join("\n");
  const found = source.matchAll(/^(?:op|model|union|scalar) (\w+)(?:.*[;}]$|[^]*?^[^\s].*)/gm);
  return Object.fromEntries(Array.from(found, ([text, name]) => [name, text]));
}

describe("names", () => {
  it("say what a type is, and belong to no other operation", async () => {
    const all = await declarationsOf(Object.entries(PATHS));
    expect(Object.keys(all).filter((name) => !name.startsWith("get"))).toEqual([
      ...["GetCode_Result", "GetLoanResult", "GetLoan_NotFoundResponse", "GetLoan_Result"],
      ...["GetOwner_ConflictResponse", "GetSame_Result", "GetTool_ConflictResponse", "GetTree_Result"],
      ...["GetTree_ResultNextNext", "NotFoundResponse", "NotFound_Body", "NotFound_GoneResponse"],
      ...["NotFound_Response", "TagsItem", "Tags_List", "Tool", "ToolOwner", "ToolOwnerCodes"],
      ...["ToolOwnerCodes_Entry", "ToolOwner_CodesEntry", "ToolOwner_e9495c", "Tool_OwnerCodesEntry"],
      ...["Tree", "Tree_NextNext"],
    ]);
    await importApi(describeApi(PATHS, { components: COMPONENTS }));
  });

  it("stay when an operation goes, or the order or the title changes", async () => {
    const paths = Object.entries(PATHS);
    const all = await declarationsOf(paths);
    expect(await declarationsOf(paths.toReversed(), { info: { title: "Shed", version: "2" } })).toEqual(all);
    for (const path of paths) {
      expect(all).toMatchObject(await declarationsOf(paths.filter((other) => other !== path)));
      expect(all).toMatchObject(await declarationsOf([path]));
    }
  });

  it("of operations that want the same one do not depend on their order", async () => {
    const paths = Object.entries({
      "/a-b": returning(undefined, object({ a: STRING })),
      "/a_b": returning(undefined, object({ b: STRING })),
      "/c": returning("list", object({ c: STRING })),
      "/d": returning("list", object({ d: STRING })),
      "/e": returning("get.tool", object({ e: STRING })),
      "/f": returning("get_tool", object({ f: STRING })),
      "/g": returning("getTool", object({ g: STRING })),
    });
    const all = await declarationsOf(paths);
    expect(await declarationsOf(paths.toReversed())).toEqual(all);
    expect(Object.keys(all)).toEqual(
      expect.arrayContaining(["list_c_get", "list_d_get", "get_tool_e_get", "get_tool", "GetTool_Result"]),
    );
  });

  it("are not shared by equal schemas in different places", async () => {
    const all = await declarationsOf([["/a", returning("a", object({ ids: codes(9), names: codes(9) }))]]);
    expect(all.A_Result).toMatch(/ids\?: A_ResultIdsEntry\[\];\s+names\?: A_ResultNamesEntry\[\]/);
  });

  it.each([
    [["OpenAPI"], []],
    [["a"], ["LoansApi", "LoansApi2"]],
    [["LoansApi2", "LoansApi"], ["a"]],
    [["null"], ["callNull"]],
    [["login"], ["login2", "callLogin"]],
  ])("compile for the operations %j, and %j on another server", async (here, there) => {
    const servers = [{ url: "https://other.example.com" }];
    const paths = Object.fromEntries([
      ...here.map((id) => [
        `/${id}`,
        { get: { ...returning(id, ref("openAPI")).get, security: [{ login: [] }] } },
      ]),
      ...there.map((id) => [`/${id}`, { ...returning(id, ref("openAPI")), servers }]),
    ]);
    const components = {
      schemas: { openAPI: object({ a: STRING }) },
      securitySchemes: { login: { type: "http", scheme: "bearer" } },
    };
    const { files, json } = await importApi(describeApi(paths, { components }));
    const plugins = Object.keys(files).filter((path) => path.endsWith("-apiplugin.json"));
    const functions = plugins.flatMap((path) => json(path).functions.map(({ name }) => name));
    expect(functions.sort()).toEqual([...here, ...there].sort());
  });

  it("of files keep the title's words apart", async () => {
    const info = { title: "OpenAPI definition", version: "1" };
    const description = describeApi({ "/a": returning("a", STRING) }, { info });
    const { files } = await importFiles({ "api.json": description }, "api.json");
    expect(files.map(({ path }) => path)).toContain("actions/open-api-definition.tsp");
  });

  it("of types in other files come from their paths", async () => {
    const { sources } = await compileImported(
      await importFiles(
        {
          "api.json": describeApi({
            "/a": returning("a", { $ref: "loans/page.json" }),
            "/b": returning("b", { $ref: "tools/page.json" }),
            "/c": returning("c", { $ref: "schemas/tool.json#/Tool" }),
          }),
          "loans/page.json": object({ a: STRING }),
          "tools/page.json": object({ b: STRING }),
          "schemas/tool.json": { Tool: object({ c: STRING }) },
        },
        "api.json",
      ),
    );
    expect(sources["actions/loans.models.tsp"].match(/(?<=^model )\w+/gm)).toEqual([
      "LoansPage",
      "Tool",
      "ToolsPage",
    ]);
  });
});
