import type { Command } from "commander";
import type { ImportOptions } from "../tools/import/index.js";
import { describeNextSteps } from "./next-steps.js";
import { withProgress } from "./progress.js";

interface Flags extends Omit<ImportOptions, "name"> {
  output: string;
  force?: boolean;
}

export function addImportCommand(program: Command): void {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  program
    .command("import")
    .summary("turn an app package, an OpenAPI description or an MCP server into a project")
    .description(
      "Writes a TypeSpec project that means what the source means, and lists what it could not carry.",
    )
    .argument(
      "<source>",
      "an app package (folder or zip), an OpenAPI or Swagger file, an MCP server's URL or saved tool list, or a permissions.json",
    )
    .requiredOption("-o, --output <folder>", "where to write the project")
    .option("--include <glob>", "take only these paths or tools: GLOB or GLOB#GET,POST (repeatable)", collect)
    .option("--exclude <glob>", "leave these paths or tools out (repeatable)", collect)
    .option("--overlay <file>", "apply an OpenAPI Overlay first (repeatable)", collect)
    .option("--provisioning <file>", "the provisioningInfo.json that goes with a permissions.json")
    .option("--force", "replace files that are in the way")
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot import appPackage.zip --output my-agent
  typespec-copilot import openapi.yml --output my-agent --include "/loans/**#GET,POST" --exclude "/loans/admin/**#GET,POST"
  typespec-copilot import https://catalogue.example.com/mcp --output my-agent
  typespec-copilot import permissions.json --provisioning provisioningInfo.json --output my-api`,
    )
    .action(runImport);
}

async function runImport(source: string, { output, ...options }: Flags): Promise<void> {
  const { files, notes, placeholders } = await withProgress(`Importing ${source}`, async () => {
    const { importProject } = await import("../tools/import/index.js");
    return importProject(source, output, { ...options, terminal: console });
  });
  const lines = [`Wrote ${files.length} files to ${output}.`];
  if (notes.length > 0) lines.push("", "Left out or changed:", ...notes.map((note) => `  - ${note}`));
  if (placeholders.length > 0) {
    lines.push(
      "",
      `A zip needs values for ${placeholders.join(", ")}: put them in env/.env.dev and set the option env to dev.`,
    );
  }
  lines.push("", ...describeNextSteps(output).split("\n"));
  // A note quotes the source, which must not steer the terminal.
  console.log(lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n"));
}
