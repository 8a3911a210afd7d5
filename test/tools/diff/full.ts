// A hand-written package that has something of every kind that can grow.
import { BASE, packageFiles } from "../../support/json-package.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const tool = (name) => ({
  name,
  description: "Finds books.",
  inputSchema: { type: "object", properties: { words: { type: "string" } } },
  annotations: { readOnlyHint: true },
});

export function createFull() {
  const files = structuredClone(BASE);
  const { "manifest.json": app, "agent.json": agent, "plugin.json": plugin, "openapi.json": api } = files;
  const remoteMcpServer = {
    mcpServerUrl: "https://library.example.org/mcp",
    mcpToolDescription: { file: "tools.json" },
    authorization: { type: "None" },
  };
  app.agentConnectors = [{ id: "shelf", displayName: "Shelf", toolSource: { remoteMcpServer } }];
  Object.assign(agent, {
    capabilities: [
      {
        name: "WebSearch",
        sites: [{ url: "https://library.example.org/help" }, { url: "https://town.example.org" }],
      },
      {
        name: "OneDriveAndSharePoint",
        items_by_sharepoint_ids: [{ site_id: "s1", web_id: "w1" }, { site_id: "s2" }],
      },
      {
        name: "GraphConnectors",
        connections: [
          { connection_id: "books", additional_search_terms: "kind:novel", items_by_path: [{ path: "a" }] },
        ],
      },
      {
        name: "Dataverse",
        knowledge_sources: [{ host_name: "org.crm.dynamics.com", tables: [{ table_name: "loan" }] }],
      },
      { name: "Email", folders: [{ folder_id: "inbox" }] },
      { name: "Meetings", items_by_id: [{ id: "m1", is_series: false }] },
    ],
    conversation_starters: [{ text: "What is due?" }, { text: "Renew all." }],
    actions: [...agent.actions, { id: "catalog", file: "mcp.json" }],
    worker_agents: [{ file: "worker.json" }],
    agent_skills: [{ folder: "skills/fines" }],
  });
  plugin.runtimes[0].auth = { type: "OAuthPluginVault", reference_id: "loans" };
  plugin.functions.push({
    name: "lend",
    parameters: { type: "object", properties: { branch: { type: "string", enum: ["north"] } } },
    capabilities: { confirmation: { type: "AdaptiveCard", body: "Lend it?" } },
  });
  Object.assign(api.paths["/loans"].get, {
    security: [{ user: ["Loans.Read"] }],
    parameters: [{ name: "whose", in: "query", schema: { type: "string", enum: ["mine", "family"] } }],
  });
  api.paths["/loans"].post = {
    operationId: "lend",
    parameters: [{ name: "branch", in: "query", required: true, schema: { type: "string" } }],
    security: [{ user: ["Loans.Write"] }],
    requestBody: { content: { "application/json": { schema: ref("Loan") } } },
    responses: { 204: { description: "Lent." } },
  };
  const { schemas } = api.components;
  Object.assign(schemas.Loan.properties, {
    renewals: { type: "integer", maximum: 3 },
    member: { oneOf: [ref("Member"), { type: "string" }, { type: "integer" }] },
  });
  schemas.Member = { type: "object", properties: { loans: { type: "array", items: ref("Loan") } } };
  const authorizationCode = {
    authorizationUrl: "https://login.example.org/authorize",
    tokenUrl: "https://login.example.org/token",
    scopes: { "Loans.Read": "Read.", "Loans.Write": "Write." },
  };
  api.components.securitySchemes = { user: { type: "oauth2", flows: { authorizationCode } } };
  const spec = {
    url: "https://catalog.example.org/mcp",
    mcp_tool_description: { tools: [tool("search"), tool("find")] },
  };
  return {
    ...files,
    "mcp.json": {
      ...plugin,
      name_for_human: "Catalog",
      functions: [{ name: "search" }, { name: "find" }],
      runtimes: [
        { type: "RemoteMCPServer", auth: { type: "OAuthPluginVault", reference_id: "catalog" }, spec },
      ],
    },
    "worker.json": {
      ...BASE["agent.json"],
      name: "Archive",
      actions: [],
      capabilities: [{ name: "People" }],
    },
    "tools.json": { tools: [tool("browse")] },
    "skills/fines/SKILL.md": "---\nname: fines\ndescription: Works out fines.\n---\nRun scripts/total.py.\n",
    "skills/fines/scripts/total.py": "print(1)\n",
    "permissions.json": {
      permissions: {
        "Loans.Read": {
          schemes: { DelegatedWork: { adminDescription: "Reads loans.", requiresAdminConsent: true } },
          pathSets: [{ schemeKeys: ["DelegatedWork"], methods: ["GET", "HEAD"], paths: { "/loans": {} } }],
        },
      },
    },
  };
}

export function toFiles(files) {
  const texts = Object.entries(files).map(([path, each]) => [
    path,
    typeof each === "string" ? each : JSON.stringify(each),
  ]);
  return { ...packageFiles(), ...Object.fromEntries(texts) };
}
