import type { Document } from "../../../package/files/document.js";
import { isJsonObject, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import { describeFunction } from "../openapi/kiota.js";

export function readTools(document: Document, holder: JsonObject): JsonObject[] {
  const names = new Set<string>();
  const tools = document.objects(holder, "tools");
  for (const tool of tools) {
    const name = document.text(tool, "name");
    if (names.has(name)) throw document.fault(tool, "name", `The tool "${name}" is listed twice.`);
    if (!isJsonObject(tool.inputSchema))
      throw document.fault(tool, "inputSchema", `The tool "${name}" needs an "inputSchema".`);
    names.add(name);
  }
  return tools;
}

/** The tools that can be functions, each with the description that Copilot needs. */
export function toPinnedTools(tools: readonly JsonObject[], notes: Notes): JsonObject[] {
  return tools.flatMap((tool) => {
    const name = String(tool.name);
    if (/^[\w-]+$/.test(name)) return [{ ...tool, description: describeFunction(tool, name, notes) }];
    notes.add(
      "A function's name has only letters, digits, _ and -, and a tool cannot be renamed, so these are left out",
      name,
    );
    return [];
  });
}
