import { beforeAll, expect, test } from "vitest";
import { AGENT, withOperations } from "../../support/compile.js";
import { describeInBrowser, functionPanel, openFile, openServed, paste, texts } from "./browser.js";
import { desk, fromSample, fromScenario, fromSource, subjectsOf } from "./project.js";

let subjects;
beforeAll(async () => void (subjects = await subjectsOf(desk())));

describeInBrowser("the agent", () => {
  test("is shown as its users will meet it, in a page that says what it is and loads nothing", async () => {
    const { page, faults } = await openFile(subjects);
    expect(await texts(page, ".notice")).toEqual(["This is a preview. It runs no model and calls no API."]);
    expect(await texts(page, "h1, .description, .starters li")).toEqual([
      "Library desk",
      "Finds and renews your loans.",
      "Due soon Which loans are due this week?",
    ]);
    expect(await page.innerText(".welcome")).toContain("Due dates can lag by an hour.");
    expect(await page.$eval(".icon", (icon) => icon.decode().then(() => icon.naturalWidth))).toBe(192);
    expect(await texts(page, ".instructions :is(h4, strong)")).toEqual(["Loans", "before"]);
    const length = [...subjects[0].instructions].length;
    expect(await texts(page, ".length")).toEqual([`${length} of 8,000 characters`]);
    expect(faults).toEqual([]);
  });

  test("is shown in each of its languages", async () => {
    const { page } = await openFile(subjects);
    await page.getByLabel("Language").selectOption("ar");
    expect(await texts(page, "h1, .starter-title")).toEqual(["مكتب المكتبة", "يحين قريبا"]);
    expect(await page.$eval("h1", (name) => [name.lang, getComputedStyle(name).direction])).toEqual([
      "ar",
      "rtl",
    ]);
    expect(await texts(functionPanel(page, "renewLoan"), ".dialog-title")).toEqual(["تجديد"]);
  });

  test("shows by how much its instructions are too long, beside the error", async () => {
    const { page } = await openServed(
      fromSource(`@agent("Desk", "Helps.") @instructions("${"a ".repeat(4100)}b") namespace Desk;`),
    );
    expect(await texts(page, ".over .length")).toEqual(["8,201 of 8,000 characters, 201 too many"]);
    expect(await page.innerText(".problems")).toContain("The project does not compile");
  });

  test("lists its skills and connectors, and their scripts and servers in its reach", async () => {
    const { page, faults } = await openFile(await subjectsOf(fromScenario("skills")));
    expect(await texts(page, "#skills :is(h3, .badge), #connectors h3")).toEqual([
      "renew-loans",
      "This agent",
      "Copilot Chat and Cowork",
      "Catalogue",
    ]);
    expect(await texts(page, "#scripts tbody :is(th, td)")).toEqual(["scripts/due.py", "renew-loans"]);
    expect(await page.innerText("#knowledge")).toContain("All Microsoft Fabric data");
    await page.getByLabel("Show").selectOption({ label: "Library tools" });
    expect(await texts(page, "h1, section > h2")).toEqual(["Library tools", "Skills", "Connectors", "Reach"]);
    expect(await page.innerText("#hosts")).toMatch(/events.example.com\s+Events \(connector\)\s+No sign-in/);
    expect(await page.innerText("#writes")).toContain("Any tool");
    expect(faults).toEqual([]);
  });

  test("can be chosen among several", async () => {
    const { page } = await openFile(await subjectsOf(fromScenario("several-agents")));
    expect(await texts(page, "h1, .function h4")).toEqual(["Library desk", "listLoans"]);
    expect(await page.innerText("#writes")).toContain("Through the worker agent Renewals");
    await page.getByLabel("Show").selectOption({ label: "Renewals" });
    expect(await texts(page, "h1, .function h4")).toEqual(["Renewals", "renewLoan"]);
  });

  test.each([
    ["mcp", "Copilot asks this server for its tools at run time"],
    ["office-addin", "Runs in the open document"],
    ["message-extension", "New books"],
    ["no-agent", "This project has no agent"],
    ["agent-features", "T_5b7c9e0d-93be-4c07-8a21-6d1f0a524f13"],
  ])("of the kind %s is shown without a fault", async (name, text) => {
    const { page, faults } = await openFile(await subjectsOf(fromScenario(name)));
    expect(await page.innerText("main")).toContain(text);
    expect([...faults, ...(await texts(page, ".findings .problem"))]).toEqual([]);
  });
});

describeInBrowser("a function", () => {
  test("shows what the model is told, and what the user is asked", async () => {
    const { page } = await openFile(subjects);
    expect(await texts(page, ".function summary")).toEqual([
      "listLoans GET /loans",
      "renewLoan POST /loans/{id}/renew",
      "rateLoan PUT /loans/{id}/stars",
    ]);
    const [list, renew] = [functionPanel(page, "listLoans"), functionPanel(page, "renewLoan")];
    expect(await texts(list, ".prompt :is(p, dt, dd)")).toEqual([
      "Lists the reader's loans.",
      "overdue boolean · in query · optional",
      "Only those that are overdue.",
      "Use it before any renewal.",
    ]);
    expect(await list.innerText()).toContain("On first use only");
    expect(await renew.innerText()).toContain("Before every call");
    expect(await texts(renew, ".dialog")).toEqual(["Renew Renew loan L-7? Confirm Cancel"]);
  });

  test("fills a confirmation from lists and objects, and names what it cannot fill", async () => {
    const changed = structuredClone(subjects);
    const { confirmation, samples } = changed[0].actions[0].functions[1];
    const paths = [".books.size", ".books[0].title | strip", "['books'].last.title", ".shelf"];
    confirmation.body = { text: paths.map((path) => `{{ function.parameters${path} }}`).join(", ") };
    samples[0].inputs = { books: [{ title: "Emma" }, { title: "*Ulysses*" }] };
    const renew = functionPanel((await openFile(changed)).page, "renewLoan");
    expect(await texts(renew, ".dialog .markdown, .findings li")).toEqual([
      "2, Emma, *Ulysses*, {{ function.parameters.shelf }}",
      "{{ function.parameters.shelf }} found nothing in the inputs.",
    ]);
  });

  test("draws citations and cards from its examples, or from data that it labels as made up", async () => {
    const { page } = await openFile(subjects);
    const [list, renew] = [functionPanel(page, "listLoans"), functionPanel(page, "renewLoan")];
    expect(await texts(list, ".editor .badge")).toEqual(["From @opExample"]);
    expect(await list.getByRole("link", { name: "Moby-Dick" }).getAttribute("href")).toBe(
      "https://library.example.com/7",
    );
    expect(await texts(list, ".ac-adaptiveCard .ac-textBlock")).toEqual(["Moby-Dick", "Written by Melville"]);
    await list
      .getByRole("button", { name: "Open" })
      .or(list.getByRole("link", { name: "Open" }))
      .click();
    expect(await texts(list, ".card-outcome")).toEqual(["Opens https://library.example.com/7"]);

    await list.getByLabel("Example").selectOption({ label: "No loans" });
    expect(await texts(list, ".findings li, .result")).toEqual([
      "$.loans is an empty list, so there are no results.",
    ]);
    expect(await texts(renew, ".editor .badge, .citation-title")).toEqual([
      "Made up from the types",
      "Sample title 1",
    ]);
  });

  test("makes up data within the bounds of its types", async () => {
    const source = withOperations(`@minValue(1900) scalar year extends int32;
      /** Gets. */ op get(): {
        years: year[];
        @minValue(100) seats: int32 | null;
        @maxValueExclusive(0) debt: int32;
        @minValue(0) @maxValue(1) share: float64;
        @minValueExclusive(50) price: float64;
        @maxLength(3) currency: string;
      };`);
    const { page } = await openFile(await subjectsOf(fromSource(source)));
    expect(JSON.parse(await page.inputValue("textarea"))).toEqual({
      years: [1900, 1901],
      seats: 100,
      debt: -1,
      share: 0.25,
      price: 62.5,
      currency: "Sam",
    });
  });

  test("tells what a pasted response gives, and which path or binding found nothing", async () => {
    const { page, faults } = await openFile(subjects);
    const list = functionPanel(page, "listLoans");
    const [url, cover] = ["https://library.example.com/1", "https://covers.example.com/1.png"];
    await paste(list, {
      loans: [
        { title: "Emma", author: "Austen", url, cover },
        { name: "Ulysses", author: null, url },
      ],
    });
    expect(await texts(list, ".editor .badge, .citation-title")).toEqual([
      "Your response",
      "Emma",
      "(no title)",
    ]);
    expect(await texts(list, ".findings li")).toEqual([
      "covers.example.com is not in the app's validDomains, so Copilot withholds its images (result 1).",
      "$.title found nothing for the citation's title (result 2).",
      "${title} found nothing in the card's data (result 2).",
      "${author} found nothing in the card's data (result 2).",
      "$.cover found nothing for the citation's thumbnail (result 2).",
      "$when: (cover != null) is not true, so its element is left out (result 2).",
    ]);

    await paste(list, { items: [], next: 2 });
    expect((await texts(list, ".findings li"))[0]).toMatch(/^\$\.loans found nothing.* has items, next\.$/);
    await paste(list, '{ "loans": [');
    expect((await texts(list, ".findings li"))[0]).toMatch(/^The response cannot be read as JSON: /);
    await paste(list, {
      loans: Array.from({ length: 300 }, (_, index) => ({ title: `Book ${index}`, author: "A", url })),
    });
    expect(await texts(list, ".label-row [role=status]")).toEqual(["300 citations"]);
    expect(await list.locator(".result").count()).toBe(10);

    await list.getByRole("button", { name: "Reset" }).click();
    expect(await texts(list, ".editor .badge, .citation-title")).toEqual(["From @opExample", "Moby-Dick"]);
    expect(faults).toEqual([]);
  });

  test.each([
    [[{ type: "TextBlock", text: "${title}", $when: "${titel == 'x'}" }], "The card is blank"],
    [[{ type: "TextBlock", text: "${count}" }], "A TextBlock is given a number, which is not drawn"],
    [
      [{ type: "TextBlock", text: "${formatNumber(title, 2)}" }],
      "${formatNumber(title, 2)} fails, so there is no card",
    ],
    [[{ type: "TextBlock", $data: "${tags}", text: "${label}" }], "${label} found nothing"],
    [[{ type: "TextBlock", text: "${note}" }], "${note} is null"],
    [[{ type: "Marquee" }], 'The renderer says: Unknown element type "Marquee"'],
  ])("explains a card with the body %j", async (body, finding) => {
    const changed = structuredClone(subjects);
    changed[0].actions[0].functions[0].semantics.static_template = {
      type: "AdaptiveCard",
      version: "1.5",
      body,
    };
    const list = functionPanel((await openFile(changed)).page, "listLoans");
    await paste(list, {
      loans: [{ title: "Emma", url: "https://example.com", count: 3, note: null, tags: [{ name: "a" }] }],
    });
    expect((await texts(list, ".findings li")).join("\n")).toContain(finding);
  });

  test("evaluates a card's functions, and leaves an unfilled placeholder as text", async () => {
    const changed = structuredClone(subjects);
    const text =
      "${{SHELF}} ${toUpper(title)} ${formatNumber(1234.5, 2)} ${base64(author)} ${formatDateTime('2030-01-15T09:30:00.000Z', 'yyyy')}";
    changed[0].actions[0].functions[0].semantics.static_template.body = [{ type: "TextBlock", text }];
    const list = functionPanel((await openFile(changed)).page, "listLoans");
    expect(await texts(list, ".findings .problem, .ac-textBlock")).toEqual([
      "‹SHELF› MOBY-DICK 1,234.50 TWVsdmlsbGU= 2030",
    ]);
  });

  test("draws the button of Copilot's own dialog action", async () => {
    const changed = structuredClone(subjects);
    changed[0].actions[0].functions[0].semantics.static_template.actions[0].type = "Action.OpenUrlDialog";
    const list = functionPanel((await openFile(changed)).page, "listLoans");
    expect(await texts(list, ".findings .problem, .ac-pushButton")).toEqual(["Open"]);
  });

  test("of a message extension lists its results", async () => {
    const { page } = await openFile(await subjectsOf(fromScenario("message-extension")));
    const panel = functionPanel(page, "findBook");
    await paste(panel, {
      books: [{ isbn: "1", title: "Emma", description: "A novel.", url: "https://example.com/1" }],
    });
    expect(await texts(panel, ".citation-text")).toEqual(["Emma A novel."]);
    expect(await panel.locator(".ac-adaptiveCard").innerText()).toContain("Isbn");
  });

  test("among many is drawn when it is opened", async () => {
    const operations = Array.from(
      { length: 30 },
      (_, n) => `/** Reads ${n}. */ @route("r${n}") op read${n}(): { url: url };`,
    );
    const service = '@service @server("https://example.com") @actions(#{ nameForHuman: "Many" })';
    const root = fromSource(
      `${AGENT} namespace Desk { ${service} namespace Many { ${operations.join(" ")} } }`,
    );
    const { page } = await openFile(await subjectsOf(root));
    expect(await page.locator(".prompt").count()).toBe(0);
    await functionPanel(page, "read29").locator("summary").press("Enter");
    expect(await page.innerText(".prompt p")).toBe("Reads 29.");
  });
});

describeInBrowser("the reach table", () => {
  test("lists knowledge, hosts and writes, and marks what is unscoped or does not ask", async () => {
    const { page } = await openFile(subjects);
    expect(await texts(page, "#knowledge tbody tr")).toEqual([
      "Email Unscoped All of the user's email",
      "Web search https://example.com/help",
    ]);
    expect(await texts(page, "#hosts tbody th")).toEqual([
      "loans.example.com",
      "login.example.com",
      "library.example.com",
    ]);
    expect(await texts(page, "#writes tbody tr")).toEqual([
      "renewLoan Loans POST /loans/{id}/renew Before every call",
      "rateLoan Loans PUT /loans/{id}/stars On first use only",
    ]);
    expect(await texts(page, ".flagged th")).toEqual(["Email", "rateLoan Loans"]);
  });

  test("does not take an agent without knowledge sources for one that reads nothing", async () => {
    const { page } = await openFile(await subjectsOf(fromSample("graph")));
    expect(await texts(page, "#knowledge :is(h3, p)")).toEqual([
      "Built-in knowledge sources",
      "None of Copilot's own, such as web search, email or SharePoint.",
      "It also reads what its servers give it, which may be your organization's data: see Hosts and Scopes.",
    ]);
  });

  test("gives both purposes of a server that is in validDomains", async () => {
    const source = `@app(#{ validDomains: #["loans.example.com"] }) ${withOperations("/** Lists. */ op list(): string;")}`;
    const { page } = await openFile(await subjectsOf(fromSource(source)));
    expect(await texts(page, "#hosts tbody tr")).toEqual([
      "loans.example.com Loans (API) No sign-in",
      "loans.example.com Trusted for links and images (validDomains)",
    ]);
  });

  test("lists each scope with its consent text and the operations that need it", async () => {
    const { page } = await openFile(subjects);
    const rows = await texts(page, "#scopes tbody tr");
    expect(rows).toHaveLength(2);
    expect(rows[0]).toMatch(
      /^Loans\.Read Loans Shown to users.* See your loans Lists your loans\..* listLoans$/,
    );
    expect(rows[1]).toMatch(
      /^Loans\.Write Loans Needs admin consent .*Change your loans.* renewLoan, rateLoan$/,
    );
  });
});

describeInBrowser("the page", () => {
  test("works by keyboard alone", async () => {
    const { page } = await openFile(subjects);
    const tabTo = async (selector) => {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press("Tab");
        if ((await page.locator(`${selector}:focus-visible`).count()) > 0) return;
      }
      throw new Error(`Tab does not reach ${selector}`);
    };
    await tabTo("#language");
    await page.keyboard.press("ArrowDown");
    expect(await page.innerText("h1")).toBe("مكتب المكتبة");
    expect(await page.locator("#language:focus").count()).toBe(1);
    await tabTo("#instructions");
    await tabTo("textarea");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("{}");
    await tabTo(".function summary");
    await page.keyboard.press("Enter");
    expect(await texts(page, ".function:not([open]) h4")).toEqual(["renewLoan"]);
    expect((await texts(page, ".findings li"))[0]).toContain("$.loans found nothing");
  });

  test.each(["light", "dark"])("has readable text in %s, on cards too", async (colorScheme) => {
    const { page } = await openFile(subjects, { colorScheme });
    const { isDark, checked, faint } = await page.evaluate(() => {
      const luminance = (color) =>
        color
          .match(/[\d.]+/g)
          .slice(0, 3)
          .map((value) => value / 255)
          .map((value) => (value <= 0.03928 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
          .reduce((sum, value, index) => sum + value * [0.2126, 0.7152, 0.0722][index], 0);
      const background = (element) => {
        const color = getComputedStyle(element).backgroundColor;
        return color === "rgba(0, 0, 0, 0)" ? background(element.parentElement) : luminance(color);
      };
      const withText = [...document.querySelectorAll("body > div *")].filter((each) =>
        each.firstChild?.nodeValue?.trim(),
      );
      const faint = withText.filter((each) => {
        const [low, high] = [luminance(getComputedStyle(each).color), background(each)].sort((a, b) => a - b);
        return (high + 0.05) / (low + 0.05) < 4.5;
      });
      return {
        isDark: background(document.body) < 0.1,
        checked: withText.length,
        faint: faint.map((each) => each.textContent),
      };
    });
    expect(checked).toBeGreaterThan(100);
    expect({ isDark, faint }).toEqual({ isDark: colorScheme === "dark", faint: [] });
  });

  test("fits a phone, however long its words are", async () => {
    const long = JSON.parse(
      JSON.stringify(subjects).replace(/Library desk|Moby-Dick|renewLoan|loans\.example/g, "w".repeat(150)),
    );
    const { page } = await openFile(long, { viewport: { width: 320, height: 640 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
