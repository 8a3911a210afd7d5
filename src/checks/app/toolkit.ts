import { join } from "node:path";
import type { Report } from "../../diagnostics/report.js";
import { functionsOf } from "../../model/contents.js";
import { SEPARATE_FOLDER, TOOLKIT_FOLDER, ZIP_FILE } from "../../model/layout.js";
import { inputsOf } from "../../model/shapes/inputs.js";
import { filesNotZipped, folderOf, toStepPath } from "../../model/toolkit-zip.js";
import type { AppPackage, Project, ToolkitProject } from "../../model/types.js";
import { namedFiles, ZIPPED_BY_TOOLKIT } from "../../platform/file-members.js";
import { placeholdersIn } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";

/** The ways in which the Agents Toolkit can undo a package that is whole by itself. */
export function checkToolkit(project: Project, report: Report): void {
  const { root, toolkit, packages } = project;
  if (!toolkit) return;
  for (const { at, entry } of toolkit.compileSteps) report("toolkit-compile-step", at, { entry });

  for (const appPackage of packages) {
    const isInGenerated = folderOf(project, appPackage) === join(root, TOOLKIT_FOLDER);
    const paths = filesNotZipped(project, appPackage).join(", ");
    const values = { paths, folder: `{project-root}/${SEPARATE_FOLDER}` };
    if (isInGenerated && paths !== "") report("toolkit-missing-file", placeOf(appPackage), values);
    if (!toolkit.zips) continue;
    if (!isInGenerated && !appPackage.written) {
      if (paths !== "") report("toolkit-missing-file/own", placeOf(appPackage), values);
      if (toolkit.hasGeneratedManifest) report("toolkit-missing-file/stale", placeOf(appPackage), {});
    }
    checkZipStep(project, appPackage, toolkit, report);
  }
}

function checkZipStep(
  project: Project,
  appPackage: AppPackage,
  { withoutAgentSkills }: ToolkitProject,
  report: Report,
): void {
  const { agent, app, skills, connectors } = appPackage;
  const zip = toStepPath(project.root, folderOf(project, appPackage), ZIP_FILE);
  for (const skill of withoutAgentSkills.length > 0 ? (agent?.skills ?? []) : []) {
    if (!skills.some(({ folder }) => folder === skill.folder))
      report("toolkit-missing-file/skill", placeOf(skill), {
        folder: skill.folder,
        files: withoutAgentSkills.join(" and "),
      });
  }
  for (const worker of agent?.workers ?? []) {
    if (worker.agent) report("toolkit-missing-file/worker", placeOf(worker), { zip });
  }
  for (const { member, holder, key, reference } of namedFiles("app", app.manifest)) {
    if (!ZIPPED_BY_TOOLKIT.test(member))
      report("toolkit-missing-file/member", placeOf(holder, key), { reference, zip });
  }
  // With the env option, a variable that has no value is an error already.
  if (project.options.env !== undefined) return;
  for (const tool of functionsOf(connectors.map(({ api }) => api))) {
    const [variable] = placeholdersIn(
      JSON.stringify([tool.tool, inputsOf(tool).map(({ description }) => description)]),
    );
    if (variable) report("toolkit-missing-file/placeholder", placeOf(tool), { variable });
  }
}
