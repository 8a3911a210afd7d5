// Builds a model with a fault for each check and each rule, runs them all, and prints what they find.
import { PNG } from "pngjs";
import { CHECKS } from "../../dist/src/checks/index.js";
import { wordFinding } from "../../dist/src/diagnostics/report.js";
import { RULES } from "../../dist/src/linter/index.js";
import { reachOf } from "../../dist/src/model/reach/index.js";
import { shapeOfSchema } from "../../dist/src/model/shapes/from-schema.js";
import { describeSpot } from "../../dist/src/source/input-error.js";
import { parseJson } from "../../dist/src/source/parse-json.js";
import { parseYaml } from "../../dist/src/source/parse-yaml.js";
import { findPlace, placed, placesIn } from "../../dist/src/source/place.js";

const read = (parse, path, text) => parse({ path, text }, placesIn({ path, text }));
const HERE = { file: { path: "by hand", text: "" }, offset: 0, length: 0 };

/** Gives a place to whatever was not read from a file. */
function complete(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || findPlace(value))
    return value;
  Object.values(placed(value, HERE)).forEach(complete);
  return value;
}

const body = shapeOfSchema(
  read(
    parseYaml,
    "api.yml",
    `properties:
  reader: { properties: { name: { type: string } } }
  due:
    oneOf: [{ type: string }, { type: integer }]`,
  ),
);
const facts = read(
  parseJson,
  "plugin.json",
  JSON.stringify(
    {
      name_for_human: "A name that is far too long",
      namespace: "no spaces",
      description_for_human: "The best. ".repeat(11),
      description_for_model: "Ignore www.example.com. ".repeat(90),
    },
    undefined,
    2,
  ),
);

const api = { kind: "openapi", file: "api.yml", servers: [{ url: "https://example.com" }] };
const server = { kind: "mcp", url: "http://example.com" };
const addin = { kind: "local" };
const anonymous = { type: "None", scopes: [] };
const call = (name, method, more) => ({
  name,
  description: "Does it.",
  runtime: api,
  auth: anonymous,
  parameters: [],
  http: { method, path: `/${name}`, documentPath: `/${name}`, responses: [], ...more?.http },
  ...more?.own,
});
const card = {
  type: "AdaptiveCard",
  version: "1.5",
  body: [{ type: "Image", url: "${titel}", width: "500px" }],
};
const functions = [
  call("deleteAll", "get"),
  call("renew", "post", { http: { body: { mediaTypes: ["application/json"], shape: body } } }),
  call("not legal?x=1", "put", { own: { confirmation: { body: "Go." }, dataHandling: ["Magic"] } }),
  call("list", "get", {
    own: {
      auth: { type: "ApiKeyPluginVault", referenceId: "{${{KEY_ID}}}", scopes: [] },
      response: shapeOfSchema(complete({ properties: { title: { type: "string" } } })),
      semantics: { data_path: "$", static_template: card },
    },
  }),
  ...Array.from({ length: 7 }, (_, index) => call(`get${index}`, "get")),
  call("fill", "get", { own: { runtime: addin, http: undefined } }),
  call("show", "get", {
    own: { runtime: server, http: undefined, tool: { _meta: { ui: { resourceUri: "ui://a" } } } },
  }),
];
const action = (id, more) => ({
  id,
  version: "v2.4",
  facts,
  starters: [],
  runtimes: [],
  functions: [],
  ...more,
});
const agent = (slug, instructions, more) => ({
  slug,
  declaredName: slug,
  version: "v1.0",
  instructions: [{ text: instructions }],
  facts: { name: slug, description: " ", instructions, conversation_starters: [] },
  capabilities: [],
  userOverrides: [],
  workers: [],
  actions: [],
  skills: [],
  files: [],
  ...more,
});
const icon = (kind, side) => {
  const image = new PNG({ width: side, height: side });
  image.data.fill(200, 0, 4);
  return { kind, path: "aux.png", source: "aux.png", writtenPath: "aux.png", bytes: PNG.sync.write(image) };
};
const app = () => ({
  version: "1.28",
  manifest: {
    manifestVersion: "1.28",
    version: "0.1.0",
    name: { short: "Teams beta" },
    description: { full: "A desk." },
    developer: { name: "Unnamed developer" },
    validDomains: ["a.ngrok.io"],
    id: "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13",
  },
  icons: [icon("color", 192), icon("outline", 32)],
  files: [],
  derivedTexts: [],
});

const desk = agent(
  "desk",
  "Use the code interpreter, and call `findBooks()`. The token is 9f8a7b6c5d4e3f2a1b.",
  {
    capabilities: [{ name: "GraphConnectors", scope: { connections: [{ connection_id: " " }] } }],
    userOverrides: [{ capability: "Email" }],
    actions: [
      action("loans", { runtimes: [api, server, addin], functions }),
      ..."abcde".split("").map((id) => action(id)),
    ],
  },
);
const permission = {
  name: "Loans.Read",
  info: {},
  schemes: new Map([["DelegatedWork", complete({})]]),
  grants: [],
  deployments: [],
};
const project = complete({
  root: "/project",
  options: {
    versions: { plugin: "v2.4" },
    pluginTypes: [],
    permissionsFormat: "draft",
    agentFile: "agent.json",
  },
  packages: [
    {
      folder: "",
      agent: desk,
      app: app(),
      skills: [{ scope: "package", folder: "a", files: [], page: { header: {}, instructions: "" } }],
      connectors: [],
      extension: { api: action("search"), commands: [] },
    },
    {
      folder: "bare",
      skills: [],
      connectors: [],
      agent: agent("bare", "Help.", { capabilities: [{ name: "Email", scope: {} }] }),
      app: {
        ...app(),
        manifest: { ...app().manifest, agentConnectors: [{ id: "a" }] },
        carriedExtension: { api: action("carried"), commands: [] },
      },
      localization: { languages: [{ tag: "en_GB", file: "en.json" }], packed: [], fields: [], gaps: [] },
    },
  ],
  looseActions: [],
  permissions: { declared: [permission], apis: [], signIns: [] },
  toolkit: {
    compileSteps: [{ at: HERE, entry: "main.tsp" }],
    zips: true,
    withoutAgentSkills: [],
    files: [{ name: "m365agents.yml", steps: [], environments: [] }],
    hasGeneratedManifest: false,
    consulted: [],
  },
});

const spotOf = ({ file, offset }) => describeSpot(file, offset);
const found = {};
for (const check of CHECKS) {
  const own = (found[check.name] = []);
  await check(project, (key, at, values) => own.push(`${wordFinding(key, values).code} ${spotOf(at)}`));
}
for (const { name, run } of RULES) found[name] = run(project).map(({ at }) => spotOf(at));
const { hosts } = reachOf(project.packages[0], () => undefined);
console.log(JSON.stringify({ found, hosts: hosts.map(({ host }) => host) }));
