import { PERMISSION_FILES } from "../model/layout.js";
import { unusedName } from "../model/text.js";
import type { Project } from "../model/types.js";
import { toPublic } from "../permissions/projection.js";
import { writeDraft } from "../permissions/write-draft.js";
import { writeGraph } from "../permissions/write-graph.js";
import { jsonFile, type OutputFile } from "./file.js";

/** The files of each service, beside the program's packages and in none of them. */
export function emitPermissions({ permissions, options }: Project): OutputFile[] {
  const apis = permissions?.apis.filter((api) => api.permissions.length > 0) ?? [];
  const write = options.permissionsFormat === "graph" ? writeGraph : writeDraft;
  // A service or a version may be called "public".
  const ids = new Set(["public"]);
  return apis.flatMap(({ id, permissions: all, editions }) => {
    const service = apis.length > 1 ? [unusedName(id, ids)] : [];
    const versions = new Set(["public"]);
    const files = editions.flatMap(({ version, isCurrent, permissions: granted, others }) => {
      const names = isCurrent ? [service] : [];
      if (version !== undefined) names.push([...service, unusedName(toFileWord(version), versions)]);
      const whole = write(granted).permissions;
      const published =
        options.permissionsPublic && write(toPublic(granted, others, version), true).permissions;
      return names.flatMap((name) => [
        jsonFile(PERMISSION_FILES.permissions(name), whole),
        ...(published ? [jsonFile(PERMISSION_FILES.permissions([...name, "public"]), published)] : []),
      ]);
    });
    return [...files, jsonFile(PERMISSION_FILES.provisioning(service), write(all).provisioning)];
  });
}

/** In lower case, since Windows and macOS would take `V1` and `v1` for one file. */
function toFileWord(version: string): string {
  return version.toLowerCase().replace(/[^\p{L}\p{N}_.-]|\.(?=public$)/gu, "_") || "_";
}
