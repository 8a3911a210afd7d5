// Imports a project's sources again, and rewrites its generated files.
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Change } from "../../../output/writer.js";
import { unique } from "../../../permissions/collections.js";
import type { TextFile } from "../../../source/input-error.js";
import { canonical } from "../../diff/fact.js";
import { withoutKeys, type Access } from "../../network/access.js";
import { isAddress, parseAddress } from "../../network/http.js";
import { entryIn } from "../../project/entry.js";
import { readSettings, SETTINGS_FILE } from "../../project/settings.js";
import { writeProject, type WriteOptions } from "../../project/write-project.js";
import { CommandError } from "../../terminal.js";
import { importSource, type Imported } from "../index.js";
import { compare, type Comparison } from "./compare.js";
import { fromRecorded, toRecordedSource } from "./paths.js";
import { readSources, writeSources, type SourceEntry, type Written } from "./record.js";
import { readUses } from "./uses.js";

export interface SyncOptions extends Access, WriteOptions {
  check?: boolean;
  /** In place of the recorded one, from the working directory. */
  source?: string;
}

export interface SyncedSource extends Comparison, Pick<Imported, "notes" | "placeholders"> {
  source: string;
}

export interface Synced {
  sources: SyncedSource[];
  /** `behind` is what a check finds where a sync would write. */
  outcome: "current" | "behind" | "stopped" | "written";
}

const HOW_TO_START = `records no source. If it was imported from an OpenAPI description or an MCP server, start with:
  typespec-copilot sync --source <that file or URL>
That changes nothing yet, and says what to do. The flags of the import can go into ${SETTINGS_FILE}, as docs/sync.md shows.`;

export async function syncProject(root: string, options: SyncOptions): Promise<Synced> {
  const { check, force, terminal, source: given, ...access } = options;
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new CommandError(`${root} is no folder. Name that of the project.`);
  // This takes back what an interrupted run has left.
  if (!check) writeProject(root, [], { terminal });
  const settings = readSettings([root]);
  const recorded = readSources(settings);
  const entries = chooseEntries(root, recorded, options);

  const fresh: { entry: SourceEntry; imported: Imported; written: Written }[] = [];
  for (const entry of entries) {
    const source = given ?? fromRecorded(entry.source, root);
    const { overlay, permissionCatalog, as, written: earlier, include, exclude, auth } = entry;
    const imported = await importSource(source, {
      include,
      exclude,
      auth,
      ...(isAddress(source) ? { as, ...access } : {}),
      overlay: overlay?.map((path) => fromRecorded(path, root)),
      permissionCatalog: permissionCatalog && fromRecorded(permissionCatalog, root),
      earlier,
    });
    if (!imported.written)
      throw new CommandError(
        `${withoutKeys(source).address} is no OpenAPI description, MCP server or tool list, and sync follows only those.`,
      );
    fresh.push({ entry, imported, written: imported.written });
  }

  const generated = fresh.flatMap(({ entry, written }) =>
    Object.keys({ ...entry.written?.files, ...written.files }),
  );
  const twice = generated.find((path, index) => generated.indexOf(path) < index);
  if (twice !== undefined)
    throw new CommandError(`Two sources would write ${twice}. Give one another title with an overlay.`);
  const uses = readUses(root, new Set(generated));
  const sources = fresh.map(({ entry, imported: { files, notes, placeholders }, written }): SyncedSource => {
    const texts = files.flatMap(({ path, content }) =>
      Object.hasOwn(written.files, path) ? [[path, String(content)] as const] : [],
    );
    return {
      source: withoutKeys(entry.source).address,
      notes,
      placeholders,
      ...compare(root, entry.written, written, new Map(texts), uses),
    };
  });

  const updated = fresh.map(({ entry, written }) => ({ ...entry, written }));
  const changes: Change[] = sources.flatMap((each) => each.changes);
  // A check may take the source from elsewhere.
  const essence = (all: readonly SourceEntry[]): string =>
    canonical(check ? all.map(({ written }) => written) : all);
  if (essence(updated) !== essence(recorded))
    changes.push({
      path: SETTINGS_FILE,
      content: withLineEndsOf(settings.file, writeSources(settings.file?.text, updated)),
    });
  if (sources.some(({ obstacles, objections }) => obstacles.length > 0 || (objections.length > 0 && !force)))
    return { sources, outcome: "stopped" };
  if (changes.length === 0 || check) return { sources, outcome: changes.length === 0 ? "current" : "behind" };
  writeProject(root, changes, { force: true, terminal });
  return { sources, outcome: "written" };
}

function chooseEntries(
  root: string,
  recorded: readonly SourceEntry[],
  { source, headers = {} }: SyncOptions,
): SourceEntry[] {
  if (source === undefined && recorded.length === 0)
    throw new CommandError(`${resolve(root)} ${HOW_TO_START}`);
  if (source !== undefined && recorded.length > 1)
    throw new CommandError(`--source is for a project with one source. Edit "source" in ${SETTINGS_FILE}.`);
  if (recorded.length === 0 && entryIn(root) === undefined)
    throw new CommandError(`${resolve(root)} has no main.tsp. Start a project with: typespec-copilot import`);
  const entries =
    source === undefined ? [...recorded] : [{ ...recorded[0], ...toRecordedSource(source, root) }];
  const partial = source === undefined ? entries.find(({ omits = [] }) => omits.length > 0) : undefined;
  if (partial)
    throw new CommandError(
      `${withoutKeys(partial.source).address} is recorded without ${partial.omits?.join(" and ")} in its query, which may be a key. Give the whole address with --source. If it is no secret, write it as "source" in ${SETTINGS_FILE}, and remove "omits".`,
    );
  const origins = unique(
    entries.flatMap((each) => (isAddress(each.source) ? parseAddress(each.source).origin : [])),
  );
  if (Object.keys(headers).length > 0 && origins.length !== 1)
    throw new CommandError(
      `--header and --header-env are for sources at one origin, and this project's are ${origins.length > 1 ? `at ${origins.join(" and ")}` : "files"}.`,
    );
  return entries;
}

function withLineEndsOf(file: TextFile | undefined, text: string): string {
  return file && readFileSync(file.path, "latin1").includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
}
