// Packages whose servers are a test's own, on loopback, and answer as the test says.
import { buffer } from "node:stream/consumers";
import { expect, vi } from "vitest";
import { findingsOf, FORMATS } from "../../../dist/src/tools/verify/formats.js";
import { prepareVerification } from "../../../dist/src/tools/verify/index.js";
import { runCli } from "../../support/command.js";
import { createJsonProject } from "../../support/json-package.js";
import { serve } from "../../support/serve.js";

export const LOAN = { title: "Emma", url: "https://library.example.org/loans/1" };
export const KEY = "s3cret/key+0123";

/** `args` is an object here. `said` has each error and warning as a line, and `notes` the rest. */
export async function verify(path, { args = {}, ...options } = {}) {
  const given = { ...options, args: new Map(Object.entries(args)) };
  const { announcement, run } = await prepareVerification(path, given);
  // Whatever a package or a reply names, and whatever guard breaks, no request may leave the machine.
  const send = fetch;
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation((url, init) => {
    expect(new URL(url).hostname).toBe("127.0.0.1");
    return send(url, init);
  });
  const verified = await run().finally(() => spy.mockRestore());
  const all = findingsOf(verified);
  return {
    ...verified,
    announcement,
    all,
    said: all.filter((each) => each.severity !== "note").map((each) => `${each.severity}: ${each.message}`),
    notes: all.filter((each) => each.severity === "note").map((each) => each.message),
    text: FORMATS.text(verified),
    json: FORMATS.json(verified),
  };
}

export const runCommand = (cwd, args, env) => runCli(cwd, ["verify", ...args], env);

/** A reply that is more than JSON with status 200. */
export function raw(status, body = "", headers = { "content-type": "application/json" }) {
  return (_, response) => void response.writeHead(status, headers).end(body);
}

/** `answer` is JSON, or a function that gives JSON, gives another such function, or answers by itself. */
export async function listen(answer = [LOAN]) {
  const requests = [];
  const origin = await serve(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: String(await buffer(incoming)) };
    requests.push(request);
    let reply = answer;
    while (typeof reply === "function") reply = reply(request, response);
    if (reply !== undefined) raw(200, JSON.stringify(reply))(request, response);
  });
  return { origin, requests };
}

export const servedAt = (url, changes = {}) => ({
  ...changes,
  "openapi.json": { servers: [{ url }], ...changes["openapi.json"] },
});

/** Verifies test/cases/json, with `changes`, against a server that gives `answer`. */
export async function verifyApi(answer, changes, options) {
  const server = await listen(answer);
  return { ...server, ...(await verify(createJsonProject(servedAt(server.origin, changes)), options)) };
}

/** The changes that make the function `list` this operation. */
export function withOperation(operation, path = "/loans", method = "get") {
  const responses = {
    200: { description: "Done.", content: { "application/json": { schema: { $ref: null } } } },
  };
  const item = { get: null, [method]: { operationId: "list", responses, ...operation } };
  return {
    "openapi.json": { paths: { "/loans": null, [path]: item } },
    "plugin.json": { functions: [{ capabilities: null }] },
  };
}

export const withType = (schema, schemas = {}) => ({
  "openapi.json": { components: { schemas: { Loans: { type: null, items: null, ...schema }, ...schemas } } },
});

export const withSemantics = (response_semantics) => ({
  "plugin.json": { functions: [{ capabilities: { response_semantics } }] },
});

export const withKey = (location = "header", name = "X-Key") => ({
  "plugin.json": { runtimes: [{ auth: { type: "ApiKeyPluginVault", reference_id: "key" } }] },
  "openapi.json": {
    security: [{ key: [] }],
    components: { securitySchemes: { key: { type: "apiKey", in: location, name } } },
  },
});

export const asText = (json) => ({ content: [{ type: "text", text: JSON.stringify(json) }] });

/** An MCP server's answers, for `listen`. `call` gives the result of a tool. */
export function mcp(tools, call = () => asText([LOAN])) {
  return (request) => {
    const { id, method, params } = JSON.parse(request.body || "{}");
    if (id === undefined) return raw(request.method === "GET" ? 405 : 202);
    const results = {
      initialize: () => ({
        protocolVersion: "2025-06-18",
        capabilities: { tools: {} },
        serverInfo: { name: "twin", version: "1" },
      }),
      "tools/list": () => ({ tools }),
      "tools/call": () => call(params, request),
    };
    const result = results[method]?.();
    if (typeof result === "function") return result;
    return { jsonrpc: "2.0", id, ...(result ? { result } : { error: { code: -32601, message: "Unknown" } }) };
  };
}

/** The parameters of each call of a tool. */
export const toolCallsIn = (requests) =>
  requests.filter(({ body }) => body.includes('"tools/call"')).map(({ body }) => JSON.parse(body).params);
