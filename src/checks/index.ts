import { wordFinding, type Report } from "../diagnostics/report.js";
import { isWritten } from "../model/contents.js";
import type { Project } from "../model/types.js";
import { checkAddins } from "./action/addins.js";
import { checkAuth } from "./action/auth.js";
import { checkDataHandling } from "./action/data-handling.js";
import { checkFunctions } from "./action/functions.js";
import { checkActions } from "./action/index.js";
import { checkOpenApi } from "./action/openapi.js";
import { checkRuntimes } from "./action/runtimes.js";
import { checkShapes } from "./action/shapes.js";
import { checkCapabilities } from "./agent/capabilities.js";
import { checkAgents } from "./agent/index.js";
import { checkSoftLimits } from "./agent/soft-limits.js";
import { checkCarriedExtensions } from "./app/carried-extension.js";
import { checkCatalogRules } from "./app/catalog.js";
import { checkOutlineIcons } from "./app/icons.js";
import { checkApps } from "./app/index.js";
import { checkLanguages } from "./app/languages.js";
import { checkMessageExtensions } from "./app/message-extensions.js";
import { checkPackagePaths } from "./app/package-paths.js";
import { checkRegistrations } from "./app/registrations.js";
import { checkSchemaUrls } from "./app/schema-urls.js";
import { checkTexts } from "./app/texts.js";
import { checkToolkit } from "./app/toolkit.js";
import { checkCards } from "./cards/index.js";
import { checkPermissions } from "./permissions/index.js";
import { checkDocuments, type Said } from "./project/documents.js";
import { checkVersions } from "./project/versions.js";
import { checkConnectors } from "./skills/connectors.js";
import { checkSkills } from "./skills/skills.js";

type Check = (project: Project, report: Report) => void | Promise<void>;

export const CHECKS: readonly Check[] = [
  checkActions,
  checkLanguages,
  checkTexts,
  checkSoftLimits,
  checkAgents,
  checkCapabilities,
  checkFunctions,
  checkAuth,
  checkDataHandling,
  checkOpenApi,
  checkRuntimes,
  checkAddins,
  checkCards,
  checkShapes,
  checkMessageExtensions,
  checkSkills,
  checkConnectors,
  checkCarriedExtensions,
  checkCatalogRules,
  checkOutlineIcons,
  checkSchemaUrls,
  checkPermissions,
  checkVersions,
  checkApps,
  checkPackagePaths,
  checkToolkit,
  checkRegistrations,
];

/** `earlier` are the errors that the reader has reported. */
export async function checkProject(
  project: Project,
  report: Report,
  earlier: readonly Said[] = [],
): Promise<void> {
  const errors = [...earlier];
  const noting: Report = (key, at, values, fixes) => {
    const finding = wordFinding(key, values, isWritten(project) ? "json" : "typespec");
    if (finding.severity === "error") errors.push({ ...finding, at });
    report(key, at, values, fixes);
  };
  for (const check of CHECKS) await check(project, noting);
  await checkDocuments(project, errors, report);
}
