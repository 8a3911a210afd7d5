// What keeps Copilot from choosing an MCP tool, or from showing its widget.
import type { Report } from "../../diagnostics/report.js";
import { inputsOf } from "../../model/shapes/inputs.js";
import type { Action, ActionFunction } from "../../model/types.js";
import { asObject, type JsonObject } from "../../platform/json.js";
import { SOFT_TEXT_LIMITS } from "../../platform/limits.js";
import { findPlace, placeOf, type Place } from "../../source/place.js";
import { knownLength, matches } from "../forms.js";

export function checkTools({ functions }: Action, isWritten: boolean, report: Report): void {
  const tools = functions.filter(({ runtime }) => runtime.kind === "mcp");
  // A widget's own tools are hidden on purpose, but something has to open the widget.
  if (tools[0] && functions.every(isHidden))
    report("mcp-tool-unusable", placeOf(tools[0], "name"), { name: tools[0].name });
  // A compile takes any other tool from the server's list, which the author cannot change.
  for (const target of tools.filter(({ declaredName }) => isWritten || declaredName !== undefined)) {
    checkDescriptions(target, report);
    const { ui, "openai/outputTemplate": template } = metaOf(target);
    for (const uri of [asObject(ui)?.resourceUri, template])
      if (typeof uri === "string" && !matches(uri, /ui:\/\/.+/))
        report("mcp-tool-unusable/widget", placeOf(target, "name"), { name: target.name, uri });
  }
}

function metaOf({ tool }: ActionFunction): JsonObject {
  return asObject(tool?._meta) ?? {};
}

function isHidden(target: ActionFunction): boolean {
  const { ui, "openai/visibility": visibility } = metaOf(target);
  const audience = asObject(ui)?.visibility;
  return Array.isArray(audience) ? !audience.includes("model") : visibility === "private";
}

function checkDescriptions(target: ActionFunction, report: Report): void {
  const check = (name: string, text: string | undefined, at: Place): void => {
    const [length, limit] = [knownLength(text ?? ""), SOFT_TEXT_LIMITS.toolDescription];
    if (length > limit)
      report("text-truncated", at, { label: `The description of "${name}"`, length, limit, language: "" });
  };
  check(target.name, target.description, placeOf(target, "description"));
  for (const input of inputsOf(target))
    check(input.name, input.description, findPlace(input) ?? placeOf(target));
}
