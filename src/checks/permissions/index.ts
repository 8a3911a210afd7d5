import type { Check } from "../index.js";

/** Most projects have no permissions, and load none of this. */
export const checkPermissions: Check = async ({ permissions, options }, report) => {
  if (!permissions) return;
  const [{ checkDeclarations }, { checkScopes }] = await Promise.all([
    import("./declarations.js"),
    import("./scopes.js"),
  ]);
  checkDeclarations(permissions, options.permissionsFormat, report);
  checkScopes(permissions, report);
};
