// Each kind of package that can be named.
import { cpSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CommandError } from "../../../dist/src/tools/terminal.js";
import { initProject } from "../../samples/project.js";
import {
  compileSource,
  fromSource,
  HEADER,
  readFolder,
  SERVICE,
  withOperations,
  writeFiles,
} from "../../support/compile.js";
import { createJsonProject, createZip } from "../../support/json-package.js";
import { ROOT } from "../../support/workspace.js";
import { listen, LOAN, raw, verify } from "./twin.js";

const LIST = "/** Lists loans. */ op list(): { title: string; url: url }[];";
const CALLED = { functions: [{ name: "list", status: 200, citations: [LOAN] }], said: [] };

test("a zip, whose findings are on the lines of its files", async () => {
  const { all } = await verify(await createZip(), { server: (await listen([{ ...LOAN, title: 1 }])).origin });
  expect(all).toMatchObject([
    { code: "type", file: expect.stringMatching(/app\.zip\/openapi\.json$/), line: expect.any(Number) },
  ]);
});

test("a TypeSpec project, into which nothing is written", async () => {
  const root = fromSource(withOperations(LIST));
  expect(await verify(root, { server: (await listen()).origin })).toMatchObject(CALLED);
  expect(Object.keys(readFolder(root))).toEqual(["main.tsp"]);
});

test.each([
  ["an agent", withOperations(LIST)],
  ["a plugin alone", `${SERVICE} namespace Loans { ${LIST} }`],
])("the output folder of %s", async (_, source) => {
  const { outputDir } = await compileSource(source);
  expect(await verify(outputDir, { server: (await listen()).origin })).toMatchObject(CALLED);
});

const twoAgents = (operations, first, second) => `${SERVICE} namespace Loans { ${operations} }
  @agent("Desk", "Helps.") @instructions("Help.") @useAction(Loans) ${first} namespace Desk {}
  @agent("Shelf", "Helps.") @instructions("Help.") @useAction(Loans) ${second} namespace Shelf {}`;
const RENEW = "/** Renews all loans. */ @post op renew(): void;";
const WRITE = { functions: ["renew"], allowWrites: true };

test("two agents write once with a function that they share", async () => {
  const { origin, requests } = await listen();
  const source = twoAgents(
    "/** Renews all loans. */ @post @responseSemantics op renew(): { title: string; url: url }[];",
    "",
    '@app(#{ validDomains: #["shelf.example.org"] })',
  );
  const { functions } = await verify(fromSource(source), { ...WRITE, server: origin });
  expect([requests.length, functions[1].skipped]).toEqual([1, "It may write, and has been called once."]);
});

test("two agents on two versions of an API are each held to their own", async () => {
  const source = `import "@typespec/versioning"; ${HEADER} using Versioning;
    ${SERVICE} @versioned(V) namespace Loans {
      enum V { v1, v2 }
      model Loan { title: string; url: url; @added(V.v2) due: string }
      /** Lists loans. */ op list(): Loan[];
    }
    ${["Desk", "Shelf"].map((name, index) => `@agent("${name}", "Helps.") @instructions("Help.") @useAction(Loans) @useDependency(Loans.V.v${index + 1}) namespace ${name} {}`).join("\n")}`;
  const { functions, text } = await verify(fromSource(source), { server: (await listen()).origin });
  expect(functions).toMatchObject([
    { app: "Desk", findings: [] },
    {
      app: "Shelf",
      findings: [
        { message: expect.stringContaining("due is missing"), file: expect.stringMatching(/main\.tsp$/) },
      ],
    },
  ]);
  expect(text).toContain("list (Shelf): GET");
});

test("--env needs only what a call does, in a project that is not provisioned", async () => {
  const root = initProject("api");
  const { origin, requests } = await listen(raw(401));
  writeFiles(root, { "env/.env.dev": `TEAMSFX_ENV=dev\nTICKETS_URL=${origin}/api\n` });
  const { all } = await verify(root, { env: "dev" });
  expect(requests[0].url).toMatch(/^\/api\/tickets/);
  expect(all[0]).toMatchObject({ code: "sign-in", file: expect.stringMatching(/\.tsp$/) });
});

test("two agents do not write to a server each", async () => {
  const source = twoAgents(RENEW, "", '@useServer(Loans, "https://staging.example.com")');
  await expect(verify(fromSource(source), WRITE)).rejects.toThrow(
    /several servers.*verify the zip of one agent\.$/,
  );
});

test("a message extension, whose results are not held to the model's limits", async () => {
  const source = `/** Finds books. */ @service(#{ title: "Books" }) @server("https://books.example.com") @messageExtension
    namespace Books {
      /** Finds books by title. */ @searchCommand
      op findBook(/** Words. */ @query title: string): { books: { title: string }[] };
    }`;
  const answer = ({ url }) =>
    url.endsWith("Emma") ? { books: Array(30).fill({ title: "Emma" }) } : { items: [] };
  const { origin: server } = await listen(answer);
  const root = fromSource(source);
  const right = await verify(root, { server, args: { title: "Emma" } });
  expect([right.said, right.functions[0].items, right.functions[0].citations[0]]).toEqual([
    [],
    30,
    { title: "Emma" },
  ]);
  expect((await verify(root, { server, args: { title: "Other" } })).said).toEqual([
    expect.stringMatching(/^error: \$\.books is missing/),
    expect.stringMatching(/^error: .* found nothing, so there are no results\. The results path starts/),
  ]);
});

test("a package whose description is not at hand", async () => {
  const { said, functions } = await verify(createJsonProject({ "openapi.json": null }));
  expect(functions[0].skipped).toMatch(/^The package does not say how to call it/);
  expect(said).toEqual([
    expect.stringMatching(/^warning: A part of the package could not be read/),
    expect.stringMatching(/^error: Nothing/),
  ]);
});

test.each([
  ["a path that is not there", () => join(createJsonProject(), "none"), /there is no such folder or file/],
  ["a manifest that is no JSON", () => createJsonProject({ "manifest.json": "{" }), /so nothing is called/],
  ["a source with an error", () => fromSource("model A { b: None }"), /so nothing is called.*main\.tsp:1:/s],
])("%s is refused", async (_, create, message) => {
  const error = await verify(create()).catch((thrown) => thrown);
  expect([error instanceof CommandError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test("a project whose own copy is older than the command says so", async () => {
  const root = fromSource(withOperations(LIST));
  const copy = join(root, "node_modules/typespec-copilot");
  mkdirSync(copy, { recursive: true });
  for (const name of ["package.json", "lib", "dist/src", "dist/icons"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  rmSync(join(copy, "dist/src/tools/verify"), { recursive: true });
  await expect(verify(root)).rejects.toThrow("older than verify. Update it, or verify its zip.");
});
