// Instructions that send the model to something that the agent does not have.
import { posix } from "node:path";
import { replaceWord } from "../diagnostics/fix.js";
import { agentsOf, functionsOf, isDynamic, withWorkers } from "../model/contents.js";
import { isVerb } from "../model/effects.js";
import { isScalar } from "../model/shapes/shape.js";
import { shapesOf, shapesWithin } from "../model/shapes/walk.js";
import { toWords } from "../model/text.js";
import type { Agent } from "../model/types.js";
import { isCapabilityName, type CapabilityName } from "../platform/capabilities.js";
import { foldKey, placeOf, type Place } from "../source/place.js";
import { closest } from "../source/suggest.js";
import { defineRule } from "./rule.js";

const NEGATION = /\b(not|never|no|cannot|without|unable|avoid)\b|n['’]t\b/i;
const NOT_PROSE = /```[^]*?```|\S+:\/\/\S+|\S+@\S+|\{\{[^}]*\}\}/g;
const IDENTIFIER = /(?<![\w.$/-])[A-Za-z][\w-]*\w(?![\w/]|\.\w)/g;
const COMPOUND = /^[a-z][a-z\d]+[A-Z]|^[A-Z][a-z\d]+[A-Z][a-z]|[a-z\d]_[A-Za-z]/;
const CALLED_BEFORE = /\b(call|calls|calling|invoke|function|tool|operation)\s+(the\s+)?[`'"*]*$/i;
const CALLED_AFTER = /^(\(\)|[`'"*]*\s+(function|tool|operation)\b)/i;

export const instructionsUnknownFunction = defineRule({
  name: "instructions-unknown-function",
  description: "The instructions name only functions that the agent has.",
  messages: {
    default:
      'The instructions name "{name}", and the agent has no such function, so the model may pretend to call it. Give the agent that function, or reword this.',
    near: 'The instructions name "{name}", and the agent has no such function, so the model may pretend to call it. Did you mean "{meant}"?',
  },
  check(project, advise) {
    const { operations, namespaces = [] } = project.source ?? {};
    const offered = new Set(operations);
    for (const agent of agentsOf(project)) {
      const actions = withWorkers(agent).flatMap((each) => each.actions);
      // The server names its tools at run time.
      if (actions.some(({ runtimes }) => runtimes.some(isDynamic)) || project.isIncomplete) continue;
      const functions = functionsOf(actions);
      const names = functions.map(({ name }) => name);
      const otherNames = new Set(namesOtherThanFunctions(agent, namespaces).map(foldKey));

      for (const { name, isCalled, isCode, isKey } of findMentions(agent)) {
        if (names.some((each) => foldKey(each) === foldKey(name)) || otherNames.has(foldKey(name))) continue;
        const isCompound = COMPOUND.test(name);
        const renamed = functions.find(({ declaredName }) => declaredName === name)?.name;
        const meant = renamed ?? (offered.has(name) ? undefined : closest(name, names));
        const [verb = ""] = toWords(name).split(" ");
        const isValue = isKey || /^[A-Z]|(Id|Name|String|Type)$/.test(name);
        // A field is often named like the function that gets it.
        const isKnown =
          offered.has(name) || renamed !== undefined || (meant !== undefined && (isVerb(verb) || !isValue));
        const hasVerb = isVerb(verb) && !isValue;
        if (!(isCompound ? isKnown || isCalled || hasVerb : isCode && (isCalled || offered.has(name))))
          continue;
        const at = placeInInstructions(agent, name);
        if (meant === undefined) advise("default", at, { name });
        else advise("near", at, { name, meant }, replaceWord(at, name, meant));
      }
    }
  },
});

/** Phrases that mean a capability whatever else the agent has. */
const CAPABILITY_PHRASES: Partial<Record<CapabilityName, RegExp>> = {
  CodeInterpreter: /\bcode[ _]?interpreter\b/i,
  GraphicArt: /\bgraphic_?art\b|\b(graphic art|image generat(or|ion)) capability\b/i,
  WebSearch: /\bWebSearch\b|\b(use|using|with|via) (the |a )?web[ _]?search\b|\bweb search capability\b/i,
  OneDriveAndSharePoint: /\bOneDriveAndSharePoint\b|\b(SharePoint|OneDrive) capability\b/i,
  GraphConnectors: /\b(Graph|Copilot)Connectors\b|\bconnectors? capability\b/i,
  TeamsMessages: /\bTeamsMessages\b|\bTeams messages capability\b/i,
  Email: /\bemail[`*]* capability\b/i,
  People: /\bpeople[`*]* capability\b/i,
  Meetings: /\bmeetings[`*]* capability\b/i,
  Dataverse: /\bDataverse[`*]* capability\b/i,
  ScenarioModels: /\bScenarioModels\b/,
  EmbeddedKnowledge: /\bEmbeddedKnowledge\b/,
  EmailActions: /\bEmailActions\b/,
  MeetingActions: /\bMeetingActions\b/,
  Fabric: /\bFabric[`*]* capability\b/i,
};

const SEARCHING = String.raw`\b(?:search|browse|look(?: \w+)? (?:up )?(?:in|on|through)|read|check|consult) (?:the |their |your |our |in |on |user's )*`;

/** Phrases that an action or a connector could serve as well. */
const SOURCE_PHRASES: Partial<Record<CapabilityName, RegExp>> = {
  WebSearch: new RegExp(`${SEARCHING}(web|internet)\\b(?! ?(page|site))`, "i"),
  OneDriveAndSharePoint: new RegExp(`${SEARCHING}(SharePoint|OneDrive)\\b`, "i"),
  TeamsMessages: new RegExp(`${SEARCHING}Teams (messages|chats?|channels?)\\b`, "i"),
  Email: new RegExp(`${SEARCHING}(inbox|mailbox|e-?mails)\\b`, "i"),
  Dataverse: new RegExp(`${SEARCHING}Dataverse\\b`, "i"),
};

export const instructionsMissingCapability = defineRule({
  name: "instructions-missing-capability",
  description: "The instructions rely only on capabilities that the agent has.",
  messages: {
    default:
      'The instructions say "{phrase}", and the agent lacks the {capability} capability, so the model may make the result up. Grant it, or reword this.',
  },
  inJson: {
    default:
      'The instructions say "{phrase}", and the agent lacks the {capability} capability, so the model may make the result up. Add it to "capabilities", or reword this.',
  },
  check(project, advise) {
    for (const agent of agentsOf(project).filter(({ workers }) => workers.length === 0)) {
      const sentences = positiveSentences(agent.facts.instructions);
      const offers = agent.actions
        .flatMap(({ facts, functions }) => [
          facts.description_for_model,
          ...functions.flatMap((each) => [each.name, each.description]),
        ])
        .join("\n")
        .toLowerCase();
      for (const capability of Object.keys(CAPABILITY_PHRASES).filter(isCapabilityName)) {
        if (agent.capabilities.some(({ name }) => name === capability)) continue;
        const find = (form: RegExp | undefined): RegExpExecArray | undefined =>
          sentences.map((sentence) => form?.exec(sentence)).find((match) => match) ?? undefined;
        const source = find(SOURCE_PHRASES[capability]);
        const isServed = source && offers.includes(source[1]?.toLowerCase().replace(/s$/, "") ?? "");
        const [phrase] = find(CAPABILITY_PHRASES[capability]) ?? (isServed ? undefined : source) ?? [];
        if (phrase !== undefined && !offers.includes(phrase.toLowerCase()))
          advise("default", placeInInstructions(agent, phrase), { phrase, capability });
      }
    }
  },
});

/** "Never search the web" asks for nothing. */
function positiveSentences(instructions: string): string[] {
  const sentences = instructions.replace(NOT_PROSE, " ").split(/(?<=[.!?;])\s+|\n/);
  return sentences.filter((sentence) => !NEGATION.test(lastClause(sentence)));
}

/** In "If there is no match, search the web" the negation belongs to the condition. */
function lastClause(sentence: string): string {
  return sentence.replace(/^\W*(if|when|unless|where)\b[^,]*,/i, "");
}

interface Mention {
  name: string;
  isCalled: boolean;
  isCode: boolean;
  /** Whether it is given a value, as in a sample request. */
  isKey: boolean;
}

function findMentions(agent: Agent): Mention[] {
  return positiveSentences(agent.facts.instructions).flatMap((sentence) =>
    Array.from(sentence.matchAll(IDENTIFIER), ({ 0: name, index }) => {
      const before = sentence.slice(Math.max(0, index - 30), index);
      const after = sentence.slice(index + name.length, index + name.length + 30);
      return {
        name,
        isCalled: CALLED_BEFORE.test(before) || CALLED_AFTER.test(after),
        isCode: (before.endsWith("`") && after.startsWith("`")) || after.startsWith("()"),
        isKey: /^["'`]?\s*[:=]/.test(after),
      };
    }),
  );
}

/** What else instructions name in code: actions, capabilities, types, properties and their values. */
function namesOtherThanFunctions(agent: Agent, namespaces: readonly string[]): string[] {
  const functions = functionsOf(agent.actions);
  const shapes = shapesWithin(functions.flatMap(shapesOf));
  return [
    ...Object.keys(CAPABILITY_PHRASES),
    "CopilotConnectors",
    ...namespaces,
    ...agent.skills.map(({ folder }) => posix.basename(folder)),
    ...agent.capabilities.flatMap(({ declaredName }) => declaredName ?? []),
    ...agent.actions.flatMap(({ id, facts }) => [id, facts.name_for_human]),
    ...functions.flatMap(({ parameters }) => parameters.map(({ name }) => name)),
    ...functions.flatMap(({ tool }) => JSON.stringify([tool?.inputSchema, tool?.outputSchema]).split('"')),
    ...[...shapes].flatMap((shape) => {
      if (shape.kind === "object") return [shape.name, ...shape.properties.map(({ name }) => name)];
      return isScalar(shape) ? (shape.values ?? []).map(String) : [];
    }),
  ];
}

/** The instructions may be joined from several parts. This finds the first that asks for `text`. */
function placeInInstructions({ facts, instructions }: Agent, text: string): Place {
  const asks = (part = ""): boolean => positiveSentences(part).some((each) => each.includes(text));
  const parts = instructions.filter((part) => asks(part.text));
  return placeOf(
    parts.find((part) => part.text?.includes(`\`${text}\``)) ?? parts[0] ?? facts,
    "instructions",
  );
}
