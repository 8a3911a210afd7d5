// How functions sign in.
import { asObject, type JsonObject } from "../platform/json.js";
import { isDynamic } from "./contents.js";
import type { Action, ActionFunction, SecurityScheme } from "./types.js";

/** All that an action calls, each with its runtime and its auth. With dynamic discovery, that is the server. */
export function callsOf({ runtimes, functions }: Action): Pick<ActionFunction, "runtime" | "auth">[] {
  const dynamic = runtimes.filter(isDynamic).map((runtime) => ({ runtime, auth: runtime.dynamic.auth }));
  return [...dynamic, ...functions];
}

/** Whether Copilot can sign in with it. */
export function isUsable(scheme: SecurityScheme): boolean {
  const { type, in: location, scheme: kind } = scheme.definition;
  if (type === "oauth2") return codeFlowOf(scheme.definition) !== undefined;
  return type === "apiKey" ? location !== "cookie" : type === "openIdConnect" || kind === "bearer";
}

export function codeFlowOf(definition: JsonObject | undefined): JsonObject | undefined {
  return asObject(asObject(definition?.flows)?.authorizationCode);
}
