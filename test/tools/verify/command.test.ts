// The command as the manual and the templates' READMEs show it.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { initProject, startServer } from "../../samples/project.js";
import { spawnCli } from "../../support/command.js";
import { compileProject, fromSource } from "../../support/compile.js";
import { createJsonProject } from "../../support/json-package.js";
import { ROOT } from "../../support/workspace.js";
import { KEY, listen, LOAN, runCommand, servedAt, verify, withKey } from "./twin.js";

const SHOWN = "http://127.0.0.1:3000";
const read = (...path) => readFileSync(join(...path), "utf8");
const replaceIn = (file, from, to) => writeFileSync(file, read(file).replace(from, to));

/** The arguments of the first such command on a page, for a server at `address`. */
function shownIn(page, address) {
  const [, line] = /^npx typespec-copilot verify (.*)/m.exec(page);
  const words = line.replace(SHOWN, new URL(address).origin).replace("<key>", KEY);
  return Array.from(words.matchAll(/"(.*?)"|\S+/g), ([word, quoted]) => quoted ?? word);
}

test("the manual's example is what it prints, and its fix works", async () => {
  const manual = read(ROOT, "docs/verify.md");
  const [wrong, right] = Array.from(manual.matchAll(/```text\n(.*?)```/gs), ([, text]) => text);
  const root = fromSource(/```tsp\n(.*?)```/s.exec(manual)[1]);
  const { origin } = await listen({ results: [{ ...LOAN, url: "https://loans.example.com/loans/1" }] });
  const asShown = (text) => text.replace(origin, SHOWN).replace(/[\d,]+ ms/, "12 ms");
  const { stdout, ...rest } = await spawnCli(root, ["verify", ...shownIn(manual, origin)]);
  expect([asShown(stdout), rest]).toEqual([wrong, { status: 1, stderr: "" }]);

  replaceIn(join(root, "main.tsp"), /(?<=op list\(\): ).*(?=;)/, /`list` returns `(.*?)`/.exec(manual)[1]);
  const { text, said } = await verify(root, { server: origin });
  expect([asShown(text), said]).toEqual([expect.stringContaining(right), []]);
});

describe("the api template", () => {
  const headers = { "x-api-key": KEY };
  let server;
  beforeAll(async () => {
    server = await startServer(initProject("api"), { API_KEY: KEY });
  });
  afterAll(() => server?.stop());

  test("passes the command of its README", async () => {
    const root = initProject("api");
    const { status, stdout, stderr } = await runCommand(
      root,
      shownIn(read(root, "README.md"), server.address),
    );
    expect([status, stderr, stdout.includes(KEY)]).toEqual([0, "", false]);
    expect(stdout).toMatch(/\[1\] Printer jams \| .* \| https:\/\/helpdesk\.example\.com\/tickets\/1\n/);
    expect(stdout).toContain("1 function called, 1 skipped: no errors, no warnings.");
  });

  test("opens a ticket when that is asked for", async () => {
    const args = { title: "No sound", details: "Since Monday." };
    const options = { server: server.address, headers, functions: ["openTicket"], allowWrites: true, args };
    expect(await verify(initProject("api"), options)).toMatchObject({
      functions: [{ status: 201, citations: [{ title: "No sound", url: expect.stringMatching(/\/4$/) }] }],
      said: [],
    });
  });

  test("has each fault on the line that declares it, once its type lacks the wrapper", async () => {
    const root = initProject("api");
    replaceIn(join(root, "tickets.tsp"), /\{\s+tickets: Ticket\[\];\s+\}/, "Ticket[]");
    replaceIn(join(root, "main.tsp"), "$.tickets", "$");
    const { all } = await verify(root, { server: server.address, headers });
    const lineOf = (start) => {
      const { file, line } = all.find(({ message }) => message.startsWith(start));
      return read(file).split("\n")[line - 1].trim();
    };
    expect(["$ is an object with tickets", "$.title found", "${title} found"].map(lineOf)).toEqual([
      "op search(",
      'title: "$.title",',
      expect.stringContaining('"text": "${title}"'),
    ]);
  });

  test("has a wrong property on its own line", async () => {
    const root = initProject("api");
    replaceIn(join(root, "tickets.tsp"), "id: int32;", "id: string;");
    const { all } = await verify(root, { server: server.address, headers, args: { text: "VPN" } });
    expect(all).toMatchObject([{ message: "$.tickets[0].id is 2, and the type says a text." }]);
    expect(read(all[0].file).split("\n")[all[0].line - 1]).toBe("  id: string;");
  });
});

test("the mcp template passes the command of its README, and books a room when that is asked for", async () => {
  const root = initProject("mcp");
  const sdk = "node_modules/@modelcontextprotocol";
  mkdirSync(join(root, "node_modules"));
  symlinkSync(join(ROOT, sdk), join(root, sdk), "junction");
  const { outputDir } = await compileProject(root);
  const { address, stop } = await startServer(root);
  onTestFinished(stop);
  const { status, stdout, stderr } = await spawnCli(root, [
    "verify",
    ...shownIn(read(root, "README.md"), address),
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/\[1\] Maple .*\n.*\[2\] Oak .*\n\nbookRoom: skipped.*\n\n.*no errors, no warnings/);

  const args = { name: "Oak", date: "2030-01-31", hour: "10" };
  const book = () => verify(outputDir, { server: address, functions: ["bookRoom"], allowWrites: true, args });
  expect(await book()).toMatchObject({ functions: [{ citations: [{ title: "Oak" }] }], all: [] });
  expect((await book()).said).toEqual([
    "error: The tool reported an error (isError): Oak is taken at that hour.",
  ]);
});

test("JSON is alone on standard output, and a warning ends with 0", async () => {
  const { origin, requests } = await listen();
  const args = ["--format", "json", "--header-env", "X-Key=LOANS_KEY"];
  const { status, stdout, stderr } = await runCommand(createJsonProject(servedAt(origin, withKey())), args, {
    LOANS_KEY: KEY,
  });
  expect([status, stderr]).toEqual([0, `Calling ${origin}/, with your header x-key.\n\n`]);
  expect(JSON.parse(stdout)).toMatchObject({
    servers: [{ url: `${origin}/`, findings: [] }],
    functions: [
      { name: "list", findings: [{ severity: "warning", code: "sign-in", file: "appPackage/plugin.json" }] },
    ],
    findings: [],
  });
  expect(requests[0].headers["x-key"]).toBe(KEY);
});

test.each([
  [["--allow-writes"], "--allow-writes needs --function"],
  [["--arg", "id"], "--arg takes NAME=VALUE."],
  [["--function", "none"], 'The package has no function "none".'],
])("%j ends with 2, before any call", async (args, message) => {
  const { origin, requests } = await listen();
  const { status, stdout, stderr } = await runCommand(createJsonProject(servedAt(origin)), args);
  expect([status, stdout, stderr, requests]).toEqual([
    2,
    "",
    expect.stringContaining(`error: ${message}`),
    [],
  ]);
});
