// In each source, «before¦after» is what the fixes change. What they leave must draw no diagnostic.
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "vitest";
import {
  AGENT,
  compileFixed,
  compileProject,
  compileSource,
  createProject,
  fixesOf,
  HEADER,
  withOperations,
} from "../support/compile.js";
import { withRules } from "../support/marked.js";

const GUID = "01010101-0202-0303-0404-050505050505";

async function expectFixed(source, { files = {}, ...settings } = {}) {
  const all = Object.entries({ "main.tsp": HEADER + source, ...files });
  const side = (group) =>
    Object.fromEntries(all.map(([path, text]) => [path, text.replace(/«([^]*?)¦([^]*?)»/g, group)]));
  const root = createProject(side("$1"));
  const fixed = await compileFixed(
    await compileProject(root, { noEmit: true, ...settings }),
    undefined,
    settings,
  );
  for (const [path, text] of Object.entries(side("$2")))
    expect(readFileSync(join(root, path), "utf8")).toBe(text);
  expect(fixed.diagnostics).toEqual([]);
}

test("scopes and the app", () =>
  expectFixed(`${AGENT}
    @app(#{ version: "«v1.2-beta¦1.2.0»", validDomains: #["«https://*.example.com/a¦*.example.com»"] })
    @capabilities(#{
      webSearch: #{ sites: #["«¦https://»example.com", "https://example.com/a/b«/c¦»", "https://example.org«?a=1¦»"] },
      oneDriveAndSharePoint: #{
        itemsByUrl: #["https://example.sharepoint.com«/:f:/r¦»/sites/a/Docs«?web=1¦»"],
        itemsBySharePointIds: #[#{ siteId: "«{¦»${GUID}«}¦»" }],
      },
      dataverse: #{ knowledgeSources: #[#{ hostName: "«https://¦»a.crm.dynamics.com«/¦»" }] },
      copilotConnectors: #{ connections: #[#{ connectionId: "a", additionalSearchTerms: "sand «and¦AND» band" }] },
      scenarioModels: #{ models: #["a"«, "a"¦»] },
    })
    namespace Desk {}`));

test("members of a capability's template", () =>
  expectFixed(`${AGENT} namespace Desk {
    op files is AgentCapabilities.OneDriveAndSharePoint<[{ siteId: "${GUID}", «lsitId¦listId»: "${GUID}" }]>;
    op search is AgentCapabilities.WebSearch<[{ url: "https://example.com/a/b«/c¦»" }]>;
  }`));

test("decorators that have no effect go, with their lines", () =>
  expectFixed(
    `${AGENT}
«    @customExtension("a", 1)
¦»    @disclaimer(#{ text: "Check." }) «@sensitivityLabel("${GUID}") ¦»namespace Desk {}`.replaceAll(
      "\n",
      "\r\n",
    ),
  ));

test("functions", () =>
  expectFixed(
    withOperations(`
      @authReferenceId("«{KEY_ID}¦\\\${{KEY_ID}}»") model Key is BearerAuth;
      /** Lists. */ @operationId("loans«.¦_»list") @useAuth(Key)
      @capabilities(#{ securityInfo: #{ dataHandling: #["«GetPublicData¦GetPrivateData»"] } })
      op list(): void;
      /** Renews. */
      @capabilities(#{
        confirmation: #{
          type: "«modal¦AdaptiveCard»",
«          isNonConsequential: true,
¦»        },
        securityInfo: #{ dataHandling: #["«ResourceStateUpdat¦ResourceStateUpdate»"] },
      })
      @post op renew(): void;`),
  ));

test("a value is corrected in the constant that holds it", () =>
  expectFixed(`const address = "«http¦https»://example.com";
    @service @actions @server(address) namespace Loans { /** Lists. */ op list(): void; }`));

test("a wrapper gets the route that it lost", () =>
  expectFixed(`@service @route("/loans") namespace Loans { /** Lists. */ op list(): void; }
    /** Wraps. */
    @service @actions @server("https://example.com")
    namespace Wrapper { «¦@route("/loans") »op list is Loans.list; }`));

test("misspelt files, placeholders, tools and parameters", () =>
  expectFixed(
    `${AGENT} @instructions(#{ file: "«promt¦prompt».md" }) @instructions(#{ file: "«PROMPT¦prompt».md" })
    @disclaimer(#{ text: "Ask \\\${{«BRANHC¦BRANCH»}}." })
    namespace Desk {
      @remoteMcpServer("https://example.com", #{ toolsFile: "tools.json", tools: #["«fnid¦find»"] }) namespace Rooms {}
      @service @server("https://example.com") @messageExtension namespace Books {
        /** Finds. */ @searchCommand(#{ parameters: #{ «word¦words»: #{ title: "word" } } })
        op find(@query words: string): { title: string }[];
      }
    }`,
    {
      options: { env: "dev" },
      files: {
        "prompt.md": "Be brief.",
        "env/.env.dev": "BRANCH=north",
        "tools.json": '{ "tools": [{ "name": "find", "description": "Finds.", "inputSchema": {} }] }',
        "appPackage/manifest.json": '{ "version": "«2¦2.0.0»" }',
      },
    },
  ));

test("linter rules", () =>
  expectFixed(
    `@agent("Desk", "Helps.") @instructions("Call «renewLoans¦renewLoan», then «renewLoans¦renewLoan» again.")
    namespace Desk { @service @actions @server("https://example.com") namespace Loans {
      /** Extends a loan. */
      «¦@capabilities(#{ confirmation: #{ title: "Renew loan", body: "Renew loan?" } })
      »@post op renewLoan(): void;
      /** Ends a loan. */ @extension("x-openai-isConsequential", «false¦true») @delete op end(): void;
    } }`,
    withRules("instructions-unknown-function", "missing-confirmation", "unconfirmed-write"),
  ));

test("securityInfo joins a decorator that is there", () =>
  expectFixed(
    `${AGENT} @capabilities(#{ people: true }) namespace Desk {
      @service @actions @server("https://example.com") namespace Loans {
        /** Extends a loan. */
        @capabilities(#{ «¦securityInfo: #{ dataHandling: #["ResourceStateUpdate"] }, »confirmation: #{ title: "Renew" } })
        @post op renew(): void;
        /** Lists. */ «¦@capabilities(#{ securityInfo: #{ dataHandling: #["GetPublicData"] } }) »op list(): void;
      }
    }`,
    withRules("missing-security-info"),
  ));

test("there is no fix where it would be a guess", async () => {
  const source = `const host = "example.com"; const a = "http://example.org"; const b = "http://example.org";
    ${AGENT} @editorialAnswersUrl("answers.json") @capabilities(#{
      webSearch: #{ sites: #["https://\${host}/a/b/c", "\\\${{SITE}}"] },
      oneDriveAndSharePoint: #{ itemsByUrl: #["https://example.sharepoint.com/:f:/s/a/EkQ7"] },
      copilotConnectors: #{ connections: #[#{ connectionId: "a", additionalSearchTerms: "a or \\"b or c\\"" }] },
    }) namespace Desk { @service @actions @server(a) namespace Loans { /** Lists. */ op list(): void; } }`;
  const result = await compileSource(source, {
    options: { env: "dev" },
    files: { "env/.env.dev": "SITE=example.net" },
  });
  expect(result.diagnostics).toHaveLength(6);
  expect(fixesOf(result)).toEqual([]);
});
