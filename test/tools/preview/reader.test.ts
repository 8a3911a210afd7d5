// What a reader has done, and where they are, outlives each change to the project.
import { expect, test } from "vitest";
import { AGENT, withOperations } from "../../support/compile.js";
import { describeInBrowser, functionPanel, openFile, openServed, paste, texts } from "./browser.js";
import { desk, edit, fromSample, fromSource, subjectsOf } from "./project.js";

const EMMA = { loans: [{ title: "Emma", author: "Austen", url: "https://library.example.com/1" }] };
const topOf = async (locator) => (await locator.boundingBox()).y;

describeInBrowser("the reader's place", () => {
  test.each([1280, 390])("stays at %i px as errors come and go, which the page says", async (width) => {
    const root = fromSample("api");
    const { page, faults } = await openServed(root, { viewport: { width, height: 700 } });
    const box = functionPanel(page, "openTicket").locator("textarea");
    await box.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const top = await topOf(box);

    edit(root, "tickets.tsp", "using Http", "using Htp");
    const status = page.getByRole("link", { name: "this page is out of date" });
    await status.waitFor();
    expect(Math.abs((await topOf(box)) - top)).toBeLessThan(2);
    const isOnTop = await status.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2) === element;
    });
    expect(isOnTop).toBe(true);

    const link = functionPanel(page, "openTicket").locator(".citation a");
    await link.focus();
    const linkTop = await topOf(link);
    edit(root, "tickets.tsp", "using Htp", "using Http");
    await status.waitFor({ state: "detached" });
    expect(Math.abs((await topOf(link)) - linkTop)).toBeLessThan(2);
    expect(await link.evaluate((element) => element === document.activeElement)).toBe(true);
    expect(faults).toEqual([]);
  });

  test("in a long list of contents stays, and its links open what is folded", async () => {
    const operations = Array.from(
      { length: 60 },
      (_, n) => `/** Reads ${n}. */ @route("r${n}") op read${n}(): string;`,
    );
    const root = fromSource(withOperations(operations.join(" ")));
    const { page } = await openServed(root);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await page.locator("main:focus").count()).toBe(1);

    const entry = page.getByRole("link", { name: "read55" });
    await entry.click();
    await page.getByText("Reads 55.").first().waitFor();
    const top = await topOf(entry);
    edit(root, "main.tsp", "Reads 55.", "Reads more.");
    await page.getByText("Reads more.").first().waitFor();
    expect(await topOf(entry)).toBe(top);
  });
});

describeInBrowser("a pasted response", () => {
  test("outlives an example, a reload, another agent and a new name", async () => {
    const root = desk();
    const { page, faults } = await openServed(root);
    const list = functionPanel(page, "listLoans");
    await paste(list, EMMA);
    await list.getByLabel("Example").selectOption({ label: "No loans" });
    expect(await texts(list, ".citation-title")).toEqual([]);
    await list.getByRole("button", { name: "Bring back your response" }).click();
    expect(await texts(list, ".citation-title")).toEqual(["Emma"]);

    await page.reload();
    expect(await texts(list, ".citation-title")).toEqual(["Emma"]);

    edit(
      root,
      "main.tsp",
      "@permissions\n",
      '@agent("Other", "Helps.") @instructions("Help.") namespace Other {}\n@permissions\n',
    );
    await page.getByLabel("Show").selectOption({ label: "Library desk" });
    expect(await texts(list, ".citation-title")).toEqual(["Emma"]);

    edit(root, "main.tsp", "op listLoans", "op myLoans");
    const renamed = functionPanel(page, "myLoans");
    await renamed.getByRole("button", { name: "Bring back your response of listLoans" }).click();
    expect(await texts(renamed, ".citation-title")).toEqual(["Emma"]);
    expect(await texts(page, ".offers button")).toEqual([]);
    expect(faults).toEqual([]);
  });

  test("is not shown for another agent that has the same function", async () => {
    const [first] = await subjectsOf(desk());
    const { page } = await openFile([first, { ...first, id: "other", name: { text: "Other" } }]);
    const list = functionPanel(page, "listLoans");
    const sampleTitles = await texts(list, ".citation-title");
    await paste(list, EMMA);
    await page.getByLabel("Show").selectOption({ label: "Other" });
    expect(await texts(list, ".citation-title")).toEqual(sampleTitles);
    expect(await texts(page, ".offers button")).toEqual([]);
    await page.getByLabel("Show").selectOption({ index: 0 });
    expect(await texts(list, ".citation-title")).toEqual(["Emma"]);
  });

  test("that is an error is named, and one in an event stream is read", async () => {
    const subjects = await subjectsOf(desk());
    subjects[0].actions[0].kind = "mcp";
    const list = functionPanel((await openFile(subjects)).page, "listLoans");
    const outcomeOf = async (text) => (
      await paste(list, text),
      texts(list, ".label-row [role=status], .findings .problem, .citation-title")
    );
    const content = (text) => [{ type: "text", text }];
    expect(await outcomeOf("HTTP/1.1 401 Unauthorized\n\nThe key has expired")).toEqual([
      "An error",
      "The server answered HTTP 401 Unauthorized. The key has expired",
    ]);
    expect(await outcomeOf({ isError: true, content: content("No such reader") })).toEqual([
      "An error",
      "The tool reported an error (isError). No such reader",
    ]);
    expect(await outcomeOf({ jsonrpc: "2.0", id: 1, error: { code: -32602, message: "Bad date" } })).toEqual([
      "An error",
      "The server answered with the JSON-RPC error -32602. Bad date",
    ]);
    const reply = JSON.stringify({
      jsonrpc: "2.0",
      id: 1,
      result: { content: content(JSON.stringify(EMMA)) },
    });
    expect(
      await outcomeOf(`: ping\n\ndata:\n\ndata: {"jsonrpc":"2.0","method":"ping"}\n\ndata: ${reply}`),
    ).toEqual(["1 citation", "Emma"]);
  });

  test("has its problems listed before its notes", async () => {
    const list = functionPanel((await openFile(await subjectsOf(desk()))).page, "listLoans");
    await paste(list, { loans: Array(11).fill({}) });
    const levels = await list
      .locator(".findings li")
      .evaluateAll((items) => items.map(({ className }) => className));
    expect(levels.join(" ")).toMatch(/^(problem )+(note ?)+$/);
  });
});

describeInBrowser("the language", () => {
  test("is followed by the reach tables, and outlives a visit to an agent that lacks it", async () => {
    const root = fromSample("multi-agent");
    edit(root, "main.tsp", '"Book orders"', '#{ default: "Book orders", fr: "Commandes" }');
    edit(root, "main.tsp", '"Library desk"', '#{ default: "Library desk", fr: "Accueil" }');
    edit(
      root,
      "main.tsp",
      "namespace Desk {",
      `namespace Desk {} ${AGENT} namespace Plain {} namespace Desk {`,
    );
    const { page } = await openFile(await subjectsOf(root));
    await page.getByLabel("Language").selectOption("fr");
    await page.getByLabel("Show").selectOption({ label: "Desk" });
    await page.getByLabel("Show").selectOption({ index: 0 });
    expect(await page.innerText("h1")).toBe("Accueil");
    expect(await page.innerText("#writes")).toContain("Through the worker agent Commandes");
    expect(await page.innerText("#reach")).not.toContain("Book orders");
  });

  test("is followed by a message extension's functions and hosts", async () => {
    const root = fromSource(`
      @service @server("https://books.example.com") @messageExtension
      @actions(#{ nameForHuman: #{ default: "Books", fr: "Livres" }, descriptionForHuman: #{ default: "Finds books.", fr: "Trouve des livres." } })
      namespace Books { /** Finds. */ @searchCommand op find(/** Words. */ @query title: string): { title: string }[]; }`);
    const { page } = await openFile(await subjectsOf(root));
    await page.getByLabel("Language").selectOption("fr");
    expect(await texts(page, ".action :is(h3, p)")).toEqual(["Livres", "Trouve des livres."]);
    expect(await page.innerText("#hosts")).toContain("Livres (API)");
  });
});
