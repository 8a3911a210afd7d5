import { fromResultsPath } from "../../../model/cards/json-path.js";
import { isDynamic } from "../../../model/contents.js";
import { asksEveryTime } from "../../../model/effects.js";
import type { Texts } from "../../../model/localized.js";
import type { Action, ActionFunction, MessageExtension } from "../../../model/types.js";
import { UNKNOWN_TEXT } from "../../../package/values.js";
import { asObject, asString, objectsIn } from "../../../platform/json.js";
import type { FunctionState } from "../../../platform/manifests.js";
import type { Sample } from "../../sample-data/sample.js";
import type { ActionView, ConfirmationView, FunctionView } from "../view.js";
import { describeInputs } from "./inputs.js";

/** Gives at least one. */
export type Sampler = (target: ActionFunction) => Sample[];

export function describeAction(samplesOf: Sampler, action: Action, text: Texts): ActionView {
  const { id, facts, runtimes, functions } = action;
  return {
    id,
    kind: runtimes[0]?.kind ?? "openapi",
    name: text(facts, "name_for_human") ?? { text: id },
    description: text(facts, "description_for_human"),
    descriptionForModel: text(facts, "description_for_model"),
    isDynamic: runtimes.some(isDynamic),
    functions: functions.map((each) => ({
      ...describeFunction(samplesOf, each),
      confirmation: describeConfirmation(each, text),
    })),
  };
}

export function describeExtension(
  samplesOf: Sampler,
  { api, commands }: MessageExtension,
  text: Texts,
): ActionView {
  return {
    id: `${api.id}-extension`,
    kind: "extension",
    name: text(api.facts, "name_for_human") ?? { text: api.id },
    // A hand-written one has only the name of its file.
    description: api.file === undefined ? text(api.facts, "description_for_human") : undefined,
    isDynamic: false,
    functions: commands.map(({ function: target, entry, resultsPath, card, preview }) => ({
      ...describeFunction(samplesOf, target),
      command: {
        title: text(entry, "title") ?? { text: target.name },
        description: text(entry, "description"),
        fields: objectsIn(entry.parameters).map((field) => ({
          name: asString(field.name) ?? "",
          title: text(field, "title") ?? { text: "" },
        })),
        resultsPath: fromResultsPath(resultsPath),
        card,
        preview,
      },
    })),
  };
}

function describeFunction(samplesOf: Sampler, target: ActionFunction): FunctionView {
  const { name, description, runtime, http, tool, semantics, returns, response } = target;
  const widget = asString(asObject(asObject(tool?._meta)?.ui)?.resourceUri);
  const guidance = [
    ...describeState("Reasoning", target.reasoning),
    ...describeState("Responding", target.responding),
    {
      label: "Returns",
      lines: toLines(returns && "description" in returns ? returns.description : undefined),
    },
    { label: "Data handling", lines: toLines(target.dataHandling?.join(", ")) },
    { label: "Widget, which the server draws", lines: toLines(widget) },
  ];
  return {
    name,
    verb: http?.method.toUpperCase() ?? (runtime.kind === "mcp" ? "TOOL" : tool ? "FUNCTION" : "ADD-IN"),
    path: http?.path,
    description: description === UNKNOWN_TEXT ? undefined : description,
    guidance: guidance.filter(({ lines }) => lines.length > 0),
    inputs: describeInputs(target),
    semantics,
    hasResponse: response !== undefined || semantics !== undefined,
    samples: samplesOf(target),
  };
}

function describeState(label: string, state: FunctionState | undefined): FunctionView["guidance"] {
  return [
    { label, lines: [...toLines(state?.description), ...toLines(state?.instructions)] },
    { label: `${label} examples`, lines: toLines(state?.examples) },
  ];
}

function toLines(text: string | string[] | undefined): string[] {
  return text ? [text].flat() : [];
}

function describeConfirmation(target: ActionFunction, text: Texts): ConfirmationView {
  const { confirmation, http } = target;
  const asks = asksEveryTime(target);
  return {
    asksEveryTime: asks,
    // An HTTP call that asks every time cannot be waived by isNonConsequential.
    offersAlways: !asks || (!http && confirmation?.isNonConsequential === true),
    title: text(confirmation, "title"),
    body: text(confirmation, "body"),
  };
}
