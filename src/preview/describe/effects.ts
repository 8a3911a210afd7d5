// Whether a function changes anything, and whether Copilot asks first.
import { isWrite } from "../../checks/effects.js";
import type { ActionFunction } from "../../model/types.js";
import { asObject } from "../../platform/json.js";

const READING_METHODS = ["get", "head", "options", "trace"];

/** Otherwise Copilot asks only the first time that it uses the action. */
export function asksEveryTime({ http, tool, confirmation }: ActionFunction): boolean {
  if (http) return http.consequential ?? http.method !== "get";
  if (tool) return asObject(tool.annotations)?.readOnlyHint !== true;
  return confirmation !== undefined && confirmation.type !== "None";
}

/** Why it counts as writing, or `undefined` if it only reads. What does not say is taken to write. */
export function effectOf(target: ActionFunction): string | undefined {
  const { http, tool, dataHandling } = target;
  const isStated = dataHandling?.includes("ResourceStateUpdate") === true;
  if (http) {
    const call = `${http.method.toUpperCase()} ${http.path}`;
    if (!READING_METHODS.includes(http.method)) return call;
    if (isStated || http.consequential) return `${call}, marked as having effects`;
    return isWrite(target) ? `${call}, going by its name or description` : undefined;
  }
  if (!tool) return "Runs in the open document, and can change it";
  const { readOnlyHint, destructiveHint } = asObject(tool.annotations) ?? {};
  if (readOnlyHint === true) return isStated ? "MCP tool, marked as having effects" : undefined;
  return destructiveHint === true ? "MCP tool, marked destructive" : "MCP tool, not marked read-only";
}
