import fc from "fast-check";
import { expect, test } from "vitest";
import { diff } from "../../../dist/src/tools/diff/index.js";
import { caseCount, SEED } from "../../support/budget.js";
import { createProject } from "../../support/compile.js";
import { createFull, toFiles } from "./full.js";

const capability = (p, name) => p["agent.json"].capabilities.find((each) => each.name === name);
const operation = (p, path, method) => p["openapi.json"].paths[path][method];
const schema = (p, name) => p["openapi.json"].components.schemas[name];
const flow = (p) => p["openapi.json"].components.securitySchemes.user.flows.authorizationCode;
const entry = (p, name) => p["plugin.json"].functions.find((each) => each.name === name);
const tools = (p) => p["mcp.json"].runtimes[0].spec.mcp_tool_description.tools;
const connector = (p) => p["manifest.json"].agentConnectors[0].toolSource.remoteMcpServer;
const permission = (p) => p["permissions.json"].permissions["Loans.Read"];

/** Each has a word that the growth must name, with `#` for the generated one. Undoing one of these narrows. */
const WIDENINGS = {
  "a capability": ["CodeInterpreter", (p) => p["agent.json"].capabilities.push({ name: "CodeInterpreter" })],
  "a site": ["#", (p, w) => capability(p, "WebSearch").sites.push({ url: `https://${w}.example.com` })],
  "no sites": ["the whole web", (p) => delete capability(p, "WebSearch").sites],
  "an empty list of sites": ["the whole web", (p) => (capability(p, "WebSearch").sites = [])],
  "the site above": [
    "library.example.org",
    (p) => (capability(p, "WebSearch").sites[0].url = "https://library.example.org"),
  ],
  "a whole SharePoint site": [
    "s1",
    (p) => delete capability(p, "OneDriveAndSharePoint").items_by_sharepoint_ids[0].web_id,
  ],
  "associated sites": [
    "associated",
    (p) => (capability(p, "OneDriveAndSharePoint").items_by_sharepoint_ids[1].search_associated_sites = true),
  ],
  "a SharePoint address": [
    "#",
    (p, w) =>
      (capability(p, "OneDriveAndSharePoint").items_by_url = [
        { url: `https://t.sharepoint.com/sites/${w}` },
      ]),
  ],
  "no search terms": [
    "search terms",
    (p) => delete capability(p, "GraphConnectors").connections[0].additional_search_terms,
  ],
  "no items": [
    "all of its items",
    (p) => delete capability(p, "GraphConnectors").connections[0].items_by_path,
  ],
  "no tables": ["every table", (p) => delete capability(p, "Dataverse").knowledge_sources[0].tables],
  "no folders": ["every folder", (p) => delete capability(p, "Email").folders],
  "a series": ["series", (p) => (capability(p, "Meetings").items_by_id[0].is_series = true)],
  "an installed worker": ["#", (p, w) => p["agent.json"].worker_agents.push({ id: w })],
  "a worker's capability": [
    "TeamsMessages",
    (p) => p["worker.json"].capabilities.push({ name: "TeamsMessages" }),
  ],
  "a function": [
    "DELETE /#",
    (p, w) => {
      p["openapi.json"].paths[`/${w}`] = {
        delete: { operationId: w, responses: { 204: { description: "Gone." } } },
      };
      p["plugin.json"].functions.push({ name: w });
    },
  ],
  "a function's scope": [
    "Loans.Write",
    (p) => operation(p, "/loans", "get").security[0].user.push("Loans.Write"),
  ],
  "a flow's scope": ["#", (p, w) => (flow(p).scopes[w] = "More.")],
  "no confirmation": [
    "confirmation of each call",
    (p) => (operation(p, "/loans", "post")["x-openai-isConsequential"] = false),
  ],
  "no confirmation card": ["confirmation card", (p) => delete entry(p, "lend").capabilities.confirmation],
  "always allow": [
    "always allow",
    (p) => (entry(p, "lend").capabilities.confirmation.isNonConsequential = true),
  ],
  "a parameter": [
    "#",
    (p, w) =>
      operation(p, "/loans", "get").parameters.push({ name: w, in: "query", schema: { type: "string" } }),
  ],
  "a value": ["#", (p, w) => operation(p, "/loans", "get").parameters[0].schema.enum.push(w)],
  "any format": ["uri", (p) => delete schema(p, "Loan").properties.url.format],
  "a listed tool": ["#", (p, w) => tools(p).push({ ...tools(p)[0], name: w })],
  "a value of the manifest's parameters": [
    "#",
    (p, w) => entry(p, "lend").parameters.properties.branch.enum.push(w),
  ],
  "a subtype": [
    "#",
    (p, w) =>
      (schema(p, "Member").discriminator = {
        propertyName: "kind",
        mapping: { [w]: "#/components/schemas/Loan" },
      }),
  ],
  "any value": ["list of values", (p) => delete operation(p, "/loans", "get").parameters[0].schema.enum],
  fractions: ["fractions", (p) => (schema(p, "Loan").properties.renewals.type = "number")],
  "further members": ["further member", (p) => (schema(p, "Loan").additionalProperties = true)],
  "a member in a cycle": ["#", (p, w) => (schema(p, "Member").properties[w] = { type: "boolean" })],
  "a bound": ["maximum", (p) => (schema(p, "Loan").properties.renewals.maximum += 1)],
  "a tool's input": ["#", (p, w) => (tools(p)[0].inputSchema.properties[w] = { type: "string" })],
  discovery: [
    "discovery",
    (p) => {
      delete p["mcp.json"].runtimes[0].spec.mcp_tool_description;
      p["mcp.json"].functions = [];
    },
  ],
  "a connector": [
    "#",
    (p, w) => p["manifest.json"].agentConnectors.push({ ...p["manifest.json"].agentConnectors[0], id: w }),
  ],
  "a connector's tool": [
    "#",
    (p, w) => p["tools.json"].tools.push({ name: w, inputSchema: { type: "object" } }),
  ],
  "a connector's discovery": ["discovered", (p) => delete connector(p).mcpToolDescription],
  "a skill": [
    "#",
    (p, w) => {
      p["agent.json"].agent_skills.push({ folder: `skills/${w}` });
      p[`skills/${w}/SKILL.md`] = `---\nname: ${w}\ndescription: More.\n---\nDo more.\n`;
    },
  ],
  "a script": ["#", (p, w) => (p[`skills/fines/scripts/${w}.py`] = "print(2)\n")],
  "a domain": ["#", (p, w) => p["manifest.json"].validDomains.push(`${w}.example.com`)],
  "a bot": ["#", (p, w) => (p["manifest.json"].bots = [{ botId: w, scopes: ["personal"] }])],
  "a permission's path": ["#", (p, w) => (permission(p).pathSets[0].paths[`/${w}`] = {})],
  "no consent": ["consent", (p) => (permission(p).schemes.DelegatedWork.requiresAdminConsent = false)],
};

/** These count as growth in both directions. */
const DOUBTS = {
  "a method": [
    "PUT /loans",
    ({ "openapi.json": { paths } }) =>
      (paths["/loans"] = { get: paths["/loans"].get, put: paths["/loans"].post }),
  ],
  "a host": ["#", (p, w) => (p["openapi.json"].servers[0].url = `https://${w}.example.com`)],
  "one operation's host": [
    "#",
    (p, w) => (operation(p, "/loans", "get").servers = [{ url: `https://${w}.example.com` }]),
  ],
  "a required input": ["branch", (p) => operation(p, "/loans", "post").parameters.pop()],
  "a parameter's flag": [
    "allowReserved",
    (p) => (operation(p, "/loans", "get").parameters[0].allowReserved = true),
  ],
  "an unknown member of a permission": ["#", (p, w) => (permission(p)[w] = true)],
  "a token address": ["#", (p, w) => (flow(p).tokenUrl = `https://${w}.example.com/token`)],
  "a tool that no longer only reads": [
    "ability to write",
    (p) => delete p["tools.json"].tools[0].annotations,
  ],
  "no sign-in": ["sign-in", (p) => (p["mcp.json"].runtimes[0].auth = { type: "None" })],
  "a registration": ["#", (p, w) => (p["plugin.json"].runtimes[0].auth.reference_id = w)],
  "a shared mailbox": ["#", (p, w) => (capability(p, "Email").shared_mailbox = `${w}@example.org`)],
  "a script's text": ["total.py", (p, w) => (p["skills/fines/scripts/total.py"] += `# ${w}\n`)],
  "an unknown capability": ["#", (p, w) => p["agent.json"].capabilities.push({ name: w })],
  "an unknown member of an agent": ["#", (p, w) => (p["agent.json"][w] = {})],
  "an unknown member of a function": ["#", (p, w) => (entry(p, "list").capabilities[w] = true)],
  "an unknown member of the app": ["#", (p, w) => (p["manifest.json"][w] = { on: true })],
  "an unknown member of a scope": ["#", (p, w) => (capability(p, "Meetings")[w] = true)],
};

const ALL = { ...WIDENINGS, ...DOUBTS };
const write = (files) => createProject(toFiles(files));
const changed = (change, word) => {
  const files = createFull();
  change(files, word);
  return files;
};
const growthIn = ({ changes }) => JSON.stringify(changes.filter(({ direction }) => direction === "growth"));

/** The members of each object and the items of each list, in an order that `next` picks. */
function shuffle(value, next) {
  if (typeof value !== "object") return value;
  const entries = Object.entries(value)
    .map(([key, member]) => [key, shuffle(member, next), next()])
    .sort((a, b) => a[2] - b[2]);
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}

test.each(Object.entries(ALL))("%s is growth", async (name, [word, change]) => {
  const [before, after] = [write(createFull()), write(changed(change, "zebra"))];
  expect(growthIn(await diff(before, after))).toContain(word.replace("#", "zebra"));
  const undone = await diff(after, before);
  expect(undone.changes).not.toEqual([]);
  expect(undone.grew).toBe(name in DOUBTS);
});

test("any widening is reported, whatever else changes and in any order, and no reordering is", async () => {
  const word = fc.stringMatching(/^q[a-z]{6}$/);
  const step = fc.tuple(fc.constantFrom(...Object.keys(ALL)), word);
  const orders = fc.infiniteStream(fc.noBias(fc.integer()));
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(step, { maxLength: 5, selector: ([name]) => name }),
      step,
      orders,
      async (earlier, [name, text], order) => {
        const next = () => order.next().value;
        const base = createFull();
        let wider;
        try {
          for (const [each, own] of earlier) ALL[each][1](base, `${own}x`);
          wider = structuredClone(base);
          ALL[name][1](wider, text);
        } catch {
          // An earlier step took away what a later one changes.
          fc.pre(false);
        }
        const isRepeat = earlier.some(([each]) => each === name);
        const isMoot = earlier.some(
          ([each]) => /sites$|discovery/.test(each) || each === "one operation's host",
        );
        const before = write(base);
        expect((await diff(before, write(shuffle(base, next)))).changes).toEqual([]);
        fc.pre(!isRepeat && !isMoot);
        expect(growthIn(await diff(before, write(shuffle(wider, next))))).toContain(
          ALL[name][0].replace("#", text),
        );
      },
    ),
    { seed: SEED, numRuns: caseCount(100) },
  );
});

test.each([
  ["instructions", (p) => (p["agent.json"].instructions += "\nBe brief."), "Be brief."],
  ["a description", (p) => (entry(p, "list").description = "Lists all loans."), "Lists all loans."],
  ["a result", (p) => (schema(p, "Loans").maxItems = 5), "maxItems"],
  ["a skill's text", (p) => (p["skills/fines/SKILL.md"] += "Round down.\n"), "Round down."],
  ["an action's id", (p) => (p["agent.json"].actions[0].id = "lending"), "lending"],
  [
    "a site under another",
    (p) => capability(p, "WebSearch").sites.push({ url: "https://library.example.org/help/fines" }),
    "fines",
  ],
  [
    "a consent text",
    (p) => (permission(p).schemes.DelegatedWork.adminDescription = "Sees loans."),
    "Sees loans.",
  ],
])("%s is told, and is no growth", async (_, change, word) => {
  const report = await diff(write(createFull()), write(changed(change)));
  expect(report.grew).toBe(false);
  expect(JSON.stringify(report.changes)).toContain(word);
});

test.each([
  ["1.0.0", true],
  ["0.9.0", true],
  ["1.0.10", false],
])("a change with the version %s", async (version, isFlagged) => {
  const after = changed((p) => Object.assign(p["manifest.json"], { version, accentColor: "#000000" }));
  expect((await diff(write(createFull()), write(after))).versions).toHaveLength(Number(isFlagged));
});
