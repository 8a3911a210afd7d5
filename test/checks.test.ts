// The edges of each check. docs/diagnostics/ has the plain case of each, and diagnostics.test.ts runs those.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkKql } from "../dist/src/checks/agent/kql.js";
import { checkSharePointUrl } from "../dist/src/checks/agent/sharepoint.js";
import {
  AGENT,
  compileProject,
  compileSource,
  HEADER,
  SERVICE,
  withOperations,
  writeFiles,
} from "./support/compile.js";
import { expectMarked } from "./support/marked.js";
import { ROOT } from "./support/workspace.js";

const GUID = "01010101-0202-0303-0404-050505050505";

function reportsOf(check, text) {
  const reports = [];
  const at = { file: { text: "" }, pos: 0, end: 0, anchor: {} };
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

test("data handling and confirmation", () => {
  const handling = (...kinds) =>
    `@capabilities(#{ securityInfo: #{ dataHandling: #${JSON.stringify(kinds)} } })`;
  const always = "@capabilities(#{ confirmation: #{ isNonConsequential: true } })";
  const extension = (value) => `@extension("x-openai-isConsequential", ${value})`;
  return expectMarked(
    withOperations(`
      /** Finds. */ @route("a") ${handling("GetPublicData")} @post op a(): void;
      /** Books. */ @route("b") ${handling("GetPublicData")} @post op b(): void; // <- data-handling-mismatch
      /** Finds. */ @route("c") ${handling("GetPublicData")} @useAuth(BearerAuth) op c(): void; // <- data-handling-mismatch
      /** Finds. */ @route("d") ${handling("GetPrivateData")} op d(): void; // <- data-handling-mismatch
      /** Finds. */ @route("e") ${handling("GetPrivateData", "GetPublicData")} @useAuth(BearerAuth) op e(): void;
      /** Books. */ @route("f") ${handling("ResourceStateUpdate")} op f(): void; // <- data-handling-mismatch
      /** Books. */ @route("g") ${handling("ResourceStateUpdate")} ${extension(true)} op g(): void;
      /** Books. */ @route("h") ${handling("StateUpdate")} @put op h(): void; // <- invalid-data-handling
      /** Finds. */ @route("i") ${always} op i(): void;
      /** Finds. */ @route("j") ${always} ${extension(true)} op j(): void; // <- non-consequential-ignored
      /** Finds. */ @route("k") ${always} ${extension(false)} @post op k(): void;
    `),
  );
});

test("OAuth addresses and registrations", () => {
  const api = (name, server) =>
    `@service @actions @server("${server}") @useAuth(SignIn) namespace ${name} { /** Lists. */ op list(): void; }`;
  return expectMarked(`
    model SignIn is OAuth2Auth<[{
      type: OAuth2FlowType.authorizationCode;
      authorizationUrl: "https://login.example.com/\\\${{TENANT}}/authorize";
      tokenUrl: "/token"; // <- invalid-oauth-url
      refreshUrl: "https://login.example.com/{tenant}/token"; // <- invalid-oauth-url
    }]>;
    ${AGENT} namespace Desk {
      ${api("A", "https://example.com/a")}
      ${api("B", "https://EXAMPLE.com:443/b")}
      ${api("C", "https://other.example.com")} // <- shared-auth-registration
    }`);
});

test("what openapi3 would refuse is found without it, where the agent reaches it", () =>
  expectMarked(`
    enum Mixed { a, b: 1 }
    enum None {}
    model Loan {
      kinds: Mixed[]; // <- unsupported-enum
      state: None | null; // <- unsupported-enum
      weeks: 1 | "many";
      next?: Loan; // <- circular-schema
    }
    @service @server("https://example.com") namespace Api {
      /** Lists. */ @route("a{?q}") op a(q: string): Loan;
      /** Lists. */ @route("b?v=1") op b(): void; // <- route-has-query
      /** Lists. */ @route("c?v=1") op c(@query kind: Mixed): void;
    }
    ${AGENT} namespace Desk { op a is Api.a; op b is Api.b; }`));

test("only hand-written tool metadata is reported", () => {
  const tool = { name: "find", description: "Finds.", inputSchema: {}, annotations: { openWorldHint: true } };
  const tools = { tools: [{ ...tool, _meta: { securitySchemes: [] } }] };
  return expectMarked(
    `@remoteMcpServer("https://example.com", #{ toolsFile: "tools.json" }) namespace Rooms {
      @mcpTool(#{
        annotations: #{ destructiveHint: false }, // <- mcp-unsupported-metadata
        meta: #{
          \`openai/toolInvocation/invoking\`: "Looking", // <- mcp-unsupported-metadata
          \`openai/outputTemplate\`: "ui://rooms",
        },
      }) op find(): void;
    }`,
    { files: { "tools.json": tools } },
  );
});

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

test("keys in the texts of an action", () =>
  expectMarked(
    withOperations(`/** Renews. */ @post @capabilities(#{ confirmation: #{
      title: "[[renew-title]]", // <- invalid-localization-key
      body: "Renew [[1, 2], [3]]?",
    } }) op renew(): void;`),
  ));

test.each([
  ["aux.json", "device"],
  ["agent.", "ends in a dot"],
  ["permissions.json", "Two files"],
])("the agent's file cannot be named %s", async (name, reason) => {
  const { diagnostics } = await compileSource(`${AGENT} namespace Desk {}`, {
    options: { "output-file": name },
  });
  expect(diagnostics).toMatchObject([
    { code: "invalid-package-path", message: expect.stringContaining(reason) },
  ]);
});

test("an embedded file may have 1 MB, and no byte more", () =>
  expectMarked(
    `${AGENT} @capabilities(#{ embeddedKnowledge: #{ files: #[
      "full.txt",
      "over.txt", // <- embedded-file-too-large
    ] } }) namespace Desk {}`,
    { files: { "full.txt": "a".repeat(2 ** 20), "over.txt": "a".repeat(2 ** 20 + 1) } },
  ));

test("a warning can be suppressed", () =>
  expectMarked(`#suppress "typespec-copilot/text-truncated" "It is the product's name."
    ${SERVICE.replace('"Loans"', '"Loans of the city library"')} namespace Loans { /** Lists. */ op list(): void; }`));

test("tools that are operations need no package beyond the peers", async () => {
  const source = '@remoteMcpServer("https://example.com") namespace Rooms { /** Finds. */ op find(): void; }';
  // Outside the workspace, where other packages would be found.
  const root = realpathSync(mkdtempSync(join(tmpdir(), "typespec-copilot-peer-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, { "main.tsp": HEADER + source });
  for (const part of ["dist", "lib", "package.json"])
    cpSync(join(ROOT, part), join(root, "node_modules/typespec-copilot", part), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const peers = ["compiler", "http", "openapi", "openapi3"].map((name) => `@typespec/${name}`);
  for (const name of [...Object.keys(dependencies), ...peers]) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link, "junction");
  }
  expect((await compileProject(root)).codes).toEqual([]);
});
