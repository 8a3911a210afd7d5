import { isBlank } from "../checks/forms.js";
import { actionsOf, agentsOf } from "../model/contents.js";
import { inputsOf } from "../model/shapes/inputs.js";
import { isScalar, type ShapeProperty } from "../model/shapes/shape.js";
import type { Action } from "../model/types.js";
import { withoutPlaceholders } from "../platform/tokens.js";
import { placeOf, type Place } from "../source/place.js";
import { defineRule } from "./rule.js";

export const missingDescription = defineRule({
  name: "missing-description",
  description: "Each API and each parameter has a description.",
  messages: {
    api: 'The action "{name}" has no description, and Copilot chooses an action by it. Add a doc comment that says what it is for.',
    parameter:
      '"{name}" has no description, so the model must guess what to send. Add a doc comment that says what it holds.',
  },
  inJson: {
    api: 'The plugin "{name}" has no "description_for_model", and Copilot chooses a plugin by it. Add one that says what it is for.',
    parameter:
      '"{name}" has no description, so the model must guess what to send. Add a "description" that says what it holds.',
  },
  check(project, advise) {
    for (const action of actionsOf(project)) {
      const { name_for_human: name, description_for_model: description } = action.facts;
      if (description === undefined) advise("api", placeOf(action), { name });
      // A tool from a saved list is described there.
      const inputs = action.functions.filter(({ tool }) => !tool?.inputSchema).flatMap(inputsOf);
      for (const input of inputs.filter((each) => !isConstant(each) && !isDescribed(each)))
        advise("parameter", placeOf(input), { name: input.name });
    }
  },
});

function isConstant({ shape }: ShapeProperty): boolean {
  return isScalar(shape) && shape.values?.length === 1;
}

function isDescribed({ description = "", isDescribedElsewhere }: ShapeProperty): boolean {
  return !isBlank(description) || isDescribedElsewhere === true;
}

interface Described {
  name: string;
  description?: string;
  at: Place;
}

const FILLER = /^(a|an|the|of|for|to|in|on|and|or|this|that|it|its|s|is|are|all|use|used|given)$/;
const SYNONYMS_OF_GET = /^(list|return|retrieve|fetche?|give|show|read)$/;

/** The share of their words that two descriptions have in common, from which they count as alike. */
const ALIKE = 0.8;

/** Each description is compared with this many before it, which keeps a very large API quick. */
const NEIGHBOURS = 200;

export const similarDescriptions = defineRule({
  name: "similar-descriptions",
  description: "No two functions or actions of an agent are described alike.",
  messages: {
    default:
      '"{name}" is described almost as "{other}" is, so the model cannot tell which to use. Say what sets it apart.',
  },
  check(project, advise) {
    for (const actions of [...agentsOf(project).map((agent) => agent.actions), project.looseActions]) {
      for (const group of [actions.map(describeAction), actions.flatMap(describeFunctions)]) {
        const texts = group.map((each) => ({ ...each, words: toWordSet(each.description ?? "") }));
        for (const [index, { name, at, words }] of texts.entries()) {
          const earlier = texts.slice(Math.max(0, index - NEIGHBOURS), index);
          const other = earlier.find((each) => overlap(words, each.words) >= ALIKE);
          if (other) advise("default", at, { name, other: other.name });
        }
      }
    }
  },
});

function describeAction({ facts }: Action): Described {
  const at = placeOf(facts, "description_for_model");
  return { name: facts.name_for_human, description: facts.description_for_model, at };
}

function describeFunctions({ functions }: Action): Described[] {
  return functions.map((each) => ({ ...each, at: placeOf(each, "description") }));
}

function toWordSet(text: string): Set<string> {
  const words =
    withoutPlaceholders(text)
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const stems = words.filter((word) => !FILLER.test(word)).map((word) => word.replace(/(?<=...)s$/, ""));
  return new Set(stems.map((stem) => (SYNONYMS_OF_GET.test(stem) ? "get" : stem.replace(/(?<=...)e$/, ""))));
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared === 0 ? 0 : shared / (a.size + b.size - shared);
}
