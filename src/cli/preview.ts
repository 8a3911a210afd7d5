import { InvalidArgumentError, type Command } from "commander";
import type { PreviewOptions } from "../tools/preview/index.js";
import { envOption, PACKAGE_KINDS, refuseWrongEnv } from "./options.js";

export function addPreviewCommand(program: Command): void {
  program
    .command("preview")
    .summary("show the agent, its cards and its reach on a page")
    .description(
      "Show the agent, its cards and its reach on a page, below the findings of check. It runs no model, calls no API and emits nothing.",
    )
    .argument("[package]", PACKAGE_KINDS, ".")
    .option("-o, --output <file>", "write the page as one HTML file, and do not serve it")
    .option("--port <number>", "the loopback port to serve on (default: a free one)", toPort)
    .addOption(envOption())
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot preview
  typespec-copilot preview my-agent --env prod --output review.html
  typespec-copilot preview appPackage.zip`,
    )
    .action(async (path: string, options: PreviewOptions, command: Command) => {
      if (options.output !== undefined && options.port !== undefined)
        command.error("error: --output writes a file and serves nothing, so leave out --port.");
      if (options.output === "") command.error("error: --output needs a file name, such as preview.html.");
      refuseWrongEnv(command, options.env, path);
      const { preview } = await import("../tools/preview/index.js");
      await preview(path, options, console);
    });
}

function toPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError("A port is a whole number up to 65535.");
  return Number(text);
}
