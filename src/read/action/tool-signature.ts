// The signature of a function that an MCP server or an add-in runs. It is read as the JSON body of an HTTP call
// and of its response, so that names, visibility and encodings come out as they do in an HTTP action.
import {
  $parameterVisibility,
  getLifecycleVisibilityEnum,
  isNeverType,
  isVoidType,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { resolveRequestVisibility, setRoute, Visibility } from "@typespec/http";
import { applicationsOf } from "../applications.js";
import type { Signature } from "./http-call.js";
import type { Reader } from "../reader.js";
import type { SettledGrant } from "./settle.js";

/** A tool has no method to tell what kind of request it is, so it takes whatever any request may hold. */
const REQUESTS = ["Create", "Update", "Delete", "Query"];

/** A stand-in for the operation, on a route of its own. `view` is the program without HTTP's decorators. */
export function asCall(view: Program, operation: Operation, route: string): Operation {
  const call: Operation = {
    ...operation,
    name: route,
    interface: undefined,
    namespace: undefined,
    decorators: [],
  };
  const stated = applicationsOf(operation, "@parameterVisibility")
    .at(-1)
    ?.args.map(({ jsValue }) => jsValue);
  const { members } = getLifecycleVisibilityEnum(view);
  const modifiers = stated ?? REQUESTS.map((name) => ({ value: members.get(name) }));
  Reflect.apply($parameterVisibility, undefined, [{ program: view }, call, ...modifiers]);
  Reflect.apply(setRoute, undefined, [{ program: view }, call, { path: `/${route}`, shared: false }]);
  return call;
}

export function readToolSignature(
  { toolShapes: shapes }: Reader,
  { operation, current }: SettledGrant,
): Signature {
  const { program: view } = shapes;
  const { parameters, returnType } = current.operation;
  const visibility = resolveRequestVisibility(view, asCall(view, current.operation, "tool"), "post");
  return {
    parameters: shapes.propertiesOf(parameters, operation, visibility),
    response:
      isVoidType(returnType) || isNeverType(returnType) ? undefined : shapes.of(returnType, Visibility.Read),
  };
}
