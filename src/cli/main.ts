#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { describeSystemError, InputError } from "../source/input-error.js";
import { OWN_PACKAGE } from "../tools/project/installation.js";
import { CommandError } from "../tools/terminal.js";
import { addCheckCommand } from "./check.js";
import { addDiffCommand } from "./diff.js";
import { addImportCommand } from "./import.js";
import { addInitCommand } from "./init.js";
import { addPreviewCommand } from "./preview.js";
import { addSwitchCommand } from "./switch.js";
import { addSyncCommand } from "./sync.js";
import { addVerifyCommand } from "./verify.js";

const FAILURE = 1;
const WRONG_USAGE = 2;

const program = new Command("typespec-copilot")
  .description(
    "Check, compare, verify or preview any Microsoft 365 Copilot agent, and start, import or switch a TypeSpec project.",
  )
  .version(OWN_PACKAGE.version)
  .showHelpAfterError("Run it with --help for its usage.")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  typespec-copilot check appPackage.zip
  typespec-copilot diff --against main
  typespec-copilot verify --server http://127.0.0.1:3000
  typespec-copilot init my-agent --template api
  typespec-copilot switch my-agent
  typespec-copilot import openapi.yml --output my-agent --include "/loans/**#GET"
  typespec-copilot sync my-agent
  typespec-copilot preview my-agent

Exit status: 0 when done, 1 when it failed or found a fault, 2 for wrong usage.`,
  );
addCheckCommand(program);
addDiffCommand(program);
addVerifyCommand(program);
addInitCommand(program);
addSwitchCommand(program);
addImportCommand(program);
addSyncCommand(program);
addPreviewCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    console.error(`error: ${describe(error)}`);
    process.exitCode = FAILURE;
  }
}

/** Anything else is a defect of ours, and keeps its stack trace. */
function describe(error: unknown): string {
  if (error instanceof InputError || error instanceof CommandError) return error.message;
  const cause = describeSystemError(error);
  if (cause === undefined || !(error instanceof Error)) throw error;
  return "path" in error ? `${String(error.path)}: ${cause}.` : `${cause}.`;
}
