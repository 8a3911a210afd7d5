// The libraries tell what a request holds only for an operation that their decorators have run on, so we run those
// by hand, with a context that has nothing but the program.
import {
  $parameterVisibility,
  getLifecycleVisibilityEnum,
  type Operation,
  type Program,
} from "@typespec/compiler";
import { setRoute } from "@typespec/http";
import { applicationsOf } from "../applications.js";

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
