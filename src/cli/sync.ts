import type { Command } from "commander";
import { unique } from "../permissions/collections.js";
import type { Synced, SyncedSource, SyncOptions } from "../tools/import/sync/index.js";
import { formatSpot } from "../tools/problem.js";
import { addHeaderOptions, readHeaders } from "./headers.js";
import { describeNotes, printLines, section } from "./notes.js";
import { withProgress } from "./progress.js";

type Flags = Pick<SyncOptions, "check" | "force" | "source">;

const OUTCOMES: Record<Synced["outcome"], string> = {
  current: "The generated files are up to date.",
  behind: "The project is behind its source. Run typespec-copilot sync.",
  stopped: "Nothing was written.",
  written: "The generated files now follow the source.",
};

export function addSyncCommand(program: Command): void {
  const command = program
    .command("sync")
    .summary("bring an imported project in step with its OpenAPI description or MCP server")
    .description(
      "Imports the recorded source again. It rewrites only generated files, and gives the agent nothing new.",
    )
    .argument("[project]", "the folder with typespec-copilot.yaml", ".")
    .option("--check", "write nothing, and end with status 1 if the project is behind")
    .option("--force", "overwrite edited generated files, and accept that granted operations reach more")
    .option("--source <file or url>", "import from here, and record that as the source");
  addHeaderOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  typespec-copilot sync
  typespec-copilot sync my-agent --check --header-env Authorization=LOANS_TOKEN`,
    )
    .action(runSync);
}

async function runSync(root: string, { check, force, source }: Flags, command: Command): Promise<void> {
  const headers = readHeaders(command);
  if (check && force) command.error("error: --check writes nothing, so --force has nothing to allow.");
  const { sources, outcome } = await withProgress("Syncing", async (onProgress) => {
    const { syncProject } = await import("../tools/import/sync/index.js");
    return syncProject(root, { check, force, source, headers, onProgress, terminal: console });
  });
  const all = (key: "objections" | "obstacles" | "broken"): string[] =>
    sources
      .flatMap((each) => each[key])
      .flatMap(({ spot, message }) =>
        `${spot && formatSpot(spot)} - ${force && key === "objections" ? "forced" : "error"}: ${message}`.split(
          /\n(?= {2}op )/,
        ),
      );
  const problems = [...all("obstacles"), ...all("objections"), ...all("broken")];
  const hint =
    outcome === "stopped" && !force && all("objections").length > 0
      ? " Once you have looked at each, --force overwrites the files and accepts the wider grant."
      : "";
  printLines([
    ...sources
      .filter(({ changes }) => changes.length > 0)
      .flatMap((each) => [...describeSource(each, outcome), ""]),
    ...(problems.length > 0 ? [...problems, ""] : []),
    OUTCOMES[outcome] + hint,
  ]);
  if (outcome === "stopped" || outcome === "behind" || all("broken").length > 0) process.exitCode = 1;
}

function describeSource(
  { source, offered, added, changed, removed, ...imported }: SyncedSource,
  outcome: Synced["outcome"],
): string[] {
  return [
    `From ${source}:`,
    ...section(
      "New, and not granted. To grant one, add its line to main.tsp:",
      unique(offered.flatMap(({ call, lines }) => [...lines.slice(0, -1), `${lines.at(-1)} // ${call}`])),
    ),
    ...section("Added:", added),
    ...section("Changed:", changed),
    ...section("Removed:", removed),
    ...(outcome === "written" ? describeNotes(imported) : []),
  ];
}
