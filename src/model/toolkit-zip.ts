// Where the Agents Toolkit's zip step would pack the author's file, or none, in place of ours.
import { join, relative, resolve } from "node:path";
import { skillsOf, withWorkers } from "./contents.js";
import { APP_MANIFEST_FILE, connectorToolsFile, extensionOpenApiFile, TOOLKIT_FOLDER } from "./layout.js";
import type { AppPackage, PackedFile, Project } from "./types.js";

/** The folder that a package is written to. */
export function folderOf({ root, options }: Project, { folder }: AppPackage): string {
  return resolve(root, options.outputDir ?? "tsp-output/typespec-copilot", folder);
}

/** As a step names it. */
export function toStepPath(root: string, ...path: string[]): string {
  return `./${relative(root, resolve(root, ...path)).replaceAll("\\", "/")}`;
}

/** The paths of those files. With any, the output needs a folder of its own. */
export function filesNotZipped(project: Project, appPackage: AppPackage): string[] {
  const folder = folderOf(project, appPackage);
  if (folder === join(project.root, TOOLKIT_FOLDER)) {
    // Beside a manifest in `.generated`, the Toolkit takes these from `appPackage/` and not from beside it.
    const isThere = ({ path, source }: Pick<PackedFile, "path" | "source">): boolean =>
      source === join(project.root, "appPackage", path);
    return filesOf(appPackage).flatMap((file) => (isThere(file) ? [] : file.path));
  }
  // A compile leaves the author's own files in the output folder as they are.
  const { app, localization } = appPackage;
  const completed = [
    { file: APP_MANIFEST_FILE, source: app.completedFrom },
    ...(hasGeneratedKeys(appPackage) ? (localization?.packed ?? []) : []),
  ];
  return completed.flatMap(({ file, source }) => (source === join(folder, file) ? file : []));
}

function hasGeneratedKeys({ agent, localization }: AppPackage): boolean {
  return (localization?.fields ?? []).some(
    ({ field }) => field.manifest !== "app" && (field.agent !== agent || !field.text.startsWith("[[")),
  );
}

/** One that is not packed as it is has no source. */
function filesOf(appPackage: AppPackage): Pick<PackedFile, "path" | "source">[] {
  const { agent, app, localization, extension, connectors } = appPackage;
  return [
    ...app.icons,
    ...app.files,
    ...withWorkers(agent).flatMap((each) => each.files),
    ...skillsOf(appPackage).flatMap(({ folder, files, isAltered }): Pick<PackedFile, "path" | "source">[] =>
      isAltered ? [{ path: `${folder}/` }] : files,
    ),
    ...connectors.flatMap(({ api }) => (api.functions.length > 0 ? { path: connectorToolsFile(api) } : [])),
    ...(localization?.packed ?? []).map(({ file, source }) => ({
      path: file,
      source: hasGeneratedKeys(appPackage) ? undefined : source,
    })),
    ...(extension ? [{ path: extensionOpenApiFile(extension.api.id) }] : []),
  ];
}
