import { getDoc, getReturnsDoc, getSummary, type Operation } from "@typespec/compiler";
import type {
  Confirmation as WrittenConfirmation,
  FunctionOptions,
  FunctionState as WrittenState,
} from "../../../generated-defs/TypeSpec.M365.Copilot.Actions.js";
import { toCapabilityName } from "../../decorators/capability.js";
import { functionOptions, listCapabilities, listStates, type Stage } from "../../decorators/function.js";
import { toPlace } from "../../decorators/places.js";
import { toPromptLines } from "../../decorators/prompt-lines.js";
import { markRead, mergeMembers } from "../../decorators/usage.js";
import { toWords } from "../../model/text.js";
import type { ActionFunction, Auth, Runtime } from "../../model/types.js";
import { unlessEmpty, unlessNone } from "../../platform/json.js";
import {
  RICH_RESPONSE,
  type Confirmation,
  type FunctionReturns,
  type FunctionState,
} from "../../platform/manifests.js";
import { optionalText } from "../../platform/translatable.js";
import { derived, originOf, placed, placeOf, type MemberOrigin } from "../../source/place.js";
import { isApi } from "../agent/selection.js";
import { applicationsOf, isOwnApplication } from "../applications.js";
import type { Reader, SettledGrant } from "../reader.js";
import type { Signature } from "./http-call.js";
import { readSemantics } from "./semantics.js";

export interface Name {
  name: string;
  origin?: MemberOrigin;
}

/** What its runtime knows of a function. */
export interface RuntimeFacts {
  runtime: Runtime;
  signature: Signature;
  auth: Auth;
  /** Where the runtime decides it. */
  name?: Name;
  /** What counts unless the source describes the function. */
  description?: string;
}

/** What a function has wherever it is used: in a plugin, or as a search command. */
export function readFunction(reader: Reader, grant: SettledGrant, facts: RuntimeFacts): ActionFunction {
  const { operation, source, current } = grant;
  const { runtime, signature, auth } = facts;
  const options = optionsOf(reader, operation);
  const { name, origin } =
    facts.name ??
    statedName(options) ??
    (signature.http ? readOperationId(reader, grant) : { name: current.operation.name });
  const stated = options?.description;
  // A reference's doc comment replaces whatever describes its source.
  const isReplaced =
    getDoc(reader.program, operation) !== getDoc(reader.program, source) &&
    stated === optionsOf(reader, source)?.description;
  const description =
    (isReplaced ? undefined : stated) ?? readDescription(reader, operation, name, facts.description);
  const target: ActionFunction = {
    name,
    declaredName: source.name,
    runtime,
    description,
    auth,
    ...signature,
  };
  reader.grants.set(target, grant);
  return placed(target, toPlace(operation), {
    name: origin,
    declaredName: { at: toPlace(source) },
    description: isReplaced ? undefined : originOf(options, "description"),
  });
}

/** Adds what only a plugin manifest has a place for. */
export function addPluginParts(reader: Reader, target: ActionFunction): void {
  const { program, env, report } = reader;
  const { runtime, response } = target;
  const { operation } = reader.grants.get(target) ?? {};
  if (!operation) return;
  const all = listCapabilities(program, operation);
  for (const capabilities of all) {
    for (const key of Object.keys(capabilities).filter(toCapabilityName)) {
      report("misplaced-decorator/capability", placeOf(capabilities, key), {
        key,
        home: "an agent's namespace",
      });
    }
  }
  const options = optionsOf(reader, operation);
  const security = mergeMembers(program, all, ({ securityInfo }) => securityInfo);
  const confirmation = mergeMembers(program, all, (each) => env.fill(each.confirmation));
  target.id = options?.id;
  target.reasoning = readState(reader, target, operation, "reasoning");
  target.responding = readState(reader, target, operation, "responding");
  target.confirmation = confirmation && toConfirmation(reader, confirmation);
  const nearest = all.findLast((each) => each.confirmation)?.confirmation;
  if (confirmation?.type === "None" && nearest && !nearest.type && (nearest.title ?? nearest.body))
    report("ineffective-decorator/confirmation", placeOf(nearest), {});
  target.dataHandling =
    security && derived([...(security.dataHandling ?? [])], security.dataHandling ?? security);
  target.semantics = readSemantics(reader, operation, response);
  target.returns = toReturns(options?.returns);
  if (runtime.kind !== "local" || !response || target.returns) return;
  // An add-in's function gives back text, which `@returns` describes.
  const description = getReturnsDoc(program, operation);
  target.returns = { type: "string", description: description && env.text(description, operation) };
}

/** What the `@action` of a reference leaves out, its source's says. */
export function optionsOf({ program, env }: Reader, operation: Operation): FunctionOptions | undefined {
  return mergeMembers(program, functionOptions.applied(program, operation), ({ options }) =>
    env.fill(options),
  );
}

export function statedName(options: FunctionOptions | undefined): Name | undefined {
  return options?.name === undefined ? undefined : { name: options.name, origin: originOf(options, "name") };
}

function readOperationId({ program }: Reader, { operation, source, current }: SettledGrant): Name {
  const isReference = operation !== source;
  const application = applicationsOf(operation, "@operationId").findLast(
    (each) => !isReference || (isOwnApplication(each, operation) && !source.decorators.includes(each)),
  );
  markRead(program, application?.node);
  const [stated] = application?.args ?? [];
  if (typeof stated?.jsValue === "string")
    return { name: stated.jsValue, origin: { at: toPlace(stated.node ?? operation) } };

  const { name, interface: within, namespace } = current.operation;
  const container = within ?? namespace;
  const isTopLevel = !container || (container.kind === "Namespace" && isApi(program, container));
  if (isReference) return { name: operation.name };
  return { name: isTopLevel ? name : `${container.name}_${name}` };
}

function readDescription(
  { program, env, report }: Reader,
  operation: Operation,
  name: string,
  fallback: string | undefined,
): string | undefined {
  const written = [getDoc(program, operation), getSummary(program, operation)].find(
    (text) => text && /\S/.test(text),
  );
  if (written !== undefined) return env.text(written, operation);
  // Microsoft's own examples mark operations with a bare @action and describe none of them.
  const mark = functionOptions.peek(program, operation).at(-1);
  if (fallback !== undefined || !mark || mark.options) return fallback;
  const description = `${toWords(name)}.`;
  report("derived-function-description", operation, { name, description });
  return description;
}

/** A reference's instructions and examples add to its source's. */
function readState(
  { program, env, grants }: Reader,
  target: ActionFunction,
  operation: Operation,
  stage: Stage,
): FunctionState | undefined {
  const current = grants.get(target)?.current.operation ?? operation;
  const states = listStates(program, operation, stage).map((written): WrittenState => {
    const { value } = env.fill(written);
    if (typeof value !== "string") return value;
    const lines = toPromptLines(program, current, target.name, value, target.parameters);
    return placed({ instructions: unlessNone(lines) }, placeOf(written, "value"));
  });
  const together = (key: "instructions" | "examples"): string | string[] | undefined => {
    const parts = states.map((state) => state[key]).filter((part) => part !== undefined);
    const lines = parts.flatMap((part, index) =>
      [part].flat().filter((line) => !parts.slice(0, index).flat().includes(line)),
    );
    // One string replaces Copilot's own guidance, and a list adds to it.
    if (parts.some((part) => typeof part === "string")) return lines.join("\n");
    return parts.length > 0 ? lines : undefined;
  };
  const nearest = states.at(-1);
  const { description } = states.findLast((state) => state.description !== undefined) ?? {};
  const state = { description, instructions: together("instructions"), examples: together("examples") };
  return nearest && unlessEmpty(derived(state, nearest));
}

function toConfirmation({ report }: Reader, written: WrittenConfirmation): Confirmation | undefined {
  const isModal = written.type === "modal";
  if (isModal) report("confirmation-type-replaced", placeOf(written, "type"), {});
  const confirmation = {
    type: isModal ? "AdaptiveCard" : written.type || undefined,
    title: optionalText(written.title),
    body: optionalText(written.body),
    isNonConsequential: written.isNonConsequential,
  };
  return unlessEmpty(derived(confirmation, written));
}

function toReturns(returns: string | object | undefined): FunctionReturns | undefined {
  if (returns === undefined) return undefined;
  return typeof returns === "string"
    ? { type: "string", description: returns || undefined }
    : { $ref: RICH_RESPONSE };
}
