import { join, resolve } from "node:path";
import type { Report } from "../diagnostics/report.js";
import { APP_MANIFEST_FILE, openApiFile, pluginFile, ZIP_FILE } from "../model/layout.js";
import type { Project } from "../model/types.js";
import { placeOf } from "../source/place.js";
import { repeats } from "./forms.js";

export function checkPackagePaths({ root, options, packages }: Project, report: Report): void {
  for (const appPackage of packages) {
    const { agent, app, localization } = appPackage;
    const at = placeOf(appPackage);
    if (options.outputDir !== undefined && resolve(options.outputDir) === join(root, "appPackage")) {
      report("invalid-package-path/output", at, {});
    }
    const actionFiles = new Set(
      agent?.actions.flatMap((action) =>
        [pluginFile(action), openApiFile(action)].map((path) => path.toLowerCase()),
      ),
    );
    const files = [
      ...[APP_MANIFEST_FILE, ZIP_FILE, options.agentFile, ...actionFiles].map((path) => ({ path, at })),
      ...(localization?.languages ?? []).map((language) => ({ path: language.file, at: placeOf(language) })),
      ...[...(agent?.files ?? []), ...app.files].map((file) => ({ path: file.path, at: placeOf(file) })),
      // One file may serve as two of the icons.
      ...new Map(
        app.icons.map((icon) => [icon.source ?? icon.path, { path: icon.path, at: placeOf(icon) }]),
      ).values(),
    ];
    // Windows and macOS would take two names that differ in case for one file.
    for (const file of repeats(files, ({ path }) => path.toLowerCase()))
      report("invalid-package-path", file.at, file);
  }
}
