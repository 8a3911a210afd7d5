import type { Wording } from "../../diagnostics/define.js";
import { formatProblem } from "../problem.js";
import type { Entry } from "../project/entry.js";
import { findOtherCopy } from "../project/installed.js";
import { CommandError, type Terminal } from "../terminal.js";
import { renderDocument } from "./document.js";
import { savePage } from "./save.js";
import { startServer } from "./server.js";
import { findSource, readSource, watchedPathOf, type Source } from "./source.js";
import type { View } from "./view.js";
import { watchProject } from "./watch.js";

export interface PreviewOptions {
  output?: string;
  port?: number;
  env?: string;
}

export async function preview(path: string, options: PreviewOptions, terminal: Terminal): Promise<void> {
  const source = findSource(path);
  if ("file" in source) {
    const other = findOtherCopy(source);
    if (other) return handOver(other, source, options);
  }
  if (options.output !== undefined) return write(source, options.output, options.env, terminal);
  const { url } = await serve(source, options, (line) => terminal.error(line));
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
  source: Source,
  output: string,
  env: string | undefined,
  terminal: Terminal,
): Promise<void> {
  const { subjects = [], problems, isIncomplete, lacksFile } = await readSource(source, env);
  for (const problem of problems) terminal.error(formatProblem(problem));
  const wording = wordingOf(source);
  const hasErrors = problems.some(({ severity }) => severity === "error");
  if (wording === "typespec" && hasErrors)
    throw new CommandError(`The project does not compile, so ${output} was not written.`);
  if (lacksFile || (hasErrors && subjects.length === 0))
    throw new CommandError(`Not all of the package can be read, so ${output} was not written.`);
  if (subjects.length === 0)
    throw new CommandError(
      "There is nothing to preview: the project has no @agent, action or message extension.",
    );
  const view = { subjects, problems, isStale: false, isIncomplete, wording };
  savePage(output, renderDocument(view, "file"), terminal);
  terminal.log(`Wrote ${output}`);
  // A package exists whatever its faults, and whoever must approve it wants to see it with them.
  if (hasErrors) throw new CommandError("The package has errors, which the page lists at its top.");
}

function wordingOf(source: Source): Wording {
  return "path" in source ? "json" : "typespec";
}

/** Serves the page, and keeps it in step with the source until `close` is called. */
export async function serve(
  source: Source,
  { port = 0, env }: PreviewOptions,
  log: (line: string) => void,
): Promise<{ url: string; close: () => Promise<void> }> {
  let view: View = { subjects: [], problems: [], isStale: true, wording: wordingOf(source) };
  let hasWholePage = false;
  const server = await startServer(port, view);
  const stopWatching = await watchProject(watchedPathOf(source), log, async () => {
    const { subjects, problems, isIncomplete, lacksFile, paths } = await readSource(source, env);
    if (JSON.stringify(problems) !== JSON.stringify(view.problems))
      log(problems.map(formatProblem).join("\n") || "No problems are left.");
    // A part of a package is better than nothing, and worse than the whole of a moment ago.
    const isStale = !subjects || (hasWholePage && lacksFile === true);
    view = { ...view, ...(!isStale && { subjects, isIncomplete }), problems, isStale };
    hasWholePage ||= !isStale && !lacksFile;
    server.show(view);
    return paths;
  });
  return { url: server.url, close: () => (stopWatching(), server.close()) };
}
