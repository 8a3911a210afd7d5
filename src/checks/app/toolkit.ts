import { join, relative, resolve } from "node:path";
import type { Report } from "../../diagnostics/report.js";
import { addressesOf, functionsOf, skillsOf, withWorkers } from "../../model/contents.js";
import { connectorToolsFile, extensionOpenApiFile, TOOLKIT_FOLDER, ZIP_FILE } from "../../model/layout.js";
import { inputsOf } from "../../model/shapes/inputs.js";
import { callsOf } from "../../model/sign-in.js";
import type { AppPackage, Auth, PackedFile, Project, ToolkitProject } from "../../model/types.js";
import { namedFiles, ZIPPED_BY_TOOLKIT } from "../../platform/file-members.js";
import { placeholdersIn } from "../../platform/tokens.js";
import { placeOf } from "../../source/place.js";

/** The ways in which the Agents Toolkit can undo a package that is whole by itself. */
export function checkToolkit(project: Project, report: Report): void {
  const { root, options, toolkit, packages } = project;
  if (!toolkit) return;
  for (const { at, entry } of toolkit.compileSteps) report("toolkit-compile-step", at, { entry });

  const outputDir = resolve(root, options.outputDir ?? "tsp-output/typespec-copilot");
  for (const appPackage of packages) {
    const paths =
      join(outputDir, appPackage.folder) === join(root, TOOLKIT_FOLDER)
        ? filesNotInAppPackage(root, appPackage)
        : [];
    if (paths.length > 0) {
      report("toolkit-missing-file", placeOf(appPackage), {
        paths: paths.join(", "),
        folder: "{project-root}/appPackage/.package",
      });
    }
    const toPath = (file: string): string =>
      `./${relative(root, join(outputDir, appPackage.folder, file)).replaceAll("\\", "/")}`;
    const { agent, app, extension, skills, connectors } = appPackage;
    for (const skill of toolkit.zips && toolkit.withoutAgentSkills.length > 0 ? (agent?.skills ?? []) : []) {
      if (!skills.some(({ folder }) => folder === skill.folder))
        report("toolkit-missing-file/skill", placeOf(skill), {
          folder: skill.folder,
          files: toolkit.withoutAgentSkills.join(" and "),
        });
    }
    for (const worker of toolkit.zips ? (agent?.workers ?? []) : []) {
      if (worker.agent) report("toolkit-missing-file/worker", placeOf(worker), { zip: toPath(ZIP_FILE) });
    }
    for (const { member, holder, key, reference } of toolkit.zips ? namedFiles("app", app.manifest) : []) {
      if (!ZIPPED_BY_TOOLKIT.test(member))
        report("toolkit-missing-file/member", placeOf(holder, key), { reference, zip: toPath(ZIP_FILE) });
    }
    // With the env option, a variable that has no value is an error already.
    if (options.env !== undefined) continue;
    for (const tool of toolkit.zips ? functionsOf(connectors.map(({ api }) => api)) : []) {
      const [variable] = placeholdersIn(
        JSON.stringify([tool.tool, inputsOf(tool).map(({ description }) => description)]),
      );
      if (variable) report("toolkit-missing-file/placeholder", placeOf(tool), { variable });
    }
    const apis = [
      ...(agent?.actions ?? []),
      ...connectors.map(({ api }) => api),
      ...(extension && !extension.singleSignOn ? [extension.api] : []),
    ];
    for (const { runtime, auth } of apis.flatMap(callsOf)) {
      const address =
        runtime.kind === "openapi"
          ? `"apiSpecPath: ${toPath(runtime.file)}"`
          : `"baseUrl: ${addressesOf(runtime).join()}", the flow's two URLs`;
      if (runtime.kind !== "local")
        checkRegistration(
          auth,
          auth.isDynamicClient ? addressesOf(runtime).join() : address,
          toolkit,
          report,
        );
    }
  }
}

/** Beside a manifest in `.generated`, the Toolkit takes these from `appPackage/` and not from beside it. */
function filesNotInAppPackage(root: string, appPackage: AppPackage): string[] {
  const { agent, app, localization, extension, connectors } = appPackage;
  const hasGeneratedKeys = localization?.fields.some(
    ({ field }) => field.manifest !== "app" && (field.agent !== agent || !field.text.startsWith("[[")),
  );
  const files = [
    ...app.icons,
    ...app.files,
    ...withWorkers(agent).flatMap((each) => each.files),
    ...skillsOf(appPackage).flatMap(({ folder, files, isAltered }): Pick<PackedFile, "path" | "source">[] =>
      isAltered ? [{ path: `${folder}/` }] : files,
    ),
    ...connectors.flatMap(({ api }) =>
      api.functions.length > 0 ? { path: connectorToolsFile(api), source: undefined } : [],
    ),
    ...(localization?.packed ?? []).map(({ file, source }) => ({
      path: file,
      source: hasGeneratedKeys ? undefined : source,
    })),
    ...(extension ? [{ path: extensionOpenApiFile(extension.api.id), source: undefined }] : []),
  ];
  return files
    .filter(({ path, source }) => source !== join(root, "appPackage", path))
    .map(({ path }) => path);
}

function checkRegistration(auth: Auth, address: string, { variables }: ToolkitProject, report: Report): void {
  const isOAuth = auth.type === "OAuthPluginVault";
  for (const variable of placeholdersIn(auth.referenceId ?? "").filter((name) => !variables.has(name))) {
    report(
      auth.isDynamicClient ? "toolkit-missing-registration/dynamic" : "toolkit-missing-registration",
      placeOf(auth, "referenceId"),
      {
        variable,
        scheme: auth.scheme?.name ?? "",
        origin: /^(?:https:\/\/)?[^/]*/.exec(address)?.[0] ?? "",
        step: isOAuth ? "oauth/register" : "apiKey/register",
        output: isOAuth ? "configurationId" : "registrationId",
        address,
      },
    );
  }
}
