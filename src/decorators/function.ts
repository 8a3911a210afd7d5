import type { DecoratorContext, Operation, Program } from "@typespec/compiler";
import { getExtensions, setExtension } from "@typespec/openapi";
import type {
  Capabilities,
  Confirmation,
  FunctionOptions,
  FunctionState,
  SecurityInfo,
  TypeSpecM365CopilotActionsDecorators,
} from "../../generated-defs/TypeSpec.M365.Copilot.Actions.js";
import { asArray, asObject, asString, unlessEmpty, type JsonObject } from "../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../platform/manifests.js";
import { placed, placeOf, placeThroughout } from "../source/place.js";
import { withPlaces } from "./arguments.js";
import { capabilityValues } from "./capability.js";
import { toPromptLines } from "./prompt-lines.js";
import { toSemantics, type WrittenSemantics } from "./semantics.js";
import { Store } from "./store.js";

export const functionOptions = new Store<Operation, { options?: FunctionOptions }>("action");
export const functionCapabilities = new Store<Operation, { capabilities: Capabilities }>("capabilities");
const semantics = new Store<Operation, WrittenSemantics>("semantics");
const states = {
  reasoning: new Store<Operation, { value: string | FunctionState }>("reasoning"),
  responding: new Store<Operation, { value: string | FunctionState }>("responding"),
};

export type Stage = keyof typeof states;

/** The members of `@capabilities` that belong on an operation. */
export const FUNCTION_CAPABILITY_KEYS = ["confirmation", "responseSemantics", "securityInfo"];

// Projects keep @typespec/openapi3 and Kiota in their builds, so each decorator also sets Kiota's extension.
const CAPABILITIES_EXTENSION = "x-ai-capabilities";
const CARD_EXTENSION = "x-ai-adaptive-card";

export const functionDecorators: Pick<
  TypeSpecM365CopilotActionsDecorators,
  "action" | "capabilities" | "responseSemantics" | "card" | Stage
> = {
  action: (context, target, options) => functionOptions.record(context, target, { options }),

  capabilities(context, target, capabilities) {
    if (target.kind === "Namespace") return capabilityValues.record(context, target, { capabilities });
    functionCapabilities.record(context, target, { capabilities });
    const { confirmation, responseSemantics, securityInfo } = capabilities;
    const { program } = context;
    const written = responseSemantics && toSemantics(responseSemantics, context.decoratorTarget, false);
    if (written) semantics.add(context, target, written);
    const { type, title, body } = confirmation ?? {};
    const extension = {
      response_semantics: written && {
        data_path: written.data_path,
        properties: unlessEmpty({ ...written.properties }),
        static_template: responseSemantics.staticTemplate,
        oauth_card_path: written.oauth_card_path,
      },
      confirmation: unlessEmpty({
        type,
        title: asObject(title)?.default ?? title,
        body: asObject(body)?.default ?? body,
      }),
      security_info: securityInfo?.dataHandling && { data_handling: securityInfo.dataHandling },
    };
    setExtension(program, target, CAPABILITIES_EXTENSION, extension);
    const isStated = getExtensions(program, target).has(CONSEQUENTIAL_EXTENSION);
    if (confirmation && !confirmation.isNonConsequential && !isStated) {
      setExtension(program, target, CONSEQUENTIAL_EXTENSION, true);
    }
  },

  responseSemantics(context, target, citations) {
    withPlaces(context, target, { citations });
    const written = citations ?? placed({}, context.decoratorTarget);
    semantics.add(context, target, toSemantics(written, context.decoratorTarget, true));
  },

  card(context, target, card) {
    withPlaces(context, target, { card });
    const written = toSemantics(card, context.decoratorTarget, false);
    semantics.add(context, target, written);
    const extension = { data_path: card.dataPath, file: card.file, ...written.properties };
    setExtension(context.program, target, CARD_EXTENSION, extension);
  },

  reasoning: (context, target, value) => recordState("reasoning", context, target, value),
  responding: (context, target, value) => recordState("responding", context, target, value),
};

function recordState(
  stage: Stage,
  context: DecoratorContext,
  target: Operation,
  value: string | FunctionState,
): void {
  const { program } = context;
  states[stage].record(context, target, { value });
  const text = typeof value === "string" ? value : [value.instructions ?? []].flat().join("\n");
  setExtension(
    program,
    target,
    `x-ai-${stage}-instructions`,
    toPromptLines(program, target, target.name, text),
  );
}

// Each getter falls back on Kiota's extension, which a project may have written by hand with @extension.

function handWritten(program: Program, operation: Operation, key: `x-${string}`): JsonObject | undefined {
  const extension = asObject(getExtensions(program, operation).get(key));
  return extension && placeThroughout(structuredClone(extension), operation);
}

export function getState(
  program: Program,
  operation: Operation,
  stage: Stage,
): { value: string | FunctionState } | undefined {
  const lines: unknown = getExtensions(program, operation).get(`x-ai-${stage}-instructions`);
  const value = Array.isArray(lines) ? lines.join("\n") : asString(lines);
  return states[stage].last(program, operation) ?? (value ? placed({ value }, operation) : undefined);
}

export function getConfirmation(program: Program, operation: Operation): Confirmation | undefined {
  const own = functionCapabilities.applied(program, operation);
  if (own.length > 0)
    return own.findLast(({ capabilities }) => capabilities.confirmation)?.capabilities.confirmation;
  const written = asObject(handWritten(program, operation, CAPABILITIES_EXTENSION)?.confirmation);
  if (!written) return undefined;
  const { type, title, body, isNonConsequential } = written;
  const confirmation = {
    type: asString(type),
    title: asString(title),
    body: asString(body),
    isNonConsequential: typeof isNonConsequential === "boolean" ? isNonConsequential : undefined,
  };
  return placed(confirmation, operation);
}

export function getSecurityInfo(program: Program, operation: Operation): SecurityInfo | undefined {
  const own = functionCapabilities.applied(program, operation);
  if (own.length > 0)
    return own.findLast(({ capabilities }) => capabilities.securityInfo)?.capabilities.securityInfo;
  const written = asObject(handWritten(program, operation, CAPABILITIES_EXTENSION)?.security_info);
  return (
    written && placeThroughout({ dataHandling: asArray(written.data_handling).map(String) }, placeOf(written))
  );
}

/** Those of an `op is` source come first, so the last one counts. */
export function listSemantics(program: Program, operation: Operation): WrittenSemantics[] {
  const own = semantics.applied(program, operation);
  if (own.length > 0) return own;
  const written =
    asObject(handWritten(program, operation, CAPABILITIES_EXTENSION)?.response_semantics) ??
    handWritten(program, operation, CARD_EXTENSION);
  return written ? [toSemantics(written, operation, false)] : [];
}
