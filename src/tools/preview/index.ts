import { formatProblem } from "../problem.js";
import { findEntry, type Entry } from "../project/entry.js";
import { findOtherCopy } from "../project/installed.js";
import { CommandError, type Terminal } from "../terminal.js";
import { compileView } from "./compile.js";
import { renderDocument } from "./document.js";
import { savePage } from "./save.js";
import { startServer } from "./server.js";
import type { View } from "./view.js";
import { watchProject } from "./watch.js";

export interface PreviewOptions {
  output?: string;
  port?: number;
  env?: string;
}

export async function preview(project: string, options: PreviewOptions, terminal: Terminal): Promise<void> {
  const entry = findEntry(project);
  const other = findOtherCopy(entry);
  if (other) return handOver(other, entry, options);
  if (options.output !== undefined) return write(entry, options.output, options.env, terminal);
  const { url } = await serve(entry, options, (line) => terminal.error(line));
  terminal.log(`The preview is at ${url}\nIt follows your changes. Press Ctrl+C to stop.`);
}

/** The project's own release knows its own model best, as with `tsp` and the compiler. */
async function handOver(copy: URL, entry: Entry, options: PreviewOptions): Promise<void> {
  const other: { preview(project: string, options: PreviewOptions): Promise<void> } = await import(
    new URL("preview/index.js", copy).href
  );
  try {
    await other.preview(entry.file, options);
  } catch (error) {
    // Its error classes are not ours, whatever their names.
    const isExplained = error instanceof Error && /^(Command|Input)Error$/.test(error.constructor.name);
    throw isExplained ? new CommandError(error.message) : error;
  }
}

async function write(
  entry: Entry,
  output: string,
  env: string | undefined,
  terminal: Terminal,
): Promise<void> {
  const { subjects = [], problems } = await compileView(entry, env);
  for (const problem of problems) terminal.error(formatProblem(problem));
  if (problems.some(({ severity }) => severity === "error"))
    throw new CommandError(`The project does not compile, so ${output} was not written.`);
  if (subjects.length === 0)
    throw new CommandError(
      "There is nothing to preview: the project has no @agent, action or message extension.",
    );
  savePage(output, renderDocument({ subjects, problems, isStale: false }, "file"), terminal);
  terminal.log(`Wrote ${output}`);
}

/** Serves the page, and keeps it in step with the project until `close` is called. */
export async function serve(
  entry: Entry,
  { port = 0, env }: PreviewOptions,
  log: (line: string) => void,
): Promise<{ url: string; close: () => Promise<void> }> {
  let view: View = { subjects: [], problems: [], isStale: true };
  const server = await startServer(port, view);
  const stopWatching = await watchProject(entry.root, log, async () => {
    const { subjects, problems, folders } = await compileView(entry, env);
    const next = { subjects: subjects ?? view.subjects, problems, isStale: subjects === undefined };
    if (JSON.stringify(next.problems) !== JSON.stringify(view.problems))
      log(problems.map(formatProblem).join("\n") || "No problems are left.");
    server.show((view = next));
    return folders;
  });
  return { url: server.url, close: () => (stopWatching(), server.close()) };
}
