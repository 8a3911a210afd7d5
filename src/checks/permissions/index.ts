import type { Report } from "../../diagnostics/report.js";
import type { Project } from "../../model/types.js";

/** Most projects have no permissions, and load none of this. */
export async function checkPermissions(
  { permissions, options, isLibrary = false }: Project,
  report: Report,
): Promise<void> {
  if (!permissions) return;
  const [{ checkDeclarations }, { checkScopes }] = await Promise.all([
    import("./declarations.js"),
    import("./scopes.js"),
  ]);
  checkDeclarations(permissions, options.permissionsFormat, report);
  checkScopes(permissions, isLibrary, report);
}
