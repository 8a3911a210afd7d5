import { homedir } from "node:os";
import input from "@inquirer/input";
import { didYouMean } from "../source/suggest.js";
import {
  DEFAULT_TEMPLATE,
  describeTemplate,
  findTemplate,
  TEMPLATES,
  type Template,
} from "../tools/init/templates.js";
import { CommandError } from "../tools/terminal.js";

export interface Choices {
  folder: string;
  template: Template;
}

type Streams = Parameters<typeof input>[1];

const SUGGESTED_FOLDER = "my-agent";

/** Asks for what `given` lacks. */
export async function askForChoices(given: Partial<Choices>, streams?: Streams): Promise<Choices> {
  try {
    return {
      folder: given.folder ?? (await askForFolder(streams)),
      template: given.template ?? (await askForTemplate(streams)),
    };
  } catch (error) {
    if (!(error instanceof Error && error.name === "ExitPromptError")) throw error;
    // A prompt takes Ctrl+C for itself. Passed on, it ends the process in the way that a shell expects.
    if (error.message.includes("SIGINT")) process.kill(process.pid, "SIGINT");
    throw new CommandError("The question got no answer. Nothing was written.");
  }
}

async function askForFolder(streams: Streams): Promise<string> {
  const answer = await input({ message: "Folder", default: SUGGESTED_FOLDER }, streams);
  // People quote a path and write `~` at a prompt too.
  const path = answer.trim().replace(/^(["'])(.+)\1$/, "$2");
  return path.replace(/^~(?=$|[\\/])/, () => homedir()) || SUGGESTED_FOLDER;
}

/** A list to pick from would take any typed word for the template that starts alike. */
async function askForTemplate(streams: Streams): Promise<Template> {
  const menu = TEMPLATES.map(
    (each, index) => `${String(index + 1).padStart(4)}  ${describeTemplate(each)}\n`,
  );
  (streams?.output ?? process.stdout).write(`\n${menu.join("")}\n`);
  const find = (text: string): Template | undefined =>
    TEMPLATES[Number(text) - 1] ?? findTemplate(text.trim());
  const names = TEMPLATES.map(({ name }) => name);
  const validate = (text: string): true | string =>
    find(text) ? true : `There is no template "${text}".${didYouMean(text, names)}`;
  const question = { message: "Template, by number or name", default: DEFAULT_TEMPLATE.name, validate };
  return find(await input(question, streams)) ?? DEFAULT_TEMPLATE;
}
