import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { AGENT, compileSource, createProject, withOperations } from "../../support/compile.js";
import { compileImported, describeApi, importApi, importFiles, jsonContent, OK } from "./round-trip.js";

const TEXT = "cd ${{HOME}} \\${{HOME}} ${{ a.b }} $[file('.env')] $[sum(a)] ${{'$'}}";
const BODY = {
  type: "object",
  title: TEXT,
  properties: {
    "${{HOME}}": { type: "string", description: TEXT, enum: [TEXT, "b"], default: TEXT },
    url: { type: "string", example: TEXT },
  },
};

test("a description's texts stay text, in every file that it refers to", async () => {
  const post = {
    operationId: "add",
    description: TEXT,
    requestBody: jsonContent({ $ref: "body.json" }),
    responses: OK,
  };
  const description = describeApi(
    { "/": { post } },
    { info: { title: "At ${{HOME}}", version: "1", description: TEXT } },
  );
  const imported = await importFiles({ "api.json": description, "body.json": BODY }, "api.json");
  const result = await compileImported(imported);
  expect(imported.placeholders).toEqual([]);
  expect(result.notes).toContain("are never filled");
  expect(result.diagnostics).toEqual([]);
  expect(result.plugin()).toMatchObject({
    name_for_human: "At ${{HOME}}",
    functions: [{ description: TEXT }],
  });
  expect(Object.values(result.api().components.schemas)).toMatchObject([BODY]);
  expect(result.files).toHaveProperty(["appPackage.zip"]);
});

test("addresses and an overlay keep their placeholders, and all that a zip needs are listed", async () => {
  const scope = "api://${{CLIENT}}/read";
  const flow = {
    authorizationUrl: "https://${{LOGIN}}/a",
    tokenUrl: "https://${{LOGIN}}/t",
    scopes: { [scope]: "${{NO}}" },
  };
  const description = describeApi(
    { "/": { get: { operationId: "list", description: "Lists.", responses: OK } } },
    {
      servers: [{ url: "https://${{HOST}}", description: "${{NO}}" }],
      security: [{ "sign-in": [scope] }],
      components: { securitySchemes: { "sign-in": { type: "oauth2", flows: { authorizationCode: flow } } } },
    },
  );
  const overlay = {
    overlay: "1.0.0",
    actions: [{ target: "$.info", update: { description: "Of ${{TEAM}}." } }],
  };
  const imported = await importFiles({ "api.json": description, "o.json": overlay }, "api.json", {
    overlay: ["o.json"],
  });
  expect(imported.placeholders).toEqual(["CLIENT", "HOST", "LOGIN", "SIGN_IN_REGISTRATION_ID", "TEAM"]);
  const needed = /set (.*) in env/.exec((await compileImported(imported)).logs.join())[1];
  expect(needed.split(", ").sort()).toEqual(imported.placeholders);
});

test("a placeholder of the user's may stand for a number", async () => {
  const post = {
    operationId: "add",
    description: "Adds.",
    requestBody: jsonContent({ properties: { heat: { type: "number" } } }),
    responses: OK,
  };
  const overlay = { overlay: "1.0.0", actions: [{ target: "$..heat", update: { default: "${{HEAT}}" } }] };
  const result = await importApi(
    describeApi({ "/": { post } }),
    { overlay: ["o.json"] },
    { "o.json": overlay },
  );
  expect(result.text("loans-openapi.yml")).toContain("default: ${{HEAT}}");
});

test("a tool list is saved as it is, and needs no value", async () => {
  const tools = [{ name: "step", description: TEXT, inputSchema: BODY }];
  const imported = await importFiles({ "ci.json": { tools } }, "ci.json");
  expect(imported.placeholders).toEqual(["MCP_SERVER_URL"]);
  const result = await compileImported(imported);
  expect(JSON.parse(result.sources["tools/ci.json"]).tools).toEqual(tools);
  expect(result.plugin().runtimes[0].spec.mcp_tool_description.tools).toEqual(tools);
});

test("a package keeps its placeholders, and its text stays text", async () => {
  const doc = `@doc("\\\${{TEAM}} \\\${{'$'}}{{HOME}} \\\${{'$'}}[file('.env')]")`;
  const tools = [{ name: "step", description: "Steps.", inputSchema: { type: "object" } }];
  const source = `${AGENT} namespace Desk { @remoteMcpServer("https://a.example.com", #{ toolsFile: "t.json" }) namespace Ci { ${doc} op step(): unknown; } }`;
  for (const each of [withOperations(`${doc} op list(): string;`), source]) {
    const { outputDir } = await compileSource(each, { files: { "t.json": { tools } } });
    const imported = await importSource(outputDir, { name: "again" });
    expect(imported.placeholders).toEqual(["TEAM"]);
    const result = await compileImported(imported);
    expect(result.plugin().functions[0].description).toBe("${{TEAM}} ${{HOME}} $[file('.env')]");
    expect(result.logs.join()).toContain("set TEAM in");
  }
});

test("tools that the user wrote into a plugin keep the placeholders of their inputs", async () => {
  const source = `${AGENT} namespace Desk { @remoteMcpServer("https://a.example.com") namespace Ci { /** Steps. */ op step(site?: string = "\\\${{SITE}}"): unknown; } }`;
  const original = await compileSource(source);
  const result = await compileImported(await importSource(original.outputDir, { name: "again" }));
  expect(result.plugin().runtimes).toEqual(original.json("ci-apiplugin.json").runtimes);
  expect(result.logs.join()).toContain("set SITE in");
});

test("no env file is imported, from a folder or a zip, under its name or a link's", async () => {
  const files = (name) => ({
    "appPackage/manifest.json": JSON.stringify({
      copilotAgents: { declarativeAgents: [{ id: "a", file: "a.json" }] },
    }),
    "appPackage/a.json": JSON.stringify({ name: "A", description: "A", instructions: `$[file('${name}')]` }),
    "env/.env.dev": "A=1",
  });
  const linked = createProject(files("notes.md"));
  symlinkSync(join(linked, "env/.env.dev"), join(linked, "appPackage/notes.md"));
  const entries = Object.entries(files("../env/.env.dev")).map(([path, text]) => [path, Buffer.from(text)]);
  const zip = join(createProject({ "a.zip": zipSync(Object.fromEntries(entries)) }), "a.zip");
  for (const source of [createProject(files("../env/.env.dev")), linked, zip])
    await expect(importSource(source, { name: "a" })).rejects.toThrow("This is an env file");
});

test("an --exclude that an --include overrules is noted, with one that works", async () => {
  const get = (operationId) => ({ get: { operationId, description: "Lists.", responses: OK } });
  const description = describeApi({ "/loans": get("list"), "/loans/admin/all": get("all") });
  const include = ["/loans/**#GET,POST"];
  const { notes } = await importApi(description, { include, exclude: ["/loans/admin/**"] });
  expect(notes).toContain("GET /loans/admin/all");
  const mended = await importApi(description, {
    include,
    exclude: [/write --exclude "(.*?)"/.exec(notes)[1]],
  });
  expect([Object.keys(mended.api().paths), mended.notes]).toEqual([["/loans"], ""]);
});
