import type { Namespace } from "@typespec/compiler";
import type {
  App,
  BehaviorOverrides,
  ConversationStarter,
  Disclaimer,
  EditorialAnswer,
  FileReference,
  SkillOptions,
  Translated,
  TypeSpecM365CopilotAgentsDecorators,
} from "../../generated-defs/TypeSpec.M365.Copilot.Agents.js";
import { Store } from "./store.js";

export type { App };
type Text = string | Translated;

/** The decorators that mean something on an agent only, each under its own name. */
export const agentStores = {
  instructions: new Store<Namespace, { instructions: string | FileReference }>("instructions"),
  conversationStarter: new Store<Namespace, { starter: ConversationStarter }>("conversationStarter"),
  disclaimer: new Store<Namespace, { disclaimer: Disclaimer }>("disclaimer"),
  behaviorOverrides: new Store<Namespace, { overrides: BehaviorOverrides }>("behaviorOverrides"),
  customExtension: new Store<Namespace, { key: string }>("customExtension"),
  editorialAnswer: new Store<Namespace, { answer: EditorialAnswer }>("editorialAnswer"),
  editorialAnswersUrl: new Store<Namespace, { url: string }>("editorialAnswersUrl"),
  workerAgent: new Store<Namespace, { worker: Namespace | string }>("workerAgent"),
  userOverride: new Store<Namespace, { capability: string }>("userOverride"),
  sensitivityLabel: new Store<Namespace, { id: string }>("sensitivityLabel"),
  useAction: new Store<Namespace, { api: Namespace }>("useAction"),
  useServer: new Store<Namespace, { api: Namespace; url: string }>("useServer"),
};

/** The decorators of whatever has a package: an agent, a plugin or a message extension. */
export const packageStores = {
  app: new Store<Namespace, { app: App }>("app"),
  defaultLanguage: new Store<Namespace, { language: string }>("defaultLanguage"),
  translations: new Store<Namespace, { language: string; file: string }>("translations"),
  skill: new Store<Namespace, { folder: string; options?: SkillOptions }>("skill"),
  connector: new Store<Namespace, { server: Namespace }>("connector"),
};

export const agents = new Store<Namespace, { name: Text; description: Text; id?: string }>("agent");
export const plugins = new Store<Namespace, { name: Text; description: Text }>("plugin");

export const agentDecorators: TypeSpecM365CopilotAgentsDecorators = {
  agent: (context, target, name, description, id) =>
    agents.record(context, target, { name, description, id }),
  plugin: (context, target, name, description) => plugins.record(context, target, { name, description }),
  skill: (context, target, folder, options) =>
    packageStores.skill.record(context, target, { folder, options }),
  connector: (context, target, server) => packageStores.connector.record(context, target, { server }),
  instructions: (context, target, instructions) =>
    agentStores.instructions.record(context, target, { instructions }),
  conversationStarter: (context, target, starter) =>
    agentStores.conversationStarter.record(context, target, { starter }),
  disclaimer: (context, target, disclaimer) => agentStores.disclaimer.record(context, target, { disclaimer }),
  behaviorOverrides: (context, target, overrides) =>
    agentStores.behaviorOverrides.record(context, target, { overrides }),
  customExtension: (context, target, key) => agentStores.customExtension.record(context, target, { key }),
  editorialAnswer: (context, target, answer) =>
    agentStores.editorialAnswer.record(context, target, { answer }),
  editorialAnswersUrl: (context, target, url) =>
    agentStores.editorialAnswersUrl.record(context, target, { url }),
  workerAgent: (context, target, worker) => agentStores.workerAgent.record(context, target, { worker }),
  userOverride: (context, target, capability) =>
    agentStores.userOverride.record(context, target, { capability }),
  sensitivityLabel: (context, target, id) => agentStores.sensitivityLabel.record(context, target, { id }),
  useAction: (context, target, api) => agentStores.useAction.record(context, target, { api }),
  useServer: (context, target, api, url) => agentStores.useServer.record(context, target, { api, url }),
  app: (context, target, app) => packageStores.app.record(context, target, { app }),
  defaultLanguage: (context, target, language) =>
    packageStores.defaultLanguage.record(context, target, { language }),
  translations: (context, target, language, file) =>
    packageStores.translations.record(context, target, { language, file }),
};
