export const LIBRARY_NAME = "typespec-copilot";

/** An existing project installs us under this name, and keeps its options under it. */
export const MICROSOFT_NAME = "@microsoft/typespec-m365-copilot";
