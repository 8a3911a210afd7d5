export const EXTENSION = `/** Finds books. */ @service(#{ title: "Books" }) @server("https://books.example.com") @messageExtension
  namespace Books { /** Searches. */ @searchCommand op find(/** Words. */ @query q: string): { title: string }[]; }`;

export const BINARY = Buffer.from([0x89, 0x50, 0, 0xff, 0x0d, 0x0a]);

const mcp = { mcpServerUrl: "https://m.example.com/mcp", mcpToolDescription: { file: "tools.json" } };

/** A manifest that names the files of `CARRIED`. */
export const CARRYING = {
  manifestVersion: "devPreview",
  activities: { activityIcons: [{ id: "late", iconFile: "img/late.png" }] },
  agentConnectors: [
    { id: "m", displayName: "M", toolSource: { remoteMcpServer: mcp } },
    { id: "p", displayName: "P", toolSource: { plugin: { id: "p", file: "connect/plugin.json" } } },
  ],
  agentSkills: [{ folder: "./skills/renew" }],
};

export const CARRIED = {
  "img/late.png": BINARY,
  "tools.json": '{ "tools": [{ "name": "a", "description": "${{HOME}} $[file(\'x.md\')]" }] }\r\n',
  "connect/plugin.json": JSON.stringify({
    runtimes: [{ spec: { url: "specs/api.yml" } }, { spec: { url: "https://example.com/api.yml" } }],
    functions: [{ capabilities: { response_semantics: { static_template: { file: "../cards/a.json" } } } }],
  }),
  "connect/specs/api.yml": "openapi: 3.0.0\n",
  "cards/a.json": '{ "type": "AdaptiveCard" }',
  "skills/renew/SKILL.md": "---\r\nname: renew\r\ndescription: Renews.\r\n---\r\nUse ${{ inputs }}.",
  "skills/renew/assets/form.pdf": BINARY,
};
