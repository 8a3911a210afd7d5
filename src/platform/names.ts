export const LIBRARY_NAME = "typespec-copilot";

/** An existing project installs us under this name, and keeps its options under it. */
export const MICROSOFT_NAME = "@microsoft/typespec-m365-copilot";

/** Whether a dependency under Microsoft's name is this package. */
export function isOurs(specifier: string): boolean {
  return specifier.replace(MICROSOFT_NAME, "").includes(LIBRARY_NAME);
}
