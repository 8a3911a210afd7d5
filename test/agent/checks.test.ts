// The edges of each check. docs/diagnostics/ has the plain case of each, which is run as a test too.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkKql } from "../../dist/src/checks/agent/kql.js";
import { checkSharePointUrl } from "../../dist/src/checks/agent/sharepoint.js";
import { AGENT } from "../support/compile.js";
import { expectMarked } from "../support/marked.js";

const GUID = "01010101-0202-0303-0404-050505050505";

function reportsOf(check, text) {
  const reports = [];
  const at = { file: { path: "main.tsp", text: "" }, offset: 0, length: 0 };
  check((key, _, values) => reports.push({ key, ...values }), text, at);
  return reports;
}

describe("KQL", () => {
  test.each([
    "CreatedDate>=2024-02-29 AND Priority:High",
    "space:ENGINEERING AND lastModified>now()-30d",
    'author:"O\'Brien" AND NOT (title:"war and peace" OR title:a*)',
    "path:https://example.com/a/* -draft +final",
    "author:(Ann OR Bo) due:2024-01-01..2024-12-31",
    "cat NEAR(n=4) dog XRANK(cb=100) bird",
    "reader's guide",
    "title:'a' 'rock (and roll'",
    "code:2024-99-99-1 title:*",
    "状態:公開",
  ])("takes %s", (query) => expect(reportsOf(checkKql, query)).toEqual([]));

  test.each([
    ['title:"war', "invalid-kql"],
    ["a) OR (b", "invalid-kql"],
    ['("a)"', "invalid-kql"],
    ["a And b", "kql-misread"],
    ["OR a", "kql-misread/operand"],
    ["(a AND) b", "kql-misread/operand"],
    ["a AND OR b", "kql-misread/operand"],
    ["a NOT", "kql-misread/operand"],
    ["title: war", "kql-misread/space"],
    ["size >= 3", "kql-misread/space"],
    ["title:*ing", "kql-misread/wildcard"],
    ["due<2023-02-29", "kql-misread/date"],
    ["due:2024-01-01..2024-13-01", "kql-misread/date"],
  ])("finds the fault in %s", (query, key) => expect(reportsOf(checkKql, query)).toMatchObject([{ key }]));

  test("reports any text once at most, and nothing within a quoted phrase", () => {
    const piece = fc.constantFrom(..."()\"':*<= ", "AND", "or", "a", "2024-13-01", "\n");
    const query = fc.array(piece, { maxLength: 20 }).map((pieces) => pieces.join(""));
    const property = fc.property(query, (text) => {
      expect(reportsOf(checkKql, text).length).toBeLessThan(2);
      expect(reportsOf(checkKql, `"${text.replaceAll('"', "")}"`)).toEqual([]);
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });
});

describe("SharePoint links", () => {
  const HOST = "https://example.sharepoint.com";
  test.each([
    ["/:f:/r/sites/a/Shared%20Documents/b?csf=1&web=1", "/sites/a/Shared%20Documents/b"],
    ["/sites/a/Docs/Forms/AllItems.aspx", "/sites/a/Docs"],
    ["/sites/a/Docs/Forms/AllItems.aspx?id=%2Fsites%2Fa%2FDocs%2FMy%20plans", "/sites/a/Docs/My%20plans"],
    ["/:w:/g/personal/ann/EkQ7?e=9", undefined],
    ["/:x:/r/sites/a/_layouts/15/Doc.aspx?sourcedoc=%7B1%7D", undefined],
  ])("%s stands for %s", (link, path) => {
    const key = path ? "sharepoint-sharing-link/known" : "sharepoint-sharing-link";
    expect(reportsOf(checkSharePointUrl, HOST + link)).toEqual([
      { key, url: HOST + link, path: path && HOST + path },
    ]);
  });

  test.each(["", "/sites/a/Shared Documents/b.docx", "/sites/a/SitePages/Home.aspx", "/sites/a/Docs/Forms"])(
    "%s is a path",
    (path) => expect(reportsOf(checkSharePointUrl, HOST + path)).toEqual([]),
  );
});

test("scopes", () =>
  expectMarked(`${AGENT} @capabilities(#{
    oneDriveAndSharePoint: #{ itemsBySharePointIds: #[
      #{ itemId: "${GUID}", searchAssociatedSites: false },
      #{ siteId: "${GUID}", itemId: "${GUID}" },
      #{ siteId: "${GUID}", webId: "${GUID}", itemId: "${GUID}" }, // <- sharepoint-option-ignored
      #{ itemId: "${GUID}", partType: "OneNotePart" }, // <- sharepoint-option-ignored
    ] },
    copilotConnectors: #{ connections: #[#{ connectionId: "a", additionalSearchTerms: "(\\\${{TERMS}}" }] },
    email: true,
    emailActions: true,
  }) namespace Desk {}`));

test("a soft limit is measured after env, and in each language", () =>
  expectMarked(
    `${AGENT} namespace Desk {
      @service @server("https://example.com") @actions(#{ nameForHuman: "Loans \\\${{BRANCH}}" }) // <- text-truncated
      namespace A { /** Lists. */ op a(): void; }
      @service @server("https://example.com") @actions(#{ nameForHuman: "${"😀".repeat(20)}" })
      namespace B { /** Lists. */ op b(): void; }
      @service(#{ title: "A title that was written for another use" }) @server("https://example.com") @actions
      namespace C { /** Lists. */ op c(): void; }
    }
    #suppress "typespec-copilot/missing-translation" ""
    ${AGENT} namespace Other {
      @service @server("https://example.com") @actions(#{ nameForHuman: #{
        default: "Loans",
        fr: "Les prêts de la bibliothèque", // <- text-truncated
      } })
      namespace D { /** Lists. */ op d(): void; }
    }`,
    { options: { env: "dev" }, files: { "env/.env.dev": "BRANCH=of the northern branch" } },
  ));

test("an embedded file may have 1 MB, and no byte more", () =>
  expectMarked(
    `${AGENT} @capabilities(#{ embeddedKnowledge: #{ files: #[
      "full.txt",
      "over.txt", // <- embedded-file-too-large
    ] } }) namespace Desk {}`,
    { files: { "full.txt": "a".repeat(2 ** 20), "over.txt": "a".repeat(2 ** 20 + 1) } },
  ));
