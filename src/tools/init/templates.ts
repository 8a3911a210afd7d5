// The templates of `init` are the folders of samples/.
import { TYPESPEC_RANGE, type PackageOptions } from "../project/package-file.js";

export interface Template extends PackageOptions {
  name: string;
  summary: string;
}

export const DEFAULT_TEMPLATE: Template = { name: "blank", summary: "an agent with instructions only" };

export const TEMPLATES: readonly Template[] = [
  DEFAULT_TEMPLATE,
  { name: "knowledge", summary: "answers from a file, SharePoint and the web" },
  {
    name: "api",
    summary: "an API with a key, citations, a card and a server",
    scripts: { start: "node server.js" },
  },
  { name: "oauth", summary: "an API with sign-in and permissions of its own" },
  { name: "graph", summary: "Microsoft Graph with the least privilege" },
  {
    name: "mcp",
    summary: "MCP tools, and a server for them",
    scripts: { prestart: "tsp compile .", start: "node server.js" },
    dependencies: { "@modelcontextprotocol/sdk": "^1.32.3" },
  },
  { name: "localized", summary: "an agent in three languages" },
  { name: "multi-agent", summary: "two agents, of which one hands work to the other" },
  { name: "plugin", summary: "a skill for Copilot Chat and Cowork, with no agent" },
  { name: "message-extension", summary: "a search command for Teams" },
  {
    name: "api-library",
    summary: "an API with its permissions, as a library for other teams' agents",
    scripts: { prepublishOnly: "tsp compile . --warn-as-error" },
    library: {
      files: ["**/*.tsp", "cards", "locales"],
      peers: {
        "@typespec/compiler": TYPESPEC_RANGE,
        "@typespec/http": TYPESPEC_RANGE,
        "@typespec/rest": "~0.81.0",
        "@typespec/versioning": "~0.81.0",
      },
    },
  },
];

/** For the Toolkit's steps. To give `build` an option they would need a bare `--`, which PowerShell drops. */
const STEP_SCRIPTS = { "build:with": "tsp compile . --option" };

export function packageOf(template: Template): PackageOptions {
  return { ...template, scripts: { ...(template.library ? {} : STEP_SCRIPTS), ...template.scripts } };
}

export function findTemplate(name: string): Template | undefined {
  return TEMPLATES.find((template) => template.name === name.toLowerCase());
}

/** One line of a list of all, in columns. */
export function describeTemplate({ name, summary }: Template): string {
  return `${name.padEnd(Math.max(...TEMPLATES.map((each) => each.name.length)))}  ${summary}`;
}
