export const permissionDiagnostics = {};
