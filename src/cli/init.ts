import { resolve } from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import { didYouMean } from "../source/suggest.js";
import {
  DEFAULT_TEMPLATE,
  describeTemplate,
  findTemplate,
  TEMPLATES,
  type Template,
} from "../tools/init/templates.js";
import type { Choices } from "./init-questions.js";
import { describeNextSteps } from "./next-steps.js";

interface InitOptions {
  template?: Template;
  force?: boolean;
}

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .summary("start a project from a template")
    .description(
      "Start a project from a template. On a terminal it asks for what you leave out; elsewhere it takes the current folder and the blank template.",
    )
    .argument("[dir]", "the project's folder, which is created if need be")
    .option("-t, --template <name>", "one of the templates below", parseTemplate)
    .option("--force", "replace files that are already there")
    .addHelpText(
      "after",
      `
Templates:
  ${TEMPLATES.map(describeTemplate).join("\n  ")}

Examples:
  typespec-copilot init
  typespec-copilot init help-desk --template api
  typespec-copilot init . --template knowledge --force`,
    )
    .action(init);
}

function parseTemplate(name: string): Template {
  const template = findTemplate(name);
  if (template) return template;
  const names = TEMPLATES.map((each) => each.name);
  const advice = didYouMean(name, names) || ` Choose one of ${names.join(", ")}.`;
  throw new InvalidArgumentError(`There is no such template.${advice}`);
}

async function init(dir: string | undefined, options: InitOptions): Promise<void> {
  const { folder, template } = await choose({ folder: dir, template: options.template });
  const { initProject } = await import("../tools/init/index.js");
  initProject(folder, template, { force: options.force, terminal: console });
  console.log(`Created a project from the ${template.name} template in ${resolve(folder)}.\n`);
  console.log(describeNextSteps(folder));
}

async function choose(given: Partial<Choices>): Promise<Choices> {
  const isComplete = given.folder !== undefined && given.template !== undefined;
  if (!isComplete && process.stdin.isTTY && process.stdout.isTTY)
    return (await import("./init-questions.js")).askForChoices(given);
  return { folder: given.folder ?? ".", template: given.template ?? DEFAULT_TEMPLATE };
}
