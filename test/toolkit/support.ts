// Projects as they are on Microsoft's library, and the Agents Toolkit's own lifecycle where it is at hand.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createProject } from "../support/compile.js";
import { BASE } from "../support/json-package.js";
import { ROOT } from "../support/workspace.js";

export const MICROSOFT = "@microsoft/typespec-m365-copilot";

/** A script that takes `PROJECT ENV [--publish]`, and prints a line for each call to one of Microsoft's services. */
export const PROVISION = process.env.TOOLKIT_PROVISION;

export const read = (root, path) => readFileSync(join(root, path), "utf8");
export const edit = (root, path, change) => writeFileSync(join(root, path), change(read(root, path)));

export function run(command, args, options) {
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Gives what each service was sent, and the commands that were run. */
export async function provision(root, ...args) {
  const { status, stdout, stderr } = await run(PROVISION, [root, ...args], {});
  if (status !== 0) throw new Error(stdout + stderr);
  const sent = { CREATE: [], UPDATE: [], OAUTH: [], KEY: [], DCR: [] };
  for (const [, service, json] of stdout.matchAll(/^([A-Z]+) (\{.*)/gm)) sent[service].push(JSON.parse(json));
  return { ...sent, stdout };
}

const FLOW = `model Flow {
  type: OAuth2FlowType.authorizationCode;
  authorizationUrl: "https://id.example.com/authorize";
  tokenUrl: "https://id.example.com/token";
  refreshUrl: "https://id.example.com/refresh";
}`;

const api = (name, auth, server = `https://${name.toLowerCase()}.example.com/v1`) =>
  `@service @server("${server}") @actions(#{ nameForHuman: "${name}" }) @useAuth(${auth})
  namespace ${name} { /** Lists them. */ op list${name}(): string[]; }`;
const mcp = (name, auth) =>
  `/** Finds them. */ @remoteMcpServer("https://${name.toLowerCase()}.example.com/mcp") @useAuth(${auth})
  namespace ${name} { /** Finds one. */ @mcpTool(#{ annotations: #{ readOnlyHint: true } }) op find${name}(): string; }`;

/** For each way to sign in: what the agent holds, and what the Toolkit must register for it. */
export const SIGN_INS = {
  "a key": {
    source: `model BedsKey is ApiKeyAuth<ApiKeyLocation.header, "X-Key">; ${api("Beds", "BedsKey")}`,
    KEY: [{ urls: ["https://beds.example.com/v1"] }],
  },
  OAuth: {
    source: `model SeedsAuth is OAuth2Auth<[Flow], ["seeds.read"]>; ${api("Seeds", "SeedsAuth", "\\${{SEEDS_URL}}")}`,
    OAUTH: [
      {
        urls: ["https://seeds.example.com"],
        scopes: ["seeds.read"],
        refresh: "https://id.example.com/refresh",
      },
    ],
  },
  "MCP with OAuth": {
    source: `model ToolsAuth is OAuth2Auth<[Flow], ["tools.read", "offline_access"]>; ${mcp("Tools", "ToolsAuth")}`,
    OAUTH: [
      {
        urls: ["https://tools.example.com/mcp"],
        scopes: ["tools.read", "offline_access"],
        refresh: "https://id.example.com/refresh",
      },
    ],
  },
  "dynamic registration": {
    source: mcp("Sheds", "DynamicClientAuth"),
    DCR: [{ urls: ["https://sheds.example.com/mcp"] }],
  },
  "OpenID Connect": {
    source: `model Oidc is OpenIdConnectAuth<"https://id.example.com/openid">; ${api("Ponds", "Oidc")}`,
    KEY: [{ urls: ["https://ponds.example.com/v1"] }],
  },
  "one client for two APIs": {
    source: `model Both<S extends string[]> is OAuth2Auth<[Flow], S>;
      ${api("Pots", 'Both<["pots"]>', "https://shop.example.com/api/pots")}
      ${api("Hoses", 'Both<["hoses"]>', "https://shop.example.com/api/hoses")}`,
    OAUTH: [
      {
        urls: ["https://shop.example.com/api"],
        scopes: ["pots", "hoses"],
        refresh: "https://id.example.com/refresh",
      },
    ],
  },
};

export const agentWith = (members, outside = "") => `import "@typespec/http";
import "@typespec/openapi3";
import "${MICROSOFT}";
using TypeSpec.Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;
${FLOW}
@agent("Gardener", "Looks after beds.")
@instructions("Answer questions about the garden.")
namespace Gardener {
  ${members}
}
${outside}`;

export const CREATE = `  # Makes the app.
  - uses: teamsApp/create
    with:
      name: garden-\${{TEAMSFX_ENV}}
    writeToEnvironmentFile:
      teamsAppId: TEAMS_APP_ID
`;

export const COMPILE = `
  # From the source to the manifests.
  - uses: typeSpec/compile
    with:
      path: ./main.tsp
      manifestPath: ./appPackage/manifest.json
      outputDir: ./appPackage/.generated
      typeSpecConfigPath: ./tspconfig.yaml
`;

export const UPLOAD = `
  - uses: teamsApp/zipAppPackage
    with:
      manifestPath: ./appPackage/manifest.json
      outputZipPath: ./appPackage/build/app.zip
      outputFolder: ./appPackage/build
  - uses: teamsApp/update
    with:
      appPackagePath: ./appPackage/build/app.zip
`;

export const steps = (...provision) => `version: v1.8\n\nprovision:\n${provision.join("")}`;

export const config = (folder = "appPackage/.generated") => `emit:
  - "${MICROSOFT}"
options:
  "${MICROSOFT}":
    emitter-output-dir: "{project-root}/${folder}" # where the Toolkit looks
    output-file: declarativeAgent.json
`;

export const packageJson = (version = "1.5.0", more = {}) => ({
  name: "garden",
  devDependencies: {
    [MICROSOFT]: "1.0.0",
    ...Object.fromEntries(
      ["compiler", "http", "openapi", "openapi3"].map((name) => [`@typespec/${name}`, version]),
    ),
  },
  ...more,
});

export const OWN_MANIFEST = { ...BASE["manifest.json"], id: "${{TEAMS_APP_ID}}", copilotAgents: undefined };

/** A file that is given as `undefined` is left out. */
export function createMicrosoftProject(files = {}) {
  const all = {
    "package.json": packageJson(),
    "tspconfig.yaml": config(),
    "main.tsp": agentWith(""),
    "m365agents.yml": steps(CREATE, COMPILE, UPLOAD),
    "env/.env.dev": "SEEDS_URL=https://seeds.example.com\n",
    "appPackage/manifest.json": OWN_MANIFEST,
    "appPackage/color.png": readFileSync(join(ROOT, "dist/icons/color.png")),
    "appPackage/outline.png": readFileSync(join(ROOT, "dist/icons/outline.png")),
    ...files,
  };
  return createProject(
    Object.fromEntries(Object.entries(all).filter(([, content]) => content !== undefined)),
  );
}
