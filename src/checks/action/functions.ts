import type { Report } from "../../diagnostics/report.js";
import { apisOf } from "../../model/contents.js";
import type { ActionFunction, Project } from "../../model/types.js";
import { CONFIRMATION_TYPES } from "../../platform/manifests.js";
import { placeOf } from "../../source/place.js";
import { isBlank, repeats } from "../forms.js";

export function checkFunctions(project: Project, report: Report): void {
  for (const { functions } of apisOf(project)) {
    const renamed = repeats(functions, ({ name }) => name);
    for (const each of renamed) report("duplicate-function-name", placeOf(each, "name"), { name: each.name });
    checkEndpoints(
      functions.filter((each) => !renamed.includes(each)),
      report,
    );
    for (const each of functions) {
      checkNameAndDescription(each, report);
      const type = each.confirmation?.type;
      if (each.confirmation && type !== undefined && !CONFIRMATION_TYPES.includes(type)) {
        report("invalid-confirmation-type", placeOf(each.confirmation, "type"), { type });
      }
    }
  }
}

function checkNameAndDescription(target: ActionFunction, report: Report): void {
  const { name, description = "", tool } = target;
  if (!/^[\w-]+$/.test(name)) {
    const suggestion =
      name
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replace(/[^\w-]+/g, "_") || "call";
    if (tool) report("invalid-function-name/tool", placeOf(target, "name"), { name });
    else report("invalid-function-name", placeOf(target, "name"), { name, suggestion });
  }
  if (!isBlank(description)) return;
  if (!tool || target.declaredName !== undefined)
    report("missing-function-description", placeOf(target, "description"), { name });
  else report("invalid-mcp-tool", placeOf(target), { member: "description" });
}

function checkEndpoints(functions: readonly ActionFunction[], report: Report): void {
  const endpoint = ({ http, runtime }: ActionFunction): string | undefined =>
    http && `${runtime.kind === "openapi" && runtime.file} ${http.method} ${http.documentPath}`;
  for (const each of repeats(functions, endpoint)) {
    const other = functions.find((earlier) => endpoint(earlier) === endpoint(each))?.name ?? "";
    const { method = "", path = "" } = each.http ?? {};
    report("duplicate-endpoint", placeOf(each), {
      name: each.name,
      other,
      method: method.toUpperCase(),
      path,
    });
  }
}
