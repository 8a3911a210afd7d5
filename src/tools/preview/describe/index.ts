// The model as the page shows it, whichever reader filled it. It loads no TypeSpec.
import { connectorsIn } from "../../../model/connectors.js";
import { withWorkers } from "../../../model/contents.js";
import { packageTextsOf, textsOf, type Texts } from "../../../model/localized.js";
import { reachOf, translatedReachOf } from "../../../model/reach/index.js";
import type { Action, Agent, AppPackage, Project } from "../../../model/types.js";
import { UNKNOWN_TEXT } from "../../../package/values.js";
import { asArray, asObject, asString, objectsIn, type JsonObject } from "../../../platform/json.js";
import { findPlace } from "../../../source/place.js";
import type { Fact, Subject } from "../view.js";
import { describeAction, describeExtension, type Sampler } from "./functions.js";
import { describeConnectors, describeSkills } from "./skills.js";

/** The project may have failed our own checks. */
export function subjectsOf(project: Project, samplesOf: Sampler): Subject[] {
  const { packages, looseActions } = project;
  return [
    ...packages.map((each) => describePackage(samplesOf, each)),
    ...packages.flatMap(workersOf).map((each) => describePackage(samplesOf, each)),
    ...(looseActions.length > 0 ? [describeLooseActions(samplesOf, looseActions)] : []),
  ];

  /** A worker that has no package of its own is shown as if it had one. */
  function workersOf({ folder, agent, app, localization }: AppPackage): AppPackage[] {
    const manifest = { ...app.manifest, agentConnectors: [] };
    return withWorkers(agent)
      .filter((worker) => !packages.some((each) => each.agent === worker))
      .map((worker, index) => ({
        folder: `${folder}/${index}-${worker.slug}`,
        agent: worker,
        app: { ...app, manifest },
        localization,
        skills: [],
        connectors: [],
      }));
  }
}

/** What a reader puts in the place of a missing text is none. */
function knownTextsOf(text: Texts): Texts {
  return (holder, member) => {
    const found = text(holder, member);
    return found?.text === UNKNOWN_TEXT ? undefined : found;
  };
}

function describePackage(samplesOf: Sampler, appPackage: AppPackage): Subject {
  const { folder, agent, extension, app, localization } = appPackage;
  const text = knownTextsOf(packageTextsOf(appPackage));
  const { manifest } = app;
  const developer = asObject(manifest.developer);
  const actions = agent?.actions ?? [];
  const icon = app.icons.find(({ kind }) => kind === "color");
  const starters = [
    ...(agent?.facts.conversation_starters ?? []),
    ...actions.flatMap((each) => each.starters),
  ];
  return {
    id: folder,
    kind: kindOf(appPackage),
    name: text(agent?.facts, "name") ?? text(asObject(manifest.name), "short") ?? { text: folder },
    description: agent ? text(agent.facts, "description") : text(asObject(manifest.description), "full"),
    icon: icon && `data:image/png;base64,${Buffer.from(icon.bytes).toString("base64")}`,
    // One that nobody wrote is only a stand-in.
    developer: developer && findPlace(developer) && asString(developer.name),
    languages: localization?.packed.length ? localization.languages.map(({ tag }) => tag) : [],
    starters: starters.map((each) => ({
      title: text(each, "title"),
      text: text(each, "text") ?? { text: "" },
    })),
    disclaimer: agent?.facts.disclaimer?.text,
    instructions: agent?.facts.instructions || undefined,
    settings: agent ? describeSettings(agent) : [],
    answers:
      agent?.facts.editorial_answers?.answers?.map(({ question, answer }) => ({ question, answer })) ?? [],
    validDomains: asArray(manifest.validDomains).map(String),
    actions: [
      ...actions.map((action) => describeAction(samplesOf, action, text)),
      ...(extension ? [describeExtension(samplesOf, extension, text)] : []),
    ],
    skills: describeSkills(appPackage),
    connectors: describeConnectors(appPackage, text),
    reach: reachOf(appPackage, text),
    beyondReach: describeOtherParts(manifest),
    translatedReach: translatedReachOf(appPackage, text),
  };
}

function kindOf({ agent, plugin, extension, skills, app }: AppPackage): Subject["kind"] {
  if (agent) return "agent";
  if (extension && !plugin) return "extension";
  return plugin || skills.length > 0 || connectorsIn(app.manifest).length > 0 ? "plugin" : "app";
}

function describeLooseActions(samplesOf: Sampler, actions: Action[]): Subject {
  const text = knownTextsOf(textsOf(undefined));
  return {
    id: "(actions)",
    kind: "actions",
    name: { text: actions.map(({ facts }) => facts.name_for_human).join(", ") },
    languages: [],
    starters: actions.flatMap(({ starters }) =>
      starters.map((each) => ({ title: text(each, "title"), text: { text: each.text } })),
    ),
    settings: [],
    answers: [],
    actions: actions.map((action) => describeAction(samplesOf, action, text)),
    skills: [],
    connectors: [],
    reach: reachOf({ looseActions: actions }, text),
  };
}

/** Without this, the tables would tell an approver that a custom engine agent reaches nothing. */
function describeOtherParts(manifest: JsonObject): string | undefined {
  const { bots, composeExtensions, staticTabs, configurableTabs, extensions } = manifest;
  const parts = Object.entries({
    "a bot or custom engine agent": objectsIn(bots),
    "a message extension run by a bot": objectsIn(composeExtensions).filter(({ botId }) => botId),
    "a tab": [...objectsIn(staticTabs), ...objectsIn(configurableTabs)].filter(
      (tab) => tab.contentUrl ?? tab.configurationUrl,
    ),
    "an Office add-in": objectsIn(extensions),
  }).flatMap(([name, entries]) => (entries.length > 0 ? name : []));
  const text = `The app has ${parts.join(", and ")}. What that reaches is up to code outside the package, and is not shown.`;
  return parts.length > 0 ? text : undefined;
}

function describeSettings({ facts, userOverrides }: Agent): Fact[] {
  const {
    suggestions,
    special_instructions: special,
    default_response_mode: mode,
  } = facts.behavior_overrides ?? {};
  const settings: [string, string | false | undefined][] = [
    ["The model's own knowledge", special?.discourage_model_knowledge && "Discouraged"],
    ["Suggested follow-ups", suggestions?.disabled && "Off"],
    ["Response mode", mode],
    ["Users may turn off", userOverrides.map(({ capability }) => capability).join(", ")],
    ["Sensitivity label", facts.sensitivity_label?.id],
  ];
  return settings.flatMap(([label, value]): Fact[] => (value ? [[label, value]] : []));
}
