import { Option, type Command } from "commander";
import { FORMATS } from "../tools/check/formats.js";
import type { CheckOptions } from "../tools/check/index.js";
import { collect, envOption, formatOption, PACKAGE_KINDS, refuseWrongEnv } from "./options.js";

interface Flags extends CheckOptions {
  format: keyof typeof FORMATS;
  failOn: "error" | "warning";
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .summary("find what the platform would reject or ignore, in JSON or in TypeSpec")
    .description(
      "Checks a package against Microsoft's schemas and documented rules, and its cards and citations against its API. It changes no file, and uses no network.",
    )
    .argument("[package]", PACKAGE_KINDS, ".")
    .addOption(formatOption(FORMATS, "findings"))
    .addOption(envOption())
    .addOption(
      new Option("--rules <set>", "store adds the public store's guidelines").choices([
        "recommended",
        "store",
      ]),
    )
    .option("--disable <code>", "leave this warning out (repeatable)", collect)
    .addOption(
      new Option("--fail-on <severity>", "the least that ends with status 1")
        .choices(["error", "warning"])
        .default("error"),
    )
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot check
  typespec-copilot check appPackage/build/appPackage.dev.zip --rules store
  typespec-copilot check my-agent --env prod --format github --fail-on warning`,
    )
    .action(runCheck);
}

async function runCheck(
  path: string,
  { format, failOn, ...options }: Flags,
  command: Command,
): Promise<void> {
  const [{ check }, { findCodeFault }] = await Promise.all([
    import("../tools/check/index.js"),
    import("../tools/check/disabled.js"),
  ]);
  for (const fault of options.disable?.flatMap((code) => findCodeFault(code) ?? []) ?? [])
    command.error(`error: --disable: ${fault}`);
  refuseWrongEnv(command, options.env, path);
  const checked = await check(path, { ...options, ownsProcess: true });
  console.log(FORMATS[format](checked));
  if (checked.problems.some(({ severity }) => severity === "error" || severity === failOn))
    process.exitCode = 1;
}
