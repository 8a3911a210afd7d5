import type { Command } from "commander";
import { FORMATS } from "../tools/diff/formats.js";
import { envOption, formatOption, PACKAGE_KINDS, refuseWrongEnv } from "./options.js";

interface Flags {
  format: keyof typeof FORMATS;
  against?: string;
  env?: string;
}

export function addDiffCommand(program: Command): void {
  program
    .command("diff")
    .summary("show what changed in what an agent can reach, and whether that grew")
    .description(
      "Compares two packages by their meaning, or one with itself at a git ref. It ends with status 1 if the reach grew. It changes no file, and uses no network.",
    )
    .usage("[options] <old> <new>\n       typespec-copilot diff [options] [package] --against <ref>")
    .argument("[old]", PACKAGE_KINDS)
    .argument("[new]", "another, of any of those kinds")
    .option("--against <ref>", "compare the package with itself at this branch, tag or commit")
    .addOption(formatOption(FORMATS, "changes"))
    .addOption(envOption())
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot diff approved.zip my-agent --env prod
  typespec-copilot diff --against origin/main --format markdown`,
    )
    .action(runDiff);
}

async function runDiff(
  first: string | undefined,
  second: string | undefined,
  { format, against, env }: Flags,
  command: Command,
): Promise<void> {
  const old = against === undefined ? first : { ref: against };
  if (old === undefined || (against === undefined) === (second === undefined))
    command.error("error: name the old and the new package, or one package and --against a git ref.");
  refuseWrongEnv(command, env);
  const { diff } = await import("../tools/diff/index.js");
  const report = await diff(old, second ?? first ?? ".", env);
  console.log(FORMATS[format](report));
  if (report.grew) process.exitCode = 1;
}
