import { asArray, asObject, asString, objectsIn } from "../platform/json.js";
import { TEXT_LIMITS } from "../platform/limits.js";
import { APP_TEXT_KEYS, type Starter } from "../platform/manifests.js";
import { originOf, placeOf, type Place } from "../source/place.js";
import { withWorkers } from "./contents.js";
import type { Action, Agent, AppPackage, TextField } from "./types.js";

type Field = (
  holder: object | undefined,
  member: string,
  key: string,
  label: string,
  more?: Partial<TextField>,
) => TextField[];

/** Every text of a package that can be translated. Their keys are stored in users' uploads, so keep them stable. */
export function listTextFields({ agent, app, extension, connectors }: AppPackage): TextField[] {
  const commands = extension?.commands.map(({ entry }) => entry) ?? [];
  return [
    ...withWorkers(agent).flatMap((each) =>
      agentFields(each, each === agent ? "" : `${each.slug}_`).map((field) => ({ ...field, agent: each })),
    ),
    ...APP_TEXT_KEYS.flatMap((key) => {
      const [group = "", length = ""] = key.split(".");
      const holder = asObject(app.manifest[group]);
      return fieldsOf("app")(holder, length, key, `The app's ${length} ${group}`, {
        limit: TEXT_LIMITS[key],
      });
    }),
    // The preview's language files have no keys for connectors.
    ...(app.version === "devPreview" ? [] : connectors).flatMap(({ entry }) => {
      const path = `agentConnectors[${asArray(app.manifest.agentConnectors).indexOf(entry)}]`;
      const field = (member: string, label: string, limit: number): TextField[] =>
        fieldsOf("app")(entry, member, `${path}.${member}`, label, { limit });
      return [
        ...field("displayName", "The connector's name", TEXT_LIMITS.connectorName),
        ...field("description", "The connector's description", TEXT_LIMITS.connectorDescription),
      ];
    }),
    ...commands.flatMap((command, index) => {
      const path = `composeExtensions[0].commands[${index}]`;
      const parameters = objectsIn(command.parameters);
      return [
        ...commandFields(command, path, "command"),
        ...parameters.flatMap((parameter, at) =>
          commandFields(parameter, `${path}.parameters[${at}]`, "parameter"),
        ),
      ];
    }),
  ];
}

/** The translations that are written beside a text. */
export function inlineTranslations({
  holder,
  member,
}: TextField): { tag: string; text: string; at: Place }[] {
  const written = asObject(originOf(holder, member)?.written);
  if (typeof written?.default !== "string") return [];
  return Object.entries(written).flatMap(([tag, text]) =>
    tag !== "default" && typeof text === "string" ? [{ tag, text, at: placeOf(written, tag) }] : [],
  );
}

function agentFields({ facts, actions }: Agent, prefix: string): TextField[] {
  const field = fieldsOf("agent", prefix);
  const { agentName, agentDescription } = TEXT_LIMITS;
  return [
    ...field(facts, "name", "agent_name", "The agent's name", { limit: agentName }),
    ...field(facts, "description", "agent_description", "The agent's description", {
      limit: agentDescription,
    }),
    ...starterFields(facts.conversation_starters, field),
    ...actions.flatMap((action) => actionFields(action, `${prefix}${action.id}_`)),
  ];
}

export function actionFields({ facts, starters, functions }: Action, prefix: string): TextField[] {
  const field = fieldsOf("plugin", prefix);
  const fact = (member: string, label: string, more?: Partial<TextField>): TextField[] =>
    field(facts, member, member, label, more);
  const address = { isUrl: true, isUnseen: true };
  return [
    ...fact("name_for_human", "The action's name"),
    ...fact("description_for_human", "The action's description"),
    ...fact("description_for_model", "The action's description for the model", { isUnseen: true }),
    ...fact("logo_url", "The action's logo", address),
    ...fact("legal_info_url", "The action's legal information", address),
    ...fact("privacy_policy_url", "The action's privacy policy", address),
    ...starterFields(starters, field),
    ...functions.flatMap(({ name, confirmation }) =>
      ["title", "body"].flatMap((member) =>
        field(confirmation, member, `${name}_confirmation_${member}`, `The confirmation's ${member}`),
      ),
    ),
  ];
}

function starterFields(starters: readonly Starter[], field: Field): TextField[] {
  return starters.flatMap((starter, index) =>
    ["title", "text"].flatMap((key) =>
      field(starter, key, `starter_${index + 1}_${key}`, `The starter's ${key}`),
    ),
  );
}

function commandFields(holder: object, path: string, kind: string): TextField[] {
  const limits = { title: TEXT_LIMITS.commandTitle, description: TEXT_LIMITS.commandDescription };
  return Object.entries(limits).flatMap(([member, limit]) =>
    fieldsOf("app")(holder, member, `${path}.${member}`, `The ${kind}'s ${member}`, { limit }),
  );
}

/** Gives the fields of one manifest. Each is a list, which is empty where the holder has no such text. */
function fieldsOf(manifest: TextField["manifest"], prefix = ""): Field {
  return (holder, member, key, label, more) => {
    const text: unknown = holder && Reflect.get(holder, member);
    return holder && typeof text === "string"
      ? [{ holder, member, text, manifest, key: prefix + key, label, ...more }]
      : [];
  };
}

/** The text of the agent, the plugin or the extension's API that one of the app's texts defaults to. */
export function appTextSource(
  { agent, plugin, extension }: Pick<AppPackage, "agent" | "plugin" | "extension">,
  key: string,
): TextField {
  const holder = agent?.facts ?? plugin ?? extension?.api.facts;
  if (!holder) throw new Error("A package needs an agent, a plugin or a message extension");
  const member = (key.startsWith("name") ? "name" : "description") + ((agent ?? plugin) ? "" : "_for_human");
  const text = asString(Reflect.get(holder, member)) ?? "";
  return { holder, member, text, manifest: agent ? "agent" : "plugin", key, label: key };
}
