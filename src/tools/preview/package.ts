// Reads and checks a JSON package as `check` does. It loads no TypeSpec.
import { dirname } from "node:path";
import { openPackage } from "../../package/open.js";
import { UNKNOWN_TEXT } from "../../package/values.js";
import { envFolderOf } from "../../source/env-files.js";
import { rewriteTexts } from "../../source/rewrite.js";
import { readDisabled } from "../check/disabled.js";
import { checkPackage } from "../check/package.js";
import { inOrder } from "../project/problems.js";
import { describeSamples } from "../sample-data/index.js";
import { withPlainDollars } from "../sample-data/plain-text.js";
import { CommandError } from "../terminal.js";
import { subjectsOf } from "./describe/index.js";
import type { Reading } from "./reading.js";

/** It is opened anew each time, since a zip is read whole. `base` is the folder from which a problem's file is given. */
export async function readPackageView(path: string, env: string | undefined, base: string): Promise<Reading> {
  const source = openPackage(path);
  if (!source) throw new CommandError("The package has no manifest.json any more.");
  const { root, tree, zip } = source;
  // The watch on the root leaves out some folders, such as .generated.
  const folders = new Set(zip ? [] : [envFolderOf(root, env)]);
  const read: typeof tree.read = (file, limit) => {
    if (!zip) folders.add(dirname(tree.describe(file)));
    return tree.read(file, limit);
  };
  const { project, problems, envFiles, lacksFile } = await checkPackage(
    { ...source, tree: { ...tree, read } },
    { env, base, isDisabled: readDisabled([], [root, process.cwd()]) },
  );
  const subjects = rewriteTexts(withPlainDollars(subjectsOf(project, describeSamples)), (text) =>
    envFiles.mask(text).replaceAll(UNKNOWN_TEXT, "…"),
  );
  return {
    subjects: subjects.length > 0 ? subjects : undefined,
    problems: inOrder(problems),
    isIncomplete: project.isIncomplete,
    lacksFile,
    paths: [...folders],
  };
}
