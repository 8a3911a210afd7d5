import { Option, type Command } from "commander";
import type { ImportOptions } from "../tools/import/index.js";
import { addHeaderOptions, readHeaders, type HeaderFlags } from "./headers.js";
import { describeNextSteps } from "./next-steps.js";
import { describeNotes, printLines } from "./notes.js";
import { collect } from "./options.js";
import { withProgress } from "./progress.js";

interface Flags extends ImportOptions, HeaderFlags {
  output: string;
  force?: boolean;
}

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .summary("turn an app package, an OpenAPI description or an MCP server into a project")
    .description(
      "Writes a TypeSpec project that means what the source means, and lists what it could not carry.",
    )
    .argument(
      "<source>",
      "an app package (folder or zip), an OpenAPI or Swagger file or URL, an MCP server's URL or saved tool list, or a permissions.json",
    )
    .requiredOption("-o, --output <folder>", "where to write the project")
    .option("--include <glob>", "take only these paths or tools: GLOB or GLOB#GET,POST (repeatable)", collect)
    .option("--exclude <glob>", "leave these paths or tools out (repeatable)", collect)
    .option("--overlay <file>", "apply an OpenAPI Overlay first (repeatable)", collect)
    .option("--provisioning <file>", "the provisioningInfo.json that goes with a permissions.json")
    .option("--auth <scheme>", "sign in with this security scheme of the description")
    .option("--permission-catalog <file>", "take the least scopes from the API's permissions.json")
    .addOption(
      new Option("--as <kind>", "what the URL is, if its answer leaves a doubt").choices(["openapi", "mcp"]),
    );
  addHeaderOptions(command)
    .option("--force", "replace files that are in the way")
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot import appPackage.zip --output my-agent
  typespec-copilot import openapi.yml --output my-agent --include "/loans/**#GET,POST" --exclude "/loans/admin/**#GET,POST"
  typespec-copilot import https://loans.example.com/openapi.json --output my-agent --header-env Authorization=LOANS_TOKEN
  typespec-copilot import https://catalogue.example.com/mcp --output my-agent
  typespec-copilot import permissions.json --provisioning provisioningInfo.json --output my-api`,
    )
    .action(runImport);
}

async function runImport(
  source: string,
  { output, header, headerEnv, ...options }: Flags,
  command: Command,
): Promise<void> {
  const headers = readHeaders(command);
  // A query may hold a key.
  const imported = await withProgress(`Importing ${source.replace(/\?.*/s, "")}`, async (onProgress) => {
    const { importProject } = await import("../tools/import/index.js");
    return importProject(source, output, { ...options, headers, onProgress, terminal: console });
  });
  printLines([
    `Wrote ${imported.files.length} files to ${output}.`,
    ...describeNotes(imported),
    "",
    ...describeNextSteps(output).split("\n"),
  ]);
}
