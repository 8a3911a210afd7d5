import type { Program } from "@typespec/compiler";
import { packageTextsOf, textsOf } from "../../../model/localized.js";
import { reachOf, translatedReachOf } from "../../../model/reach/index.js";
import type { Action, Agent, AppPackage } from "../../../model/types.js";
import { asArray, asObject, asString } from "../../../platform/json.js";
import { describeProject } from "../../../read/action/describe.js";
import type { Reader } from "../../../read/reader.js";
import { findPlace } from "../../../source/place.js";
import { analyse } from "../../../validate.js";
import type { Fact, Subject } from "../view.js";
import { describeAction, describeExtension } from "./functions.js";
import { describeConnectors, describeSkills } from "./skills.js";

/** What the page shows of a program, which may have failed our own checks. */
export async function describeSubjects(program: Program): Promise<Subject[]> {
  const { project, reader } = await analyse(program);
  // Some mistakes show only when the schemas are made.
  if (!program.hasError()) await describeProject(reader, project);
  return [
    ...project.packages.map((each) => describePackage(reader, each)),
    ...(project.looseActions.length > 0 ? [describeLooseActions(reader, project.looseActions)] : []),
  ];
}

function describePackage(reader: Reader, appPackage: AppPackage): Subject {
  const { folder, agent, plugin, extension, app, localization } = appPackage;
  const text = packageTextsOf(appPackage);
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
    kind: agent ? "agent" : plugin ? "plugin" : "extension",
    name: (agent ? text(agent.facts, "name") : text(asObject(manifest.name), "short")) ?? { text: folder },
    description: agent ? text(agent.facts, "description") : text(asObject(manifest.description), "full"),
    icon: icon && `data:image/png;base64,${Buffer.from(icon.bytes).toString("base64")}`,
    // One that nobody wrote is only a stand-in.
    developer: developer && findPlace(developer) && asString(developer.name),
    languages: localization?.languages.map(({ tag }) => tag) ?? [],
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
      ...actions.map((action) => describeAction(reader, action, text)),
      ...(extension ? [describeExtension(reader, extension, text)] : []),
    ],
    skills: describeSkills(appPackage),
    connectors: describeConnectors(appPackage, text),
    reach: reachOf(appPackage, text),
    translatedReach: translatedReachOf(appPackage, text),
  };
}

function describeLooseActions(reader: Reader, actions: Action[]): Subject {
  const text = textsOf(undefined);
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
    actions: actions.map((action) => describeAction(reader, action, text)),
    skills: [],
    connectors: [],
    reach: reachOf({ looseActions: actions }, text),
  };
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
