import type { Description } from "../../../package/openapi/description.js";
import { asObject, forEachString, setMember, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import type { FunctionPlan } from "../plan.js";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/**
 * Kiota escapes texts as XML on their way into a plugin. Where the description still has the text that one was
 * made from, that is what the author wrote. Any other `&amp;` may be meant, and stays.
 */
export function undoKiotaEscapes(
  facts: JsonObject,
  functions: readonly FunctionPlan[],
  { root }: Description,
  notes: Notes,
): void {
  const undo = (texts: object, source: unknown, place: string): void => {
    const originals = new Set<string>();
    forEachString(source, (text) => void originals.add(text.replace(/ - Subset$/, "")));
    forEachString(texts, (text, holder, key) => {
      const plain = text.replace(/&(amp|lt|gt|quot|apos);/g, (entity, name) => ENTITIES[name] ?? entity);
      if (plain === text || !originals.has(plain)) return;
      setMember(holder, key, plain);
      notes.add("Kiota's XML escapes, such as &apos;, are undone", place);
    });
  };
  undo(facts, asObject(root.info), String(facts.name_for_human));
  for (const { name, entry, operation } of functions) undo(entry, operation?.node, name);
}
