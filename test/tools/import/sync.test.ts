import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createMcpHandler, McpServer } from "@modelcontextprotocol/server";
import { formatTypeSpec } from "@typespec/compiler";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { importProject } from "../../../dist/src/tools/import/index.js";
import { syncProject } from "../../../dist/src/tools/import/sync/index.js";
import { runCli, spawnCli } from "../../support/command.js";
import { compileProject, createProject, readFolder, writeFiles } from "../../support/compile.js";
import { serve } from "../../support/serve.js";
import { ROOT } from "../../support/workspace.js";
import { describeApi, OK } from "./round-trip.js";

const CASES = join(ROOT, "test/cases/import");
const version = (name) => readFileSync(join(CASES, `update/${name}.yaml`), "utf8");

const withText = ({ status, stdout, stderr }) => ({ status, text: stdout + stderr });
const run = (cwd, ...args) => runCli(cwd, args).then(withText);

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
    snapshot: () =>
      Object.entries(readFolder(root))
        .filter(([path]) => !path.startsWith("tsp-output"))
        .map(([path, bytes]) => [path, path.endsWith(".tgz") ? bytes : String(bytes)]),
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
  const { status, text } = withText(await spawnCli(project.root, ["sync"]));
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

  const LOGIN = "login (oauth2 https://id.example.com/a https://id.example.com/t)";
  const TOLD = {
    server: "new server https://other.example.com",
    "server of its own": "new server https://other.example.com",
    method: "new ability to write; changed call: GET /loans → DELETE /loans",
    path: "changed call: GET /loans → GET /all/loans",
    scope: "new OAuth scope write",
    scheme: `changed sign-in: ${LOGIN} → key (http bearer)`,
    "lack of a sign-in": `removed sign-in: ${LOGIN} (it now calls without one)`,
    "token address": `changed sign-in: ${LOGIN} → ${LOGIN.replace("id.example.com/t", "other.example.com/t")}`,
    confirmation: "removed confirmation of each call",
  };

  test.each(Object.keys(GROWTH))("such as its %s stops a sync until it is forced", async (kind) => {
    const project = await imported(api());
    const before = project.snapshot();
    project.publish(api(GROWTH[kind]));
    const stopped = await project.sync();
    expect([stopped.outcome, project.snapshot()]).toEqual(["stopped", before]);
    expect(messagesOf(stopped, "objections")[0]).toBe(
      `main.tsp:${kind === "confirmation" ? "12 This grants pay" : "11 This grants list"}, whose reach grows: ${TOLD[kind]}.`,
    );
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
      sources: [{ changed: ["op list", "op pay: changed call: POST /fines → DELETE /fines"] }],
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

  const GRANT = "namespace LoansAgent; op list is LoansApi.list;";
  const USER = '@useAction(LoansApi) @agent("B", "Lends.") namespace B;';
  const inner = (main) => ({ "agent/b/typespec-copilot.yaml": "format: 1", "agent/b/main.tsp": main });

  test.each([
    [
      "a file outside",
      "../a.tsp",
      { "a.tsp": 'import "./b.tsp";', "b.tsp": `import "./a.tsp"; ${GRANT}` },
      "b.tsp:1 This grants",
    ],
    [
      "a linked folder",
      "./link",
      { "shared/main.tsp": 'import "../b.tsp";', "b.tsp": GRANT },
      "b.tsp:1 This grants",
    ],
    [
      "a file named like what is set aside",
      undefined,
      { "agent/replaced-tools.tsp": GRANT },
      "tools.tsp:1 This grants",
    ],
    [
      "an import of tspconfig.yaml",
      undefined,
      { "agent/tspconfig.yaml": "imports: [../b.tsp]", "b.tsp": GRANT },
      "b.tsp:1 This grants",
    ],
    [
      "a project within",
      undefined,
      inner(`import "../actions/loans.tsp"; ${USER}`),
      "b/main.tsp:1 This grants",
    ],
    [
      "an import that cannot be read",
      "../none.tsp",
      {},
      "main.tsp:1 This cannot be read, and may grant list",
    ],
    [
      "no project within that has its own import",
      undefined,
      inner(`import "./actions/loans.tsp"; ${USER} op (`),
      undefined,
    ],
    ["no folder that is set aside", undefined, { "agent/replaced-0123abcd/main.tsp": GRANT }, undefined],
  ])("is seen in %s", async (_, path, files, told) => {
    const project = await imported(api());
    project.edit("main.tsp", (main) => (path ? `import "${path}";\n` : "") + main.replace(/op list .*/, ""));
    writeFiles(project.home, files);
    if (path === "./link") symlinkSync(join(project.home, "shared"), join(project.root, "link"), "junction");
    project.publish(api(GROWTH.method));
    expect(messagesOf(await project.sync(), "objections")).toEqual(
      told ? [expect.stringContaining(told)] : [],
    );
  });

  test.each([
    [
      "an agent in the API's namespace",
      (main) => main.replace(/op .*/g, "").replace("LoansAgent", "LoansApi"),
      "stopped",
    ],
    ["@@agent on it", (main) => `${main}@@agent(LoansApi, "B", "Lends.");`, "stopped"],
    [
      "a bare name that was left",
      (main) => `${main.replace("using", "using LoansApi;\nusing")}op clear is wipe;`,
      "stopped",
    ],
    ["a using alone", (main) => main.replace("using", "using LoansApi;\nusing"), "written"],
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

test("a bare name that is gone is an error on each run, and the author's own names are not", async () => {
  const project = await shed();
  writeFiles(project.root, {
    "own.tsp":
      "namespace ShedApi; model Brief { tool: Tool; name: string } op ping(): Brief; op pong is ping;",
  });
  project.edit("main.tsp", (main) =>
    main
      .replace("using", "using ShedApi;\nusing")
      .replace(/op deleteTool .*/, "op scrap is deleteTool; op a is ShedApi.ping; op b is pong; op c is b;"),
  );
  expect(messagesOf(await project.sync(), "broken")).toEqual([]);
  project.publish(version("v2"));
  for (const outcome of ["written", "current"]) {
    const synced = await project.sync();
    expect([synced.outcome, ...messagesOf(synced, "broken")]).toEqual([
      outcome,
      expect.stringMatching(/^main.tsp:13 The source no longer has ShedApi.deleteTool\./),
    ]);
  }
});

const reversed = (value) =>
  Array.isArray(value)
    ? value.map(reversed).reverse()
    : typeof value === "object"
      ? Object.fromEntries(reversed(Object.keys(value)).map((key) => [key, reversed(value[key])]))
      : value;
const toolOf = (name, id = { type: "string" }) => ({
  name,
  description: "Does it.",
  inputSchema: { type: "object", required: ["id", "q"], properties: { id, q: { type: "string" } } },
});

test("another order of paths, methods, tools or a tool's keys is no change", async () => {
  const api = parse(version("v1"));
  const backwards = (object) => Object.entries(object).reverse();
  const paths = backwards(api.paths).map(([path, item]) => [path, Object.fromEntries(backwards(item))]);
  const list = { tools: [toolOf("find"), toolOf("book")] };
  for (const [first, second] of [
    [api, { ...api, paths: Object.fromEntries(paths) }],
    [list, reversed(list)],
  ]) {
    const project = await imported(first);
    project.publish(second);
    expect((await project.sync({ check: true })).outcome).toBe("current");
  }
});

test.each([
  ["a tool", (schema) => ({ tools: [toolOf("find", schema)] })],
  [
    "an operation",
    (schema) =>
      describeApi({
        "/a": {
          get: { operationId: "find", parameters: [{ name: "id", in: "query", schema }], responses: OK },
        },
      }),
  ],
])("values of %s that run together are a change", async (_, sourceOf) => {
  const project = await imported(sourceOf({ type: "integer", enum: [1, 2] }));
  project.publish(sourceOf({ type: "integer", enum: [12] }));
  expect(await project.sync()).toMatchObject({ outcome: "written", sources: [{ changed: ["op find"] }] });
});

test("an operation at a second server changes no model, and leaves no scope unused", async () => {
  const api = parse(version("v1"));
  const flow = {
    authorizationUrl: "https://id.example.com/a",
    tokenUrl: "https://id.example.com/t",
    scopes: { read: "", rain: "" },
  };
  api.components.securitySchemes = { login: { type: "oauth2", flows: { authorizationCode: flow } } };
  api.security = [{ login: ["read"] }];
  const project = await imported(api);
  const get = { ...api.paths["/tools/{id}"].get, operationId: "rain", security: [{ login: ["rain"] }] };
  api.paths["/rain/{id}"] = {
    parameters: api.paths["/tools/{id}"].parameters ?? [],
    servers: [{ url: "https://b.example.com" }],
    get,
  };
  project.publish(api);
  const [{ changed, notes, offered }] = (await project.sync()).sources;
  expect([offered.length, changed, notes.filter((note) => note.includes("scopes"))]).toEqual([1, [], []]);
});

test("a project is found through a link, and an import through one records the real way", async () => {
  const project = await shed();
  writeFiles(project.home, { "deep/er/keep": "" });
  symlinkSync(project.root, join(project.home, "deep/link"), "junction");
  expect((await syncProject(join(project.home, "deep/link"), {})).outcome).toBe("current");
  symlinkSync(join(project.home, "deep/er"), join(project.home, "short"), "junction");
  await importProject(join(project.home, "api.yaml"), join(project.home, "short/new"), {});
  expect((await syncProject(join(project.home, "deep/er/new"), {})).outcome).toBe("current");
});

// A snapshot, so that a run with another TypeSpec must give the same bytes. Else `sync --check` fails for no reason.
test("the generated files and their record are the same under any TypeSpec version", async () => {
  const files = (await shed()).snapshot().filter(([path]) => /^(actions|typespec-copilot.yaml)/.test(path));
  const text = files.map(([path, content]) => `==> ${path}\n${content}`).sort();
  await expect(text.join("\n")).toMatchFileSnapshot("sync-generated.txt");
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
  ...[
    'source: ""',
    'source: "a\\0b"',
    "source: http://",
    'source: a\n    overlay: [""]',
    'source: a\n    permission-catalog: ""',
  ].map((line) => [
    line,
    (project) => project.edit("typespec-copilot.yaml", (text) => text.replace(/source: .*/, line)),
    /yaml:[34]:\d+: .* must name a file/,
  ]),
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
  const access = [
    `${origin}/api.yaml?keyword=a&author=b&design=c&key=s3cret-key`,
    "--header",
    "Authorization: Bearer s3cret-token",
  ];
  const project = toHandle(createProject());
  expect(await run(project.home, "import", ...access, "--output", "agent")).toMatchObject({
    status: 0,
    text: expect.stringContaining("--source"),
  });
  expect(parse(project.read("typespec-copilot.yaml")).sources).toMatchObject([
    { source: `${origin}/api.yaml?keyword=a&author=b&design=c`, omits: ["key"] },
  ]);
  expect(await project.run("--force")).toMatchObject({
    status: 1,
    text: expect.stringMatching(/without key .* --source/),
  });
  expect((await project.run("--check", "--source", ...access)).status).toBe(0);
  current = "v3";
  const { text } = await project.run("--source", ...access);
  expect(project.read("actions/shed.tsp")).toContain("Shed Service");
  expect(text + project.snapshot().join()).not.toContain("s3cret");
});

test("a key in an MCP server's address stays in the package, and out of the record and the report", async () => {
  const { fetch } = createMcpHandler(() => {
    const server = new McpServer({ name: "Rooms", version: "1" });
    server.registerTool("find", { description: "Finds." }, () => ({ content: [] }));
    return server;
  });
  // A loopback server has no certificate, and only an https address is written into the package.
  vi.stubGlobal("fetch", (url, init) => fetch(new Request(url, init)));
  onTestFinished(() => void vi.unstubAllGlobals());
  const address = "https://rooms.example.com/mcp?api_key=s3cret";
  const project = toHandle(createProject());
  await importProject(address, project.root, { as: "mcp" });
  await expect(project.sync({ force: true })).rejects.toThrow(
    "rooms.example.com/mcp is recorded without api_key",
  );
  const { outcome, sources } = await project.sync({ source: `${address}2` });
  expect([outcome, project.read("actions/rooms.tsp")]).toEqual([
    "written",
    expect.stringContaining(`${address}2`),
  ]);
  const told = JSON.stringify(sources.map((each) => ({ ...each, changes: [] })));
  expect(told + project.read("typespec-copilot.yaml")).not.toContain("s3cret");
});

test("an MCP server's tools are granted singly too, and a change of whether one is read-only stops a sync", async () => {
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
  await project.sync({ force: true });
  project.publish({ tools: [tool("find-room", reading)] });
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

describe("the lines for a project that recorded no source", () => {
  async function linesFor(source, files) {
    const project = toHandle(createProject({ "api.yaml": source }));
    cpSync(join(CASES, "released"), project.root, { recursive: true });
    writeFiles(project.root, files);
    const [message] = messagesOf(await project.sync({ source: join(project.home, "api.yaml") }), "obstacles");
    return message.split("\n  ");
  }

  test("go by method and path, and keep today's names", async () => {
    const source = parse(version("v1").replace("operationId: deleteTool", "operationId: getTool"));
    delete source.paths["/loans"];
    expect(await linesFor(source, {})).toEqual([
      expect.stringContaining("no longer has GET /loans."),
      "op getTool is ShedApi.getTool_tools_item_get;",
      "op deleteTool is ShedApi.getTool_tools_item_delete;",
    ]);
  });

  test.each([
    ["", "", ["find", "deleteItem"]],
    [', tools: #["find"]', "", ["find"]],
    ["", '@action(#{ name: "delete-item" }) op drop(): void;', ["deleteItem"]],
  ])("are only for the tools that the agent has: %s%s", async (option, operation, names) => {
    const list = { tools: [toolOf("find"), toolOf("delete-item")] };
    const lines = await linesFor(list, {
      "main.tsp": '@useAction(MyServer) @agent("A", "Does.") namespace A;',
      "tools/my.json": list,
      "actions/my.tsp": `@remoteMcpServer("https://a.example.com", #{ toolsFile: "tools/my.json"${option} }) namespace MyServer; ${operation}`,
    });
    expect(lines.slice(1)).toEqual(names.map((name) => `op ${name} is MyServer.${name};`));
  });
});
