import type { Report } from "../../diagnostics/report.js";
import { actionsOf, agentsOf } from "../../model/contents.js";
import { agentNeeds, appNeeds, pluginNeeds, type Need } from "../../model/needs.js";
import type { Project } from "../../model/types.js";
import { isAtLeast, ON_REQUEST, type ManifestKind, type Version } from "../../platform/versions.js";

/** A version that we chose has every feature; one that the author pinned may not. */
export function checkVersions(project: Project, report: Report): void {
  const check = <K extends ManifestKind>(kind: K, version: Version<K>, needs: readonly Need<K>[]): void => {
    const lacking = needs.filter((need) => !isAtLeast(kind, version, need.since));
    for (const { feature, since, at } of lacking) {
      const remedy = ON_REQUEST.includes(since)
        ? `it is too new to be chosen for you, so set the ${kind}-version option to ${since}`
        : project.options.versions[kind]
          ? `raise the ${kind}-version option, or remove it`
          : "raise manifestVersion in the project's manifest";
      if (feature === "no instructions") report("missing-instructions", at, { version, since });
      // One value may need two versions, and the later one will do for both.
      else if (lacking.every((other) => other.at !== at || isAtLeast(kind, since, other.since)))
        report("version-too-low", at, { feature, kind, version, since, remedy });
    }
  };
  for (const agent of agentsOf(project)) check("agent", agent.version, agentNeeds(agent));
  for (const action of actionsOf(project)) check("plugin", action.version, pluginNeeds(action));
  for (const { app } of project.packages) check("app", app.version, appNeeds(app.manifest));
}
