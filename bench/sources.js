// The projects that the benchmark compiles. Those without permissions or languages suit Microsoft's library too.
import { MICROSOFT_NAME } from "../scripts/scratch.js";

const HEADER = `import "@typespec/http";
import "${MICROSOFT_NAME}";
using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;
`;
const PERMISSIONS = "using TypeSpec.M365.Copilot.Permissions;\n";
const AGENT = '@agent("Desk", "Finds records.") @instructions("Look a record up before you answer.")';
const BARE_SERVICE = '@service @server("https://records.example.com")';
const SERVICE = `${BARE_SERVICE}
@actions(#{ nameForHuman: "Records", descriptionForHuman: "Finds records.", descriptionForModel: "Finds records." })`;
const SIGN_IN = `@authReferenceId("registration") model SignIn is OAuth2Auth<[{ type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://login.example.com/authorize"; tokenUrl: "https://login.example.com/token"; }]>;`;

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const record = (index) => `model Record${index} { id: string; title: string; count?: int32; page: url; }`;
const operation = (index) =>
  `/** Gives record ${index}. */ @route("/records${index}/{id}") op get${index}(/** Its id. */ @path id: string): Record${index};`;

const records = (count) =>
  `namespace Records {\n${lines(count, (index) => `${record(index)}\n${operation(index)}`)}\n}`;

/** The floor: a service whose operations each have a model of their own, and no agent library. */
export function bareService(count) {
  return { "main.tsp": `import "@typespec/http";\nusing Http;\n${BARE_SERVICE} ${records(count)}` };
}

/** An agent that takes some operations from that service. */
export function agentWith(taken, offered = taken) {
  const main = `${HEADER}${AGENT} namespace Desk {\n${lines(taken, (index) => `op get${index} is Records.get${index};`)}\n}
${SERVICE} ${records(offered)}`;
  return { "main.tsp": main };
}

/** The same with citations and a card file on each operation, which cost a compile the most. */
export function agentWithCards(count) {
  const card = {
    type: "AdaptiveCard",
    version: "1.5",
    body: [{ type: "TextBlock", text: "${if(title, title, 'None')}" }],
  };
  const decorator =
    '@card(#{ dataPath: "$", file: "card.json", properties: #{ title: "$.title", url: "$.page" } }) @route';
  return {
    "main.tsp": agentWith(count)["main.tsp"].replaceAll("@route", decorator),
    "appPackage/card.json": JSON.stringify(card),
  };
}

const agentReturning = (count, members) => ({
  "main.tsp": `${HEADER}${AGENT} namespace Desk { op all is Records.all; }
${SERVICE} namespace Records { ${lines(count, record)}
/** Gives all. */ op all(): {\n${members}\n}; }`,
});
const member = (index) => `r${index}: Record${index};`;

const tool = (index) => ({
  name: `get_record_${index}`,
  description: `Gives record ${index}.`,
  inputSchema: {
    type: "object",
    properties: { id: { type: "string", description: "Its id." }, count: { type: "integer" } },
    required: ["id"],
  },
  outputSchema: { type: "object", properties: { title: { type: "string" }, page: { type: "string" } } },
  annotations: { readOnlyHint: true },
});

export const SCALES = {
  operations: (count) => agentWith(count),
  models: (count) => agentReturning(count, lines(count, member)),
  groupedModels: (count) =>
    agentReturning(
      count,
      lines(count / 20, (group) => `g${group}: { ${lines(20, (index) => member(group * 20 + index))} };`),
    ),
  tools: (count) => ({
    "main.tsp": `${HEADER}${AGENT} namespace Desk { /** Finds records. */
@remoteMcpServer("https://records.example.com/mcp", #{ toolsFile: "tools.json" }) namespace Records {} }`,
    "tools.json": JSON.stringify({ tools: Array.from({ length: count }, (_, index) => tool(index)) }),
  }),
  permissions: (count) => ({
    "main.tsp": `${HEADER}${PERMISSIONS}${SIGN_IN}
@permissions(#{ ownerSecurityGroup: "owners" }) enum Can {
${lines(count, (index) => `@permissionScheme(Scheme.DelegatedWork, #{ userDisplayName: "Read", userDescription: "Reads." }) p${index}: "Records${index}.Read",`)}
}
${AGENT} namespace Desk {\n${lines(10, (index) => `op get${index} is Records.get${index};`)}\n}
${SERVICE} @useAuth(SignIn) namespace Records {\n${lines(count, (index) => `${record(index)}\n@permission(Can.p${index}) ${operation(index)}`)}\n}`,
  }),
  languages(count) {
    const tags = Array.from({ length: count }, (_, index) => `fr-${index}`);
    const table = JSON.stringify({ Desk: "Accueil", "Finds records.": "Trouve des fiches." });
    const main = `${HEADER}${AGENT}\n${tags.map((tag) => `@translations("${tag}", "locales/${tag}.json")`).join("\n")} namespace Desk {}`;
    return { "main.tsp": main, ...Object.fromEntries(tags.map((tag) => [`locales/${tag}.json`, table])) };
  },
};

/** An agent that calls 50 of a catalog's GET routes, and leaves its scopes to the compiler. */
export function agentOfCatalog(catalog) {
  const paths = Object.values(catalog.permissions)
    .flatMap(({ pathSets }) => pathSets)
    .filter(({ methods, schemeKeys }) => methods.includes("GET") && schemeKeys.includes("DelegatedWork"))
    .flatMap((pathSet) => Object.keys(pathSet.paths).filter((path) => /^[a-z/]+$/.test(path)));
  const distinct = [...new Set(paths)];
  const chosen = lines(
    50,
    (index) =>
      `/** Gives it. */ @route("${distinct[Math.floor((index * distinct.length) / 50)]}") op get${index}(): string;`,
  );
  return {
    "main.tsp": `${HEADER}${SIGN_IN}${AGENT} namespace Desk { ${SERVICE} @useAuth(SignIn) namespace Records {\n${chosen}\n} }`,
  };
}
