import { homedir } from "node:os";
import { createInterface } from "node:readline";
import {
  DEFAULT_TEMPLATE,
  describeTemplates,
  findTemplate,
  suggestTemplate,
  TEMPLATES,
  type Template,
} from "../tools/init/templates.js";
import { CommandError } from "../tools/terminal.js";

const SUGGESTED_FOLDER = "my-agent";

export interface Choices {
  folder: string;
  template: Template;
}

type Ask = (question: string, fallback: string) => Promise<string>;

/** Asks for what `given` lacks. */
export async function askForChoices(
  given: Partial<Choices>,
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): Promise<Choices> {
  const terminal = createInterface({ input, output });
  // Readline takes Ctrl+C for itself. Passed on, it ends the process in the way that a shell expects.
  terminal.on("SIGINT", () => {
    terminal.close();
    output.write("\n");
    process.kill(process.pid, "SIGINT");
  });
  // Unlike `question`, the iterator keeps lines that were typed ahead.
  const lines = terminal[Symbol.asyncIterator]();
  let isOpen = true;
  terminal.on("close", () => (isOpen = false));
  const ask: Ask = async (question, fallback) => {
    terminal.setPrompt(`${question} (${fallback}): `);
    if (isOpen) terminal.prompt();
    const line = await lines.next();
    if (!line.done) return line.value.trim() || fallback;
    output.write("\n");
    throw new CommandError("The question got no answer. Nothing was written.");
  };
  try {
    return {
      folder: given.folder ?? asShellWould(await ask("Folder", SUGGESTED_FOLDER)),
      template: given.template ?? (await askForTemplate(ask, output)),
    };
  } finally {
    terminal.close();
  }
}

async function askForTemplate(ask: Ask, output: NodeJS.WritableStream): Promise<Template> {
  const menu = describeTemplates().map((line, index) => `  ${index + 1}  ${line}\n`);
  output.write(`\n${menu.join("")}\n`);
  for (;;) {
    const answer = await ask("Template, by number or name", DEFAULT_TEMPLATE.name);
    const template = TEMPLATES[Number(answer) - 1] ?? findTemplate(answer);
    if (template) return template;
    output.write(`There is no template "${answer}".${suggestTemplate(answer)}\n`);
  }
}

/** People quote a path and write `~` at a prompt too. */
function asShellWould(path: string): string {
  return path.replace(/^(["'])(.+)\1$/, "$2").replace(/^~(?=$|[\\/])/, () => homedir());
}
