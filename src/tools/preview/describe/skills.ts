import { posix } from "node:path";
import { connectorsIn } from "../../../model/connectors.js";
import { pathInSkill } from "../../../model/layout.js";
import type { Texts } from "../../../model/localized.js";
import type { AppPackage } from "../../../model/types.js";
import { groupBy, unique } from "../../../permissions/collections.js";
import { asObject, asString, objectsIn } from "../../../platform/json.js";
import { SKILL_FILE } from "../../../platform/skills.js";
import type { ConnectorView, SkillView } from "../view.js";

export function describeSkills(appPackage: AppPackage): SkillView[] {
  const { agent, skills } = appPackage;
  const listed = [...(agent?.skills ?? []), ...skills];
  return Array.from(groupBy(listed, ({ folder }) => folder).values(), (same) => {
    const [skill] = same;
    return {
      name: posix.basename(skill.folder),
      description: asString(skill.page?.header.description),
      audiences: unique(
        same.map(({ scope }) => (scope === "agent" ? "This agent" : "Copilot Chat and Cowork")),
      ),
      instructions: skill.page?.instructions,
      files: skill.files.map(({ path }) => pathInSkill(skill, path)).filter((path) => path !== SKILL_FILE),
    };
  });
}

export function describeConnectors({ app, connectors }: AppPackage, text: Texts): ConnectorView[] {
  return connectorsIn(app.manifest).map(({ entry, server }) => ({
    name: text(entry, "displayName") ?? { text: "" },
    description: text(entry, "description"),
    url: asString(server?.mcpServerUrl),
    tools: (
      connectors.find((each) => each.entry === entry)?.api.functions ??
      objectsIn(app.toolLists?.get(asObject(server?.mcpToolDescription) ?? {})?.tools)
    ).flatMap(({ name }) => asString(name) ?? []),
  }));
}
