import { hasFunctions } from "../model/contents.js";
import { pluginFile, workerFolder } from "../model/layout.js";
import { isEmptyList } from "../model/scopes.js";
import type { Agent } from "../model/types.js";
import { unlessNone, type JsonObject } from "../platform/json.js";
import { agentSchemaUrl } from "../platform/versions.js";
import { jsonFile, type OutputFile } from "./file.js";
import type { WithKeys } from "./localization.js";

export function emitAgentManifest(agent: Agent, fileName: string, withKeys: WithKeys): OutputFile {
  const { conversation_starters: starters, ...facts } = withKeys(agent.facts);
  return jsonFile(fileName, {
    $schema: agentSchemaUrl(agent.version),
    version: agent.version,
    ...facts,
    instructions: facts.instructions || undefined,
    conversation_starters: unlessNone(starters.map(withKeys)),
    capabilities: unlessNone(
      agent.capabilities.map(({ name, scope }) => ({ name, ...withoutEmptyLists(scope) })),
    ),
    actions: unlessNone(
      agent.actions.filter(hasFunctions).map((action) => ({ id: action.id, file: pluginFile(action) })),
    ),
    user_overrides: unlessNone(
      agent.userOverrides.map(({ capability }) => ({
        path: `$.capabilities[?(@.name == '${capability}')]`,
        allowed_actions: ["remove"],
      })),
    ),
    worker_agents: unlessNone(
      agent.workers.map(({ id, agent: worker }) =>
        worker ? { file: workerFolder(worker) + fileName } : { id },
      ),
    ),
    agent_skills: unlessNone(agent.skills.map(({ folder }) => ({ folder }))),
  });
}

/** The checks have said what an empty list in a scope comes to. */
function withoutEmptyLists(scope: JsonObject): JsonObject {
  return JSON.parse(JSON.stringify(scope, (_, value) => (isEmptyList(value) ? undefined : value)));
}
