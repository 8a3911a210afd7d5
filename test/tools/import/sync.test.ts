import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatTypeSpec } from "@typespec/compiler";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { importProject } from "../../../dist/src/tools/import/index.js";
import { syncProject } from "../../../dist/src/tools/import/sync/index.js";
import { compileProject, createProject, readFolder, writeFiles } from "../../support/compile.js";
import { serve } from "../../support/serve.js";
import { ROOT } from "../../support/workspace.js";
import { describeApi, OK } from "./round-trip.js";

const CASES = join(ROOT, "test/cases/import");
const version = (name) => readFileSync(join(CASES, `update/${name}.yaml`), "utf8");

/** Not in step, so that a server of the test can answer. */
const run = (cwd, ...args) =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      [join(ROOT, "dist/src/cli/main.js"), ...args],
      { cwd },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, text: stdout + stderr }),
    ),
  );

function toHandle(home) {
  const root = join(home, "agent");
  const read = (path) => readFileSync(join(root, path), "utf8");
  return {
    home,
    root,
    read,
    edit: (path, change) => writeFileSync(join(root, path), change(read(path))),
    publish: (source) => writeFiles(home, { "api.yaml": source }),
    sync: (options = {}) => syncProject(root, options),
    run: (...args) => run(root, "sync", ...args),
    compile: () => compileProject(root, { linterRuleSet: undefined }),
    snapshot: () => Object.entries(readFolder(root)).filter(([path]) => !path.startsWith("tsp-output")),
  };
}

async function imported(source, options = {}, others = {}) {
  const home = createProject({ "api.yaml": source, ...others });
  await importProject(join(home, "api.yaml"), join(home, "agent"), options);
  return toHandle(home);
}

const shed = () => imported(version("v1"), { exclude: ["/admin/**"] });
const functionsOf = (result) =>
  Object.keys(result.files).flatMap((path) =>
    path.endsWith("apiplugin.json") ? result.json(path).functions.map(({ name }) => name) : [],
  );
const messagesOf = ({ sources }, key) =>
  sources
    .flatMap((each) => each[key])
    .map(({ spot, message }) => `${spot.file.split("/agent/").at(-1)}:${spot.line ?? ""} ${message}`);

test("the manual's changes reach the package, and outlast a removed operation and a new title", async () => {
  const project = await shed();
  const [, main] = /```tsp main.tsp\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/sync.md"), "utf8"));
  project.edit("main.tsp", () => main);
  const before = await project.compile();
  expect(before.errors).toEqual([]);
  expect(before.json("shed-apiplugin.json").functions).toMatchObject([
    {
      name: "getTool",
      description: expect.stringContaining("on its handle"),
      capabilities: { response_semantics: { properties: { title: "$.name" } } },
    },
    { name: "deleteTool", capabilities: { confirmation: { body: expect.stringContaining("Scrap tool") } } },
  ]);
  expect(before.text("shed-openapi.yml")).toMatch(
    /The number on the tool's handle[^]*What gardeners call it/,
  );

  project.publish(version("v2"));
  const line = main.split("\n").findIndex((each) => each.startsWith("op deleteTool")) + 1;
  const { status, text } = await project.run();
  expect([status, project.read("main.tsp")]).toEqual([1, main]);
  expect(text).toMatch(
    new RegExp(`Changed:\\n  model Tool[^]*Removed:[^]*op deleteTool[^]*main.tsp:${line}:18 - error`),
  );
  expect((await project.compile()).errors).toMatchObject([{ file: "main.tsp", line }]);

  project.edit("main.tsp", (source) => source.replace(/@capabilities.*\n.*\n/, ""));
  const models = project.read("actions/shed.models.tsp");
  writeFiles(project.home, { "v3.yaml": version("v3") });
  expect((await project.run("--source", "../v3.yaml")).status).toBe(0);
  expect(parse(project.read("typespec-copilot.yaml")).sources).toMatchObject([
    { source: "../v3.yaml", exclude: ["/admin/**"] },
  ]);
  const after = await project.compile();
  expect([after.errors, Object.keys(after.files), functionsOf(after)]).toEqual([
    [],
    Object.keys(before.files),
    ["getTool"],
  ]);
  expect(after.text("shed-openapi.yml")).toMatch(/Shed Service[^]*weight/);
  expect(project.read("actions/shed.models.tsp")).toBe(models);
});

test("a new operation is not granted, and the printed lines grant it", async () => {
  const project = await shed();
  const source = parse(version("v1"));
  source.paths["/sheds"] = { post: { operationId: "build-shed", description: "Builds one.", responses: OK } };
  source.paths["/rain"] = {
    servers: [{ url: "https://weather.example.com" }],
    get: { operationId: "rain", description: "Tells.", responses: OK },
  };
  project.publish(source);
  expect((await project.run("--check")).status).toBe(1);
  const { status, text } = await project.run();
  expect([status, functionsOf(await project.compile())]).toEqual([0, ["getTool", "deleteTool", "listLoans"]]);
  const lines = (start) => text.match(new RegExp(`^  ${start} .*;.*`, "gm")).join("\n");
  project.edit("main.tsp", (main) => `${lines("import")}\n${main}${lines("op")}\n`);
  expect(functionsOf(await project.compile()).sort()).toEqual([
    "build_shed",
    "deleteTool",
    "getTool",
    "listLoans",
    "rain",
  ]);
  expect(await project.run("--check")).toEqual({ status: 0, text: "The generated files are up to date.\n" });
});

describe("a change to a granted operation", () => {
  const flow = {
    authorizationUrl: "https://id.example.com/a",
    tokenUrl: "https://id.example.com/t",
    scopes: { read: "", write: "" },
  };
  const api = (change = () => {}) => {
    const get = (operationId) => ({
      operationId,
      description: "Gets.",
      responses: OK,
      security: [{ login: ["read"] }],
    });
    const securitySchemes = {
      login: { type: "oauth2", flows: { authorizationCode: { ...flow } } },
      key: { type: "http", scheme: "bearer" },
    };
    const source = describeApi(
      { "/loans": { get: get("list") }, "/fines": { post: get("pay") } },
      { components: { securitySchemes } },
    );
    change(source, source.paths["/loans"].get);
    return source;
  };
  const GROWTH = {
    server: (source) => (source.servers[0].url = "https://other.example.com"),
    "server of its own": (_, list) => (list.servers = [{ url: "https://other.example.com" }]),
    method: (source, list) => (source.paths["/loans"] = { delete: list }),
    path: (source, list) =>
      (source.paths = { "/all/loans": { get: list }, "/fines": source.paths["/fines"] }),
    scope: (_, list) => list.security[0].login.push("write"),
    scheme: (_, list) => (list.security = [{ key: [] }]),
    "lack of a sign-in": (_, list) => (list.security = []),
    "token address": (source) =>
      (source.components.securitySchemes.login.flows.authorizationCode.tokenUrl =
        "https://other.example.com/t"),
    confirmation: (source) => (source.paths["/fines"].post["x-openai-isConsequential"] = false),
  };

  test.each(Object.keys(GROWTH))("such as its %s stops a sync until it is forced", async (kind) => {
    const project = await imported(api());
    const before = project.snapshot();
    project.publish(api(GROWTH[kind]));
    const stopped = await project.sync();
    expect([stopped.outcome, project.snapshot()]).toEqual(["stopped", before]);
    expect(messagesOf(stopped, "objections")[0]).toMatch(/^main.tsp:\d+ This grants (list|pay), and /);
    expect([(await project.sync({ force: true })).outcome, (await project.sync()).outcome]).toEqual([
      "written",
      "current",
    ]);
  });

  test("does not if it reaches no more, nor does any change to one that is not granted", async () => {
    const project = await imported(api());
    project.edit("main.tsp", (main) => `${main.replace(/op pay .*/, "")}@@doc(LoansApi.pay, "Pays.");`);
    project.publish(
      api((source, list) => {
        list.description = "Lists.";
        list.parameters = [{ name: "q", in: "query", schema: { type: "string" } }];
        source.paths["/fines"] = { delete: source.paths["/fines"].post };
      }),
    );
    expect(await project.sync()).toMatchObject({
      outcome: "written",
      sources: [{ changed: ["op list", "op pay"] }],
    });
  });

  test.each([
    [
      "an alias",
      (main) => `${main.replace(/op list .*/, "")}alias Listing = LoansApi.list; op loans is Listing;`,
    ],
    [
      "a using",
      (main) => main.replace("using", "using LoansApi;\nusing").replace(/op list .*/, "op loans is list;"),
    ],
    [
      "@useAction",
      (main) => main.replace(/op .*/g, "").replace("namespace", "@useAction(LoansApi)\nnamespace"),
    ],
  ])("is seen through %s", async (_, change) => {
    const project = await imported(api());
    project.edit("main.tsp", change);
    project.publish(api(GROWTH.method));
    expect((await project.sync()).outcome).toBe("stopped");
  });

  test.each([
    ["@useAction", (main) => main.replace("namespace", "@useAction(LoansApi)\nnamespace"), "stopped"],
    ["a line that was left", (main) => `${main}op wipe is LoansApi.wipe;`, "stopped"],
    [
      "@useServer",
      (main) => main.replace("namespace", '@useServer(LoansApi, "https://a.example.com")\nnamespace'),
      "written",
    ],
  ])("is a new operation, with %s", async (_, change, outcome) => {
    const project = await imported(api());
    project.edit("main.tsp", change);
    project.publish(
      api((source, list) => (source.paths["/loans"].delete = { ...list, operationId: "wipe" })),
    );
    expect((await project.sync()).outcome).toBe(outcome);
  });
});

describe("a generated file", () => {
  test("that was edited is overwritten only by force", async () => {
    const project = await shed();
    const original = project.read("actions/shed.tsp");
    project.edit("actions/shed.tsp", (text) => text.replace("Gets a tool.", "Gets a tool, quickly."));
    const edited = project.snapshot();
    expect(messagesOf(await project.sync(), "objections")).toEqual([
      expect.stringMatching(/^actions.shed.tsp: This generated file was edited/),
    ]);
    expect(project.snapshot()).toEqual(edited);
    await project.sync({ force: true });
    expect(project.read("actions/shed.tsp")).toBe(original);
  });

  test("is not edited by git's line ends or a formatter, and comes back if it is deleted", async () => {
    const project = await imported(
      version("v1").replace("Gets a tool.", '"Gets a tool.\\n\\n* By its id, \\"now\\"."'),
    );
    const formatted = await formatTypeSpec(project.read("actions/shed.tsp"), { printWidth: 40, tabWidth: 4 });
    expect(formatted).not.toBe(project.read("actions/shed.tsp"));
    project.edit("actions/shed.tsp", () => formatted);
    for (const path of ["actions/shed.tsp", "typespec-copilot.yaml"])
      project.edit(path, (text) => text.replaceAll("\n", "\r\n"));
    expect((await project.sync({ check: true })).outcome).toBe("current");
    rmSync(join(project.root, "actions/shed.models.tsp"));
    expect((await project.sync()).sources[0].changes.map(({ path }) => path)).toEqual([
      "actions/shed.models.tsp",
    ]);
  });

  test("never takes the place of the author's, and goes when its action does", async () => {
    const get = (operationId, url) => ({
      get: { operationId, description: "Gets.", responses: OK, servers: [{ url }] },
    });
    const [a, b] = [{ "/a": get("a", "https://a.example.com") }, { "/b": get("b", "https://b.example.com") }];
    const project = await imported(describeApi(a), {}, { "agent/actions/loans2.tsp": "// Mine." });
    project.publish(describeApi({ ...b, ...a }));
    expect(messagesOf(await project.sync({ force: true }), "obstacles")).toEqual([
      expect.stringMatching(/^actions.loans2.tsp: This file is yours/),
    ]);
    rmSync(join(project.root, "actions/loans2.tsp"));
    await project.sync();
    const second = project.read("actions/loans2.tsp");
    project.publish(describeApi(b));
    expect(messagesOf(await project.sync(), "broken")).toHaveLength(2);
    expect([existsSync(join(project.root, "actions/loans.tsp")), project.read("actions/loans2.tsp")]).toEqual(
      [false, second],
    );
  });
});

test("the record keeps the author's comments and settings, and follows the project to another place", async () => {
  const overlay = {
    overlay: "1.0.0",
    info: { title: "A", version: "1" },
    actions: [{ target: "$.paths['/loans']", remove: true }],
  };
  const home = createProject({ "api.yaml": version("v1"), "overlay.json": overlay });
  await importProject(join(home, "api.yaml"), join(home, "agent"), { overlay: [join(home, "overlay.json")] });
  const project = toHandle(createProject(home));
  rmSync(home, { recursive: true });
  project.edit(
    "typespec-copilot.yaml",
    (text) => `# Ours.\r\n${text}disable:\r\n  text-truncated: It is a name. # Agreed.\r\n`,
  );
  project.publish(version("v3"));
  expect((await project.sync()).sources[0].offered).toEqual([]);
  expect(project.read("typespec-copilot.yaml")).toMatch(
    /^# Ours.\r\n[^]*title: Shed\r\n[^]*It is a name. # Agreed.\r\n$/,
  );
});

test.each([
  ["a missing source", (project) => rmSync(join(project.home, "api.yaml")), /no such file/],
  ["a broken source", (project) => project.publish("openapi: [3"), /api.yaml:1/],
  [
    "a sign-in page",
    (project) => project.publish("<!DOCTYPE html><html><title>Sign in</title></html>"),
    /api.yaml/,
  ],
  [
    "a file of the author's that does not parse",
    (project) => project.edit("main.tsp", (text) => `${text}op (`),
    /main.tsp:14/,
  ],
  [
    "a misspelt flag",
    (project) => project.edit("typespec-copilot.yaml", (text) => text.replace("exclude", "exlude")),
    /yaml:5.*"exclude"/,
  ],
  [
    "a record that names another file",
    (project) => project.edit("typespec-copilot.yaml", (text) => `${text}        ../api.yaml: "0"\n`),
    /no path that an import writes/,
  ],
])("%s leaves the project as it was", async (_, spoil, message) => {
  const project = await shed();
  spoil(project);
  const before = project.snapshot();
  await expect(project.sync({ force: true })).rejects.toThrow(message);
  expect(project.snapshot()).toEqual(before);
});

test("a source at a URL is followed with headers and a key, of which nothing is stored", async () => {
  let current = "v1";
  const origin = await serve((request, response) => {
    const isAllowed =
      request.headers.authorization === "Bearer s3cret-token" && request.url.includes("key=s3cret-key");
    response.writeHead(isAllowed ? 200 : 401).end(isAllowed ? version(current) : "");
  });
  const access = [`${origin}/api.yaml?v=1&key=s3cret-key`, "--header", "Authorization: Bearer s3cret-token"];
  const project = toHandle(createProject());
  expect(await run(project.home, "import", ...access, "--output", "agent")).toMatchObject({
    status: 0,
    text: expect.stringContaining("--source"),
  });
  expect(await project.run()).toMatchObject({ status: 1, text: expect.stringContaining("401") });
  expect((await project.run("--check", "--source", ...access)).status).toBe(0);
  current = "v3";
  const { text } = await project.run("--source", ...access);
  expect(project.read("actions/shed.tsp")).toContain("Shed Service");
  expect(text + project.snapshot().join()).not.toContain("s3cret");
});

test("an MCP server's tools are granted singly too, and one that stops being read-only stops a sync", async () => {
  const tool = (name, more) => ({ name, description: "Does it.", inputSchema: { type: "object" }, ...more });
  const reading = { annotations: { readOnlyHint: true } };
  const project = await imported({ tools: [tool("find-room", reading)] });
  project.publish({ tools: [tool("delete_room"), tool("find-room", { ...reading, description: "Finds." })] });
  expect((await project.sync()).sources).toMatchObject([
    { changed: ["op findRoom"], offered: [{ lines: ["op delete_room is MyServer.delete_room;"] }] },
  ]);
  const result = await project.compile();
  expect([result.diagnostics, functionsOf(result)]).toEqual([[], ["find-room"]]);
  expect(project.read("tools/my.json").split("\n")[0]).toContain("Generated by typespec-copilot");
  project.publish({ tools: [tool("find-room")] });
  expect((await project.sync()).outcome).toBe("stopped");

  project.edit(
    "main.tsp",
    (main) =>
      `import "@typespec/http";\n${main}@@TypeSpec.Http.useAuth(MyServer, TypeSpec.M365.Copilot.Actions.DynamicClientAuth);`,
  );
  expect((await project.compile()).json("api-apiplugin.json").runtimes[0].auth.type).toBe("OAuthPluginVault");
});

test("a project of the release that recorded no source compiles, and is told how to start", async () => {
  const project = toHandle(createProject({ "api.yaml": version("v1") }));
  cpSync(join(CASES, "released"), project.root, { recursive: true });
  const granted = functionsOf(await project.compile());
  expect(granted).toEqual(["getTool", "deleteTool", "listLoans"]);
  const before = project.snapshot();
  expect(await project.run()).toMatchObject({ status: 1, text: expect.stringContaining("sync --source") });
  const { status, text } = await project.run("--source", "../api.yaml", "--force");
  expect([status, project.snapshot()]).toEqual([1, before]);

  project.edit(
    "main.tsp",
    (main) => main.replace(/@useAction.*\n/, "") + text.match(/^ {2}op \w+ is \S+;$/gm).join("\n"),
  );
  expect((await project.run("--source", "../api.yaml")).status).toBe(1);
  expect((await project.run("--source", "../api.yaml", "--force")).status).toBe(0);
  expect([functionsOf(await project.compile()), (await project.run("--check")).status]).toEqual([granted, 0]);
});
