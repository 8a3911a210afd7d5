import type { Program } from "@typespec/compiler";
import type { Report } from "../diagnostics/report.js";
import type { Project } from "../model/types.js";
import { checkActions } from "./actions.js";
import { checkAgents } from "./agents.js";
import { checkApps } from "./app.js";
import { checkAuth } from "./auth.js";
import { checkCapabilities } from "./capabilities.js";
import { checkCards } from "./cards.js";
import { checkDataHandling } from "./data-handling.js";
import { checkFunctions } from "./functions.js";
import { checkMessageExtensions } from "./message-extensions.js";
import { checkOpenApi } from "./openapi.js";
import { checkPackagePaths } from "./package-paths.js";
import { checkPermissions } from "./permissions.js";
import { checkRuntimes } from "./runtimes.js";
import { checkSoftLimits } from "./soft-limits.js";
import { checkTexts } from "./texts.js";
import { checkToolkit } from "./toolkit.js";
import { checkVersions } from "./versions.js";

export type Check = (project: Project, report: Report, program: Program) => void | Promise<void>;

const CHECKS: readonly Check[] = [
  checkActions,
  checkTexts,
  checkSoftLimits,
  checkAgents,
  checkCapabilities,
  checkFunctions,
  checkAuth,
  checkDataHandling,
  checkOpenApi,
  checkRuntimes,
  checkCards,
  checkMessageExtensions,
  checkPermissions,
  checkVersions,
  checkApps,
  checkPackagePaths,
  checkToolkit,
];

export async function checkProject(project: Project, report: Report, program: Program): Promise<void> {
  for (const check of CHECKS) await check(project, report, program);
}
