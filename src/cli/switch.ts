import type { Command } from "commander";
import { formatProblem } from "../tools/problem.js";
import type { FileChange } from "../tools/switch/draft.js";
import type { Switched, SwitchOptions } from "../tools/switch/index.js";
import { bulleted, printLines, section } from "./notes.js";

export function addSwitchCommand(program: Command): void {
  program
    .command("switch")
    .summary("move a project from Microsoft's TypeSpec library to this one")
    .description(
      "Edits package.json and the Agents Toolkit's steps, installs, compiles, and says what differs for the agent. It changes no .tsp file.",
    )
    .argument("[project]", "the folder with package.json", ".")
    .option("--dry-run", "print the difference, and change nothing")
    .option("--no-install", "edit the files, and neither install nor compile")
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot switch my-agent --dry-run
  typespec-copilot switch my-agent`,
    )
    .action(runSwitch);
}

async function runSwitch(folder: string, options: SwitchOptions): Promise<void> {
  const { switchProject } = await import("../tools/switch/index.js");
  const switched = await switchProject(folder, options, console);
  const { changes, done, differences, notes, errors, isCompiled } = switched;
  const lines = [
    ...(options.dryRun ? (await Promise.all(changes.map(toPatch))).flat() : []),
    ...bulleted(options.dryRun ? "To be changed:" : "Changed:", done),
    ...bulleted("What differs for this agent:", differences),
    ...section("The source does not compile:", errors.map(formatProblem)),
    ...bulleted("Left to you:", notes),
    "",
    describeOutcome(switched, options),
  ];
  printLines(isCompiled === undefined && lines[0] === "" ? lines.slice(1) : lines);
  if (isCompiled === false || errors.length > 0) process.exitCode = 1;
}

function describeOutcome(
  { changes, isCompiled, pendingInstall }: Switched,
  { dryRun }: SwitchOptions,
): string {
  if (isCompiled === false)
    return "The project is switched, and its source does not compile: see the errors above.";
  if (isCompiled)
    return "The project is switched, and compiles. Commit the changes, with vendor/ and the lockfile.";
  const next = pendingInstall === undefined ? "" : ` Next, run: ${pendingInstall}`;
  if (changes.length === 0) return `The project is switched already, and nothing was changed.${next}`;
  return dryRun ? "Nothing was changed." : `The project's files are switched.${next}`;
}

async function toPatch({ path, before, content }: FileChange): Promise<string[]> {
  if (path.endsWith(".tgz")) return [`Binary files /dev/null and b/${path} differ`];
  const { createTwoFilesPatch } = await import("diff");
  const textOf = (bytes: FileChange["content"] = ""): string =>
    Buffer.from(bytes).toString().replaceAll("\r\n", "\n");
  const [from, to] = [before ? `a/${path}` : "/dev/null", content === undefined ? "/dev/null" : `b/${path}`];
  const patch = createTwoFilesPatch(from, to, textOf(before), textOf(content), undefined, undefined, {
    context: 2,
  });
  return patch.trimEnd().split("\n").slice(1);
}
