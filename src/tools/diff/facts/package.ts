// The facts of one app package.
import { posix } from "node:path";
import { connectorsIn, type ConnectorEntry } from "../../../model/connectors.js";
import { withWorkers } from "../../../model/contents.js";
import { isReadOnlyTool } from "../../../model/effects.js";
import { pathInSkill } from "../../../model/layout.js";
import { textsOf } from "../../../model/localized.js";
import { words } from "../../../model/text.js";
import type { Action, Agent, AppPackage, MessageExtension, Skill } from "../../../model/types.js";
import { apiExtensionOf } from "../../../package/manifests.js";
import { namedFiles } from "../../../platform/file-members.js";
import {
  asArray,
  asObject,
  asString,
  isJsonObject,
  objectsIn,
  type Json,
  type JsonObject,
} from "../../../platform/json.js";
import { toolListIn } from "../../../platform/manifests.js";
import { isScript, SKILL_FILE } from "../../../platform/skills.js";
import { canonical, doubt, grant, limit, membersAs, note, when, type Fact } from "../fact.js";
import { actionFacts, functionFact } from "./actions.js";
import { callFacts } from "./call.js";
import { toolFacts } from "./inputs.js";
import { knowledgeFacts } from "./knowledge.js";
import { documentLeftovers, leftovers, whole, type Known } from "./leftovers.js";
import { cardFacts, digestOf, textFactsOf, type TextFacts } from "./texts.js";

/** The files that the app manifest names and the model does not hold. */
export interface NamedFiles {
  json(reference: string): JsonObject;
  bytes(reference: string): Uint8Array;
}

const APP_TEXTS = words("id version manifestVersion name description developer accentColor packageName");
/** Each entry of these gives the app something. */
const APP_LISTS = words(
  "permissions devicePermissions bots staticTabs configurableTabs connectors extensions composeExtensions",
);

const APP: Known = {
  ...whole(`$schema icons localizationInfo ${APP_TEXTS.join(" ")}`),
  ...Object.fromEntries([...APP_LISTS, "validDomains"].map((key): [string, Known] => [key, [true]])),
  authorization: { permissions: { resourceSpecific: [true] } },
  copilotAgents: { declarativeAgents: [whole("id file")] },
  copilotExtensions: { declarativeCopilots: [whole("id file")] },
  agentSkills: [whole("folder")],
  agentConnectors: [
    {
      ...whole("id displayName description"),
      toolSource: {
        remoteMcpServer: { ...whole("mcpServerUrl authorization"), mcpToolDescription: whole("file") },
      },
    },
  ],
};

export function packageFacts(
  appPackage: AppPackage,
  looseActions: readonly Action[],
  files: NamedFiles,
): Fact[] {
  const { agent, app, extension, skills, localization, written = [] } = appPackage;
  const { manifest } = app;
  const texts = textFactsOf(localization);
  const nameOf = (each: Agent): string => textsOf(localization)(each.facts, "name")?.text ?? "";
  const searched = apiExtensionOf(manifest);
  const consents = asObject(asObject(manifest.authorization)?.permissions)?.resourceSpecific;
  const others = namedFiles("app", manifest).filter(
    ({ member, kind }) =>
      kind !== "plugin" &&
      !/^(icons|localizationInfo|copilotAgents|composeExtensions|agent(Skills|Connectors))\b/.test(member),
  );
  return [
    ...when(agent, grant("agent")),
    ...withWorkers(agent).flatMap((each) => {
      const parts = agentFacts(each, texts, nameOf);
      return each === agent ? parts : grant("worker", { name: nameOf(each), parts });
    }),

    ...looseActions.flatMap((action) => actionFacts(action, texts)),
    ...(extension && searched ? extensionFacts(extension, searched, texts) : []),
    ...skills.map((skill) => skillFact(skill, "skill of the app")),
    ...connectorsIn(manifest).map((connector) => connectorFact(connector, files, texts)),
    ...asArray(manifest.validDomains).map((host) =>
      grant("host in validDomains", { name: canonical(host).toLowerCase() }),
    ),
    ...asArray(consents).map((entry) => grant("resource-specific permission", { name: canonical(entry) })),
    ...APP_LISTS.flatMap((key) =>
      asArray(manifest[key]).flatMap((entry) => when(entry !== searched, entryFact(key, entry, texts))),
    ),
    ...others.map(({ reference }) =>
      doubt("file", { name: reference, value: digestOf(files.bytes(reference)) }),
    ),
    ...leftovers(manifest, APP, ""),
    ...written.flatMap(documentLeftovers),
    ...texts(Object.fromEntries(APP_TEXTS.map((key) => [key, manifest[key]])), "app"),
    ...app.icons.map(({ kind, bytes }) => note(`${kind} icon`, { value: digestOf(bytes) })),
    ...(localization?.packed ?? []).map(({ tag, document: { $schema, localizationKeys, ...own } = {} }) =>
      note("language", { name: tag.toLowerCase(), parts: texts(own, "app") }),
    ),
  ];
}

function entryFact(list: string, entry: Json, texts: TextFacts): Fact {
  const { commandLists, ...rest } = asObject(entry) ?? {};
  return grant(`entry in ${list}`, {
    name: canonical(isJsonObject(entry) ? rest : entry),
    parts: texts({ commandLists }),
  });
}

function agentFacts(agent: Agent, texts: TextFacts, nameOf: (agent: Agent) => string): Fact[] {
  const {
    instructions,
    sensitivity_label: label,
    behavior_overrides: behavior,
    editorial_answers: answers,
    ...rest
  } = agent.facts;
  const { suggestions, special_instructions: special, default_response_mode: mode } = behavior ?? {};
  return [
    ...knowledgeFacts(agent),
    ...agent.workers.map(({ id, agent: worker }) =>
      worker ? grant("hand-over to", { name: nameOf(worker) }) : grant("installed worker", { name: id }),
    ),
    ...agent.actions.flatMap((action) => actionFacts(action, texts)),
    ...agent.skills.map((skill) => skillFact(skill, "skill")),
    ...when(label, doubt("sensitivity label", { value: label?.id })),
    ...when(special?.discourage_model_knowledge, limit("discouragement of the model's own knowledge")),
    ...agent.userOverrides.map(({ capability }) => note("switch for users", { name: capability })),
    ...when(instructions.trim(), note("instructions", { value: canonical(instructions) })),
    ...when(suggestions?.disabled, note("ban on suggestions")),
    ...texts({ ...rest, default_response_mode: mode, editorial_answers: answers?.answers }, "agent"),
  ];
}

function skillFact(skill: Skill, what: string): Fact {
  const { folder, files, page } = skill;
  const { name, description, license, metadata, compatibility, ...header } = page?.header ?? {};
  return grant(what, {
    name: asString(name) ?? posix.basename(folder),
    parts: [
      ...files.flatMap(({ path, bytes }) => {
        const file = { name: pathInSkill(skill, path), value: digestOf(bytes) };
        if (file.name === SKILL_FILE && page) return [];
        // What is not plainly prose may be run by a script, or steer one.
        if (isScript(path) || /^scripts\//i.test(file.name)) return grant("script", file);
        return /\.(md|txt)$/i.test(path) && page
          ? note("file", { ...file, value: canonical(Buffer.from(bytes).toString()) })
          : grant("file", file);
      }),
      ...membersAs("doubt", header),
      ...membersAs("note", { description, license, metadata, compatibility }, "text"),
      ...when(page, note("instructions", { value: canonical(page?.instructions) })),
    ],
  });
}

function connectorFact(
  { entry, server, authorization }: ConnectorEntry,
  files: NamedFiles,
  texts: TextFacts,
): Fact {
  const { id, displayName, description } = entry;
  const file = asString(asObject(server?.mcpToolDescription)?.file);
  const tools = objectsIn(file === undefined ? [] : toolListIn(files.json(file))?.tools).map((tool) => {
    const writes = !isReadOnlyTool(tool);
    const call = callFacts({ servers: [], scopes: [], writes, isConfirmed: writes });
    return grant("tool", { name: canonical(tool.name), parts: [...call, ...toolFacts(tool)] });
  });
  const signIn =
    authorization?.type === "None" ? undefined : canonical(authorization ?? "DynamicClientRegistration");
  return grant("connector", {
    name: canonical(id ?? ""),
    unlimited: tools.length === 0 ? "it has any tool of its server" : undefined,
    parts: [
      ...callFacts({ servers: server ? [canonical(server.mcpServerUrl ?? "")] : [], signIn, scopes: [] }),
      ...when(
        tools.length,
        limit("list of tools", { parts: tools, lifted: "any tool of the server is discovered" }),
      ),
      ...texts({ displayName, description }),
    ],
  });
}

function extensionFacts(
  { commands, singleSignOn }: MessageExtension,
  written: JsonObject,
  texts: TextFacts,
): Fact[] {
  const authorization = asObject(written.authorization)?.authType;
  return [
    ...commands.map(({ function: target, entry, resultsPath, layout, card, preview }) => {
      const { id, apiResponseRenderingTemplateFile, type, parameters, ...own } = entry;
      return functionFact(target, texts, [
        ...when(singleSignOn, doubt("single sign-on", { value: canonical(singleSignOn ?? "") })),
        ...objectsIn(parameters).map(({ name, ...rest }) =>
          note("field", { name: canonical(name), parts: texts(rest) }),
        ),
        ...texts({ ...own, layout, jsonPath: resultsPath?.replace(/^\$\.?/, "") }, "command"),
        ...cardFacts(card),
        ...cardFacts(preview, "preview card"),
      ]);
    }),
    ...when(
      (authorization ?? "none") !== "none",
      doubt("authorization of the extension", { value: canonical(written.authorization ?? "") }),
    ),
    ...leftovers(
      written,
      whole("composeExtensionType apiSpecificationFile authorization commands"),
      "composeExtensions",
    ),
  ];
}
