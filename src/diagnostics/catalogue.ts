import { ownFile } from "../source/own-files.js";
import { actionDiagnostics } from "./action.js";
import { agentDiagnostics } from "./agent.js";
import { appDiagnostics } from "./app.js";
import { cardDiagnostics } from "./cards.js";
import { outputDiagnostics } from "./output.js";
import { permissionDiagnostics } from "./permissions.js";
import { projectDiagnostics } from "./project.js";
import { skillDiagnostics } from "./skills.js";

/** Each subject has a page of its name in docs/diagnostics/. */
const SUBJECTS = {
  project: projectDiagnostics,
  agent: agentDiagnostics,
  action: actionDiagnostics,
  cards: cardDiagnostics,
  app: appDiagnostics,
  skills: skillDiagnostics,
  permissions: permissionDiagnostics,
  output: outputDiagnostics,
};

/** Every diagnostic, by code. A code is public: `#suppress` names it. */
export const catalogue = {
  ...projectDiagnostics,
  ...agentDiagnostics,
  ...actionDiagnostics,
  ...cardDiagnostics,
  ...appDiagnostics,
  ...skillDiagnostics,
  ...permissionDiagnostics,
  ...outputDiagnostics,
};

/** The entry of a diagnostic or a linter rule, in the manual that is installed with the package. */
export function documentationUrl(code: string): string {
  const [subject = "linter"] = Object.entries(SUBJECTS).find(([, codes]) => code in codes) ?? [];
  return ownFile(`docs/diagnostics/${subject}.md#${code}`).href;
}
