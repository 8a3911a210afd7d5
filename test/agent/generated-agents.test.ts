// If it compiles, it passes the schemas: for agents generated across features, versions and awkward values.
import fc from "fast-check";
import { expect, test } from "vitest";
import { versionsOf } from "../../src/platform/versions.js";
import { caseCount, inBatches, SEED } from "../support/budget.js";
import { compileSource } from "../support/compile.js";
import { outputSchemaErrors } from "../support/schemas.js";

const GUID = "3f2b8c1e-7a44-4d19-9c55-0e6a1b2c3d4e";

const quote = (text) => JSON.stringify(text).replaceAll("${", "\\${");
/** Mostly the first, so that enough agents compile. */
const mostly = (usual, ...odd) =>
  fc.oneof({ weight: 40, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...odd) });
const sometimes = (arbitrary, odds = 4) =>
  fc.oneof({ weight: odds - 1, arbitrary: fc.constant("") }, { weight: 1, arbitrary });
/** A template whose holes are arbitraries. */
const source = (parts, ...holes) =>
  fc.tuple(...holes).map((values) => parts.map((part, index) => part + (values[index] ?? "")).join(""));
const joined = (separator, ...arbitraries) =>
  fc.tuple(...arbitraries).map((parts) => parts.filter(Boolean).join(separator));
const several = (arbitrary, maxLength, separator = ", ") =>
  fc.array(arbitrary, { minLength: 1, maxLength, size: "max" }).map((parts) => parts.join(separator));

const text = fc
  .oneof(
    {
      weight: 12,
      arbitrary: fc.constantFrom("Loans", "Two\nlines", 'Quote " and \\', "Prêts 📚", "a\u2028b"),
    },
    {
      weight: 1,
      arbitrary: fc.constantFrom(
        "",
        " ",
        "[[a",
        "a]]",
        "[[key]]",
        "x".repeat(101),
        "x".repeat(501),
        "📚".repeat(100),
      ),
    },
  )
  .map(quote);
const translatable = fc.oneof(
  { weight: 5, arbitrary: text },
  { weight: 1, arbitrary: source`#{ default: ${text}, fr: ${text} }` },
);
const url = mostly(
  "https://example.com/a",
  "example.com",
  "https://example.com/a b",
  "https://example.com/é",
  "https://example.com/a]]",
  "",
).map(quote);
const guid = mostly(GUID, "1234", "").map(quote);

const capabilities = joined(
  ", ",
  ...[
    fc.oneof(fc.constant("webSearch: true"), source`webSearch: #{ sites: #[${several(url, 5)}] }`),
    source`oneDriveAndSharePoint: #{ itemsByUrl: #[${url}], itemsBySharePointIds: #[#{ siteId: ${guid}, ${fc.constantFrom("", "searchAssociatedSites: true", `partId: "${GUID}", partType: "OneNotePart"`)} }] }`,
    source`copilotConnectors: #{ connections: #[#{ connectionId: ${text}, ${sometimes(source`itemsByContainerName: #[${several(source`#{ containerName: ${text} }`, 2)}]`, 2)} }] }`,
    source`teamsMessages: #{ urls: #[${several(url, 6)}] }`,
    source`email: #{ folders: #[${text}], ${sometimes(fc.constant('groupMailboxes: #["a@example.com"]'), 2)} }`,
    source`scenarioModels: #{ models: #[${several(text, 2)}] }`,
    fc.constantFrom("people: true", "people: #{ includeRelatedContent: true }"),
    fc.constantFrom("meetings: true", 'meetings: #{ itemsById: #[#{ id: "a", isSeries: false }] }'),
    fc.constant('embeddedKnowledge: #{ files: #["notes.txt"] }'),
    fc.constantFrom(
      "graphicArt: true",
      "codeInterpreter: true",
      "dataverse: true",
      "emailActions: true",
      "meetingActions: true",
    ),
  ].map((each) => sometimes(each, 6)),
);

const agentDecorators = joined(
  "\n",
  source`@agent(${translatable}, ${translatable}${sometimes(source`, ${text}`)}) @instructions(${text}) @capabilities(#{ ${capabilities} })`,
  ...[
    several(
      source`@conversationStarter(#{ text: ${translatable}, ${sometimes(fc.constant('dependsOn: #["WebSearch"]'), 12)} })`,
      8,
      " ",
    ),
    source`@disclaimer(#{ text: ${text} })`,
    fc.constantFrom(
      "@behaviorOverrides(#{ disableSuggestions: true })",
      '@behaviorOverrides(#{ defaultResponseMode: "Auto" })',
    ),
    source`@editorialAnswer(#{ question: ${text}, answer: ${text}, similarityThresholds: #{ min: 0, max: ${mostly(10, 11)} } })`,
    source`@sensitivityLabel(${guid})`,
    fc.constant(`@workerAgent("T_${GUID}")`),
    source`@app(#{ id: ${guid}, name: #{ short: ${translatable} }, accentColor: ${mostly('"#102030"', '"red"')} })`,
  ].map((each) => sometimes(each, 6)),
);

const operation = source`/** Does it. */ @action(#{ name: ${mostly('"call"', '"a-b"', '"a.b"')} })
  ${sometimes(source`@capabilities(#{ confirmation: #{ title: ${translatable}, type: ${mostly('"None"', '"modal"', '"Other"')}, ${sometimes(fc.constant("isNonConsequential: true"))} }, ${sometimes(source`securityInfo: #{ dataHandling: #[${mostly('"GetPublicData"', '"DataExport"')}] }`)} })`, 2)}
  ${sometimes(fc.constant("@responseSemantics"), 2)} ${sometimes(source`@reasoning(${text})`)}
  op call(${mostly("a?: string", "a: string[][]", "`a-b`: string", "a: int32 | null = null")}): { title: string }[];`;
const action = source`
  ${fc.constantFrom('@service @server("https://example.com")', '@service @server("https://example.com") @useAuth(Key)', '@remoteMcpServer("https://example.com/mcp")', "@officeAddin", '@officeAddin(#{ hosts: #["mail"] })')}
  @actions(#{ nameForHuman: ${translatable}, ${sometimes(source`logoUrl: ${url}`)} })
  namespace ${fc.constantFrom("Loans", "My_Loans", "`Prêts`")} { @authReferenceId("a") model Key is BearerAuth; ${operation} }`;

const pinned = (kind) =>
  fc.option(fc.constantFrom(...versionsOf(kind).filter((version) => version !== "devPreview")), {
    nil: undefined,
    freq: 2,
  });

const options = fc.record({
  "agent-version": pinned("agent"),
  "plugin-version": pinned("plugin"),
  "app-version": pinned("app"),
});
const CASES = fc.sample(
  fc.tuple(source`${agentDecorators} namespace Desk { ${sometimes(action, 2)} }`, options),
  { seed: SEED, numRuns: caseCount(120) },
);

/** Compiles a case once, and gives the version of its agent manifest unless it was refused. */
const outcomes = new Map();
async function versionOf(each) {
  if (outcomes.has(each)) return outcomes.get(each);
  const [main, pins] = each;
  const result = await compileSource(main, { options: pins, files: { "notes.txt": "Notes." } });
  const refused = result.errors.length > 0;
  outcomes.set(each, refused ? undefined : result.json("declarativeAgent.json").version);

  const input = `seed ${SEED}, options ${JSON.stringify(pins)}\n${main}\n`;
  expect(
    result.errors.filter(({ code }) => /token-expected|invalid-ref|invalid-argument/.test(code)),
    `the generator's own fault: ${input}`,
  ).toEqual([]);
  expect(refused ? Object.keys(result.files) : outputSchemaErrors(result), input).toEqual([]);
  return outcomes.get(each);
}

test.for(inBatches(CASES, 10).map((cases, index) => ({ cases, number: index + 1 })))(
  "whatever compiles without an error passes the schema of the version that it declares, part $number",
  async ({ cases }) => {
    for (const each of cases) await versionOf(each);
  },
);

// Without this, a compiler that refused everything would pass. After the tests above, it compiles nothing.
test("many of the cases compile, in many versions", async () => {
  const versions = [];
  for (const each of CASES) versions.push(await versionOf(each));
  const compiled = versions.filter(Boolean);
  expect(compiled.length).toBeGreaterThan(CASES.length / 4);
  expect(new Set(compiled).size).toBeGreaterThanOrEqual(6);
});
