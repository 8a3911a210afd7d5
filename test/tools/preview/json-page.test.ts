// The samples and the page of a JSON package.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findSource, readSource } from "../../../dist/src/tools/preview/source.js";
import { writeFiles } from "../../support/compile.js";
import { createJsonProject, packageFiles } from "../../support/json-package.js";
import { describeInBrowser, functionPanel, openServed, texts } from "./browser.js";

const EMMA = [{ title: "Emma", url: "https://library.example.org/1" }];
const withGet = (get) => ({ paths: { "/loans": { get } } });
const answering = (media) => ({ responses: { 200: { content: { "application/json": media } } } });
const withLoan = (Loan) => ({ components: { schemas: { Loan } } });

async function samplesOf(description) {
  const { subjects } = await readSource(findSource(createJsonProject({ "openapi.json": description })));
  return subjects[0].actions[0].functions[0].samples;
}

describe("a response", () => {
  test.each([
    ["an example", withGet(answering({ example: EMMA })), "opExample"],
    ["an example that is JSON in a text", withGet(answering({ example: JSON.stringify(EMMA) })), "opExample"],
    [
      "a reference to an example",
      {
        ...withGet(answering({ examples: { one: { $ref: "#/components/examples/Emma" } } })),
        components: { examples: { Emma: { value: EMMA } } },
      },
      "opExample",
    ],
    [
      "Swagger's examples",
      {
        ...{ openapi: null, servers: null, components: null, swagger: "2.0", host: "library.example.org" },
        ...withGet({ responses: { 200: { content: null, examples: { "application/json": EMMA } } } }),
      },
      "opExample",
    ],
    ["a list's schema", { components: { schemas: { Loans: { example: EMMA } } } }, "example"],
    ["an object's schema", withLoan({ examples: EMMA }), "example"],
    [
      "the schemas of properties",
      withLoan({
        properties: { title: { example: "Emma" }, url: { examples: [EMMA[0].url] }, renewals: null },
      }),
      "example",
    ],
  ])("is taken from %s", async (_, description, responseOrigin) => {
    expect(await samplesOf(description)).toMatchObject([{ response: EMMA, responseOrigin }]);
  });

  test("is made up when only a failure has an example, or the example is elsewhere", async () => {
    const { responses } = answering({ examples: { far: { externalValue: "https://example.com/a.json" } } });
    const failure = { description: "None.", content: { "application/json": { example: { error: 1 } } } };
    expect(await samplesOf(withGet({ responses: { ...responses, 404: failure } }))).toMatchObject([
      { response: [{ title: "Sample title 1" }, { title: "Sample title 2" }], responseOrigin: "made-up" },
    ]);
  });

  test("goes with the inputs of the same name", async () => {
    const examples = { none: { value: "B" }, some: { value: "A" } };
    const samples = await samplesOf(
      withGet({
        parameters: [{ name: "shelf", in: "query", schema: { type: "string" }, examples }],
        ...answering({ examples: { some: { summary: "A loan", value: EMMA }, none: { value: [] } } }),
      }),
    );
    expect(samples).toMatchObject([
      { title: "A loan", inputs: { shelf: "A" }, response: EMMA },
      { title: "none", inputs: { shelf: "B" }, response: [] },
    ]);
  });
});

describeInBrowser("the page of a JSON package", () => {
  test("calls a bot an app, and says beside the figures and the tables what they leave out", async () => {
    const bots = [{ botId: "3f2b8c1e-5d4a-4c6b-9e7f-0a1b2c3d4e5f", scopes: ["personal"] }];
    const { page } = await openServed(createJsonProject({ "manifest.json": { copilotAgents: null, bots } }));
    expect(await texts(page, "#contents > ul > li > a")).toEqual(["App", "Reach"]);
    const gap = expect.stringContaining("has a bot");
    expect(await texts(page, "#tiles + .gap, #reach .gap")).toEqual([gap, gap]);
  });

  test("says over the tables that a description was not read", async () => {
    const runtimes = [{ spec: { url: "https://library.example.org/openapi.json" } }];
    const { page } = await openServed(createJsonProject({ "plugin.json": { runtimes } }));
    expect(await texts(page, "#reach .gap")).toEqual([expect.stringContaining("may reach more")]);
  });

  test("draws its cards, speaks of no TypeSpec, and follows its files", async () => {
    const card = (text) => ({ type: "AdaptiveCard", version: "1.5", body: [{ type: "TextBlock", text }] });
    const response_semantics = {
      data_path: "$",
      properties: { title: "$.title", url: "$.url" },
      static_template: { file: "card.json" },
    };
    const changes = {
      "openapi.json": withGet(answering({ example: EMMA })),
      "plugin.json": { functions: [{ capabilities: { response_semantics } }] },
      "card.json": card("Borrowed: ${title}"),
    };
    const folder = join(createJsonProject(changes), "appPackage");
    const { page, faults } = await openServed(folder);
    const list = functionPanel(page, "list");
    await list.getByText("Borrowed: Emma").waitFor();
    await list.getByText("From the operation's example").waitFor();
    expect(await page.innerText("#hosts")).toContain("library.example.org");

    writeFiles(folder, { "card.json": card("Due: ${title}") });
    await list.getByText("Due: Emma").waitFor();

    writeFiles(folder, { "plugin.json": '{\n  "functions": oops\n}' });
    await page.locator(".problems.failed").waitFor();
    expect((await texts(page, ".problems li"))[0]).toContain("appPackage/plugin.json:2:16");
    expect(await page.innerText(".problems summary")).toMatch(/fails its check.*the last version/s);
    expect(await list.getByText("Due: Emma").count()).toBe(1);
    expect(await page.innerText("body")).not.toMatch(/compile|@[a-z]/);

    writeFiles(folder, { "plugin.json": packageFiles(changes)["plugin.json"] });
    await page.locator(".problems.failed").waitFor({ state: "detached" });
    expect(faults).toEqual([]);
  });
});
