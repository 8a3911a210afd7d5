import type { Command } from "commander";
import { UsageError } from "../tools/terminal.js";
import { findingsOf, FORMATS } from "../tools/verify/formats.js";
import { addHeaderOptions, readHeaders } from "./headers.js";
import { collect, envOption, formatOption, PACKAGE_KINDS, refuseWrongEnv } from "./options.js";
import { withProgress } from "./progress.js";

interface Flags {
  function?: string[];
  arg?: string[];
  server?: string;
  allowWrites?: boolean;
  env?: string;
  format: keyof typeof FORMATS;
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .summary("call the agent's real API or MCP server, and check the replies")
    .description(
      "Calls each function that only reads, as the package tells Copilot to, and holds its reply against the declared type, the citations and the card. It changes no file.",
    )
    .argument("[package]", PACKAGE_KINDS, ".")
    .option("--function <name>", "call only this function (repeatable)", collect)
    .option("--arg <name=value>", "give an input this value (repeatable)", collect)
    .option("--server <url>", "call this address in place of the package's; http only on this machine");
  addHeaderOptions(command)
    .option("--allow-writes", "also call those of --function that may write")
    .addOption(envOption())
    .addOption(formatOption(FORMATS, "findings"))
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot verify --server http://127.0.0.1:3000 --header-env X-API-Key=API_KEY
  typespec-copilot verify appPackage.zip --function getTicket --arg id=7 --format json`,
    )
    .action(runVerify);
}

async function runVerify(path: string, flags: Flags, command: Command): Promise<void> {
  const { function: functions = [], arg = [], server, allowWrites, env, format } = flags;
  const headers = readHeaders(command);
  refuseWrongEnv(command, env, path);
  if (allowWrites && functions.length === 0)
    command.error("error: --allow-writes needs --function, to name each function that may write.");
  const args = new Map<string, string>();
  for (const text of arg) {
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) command.error("error: --arg takes NAME=VALUE.");
    if (args.has(name)) command.error(`error: --arg ${name} is given twice. For a list, write ${name}=a,b.`);
    args.set(name, value);
  }

  const refuse = (error: unknown): never => {
    if (error instanceof UsageError) command.error(`error: ${error.message}`);
    throw error;
  };
  const { prepareVerification } = await import("../tools/verify/index.js");
  const { announcement, run } = await prepareVerification(path, {
    functions,
    args,
    server,
    headers,
    allowWrites,
    env,
  }).catch(refuse);
  // Standard output holds only the JSON.
  if (announcement.length > 0) console[format === "json" ? "error" : "log"](`${announcement.join("\n")}\n`);
  const verified = await withProgress("Calling", run).catch(refuse);
  console.log(FORMATS[format](verified));
  if (findingsOf(verified).some(({ severity }) => severity === "error")) process.exitCode = 1;
}
