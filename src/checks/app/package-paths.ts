import type { Report } from "../../diagnostics/report.js";
import { packedWorkers, skillFilesOf } from "../../model/contents.js";
import {
  APP_MANIFEST_FILE,
  connectorToolsFile,
  DEVICE_NAME,
  extensionOpenApiFile,
  openApiFile,
  OTHER_OUTPUT,
  pluginFile,
  workerFolder,
} from "../../model/layout.js";
import type { Project } from "../../model/types.js";
import { foldersOf } from "../../platform/paths.js";
import { placeOf } from "../../source/place.js";
import { repeats } from "../forms.js";

/** What a path may not do, if the package is to unzip on every system. */
const PATH_FAULTS: readonly [reason: string, form: Pick<RegExp, "test">][] = [
  ['has one of < > : " | ? * \\ or a control character in it', /[<>:"|?*\\\p{Cc}]/u],
  ["leads out of the package", /^\.\.\//],
  ["has a name that ends in a dot or a space", /[. ](\/|$)/],
  [
    "has a name that Windows keeps for a device",
    { test: (path) => path.split("/").some((name) => DEVICE_NAME.test(name)) },
  ],
  ["is a name that JavaScript's zip libraries cannot hold", /^__proto__$/],
];

export function checkPackagePaths({ options, packages }: Project, report: Report): void {
  for (const appPackage of packages.filter(({ written }) => !written)) {
    const { agent, app, extension, connectors, localization } = appPackage;
    const at = placeOf(appPackage);
    const actionFiles = new Set(
      [
        ...(agent?.actions ?? []).flatMap((action) => [pluginFile(action), openApiFile(action.id)]),
        ...new Set(connectors.map(({ api }) => connectorToolsFile(api))),
        ...(extension ? [extensionOpenApiFile(extension.api.id)] : []),
        ...(extension?.commands ?? []).map(({ entry }) => String(entry.apiResponseRenderingTemplateFile)),
      ].map((path) => path.toLowerCase()),
    );
    const agentFiles = agent
      ? ["", ...packedWorkers(agent).map(workerFolder)].map((folder) => folder + options.agentFile)
      : [];
    const files = [
      ...[APP_MANIFEST_FILE, ...OTHER_OUTPUT, ...agentFiles, ...actionFiles].map((path) => ({ path, at })),
      ...(localization?.packed ?? []).map((language) => ({ path: language.file, at: placeOf(language) })),
      ...[...(agent?.files ?? []), ...app.files, ...skillFilesOf(appPackage)].map((file) => ({
        path: file.path,
        at: placeOf(file),
      })),
      // One file may serve as two of the icons.
      ...new Map(
        app.icons.map((icon) => [icon.source ?? icon.path, { path: icon.path, at: placeOf(icon) }]),
      ).values(),
    ];
    for (const { path, at } of files) {
      const [reason] = PATH_FAULTS.find(([, form]) => form.test(path)) ?? [];
      // An action's files are named after its id, and a language's after its tag, which have checks of their own.
      const isNamedElsewhere =
        actionFiles.has(path) || localization?.languages.some(({ tag }) => path === `${tag}.json`);
      if (reason && !isNamedElsewhere) report("invalid-package-path/name", at, { path, reason });
    }
    // Windows and macOS would take two names that differ in case for one file.
    for (const file of repeats(files, ({ path }) => path.toLowerCase()))
      report("invalid-package-path", file.at, file);
    const folders = new Set(files.flatMap(({ path }) => foldersOf(path.toLowerCase())));
    for (const file of files.filter(({ path }) => folders.has(path.toLowerCase())))
      report("invalid-package-path/name", file.at, { ...file, reason: "is also the name of a folder there" });
  }
}
