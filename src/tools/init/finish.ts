// Does for a project of `tsp init` what that cannot: new ids, and our tarball.
// Its setup.mjs loads this by its path, so that path and the parameters must stay.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { asObject, asString } from "../../platform/json.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { parseJson } from "../../source/parse-json.js";
import { readText } from "../../source/read-file.js";
import { createPackageFiles } from "../project/package-file.js";
import { writeProject } from "../project/write-project.js";
import { CommandError } from "../terminal.js";
import { filesOf, renewIds, UNSET_ID } from "./files.js";
import { findTemplate, packageOf } from "./templates.js";

export function finishProject(root: string, templateName: string): void {
  const template = findTemplate(templateName);
  if (!template)
    throw new CommandError(
      `This copy of typespec-copilot has no template "${templateName}". Name the copy that the project came from.`,
    );
  const unset = filesOf(template)
    .filter(({ path }) => existsSync(join(root, path)))
    .map(({ path }) => ({ path, content: readFileSync(join(root, path)) }))
    .filter(({ content }) => content.includes(UNSET_ID));

  // The user has named the package, and may have installed something.
  const present = asObject(parseJson(readText(join(root, "package.json"), SIZE_LIMITS.packed)));
  const options = packageOf(template);
  for (const key of ["dependencies", "devDependencies"] as const) {
    for (const [name, range] of Object.entries(asObject(present?.[key]) ?? {}))
      options[key] = { [name]: String(range), ...options[key] };
  }
  const own = createPackageFiles(root, options, asString(present?.name));
  writeProject(root, [...renewIds(unset, UNSET_ID), ...own, { path: "setup.mjs" }], { force: true });
}
