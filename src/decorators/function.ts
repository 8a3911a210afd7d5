import type { DecoratorContext, Operation, Program } from "@typespec/compiler";
import { getExtensions, setExtension } from "@typespec/openapi";
import type {
  Capabilities,
  Confirmation,
  FunctionOptions,
  FunctionState,
  TypeSpecM365CopilotActionsDecorators,
} from "../../generated-defs/TypeSpec.M365.Copilot.Actions.js";
import { asArray, asObject, asString, unlessEmpty, type JsonObject } from "../platform/json.js";
import { CONSEQUENTIAL_EXTENSION } from "../platform/manifests.js";
import { placed, placeOf, placeThroughout } from "../source/place.js";
import { withPlaces } from "./arguments.js";
import { capabilityValues } from "./capability.js";
import { lineageOf } from "./containers.js";
import { toPlace } from "./places.js";
import { toPromptLines } from "./prompt-lines.js";
import { toSemantics, type WrittenSemantics } from "./semantics.js";
import { sortBySource, Store } from "./store.js";

export const functionOptions = new Store<Operation, { options?: FunctionOptions }>("action");
const functionCapabilities = new Store<Operation, { capabilities: Capabilities }>("capabilities");
export const semantics = new Store<Operation, WrittenSemantics>("responseSemantics", "semantics");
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
    const written =
      responseSemantics && toSemantics(responseSemantics, toPlace(context.decoratorTarget), false);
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
    if (confirmation) publishConsequence(program, target);
  },

  responseSemantics(context, target, citations) {
    withPlaces(context, target, { citations });
    const written = citations ?? placed({}, toPlace(context.decoratorTarget));
    semantics.add(context, target, toSemantics(written, toPlace(context.decoratorTarget), true));
  },

  card(context, target, card) {
    withPlaces(context, target, { card });
    const written = toSemantics(card, toPlace(context.decoratorTarget), false);
    semantics.add(context, target, written);
    const extension = { data_path: card.dataPath, file: card.file, ...written.properties };
    setExtension(context.program, target, CARD_EXTENSION, extension);
  },

  reasoning: (context, target, value) => recordState("reasoning", context, target, value),
  responding: (context, target, value) => recordState("responding", context, target, value),
};

/** Only this extension decides whether Copilot asks before a call, so a confirmation sets it, unless the author does. */
function publishConsequence(program: Program, target: Operation): void {
  const isStated = target.decorators.some(
    ({ definition, args }) =>
      definition?.name === "@extension" && args[0]?.jsValue === CONSEQUENTIAL_EXTENSION,
  );
  if (isStated) return;
  const all = functionCapabilities.peek(program, target).map(({ capabilities }) => capabilities.confirmation);
  const { type, isNonConsequential }: Confirmation = Object.assign({}, ...all);
  setExtension(
    program,
    target,
    CONSEQUENTIAL_EXTENSION,
    isNonConsequential && type !== "None" ? undefined : type !== "None",
  );
}

function recordState(
  stage: Stage,
  context: DecoratorContext,
  target: Operation,
  value: string | FunctionState,
): void {
  const { program } = context;
  states[stage].record(context, target, { value });
  const texts = states[stage]
    .peek(program, target)
    .map(({ value }) => (typeof value === "string" ? value : [value.instructions ?? []].flat().join("\n")));
  const lines = texts.flatMap((text) => toPromptLines(program, target, target.name, text));
  setExtension(program, target, `x-ai-${stage}-instructions`, lines);
}

// Each getter falls back on Kiota's extension, which a project may have written by hand with @extension.

function handWritten(program: Program, operation: Operation, key: `x-${string}`): JsonObject | undefined {
  const extension = asObject(getExtensions(program, operation).get(key));
  return extension && placeThroughout(structuredClone(extension), toPlace(operation));
}

/** The operation itself, or else the nearest that it was copied from, on which none of these decorators has run. */
function undecorated(
  program: Program,
  operation: Operation,
  store: Pick<Store<Operation, object>, "has">,
): Operation | undefined {
  return lineageOf(operation).find((each) => !store.has(program, each));
}

/** Those of an `op is` source come first, and those of one declaration in the order of the source. */
export function listStates(
  program: Program,
  operation: Operation,
  stage: Stage,
): { value: string | FunctionState }[] {
  const plain = undecorated(program, operation, states[stage]);
  const lines: unknown = plain && getExtensions(program, plain).get(`x-ai-${stage}-instructions`);
  const value = Array.isArray(lines) ? lines.join("\n") : asString(lines);
  const written = lineageOf(operation)
    .reverse()
    .flatMap((each) =>
      sortBySource(program, states[stage].applied(program, each), (entry) => placeOf(entry)),
    );
  const once = new Map(written.map((entry) => [placeOf(entry), entry]));
  return [...(value ? [placed({ value }, toPlace(operation))] : []), ...once.values()];
}

/** Those of an `op is` source come first. */
export function listCapabilities(program: Program, operation: Operation): Capabilities[] {
  const plain = undecorated(program, operation, functionCapabilities);
  const extension = plain && handWritten(program, plain, CAPABILITIES_EXTENSION);
  const own = functionCapabilities.applied(program, operation).map(({ capabilities }) => capabilities);
  if (!extension) return own;
  const [asked, security] = [asObject(extension.confirmation), asObject(extension.security_info)];
  const capabilities = {
    confirmation: asked && {
      type: asString(asked.type),
      title: asString(asked.title),
      body: asString(asked.body),
      isNonConsequential:
        typeof asked.isNonConsequential === "boolean" ? asked.isNonConsequential : undefined,
    },
    securityInfo: security && { dataHandling: asArray(security.data_handling).map(String) },
  };
  return [placeThroughout(capabilities, toPlace(operation)), ...own];
}

/** Those of an `op is` source come first, so the last one counts. */
export function listSemantics(program: Program, operation: Operation): WrittenSemantics[] {
  const own = semantics.applied(program, operation);
  if (own.length > 0) return own;
  const written =
    asObject(handWritten(program, operation, CAPABILITIES_EXTENSION)?.response_semantics) ??
    handWritten(program, operation, CARD_EXTENSION);
  return written ? [toSemantics(written, toPlace(operation), false)] : [];
}
