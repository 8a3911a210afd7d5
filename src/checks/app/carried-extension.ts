import type { Report } from "../../diagnostics/report.js";
import type { Project } from "../../model/types.js";
import { checkAuth } from "../action/auth.js";
import { checkActions } from "../action/index.js";
import { checkOpenApi } from "../action/openapi.js";
import { checkShapes } from "../action/shapes.js";
import { checkMessageExtensions } from "./message-extensions.js";

/** A hand-written message extension that a compile only packs is checked as a package of its own. */
export function checkCarriedExtensions(project: Project, report: Report): void {
  for (const { folder, app } of project.packages.filter(({ app }) => app.carriedExtension)) {
    const packages = [
      { folder, app, extension: app.carriedExtension, skills: [], connectors: [], written: [] },
    ];
    for (const check of [checkActions, checkAuth, checkOpenApi, checkShapes, checkMessageExtensions])
      check({ ...project, packages, looseActions: [] }, report);
  }
}
