// What skills and connectors add to a package's reach.
import { posix } from "node:path";
import { asString, type JsonObject } from "../../platform/json.js";
import { isScript } from "../../platform/skills.js";
import { connectorsIn } from "../connectors.js";
import { pathInSkill } from "../layout.js";
import type { Texts } from "../localized.js";
import type { Skill } from "../types.js";
import { hostOf, SIGN_INS } from "./hosts.js";
import type { HostRow, ScriptRow, WriteRow } from "./rows.js";

export function scriptsOf(skills: readonly Skill[]): ScriptRow[] {
  return skills.flatMap((skill) =>
    skill.files.flatMap(({ path }) =>
      isScript(path) ? { path: pathInSkill(skill, path), skill: posix.basename(skill.folder) } : [],
    ),
  );
}

/** The app manifest has all connectors, with all that the platform knows of them. */
export function connectorRows(manifest: JsonObject, text: Texts): { hosts: HostRow[]; writes: WriteRow[] } {
  const connectors = connectorsIn(manifest).map((each) => ({
    ...each,
    name: text(each.entry, "displayName")?.text ?? "",
  }));
  return {
    hosts: connectors.flatMap(({ name, server, authorization }) => {
      const type = asString(authorization?.type) ?? "DynamicClientRegistration";
      const url = asString(server?.mcpServerUrl);
      return url === undefined
        ? []
        : { host: hostOf(url), purpose: `${name} (connector)`, signIn: SIGN_INS.get(type) ?? type };
    }),
    writes: connectors.map(({ name }) => ({
      name: "Any tool",
      action: `${name} (connector)`,
      effect: "Cowork calls whichever tools the server lists, and any may write",
    })),
  };
}
