import { renameSync, rmSync } from "node:fs";
import { request } from "node:http";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findEntry } from "../../../dist/src/tools/project/entry.js";
import { serve } from "../../../dist/src/tools/preview/index.js";
import { AGENT, createProject, HEADER, writeFiles } from "../../support/compile.js";
import { describeInBrowser, functionPanel, openServed, paste, texts } from "./browser.js";
import { desk, edit, fromSource } from "./project.js";

describe("the server", () => {
  let root, server, port;
  beforeAll(async () => {
    root = desk();
    server = await serve(findEntry(root), {}, () => undefined);
    ({ port } = new URL(server.url));
  });
  afterAll(() => server.close());

  const ask = (path, { host = `127.0.0.1:${port}`, method = "GET" } = {}) =>
    new Promise((resolve, reject) => {
      request({ host: "127.0.0.1", port, path, method, headers: { host } }, async (response) =>
        resolve({ status: response.statusCode, body: (await response.toArray()).join("") }),
      )
        .on("error", reject)
        .end();
    });

  test("gives the page under both names of loopback", async () => {
    expect(server.url).toBe(`http://127.0.0.1:${port}/`);
    for (const name of ["127.0.0.1", "localhost"])
      expect((await ask("/?a", { host: `${name}:${port}` })).body.slice(0, 1000)).toContain(
        "<title>Library desk",
      );
  });

  test("answers no other host name", async () => {
    const hosts = [
      `example.com:${port}`,
      `localhost.example.com:${port}`,
      `localhost:${port}@example.com`,
      "localhost",
      "localhost:1",
    ];
    for (const host of hosts)
      for (const path of ["/", "/events"]) expect((await ask(path, { host })).status).toBe(403);
  });

  test("serves no file by path, and takes nothing in", async () => {
    const paths = [
      "/main.tsp",
      "/cards/loan.json",
      "/page.js",
      `/../${encodeURI(basename(root))}/main.tsp`,
      "/%2e%2e/main.tsp",
      "//",
      "/%",
    ];
    for (const path of [...paths, encodeURI(join(root, "main.tsp"))])
      expect((await ask(path)).status).toBe(404);
    expect((await ask("/", { method: "POST" })).status).toBe(405);
  });

  test("says so when its port is taken", async () => {
    await expect(serve(findEntry(root), { port: Number(port) }, () => undefined)).rejects.toThrow(
      `Port ${port} is in use.`,
    );
  });
});

describeInBrowser("the served page", () => {
  test("follows the source, a card and the instructions, and keeps what was pasted", async () => {
    const root = desk();
    const { page, faults } = await openServed(root);
    const list = functionPanel(page, "listLoans");
    await paste(list, { loans: [{ title: "Emma", author: "Austen", url: "https://library.example.com/1" }] });

    edit(root, "main.tsp", "Library desk", "Front desk");
    await page.getByRole("heading", { name: "Front desk" }).waitFor();
    edit(root, "cards/loan.json", "Written by", "A book by");
    await list.getByText("A book by Austen").waitFor();
    writeFiles(root, { "instructions.tmp": "Saved by renaming." });
    renameSync(join(root, "instructions.tmp"), join(root, "instructions.md"));
    await page.getByText("Saved by renaming.").waitFor();

    expect(await list.locator("textarea:focus").inputValue()).toContain("Emma");
    expect(faults).toEqual([]);
  });

  test("shows a compile error on its line, over the last version, until it is mended", async () => {
    const root = fromSource(`${AGENT}\nnamespace Desk {}\n`);
    const { page } = await openServed(root);
    edit(root, "main.tsp", "{}", "{\n  op list is Missing.list;\n}");
    await page.locator(".problems.failed").waitFor();
    expect((await texts(page, ".problems li"))[0]).toBe(
      "error main.tsp:3:14 invalid-ref Unknown identifier Missing op list is Missing.list;",
    );
    expect((await texts(page, ".problems mark"))[0]).toBe("Missing");
    expect(await texts(page, "h1, .status")).toEqual([
      "Does not compile, so this page is out of date",
      "Desk",
    ]);

    edit(root, "main.tsp", "op list is Missing.list;", "");
    await page.locator(".problems.failed").waitFor({ state: "detached" });
  });

  test("starts on a broken project, and sees files in folders that come, go and come again", async () => {
    const root = fromSource(
      '@agent("Desk", "Helps.") @instructions(#{ file: "texts/new/a.md" }) namespace Desk;',
    );
    const { page } = await openServed(root);
    for (const text of ["First text.", "Second text."]) {
      await page.getByText("typespec-copilot/missing-file").waitFor();
      writeFiles(root, { "texts/new/a.md": text });
      await page.locator(".instructions").getByText(text).waitFor();
      rmSync(join(root, "texts"), { recursive: true });
    }
    rmSync(join(root, "main.tsp"));
    await page.getByText("file-not-found").waitFor();
    expect(await page.innerText(".problems summary")).toContain("the last version");
  });

  test("follows a source outside the project's folder", async () => {
    const root = createProject({
      "agent/main.tsp": `import "../shared/name.tsp"; ${HEADER} @agent(name, "Helps.") @instructions("Help.") namespace Desk;`,
      "shared/name.tsp": 'const name = "Old";',
    });
    const { page } = await openServed(join(root, "agent"));
    edit(root, "shared/name.tsp", "Old", "New");
    await expect.poll(() => page.innerText("h1")).toBe("New");
  });
});
