// Moves a project from Microsoft's library to this one.
import { existsSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { unique } from "../../permissions/collections.js";
import type { Problem } from "../problem.js";
import { writeProject } from "../project/write-project.js";
import { CommandError, type Terminal } from "../terminal.js";
import { compile, ignoredByGit, install, installCommandOf } from "./commands.js";
import { Draft, Refusal, type FileChange } from "./draft.js";
import { INSTALLERS } from "./locked.js";
import { PACKAGE_FILE } from "./package-json.js";
import { planSwitch, type Plan } from "./plan.js";
import { findKiotaReaders } from "./readers.js";

export interface SwitchOptions {
  dryRun?: boolean;
  install?: boolean;
}

export interface Switched extends Pick<Plan, "differences" | "notes"> {
  changes: FileChange[];
  done: string[];
  /** Those that the compiler has not printed itself. */
  errors: Problem[];
  /** The command that has still to be run. */
  pendingInstall?: string;
  /** Absent if no compile wrote output. */
  isCompiled?: boolean;
}

export async function switchProject(
  folder: string,
  { dryRun = false, install: installs = true }: SwitchOptions,
  terminal: Terminal,
): Promise<Switched> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new CommandError(
      `${folder}: there is no such folder. Name the one that has the project's ${PACKAGE_FILE}.`,
    );
  const root = realpathSync(folder);
  if (!existsSync(join(root, PACKAGE_FILE)))
    throw new Refusal(
      `${folder} has no ${PACKAGE_FILE}. Name the folder of a project that uses Microsoft's TypeSpec library.`,
    );

  const first = await planSwitch(root);
  if (dryRun) return summarize([first]);
  const write = ({ draft }: Plan): void => writeProject(root, draft.changes, { force: true, terminal });
  write(first);
  if (!installs || (!first.needsInstall && first.draft.changes.length === 0))
    return { ...summarize([first]), pendingInstall: first.needsInstall ? installCommandOf(root) : undefined };

  const plans: [Plan, ...Plan[]] = [first];
  if (first.needsInstall) {
    installOrUndo(first.draft, terminal);
    // With the project's own libraries installed, the source may be read for the first time.
    const second = await planSwitch(root);
    write(second);
    plans.push(second);
  }
  const isCompiled = first.builds.map((build) => compile(root, build)).every(Boolean);
  return { ...summarize(plans), errors: [], isCompiled };
}

function installOrUndo({ root, changes }: Draft, terminal: Terminal): void {
  const locks = Object.keys(INSTALLERS).map((path) => ({ path, before: new Draft(root).bytesOf(path) }));
  const command = installCommandOf(root);
  terminal.log(`> ${command}`);
  if (install(root)) return;
  const earlier = new Draft(root);
  for (const { path, before } of [...changes, ...locks]) earlier.put(path, before);
  writeProject(root, earlier.changes, { force: true, terminal });
  throw new CommandError(
    `"${command}" failed, as shown above, so the project's files are as they were. Mend that and switch again, or add --no-install and install yourself.`,
  );
}

function summarize(plans: readonly [Plan, ...Plan[]]): Switched {
  const { draft, errors, differences, notes } = plans.at(-1) ?? plans[0];
  const changes = plans.flatMap((plan) => plan.draft.changes);
  const tarballs = changes.flatMap(({ path }) => (path.endsWith(".tgz") ? path : []));
  return {
    changes,
    done: unique(plans.flatMap((plan) => plan.draft.done)),
    errors,
    differences: [
      ...differences,
      ...findKiotaReaders(draft.root).map(
        (spot) =>
          `${spot} names a file or folder that Kiota wrote. A compile lays those files out differently, and sets one that is edited aside: check that script.`,
      ),
    ],
    notes: [
      ...notes,
      ...ignoredByGit(draft.root, tarballs).map(
        (path) => `Git ignores ${path}, and a clone needs it. Add it with: git add --force ${path}`,
      ),
    ],
  };
}
