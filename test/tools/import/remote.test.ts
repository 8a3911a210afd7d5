import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { importSource } from "../../../dist/src/tools/import/index.js";
import { HttpClient } from "../../../dist/src/tools/network/http.js";
import { runCli, spawnCli } from "../../support/command.js";
import { createProject, readFolder } from "../../support/compile.js";
import { serve } from "../../support/serve.js";
import { compileImported, describeApi, importFiles, jsonContent, OK } from "./round-trip.js";

const SECRET = "open-sesame";
const headers = { Authorization: `Bearer ${SECRET}` };
const get = (operationId, responses = OK) => ({ get: { operationId, summary: "Gets.", responses } });
const giving = ($ref) => ({ 200: jsonContent({ $ref }, { description: "Done." }) });
const API = describeApi({ "/a": get("first") });

/** Serves data as JSON, text as it is, and a function as the handler. */
async function site(pages) {
  const log = [];
  const origin = await serve((request, response) => {
    log.push([request.method, request.url, request.headers.authorization].join(" ").trim());
    const page = pages[request.url];
    if (typeof page === "function") return page(request, response);
    response
      .writeHead(page === undefined ? 404 : 200)
      .end(typeof page === "object" ? JSON.stringify(page) : page);
  });
  return { origin, log };
}

const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
const importUrl = (url, options) => importSource(url, { name: "imported", ...options });

describe("a description at a URL", () => {
  it.each([JSON.stringify(API), stringify(API)])(
    "gives what its file gives, with one GET: %#",
    async (text) => {
      const { origin, log } = await site({ "/v3/api-docs?group=a": text });
      expect(await importUrl(`${origin}/v3/api-docs?group=a`)).toEqual(
        await importFiles({ "api.yml": text }, "api.yml"),
      );
      expect(log).toEqual(["GET /v3/api-docs?group=a"]);
    },
  );

  it("takes the $refs below it, each once, and minds only those that it needs", async () => {
    const pages = {
      "/docs/models/a%20loan.yml": "type: object\nproperties: { book: { $ref: '../book.json#/Book' } }",
      "/docs/book.json": {
        Book: { properties: { title: { type: "string" }, loan: { $ref: "models/a%20loan.yml" } } },
      },
    };
    const { origin, log } = await site(pages);
    pages["/docs/api.json"] = describeApi({
      "/a": get("first", giving("models/a%20loan.yml")),
      "/b": get("second", giving(`${origin}/docs/book.json#/Book`)),
      "/c": get("third", giving("gone.json")),
    });
    const url = `${origin}/docs/api.json`;
    const { api } = await compileImported(await importUrl(url, { headers, exclude: ["/c"] }));
    expect(api().components.schemas.Book.properties.title).toEqual({ type: "string" });
    expect(log.toSorted()).toEqual(
      ["api.json", "book.json", "gone.json", "models/a%20loan.yml"].map(
        (path) => `GET /docs/${path} Bearer ${SECRET}`,
      ),
    );
    await expect(importUrl(url)).rejects.toThrow(
      "/docs/gone.json: The file cannot be fetched: it answers with HTTP 404.",
    );
  });

  it.each(["../a.json", "/a.json", "/docs2/a.json", "%2e%2e/a.json", "..%252fa.json", "OTHER/docs/a.json"])(
    "does not fetch %s",
    async (reference) => {
      const other = await site({});
      const paths = { "/a": get("first", giving(reference.replace("OTHER", other.origin))) };
      const { origin, log } = await site({ "/docs/api.json": describeApi(paths) });
      await expect(importUrl(`${origin}/docs/api.json`)).rejects.toThrow(
        /api\.json:1:\d+: .* is not fetched/,
      );
      expect([...log, ...other.log]).toEqual(["GET /docs/api.json"]);
    },
  );

  it("keeps the headers through a redirect within the origin, and from another origin", async () => {
    const other = await site({
      "/docs/api.json": describeApi({ "/a": get("first", giving("loan.json")) }),
      "/docs/loan.json": { type: "string" },
    });
    const { origin, log } = await site({
      "/a": redirect("/b"),
      "/b": redirect(`${other.origin}/docs/api.json`),
    });
    await importUrl(`${origin}/a`, { headers });
    expect(log).toEqual([`GET /a Bearer ${SECRET}`, `GET /b Bearer ${SECRET}`]);
    expect(other.log).toEqual(["GET /docs/api.json", "GET /docs/loan.json"]);
  });

  it("loses a credential that it repeats", async () => {
    const { origin } = await site({
      "/api.json": { ...API, info: { title: "Loans", description: `For ${SECRET}.` } },
    });
    const imported = await importUrl(`${origin}/api.json`, { headers });
    expect(JSON.stringify(imported)).not.toContain(SECRET);
    expect(imported.notes.join()).toContain("repeats the value of a header");
  });

  it.each([
    ["X-Credential", SECRET, false],
    ["X-PAT", SECRET, false],
    ["apikey", SECRET, false],
    ["X-Loans", "a1b2c3d4e5f6g7h8i9j0k1", false],
    ["X-Api-Version", "2024-05-01-preview", true],
    ["X-Tenant", "72f988bf-86f1-41af-91ab-2d7cd011db47", true],
  ])("that repeats %s: %s keeps it: %s", async (name, value, isKept) => {
    const { origin } = await site({
      "/api.json": { ...API, info: { title: "Loans", description: `For ${value}.` } },
    });
    const imported = await importUrl(`${origin}/api.json`, { headers: { [name]: value } });
    expect(JSON.stringify(imported).includes(value)).toBe(isKept);
  });

  it.each([
    [{ servers: [{ url: "/api/v1/" }] }, "https://loans.example.com/api/v1"],
    [{ servers: [{ url: "../v2" }] }, "https://loans.example.com/v2"],
    [{ servers: undefined }, "https://loans.example.com"],
    [{ servers: [{ url: "/v1" }, { url: "https://api.example.com" }] }, "https://api.example.com"],
    [
      { openapi: undefined, swagger: "2.0", servers: undefined, basePath: "/v1" },
      "https://loans.example.com/v1",
    ],
  ])("has its relative server resolved: %j", async (members, url) => {
    // A loopback server has no certificate, so this one answer is made up.
    vi.stubGlobal("fetch", async () => Response.json({ ...API, ...members }));
    onTestFinished(() => void vi.unstubAllGlobals());
    const { api } = await compileImported(await importUrl("https://loans.example.com/docs/api.json?key=1"));
    expect(api().servers).toEqual([{ url }]);
  });

  it("keeps only the path of a relative server, if its own address is not https", async () => {
    const { origin } = await site({ "/docs/api.json": { ...API, servers: [{ url: "v1" }] } });
    const { api } = await compileImported(await importUrl(`${origin}/docs/api.json`));
    expect(api().servers).toEqual([{ url: "${{LOANS_SERVER_URL}}/docs/v1" }]);
  });

  it.each([
    ["is missing", undefined, /^Cannot import \S+\/api: it answers with HTTP 404\.$/],
    ["is down", (_, response) => response.writeHead(503).end(), /it answers with HTTP 503\.$/],
    [
      "wants a sign-in",
      (_, response) => response.writeHead(401).end(),
      /wants a sign-in \(HTTP 401\).*--header/,
    ],
    ["leads to a sign-in page", redirect("/login?state=1"), /redirects to \S+\/login, which is a web page/],
    ["redirects for ever", redirect("/api"), /redirects more than 5 times/],
    ["redirects to a file", redirect("file:///api.json"), /no web address/],
    ["is other JSON", { status: "ok" }, /no OpenAPI description .*, and it is no MCP server\.$/],
    ["is broken", JSON.stringify(API).slice(0, -3), /\/api:1:\d+: This is not valid JSON/],
    ["is cut off", (_, response) => response.write("{", () => response.destroy()), /it hung up\.$/],
    ["stops", (_, response) => response.write("{"), /no answer.* within 0\.5 s\.$/, 500],
  ])("gets one line when it %s", async (_, page, message, timeout) => {
    const { origin } = await site({ "/api": page, "/login?state=1": "<!doctype html>\n<p>Sign in" });
    const error = await importUrl(`${origin}/api`, { timeout }).catch((each) => each);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("\n");
  });

  it("is never taken for an MCP server with --as openapi, which is for a URL only", async () => {
    const { origin, log } = await site({});
    await expect(importUrl(`${origin}/api`, { as: "openapi" })).rejects.toThrow("HTTP 404");
    expect(log).toEqual(["GET /api"]);
    await expect(importFiles({ "api.json": API }, "api.json", { as: "openapi" })).rejects.toThrow(
      "--as is for a URL, and the source is a file.",
    );
  });

  it("is measured as it is unpacked", async () => {
    const zipped = gzipSync(" ".repeat(5000));
    const url = new URL(
      await serve((_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(zipped)),
    );
    const onProgress = vi.fn();
    const { response } = await new HttpClient(url, { onProgress }, 4000).request(url);
    await expect(response.text()).rejects.toThrow("more than the limit of 4,000 bytes");
    expect(onProgress).toHaveBeenLastCalledWith(5000);
  });
});

describe("the header flags", () => {
  async function run(start, cwd, ...args) {
    const env = { LOANS_KEY: `${SECRET}\n` };
    const { status, stdout, stderr } = await start(cwd, ["import", "--output", "out", ...args], env);
    return { status, printed: stdout + stderr };
  }

  it("are sent, and neither printed nor stored", async () => {
    const seen = [];
    const origin = await serve((request, response) => {
      seen.push(request.headers.authorization, request.headers["x-key"]);
      response.end(JSON.stringify(API));
    });
    const root = createProject();
    const { status, printed } = await run(
      spawnCli,
      root,
      origin,
      "--header",
      `Authorization: Bearer ${SECRET}:1`,
      "--header-env",
      "X-Key=LOANS_KEY",
    );
    expect([status, ...seen]).toEqual([0, `Bearer ${SECRET}:1`, SECRET]);
    expect(printed + Object.values(readFolder(root)).join()).not.toContain(SECRET);
  });

  it.each([
    [["--header", `Bearer ${SECRET}`], "--header takes 'Name: value'"],
    [["--header", `X-Key: ${SECRET}\nHost: a`], "a character that HTTP cannot send"],
    [["--header-env", `X-Key=${SECRET}`], "The variable for the header X-Key is not set"],
    [["--header-env", "X-Key=NO_SUCH_KEY"], "The variable NO_SUCH_KEY for"],
    [["--header", "X-Key: a", "--header-env", "x-key=LOANS_KEY"], "given twice"],
  ])("are refused without being quoted: %j", async (args, message) => {
    const root = createProject();
    const { origin, log } = await site({});
    const { status, printed } = await run(runCli, root, origin, ...args);
    expect(status).toBe(2);
    expect(printed).toContain(message);
    expect(printed).not.toContain(SECRET);
    expect([...log, ...readdirSync(root)]).toEqual([]);
  });
});
