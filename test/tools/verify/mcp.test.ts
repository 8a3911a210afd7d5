// MCP servers that differ from what a package says of them.
import { describe, expect, test } from "vitest";
import { AGENT, fromSource } from "../../support/compile.js";
import { createJsonProject } from "../../support/json-package.js";
import { asText, KEY, listen, LOAN, mcp, raw, toolCallsIn, verify } from "./twin.js";

const TEXT = { type: "string" };
const object = (properties, required) => ({ type: "object", properties, required });
const LIST = {
  name: "list",
  description: "Lists loans.",
  inputSchema: object({ state: { ...TEXT, enum: ["due", "late"] } }),
  annotations: { readOnlyHint: true },
};
const RENEW = { name: "renew", description: "Renews all loans.", inputSchema: object({}) };
const CITED = { response_semantics: { data_path: "$", properties: { title: "$.title", url: "$.url" } } };
const OAUTH = { type: "OAuthPluginVault", reference_id: "${{LOANS_ID}}" };
const headers = { authorization: `Bearer ${KEY}` };

/** A package that pins `tools`, or without them takes what the server lists. */
function pinning(url, { tools, auth = {}, capabilities = {}, functions, files = {} }) {
  const spec = { url, mcp_tool_description: tools && { tools } };
  const plugin = {
    schema_version: "v2.4",
    name_for_human: "Loans",
    namespace: "loans",
    description_for_human: "Loans.",
    functions:
      functions ?? (tools ?? []).map(({ name, description }) => ({ name, description, capabilities })),
    runtimes: [{ type: "RemoteMCPServer", auth: { type: "None", ...auth }, spec, run_for_functions: ["*"] }],
  };
  return createJsonProject({ "plugin.json": JSON.stringify(plugin), "openapi.json": null, ...files });
}

async function verifyMcp(answer, pinned = { tools: [LIST] }, options = {}) {
  const { origin, requests } = await listen(answer);
  const result = await verify(pinning(`${origin}/mcp`, pinned), options);
  return { ...result, requests, calls: toolCallsIn(requests) };
}

describe("a tool is called", () => {
  test("if it only reads", async () => {
    const tools = [LIST, RENEW];
    const { calls, functions, said } = await verifyMcp(
      mcp(tools),
      { tools, capabilities: CITED },
      { args: { state: "due" } },
    );
    expect(calls).toMatchObject([{ name: "list", arguments: { state: "due" } }]);
    expect(functions).toMatchObject([
      { request: 'tools/call {"state":"due"}', items: 1, citations: [LOAN] },
      {
        skipped:
          "It may write (MCP tool, not marked read-only). To call it, add --function renew --allow-writes",
      },
    ]);
    expect(said).toEqual([]);
  });

  const unmarked = { ...LIST, annotations: undefined };
  const misnamed = { ...RENEW, annotations: LIST.annotations };
  test.each([
    ["the package does not mark it", unmarked, LIST],
    ["the server does not mark it", LIST, unmarked],
    ["its words say that it writes", misnamed, misnamed],
  ])("only with both flags, and once, if %s", async (_, tool, listed) => {
    const pinned = { tools: [tool], auth: OAUTH };
    expect((await verifyMcp(mcp([listed]), pinned, { functions: [tool.name] })).calls).toEqual([]);
    const { calls } = await verifyMcp(mcp([listed]), pinned, {
      functions: [tool.name],
      allowWrites: true,
      headers,
    });
    expect(calls).toHaveLength(1);
  });

  test("if the package has its function, and no list of tools", async () => {
    const functions = [{ name: "list", description: "Lists loans.", capabilities: CITED }];
    const result = await verifyMcp(mcp([LIST]), { functions }, { args: { state: "due" } });
    expect(result.calls).toMatchObject([{ arguments: { state: "due" } }]);
    expect([result.functions, result.said]).toMatchObject([[{ citations: [LOAN] }], []]);
  });
});

describe("with dynamic discovery", () => {
  test("the server's list counts, and the advice for a write works", async () => {
    const first = await verifyMcp(mcp([LIST, RENEW]), {});
    expect([first.calls, first.said]).toMatchObject([[{ name: "list" }], []]);
    const [, name] = /--function (\S+) --allow-writes$/.exec(first.functions[1].skipped);
    const second = await verifyMcp(mcp([LIST, RENEW]), {}, { functions: [name], allowWrites: true });
    expect([second.calls, second.said]).toMatchObject([[{ name: "renew" }], []]);
  });

  test("a name that it does not list is an error", async () => {
    const { said } = await verifyMcp(mcp([LIST]), {}, { functions: ["list", "lost"] });
    expect(said).toEqual(['error: No server has listed a tool "lost".']);
  });

  test("an --arg that no tool takes is refused before any call", async () => {
    const { origin, requests } = await listen(mcp([LIST, RENEW]));
    const options = { args: { stat: "due" }, functions: ["list", "renew"], allowWrites: true };
    await expect(verify(pinning(`${origin}/mcp`, {}), options)).rejects.toThrow(
      'None of these functions has an input "stat". Did you mean "state"?',
    );
    expect(toolCallsIn(requests)).toEqual([]);
  });

  test.each([
    [{ inputSchema: undefined }],
    [{ inputSchema: { type: "object", properties: [], required: "a" } }],
    [{ inputSchema: { $ref: "#" }, outputSchema: { $ref: "#" } }],
    [{ outputSchema: { type: 5, enum: 5, minimum: "a", properties: { title: { $ref: "#/none" } } } }],
    [{ outputSchema: { type: "object", properties: { title: { enum: 5, type: null } } } }],
  ])("a tool with %j does not end the run", async (change) => {
    const { functions } = await verifyMcp(
      mcp([{ ...LIST, ...change }, null, { name: 5 }], () => asText(LOAN)),
      {},
    );
    expect(functions).toMatchObject([{ name: "list" }]);
  });
});

describe("a pinned tool", () => {
  const taking = (...schema) => ({ ...LIST, inputSchema: object(...schema) });
  const { state } = LIST.inputSchema.properties;

  test.each([
    [
      taking({ state, who: TEXT }, ["who"]),
      'error: The server requires the input "who", and the package does not have it.',
    ],
    [
      taking({ state }, ["state"]),
      'warning: The server requires the input "state", and the package lets Copilot leave it out.',
    ],
    [
      taking({ state: { type: "integer" } }),
      'error: The server takes the input "state" as integer, and the package has string.',
    ],
    [
      taking({ state: { ...TEXT, enum: ["due"] } }),
      'warning: The server does not take "late" for the input "state".',
    ],
    [taking({}), 'warning: The package has the input "state", and the server does not.'],
    [
      { ...LIST, annotations: {} },
      expect.stringMatching(/^warning: The package marks it read-only, and the server does not\./),
    ],
    [
      { ...LIST, name: "lists" },
      'error: The server has no such tool, so each call would fail. Did you mean "lists"?',
    ],
  ])("is held against the listed one: %#", async (listed, line) => {
    expect((await verifyMcp(mcp([listed]))).said[0]).toEqual(line);
  });

  test("may differ in what harms no call", async () => {
    const listed = { ...taking({ state: TEXT, page: { type: "integer" } }), description: "All loans." };
    const { said, notes } = await verifyMcp(mcp([listed, RENEW]));
    expect([said, notes]).toEqual([
      [],
      [
        "The server also has renew, which the package does not grant.",
        'The server also takes the input "page".',
        "The server describes it otherwise: All loans",
      ],
    ]);
  });

  test("has its output's members compared", async () => {
    const giving = (name) => ({ ...LIST, outputSchema: object({ [name]: { type: "array" } }) });
    const { said } = await verifyMcp(mcp([giving("items")]), { tools: [giving("loans")] });
    expect(said[0]).toBe("warning: The server's output has items, and the package's has loans.");
  });
});

describe("a result", () => {
  const tools = [{ ...LIST, outputSchema: object({ title: TEXT, url: TEXT }, ["title"]) }];
  const prose = (text) => ({ content: [{ type: "text", text }] });
  const NO_JSON = expect.stringMatching(/^error: No text block of the result holds JSON/);
  const WRONG = "error: $.title is 1, and the type says a text.";

  test.each([
    ["right", { ...asText(LOAN), structuredContent: LOAN }, []],
    ["beside prose", { content: [...prose("One loan:").content, ...asText(LOAN).content] }, []],
    ["wrong in its text", { ...asText({ ...LOAN, title: 1 }), structuredContent: LOAN }, [WRONG]],
    ["wrong in its structure", { ...asText(LOAN), structuredContent: { title: 1 } }, [WRONG]],
    ["only structured", { content: [], structuredContent: LOAN }, [NO_JSON]],
    ["prose", prose("One loan."), ["error: The result holds no JSON, and the tool has a type.", NO_JSON]],
    [
      "an error",
      { ...prose(`Bad key ${KEY}`), isError: true },
      ["error: The tool reported an error (isError): Bad key REDACTED."],
    ],
    ["an error of the protocol", undefined, ['error: The call failed: it answers with the error "Unknown".']],
    ["too large", prose("a".repeat(5e6)), ["error: The call failed: it sends more than the limit of 4 MB."]],
    ["no MCP", raw(200, "[1"), ["error: The call failed: its answer is not what MCP prescribes."]],
  ])("that is %s", async (_, result, lines) => {
    const { said } = await verifyMcp(
      mcp(tools, () => result),
      { tools, capabilities: CITED },
      { headers },
    );
    expect(said).toEqual(lines);
  });

  test("that never comes", async () => {
    const { said } = await verifyMcp(
      mcp([LIST], () => () => undefined),
      undefined,
      { timeout: 1500 },
    );
    expect(said[0]).toMatch(/^error: .*: it gave no answer (in full )?within 1\.5 s\.$/);
  });

  test("that nests too deeply", async () => {
    const deep = (_, { body }) =>
      raw(
        200,
        `{"jsonrpc":"2.0","id":${JSON.parse(body).id},"result":{"content":[],"a":${"[".repeat(50_000)}${"]".repeat(50_000)}}}`,
      );
    expect((await verifyMcp(mcp([LIST], deep))).said).toEqual([expect.stringMatching(/^error: /)]);
  });

  test("is held against a TypeSpec type that is no object, on its line", async () => {
    const { origin } = await listen(
      mcp([{ ...LIST, inputSchema: object({}) }], () => asText({ results: [LOAN] })),
    );
    const source = `${AGENT} namespace Desk { @remoteMcpServer("https://loans.example.com/mcp") namespace Loans {
      /** Lists loans. */ @mcpTool(#{ annotations: #{ readOnlyHint: true } })
      op list(): { title: string }[]; } }`;
    const { all } = await verify(fromSource(source), { server: origin });
    expect(all).toMatchObject([{ message: expect.stringContaining('The list is under "results"'), line: 3 }]);
  });

  test.each([
    ["a 401", raw(401), []],
    ["an error", { ...prose("Sign in."), isError: true }, []],
    ["prose", prose("Sign in."), []],
    ["the same", asText([LOAN]), [expect.stringMatching(/^warning: The package claims a sign-in/)]],
  ])("without the claimed sign-in is %s", async (_, anonymous, lines) => {
    const answer = mcp([LIST], (_, request) => (request.headers.authorization ? asText([LOAN]) : anonymous));
    const { said, calls } = await verifyMcp(answer, { tools: [LIST], auth: OAUTH }, { headers });
    expect([said, calls.length]).toEqual([lines, 2]);
  });
});

test.each([
  [raw(401), "it wants a sign-in (HTTP 401)."],
  [raw(404), "it answers with HTTP 404."],
  [raw(200, "<html>", { "content-type": "text/html" }), "it is a web page"],
  [({ headers }) => raw(307, "", { location: `https://${headers.host}/login` }), "it redirects to https:"],
])("a server whose tools cannot be listed: %#", async (answer, cause) => {
  expect((await verifyMcp(answer)).said).toEqual([
    expect.stringContaining(`error: Its tools cannot be listed: ${cause}`),
    "error: Nothing could be called, so nothing is verified.",
  ]);
});

test("a server that speaks only the transport of 2024 is of no use to Copilot", async () => {
  let stream;
  const { said, calls } = await verifyMcp((request, response) => {
    if (request.method === "GET") {
      stream = response.writeHead(200, { "content-type": "text/event-stream" });
      return void stream.write("event: endpoint\ndata: /messages\n\n");
    }
    if (request.url !== "/messages") return raw(405);
    const reply = mcp([LIST])(request);
    if (reply.jsonrpc) stream.write(`data: ${JSON.stringify(reply)}\n\n`);
    return raw(202);
  });
  expect([said, calls.length]).toEqual([
    [expect.stringMatching(/^error: It speaks only MCP's HTTP\+SSE/)],
    1,
  ]);
});

test.each([
  ["a list of tools", { mcpToolDescription: { file: "tools.json" } }, ["list"]],
  ["none", {}, ["list", "renew"]],
])("an agent connector with %s is called", async (_, more, names) => {
  const { origin, requests } = await listen(mcp([LIST, RENEW]));
  const remoteMcpServer = { mcpServerUrl: origin, authorization: { type: "None" }, ...more };
  const agentConnectors = [{ id: "desk", displayName: "Desk", toolSource: { remoteMcpServer } }];
  const { functions, said } = await verify(
    createJsonProject({
      "manifest.json": { manifestVersion: "1.29", copilotAgents: null, agentConnectors },
      "tools.json": { tools: [LIST] },
    }),
  );
  expect(functions).toMatchObject(names.map((name) => ({ action: "desk", name })));
  expect([toolCallsIn(requests), said]).toMatchObject([[{ name: "list" }], []]);
});

describe("dynamic registration", () => {
  const RESOURCE = "/.well-known/oauth-protected-resource";
  const SERVER = "/.well-known/oauth-authorization-server";
  const ENDPOINTS = Object.fromEntries(
    ["authorization", "token", "registration"].map((name) => [
      `${name}_endpoint`,
      `https://login.example.org/${name}`,
    ]),
  );
  const own =
    (path = "") =>
    ({ headers }) => ({ authorization_servers: [`http://${headers.host}${path}`] });
  const publishing = (documents) => (request) =>
    request.url !== "/mcp"
      ? (documents[request.url] ?? raw(404))
      : request.headers.authorization
        ? mcp([LIST])
        : raw(401);

  async function register(documents, named = "", options = { headers }) {
    const step = `provision:
  - uses: dcr/register
    with: { wellKnownAuthorizationServer: "${named}" }
    writeToEnvironmentFile: { configurationId: LOANS_ID }`;
    const result = await verifyMcp(
      publishing(documents),
      { tools: [LIST], auth: OAUTH, files: { "m365agents.yml": step } },
      options,
    );
    const findings = result.all.filter(({ code }) => code === "registration");
    return { ...result, lines: findings.map(({ severity, message }) => `${severity}: ${message}`) };
  }
  const FINE = [expect.stringMatching(/^note: It publishes what dynamic registration needs/)];

  test.each([
    [{ [RESOURCE]: own(), [SERVER]: ENDPOINTS }],
    [{ [`${RESOURCE}/mcp`]: own("/tenant"), [`${SERVER}/tenant`]: ENDPOINTS }],
    [{ [RESOURCE]: own("/tenant/"), [`/tenant${SERVER}`]: ENDPOINTS }],
  ])("is found, by requests that have no credential and register nothing: %#", async (documents) => {
    const { lines, said, requests } = await register(documents);
    expect([lines, said]).toEqual([FINE, []]);
    const others = requests.filter(({ url }) => url !== "/mcp");
    expect(others.filter(({ method, headers }) => method !== "GET" || headers.authorization)).toEqual([]);
  });

  test("is checked without a token too", async () => {
    expect((await register({ [RESOURCE]: own(), [SERVER]: ENDPOINTS }, "", {})).lines).toEqual(FINE);
  });

  test.each([
    [{}, `${RESOURCE} gives no document (HTTP 404)`],
    [{ [RESOURCE]: raw(200, "<html>") }, "gives no document (it is no JSON)"],
    [{ [RESOURCE]: {} }, "names no authorization_servers"],
    [
      { [RESOURCE]: { authorization_servers: ["https://login.microsoftonline.com/common/v2.0"] } },
      "is Microsoft Entra",
    ],
    [{ [RESOURCE]: own() }, `${SERVER} gives no document (HTTP 404)`],
    [
      { [RESOURCE]: own(), [SERVER]: { ...ENDPOINTS, registration_endpoint: null } },
      "has no registration_endpoint",
    ],
    [
      { [RESOURCE]: own(), [SERVER]: { ...ENDPOINTS, token_endpoint_auth_methods_supported: ["none"] } },
      "with a client secret",
    ],
  ])("fails: %#", async (documents, cause) => {
    const { said } = await register(documents);
    expect(said).toEqual([expect.stringMatching(/^error: .*, so Copilot cannot register a client\.$/)]);
    expect(said[0]).toContain(cause);
  });

  test("asks another origin only once the project names it, as the warning advises", async () => {
    const other = await listen(ENDPOINTS);
    const documents = { [RESOURCE]: { authorization_servers: [other.origin] } };
    const [, named] = /^warning: .* Give the dcr\/register step (\S+) as/.exec(
      (await register(documents)).lines[0],
    );
    expect(other.requests).toEqual([]);
    const { lines, announcement } = await register(documents, named);
    expect([lines, announcement[1]]).toEqual([
      FINE,
      `Calling ${other.origin}, if it is the authorization server.`,
    ]);
    expect(other.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
      [SERVER, undefined],
    ]);
  });

  test("is known from a TypeSpec source", async () => {
    const { origin } = await listen(publishing({}));
    const source = `${AGENT} namespace Desk { /** Loans. */ @useAuth(DynamicClientAuth)
      @remoteMcpServer("https://loans.example.com/mcp", #{ dynamicDiscovery: true }) namespace Loans {} }`;
    const { all } = await verify(fromSource(source), { server: `${origin}/mcp`, headers });
    expect(all).toMatchObject([{ severity: "error", code: "registration" }]);
  });
});

test("a tool that is marked both read-only and destructive is not called", async () => {
  const tool = { ...LIST, annotations: { readOnlyHint: true, destructiveHint: true } };
  const { calls, functions } = await verifyMcp(mcp([tool]), { tools: [tool] });
  expect([calls, functions[0].skipped]).toEqual([[], expect.stringContaining("marked destructive")]);
});

test.each([
  ["an empty list with no block", { content: [], structuredContent: { result: [] } }, CITED, []],
  [
    "a large resource",
    { content: [{ type: "resource", resource: { uri: "a:b", text: "x".repeat(20_000) } }] },
    {},
    ["limit"],
  ],
  ["a lone message", asText({ message: "Nothing found." }), {}, ["status"]],
])("%s is no error", async (_, result, capabilities, warnings) => {
  const tool = { ...LIST, outputSchema: undefined };
  const { all } = await verifyMcp(
    mcp([tool], () => result),
    { tools: [tool], capabilities },
  );
  expect(all.filter(({ severity }) => severity !== "note")).toMatchObject(
    warnings.map((code) => ({ code, severity: "warning" })),
  );
});
