import type { Program } from "@typespec/compiler";
import type { Report } from "../diagnostics/report.js";
import type { Project } from "../model/types.js";
import { checkActions } from "./action/index.js";
import { checkAgents } from "./agent/index.js";
import { checkApps } from "./app/index.js";
import { checkAuth } from "./action/auth.js";
import { checkCapabilities } from "./agent/capabilities.js";
import { checkCards } from "./cards/index.js";
import { checkDataHandling } from "./action/data-handling.js";
import { checkFunctions } from "./action/functions.js";
import { checkMessageExtensions } from "./app/message-extensions.js";
import { checkOpenApi } from "./action/openapi.js";
import { checkPackagePaths } from "./app/package-paths.js";
import { checkPermissions } from "./permissions/index.js";
import { checkRuntimes } from "./action/runtimes.js";
import { checkSoftLimits } from "./agent/soft-limits.js";
import { checkTexts } from "./app/texts.js";
import { checkToolkit } from "./app/toolkit.js";
import { checkVersions } from "./project/versions.js";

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
