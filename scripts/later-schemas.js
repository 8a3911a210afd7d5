// Microsoft has published these versions, and its npm package lacks them. Until it has one, that schema is made
// from the one before, and what the version adds.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const text = { type: "string" };
const listOf = (items, more) => ({ type: "array", items, ...more });
const closed = (properties, required) => ({
  type: "object",
  properties,
  required,
  propertyNames: { enum: Object.keys(properties) },
});

function addCapability({ $defs: { capabilities } }, name, members) {
  const base = capabilities["base-capability"];
  capabilities[name] = closed({ name: { const: name }, ...members }, ["name"]);
  base.properties.name.anyOf.push({ const: name });
  base.anyOf.push({ $ref: `#/$defs/capabilities/${name}` });
}

/** By the path of a schema: that of the one before, and the change. */
const ADDITIONS = {
  "copilot/declarative-agent/v1.9/schema.json": [
    "v1.8",
    (schema) => {
      schema.properties.version.const = "v1.9";
      const folder = { ...text, minLength: 1, description: "The path of a folder." };
      const skill = { ...closed({ folder }, ["folder"]), propertyNames: { pattern: "^(folder|x-.*)$" } };
      schema.properties.agent_skills = listOf(skill, { maxItems: 8 });
      schema.propertyNames.enum.push("agent_skills");
      addCapability(schema, "Fabric", {});
    },
  ],
  "copilot/declarative-agent/v1.10/schema.json": [
    "v1.9",
    (schema) => {
      schema.properties.version.const = "v1.10";
      const { connection_id: id, ...limits } = schema.$defs.connection.properties;
      const members = {
        plugin_id: id,
        items_by_connector_id: listOf(text),
        items_by_connection_id: listOf(text),
      };
      addCapability(schema, "Plugins", {
        plugins: listOf(closed({ ...members, ...limits }, ["plugin_id"]), { minItems: 1 }),
      });
    },
  ],
  "teams/v1.31/MicrosoftTeams.schema.json": [
    "v1.30",
    ({ properties, definitions }) => {
      const { manifestVersion, agentConnectors, activities, webApplicationInfo } = properties;
      manifestVersion.const = "1.31";
      const { authorization } =
        agentConnectors.items.properties.toolSource.properties.remoteMcpServer.properties;
      for (const part of [authorization, authorization.if]) part.properties.type.enum.push("ConnectionVault");
      activities.properties.activityTypes.items.properties.displayName = {
        ...text,
        maxLength: 128,
        pattern: "\\S",
      };
      webApplicationInfo.properties.nestedAppAuthInfo.items.properties.clientId = definitions.guid;
    },
  ],
  "teams/v1.31/MicrosoftTeams.Localization.schema.json": [
    "v1.30",
    ({ patternProperties }) => {
      const described = Object.keys(patternProperties).find((key) => /activityTypes.*description/.test(key));
      patternProperties[described.replace("description", "displayName")] = patternProperties[described];
    },
  ],
  "teams/v1.31/MicrosoftTeams.ResponseRenderingTemplate.schema.json": ["v1.30", () => {}],
};

export const LATER_SCHEMAS = Object.keys(ADDITIONS);

/** The schema at a path within the package's folder of schemas, or else the one that stands in for it. */
export function readSchema(folder, path) {
  const file = join(folder, path);
  if (existsSync(file) || !ADDITIONS[path]) return JSON.parse(readFileSync(file, "utf8").trimStart());
  const [earlier, change] = ADDITIONS[path];
  const schema = readSchema(folder, path.replace(/v\d+\.\d+/, earlier));
  change(schema);
  return schema;
}
