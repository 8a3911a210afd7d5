import type { Project } from "../model/types.js";
import { writeDraft } from "../permissions/write-draft.js";
import { writeGraph } from "../permissions/write-graph.js";
import { jsonFile, type OutputFile } from "./file.js";

/** One pair of files for the whole program, beside its packages and in none of them. */
export function emitPermissions({ permissions, options }: Project): OutputFile[] {
  if (!permissions || permissions.declared.length === 0) return [];
  const files = (options.permissionsFormat === "graph" ? writeGraph : writeDraft)(permissions.declared);
  return [
    jsonFile("permissions.json", files.permissions),
    jsonFile("provisioningInfo.json", files.provisioning),
  ];
}
