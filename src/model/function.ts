import { getDoc, getReturnsDoc, getSummary, isVoidType, type Operation } from "@typespec/compiler";
import { defaultText } from "../decorators/action.js";
import { toCapabilityName } from "../decorators/capability.js";
import {
  functionCapabilities,
  functionOptions,
  getConfirmation,
  getSecurityInfo,
  getState,
  type Stage,
} from "../decorators/function.js";
import { toPromptLines } from "../decorators/prompt-lines.js";
import { unlessEmpty } from "../platform/json.js";
import {
  RICH_RESPONSE,
  type Confirmation,
  type FunctionReturns,
  type FunctionState,
} from "../platform/manifests.js";
import { derived, originOf, placed, placeOf, type MemberOrigin } from "../source/place.js";
import { applicationsOf, isOwnApplication } from "./applications.js";
import type { Signature } from "./http-call.js";
import type { Reader } from "./reader.js";
import { isApi, type Grant } from "./selection.js";
import { readSemantics } from "./semantics.js";
import { toWords } from "./text.js";
import type { ActionFunction, Auth } from "./types.js";

export function readFunction(
  reader: Reader,
  grant: Grant,
  signature: Signature,
  auth: Auth,
  defaultName = grant.operation.name,
): ActionFunction {
  const { program, env, report } = reader;
  const { operation, source } = grant;
  for (const { capabilities } of functionCapabilities.applied(program, operation)) {
    for (const key of Object.keys(capabilities).filter(toCapabilityName)) {
      report("misplaced-decorator/capability", placeOf(capabilities, key), {
        key,
        home: "an agent's namespace",
      });
    }
  }

  const options = env.fill(functionOptions.last(program, operation)?.options);
  const { name, origin } =
    options?.name === undefined
      ? signature.http
        ? readOperationId(reader, grant)
        : { name: defaultName, origin: undefined }
      : { name: options.name, origin: originOf(options, "name") };
  const securityInfo = getSecurityInfo(program, operation);
  const dataHandling =
    securityInfo &&
    derived([...(securityInfo.dataHandling ?? [])], securityInfo.dataHandling ?? securityInfo);
  const result: ActionFunction = {
    name,
    id: options?.id,
    description: options?.description ?? readDescription(reader, operation, name),
    reasoning: readState(reader, operation, name, "reasoning"),
    responding: readState(reader, operation, name, "responding"),
    confirmation: readConfirmation(reader, operation),
    dataHandling,
    semantics: readSemantics(reader, operation, signature.response),
    returns: toReturns(options?.returns),
    auth,
    ...signature,
    operation,
    source,
  };
  return placed(result, operation, { name: origin, description: originOf(options, "description") });
}

/** The signature of an operation that is not an HTTP call. */
export function readPlainSignature({ shapes }: Reader, operation: Operation): Signature {
  const properties = [...operation.parameters.properties.values()];
  return {
    parameters: properties.map((property) => shapes.property(property, operation)),
    response: isVoidType(operation.returnType) ? undefined : shapes.of(operation.returnType),
  };
}

/** An add-in's function gives back text, which `@returns` describes. */
export function readLocalReturns(
  { program, env }: Reader,
  operation: Operation,
): FunctionReturns | undefined {
  if (isVoidType(operation.returnType)) return undefined;
  const description = getReturnsDoc(program, operation);
  return { type: "string", description: description && env.text(description, operation) };
}

function readOperationId(
  { program }: Reader,
  { operation, source }: Grant,
): { name: string; origin?: MemberOrigin } {
  const isReference = operation !== source;
  const stated = applicationsOf(operation, "@operationId").findLast(
    (application) =>
      !isReference || (isOwnApplication(application, operation) && !source.decorators.includes(application)),
  )?.args[0];
  if (typeof stated?.jsValue === "string")
    return { name: stated.jsValue, origin: { at: stated.node ?? operation } };

  const container = operation.interface ?? operation.namespace;
  const isTopLevel = !container || (container.kind === "Namespace" && isApi(program, container));
  return { name: isReference || isTopLevel ? operation.name : `${container.name}_${operation.name}` };
}

function readDescription(
  { program, env, report }: Reader,
  operation: Operation,
  name: string,
): string | undefined {
  const written = [getDoc(program, operation), getSummary(program, operation)].find(
    (text) => text && /\S/.test(text),
  );
  if (written !== undefined) return env.text(written, operation);
  // Microsoft's own examples mark operations with a bare @action and describe none of them.
  const mark = functionOptions.last(program, operation);
  if (!mark || mark.options) return undefined;
  const description = `${toWords(name)}.`;
  report("derived-function-description", operation, { name, description });
  return description;
}

function readState(
  { program, env }: Reader,
  operation: Operation,
  name: string,
  stage: Stage,
): FunctionState | undefined {
  const written = env.fill(getState(program, operation, stage));
  if (!written) return undefined;
  const { value } = written;
  if (typeof value === "string") {
    const instructions = toPromptLines(program, operation, name, value);
    return instructions.length > 0 ? placed({ instructions }, placeOf(written, "value")) : undefined;
  }
  const copy = (text?: string | readonly string[]): string | string[] | undefined =>
    typeof text === "object" ? [...text] : text;
  const { description, instructions, examples } = value;
  return unlessEmpty(
    derived({ description, instructions: copy(instructions), examples: copy(examples) }, value),
  );
}

function readConfirmation({ program, env, report }: Reader, operation: Operation): Confirmation | undefined {
  const written = env.fill(getConfirmation(program, operation));
  if (!written) return undefined;
  const isModal = written.type === "modal";
  if (isModal) report("confirmation-type-replaced", placeOf(written, "type"), {});
  const confirmation = {
    type: isModal ? "AdaptiveCard" : written.type || undefined,
    title: defaultText(written.title) || undefined,
    body: defaultText(written.body) || undefined,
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
