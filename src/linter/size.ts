// More than Copilot handles well: functions, actions, and levels in a request.
import { actionsOf, agentsOf, functionsOf } from "../model/contents.js";
import { elementOf, inputsOf } from "../model/shapes/inputs.js";
import type { Shape } from "../model/shapes/shape.js";
import { partsOf, shapesWithin } from "../model/shapes/walk.js";
import { placeOf } from "../source/place.js";
import { defineRule } from "./rule.js";

export const ADVISED = { functions: 10, actions: 5 };

export const tooManyFunctions = defineRule({
  name: "too-many-functions",
  description: `An action has ${ADVISED.functions} functions at most.`,
  messages: {
    default:
      'The action "{name}" has {count} functions. Copilot reads them all for each question, and answers worse beyond {limit}. Give the agent only those that it needs.',
  },
  inJson: {
    default:
      'The plugin "{name}" has {count} functions. Copilot reads them all for each question, and answers worse beyond {limit}. List in "functions" only those that the agent needs.',
  },
  check(project, advise) {
    for (const action of actionsOf(project)) {
      const values = { name: action.facts.name_for_human, count: action.functions.length };
      if (values.count > ADVISED.functions)
        advise("default", placeOf(action, "functions"), { ...values, limit: ADVISED.functions });
    }
  },
});

export const tooManyPlugins = defineRule({
  name: "too-many-plugins",
  description: `An agent has ${ADVISED.actions} actions at most.`,
  messages: {
    default:
      "The agent has {count} actions. Beyond {limit}, Copilot offers the model only those whose description matches the question. Merge some, or move them to a worker agent.",
  },
  check(project, advise) {
    for (const { actions } of agentsOf(project)) {
      const extra = actions[ADVISED.actions];
      if (extra) advise("default", placeOf(extra, "file"), { count: actions.length, limit: ADVISED.actions });
    }
  },
});

export const nestedRequestObject = defineRule({
  name: "nested-request-object",
  description: "A request holds no object within an object.",
  messages: {
    default:
      '"{name}" is an object within a request, which Microsoft lists as unsupported: Copilot may fill it wrongly. Make its members parameters of their own.',
  },
  check(project, advise) {
    const functions = functionsOf(actionsOf(project));
    for (const input of functions.filter(({ http }) => http).flatMap(inputsOf)) {
      if (isPlainObject(elementOf(input.shape))) advise("default", placeOf(input), { name: input.name });
    }
  },
});

/** Maps, subtypes and cycles have warnings of their own. */
function isPlainObject(shape: Shape): boolean {
  if (shape.kind !== "object" || shape.additional || shape.subtypes || shape.reference) return false;
  return !shapesWithin(partsOf(shape).map((part) => part.shape)).has(shape);
}
