import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withOperations } from "../../support/compile.js";
import { describeInBrowser, functionPanel, openFile, openServed, paste, texts } from "./browser.js";
import { desk, fromSample, fromSource, subjectsOf } from "./project.js";

const EVERY_ELEMENT = JSON.parse(readFileSync(new URL("every-element.json", import.meta.url), "utf8"));

async function openCard(card, settings) {
  const subjects = await subjectsOf(desk());
  subjects[0].actions[0].functions[0].semantics.static_template = card;
  const opened = await openFile(subjects, settings);
  return { ...opened, panel: functionPanel(opened.page, "listLoans") };
}

describeInBrowser("a card", () => {
  test.each([1280, 390])("has every element and action of Adaptive Cards 1.5 at %i px", async (width) => {
    const { page, panel, faults } = await openCard(EVERY_ELEMENT, { viewport: { width, height: 800 } });
    const card = panel.locator(".card");
    expect(await texts(panel, ".findings .problem")).toEqual([]);
    const shown = [
      ...["A TextBlock", "A TextRun", "In a Container", "In a Column", "In a FactSet"].map((text) =>
        card.getByText(text),
      ),
      ...["An Image", "In an ImageSet", "A Media"].map((text) =>
        card.getByAltText(text).or(card.getByLabel(text)).first(),
      ),
      ...["Text", "Number", "Date", "Time", "Toggle"].map((type) => card.getByLabel(`An Input.${type}`)),
      ...["A compact", "An expanded", "A filtered"].map((style) =>
        card.getByLabel(`${style} choice`).first(),
      ),
      card.getByRole("columnheader", { name: "Heading" }),
      card.getByRole("cell", { name: "In a TableCell" }),
    ];
    for (const each of shown) expect(await each.isVisible(), String(each)).toBe(true);

    const press = (name) => card.locator(".ac-pushButton", { hasText: name }).click();
    await card.locator(".ac-media-playButton").or(card.getByAltText("A Media")).first().click();
    await press("Toggle");
    await press("Show");
    expect(await card.innerText()).toMatch(/Toggled.*Shown/s);
    expect(await texts(card, ".card-outcome")).toEqual([""]);
    for (const name of ["Execute", "Submit"]) {
      await press("...");
      const button = await card.locator(".ac-pushButton", { hasText: "..." }).boundingBox();
      const menu = await page.getByRole("menu").boundingBox();
      expect(
        Math.min(Math.abs(menu.y - button.y - button.height), Math.abs(menu.y + menu.height - button.y)),
      ).toBeLessThan(10);
      expect(menu.x >= 0 && menu.x + menu.width <= width).toBe(true);
      await page.getByRole("menuitem", { name: "Open" }).click();
      expect(await texts(card, ".card-outcome")).toEqual(["Opens https://library.example.com/7"]);
      await press(name);
      expect(await texts(card, ".card-outcome")).toEqual(["A preview sends nothing."]);
    }
    expect(faults).toEqual([]);
  });

  test("with an element that only hosts have is not blamed on the author", async () => {
    const body = [{ type: "Badge" }, { type: "Chart.Pie" }];
    const { panel } = await openCard({ type: "AdaptiveCard", version: "1.5", body });
    expect((await texts(panel, ".findings li")).join()).not.toContain("Unknown");
    expect(await texts(panel, ".findings li")).toContain(
      "Badge is not in Adaptive Cards 1.5, so the preview does not draw it.",
    );
  });

  test("keeps the digits of a number, in the api template and where it is generated", async () => {
    const { page } = await openFile(await subjectsOf(fromSample("api")));
    const ticket = functionPanel(page, "openTicket");
    await paste(ticket, { id: 10482, title: "A", details: "B", status: "open" });
    expect(await texts(ticket, ".ac-factset tr")).toEqual(["Number 10482", "Status open"]);

    const source = withOperations(
      "/** Lists. */ @responseSemantics op list(): { title: string; year: int32; fee?: float64 }[];",
    );
    const list = functionPanel((await openFile(await subjectsOf(fromSource(source)))).page, "list");
    await paste(list, [
      { title: "A", year: 2030, fee: -1234.5 },
      { title: "B", year: null, fee: 0 },
      { title: "C" },
    ]);
    expect(await texts(list, ".card")).toEqual(["A Year 2030 Fee -1234.5", "B Fee 0", "C"]);
    expect(await texts(list, ".findings .problem")).toEqual([]);
  });

  test("with a mistake has its own line quoted", async () => {
    const card =
      '{ "type": "AdaptiveCard", "version": "1.5", "body": [\n{ "type": "TextBlock", "text": "${titel}" }\n] }';
    const source = withOperations(
      '/** Lists. */ @responseSemantics(#{ card: "a.json" }) op list(): { title: string; url: url };',
    );
    const { page } = await openServed(fromSource(source, { "a.json": card }));
    expect(await page.textContent(".problems li:has-text('a.json:2') pre")).toBe(card.split("\n")[1]);
  });
});
