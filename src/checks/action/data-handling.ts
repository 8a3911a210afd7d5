// What a function declares about its effects, held against its method and its auth.
import type { Report } from "../../diagnostics/report.js";
import { actionsOf, functionsOf } from "../../model/contents.js";
import { isWrite } from "../../model/effects.js";
import type { ActionFunction, Project } from "../../model/types.js";
import { CONSEQUENTIAL_EXTENSION, DATA_HANDLING } from "../../platform/manifests.js";
import { placeOf } from "../../source/place.js";
import { didYouMean } from "../../source/suggest.js";

export function checkDataHandling(project: Project, report: Report): void {
  for (const target of functionsOf(actionsOf(project))) {
    const { dataHandling } = target;
    if (dataHandling && checkKinds(dataHandling, report)) checkFit(target, dataHandling, report);
    checkNonConsequential(target, report);
  }
}

/** Tells whether the platform takes the list. */
function checkKinds(kinds: string[], report: Report): boolean {
  const known = DATA_HANDLING.join(", ");
  if (kinds.length === 0) report("invalid-data-handling/empty", placeOf(kinds), { known });
  for (const [index, value] of kinds.entries()) {
    const at = placeOf(kinds, index);
    if (value === "DataExport") report("invalid-data-handling/export", at, {});
    else if (!DATA_HANDLING.includes(value))
      report("invalid-data-handling", at, { value, known, suggestion: didYouMean(value, DATA_HANDLING) });
  }
  return kinds.length > 0 && kinds.every((kind) => DATA_HANDLING.includes(kind));
}

function checkFit(target: ActionFunction, kinds: string[], report: Report): void {
  const { name, runtime, http, auth } = target;
  const [publicData, privateData, update] = ["GetPublicData", "GetPrivateData", "ResourceStateUpdate"].map(
    (kind) => (kinds.includes(kind) ? placeOf(kinds, kinds.indexOf(kind)) : undefined),
  );
  if (http && http.method !== "get" && !update && isWrite(target)) {
    report("data-handling-mismatch", placeOf(kinds), { name, method: http.method.toUpperCase() });
  } else if (update && http?.method === "get" && http.consequential === undefined) {
    report("data-handling-mismatch/get", update, { name });
  } else if (publicData && !privateData && auth.type !== "None") {
    report("data-handling-mismatch/public", publicData, { name });
  } else if (privateData && !publicData && auth.type === "None" && runtime.kind !== "local") {
    report("data-handling-mismatch/private", privateData, { name });
  }
}

function checkNonConsequential({ name, http, confirmation }: ActionFunction, report: Report): void {
  // Where the extension says the same, the author gets what they asked for.
  if (!http || !confirmation?.isNonConsequential || http.consequential === false) return;
  const cause =
    http.method === "get" ? `has ${CONSEQUENTIAL_EXTENSION}` : `is a ${http.method.toUpperCase()}`;
  if (http.method !== "get" || http.consequential)
    report("non-consequential-ignored", placeOf(confirmation, "isNonConsequential"), { name, cause });
}
