import type { Report } from "../../diagnostics/report.js";
import { actionsOf, agentsOf, apisOf, hasFunctions, lackOf } from "../../model/contents.js";
import type { Project } from "../../model/types.js";
import { isAtLeast } from "../../platform/versions.js";
import { placeOf } from "../../source/place.js";
import { isEmailAddress, matches, repeats } from "../forms.js";
import { checkServers, checkUnusedServers } from "./servers.js";

export function checkActions(project: Project, report: Report): void {
  for (const actions of [...agentsOf(project).map((agent) => agent.actions), project.looseActions]) {
    for (const action of repeats(actions, ({ id }) => id.toLowerCase())) {
      report("duplicate-action-id", placeOf(action, "id"), { id: action.id });
    }
  }
  for (const action of actionsOf(project)) {
    const { id, facts, version } = action;
    const { namespace, contact_email: email } = facts;
    // An operation or a tool that could not be read is reported by itself, and has left its action empty.
    const isBroken =
      project.isIncomplete ||
      action.runtimes.some((each) => each.kind === "mcp" && each.savedTools?.some(lackOf));
    if (!hasFunctions(action) && !isBroken) report("empty-action", placeOf(action), { id });
    if (!matches(namespace, isAtLeast("plugin", version, "v2.4") ? /[A-Za-z\d-]+/ : /\w+/)) {
      report("invalid-action-id/namespace", placeOf(facts, "namespace"), { namespace, version });
    }
    if (version === "v2.1" && email !== undefined && !isEmailAddress(email)) {
      report("invalid-contact-email", placeOf(facts, "contact_email"), { value: email });
    }
  }
  for (const action of apisOf(project)) {
    const { id, runtimes } = action;
    if (action.file === undefined && !/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(id))
      report("invalid-action-id", placeOf(action, "id"), { id });
    for (const runtime of runtimes)
      if (
        runtime.kind === "openapi" &&
        action.functions.some((each) => each.runtime === runtime && each.http)
      )
        checkServers(action, runtime, report);
  }
  const runtimes = apisOf(project).flatMap((api) => api.runtimes.filter((each) => each.kind === "openapi"));
  checkUnusedServers(runtimes, report);
}
