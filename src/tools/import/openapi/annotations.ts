// What a schema says of its values without limiting them.
import { words } from "../../../model/text.js";
import { asArray, asString, unlessEmpty, type JsonObject } from "../../../platform/json.js";
import type { Notes } from "../notes.js";
import { carriedExtensions } from "./extensions.js";
import { LABEL_KEYS } from "./legend.js";
import { COMBINERS, CONSTRAINTS } from "./schema-merger.js";
import type { Hint, Schema } from "./schema.js";

const CARRIED = [
  ...[...CONSTRAINTS, ...COMBINERS, ...LABEL_KEYS],
  ...words("description title default example examples readOnly writeOnly deprecated nullable x-nullable"),
  // These say nothing about a value.
  ...words("$schema $id $comment $defs definitions"),
];

/** For any other keyword, `false` and `{}` are as if it were not there. */
const NEVER_BLANK = words("not contains propertyNames then else unevaluatedProperties unevaluatedItems");

/** Notes each keyword that an import does not carry. */
export function readAnnotations(node: JsonObject, notes: Notes, { place }: Hint): Partial<Schema> {
  const extensions = carriedExtensions(node);
  const said = Object.entries(node).map(([key, value]) => [
    key,
    NEVER_BLANK.includes(key) || value || undefined,
  ]);
  notes.addOthers(Object.fromEntries(said), [...CARRIED, ...Object.keys(extensions)], place);
  const annotations = {
    keywords: node.writeOnly === true ? { writeOnly: true } : undefined,
    description: asString(node.description) || undefined,
    title: asString(node.title) || undefined,
    default: node.default,
    example: node.example ?? asArray(node.examples)[0],
    readOnly: node.readOnly === true || undefined,
    deprecated: node.deprecated === true || undefined,
    extensions: unlessEmpty(extensions),
  };
  return Object.fromEntries(Object.entries(annotations).filter(([, value]) => value !== undefined));
}
