import { expect, test } from "vitest";
import { describeInBrowser, functionPanel, openFile, paste } from "./browser.js";
import { desk, fromScenario, fromSource, subjectsOf } from "./project.js";

const SCRIPT_LINK = "javascript:alert(1)";
const HOSTILE = [
  `"'></script></title></textarea><!--<script>alert(1)</script>`,
  '<img class="injected" src=x onerror=alert(1)>',
  `[a](${SCRIPT_LINK}) <${SCRIPT_LINK}> [b](JaVa&#9;script:alert(1)) [c](data:text/html,x) ![d](/never.png) $& \u2028`,
].join(" ");

/** The members of a view that choose between our own words, and so hold none of the project's. */
const OUR_OWN = ["kind", "severity", "inputsOrigin", "responseOrigin", "data_path", "version"];

async function expectOnlyText({ page, faults }) {
  for (const button of await page.locator(".card .ac-pushButton, .card .ac-selectable").all())
    await button.dispatchEvent("click");
  const found = await page.evaluate(() => {
    const all = [...document.querySelectorAll("body > div *")];
    const attributes = (pattern) =>
      all.flatMap((each) =>
        [...each.attributes].filter(({ name }) => pattern.test(name)).map(({ value }) => value),
      );
    return {
      scripts: document.scripts.length,
      elements: all.filter((each) => each.matches(".injected, iframe, object, embed, video, audio, style"))
        .length,
      handlers: attributes(/^on/),
      links: attributes(/^href$/).filter((href) => !/^(#|https:)/.test(href)),
      sources: attributes(/^(src|poster)$/).filter((source) => !source.startsWith("data:image/")),
      backgrounds: attributes(/^style$/).filter((style) => /url\((?!["']?data:)/.test(style)),
    };
  });
  expect(found).toEqual({ scripts: 2, elements: 0, handlers: [], links: [], sources: [], backgrounds: [] });
  expect(faults).toEqual([]);
}

describeInBrowser("hostile text", () => {
  test("in the source stays text", async () => {
    const text = JSON.stringify(HOSTILE.replace("\u2028", ""));
    const name = JSON.stringify("</title></script><script>alert(1)</script>");
    const root = fromSource(`
      @agent(${name}, ${text}) @instructions(${text}) @disclaimer(#{ text: ${text} })
      @conversationStarter(#{ title: ${name}, text: ${text} })
      namespace Desk {
        @service @server("https://example.com") @actions(#{ nameForHuman: ${text}, descriptionForHuman: ${text} })
        namespace Api {
          @doc(${text}) @responseSemantics
          @capabilities(#{ confirmation: #{ title: ${text}, body: "{{function.parameters.q}}" } })
          op find(@doc(${text}) @example(${text}) @query q: string): { @example(${text}) title: string, @example("${SCRIPT_LINK}") url: string };
        }
      }`);
    const opened = await openFile(await subjectsOf(root));
    expect(await opened.page.title()).toBe(`${JSON.parse(name)} · Preview`);
    for (const selector of [".description", ".dialog .markdown p", ".citation-title", ".inputs dd"])
      expect((await opened.page.textContent(selector)).trim()).toBe(JSON.parse(text).trim());
    await expectOnlyText(opened);
  });

  test.each(["desk", "agent-features", "mcp", "message-extension", "several-agents"])(
    "in every field of %s stays text",
    async (name) => {
      const subjects = await subjectsOf(name === "desk" ? desk() : fromScenario(name));
      const problems = [
        {
          severity: "error",
          code: "",
          message: "",
          spot: "",
          excerpt: { before: "", marked: "", after: "" },
        },
      ];
      for (const text of [HOSTILE, SCRIPT_LINK]) {
        const view = JSON.parse(JSON.stringify({ subjects, problems }), function (key, value) {
          const isStructure = OUR_OWN.includes(key) || (key === "type" && !("isRequired" in this));
          return typeof value === "string" && !isStructure ? text : value;
        });
        const opened = await openFile(view.subjects, { problems: view.problems });
        expect(await opened.page.textContent("h1")).toBe(text);
        await expectOnlyText(opened);
      }
    },
  );

  test("in a pasted response stays text, in the cards that it brings too", async () => {
    const subjects = await subjectsOf(desk());
    subjects[0].actions[0].functions[0].semantics.properties = {
      title: "$.title",
      subtitle: "$.author",
      url: "$.url",
      thumbnail_url: "$.cover",
      information_protection_label: "$.title",
      template_selector: "$.layout",
    };
    const opened = await openFile(subjects);
    const list = functionPanel(opened.page, "listLoans");
    for (const url of [
      SCRIPT_LINK,
      ` \tJAVASCRIPT:alert(1)`,
      "data:text/html,<script>alert(1)</script>",
      "https://example.com/a.png",
    ]) {
      const open = { type: "Action.OpenUrl", title: HOSTILE, url, iconUrl: url };
      const card = {
        type: "AdaptiveCard",
        version: "1.5",
        backgroundImage: url,
        body: [
          { type: "TextBlock", id: "reach", text: HOSTILE, maxLines: 1, wrap: true },
          { type: "RichTextBlock", inlines: [{ type: "TextRun", text: HOSTILE, selectAction: open }] },
          { type: "FactSet", facts: [{ title: HOSTILE, value: HOSTILE }] },
          { type: "ImageSet", images: [{ url, altText: HOSTILE, selectAction: open }] },
          {
            type: "Container",
            backgroundImage: { url },
            items: [{ type: "Media", poster: url, sources: [{ mimeType: "video/mp4", url }] }],
          },
          { type: "Input.Text", id: "a", label: HOSTILE, value: HOSTILE, inlineAction: open },
          { type: "Input.ChoiceSet", id: "b", style: "expanded", choices: [{ title: HOSTILE, value: "1" }] },
        ],
        actions: [
          open,
          {
            type: "Action.ShowCard",
            title: "More",
            card: { type: "AdaptiveCard", body: [{ type: "Image", url }] },
          },
        ],
      };
      const item = { title: HOSTILE, author: HOSTILE, url, cover: url };
      await paste(list, { loans: [item, { ...item, layout: "$.card" }], card });
      expect(await list.locator(".card").count()).toBe(2);
      expect(await opened.page.locator("#reach").count()).toBe(1);
      await expectOnlyText(opened);
    }
  });

  test("that did reach the page as HTML could neither run nor load", async () => {
    const { page } = await openFile(await subjectsOf(desk()));
    const refused = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const directives = [];
          document.addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
            if (directives.push(effectiveDirective) === 2) resolve(directives);
          });
          document.body.insertAdjacentHTML("beforeend", '<img src="never.png" onerror="alert(1)">');
        }),
    );
    expect(refused.sort()).toEqual(["img-src", "script-src-attr"]);
  });
});
