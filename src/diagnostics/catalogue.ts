import { actionDiagnostics } from "./actions.js";
import { agentDiagnostics } from "./agents.js";
import { appDiagnostics } from "./app.js";
import { authDiagnostics } from "./auth.js";
import { capabilityDiagnostics } from "./capabilities.js";
import { cardDiagnostics } from "./cards.js";
import { localizationDiagnostics } from "./localization.js";
import { messageExtensionDiagnostics } from "./message-extensions.js";
import { permissionDiagnostics } from "./permissions.js";
import { projectDiagnostics } from "./project.js";
import { runtimeDiagnostics } from "./runtimes.js";

export const LIBRARY_NAME = "typespec-copilot";

/** Every diagnostic, by code. A code is public: `#suppress` names it. */
export const catalogue = {
  ...projectDiagnostics,
  ...agentDiagnostics,
  ...capabilityDiagnostics,
  ...actionDiagnostics,
  ...authDiagnostics,
  ...cardDiagnostics,
  ...runtimeDiagnostics,
  ...messageExtensionDiagnostics,
  ...appDiagnostics,
  ...localizationDiagnostics,
  ...permissionDiagnostics,
};
