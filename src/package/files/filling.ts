// The Agents Toolkit puts a value into a file's text as it is, and parses that afterwards. We parse first, to keep the
// places, and so must make up for the difference.
import type { Report } from "../../diagnostics/report.js";
import { forEachString, setMember, tryJson, type JsonObject } from "../../platform/json.js";
import { placeholdersIn } from "../../platform/tokens.js";
import { placeOf, placeThroughout, textAt } from "../../source/place.js";
import type { Placeholders } from "../placeholders.js";

export function fillAsText(
  root: JsonObject,
  isJson: boolean,
  placeholders: Placeholders,
  report: Report,
): void {
  forEachString(root, (text, holder, key) => {
    for (const name of placeholdersIn(text)) {
      const value = placeholders.peek(name);
      if (value === undefined) continue;
      const at = placeOf(holder, key);
      const isBare = /^\$\{\{[^}]*\}\}$/.test(textAt(at));
      const parsed = tryJson(isBare ? value : `"${value}"`);
      if (parsed === undefined && isJson) report("invalid-file/filled", at, { name });
      else if (parsed !== undefined && isBare)
        setMember(holder, key, typeof parsed === "object" && parsed ? placeThroughout(parsed, at) : parsed);
    }
  });
  placeholders.fill(root);
}
