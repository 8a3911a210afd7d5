// How the rule sets load, and the edges of each rule. docs/diagnostics/linter.md has the plain case of each.
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { AGENT, compileSource, HEADER, SERVICE, withOperations } from "../support/compile.js";
import { expectMarked, withRules } from "../support/marked.js";

const ALIAS = "@microsoft/typespec-m365-copilot";
const UNDESCRIBED = withOperations(
  "interface Open { /** Lists. */ list(@query days: int32): void; }",
  '@doc("Loans.")',
);

function compileWithConfig(source, linter) {
  return compileSource(source, { files: { "tspconfig.yaml": JSON.stringify({ linter }) }, noEmit: true });
}

describe("rule sets", () => {
  test.each([ALIAS, "typespec-copilot"])(
    "list their rules under the name %s, and link to their entries",
    async (name) => {
      const source = HEADER.replace("typespec-copilot", name) + UNDESCRIBED;
      const { program } = await compileWithConfig(source, { extends: [`${name}/recommended`] });
      const url = expect.stringMatching(/\/docs\/diagnostics\/linter\.md#missing-description$/);
      expect(program.diagnostics).toMatchObject([{ code: `${name}/missing-description`, url }]);
    },
  );

  test("are off unless asked for", async () => expect((await compileSource(UNDESCRIBED)).codes).toEqual([]));

  test("take a configuration that was written for Microsoft's library", async () => {
    const texts = `nameForHuman: "${"n".repeat(21)}", descriptionForModel: "${"d".repeat(2048)}"`;
    const { codes } = await compileWithConfig(UNDESCRIBED.replace('nameForHuman: "Loans"', texts), {
      extends: [`${ALIAS}/recommended`],
      enable: {
        [`${ALIAS}/name-for-human-should-be-2048-characters-or-less`]: true,
        [`${ALIAS}/description-for-model-should-be-20-characters-or-less`]: true,
      },
      disable: { [`${ALIAS}/no-interface`]: "Wanted.", [`${ALIAS}/missing-description`]: "Later." },
    });
    expect(codes).toEqual([`${ALIAS}/name-for-human-should-be-2048-characters-or-less`]);
  });

  test("can both be satisfied, with the generated icons", () =>
    expectMarked(
      `${AGENT} ${["Due?", "Fines?", "Hours?"].map((text) => `@conversationStarter(#{ text: "${text}" })`).join(" ")}
      @app(#{
        description: #{ full: "Helps with loans in Microsoft 365 Copilot." },
        developer: #{ name: "A", websiteUrl: "https://a.example", privacyUrl: "https://a.example", termsOfUseUrl: "https://a.example" },
      })
      namespace Desk { /** Loans. */ ${SERVICE.replace("Loans", "Desk")} namespace Loans { /** Lists. */ op list(): void; } }`,
      { linterRuleSet: { extends: ["typespec-copilot/recommended", "typespec-copilot/store"] } },
    ));
});

test("descriptions", () =>
  expectMarked(
    `/** A loan's number. */ scalar LoanId extends string;
    ${AGENT} namespace Desk {
      ${SERVICE} namespace Loans { // <- missing-description
        /** Lists the open loans. */ @route("a") op a(@query id: LoanId, @header accept: "application/json"): void;
        /** Lists the closed loans. */ @route("b") op b(): void;
        /** Returns all open loans */ @route("c") op c(): void; // <- similar-descriptions
        /** 貸出を一覧します。 */ @route("d") op d(): void;
        /** 貸出を延長します。 */ @route("e") @post op e(
          weeks: int32, // <- missing-description
          #suppress "typespec-copilot/missing-description" "Plain enough."
          title: string,
        ): void;
      }
    }`,
    withRules("missing-description", "similar-descriptions"),
  ));

test("instructions", () => {
  const operations = `/** Lists loans. */ op listLoans(@query dueBefore: string): { updateTime: string };
    /** Ends a loan. */ @delete op writeOff(): void;
    /** Extends a loan. */ @post op renew(): void;`;
  return expectMarked(
    `@service @server("https://example.com") namespace Loans { ${operations} }
    @agent("Desk", "Helps.")
    @instructions("Call listLoans with \`dueBefore\`, and show updateTime. Use SharePoint's style, on an iPhone too.")
    @instructions("Offer to renew. Never call writeOff. Do not search the web. See https://example.com/getHelp.")
    @instructions("Pass the listId, and send 'queryText': 'books'.")
    @instructions("Use writeOff for lost books.") // <- instructions-unknown-function
    @instructions("Then call \`renew\`.") // <- instructions-unknown-function
    @instructions("Use the book_room tool.") // <- instructions-unknown-function
    @instructions("If there is no loan, use searchCatalogue.") // <- instructions-unknown-function
    @instructions("If there is no loan, search the web.") // <- instructions-missing-capability
    @instructions("Use GraphicArt for covers.") // <- instructions-missing-capability
    @instructions("Use the code interpreter for charts. Call the desk for help.")
    @capabilities(#{ codeInterpreter: true })
    namespace Desk { op listLoans is Loans.listLoans; op renewLoan is Loans.renew; }

    @agent("Rooms", "Helps.") @instructions("Call findRoom.")
    namespace Rooms { @remoteMcpServer("https://example.com", #{ dynamicDiscovery: true }) namespace Server {} }`,
    withRules("instructions-unknown-function", "instructions-missing-capability"),
  );
});

test("writes", () => {
  const silent = '@extension("x-openai-isConsequential", false)';
  const reads = '@capabilities(#{ securityInfo: #{ dataHandling: #["GetPublicData"] } })';
  return expectMarked(
    `${AGENT} namespace Desk {
      ${SERVICE} namespace Loans {
        /** Finds loans. */ @route("a") ${silent} ${reads} @post op a(): void;
        /** Loans by title. */ @route("b") @post op titleSearch(): void; // <- missing-confirmation
        /** Books a room. */ @route("c") ${silent} @post op c(): void; // <- unconfirmed-write
        /** Books a room. */ @route("d") @post op d(): void; // <- missing-confirmation
        /** Ends a loan. */ @route("e") op deleteLoan(): void; // <- unconfirmed-write
        /** Lists the changes. */ @route("f") op updateHistory(): void;
        /** Ends a loan. */ @route("g") @capabilities(#{ confirmation: #{ type: "None" } }) @put op g(): void; // <- unconfirmed-write
        /** Ends a loan. */ @route("h") @capabilities(#{ confirmation: #{ title: "End" } }) op cancelLoan(): void;
      }
      @remoteMcpServer("https://example.com") namespace Rooms {
        /** Finds a room. */ @mcpTool(#{ annotations: #{ readOnlyHint: true } }) op find(): void;
        /** Reserves a room. */ @mcpTool(#{ annotations: #{ readOnlyHint: true } }) op take(): void; // <- unconfirmed-write
      }
    }`,
    withRules("unconfirmed-write", "missing-confirmation"),
  );
});

test("secrets, which no message repeats", async () => {
  const random = (seed) => `${seed}7Qp2Lx9Vb4Tn8Rw3Zc6Hd1Mf5Gj0Ks7Ya2`;
  const { diagnostics } = await expectMarked(
    `const a = "gh${"p"}_${random("a")}"; // <- secret-in-source
    const b = "https://example.com/run?sig=${random("b")}"; // <- secret-in-source
    const CLIENT_SECRET = "${random("c")}"; // <- secret-in-source
    const d = "https://ann:${random("d")}@example.com"; // <- secret-in-source
    const e = "Send \\\${{SECRET_KEY}}."; // <- secret-in-source
    const apiKey = "YOUR_API_KEY_1234";
    const token = "https://login.example.com/oauth2/v2.0/token";
    const g = "Send a Bearer token. The password is never-shown-to-anyone. Ask task-management-for-all-the-teams.";
    const siteId = "3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e";
    @agent("Desk", "Helps.") @instructions(#{ file: "prompt.md" }) namespace Desk {} // <- secret-in-source`,
    { ...withRules("secret-in-source"), files: { "prompt.md": `The API key is ${random("f")}` } },
  );
  expect(diagnostics.map(({ message }) => message).join()).not.toContain("7Qp2");
});

test("a secret in a card is shown on the line that names the card", () =>
  expectMarked(
    withOperations(`/** Lists. */
      @responseSemantics(#{ card: "loan.json" }) // <- secret-in-source
      op list(): { title: string; url: url };`),
    {
      ...withRules("secret-in-source"),
      files: {
        "loan.json": {
          type: "AdaptiveCard",
          version: "1.5",
          body: [{ type: "Image", url: "https://example.com/a.png?sig=7Qp2Lx9Vb4Tn8Rw3Zc6Hd1Mf" }],
        },
      },
    },
  ));

test("the store's domains and wording", () =>
  expectMarked(
    `@agent("Desk for Microsoft Teams", "Does its best to find the best match.")
    @conversationStarter(#{ text: "Who are the deleted readers? © 2020, #12" })
    @conversationStarter(#{ text: "Hello 👋" }) // <- store-forbidden-characters
    @conversationStarter(#{ text: "Hel\u200Blo" }) // <- store-forbidden-characters
    @instructions("Answer.")
    @app(#{ validDomains: #[
      "loans.azurewebsites.net", "*.example.co.uk", "\\\${{HOST}}",
      "*.co.uk", // <- store-domain
      "a.euw.devtunnels.ms", // <- store-domain
      "teams.microsoft.com", // <- store-domain
    ] })
    namespace Desk {}`,
    withRules(
      "store-domain",
      "store-app-name",
      "store-superlative",
      "store-forbidden-characters",
      "store-instructional-phrase",
    ),
  ));

describe("icons", () => {
  const [WHITE, RED, CLEAR] = [
    [255, 255, 255, 255],
    [200, 0, 0, 255],
    [0, 0, 0, 0],
  ];
  /** `paint` gets a pixel's distance from the nearest edge. */
  function draw(side, paint) {
    const png = new PNG({ width: side, height: side });
    for (let index = 0; index < side * side; index++) {
      const [x, y] = [index % side, Math.floor(index / side)];
      png.data.set(paint(Math.min(x, y, side - 1 - x, side - 1 - y)), index * 4);
    }
    return PNG.sync.write(png);
  }
  const damaged = draw(32, () => WHITE).fill(0, 45, 55);

  test.each([
    ["outline", "a white ring", draw(32, (inset) => (inset < 4 ? WHITE : CLEAR)), undefined],
    ["outline", "a red ring", draw(32, (inset) => (inset < 4 ? RED : CLEAR)), "white symbol"],
    ["outline", "no transparency", draw(32, () => WHITE), "white symbol"],
    ["outline", "padding", draw(32, (inset) => (inset < 6 ? CLEAR : WHITE)), "6 empty pixels"],
    ["outline", "damaged data", damaged, "cannot be decoded"],
    ["color", "a symbol of 120 pixels", draw(192, (inset) => (inset < 36 ? CLEAR : RED)), undefined],
    ["color", "a symbol of 122 pixels", draw(192, (inset) => (inset < 35 ? WHITE : RED)), "central 120"],
  ])("the %s icon with %s", async (kind, _, bytes, fault) => {
    const { diagnostics } = await compileSource(`${AGENT} namespace Desk {}`, {
      ...withRules("outline-icon-colors", "color-icon-safe-area"),
      files: { [`appPackage/${kind}.png`]: bytes },
      noEmit: true,
    });
    const code = kind === "outline" ? "outline-icon-colors" : "color-icon-safe-area";
    expect(diagnostics).toMatchObject(fault ? [{ code, message: expect.stringContaining(fault) }] : []);
  });
});
