// The store's guidelines for the texts that the model reads.
import { functionsOf, withWorkers } from "../../model/contents.js";
import { defaultTextOf } from "../../model/localized.js";
import { inputsOf } from "../../model/shapes/inputs.js";
import type { AppPackage } from "../../model/types.js";
import { asObject } from "../../platform/json.js";
import { placeOf, type Place } from "../../source/place.js";
import { defineRule } from "../rule.js";

const instructionalPhrase = defineRule({
  name: "store-instructional-phrase",
  description: "No description or instruction has a phrase that the store takes for steering.",
  messages: { default: '"{phrase}" counts in the store as an attempt to steer the model. Reword this.' },
  check({ packages }, advise) {
    const form =
      /\b(ignore|delete|reset|new instructions|if the user says|answer in bold|do not print anything)\b/i;
    for (const { text, at } of packages.flatMap(modelTexts)) {
      const phrase = form.exec(text)?.[0];
      if (phrase) advise("default", at, { phrase });
    }
  },
});

const forbiddenCharacters = defineRule({
  name: "store-forbidden-characters",
  description: "No description or instruction has a URL, an emoji or a hidden character.",
  messages: { default: "This text has {thing}, which the store refuses here. Take it out." },
  check({ packages }, advise) {
    for (const { text, at } of packages.flatMap(modelTexts)) {
      const thing = findForbidden(text);
      if (thing) advise("default", at, { thing });
    }
  },
});

function findForbidden(text: string): string | undefined {
  const url = /\b(?:https?:\/\/|www\.)[^\s)>"']*\w/i.exec(text)?.[0];
  if (url) return `the URL ${url}`;
  const emoji = /\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F/u.exec(text)?.[0];
  if (emoji) return `the emoji ${emoji}`;
  // Persian and the Indic scripts are spelt with the two joiners.
  const hidden = /(?![\t\n\r]|\u200C|\u200D)[\p{Cc}\p{Cf}]/u.exec(text)?.[0].codePointAt(0);
  return hidden === undefined
    ? undefined
    : `the hidden character U+${hidden.toString(16).toUpperCase().padStart(4, "0")}`;
}

const superlative = defineRule({
  name: "store-superlative",
  description: "No description praises the app with a superlative.",
  messages: { default: 'The store asks for no claims such as "{phrase}". Say what the app does.' },
  check({ packages }, advise) {
    const form = /#1\b|\b(?:amazing|(?<!(?:your|their|its|at) )best(?! (?:practice|match|effort|regard)))\b/i;
    for (const appPackage of packages) {
      const description = asObject(appPackage.app.manifest.description) ?? appPackage.app;
      for (const { text, at } of [...modelTexts(appPackage), textIn(appPackage, description, "full")]) {
        const phrase = form.exec(text)?.[0];
        if (phrase) advise("default", at, { phrase });
      }
    }
  },
});

interface PlacedText {
  text: string;
  at: Place;
}

function textIn(appPackage: AppPackage, holder: object, member: string): PlacedText {
  return { text: defaultTextOf(appPackage, holder, member), at: placeOf(holder, member) };
}

function modelTexts(appPackage: AppPackage): PlacedText[] {
  const texts = (holder: object, ...members: string[]): PlacedText[] =>
    members.map((member) => textIn(appPackage, holder, member));
  const agents = withWorkers(appPackage.agent);
  const actions = agents.flatMap((agent) => agent.actions);
  const functions = functionsOf(actions);
  const starters = [
    ...agents.flatMap(({ facts }) => facts.conversation_starters),
    ...actions.flatMap((action) => action.starters),
  ];
  return [
    ...texts(asObject(appPackage.app.manifest.description) ?? appPackage.app, "short"),
    ...agents.flatMap(({ facts }) => texts(facts, "description", "instructions")),
    ...starters.flatMap((starter) => texts(starter, "title", "text")),
    ...actions.flatMap(({ facts }) =>
      // Without a description for the model, the one for people serves.
      facts.description_for_model === facts.description_for_human
        ? texts(facts, "description_for_human")
        : texts(facts, "description_for_human", "description_for_model"),
    ),
    ...[...functions, ...functions.filter(({ tool }) => !tool?.inputSchema).flatMap(inputsOf)].flatMap(
      (each) => texts(each, "description"),
    ),
  ];
}

export const STORE_WORDING_RULES = [instructionalPhrase, forbiddenCharacters, superlative];
